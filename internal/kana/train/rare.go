package train

// This file finds the words that a search for the best conversion can skip. Short
// readings have hundreds of homophones, which take most of its time.

import (
	"strings"

	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	// A word is rare if it is not in the treebanks, its reading of at most
	// longestCommon kana stands in at least commonReading places in their
	// sentences, and it came near the best path in under one in rareOdds of them.
	longestCommon = 4
	commonReading = 30
	rareOdds      = 400
)

func (t *trainer) markRare(m *weights.Model, ids []int32, s *statistics, lattices []*wordLattice) {
	places := map[string]int{}
	nearBest := make([]int, len(t.words))
	for _, l := range lattices {
		kana := l.sentence.kana
		for start := range kana {
			for end := start + 1; end <= min(start+longestCommon, len(kana)); end++ {
				places[string(kana[start:end])]++
			}
		}
		for _, node := range l.nodes[1 : len(l.nodes)-1] {
			nearBest[node.word]++
		}
	}
	for entry := range m.Words {
		w, id := &m.Words[entry], ids[entry]
		n := places[w.Reading]
		onlyListed := t.words[id].origin == fromIPADIC && t.traits[id].Role == weights.Content && s.words[id] == 0
		w.Rare = onlyListed && n >= commonReading && nearBest[id]*rareOdds < n
	}
}

// compareWords puts the rare words of a reading after the others, to be skipped in one run.
func compareWords(a, b weights.Word) int {
	switch {
	case a.Reading != b.Reading || a.Rare == b.Rare:
		return strings.Compare(a.Reading, b.Reading)
	case a.Rare:
		return 1
	}
	return -1
}
