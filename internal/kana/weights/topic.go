package weights

// This file measures how well a word suits the subject of its sentence, which the other
// words on the cheapest path tell: 投手 makes 捕手 likelier than 保守.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/lattice"
)

// topicReach is how far a word looks each way, in kana.
const topicReach = 60

// Subject is the content words on the cheapest path of one lattice at a time.
type Subject struct {
	vectors *Vectors
	cues    []cue
	stops   []int32 // where one sentence of the text ends and another starts
}

type cue struct {
	start, end int32
	stem       uint32
	vector     *Vector // or nil
}

// Read takes the cues from the words of a closed lattice.
func (s *Subject) Read(vectors *Vectors, words []lattice.Word, traits []Traits) {
	s.vectors, s.cues = vectors, s.cues[:0]
	for i := words[len(words)-1].Prev; i > 0; i = words[i].Prev {
		if w := &traits[i]; w.Role == Content {
			s.cues = append(s.cues, cue{words[i].Start, words[i].End, w.Stem, vectors.find(AsTopic, w.Stem)})
		}
	}
	slices.Reverse(s.cues)
}

// keepSentencesApart keeps cues within their sentence: in ぴあのをひく。せんをひく。 the first
// says nothing of the second. Conversion calls it after Read; training does not.
func (s *Subject) keepSentencesApart(runes []rune) {
	s.stops = s.stops[:0]
	for i, r := range runes {
		if r == '。' || r == '！' || r == '？' {
			s.stops = append(s.stops, int32(i))
		}
	}
}

// reach returns the kana whose words are cues to the one from start to end.
func (s *Subject) reach(start, end int32) (from, to int32) {
	from, to = start-topicReach, end+topicReach
	next, _ := slices.BinarySearch(s.stops, start)
	if next > 0 {
		from = max(from, s.stops[next-1])
	}
	if next < len(s.stops) {
		to = min(to, s.stops[next])
	}
	return from, to
}

// Terms returns the features of a word that stands for the kana from start to end.
func (s *Subject) Terms(w *Traits, start, end int32) (terms [PairTerm]int32) {
	if w.Role != Content {
		return terms
	}
	from, to := s.reach(start, end)
	first, _ := slices.BinarySearchFunc(s.cues, from, func(c cue, at int32) int { return int(c.start - at) })
	near := s.cues[first:]
	for i, c := range near {
		if c.start > to {
			near = near[:i]
			break
		}
		if c.stem == w.Stem && w.Kanji[0] != 0 && c.isApart(start, end) {
			terms[recurrence] = Nat
		}
	}
	if v := s.vectors.find(AsTopic, w.Stem); v != nil {
		terms[topicSum], terms[topicMost] = affinity(v, near, start, end)
		return terms
	}
	for _, kanji := range w.Kanji {
		if kanji == 0 {
			break
		}
		if v := s.vectors.find(KanjiAsTopic, uint32(kanji)); v != nil {
			sum, most := affinity(v, near, start, end)
			terms[kanjiTopicSum] += sum
			terms[kanjiTopicMost] += most
		}
	}
	return terms
}

func (c *cue) isApart(start, end int32) bool { return c.end <= start || end <= c.start }

// affinity divides its sum by the root of the number of cues, since they repeat each other.
func affinity(v *Vector, cues []cue, start, end int32) (sum, most int32) {
	count := 1.0
	for i := range cues {
		if c := &cues[i]; c.vector != nil && c.isApart(start, end) {
			product := dot(v, c.vector)
			sum, most, count = sum+product, max(most, product), count+1
		}
	}
	return int32(float64(sum) / math.Sqrt(count)), most
}
