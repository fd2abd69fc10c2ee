package term

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// String returns t as a grammar would write it.
func (t Term) String() string { return Join([]Term{t}) }

// Join returns terms as a grammar would write them, with commas between.
func Join(terms []Term) string {
	var b strings.Builder
	writeAll(&b, terms)
	return b.String()
}

// StartsVariable reports whether a name, written without quotes, is a variable.
func StartsVariable(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return first == '_' || unicode.IsUpper(first)
}

func writeAll(b *strings.Builder, terms []Term) {
	for i, t := range terms {
		if i > 0 {
			b.WriteByte(',')
		}
		write(b, t)
	}
}

func write(b *strings.Builder, t Term) {
	switch {
	case t.Variable || t.isNil():
		b.WriteString(t.Name)
	case t.isCons():
		for separator := "["; t.isCons(); t, separator = t.Args[1], "," {
			b.WriteString(separator)
			write(b, t.Args[0])
		}
		if !t.isNil() {
			b.WriteByte('|')
			write(b, t)
		}
		b.WriteByte(']')
	default:
		b.WriteString(quote(t.Name))
		if len(t.Args) > 0 {
			b.WriteByte('(')
			writeAll(b, t.Args)
			b.WriteByte(')')
		}
	}
}

func (t Term) isCons() bool { return t.Name == Cons && len(t.Args) == 2 }
func (t Term) isNil() bool  { return t.Name == Nil && len(t.Args) == 0 }

// quote puts an atom in quotes if it would otherwise be read as something else.
func quote(atom string) string {
	special := func(r rune) bool {
		return unicode.IsSpace(r) || !unicode.IsPrint(r) || strings.ContainsRune(`()[]{}|,@/~="'\→`, r)
	}
	if atom != "" && !StartsVariable(atom) && !strings.ContainsFunc(atom, special) && !strings.Contains(atom, "->") {
		return atom
	}
	quoted := strconv.Quote(atom)
	return "'" + strings.NewReplacer(`\"`, `"`, `\\`, `\\`, `'`, `\'`).Replace(quoted[1:len(quoted)-1]) + "'"
}

// values returns what a Test is given for terms.
func values(terms []Term) []string {
	values := make([]string, len(terms))
	for i, t := range terms {
		if values[i] = t.Name; len(t.Args) > 0 {
			values[i] = t.String()
		}
	}
	return values
}

func variableName(number int) string {
	name := string(rune('A' + number%26))
	if number >= 26 {
		name += strconv.Itoa(number / 26)
	}
	return name
}
