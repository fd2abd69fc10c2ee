package grammar

// Prolog's tokens.

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/layers/term"
)

// next returns the current token and scans another.
func (p *prologParser) next() *prologTerm {
	current := p.token
	p.skipLayout()
	pos := p.pos
	kind, name := p.scan()
	if p.err == nil {
		p.token = prologTerm{kind: kind, name: name, pos: pos}
	}
	return &current
}

func (p *prologParser) scan() (prologKind, string) {
	r, _ := utf8.DecodeRuneInString(p.rest)
	switch {
	case p.rest == "":
		return endOfFile, ""
	case strings.ContainsRune("()[]{},|", r):
		return punctuation, p.take(1)
	case r == '!' || r == ';':
		return atom, p.take(1)
	case r == '\'':
		return quotedAtom, p.quoted()
	case r == '"':
		return codes, p.quoted()
	case isDigit(r):
		number := p.takeWhile(isDigit)
		if len(p.rest) > 1 && p.rest[0] == '.' && isDigit(rune(p.rest[1])) {
			number += p.take(1) + p.takeWhile(isDigit) + p.take(len(exponent.FindString(p.rest)))
		}
		return atom, number
	case term.StartsVariable(p.rest):
		return variable, p.takeWhile(isNameCharacter)
	case isNameCharacter(r):
		return atom, p.takeWhile(isNameCharacter)
	case isSymbolCharacter(r):
		name := p.takeWhile(isSymbolCharacter)
		if after, _ := utf8.DecodeRuneInString(p.rest); name == "." &&
			(p.rest == "" || after == '%' || unicode.IsSpace(after)) {
			return fullStop, name
		}
		return atom, name
	}
	p.fail(p.pos.Errorf("unexpected character %q", r))
	return endOfFile, ""
}

var exponent = regexp.MustCompile(`^e[-+]?[0-9]+`)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSymbolCharacter(r rune) bool {
	return strings.ContainsRune(symbolCharacters, r) ||
		r > unicode.MaxASCII && unicode.In(r, unicode.Punct, unicode.Symbol)
}

func (p *prologParser) skipLayout() {
	for {
		p.takeWhile(unicode.IsSpace)
		switch {
		case strings.HasPrefix(p.rest, "%"):
			p.takeWhile(func(r rune) bool { return r != '\n' })
		case strings.HasPrefix(p.rest, "/*"):
			comment, _, closed := strings.Cut(p.rest[2:], "*/")
			if !closed {
				p.fail(p.pos.Errorf("this comment is not closed"))
				return
			}
			p.take(len(comment) + len("/**/"))
		default:
			return
		}
	}
}

// quoted reads text in quotes, where a quote is doubled or follows a backslash.
func (p *prologParser) quoted() string {
	pos := p.pos
	quote := p.take(1)
	var text strings.Builder
	for {
		text.WriteString(p.takeWhile(func(r rune) bool {
			return r != rune(quote[0]) && r != '\\' && r != '\n' && r != 0
		}))
		switch {
		case strings.HasPrefix(p.rest, quote+quote):
			text.WriteString(p.take(2)[1:])
		case strings.HasPrefix(p.rest, quote):
			p.take(1)
			return text.String()
		case len(p.rest) > 1 && p.rest[0] == '\\' && strings.ContainsRune(`\'"`, rune(p.rest[1])):
			text.WriteString(p.take(2)[1:])
		case strings.HasPrefix(p.rest, `\n`), strings.HasPrefix(p.rest, `\t`):
			text.WriteString(map[string]string{`\n`: "\n", `\t`: "\t"}[p.take(2)])
		case strings.HasPrefix(p.rest, `\`):
			p.fail(p.pos.Errorf(`the only escapes supported are \\, \', \", \n and \t`))
		default:
			p.fail(pos.Errorf("this quote is not closed"))
			return ""
		}
	}
}
