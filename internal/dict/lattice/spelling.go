package lattice

// This file shows a model the characters of a word and those around it, on a text or on a graph.

import "slices"

// Spelling is a word among other characters: it is Runes[Start:End].
type Spelling struct {
	Runes      []rune
	Start, End int32
}

// Word returns its own characters.
func (s Spelling) Word() []rune { return s.Runes[s.Start:s.End] }

// At returns the character at an index, or 0 beyond the ends.
func (s Spelling) At(i int32) rune {
	if uint(i) >= uint(len(s.Runes)) {
		return 0
	}
	return s.Runes[i]
}

// Spelling returns that of a word of a text. On a graph the text is not used, and the word has
// a few characters of the cheapest words on each side.
func (l *Lattice) Spelling(text []rune, word int32) Spelling {
	if l.around != nil {
		return l.around.spellings[word]
	}
	return Spelling{text, l.Words[word].Start, l.Words[word].End}
}

// contextRunes is the most that a model reads on one side of a word.
const contextRunes = 3

type surroundings struct {
	spellings []Spelling
	runes     []rune
}

// surround spells the words that were handed up, and writes the cheapest into the text.
func (b *GraphBuilder) surround() {
	words, s := b.out.Words, &b.around
	s.spellings, s.runes = s.spellings[:0], s.runes[:0]
	own := func(word int32) []rune {
		if words[word].Entry == NoEntry {
			return nil
		}
		return b.runesOf(b.spelledAs(word))
	}
	isApart := func(left, right int32) bool {
		return words[right].Entry != NoEntry && words[left].End < words[right].Start
	}
	for i := range int32(len(words)) {
		first := len(s.runes)
		for w := i; words[w].Prev != NoWord && len(s.runes)-first < contextRunes; w = words[w].Prev {
			if isApart(words[w].Prev, w) {
				s.runes = append(s.runes, ' ')
			}
			before := own(words[w].Prev)
			for k := len(before) - 1; k >= max(len(before)-contextRunes, 0); k-- {
				s.runes = append(s.runes, before[k])
			}
		}
		slices.Reverse(s.runes[first:])
		start := len(s.runes)
		s.runes = append(s.runes, own(i)...)
		end := len(s.runes)
		for w := i; words[w].Next != NoWord && len(s.runes)-end < contextRunes; w = words[w].Next {
			if isApart(w, words[w].Next) {
				s.runes = append(s.runes, ' ')
			}
			after := own(words[w].Next)
			s.runes = append(s.runes, after[:min(contextRunes, len(after))]...)
		}
		spelling := Spelling{slices.Clip(s.runes[first:]), int32(start - first), int32(end - first)}
		s.spellings = append(s.spellings, spelling)
	}
	for w := words[0].Next; words[w].Entry != NoEntry; w = words[w].Next {
		copy(b.text.Runes[words[w].Start:], own(w))
	}
}
