package grammar

// The notation of one rule:
//
//	rule        = symbol "->" alternative { "|" alternative }
//	alternative = { string | symbol [ slash ] | "{" goal { "," goal } "}" } [ "@" number ]
//	symbol      = name [ "(" term { "," term } ")" ]
//	slash       = [ "//" name ] "/(" [ "~" ] symbol { [ "~" ] symbol } ")"
//	goal        = term [ "=" term ]
//	term        = ( name | string ) [ "(" term { "," term } ")" ] | "[" [ term { "," term } [ "|" term ] ] "]"
//
// The marks ?, * and + are read as names or their ends, and repeat.go finds them there.

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/layers/term"
)

// costScale is the cost of a factor of e in probability, as in IPADIC.
const costScale = 800

// maxTerms bounds the terms written in one rule.
const maxTerms = 1000

// ruleParser keeps its first error, after which it sees only the end of the text.
type ruleParser struct {
	text   string
	offset int
	terms  int
	place  func(offset int) Pos
	err    *Error
}

// parseRule returns a Rule for each alternative in text.
func parseRule(text string, place func(offset int) Pos) ([]Rule, *Error) {
	p := &ruleParser{text: text, place: place}
	left := p.symbol()
	if !p.accept("->") && !p.accept("→") {
		p.expected(`"->"`)
	}
	rules := []Rule{p.alternative(left)}
	for p.accept("|") {
		rules = append(rules, p.alternative(left))
	}
	if p.rest() != "" {
		p.expected(`a symbol, "|" or the end of the rule`)
	}
	if p.err != nil {
		return nil, p.err
	}
	return rules, nil
}

func (p *ruleParser) alternative(left Symbol) Rule {
	rule := Rule{Left: left, Pos: p.pos()}
	for p.terms = 0; ; {
		switch pos := p.pos(); {
		case p.atString():
			if text := p.quoted(); text != "" {
				rule.Right = append(rule.Right, Symbol{Name: text, Quoted: true, Pos: pos})
			}
		case nameLength(p.rest()) > 0:
			symbol := p.symbol()
			symbol.Slash = p.slash(symbol)
			rule.Right = append(rule.Right, symbol)
		case p.accept("{"):
			for more := true; more; more = p.accept(",") {
				rule.Tests = append(rule.Tests, p.goal())
			}
			p.expect("}")
		case p.accept("@"):
			rule.Cost = p.cost()
			if rest := p.rest(); rest != "" && rest[0] != '|' {
				p.expected(`"|" or the end of the rule after a cost`)
			}
			return rule
		default:
			return rule
		}
	}
}

func (p *ruleParser) cost() int32 {
	pos, number := p.pos(), p.name("a probability or a signed cost")
	if strings.HasPrefix(number, "+") || strings.HasPrefix(number, "-") {
		cost, ok := parseCost(number)
		if !ok {
			p.fail(pos.Errorf("a cost is a whole number from -%d to +%[1]d, not %s", MaxCost, number))
		}
		return cost
	}
	probability, err := strconv.ParseFloat(number, 64)
	if err != nil || !(0 < probability && probability <= 1) {
		p.fail(pos.Errorf("a probability is above 0 and at most 1, not %s; a plain cost has a sign, as in @ +300",
			number))
		return 0
	}
	return costOf(probability)
}

func costOf(probability float64) int32 { return int32(math.Round(-costScale * math.Log(probability))) }

func (p *ruleParser) symbol() Symbol {
	return Symbol{Pos: p.pos(), Name: p.name("a symbol"), Args: p.arguments(0)}
}

func (p *ruleParser) slash(on Symbol) *Slash {
	pos := p.pos()
	var scope Symbol
	if p.accept("//") {
		if scope = p.symbol(); scope.Args != nil {
			p.fail(scope.Pos.Errorf("the scope of a domain takes no arguments"))
		} else if scope.Name == on.Name {
			p.fail(scope.Pos.Errorf("a domain and its scope must be different symbols"))
		}
		p.expect("/")
	} else if !p.accept("/") {
		return nil
	}
	if !p.accept("(") {
		p.expected(`what is missing in parentheses, as in s/(~np)`)
	}
	slash := &Slash{Scope: scope.Name, Pos: pos}
	for more := true; more; more = p.err == nil && !p.accept(")") {
		slash.Missing = append(slash.Missing, Missing{Gap: p.accept("~"), Symbol: p.symbol()})
		if len(slash.Missing) > maxMissing {
			p.fail(pos.Errorf("a slash may list %d symbols at most", maxMissing))
		}
	}
	return slash
}

func (p *ruleParser) goal() term.Term {
	pos, goal := p.pos(), p.term(0)
	if p.accept("=") {
		return term.Term{Name: term.Equals, Args: []term.Term{goal, p.term(0)}}
	}
	if goal.Variable {
		p.fail(pos.Errorf("a goal is a test or an equation, not the variable %s", goal.Name))
	}
	return goal
}

// arguments reads terms in parentheses, if these follow with no space between.
func (p *ruleParser) arguments(depth int) []term.Term {
	if !strings.HasPrefix(p.text[p.offset:], "(") {
		return nil
	}
	p.offset++
	args := p.termList(depth)
	p.expect(")")
	return args
}

func (p *ruleParser) termList(depth int) []term.Term {
	terms := []term.Term{p.term(depth)}
	for p.accept(",") {
		terms = append(terms, p.term(depth))
	}
	return terms
}

func (p *ruleParser) term(depth int) term.Term {
	if p.terms++; p.terms > maxTerms {
		p.fail(tooManyTerms(p.pos()))
	} else if depth >= MaxNesting {
		p.fail(tooDeep(p.pos()))
	}
	if p.accept("[") {
		return p.list(depth + 1)
	}
	if p.atString() {
		return term.Term{Name: p.quoted(), Args: p.arguments(depth + 1)}
	}
	name := p.name("a term")
	if term.StartsVariable(name) {
		return term.Term{Name: name, Variable: true}
	}
	return term.Term{Name: name, Args: p.arguments(depth + 1)}
}

func tooManyTerms(p Pos) *Error { return p.Errorf("a rule may hold %d terms at most", maxTerms) }

func (p *ruleParser) list(depth int) term.Term {
	list := term.Term{Name: term.Nil}
	if p.accept("]") {
		return list
	}
	elements := p.termList(depth)
	if p.accept("|") {
		list = p.term(depth)
	}
	p.expect("]")
	for i := len(elements) - 1; i >= 0; i-- {
		list = term.Term{Name: term.Cons, Args: []term.Term{elements[i], list}}
	}
	return list
}

func (p *ruleParser) atString() bool {
	rest := p.rest()
	return rest != "" && (rest[0] == '"' || rest[0] == '\'')
}

// quoted reads a string with Go's escapes.
func (p *ruleParser) quoted() string {
	pos, quote := p.pos(), p.text[p.offset]
	var text strings.Builder
	for p.offset++; p.offset < len(p.text); {
		if p.text[p.offset] == quote {
			p.offset++
			return text.String()
		}
		r, _, tail, err := strconv.UnquoteChar(p.text[p.offset:], quote)
		if err != nil || r == 0 {
			p.fail(p.pos().Errorf(`invalid escape; write \\ for a backslash`))
			break
		}
		text.WriteRune(r)
		p.offset = len(p.text) - len(tail)
	}
	p.fail(pos.Errorf(`this string is not closed (in YAML, " #" starts a comment unless the whole rule is quoted)`))
	return ""
}

// nameLength returns the length in bytes of the name that starts s.
func nameLength(s string) int {
	for i, r := range s {
		isSyntax := unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`()[]{}|,@/~="→`, r)
		if opensQuote := r == '\'' && i == 0; isSyntax || opensQuote || strings.HasPrefix(s[i:], "->") {
			return i
		}
	}
	return len(s)
}

func (p *ruleParser) name(what string) string {
	rest := p.rest()
	n := nameLength(rest)
	p.offset += n
	if n == 0 {
		p.expected(what)
	}
	return rest[:n]
}

// rest skips white space and returns what is left.
func (p *ruleParser) rest() string {
	rest := strings.TrimLeftFunc(p.text[p.offset:], unicode.IsSpace)
	p.offset = len(p.text) - len(rest)
	return rest
}

func (p *ruleParser) pos() Pos {
	p.rest()
	return p.place(p.offset)
}

func (p *ruleParser) accept(mark string) bool {
	found := strings.HasPrefix(p.rest(), mark)
	if found {
		p.offset += len(mark)
	}
	return found
}

func (p *ruleParser) expect(mark string) {
	if !p.accept(mark) {
		p.expected(strconv.Quote(mark))
	}
}

func (p *ruleParser) expected(what string) {
	found := "the end of the rule"
	if rest := p.rest(); strings.HasPrefix(rest, "->") {
		found = `"->"`
	} else if rest != "" {
		_, size := utf8.DecodeRuneInString(rest)
		found = strconv.Quote(rest[:max(size, nameLength(rest))])
	}
	p.fail(p.pos().Errorf("expected %s, found %s", what, found))
}

func (p *ruleParser) fail(err *Error) {
	if p.err == nil {
		p.err = err
	}
	p.offset = len(p.text)
}
