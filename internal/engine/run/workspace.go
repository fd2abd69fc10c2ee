package run

import (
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
	Scorer score.Scorer // nil without a model

	Request Request
	Result  Result
	Forest  forest.Forest
	Terms   term.Store
}

// NewWorkspace returns a Workspace for a program.
func NewWorkspace(program *Program) Workspace {
	w := Workspace{Table: program.Table}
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
	w.Result = Result{Text: w.Request.Text, Forest: &w.Forest, Words: w.Words, Terms: &w.Terms}
	if w.Words != nil {
		w.Words.Reset(&w.Request)
	}
	if w.Scorer != nil {
		w.Scorer.Begin(w.Request.Text, w.Words.Lattice())
	}
}

// Unify matches the arguments of the tree that a step pops. After a rule's last
// step, the result is the arguments of its left-hand side.
func (w *Workspace) Unify(step *table.Step, bindings, popped term.ID) (term.ID, bool) {
	bindings, ok := w.Terms.Match(step.Clause, int(step.Position), bindings, popped)
	if ok && step.Position == 0 {
		return w.Terms.Finish(step.Clause, bindings)
	}
	return bindings, ok
}
