// Package phrase reads a bunsetsu as a person would quote it: its content in dictionary
// form, the particles after that, and whether it is negated. The rules are over IPADIC's tags.
package phrase

import (
	"slices"

	"github.com/jparse/jparse/internal/analysis"
)

// Phrase is what is read of one bunsetsu.
type Phrase struct {
	Term, Particle string
	Negated        bool
}

// Reader keeps its memory from one sentence to the next. Its zero value is ready for use.
type Reader struct {
	words   []Word
	chunks  []chunk
	phrases []Phrase

	joints, negations answers
}

// Read returns a Phrase for each bunsetsu. The next call overwrites them.
func (r *Reader) Read(a *analysis.Analysis) []Phrase {
	r.words = r.words[:0]
	for i := range a.Words {
		w := &a.Words[i]
		r.words = append(r.words, NewWord(a.Text[w.Start:w.End], w.Features))
	}
	n := len(a.Chunks)
	r.chunks, r.phrases = slices.Grow(r.chunks[:0], n)[:n], slices.Grow(r.phrases[:0], n)[:n]
	words, chunks, phrases := r.words, r.chunks, r.phrases
	clear(phrases)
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
	r.markNegated(phrases, chunks)
	return phrases
}

// particles returns those that end a bunsetsu, so not the て of 読んでいる.
func particles(tail []Word) (joined string) {
	const most = 16 // more are a key held down
	for i := len(tail) - 1; i >= max(0, len(tail)-most); i-- {
		switch w := &tail[i]; {
		case w.class == particle:
			joined = w.Surface + joined
		case w.class != sign:
			return joined
		}
	}
	return joined
}
