package dictionary

// This file takes examples of readings from whole sentences with their pronunciation. It finds the way
// to share a sentence's sounds among its words that leaves the fewest unexplained by the lists.

import (
	"cmp"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/train/spoken"
)

// pronouncedWeight is more than a treebank's sentence has, whose readings were not all checked.
const pronouncedWeight = 2 * sentenceWeight

// pronouncedStep ends some words at some sound.
type pronouncedStep struct {
	cost, from int
	reading    string // of the last word, or "" if the lists have none that fits
}

func (r *readingLearner) addPronounced(said spoken.Sentence) {
	const unexplained, mostSounds = 100, 24 // the cost of such a word, and its length
	pieces, sounds := r.parser.pieces(said.Text), spoken.AppendSounds(nil, said.Kana)
	steps := make([][]pronouncedStep, len(pieces)+1)
	for i := range steps {
		steps[i] = slices.Repeat([]pronouncedStep{{cost: math.MaxInt / 2}}, len(sounds)+1)
	}
	steps[0][0].cost = 0
	for i, w := range pieces {
		candidates := r.candidatesOf(w)
		for from, before := range steps[i] {
			try := func(to, cost int, reading string) {
				if to <= len(sounds) && before.cost+cost < steps[i+1][to].cost {
					steps[i+1][to] = pronouncedStep{before.cost + cost, from, reading}
				}
			}
			for n := range mostSounds {
				try(from+n, unexplained+n, "")
			}
			for rank, candidate := range candidates {
				// A sound may lengthen the one before it, so that is spelled too.
				start := max(from-1, 0)
				spelt := spoken.AppendSounds(slices.Clone(sounds[start:from]), candidate)
				if to := start + len(spelt); to <= len(sounds) && slices.Equal(spelt, sounds[start:to]) {
					if rank == 0 {
						candidate = cmp.Or(w.reading, candidate) // 言う is said as ユウ, and still read as イウ
					}
					try(to, min(rank, 1), candidate)
				}
			}
		}
	}
	shares := make([]string, len(pieces))
	for i, at := len(pieces), len(sounds); i > 0; i-- {
		shares[i-1], at = steps[i][at].reading, steps[i][at].from
	}
	s := r.draft.sentence(said.Text, pieces)
	for i, share := range shares {
		// Beside a word that is unexplained, nearly any reading would fit.
		if !slices.Contains(shares[max(i-1, 0):min(i+2, len(shares))], "") {
			r.add(s, i, []string{share}, pronouncedWeight)
		}
	}
}

// candidatesOf returns what a word may sound like, its own pronunciation first.
func (r *readingLearner) candidatesOf(w piece) []string {
	candidates := []string{cmp.Or(lexicon.At(r.draft.Features(w.entry), lexicon.PronunciationField), w.surface)}
	if !hasKanji(w.surface) {
		return append(candidates, chars.ToKatakana(w.surface))
	}
	for _, listed := range append([]string{w.reading}, r.evidence.readings[w.surface]...) {
		if listed != "" {
			candidates = append(candidates, joinedSounds(listed, true, true)...)
		}
	}
	return candidates
}
