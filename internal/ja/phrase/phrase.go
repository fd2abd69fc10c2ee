// Package phrase reads a bunsetsu as a person would quote it: its content in dictionary
// form, the particles after that, and whether it is negated. The rules are over IPADIC's tags.
package phrase

import (
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Reader is an analysis.Interpreter. It keeps its memory from one sentence to the next.
type Reader struct {
	lexicon *lexicon.Lexicon
	tags    *pos.Table

	words  []Word
	chunks []chunk

	joints, negations answers
}

// chunk is a bunsetsu from its term on.
type chunk struct {
	words         []Word
	firstWord     int32  // the place of those in the sentence
	term, skipped int    // how many words that has, and how many of the first it leaves out
	ending        string // what stands for its last
	lender        int    // the bunsetsu whose term it shows
	last          int    // the one in which its set phrase ends

	headsNext, isRoot bool
	mayDeny           bool // it has a word that could count as a negative
}

// Parts returns the words of a bunsetsu that was just read, as its term and what follows that.
// Where a set phrase goes on in later bunsetsu, last is the one in which it ends.
func (r *Reader) Parts(i int) (term, tail []Word, last int) {
	c := &r.chunks[i]
	return c.words[c.skipped:c.term], c.words[c.term:], c.last
}

// NewReader returns one for words from a lexicon with IPADIC's tags, and for one goroutine.
func NewReader(lex *lexicon.Lexicon) *Reader { return &Reader{lexicon: lex, tags: pos.NewTable(lex)} }

func (r *Reader) word(surface string, from *analysis.Word) Word {
	w := Word{Tag: r.tags.Shown(from.Shown, from.Given), Surface: surface, Lemma: surface}
	if w.Is(Inflecting) {
		if lemma := from.LemmaIn(r.lexicon); lemma != "" && lemma != "*" {
			w.Lemma = lemma
		}
	}
	return w
}

// Interpret sets the Phrases.
func (r *Reader) Interpret(a *analysis.Analysis, _ detail.Set) {
	r.words = r.words[:0]
	for i := range a.Words {
		w := &a.Words[i]
		r.words = append(r.words, r.word(a.Text[w.Start:w.End], w))
	}
	readClippings(r.words)
	n := len(a.Chunks)
	r.chunks, a.Phrases = slices.Grow(r.chunks[:0], n)[:n], slices.Grow(a.Phrases[:0], n)[:n]
	words, chunks, phrases := r.words, r.chunks, a.Phrases
	clear(phrases)
	for i, c := range a.Chunks {
		own := words[c.FirstWord:c.EndWord]
		first, end := TermOf(own)
		chunks[i] = chunk{
			words: own[first:], term: end - first, headsNext: int(c.Head) == i+1, isRoot: c.Head < 0,
			lender: i, last: i,
		}
		afterNo := i > 0 && chunks[i-1].headsNext && phrases[i-1].Particle == "の"
		skipped, ending := chunks[i].quotation(afterNo)
		chunks[i].firstWord, chunks[i].skipped, chunks[i].ending = c.FirstWord+int32(first), skipped, ending
		places := a.Words[c.FirstWord:c.EndWord]
		start, last := places[first+skipped].Start, &places[end-1]
		if phrases[i].Term = a.Text[start:last.End]; ending != own[end-1].Surface {
			phrases[i].Term = a.Text[start:last.Start] + ending
		}
		phrases[i].Particle = particles(own[end:])
	}
	r.lendTerms(a)
	r.markNegated(phrases, chunks)
}

// particles returns those that end a bunsetsu, so not the て of 読んでいる.
func particles(tail []Word) (joined string) {
	const most = 16 // more are a key held down
	for i := len(tail) - 1; i >= max(0, len(tail)-most); i-- {
		switch w := &tail[i]; {
		case w.Is(pos.Particle), w.Surface == "で" && (joined == "は" || joined == "も"): // either tag of で
			joined = w.Surface + joined
		case !w.Is(pos.Sign):
			return joined
		}
	}
	return joined
}
