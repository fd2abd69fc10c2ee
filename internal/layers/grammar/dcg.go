package grammar

// A Prolog DCG as a grammar of two layers: one that spells its terminals, and
// one with its rules. Alternatives are multiplied out, so that a tree is one
// Prolog proof. The first rule's head is the start symbol.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/layers/term"
)

// maxClauseTerms bounds a clause, which may list a great many words.
const maxClauseTerms = 10_000

// control lists Prolog's constructs that are not part of a grammar, by name and arity.
var control = map[string]string{
	"!/0":   "the cut",
	`\+/1`:  "negation",
	"->/2":  "if-then-else",
	"*->/2": "if-then-else",
	":/2":   "a module",
}

type dcgReader struct {
	mistakes
	speller
	prolog          Prolog
	hasVariableWord bool
	size            int // of the alternatives built so far
}

func readDCG(name, source string) (*Grammar, error) {
	r := &dcgReader{speller: newSpeller(name)}
	parser := newPrologParser(name, source)
	for clause := parser.clause(); clause != nil && !r.exhausted(); clause = parser.clause() {
		switch {
		case clause.is("-->", 2):
			r.rule(clause)
		case clause.is(":-", 1):
			r.directive(clause.args[0])
		default:
			r.define(clause)
		}
		if r.exhausted() {
			r.add(tooManyRules(clause.pos))
		}
	}
	if parser.err != nil {
		r.add(parser.err)
	}
	if r.hasVariableWord {
		r.open(r.atoms())
	}
	if len(r.words.Rules) > MaxRules {
		r.add(tooManyRules(r.words.Pos))
	}
	if len(r.mistakes) == 0 && len(r.words.Rules) == 0 {
		r.addf(r.words.Pos, "the grammar needs a rule with a word in it, such as noun --> [cat].")
	}
	if err := r.err(); err != nil {
		return nil, err
	}
	tellAritiesApart(r.phrases.Rules)
	g := r.grammar(r.phrases.Rules[0].Left)
	r.prolog.addLibrary(r.words.Pos)
	g.Prolog = &r.prolog
	return g, nil
}

func (r *dcgReader) exhausted() bool { return len(r.phrases.Rules) > MaxRules || r.size > maxGenerated }

func (r *dcgReader) rule(clause *prologTerm) {
	head := clause.args[0]
	if head.is(",", 2) {
		r.addf(head.args[1].pos, "pushback is not supported")
		return
	}
	left := r.nonterminal(head)
	for _, alternative := range r.alternatives(clause.args[1]) {
		alternative.Left = left
		r.phrases.Rules = append(r.phrases.Rules, alternative)
	}
}

// alternatives returns the right-hand sides that a body stands for.
func (r *dcgReader) alternatives(body *prologTerm) []Rule {
	alternative := Rule{Pos: body.pos}
	switch {
	case body.is(";", 2), body.is("|", 2):
		return append(r.alternatives(body.args[0]), r.alternatives(body.args[1])...)
	case body.is(",", 2):
		return r.product(r.alternatives(body.args[0]), r.alternatives(body.args[1]))
	case body.is("{}", 1):
		alternative.Tests = r.goals(nil, body.args[0])
		alternative.Places = make([]int, len(alternative.Tests))
	case body.is("{}", 0), body.is(term.Nil, 0):
	case body.is(term.Cons, 2):
		alternative.Right = r.terminals(body)
	default:
		alternative.Right = []Symbol{r.nonterminal(body)}
	}
	return []Rule{alternative}
}

// product returns each of the first alternatives followed by each of the second.
func (r *dcgReader) product(first, second []Rule) []Rule {
	var alternatives []Rule
	for _, a := range first {
		for _, b := range second {
			alternative := Rule{
				Right: slices.Concat(a.Right, b.Right), Tests: slices.Concat(a.Tests, b.Tests), Pos: a.Pos,
				Places: slices.Clone(a.Places),
			}
			for _, place := range b.Places {
				alternative.Places = append(alternative.Places, len(a.Right)+place)
			}
			if r.size += 10 + len(alternative.Right) + len(alternative.Tests); r.exhausted() {
				return nil
			}
			alternatives = append(alternatives, alternative)
		}
	}
	return alternatives
}

func (r *dcgReader) nonterminal(t *prologTerm) Symbol {
	switch construct := control[indicator(t)]; {
	case t.kind == variable:
		r.addf(t.pos, "the variable %s cannot stand for a nonterminal", t.name)
	case t.kind == codes:
		r.addf(t.pos, "strings are not supported; write terminals in brackets, as in [cat]")
	case construct != "":
		r.addf(t.pos, "%s is not supported", construct)
	case t.name == "call" && len(t.args) > 0:
		r.addf(t.pos, "call is not supported")
	case t.name == "" || nameLength(t.name) < len(t.name) || t.kind == atom && !isNameCharacter([]rune(t.name)[0]):
		r.addf(t.pos, "%s cannot be a nonterminal", indicator(t))
	}
	return Symbol{Name: t.name, Args: plainTerms(t.args), Pos: t.pos}
}

// terminals returns a symbol of the lowest layer for each word in a list. A
// tree shows the word alone.
func (r *dcgReader) terminals(list *prologTerm) []Symbol {
	var symbols []Symbol
	for ; list.is(term.Cons, 2); list = list.args[1] {
		word := list.args[0]
		switch {
		case word.kind == variable:
			symbols, r.hasVariableWord = append(symbols, variableWord(plainTerm(word), word.pos)), true
		case len(word.args) > 0 || strings.TrimSpace(word.name) == "":
			r.addf(word.pos, "a terminal must be a word or a variable, such as [cat], ['New York'] or [W]")
		default:
			symbols = append(symbols, r.word(word.name, "", word.pos))
		}
	}
	if !list.is(term.Nil, 0) {
		r.addf(list.pos, "a list of terminals cannot have a tail")
	}
	return symbols
}

// goals appends the goals of a conjunction.
func (r *dcgReader) goals(goals []term.Term, t *prologTerm) []term.Term {
	switch {
	case t.is(",", 2):
		return r.goals(r.goals(goals, t.args[0]), t.args[1])
	case t.is("true", 0):
		return goals
	}
	goal := plainTerm(t)
	if slices.ContainsFunc(callsOf(goal), func(call term.Term) bool { return call.Name == term.Cut }) {
		r.addf(t.pos, "the cut is supported only in a clause, since here it would cut off other rules")
	}
	return append(goals, goal)
}

// indicator returns a term's name and arity, as Prolog writes them.
func indicator(t *prologTerm) string {
	if t.kind == variable {
		return "the variable " + t.name
	}
	return fmt.Sprintf("%s/%d", t.name, len(t.args))
}

func plainTerm(t *prologTerm) term.Term {
	name := t.name
	if t.kind == atom {
		name = term.Canonical(name)
	}
	return term.Term{Name: name, Variable: t.kind == variable, Args: plainTerms(t.args)}
}

func plainTerms(terms []*prologTerm) []term.Term {
	var plain []term.Term
	for _, t := range terms {
		plain = append(plain, plainTerm(t))
	}
	return plain
}

// tellAritiesApart renames nonterminals that differ only in their number of
// arguments, which to Prolog are unrelated.
func tellAritiesApart(rules []Rule) {
	var symbols []*Symbol
	for i := range rules {
		symbols = append(symbols, &rules[i].Left)
		for j := range rules[i].Right {
			symbols = append(symbols, &rules[i].Right[j])
		}
	}
	arity, overloaded := map[string]int{}, map[string]bool{}
	for _, s := range symbols {
		if old, seen := arity[s.Name]; seen && old != len(s.Args) {
			overloaded[s.Name] = true
		}
		arity[s.Name] = len(s.Args)
	}
	for _, s := range symbols {
		if overloaded[s.Name] {
			s.Shown, s.Name = s.Name, fmt.Sprintf("%s//%d", s.Name, len(s.Args))
		}
	}
}
