package grammar

// The pass that compiles x?, x* and x+ into plain rules, over hidden symbols.
//
// Repetition is left-recursive, which keeps an LR stack flat. In a layer with heads it
// takes in the rest of the rule instead, so that every x depends on the rule's last
// symbol and not on the last x. Either way an analysis has exactly one derivation.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/layers/term"
)

// Repeat says how often a symbol may stand in a rule. The zero value is once.
type Repeat string

// The marks.
const (
	Optional   Repeat = "?"
	ZeroOrMore Repeat = "*"
	OneOrMore  Repeat = "+"
)

const (
	marks    = string(Optional + ZeroOrMore + OneOrMore)
	twoMarks = "a symbol takes only one of the marks ?, * and +; for any number of x, write x*"
)

// MayBeAbsent reports whether the symbol may stand no times.
func (r Repeat) MayBeAbsent() bool { return r == Optional || r == ZeroOrMore }

// readRepeats moves the marks from the ends of names to Symbol.Repeat. A name that
// the grammar defines keeps its mark, which is why the rule's parser cannot do this.
func (g *Grammar) readRepeats(errs *mistakes) {
	var below map[string]bool
	for _, layer := range g.Layers {
		own := layer.Defined()
		hasMark := func(s Symbol) bool {
			return !s.Quoted && strings.ContainsAny(s.Name[len(s.Name)-1:], marks) && !own[s.Name] && !below[s.Name]
		}
		for i := range layer.Rules {
			rule := &layer.Rules[i]
			rule.Right = withRepeats(rule.Right, hasMark, errs)
		}
		below = own
	}
}

func withRepeats(written []Symbol, hasMark func(Symbol) bool, errs *mistakes) []Symbol {
	symbols := written[:0]
	for _, s := range written {
		stem, mark := s.Name[:len(s.Name)-1], Repeat(s.Name[len(s.Name)-1:])
		last := len(symbols) - 1
		switch {
		case !hasMark(s):
		case stem != "":
			if s.Name, s.Repeat = stem, mark; hasMark(s) {
				errs.addf(s.Pos, twoMarks)
			}
		case last < 0 || s.Args != nil || s.Slash != nil:
		case repeats(symbols[last]):
			errs.addf(s.Pos, twoMarks)
		default:
			symbols[last].Repeat = mark // it follows a string, arguments or a slash
			continue
		}
		symbols = append(symbols, s)
	}
	return symbols
}

func repeats(s Symbol) bool { return s.Repeat != "" }

func hasRepeat(rule Rule) bool { return slices.ContainsFunc(rule.Right, repeats) }

// expandRepeats leaves g with the same trees, and no marks.
func (g *Grammar) expandRepeats(errs *mistakes) {
	for i, layer := range g.Layers {
		if !slices.ContainsFunc(layer.Rules, hasRepeat) {
			continue
		}
		mayBeEmpty := g.nullable(i)
		r := repeater{headFinal: layer.HeadFinal, defined: map[string]bool{}}
		for j := range layer.Rules {
			rule := &layer.Rules[j]
			for _, s := range rule.Right {
				if repeats(s) && s.Repeat != Optional && mayBeEmpty(s) {
					errs.addf(s.Pos, "%v has infinitely many trees, since %s may be empty", s, s.Label())
				}
			}
			if hasRepeat(*rule) {
				rule.Right = r.expand(*rule)
			}
		}
		if layer.Rules = append(layer.Rules, r.rules...); len(layer.Rules) > MaxRules {
			errs.add(tooManyRules(layer.Pos))
		}
	}
}

// repeater makes the hidden symbols of one layer.
type repeater struct {
	headFinal bool
	defined   map[string]bool
	rules     []Rule
}

// expand returns the right-hand side of a rule, with a hidden symbol for each that has a mark.
func (r *repeater) expand(rule Rule) []Symbol {
	right := slices.Clone(rule.Right)
	for i, s := range slices.Backward(rule.Right) {
		switch {
		case !repeats(s):
		case r.headFinal && s.Repeat != Optional:
			right = append(right[:i:i], r.withRest(rule, i, right[i+1:]))
		default:
			right[i] = r.alone(rule, s, sharedVariables(rule, i, i+1))
		}
	}
	return right
}

// alone returns the symbol for s with its mark.
func (r *repeater) alone(in Rule, s Symbol, shared []term.Term) Symbol {
	helper, isNew := r.helper(s, shared, len(shared) == 0 && s.Args == nil)
	if !isNew {
		return helper
	}
	once := s
	once.Repeat = ""
	switch s.Repeat {
	case Optional:
		r.add(in, helper, nil, []Symbol{once})
	case OneOrMore:
		r.add(in, helper, []Symbol{once}, []Symbol{helper, once})
	case ZeroOrMore:
		s.Repeat = OneOrMore
		r.add(in, helper, nil, []Symbol{r.alone(in, s, shared)})
	}
	return helper
}

// withRest returns the symbol for the repetition at a position, and all that follows it.
func (r *repeater) withRest(in Rule, position int, rest []Symbol) Symbol {
	s := in.Right[position]
	shared := sharedVariables(in, position, position+1)
	for _, v := range sharedVariables(in, position+1, len(in.Right)) {
		if !slices.ContainsFunc(shared, func(known term.Term) bool { return known.Name == v.Name }) {
			shared = append(shared, v)
		}
	}
	helper, _ := r.helper(s, shared, false)
	if s.Repeat == OneOrMore {
		rest = slices.Concat([]Symbol{s}, rest)
		rest[0].Repeat = ""
	}
	s.Repeat = ""
	r.add(in, helper, rest, []Symbol{s, helper})
	return helper
}

// helper names a hidden symbol. Rules that have a common one need not choose between two.
func (r *repeater) helper(s Symbol, shared []term.Term, common bool) (helper Symbol, isNew bool) {
	helper = Symbol{Name: "/" + s.String(), Args: shared, Pos: s.Pos, Hidden: true, Variant: true}
	if !common {
		helper.Name += fmt.Sprint("/", len(r.defined))
	}
	s.Args = nil
	helper.Shown = s.String()
	isNew, r.defined[helper.Name] = !r.defined[helper.Name], true
	return helper, isNew
}

func (r *repeater) add(in Rule, left Symbol, alternatives ...[]Symbol) {
	for _, right := range alternatives {
		r.rules = append(r.rules, Rule{Left: left, Right: slices.Clone(right), Pos: left.Pos, Written: in.Written})
	}
}

// sharedVariables returns the variables that some symbols of a rule share with the rest
// of it. Those have one value for all repetitions, and any other is new in each.
func sharedVariables(rule Rule, first, end int) (shared []term.Term) {
	var inside []string
	outside := term.Variables(term.Variables(nil, rule.Left.Args...), rule.Tests...)
	for i, s := range rule.Right {
		if first <= i && i < end {
			inside = s.variables(inside)
		} else {
			outside = s.variables(outside)
		}
	}
	for _, name := range inside {
		if slices.Contains(outside, name) {
			shared = append(shared, term.Term{Name: name, Variable: true})
		}
	}
	return shared
}

// variables appends to names those of s that it lacks.
func (s Symbol) variables(names []string) []string {
	if s.Slash != nil {
		names = term.Variables(names, s.Slash.shared().Args...)
	}
	return term.Variables(names, s.Args...)
}
