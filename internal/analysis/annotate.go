package analysis

import "github.com/jparse/jparse/internal/dict/lexicon"

// Annotator completes the features of dictionary words once they are chosen, as by a
// reading that depends on their neighbours. It is safe for concurrent use.
type Annotator interface {
	// Annotate does words[from:to]. Of the others it reads only the entries and places.
	Annotate(text string, words []Word, from, to int)
	// Context returns how many words on each side of one Annotate would read. The
	// answer may grow when words holds more of them.
	Context(words []Word, i int) (before, after int)
}

// Annotate runs the Annotator, if there is one, on an analysis. A word whose features
// are fixed keeps them.
func (a *Analyzer) Annotate(analysis *Analysis, constraints []Constraint) {
	if a.Annotator == nil {
		return
	}
	words := analysis.Words
	a.Annotator.Annotate(analysis.Text, words, 0, len(words))
	for _, c := range constraints {
		i := wordAt(words, int32(c.Start))
		if len(c.Pattern) == 0 || i == len(words) {
			continue
		}
		plain := DictionaryWord(analysis.Result, words[i].Index)
		isInvented := plain.Features != a.Lexicon.Features(plain.Entry)
		if isInvented || !c.OfEntry && !lexicon.Matches(c.Pattern, words[i].Features) {
			words[i] = plain
		}
	}
}
