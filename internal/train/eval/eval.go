// Package eval scores analyses against a treebank by character span, so that
// analyzers that cut words differently compare.
//
// White space is left out of every span, and boundaries inside compound
// particles are dropped from both sides. A dependency is right when the spans
// of both its bunsetsu are; the root's is not counted.
package eval

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Tally counts one kind of item.
type Tally struct {
	Gold, Found, Right int
}

// F1 is the harmonic mean of precision and recall, in percent. It is 100 where
// there was nothing to find and nothing was found.
func (t Tally) F1() float64 {
	if t.Gold+t.Found == 0 {
		return 100
	}
	return float64(200*t.Right) / float64(t.Gold+t.Found)
}

// Report sums the scores of sentences. Its zero value is ready for use.
type Report struct {
	Sentences, Exact       int
	Bunsetsu, Dependencies Tally
	Words                  Words
	Meaning                Meaning
	Mistakes               []Mistake
}

// ExactPercent is the share of sentences with every bunsetsu and arc right.
func (r *Report) ExactPercent() float64 {
	return float64(100*r.Exact) / float64(max(r.Sentences, 1))
}

// Figure is one F1 of a report.
type Figure struct {
	Name string
	Tally
	OfParse bool // it is of bunsetsu or arcs
}

// Figures returns those that the gold has something for.
func (r *Report) Figures(gold *treebank.Treebank) (figures []Figure) {
	add := func(isMarked bool, some ...Figure) {
		for _, f := range some {
			if isMarked && f.Gold > 0 {
				figures = append(figures, f)
			}
		}
	}
	m, marks := &r.Meaning, gold.Marks()
	add(true, Figure{"bunsetsu", r.Bunsetsu, true}, Figure{"dependency", r.Dependencies, true})
	add(marks.Entities, Figure{Name: "entity", Tally: m.Entities}, Figure{Name: "names", Tally: m.Names})
	for class, t := range m.NamesOfType {
		add(true, Figure{Name: strings.ToLower(meaning.Types[class]), Tally: t})
	}
	add(marks.Labels, Figure{Name: "coordination", Tally: m.Coordination})
	add(marks.Cases, Figure{Name: "role", Tally: m.Roles}, Figure{Name: "gap", Tally: m.Gaps})
	add(marks.Cases && m.Facts.Found > 0, Figure{Name: "fact", Tally: m.Facts}, Figure{Name: "apart", Tally: m.Apart})
	return figures
}

// ErrTextDiffers says that an analysis is not of the gold sentence's text.
var ErrTextDiffers = errors.New("the analysed text differs from the treebank's words")

// Add scores the analysis of one sentence.
func (r *Report) Add(gold, found treebank.Sentence) error {
	g, f := newAnalysis(gold), newAnalysis(found)
	if len(gold.Chunks) == 0 && f.text == treebank.Squeeze(gold.Text) && f.text != "" {
		r.Sentences++
		r.Meaning.addNames(gold, found)
		return nil
	}
	if g.text != f.text {
		return ErrTextDiffers
	}
	r.Sentences++
	r.Words.add(gold, found)
	r.Meaning.add(gold, found, g, f)
	sameChunks := compare(&r.Bunsetsu, g.chunkSet, f.chunkSet)
	sameArcs := compare(&r.Dependencies, g.arcSet, f.arcSet)
	if sameChunks && sameArcs {
		r.Exact++
		return nil
	}
	r.Mistakes = append(r.Mistakes, boundaryMistakes(g, f)...)
	r.Mistakes = append(r.Mistakes, arcMistakes(g, f)...)
	return nil
}

// compare adds two sets to t and reports whether they are equal.
func compare[T comparable](t *Tally, gold, found map[T]bool) bool {
	right := 0
	for item := range found {
		if gold[item] {
			right++
		}
	}
	t.Gold += len(gold)
	t.Found += len(found)
	t.Right += right
	return right == len(gold) && right == len(found)
}

// span counts characters other than white space.
type span struct{ start, end int }

type arc struct{ dependent, head span }

// analysis is a sentence in the form that is scored.
type analysis struct {
	treebank.Sentence
	text     string
	spans    []span // one for each chunk
	chunkSet map[span]bool
	arcSet   map[arc]bool
}

func newAnalysis(s treebank.Sentence) analysis {
	a := analysis{Sentence: s.JoinCompoundParticles(), chunkSet: map[span]bool{}, arcSet: map[arc]bool{}}
	var text strings.Builder
	var at span
	for _, c := range a.Chunks {
		surface := treebank.Squeeze(c.Surface())
		text.WriteString(surface)
		at = span{at.end, at.end + utf8.RuneCountInString(surface)}
		a.spans = append(a.spans, at)
		a.chunkSet[at] = true
	}
	for i, c := range a.Chunks {
		if c.Head != treebank.Root {
			a.arcSet[arc{a.spans[i], a.spans[c.Head]}] = true
		}
	}
	a.text = text.String()
	return a
}
