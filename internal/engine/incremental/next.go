package incremental

// This file says what may follow the beginning of a sentence. It runs a parse of its own, with no
// beams and no windows, since those would hide ways to go on.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// Predictor follows one growing text at a time, for one goroutine.
type Predictor struct {
	table  *table.Table
	worker run.StreamEngine
	// needsSpaces says that only white space ends a word, as in NLTK's notation.
	needsSpaces bool

	source string // that has been read
	text   chars.Text
}

// NewPredictor refuses a grammar whose words cannot be listed.
func NewPredictor(program *run.Program) (*Predictor, error) {
	tokens := program.Table.Layers[0].Tokens
	switch {
	case program.Lexicon != nil:
		return nil, errors.New("what may follow cannot be listed over a dictionary, " +
			"where any character may start an unknown word; spell the words in the grammar's rules")
	case tokens != nil && tokens.Open:
		return nil, errors.New("what may follow cannot be listed for a grammar with a variable in brackets, " +
			"which takes any word")
	}
	t := *program.Table
	t.Layers = slices.Clone(t.Layers)
	for i := range t.Layers {
		exact := *t.Layers[i].Layer
		exact.Beam, exact.HeadFinal, exact.Tokens = grammar.NoBeam, false, nil
		t.Layers[i].Layer = &exact
	}
	own := run.NewProgram(&t, nil, nil)
	own.MaxSteps, own.TwoStack = program.MaxSteps, true
	p := &Predictor{table: &t, worker: extglr.NewEngine(own), needsSpaces: needsSpaces(tokens)}
	p.restart()
	return p, nil
}

func needsSpaces(tokens *grammar.Tokens) bool {
	if tokens == nil || tokens.WholeUpTo != math.MaxInt {
		return false
	}
	for word := range tokens.Words {
		if strings.ContainsFunc(word, chars.IsJapanese) {
			return false
		}
	}
	return true
}

func (p *Predictor) restart() {
	p.source = ""
	p.text.Reset(chars.Literal)
	p.worker.Begin(run.Request{Text: &p.text, Eager: true})
}

// Next returns the terminals of the lowest layer that may follow a text, in order, and whether it may
// end there. Each is a character, or the names of its classes in brackets. If the text goes on from
// that of the last call, only the rest is parsed.
func (p *Predictor) Next(ctx context.Context, text string) (terminals []string, mayEnd bool, err error) {
	if len(text) > MaxSentence {
		return nil, false, fmt.Errorf("%w: the beginning of a sentence has at most %d bytes", run.ErrLimit, MaxSentence)
	}
	if !strings.HasPrefix(text, p.source) {
		p.restart()
	}
	known := len(p.text.Runes)
	p.text.Append(text[len(p.source):])
	p.source = text
	for at := known; at < len(p.text.Runes); at++ {
		if p.isInWord(at) && p.text.Flags[at]&chars.Space == 0 {
			p.text.Flags[at] |= chars.Joined
		}
	}
	var next run.Followers
	if _, err = p.worker.Advance(ctx); err == nil {
		next, err = p.worker.Next(ctx)
	}
	if err != nil {
		p.restart()
		return nil, false, err
	}
	if p.isInWord(len(p.text.Runes)) && len(next.Opening) > 0 {
		terminals, next.Opening = []string{" "}, nil
	}
	for _, symbol := range slices.Concat(next.Joining, next.Opening) {
		name := p.table.Symbols[symbol].Name
		if character, err := strconv.Unquote(name); err == nil {
			name = character
		}
		terminals = append(terminals, name)
	}
	slices.Sort(terminals)
	return slices.Compact(terminals), next.MayEnd, nil
}

// isInWord reports whether a character at a position would have to go on with the word before it.
func (p *Predictor) isInWord(at int) bool {
	return p.needsSpaces && at > 0 && p.text.Flags[at-1]&chars.Space == 0
}
