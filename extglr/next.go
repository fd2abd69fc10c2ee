package extglr

// This file lists the characters that can still lead to a sentence, after an eager parse of its beginning.
//
// That a stack can shift a character is not enough, since the connection tables may forbid every way
// to finish. So the character is shifted in thought, and the rules that it is part of are finished with
// any text that derive.go allows. Then they are reduced on the real stacks, layer by layer, until the
// sentence can end. Arguments are not unified on the way.

import (
	"context"

	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// prospect is a symbol, or the end of a rule, that starts at a stage and ends in text to come.
type prospect struct {
	layer int32
	stage stageID
	label table.Label
	after memory
}

// foresight remembers which prospects can be finished. Stages never change, so that holds for a whole sentence.
type foresight struct {
	w        *worker
	derivers []*deriver
	known    map[prospect]bool
	visited  map[prospect]bool // for one character
}

func (w *worker) Next(ctx context.Context) (next run.Followers, err error) {
	w.ctx = ctx
	defer func() { w.ctx = nil }()
	f := w.foresee()
	lowest, last := w.layers[0], w.layers[0].in.LastGap()
	for _, symbol := range lowest.Terminals[1:] {
		if f.leadsOn(last, symbol, false) {
			next.Joining = append(next.Joining, symbol)
		}
		for at := w.wordFrom; at <= last; at++ { // white space leaves the gaps before it open
			if f.leadsOn(at, symbol, true) {
				next.Opening = append(next.Opening, symbol)
				break
			}
		}
	}
	for at := w.wordFrom; at <= last; at++ {
		next.MayEnd = next.MayEnd || lowest.mayEndAt(at)
	}
	if w.err != nil {
		w.foresight = nil // its tables are not whole
	}
	return next, w.err
}

func (w *worker) foresee() *foresight {
	if w.foresight == nil {
		f := &foresight{w: w, known: map[prospect]bool{}, visited: map[prospect]bool{}}
		var lower *deriver
		for _, l := range w.layers {
			lower = newDeriver(l, lower)
			f.derivers = append(f.derivers, lower)
		}
		w.foresight = f
	}
	return w.foresight
}

// mayEndAt reports whether the text up to a gap is a whole sentence.
func (l *layer) mayEndAt(at lookahead.GapID) bool {
	for _, wait := range l.waiting[at] {
		if _, allowed := l.connector.Price(wait.last, &lookahead.Tree{}); !allowed || wait.entry == noStage {
			continue
		}
		if l.top {
			if len(wait.finished) > 0 || at == lookahead.Start && len(l.w.empties.trees(l.w.Table.Start)) > 0 {
				return true
			}
		} else if l.w.layers[l.index+1].mayEndAt(unpruned(l.analysis.stages[wait.entry].outputGap)) {
			return true
		}
	}
	return false
}

// leadsOn reports whether a sentence can go on from a gap with a character that opens a word, or that does not.
func (f *foresight) leadsOn(at lookahead.GapID, character table.Label, opens bool) bool {
	clear(f.visited)
	if f.offer(0, at, character, nil, opens) {
		return true
	}
	// After a success, a prospect may have failed only because it led back to one that was under way.
	for p := range f.visited {
		f.known[p] = false
	}
	return false
}

// offer gives a terminal to the stages of a layer that wait at a gap.
func (f *foresight) offer(layer int32, at lookahead.GapID, terminal table.Label, below *memory, opens bool) bool {
	d := f.derivers[layer]
	for _, wait := range d.waiting[at] {
		stage := wait.stage
		if opens {
			stage = wait.entry
		}
		after, allowed := d.read(memory{last: wait.last, opening: opens}, terminal, below)
		if allowed && stage != noStage && f.canFinish(prospect{layer, stage, terminal, after}) {
			return true
		}
	}
	return false
}

func (f *foresight) canFinish(p prospect) bool {
	if can, known := f.known[p]; known || f.visited[p] || !f.w.spend(stepsPerAttempt) {
		return can
	}
	f.visited[p] = true
	var can bool
	if f.w.Table.IsSymbol(p.label) {
		can = f.handUp(p) || f.shift(p)
	} else {
		can = f.pop(p, f.w.Table.Awaited(p.label))
	}
	if can {
		f.known[p] = true
	}
	return can
}

func (f *foresight) handUp(p prospect) bool {
	d := f.derivers[p.layer]
	from := &d.analysis.stages[p.stage]
	if !from.isEntry() || !d.handsUp(p.label, wideOpen) {
		return false
	}
	if d.top {
		return from.outputGap == outputStart && d.mayEnd(p.after)
	}
	at, below := unpruned(from.outputGap), d.intern(p.after)
	return f.offer(p.layer+1, at, p.label, below, false) || f.offer(p.layer+1, at, p.label, below, true)
}

// shift finishes each rule that takes the symbol at its stage.
func (f *foresight) shift(p prospect) bool {
	d, t := f.derivers[p.layer], f.w.Table
	for _, node := range d.analysis.nodesOf(&d.analysis.stages[p.stage]) {
		to := t.States[node].Shift(p.label)
		if to == table.NoState {
			continue
		}
		for _, id := range t.States[to].Kernel {
			step := &t.Steps[id]
			for _, after := range d.derive(t.Rules[step.Rule].Right[step.Position+1:], p.after) {
				if f.canFinish(prospect{p.layer, p.stage, step.Builds, after}) {
					return true
				}
			}
		}
	}
	return false
}

// pop is popNext, in thought.
func (f *foresight) pop(p prospect, id table.StepID) bool {
	stack, step := &f.derivers[p.layer].analysis, &f.w.Table.Steps[id]
	for _, e := range stack.edgesOf(&stack.stages[p.stage]) {
		if e.symbol == step.Pops && f.canFinish(prospect{p.layer, e.from, step.Builds, p.after}) {
			return true
		}
	}
	return step.Nullable && f.canFinish(prospect{p.layer, p.stage, step.Builds, p.after})
}
