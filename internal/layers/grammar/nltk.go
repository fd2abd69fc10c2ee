package grammar

// NLTK's notation for CFGs and PCFGs, as a grammar of two layers:
//
//	line        = "%start" name | name "->" alternative { "|" alternative }
//	alternative = { name | "'" word "'" | '"' word '"' | "[" probability "]" }
//
// "#" starts a comment, and a backslash at the end of a line continues it. A word has no
// escapes. As in NLTK, a rule that is written twice is one rule, and a name with no rules
// is no mistake: it derives nothing.

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// leastProbability stands for 0, and costs less than MaxCost.
const leastProbability = 1e-300

type nltkReader struct {
	speller
	mistakes
	scanner
	probabilistic bool
	start         *Symbol
	known         map[string]int // the index of each rule, by its text
	lineFailed    bool
}

func readNLTK(name, source string, probabilistic bool) (*Grammar, error) {
	r := &nltkReader{
		speller: newSpeller(name), scanner: scanner{source, Pos{name, 1, 1}},
		probabilistic: probabilistic, known: map[string]int{},
	}
	r.words.Tokens.WholeUpTo, r.phrases.Lenient = math.MaxInt, true
	r.phrases.Rules = make([]Rule, 0, min(strings.Count(source, "->"), MaxRules))
	for r.rest != "" && !r.full() {
		if r.line(); len(r.phrases.Rules) > MaxRules {
			return nil, tooManyRules(r.pos)
		}
	}
	if len(r.mistakes) == 0 && len(r.words.Rules) == 0 {
		r.addf(r.words.Pos, "the grammar needs a rule with a word in it, such as N -> 'cat'")
	}
	if err := r.err(); err != nil {
		return nil, err
	}
	if r.start == nil {
		r.start = &r.phrases.Rules[0].Left
	}
	return r.grammar(*r.start), nil
}

func (r *nltkReader) line() {
	r.lineFailed = false
	switch {
	case r.atLineEnd():
	case r.accept("%"):
		if directive := r.symbol("start"); directive.Name != "start" {
			r.fail(directive.Pos, "the only directive is %start")
		}
		start := r.symbol("the start symbol")
		r.start = &start
	default:
		left := r.symbol("a nonterminal")
		if !r.accept("->") {
			r.expected(`"->"`)
		}
		for more := true; more && len(r.phrases.Rules) <= MaxRules; more = r.accept("|") {
			r.alternative(left)
		}
	}
	if !r.atLineEnd() {
		r.expected("the end of the line")
	}
	r.takeWhile(func(c rune) bool { return c != '\n' })
	r.take(min(1, len(r.rest)))
}

func (r *nltkReader) alternative(left Symbol) {
	r.skipSpace()
	rule, priced := Rule{Left: left, Pos: r.pos}, false
	key := []byte(left.Name)
	for !r.atLineEnd() && !r.lineFailed && r.rest[0] != '|' {
		switch r.rest[0] {
		case '[':
			rule.Cost, priced = r.probability(), true
			continue
		case '\'', '"':
			rule.Right = append(rule.Right, r.terminal())
		default:
			rule.Right = append(rule.Right, r.symbol("a nonterminal, or a word in quotes"))
		}
		key = append(append(key, '\n'), rule.Right[len(rule.Right)-1].Name...)
	}
	if r.probabilistic && !priced {
		r.fail(rule.Pos, "this alternative has no probability, such as [0.5]")
	}
	if i, twice := r.known[string(key)]; twice {
		r.phrases.Rules[i].Cost = min(r.phrases.Rules[i].Cost, rule.Cost)
		return
	}
	r.known[string(key)] = len(r.phrases.Rules)
	r.phrases.Rules = append(r.phrases.Rules, rule)
}

func (r *nltkReader) probability() int32 {
	pos := r.pos
	r.take(1)
	number := r.takeWhile(func(c rune) bool { return c != ']' && c != '\n' })
	p, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if !r.accept("]") || err != nil || !(0 <= p && p <= 1) {
		r.fail(pos, "expected a probability from 0 to 1, such as [0.5]; features in brackets are not supported")
		return 0
	}
	return costOf(max(p, leastProbability))
}

func (r *nltkReader) terminal() Symbol {
	pos := r.pos
	quote := r.take(1)
	text := r.takeWhile(func(c rune) bool { return c != rune(quote[0]) && c != '\n' && c != 0 })
	if !r.accept(quote) {
		r.fail(pos, "this quote is not closed")
	}
	shown := quote + text + quote
	if strings.TrimSpace(text) == "" {
		return Symbol{Name: shown, Pos: pos} // no word is blank, so it stays undefined
	}
	return r.word(text, shown, pos)
}

func (r *nltkReader) symbol(what string) Symbol {
	r.skipSpace()
	pos, length := r.pos, len(r.rest)
	for i, c := range r.rest {
		if !isNameCharacter(c) && c != '/' && (i == 0 || !strings.ContainsRune("^<>-", c)) ||
			strings.HasPrefix(r.rest[i:], "->") {
			length = i
			break
		}
	}
	if length == 0 {
		r.expected(what)
	}
	name := r.take(length)
	if strings.HasPrefix(name, "_") || strings.HasPrefix(name, "/") {
		return Symbol{Name: "\\" + name, Shown: name, Pos: pos} // it is neither hidden nor a pass's
	}
	return Symbol{Name: name, Pos: pos}
}

// skipSpace stays on the line, unless a backslash continues it.
func (r *nltkReader) skipSpace() {
	isBlank := func(c rune) bool { return c != '\n' && unicode.IsSpace(c) }
	for r.takeWhile(isBlank); strings.HasPrefix(r.rest, `\`); r.takeWhile(isBlank) {
		after := strings.TrimLeftFunc(r.rest[1:], isBlank)
		if after != "" && after[0] != '\n' {
			return
		}
		r.take(min(len(r.rest), len(r.rest)-len(after)+1))
	}
}

func (r *nltkReader) atLineEnd() bool {
	r.skipSpace()
	return r.rest == "" || r.rest[0] == '\n' || r.rest[0] == '#'
}

func (r *nltkReader) accept(mark string) bool {
	r.skipSpace()
	found := strings.HasPrefix(r.rest, mark)
	if found {
		r.take(len(mark))
	}
	return found
}

func (r *nltkReader) expected(what string) {
	found := "the end of the line"
	if !r.atLineEnd() {
		_, size := utf8.DecodeRuneInString(r.rest)
		found = strconv.Quote(r.rest[:size])
	}
	r.fail(r.pos, "expected "+what+", found "+found)
}

// fail reports the first mistake of a line.
func (r *nltkReader) fail(pos Pos, message string) {
	if !r.lineFailed {
		r.add(&Error{pos, message})
	}
	r.lineFailed = true
}
