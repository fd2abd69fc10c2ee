package dictionary

// This file learns how Latin letters are read, from the lists' words. Expectation maximisation shares
// each word's kana out among its letters, and a decision tree is grown on those shares.

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/reading"
)

func (b *builder) learnLatin() reading.Latin {
	l := reading.Latin{Words: map[string]string{}, Units: map[string]string{}}
	capitals, costs := map[string]string{}, map[string]int{}
	for _, r := range b.sudachi {
		word, sound := chars.LemmaForm(r.Surface), r.Reading
		if !chars.All(sound, chars.IsKatakana) {
			sound = r.Normal // some rows have their own letters for a reading
		}
		if !chars.All(word, isASCIILetter) || !chars.All(sound, chars.IsKatakana) {
			continue
		}
		readings, key, kind := l.Words, strings.ToLower(word), "word "
		switch {
		case strings.Contains(r.POS, "助数詞"):
			readings, key, kind = l.Units, word, "unit "
		case len(word) == 1:
			continue
		case word == strings.ToUpper(word):
			readings, key, kind = capitals, word, "capitals "
		}
		if least, known := costs[kind+key]; !known || r.Cost < least {
			readings[key], costs[kind+key] = sound, r.Cost
		}
	}
	others := b.otherLatinWords()
	maps.Copy(others, l.Words)
	aligned := alignLatin(others)
	l.Sounds = growSoundTree(aligned)
	for _, w := range aligned {
		l.Words[w.letters] = others[w.letters]
	}
	// A word that is listed only in capitals or as a unit is read so in any case.
	for _, listed := range []map[string]string{capitals, l.Units} {
		for _, word := range slices.Sorted(maps.Keys(listed)) {
			lower := strings.ToLower(word)
			if l.Words[lower] == "" && len(word) > 1 && (word == lower || capitals[word] != "") {
				l.Words[lower] = listed[word]
			}
		}
	}
	for word, sound := range capitals {
		if l.Words[strings.ToLower(word)] != sound {
			l.Words[word] = sound
		}
	}
	return l
}

func isASCIILetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }

// otherLatinWords returns those of Mozc, and the origins of UniDic's loanwords. Many are not read as
// they are spelled, as when a loanword is short for its origin.
func (b *builder) otherLatinWords() map[string]string {
	const shortest, dearest = 3, 7000
	words, costs := map[string]string{}, map[string]int{}
	add := func(word, sound string, cost int) {
		word = strings.ToLower(chars.LemmaForm(word))
		least, known := costs[word]
		isSpelt := chars.All(word, isASCIILetter) && chars.All(sound, chars.IsKatakana)
		if len(word) >= shortest && isSpelt && (!known || cost < least) {
			words[word], costs[word] = sound, cost
		}
	}
	for _, r := range b.mozc {
		if r.Cost < dearest && r.Left == r.Right {
			add(r.Surface, r.Reading, r.Cost)
		}
	}
	for _, r := range b.unidic {
		if sound, origin, isLoanword := strings.Cut(r.Lexeme, "-"); isLoanword && sound == r.Surface {
			add(origin, sound, -int(b.evidence.spoken[spelling{sound, common}]))
		}
	}
	return words
}

// letterSound is a letter and its share of a reading.
type letterSound struct {
	letter byte
	sound  string
}

// mostKanaForLetter lets x be ックス.
const mostKanaForLetter = 3

// speltWord has a share for each of its letters.
type speltWord struct {
	letters string
	shares  []string
}

// alignLatin leaves out the words that are not read as they are spelled, such as acronyms.
func alignLatin(words map[string]string) (aligned []speltWord) {
	const rounds, leastPerLetter = 8, 0.02
	sorted := slices.Sorted(maps.Keys(words))
	var chances map[letterSound]float64 // nil while all are alike
	for range rounds {
		counts, totals := map[letterSound]float64{}, map[byte]float64{}
		for _, word := range sorted {
			newAligner(word, words[word], chances).count(func(s letterSound, share float64) {
				counts[s] += share
				totals[s.letter] += share
			})
		}
		for s := range counts {
			counts[s] /= totals[s.letter]
		}
		chances = counts
	}
	for _, word := range sorted {
		shares, chance := newAligner(word, words[word], chances).best()
		if chance > math.Pow(leastPerLetter, float64(len(word))) {
			aligned = append(aligned, speltWord{word, shares})
		}
	}
	return aligned
}

// aligner has the ways to share one reading out. A state is the letters and the kana that are used up.
type aligner struct {
	steps  []alignStep // in order of their letters
	states int
}

type alignStep struct {
	letterSound
	from, to int
	chance   float64
}

func newAligner(word, sound string, chances map[letterSound]float64) (a aligner) {
	const size = len("ア")
	width := len(sound)/size + 1
	for i := range len(word) {
		for start := range width {
			for end := start; end < min(start+mostKanaForLetter+1, width); end++ {
				share := letterSound{word[i], sound[start*size : end*size]}
				s := alignStep{share, i*width + start, (i+1)*width + end, 1}
				if chances != nil {
					s.chance = chances[s.letterSound]
				}
				// The first letter is never silent, and a small kana belongs to the one before it.
				if end > 0 && strings.IndexAny(sound[end*size:], "ァィゥェォャュョ") != 0 {
					a.steps = append(a.steps, s)
				}
			}
		}
	}
	a.states = (len(word) + 1) * width
	return a
}

// count reports the probability of each step, by the forward-backward algorithm.
func (a aligner) count(add func(letterSound, float64)) {
	forward, backward := make([]float64, a.states), make([]float64, a.states)
	forward[0], backward[a.states-1] = 1, 1
	for _, s := range a.steps {
		forward[s.to] += forward[s.from] * s.chance
	}
	for _, s := range slices.Backward(a.steps) {
		backward[s.from] += backward[s.to] * s.chance
		if paths := forward[s.from] * s.chance * backward[s.to]; paths > 0 {
			add(s.letterSound, paths/forward[a.states-1])
		}
	}
}

func (a aligner) best() (shares []string, chance float64) {
	chances, last := make([]float64, a.states), make([]alignStep, a.states)
	chances[0] = 1
	for _, s := range a.steps {
		if chance := chances[s.from] * s.chance; chance > chances[s.to] {
			chances[s.to], last[s.to] = chance, s
		}
	}
	for at := a.states - 1; at > 0; at = last[at].from {
		shares = append(shares, last[at].sound)
	}
	slices.Reverse(shares)
	return shares, chances[a.states-1]
}

// growSoundTree keeps a node if it, or one below it, would say something else than its parent.
func growSoundTree(words []speltWord) map[string]string {
	counts := map[string]map[string]int{}
	for _, w := range words {
		for at, share := range w.shares {
			letters := reading.Surroundings(w.letters, at)
			for depth := range letters {
				node := string(letters[:depth+1])
				if counts[node] == nil {
					counts[node] = map[string]int{}
				}
				counts[node][share]++
			}
		}
	}
	const lead = 2 // that a sound needs over its parent's, so that one odd word changes nothing
	sounds, tree := map[string]string{}, map[string]string{}
	for _, node := range slices.Sorted(maps.Keys(counts)) { // parents come first
		votes, inherited := counts[node], sounds[node[:len(node)-1]]
		byVotes := func(x, y string) int { return cmp.Compare(votes[x], votes[y]) }
		best := slices.MaxFunc(slices.Sorted(maps.Keys(votes)), byVotes)
		if sounds[node] = inherited; len(node) == 1 || votes[best] >= votes[inherited]+lead {
			sounds[node] = best
			for depth := range len(node) {
				tree[node[:depth+1]] = sounds[node[:depth+1]]
			}
		}
	}
	return tree
}
