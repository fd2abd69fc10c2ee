// Package phrase reads a bunsetsu as a person would quote it: its content in dictionary
// form, the particles after that, and whether it is negated. The rules are over IPADIC's tags.
package phrase

import (
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Phrase is what is read of one bunsetsu.
type Phrase struct {
	Term, Particle string
	Negated        bool
}

// Read returns a Phrase for each bunsetsu.
func Read(a *analysis.Analysis) []Phrase {
	words := make([]Word, len(a.Words))
	for i := range words {
		w := &a.Words[i]
		words[i] = Word{a.Text[w.Start:w.End], w.Features}
	}
	phrases, chunks := make([]Phrase, len(a.Chunks)), make([]chunk, len(a.Chunks))
	for i, c := range a.Chunks {
		own := words[c.FirstWord:c.EndWord]
		first, end := TermOf(own)
		chunks[i] = chunk{words: own[first:], term: end - first, headsNext: int(c.Head) == i+1, isRoot: c.Head < 0}
		afterNo := i > 0 && chunks[i-1].headsNext && phrases[i-1].Particle == "の"
		skipped, ending := chunks[i].quotation(afterNo)
		places := a.Words[c.FirstWord:c.EndWord]
		start, last := places[first+skipped].Start, &places[end-1]
		if phrases[i].Term = a.Text[start:last.End]; ending != own[end-1].Surface {
			phrases[i].Term = a.Text[start:last.Start] + ending
		}
		phrases[i].Particle = particles(own[end:])
	}
	markNegated(phrases, chunks)
	return phrases
}

// particles returns those that end a bunsetsu, so not the て of 読んでいる.
func particles(tail []Word) (joined string) {
	const most = 16 // more are a key held down
	for i := len(tail) - 1; i >= max(0, len(tail)-most); i-- {
		switch w := tail[i]; {
		case w.is("助詞"):
			joined = w.Surface + joined
		case !w.is("記号"):
			return joined
		}
	}
	return joined
}

// Word is a morpheme with its features in IPADIC's layout.
type Word struct{ Surface, Features string }

func (w Word) is(tag string) bool { return strings.HasPrefix(w.Features, tag) }

func (w Word) inflects() bool { return w.is("動詞") || w.is("形容詞") || w.is("助動詞") }

func (w Word) hasForm(start string) bool { return strings.HasPrefix(lexicon.Form(w.Features), start) }

func (w Word) lemma() string {
	if lemma := lexicon.Lemma(w.Features); lemma != "" && lemma != "*" {
		return lemma
	}
	return w.Surface
}
