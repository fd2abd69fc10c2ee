package analysis

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Reviser changes the fields of dictionary words once they are chosen, as by a reading that
// depends on their neighbours. It is safe for concurrent use.
type Reviser interface {
	// Revise does words[from:to]. Of the others it reads only the places, entries and tags.
	Revise(text string, words []Word, from, to int)
	// Context returns how many words on each side of one Revise would read. The
	// answer may grow when words holds more of them.
	Context(words []Word, i int) (before, after int)
}

// Revise runs the Reviser and then Split on an analysis, where there are those.
func (a *Analyzer) Revise(analysis *Analysis, constraints []Constraint) {
	if a.Reviser != nil {
		a.reviseFields(analysis, constraints)
	}
	if a.Split != nil {
		a.splitWords(analysis, constraints)
	}
}

// reviseFields lets a word whose features are fixed keep them.
func (a *Analyzer) reviseFields(analysis *Analysis, constraints []Constraint) {
	words := analysis.Words
	a.Reviser.Revise(analysis.Text, words, 0, len(words))
	for _, c := range constraints {
		i := wordAt(words, int32(c.Start))
		if len(c.Pattern) == 0 || i == len(words) {
			continue
		}
		if words[i].Given != "" || !c.OfEntry && !lexicon.Matches(c.Pattern, words[i].Features(a.Lexicon)) {
			words[i] = DictionaryWord(analysis.Result, words[i].Index)
		}
	}
}

// splitWords leaves a word whole if a constraint spans just that word.
func (a *Analyzer) splitWords(analysis *Analysis, constraints []Constraint) {
	words := make([]Word, 0, len(analysis.Words))
	places := make([]int32, len(analysis.Words)+1) // of each word among the new ones
	for i := range analysis.Words {
		w := &analysis.Words[i]
		isFixed := func(c Constraint) bool { return c.Start == int(w.Start) && c.End == int(w.End) }
		if parts := a.Split(analysis.Text, w); parts != nil && !slices.ContainsFunc(constraints, isFixed) {
			words = append(words, parts...)
		} else {
			words = append(words, *w)
		}
		places[i+1] = int32(len(words))
	}
	analysis.Words = words
	for i := range analysis.Chunks {
		c := &analysis.Chunks[i]
		c.FirstWord, c.EndWord = places[c.FirstWord], places[c.EndWord]
	}
}
