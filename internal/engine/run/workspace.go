package run

import (
	"cmp"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// Workspace is what either engine keeps of the sentence that it is parsing. Its
// memory is reused from one sentence to the next, and it must not be copied.
type Workspace struct {
	Table  *table.Table
	Words  *Words       // the lowest layer, if it is a dictionary
	Tokens Tokenizer    // if it is not
	Scorer score.Scorer // nil without a model

	Request Request
	Result  Result
	Forest  forest.Forest
	Terms   term.Store

	maxSteps int64
}

// NewWorkspace returns a Workspace for a program.
func NewWorkspace(program *Program) Workspace {
	w := Workspace{Table: program.Table, maxSteps: cmp.Or(program.MaxSteps, DefaultSteps)}
	if program.Lexicon != nil {
		w.Words = newWords(program)
		w.Terms.IgnoreWidth()
		if program.NewScorer != nil {
			w.Scorer = program.NewScorer()
		}
	}
	return w
}

// Reset starts on the sentence of w.Request.
func (w *Workspace) Reset() {
	w.Forest.Reset()
	w.Terms.Reset()
	w.Result = Result{
		Text: w.Request.Text, Forest: &w.Forest, Words: w.Words, Terms: &w.Terms,
		Matches: w.Result.Matches[:0], Confidences: w.Result.Confidences[:0],
	}
	if u := w.Request.Uncertain; u != nil {
		w.Result.Graph = &OnGraph{Passer: &u.Passer}
	}
	if w.Words != nil {
		w.Words.Reset(&w.Request)
	} else {
		w.Tokens.reset(w.Table.Layers[0].Tokens, &w.Request)
	}
	if w.Scorer != nil {
		w.Scorer.Begin(w.Request.Text, w.Words.Lattice())
	}
}

// Unify matches the arguments of the tree that a step pops, and returns the new bindings,
// or nothing. After a rule's last step, it returns the arguments of the left-hand side, once
// for each solution of the goals. The result is valid until the next call.
func (w *Workspace) Unify(step *table.Step, bindings, popped term.ID) []term.ID {
	bindings, ok := w.Terms.Match(step.Clause, int(step.Position), bindings, popped)
	switch {
	case !ok:
		return nil
	case step.Position > 0:
		return w.Terms.Only(bindings)
	}
	return w.Terms.Finish(step.Clause, bindings)
}
