package grammar

// The part of a DCG's file that is plain Prolog: facts, clauses and directives.

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/jparse/jparse/internal/layers/term"
)

// Prolog is the facts and clauses of a DCG.
type Prolog struct {
	Definitions []term.Definition
	Places      []Pos // of each
}

// Program returns what the grammar's goals may call.
func (g *Grammar) Program(tests map[string]term.Test) *term.Program {
	if g.Prolog == nil {
		return term.NewProgram(tests)
	}
	return term.NewPrologProgram(g.Prolog.Definitions, tests)
}

// UndefinedGoals returns an error for each goal that the rules lead to and nothing defines.
func (g *Grammar) UndefinedGoals(program *term.Program) (errs []*Error) {
	checker := program.NewChecker()
	for _, layer := range g.Layers {
		for i := range layer.Rules {
			for _, undefined := range checker.Undefined(layer.Rules[i].Tests) {
				pos := layer.Rules[i].Pos
				if undefined.Definition >= 0 {
					pos = g.Prolog.Places[undefined.Definition]
				}
				errs = append(errs, &Error{pos, undefined.Error()})
			}
		}
	}
	return errs
}

// library is the predicates on lists and numbers that a file need not define. None
// calls another by its public name, which the file may have taken.
const library = `
member(X, [X|_]).
member(X, [_|T]) :- member(X, T).
memberchk(X, L) :- ('$member'(X, L) -> true).
'$member'(X, [X|_]).
'$member'(X, [_|T]) :- '$member'(X, T).
append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).
reverse(L, R) :- '$reverse'(L, [], R).
'$reverse'([], R, R).
'$reverse'([H|T], A, R) :- '$reverse'(T, [H|A], R).
length(L, N) :- (is_list(L) -> '$count'(L, 0, N) ; integer(N) -> '$make'(N, L) ; '$count'(L, 0, N)).
'$count'([], N, N).
'$count'([_|T], M, N) :- K is M + 1, '$count'(T, K, N).
'$make'(0, []).
'$make'(N, [_|T]) :- N > 0, M is N - 1, '$make'(M, T).
between(L, H, X) :- (integer(X) -> L =< X, X =< H ; '$from'(L, H, X)).
'$from'(L, H, L) :- L =< H.
'$from'(L, H, X) :- L < H, M is L + 1, '$from'(M, H, X).
succ(X, Y) :- (integer(X) -> Y is X + 1 ; Y > 0, X is Y - 1).
`

var libraryDefinitions = sync.OnceValue(func() (definitions []term.Definition) {
	parser := newPrologParser("library", library)
	for clause := parser.clause(); clause != nil; clause = parser.clause() {
		definitions = append(definitions, definitionOf(clause))
	}
	return definitions
})

func definitionOf(clause *prologTerm) term.Definition {
	if clause.is(":-", 2) {
		return term.Definition{Head: plainTerm(clause.args[0]), Body: plainTerm(clause.args[1])}
	}
	return term.Definition{Head: plainTerm(clause), Body: term.Term{Name: "true"}}
}

func (p *Prolog) add(d term.Definition, pos Pos) {
	p.Definitions, p.Places = append(p.Definitions, d), append(p.Places, pos)
}

// addLibrary adds the library's predicates, except those that the file has its own of.
func (p *Prolog) addLibrary(pos Pos) {
	own := p.Definitions
	for _, d := range libraryDefinitions() {
		if d.Library = true; !slices.ContainsFunc(own, func(other term.Definition) bool {
			return other.Head.Name == d.Head.Name && len(other.Head.Args) == len(d.Head.Args)
		}) {
			p.add(d, pos)
		}
	}
}

func (r *dcgReader) define(clause *prologTerm) {
	d := definitionOf(clause)
	if d.Head.Variable || term.IsControl(d.Head) {
		r.addf(clause.pos, "%s cannot be defined; a rule has --> and a clause has :-", GoalString(d.Head, true))
	}
	r.prolog.add(d, clause.pos)
}

// harmlessDirectives change nothing that a grammar here can tell, or only run a program.
var harmlessDirectives = strings.Fields(
	"discontiguous encoding initialization module set_prolog_flag style_check table use_module")

func (r *dcgReader) directive(t *prologTerm) {
	switch {
	case t.name == "dynamic":
		r.declare(t)
	case !slices.Contains(harmlessDirectives, t.name):
		r.addf(t.pos, "the directive %s is not supported", indicator(t))
	}
}

// declare defines the predicates in a list such as lex/2, name/1, which may have no clauses.
func (r *dcgReader) declare(t *prologTerm) {
	const mostArguments = 100
	if !t.is("/", 2) {
		for _, part := range t.args {
			r.declare(part)
		}
	} else if arity, err := strconv.Atoi(t.args[1].name); err == nil && 0 <= arity && arity <= mostArguments {
		// An atom keeps the index, which a variable would do away with.
		head := term.Term{Name: t.args[0].name, Args: slices.Repeat([]term.Term{{Name: term.Private}}, arity)}
		r.prolog.add(term.Definition{Head: head, Body: term.Term{Name: "fail"}}, t.pos)
	}
}

// atoms returns the atoms in the arguments of facts, clauses and rules.
func (r *dcgReader) atoms() (atoms []string) {
	var add func(terms []term.Term)
	add = func(terms []term.Term) {
		for _, t := range terms {
			isWord := !t.Variable && len(t.Args) == 0 && t.Name != term.Nil && t.Name != term.Private
			if add(t.Args); isWord && strings.TrimSpace(t.Name) != "" {
				atoms = append(atoms, t.Name)
			}
		}
	}
	addGoals := func(goals ...term.Term) {
		for _, goal := range goals {
			for _, call := range callsOf(goal) {
				add(call.Args)
			}
		}
	}
	for _, d := range r.prolog.Definitions {
		addGoals(d.Head, d.Body)
	}
	for _, rule := range r.phrases.Rules {
		addGoals(rule.Tests...)
		for _, s := range rule.Right {
			add(s.Args)
		}
	}
	return atoms
}
