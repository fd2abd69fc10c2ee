package layers

// This file binds the grammar's goals to what they call. Three passes over the grammar run
// only now, since they depend on which tests are registered.

import (
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/term"
)

func (b *builder) prepareGoals() {
	b.Grammar = b.Grammar.WithNegation(b.Tests)
	b.program = b.Grammar.Program(b.Tests)
	for _, undefined := range b.Grammar.UndefinedGoals(b.program) {
		b.fail(undefined.Pos, "%s", undefined.Message)
	}
	if len(b.errors) == 0 {
		b.Grammar = b.Grammar.WithoutBrokenCycles(b.program).WithOrder(b.program)
	}
}

func (b *builder) clauseOf(rule *grammar.Rule) *term.Clause {
	switch {
	case !rule.Ordered:
		return b.program.Compile(rule.Terms())
	case rule.Outermost:
		return b.program.CompileOrdered(rule.Terms(), term.Outermost)
	}
	return b.program.CompileOrdered(rule.Terms(), term.Inner)
}
