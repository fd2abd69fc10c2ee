package kana

// This file finds the words that write a reading as a given text. It is a Viterbi search in
// which a path also remembers how much of the text it has written.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// longestSpelled bounds the search, in bytes. It is far longer than any bunsetsu.
const longestSpelled = 256

// step is the last word of a path.
type step struct {
	placed
	written, cost, previous int
	right                   uint16
}

// spell returns the cheapest listed words that write a reading as a text, or as
// any text if that is empty, and their cost as a sentence.
func (d dictionary) spell(reading, text string) (words []placed, cost int) {
	if len(reading) > longestSpelled {
		return nil, 0
	}
	steps, ending := []step{{}}, make([][]int, len(reading)+1)
	ending[0] = []int{0}
	// after returns the cheapest step that a word can follow, or -1.
	after := func(at int, m lexicon.Morph, written []byte) (best, least int) {
		best = -1
		for _, i := range ending[at] {
			rest, isLast := text[steps[i].written:], at == len(reading)
			if len(rest) < len(written) || rest[:len(written)] != string(written) || isLast && rest != "" {
				continue
			}
			if cost := steps[i].cost + int(d.lexicon.Connection(steps[i].right, m.Left)) + int(m.Cost); best < 0 ||
				cost < least {
				best, least = i, cost
			}
		}
		return best, least
	}
	var offsets []int
	for at := range reading + "." {
		offsets = append(offsets, at)
	}
	var matches []lexicon.Match
	var written []byte
	for runes, i := []rune(reading), 0; i < len(runes); i++ {
		if len(ending[offsets[i]]) == 0 {
			continue
		}
		matches, _ = d.lexicon.Lookup(matches[:0], runes, i, false)
		for _, match := range matches {
			at, end := offsets[i], offsets[match.End]
			for entry := match.First; entry < match.First+match.Count; entry++ {
				m := d.lexicon.Morph(entry)
				if text != "" {
					written = d.AppendText(written[:0], entry, reading[at:end])
				}
				if previous, cost := after(at, m, written); previous >= 0 {
					ending[end] = append(ending[end], len(steps))
					steps = append(steps, step{
						placed{entry, at, end}, steps[previous].written + len(written), cost, previous, m.Right,
					})
				}
			}
		}
	}
	last, cost := after(len(reading), lexicon.Morph{}, nil)
	for ; last > 0; last = steps[last].previous {
		words = append(words, steps[last].placed)
	}
	slices.Reverse(words)
	return words, cost
}

// cheapest returns the cost of the best way to write a reading alone. Version 1 prices users' words by it.
func (d dictionary) cheapest(reading string) int {
	_, cost := d.spell(reading, "")
	return cost
}
