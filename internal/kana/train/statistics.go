package train

// This file counts what the lowest layer's features are made of. Each training
// sentence gets features from the counts of the other folds, so that the weights
// learn how far to trust counts on new text.

import (
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/kana/weights"
)

// family numbers a word's spelling, lemma, text and reading, which other words may share.
type family struct{ spelling, lemma, text, reading int32 }

// The kinds of thing that are numbered in one index: a family's four, and a coarse class.
const (
	spellingKind = iota
	lemmaKind
	textKind
	readingKind
	coarseKind
)

// background is what is known of the words without the treebanks' counts.
type background struct {
	*vocabulary
	*units
	family       []family
	familyCount  int
	classSize    []float32
	listedAs     []float32 // by family: how many of IPADIC's words have it
	insideWord   []float32 // by family of text: how many of IPADIC's longer words hold it
	unitTypes    []float32 // how many of IPADIC's lemmas have each unit
	charTypes    map[rune]float32
	unitTotal    float32
	partOfSpeech []int32 // by class: the number of the first three fields of its tag
	coarse       []int32 // by class: the number of its tag, without conjugation type
}

func newBackground(v *vocabulary) *background {
	b := &background{vocabulary: v, units: splitReadings(v.words), charTypes: map[rune]float32{}}
	var families index
	number := func(kind uint64, a, b string) int32 { return families.add(hashStrings(kind, a, b)) }
	b.classSize, b.unitTypes = make([]float32, len(v.classes)), make([]float32, len(b.list))
	for _, w := range v.words {
		stem, _ := weights.Stem(w.reading, w.text)
		k := family{
			spelling: number(spellingKind, w.reading, w.text), lemma: number(lemmaKind, stem, w.lemma),
			text: number(textKind, w.text, ""), reading: number(readingKind, w.reading, ""),
		}
		if weights.All(w.text, weights.IsKana) {
			k.lemma = number(lemmaKind, "", w.lemma)
		}
		b.family = append(b.family, k)
		b.classSize[w.left]++
	}
	b.familyCount = len(families.hashes)
	b.listedAs, b.insideWord = make([]float32, b.familyCount), make([]float32, b.familyCount)
	for id, w := range v.words {
		if w.origin != fromIPADIC {
			continue
		}
		k := b.family[id]
		b.listedAs[k.text]++
		if b.listedAs[k.spelling]++; b.listedAs[k.spelling] > 1 || w.text != w.lemma {
			continue
		}
		for _, u := range b.ofWord[id] {
			b.unitTypes[u]++
			b.charTypes[b.list[u].char]++
			b.unitTotal++
		}
		b.eachInside([]rune(w.text), func(text int32) {
			if text != k.text {
				b.insideWord[text]++
			}
		})
	}
	var parts index
	for _, c := range v.classes {
		fields := lexicon.Fields(c.tag)
		b.partOfSpeech = append(b.partOfSpeech,
			min(parts.add(hashStrings(0, strings.Join(fields[:3], ","), "")), partsOfSpeech-1))
		b.coarse = append(b.coarse, number(coarseKind, strings.Join(fields[:4], ","), fields[5])-int32(b.familyCount))
	}
	return b
}

// eachInside visits the texts of IPADIC's words wherever they occur in a text.
func (b *background) eachInside(text []rune, visit func(family int32)) {
	var buffer [16]lexicon.Match
	for at := range text {
		matches, _ := b.ipadic.Lookup(buffer[:0], text, at, false)
		for _, match := range matches {
			if id := b.ofEntry[match.First]; id != none {
				visit(b.family[id].text)
			}
		}
	}
}

// statistics is the counts in some sentences.
type statistics struct {
	*background
	words, followers []float32 // by word: its count, and that of the different words after it
	// families and insideText count a run of nearby sentences once, since a page repeats its subject.
	families, insideText  []float32
	classes, classTypes   []float32
	pairs, coarsePairs    []float32 // at right*classes + left
	classFollowers        []float32
	coarseTotals          []float32
	unitCounts            []float32
	unitCountTotal        float32
	letters, letterTotals map[[2]rune]float32
	keys                  keyCounts
	topics                *weights.Topics
}

func (t *trainer) count(leftOut int) *statistics {
	b, n := t.background, len(t.classes)
	floats := func(n int) []float32 { return make([]float32, n) }
	s := &statistics{
		background: b, words: floats(len(b.words)), followers: floats(len(b.words)),
		families: floats(b.familyCount), insideText: floats(b.familyCount),
		classes: floats(n), classTypes: floats(n), pairs: floats(n * n), coarsePairs: floats(n * n),
		classFollowers: floats(n), coarseTotals: floats(n),
		unitCounts: floats(len(b.list)), letters: map[[2]rune]float32{}, letterTotals: map[[2]rune]float32{},
	}
	const nearby = 4 // sentences
	lastFamily, lastInside := make([]int, b.familyCount), make([]int, b.familyCount)
	var bigrams index
	for i := range t.sentences {
		sentence := &t.sentences[i]
		if sentence.fold == leftOut {
			continue
		}
		once := func(counts []float32, last []int, family int32) {
			if last[family] <= i {
				counts[family]++
			}
			last[family] = i + nearby
		}
		b.eachInside(sentence.text, func(text int32) { once(s.insideText, lastInside, text) })
		previous, right := int32(none), uint16(0)
		for _, token := range sentence.tokens {
			w, k := &b.words[token.word], b.family[token.word]
			for _, family := range [...]int32{k.spelling, k.lemma, k.text, k.reading} {
				once(s.families, lastFamily, family)
			}
			if s.words[token.word]++; s.words[token.word] == 1 {
				s.classTypes[w.left]++
			}
			bigram := weights.Key{Given: uint32(previous), Event: uint32(token.word)}
			if known := len(bigrams.hashes); previous != none && int(bigrams.add(bigram.Hash())) == known {
				s.followers[previous]++
			}
			s.countPair(right, w.left)
			previous, right = token.word, w.right
		}
		s.countPair(right, 0)
		t.countKeys(&s.keys, sentence)
	}
	for id := range b.words {
		if s.words[id] > 0 {
			for _, u := range b.ofWord[id] {
				weight := 1 + log(s.words[id])
				s.unitCounts[u] += weight
				s.unitCountTotal += weight
			}
		}
	}
	t.countLetters(s)
	s.topics = t.countTopics(leftOut)
	s.keys.finish()
	return s
}

func (s *statistics) countPair(right, left uint16) {
	n := len(s.classes)
	s.classes[left]++
	pair := &s.pairs[int(right)*n+int(left)]
	if *pair++; *pair == 1 {
		s.classFollowers[right]++
	}
	weight := 1 / *pair // so that one common class does not speak for its kind
	s.coarsePairs[int(s.coarse[right])*n+int(left)] += weight
	s.coarseTotals[s.coarse[right]] += weight
}

// countKeys counts the keys of a gold sentence.
func (t *trainer) countKeys(counts *keyCounts, s *sentence) {
	text, left := weights.NewText(s.kana), &weights.Traits{}
	var keys []weights.Key
	for _, token := range s.tokens {
		right := &t.traits[token.word]
		keys = text.LinkKeys(text.WordKeys(keys, right, token.start, token.end), left, right, token.start)
		left = right
	}
	keys = text.LinkKeys(keys, left, &weights.Traits{}, int32(len(s.kana)))
	bunsetsu := t.bunsetsu(s)
	for i, c := range s.chunks {
		if c.head != none {
			keys = weights.PairKeys(keys, &bunsetsu[i], &bunsetsu[c.head])
		}
	}
	counts.count(keys)
}

// countLetters counts the letters of each katakana word once.
func (t *trainer) countLetters(s *statistics) {
	type place struct {
		origin origin
		kana   rune
	}
	letters, counted := map[place]*weights.Traits{}, map[string]bool{}
	for id, w := range t.words {
		if firstLetter <= w.origin && w.origin <= lastLetter {
			letters[place{w.origin, firstRune(w.reading)}] = &t.traits[id]
		}
	}
	for id, w := range t.words {
		if !s.lists(int32(id)) || w.origin > fromTreebank ||
			!weights.All(w.text, weights.IsKatakana) || counted[w.reading] {
			continue
		}
		counted[w.reading] = true
		kana := []rune(w.reading)
		text, left := weights.NewText(kana), letters[place{firstLetter, kana[0]}]
		for i, r := range kana {
			previous := rune(0)
			if i > 0 {
				previous = kana[i-1]
				right := letters[place{middleLetter, r}]
				if i == len(kana)-1 {
					right = letters[place{lastLetter, r}]
				}
				s.keys.count(text.LinkKeys(nil, left, right, int32(i)))
				left = right
			}
			s.countLetter(previous, r)
		}
		s.countLetter(kana[len(kana)-1], 0)
	}
}

func (s *statistics) countLetter(previous, next rune) {
	s.letters[[2]rune{previous, next}]++
	s.letterTotals[[2]rune{previous}]++
}

// letter returns the log-probability of one letter after another. 0 is either end of the word.
func (s *statistics) letter(previous, next rune) float32 {
	const alphabet, prior = 88, 0.2
	return log((s.letters[[2]rune{previous, next}] + prior) / (s.letterTotals[[2]rune{previous}] + prior*alphabet))
}

// lists reports whether a word is in the dictionary that these counts give.
func (s *statistics) lists(id int32) bool {
	return s.vocabulary.words[id].origin != fromTreebank || s.words[id] > 0
}

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}
