// Package variant recombines labelled text into kinds of sentence that people write often, and
// that the text seldom has. Each variant takes its tree from the sentences that it is made of, so
// it needs no teacher. No rule here runs in a parse.
package variant

import (
	"math/rand/v2"
	"slices"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Of returns variants of some sentences, as labelled text.
func Of(sentences []*corpus.Sentence, lex *lexicon.Lexicon) []*corpus.Sentence {
	tags, random := pos.NewTable(lex), rand.New(rand.NewPCG(1, 0))
	var quotations quotations
	var clauses clauses
	for _, s := range sentences {
		if len(s.Chunks) > 1 {
			p := parseOf(s, tags)
			clauses.add(p)
			quotations.add(p)
		}
	}
	ready := corpus.NewTreebanks(lex)
	ready.Add(&treebank.Treebank{Sentences: append(clauses.variants(random), quotations.variants(random)...)})
	for _, s := range ready.Sentences {
		s.Gold = nil
	}
	return ready.Sentences
}

// parse is a sentence's likeliest analysis.
type parse []bunsetsu

type bunsetsu struct {
	words  []word
	head   int
	isSure bool // of its head
}

type word struct {
	*pos.Tag
	text string // with any space before it
}

func parseOf(s *corpus.Sentence, tags *pos.Table) (p parse) {
	const sure = 0.7
	from := int32(0)
	for i, c := range s.Tree() {
		b := bunsetsu{head: int(c.Head), isSure: c.Head < 0 || s.Arcs[i*len(s.Chunks)+int(c.Head)] > sure}
		for _, w := range s.Path.Words[c.First:c.End] {
			to := s.Text.Offsets[w.End]
			b.words, from = append(b.words, word{tags.At(w.Tag), s.Source[from:to]}), to
		}
		p = append(p, b)
	}
	return p
}

func (p parse) sentence() (s treebank.Sentence) {
	for _, b := range p {
		s.Text += b.text()
		s.Chunks = append(s.Chunks, treebank.Chunk{Words: []treebank.Word{{Surface: b.text()}}, Head: b.head})
	}
	return s
}

func (b bunsetsu) text() (text string) {
	for _, w := range b.words {
		text += w.text
	}
	return text
}

// fromEnd returns a word by its place from the end, which is 0. It leaves out a comma.
func (b bunsetsu) fromEnd(place int) word {
	if b.hasComma() {
		place++
	}
	if place >= len(b.words) {
		return word{Tag: pos.None}
	}
	return b.words[len(b.words)-1-place]
}

func (b bunsetsu) hasComma() bool { return len(b.words) > 1 && b.words[len(b.words)-1].Is(pos.Comma) }

// isNounWith reports whether it ends with a noun and one of some particles.
func (b bunsetsu) isNounWith(particles ...string) bool {
	return b.fromEnd(0).Is(pos.Particle) && slices.Contains(particles, b.fromEnd(0).text) && b.fromEnd(1).Is(pos.Noun)
}

// markedWith returns a noun with another particle, and no comma.
func (b bunsetsu) markedWith(particle string) bunsetsu {
	noun := b.words[:len(b.words)-1]
	if b.hasComma() {
		noun = noun[:len(noun)-1]
	}
	b.words = append(slices.Clip(noun), word{text: particle})
	return b
}

// find returns the first dependent of a bunsetsu that is a noun with one of some particles, or -1.
func (p parse) find(head int, particles ...string) int {
	return slices.IndexFunc(p, func(b bunsetsu) bool { return b.head == head && b.isNounWith(particles...) })
}

// to returns a bunsetsu with another head.
func (b bunsetsu) to(head int) bunsetsu { return bunsetsu{words: b.words, head: head} }

// then returns some bunsetsu with others after them.
func (p parse) then(rest parse) parse {
	joined := slices.Clip(p)
	for _, b := range rest {
		if b.head != treebank.Root {
			b.head += len(p)
		}
		joined = append(joined, b)
	}
	return joined
}
