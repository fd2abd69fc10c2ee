package train

// This file counts what the lowest layer's features are made of. Each training
// sentence gets features from the counts of the other folds, so that the weights
// learn how far to trust counts on new text.

import (
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
)

// How much evidence there is for a word. With its shape, this chooses the
// weights of its real-valued features.
const (
	unseen    = iota
	seenAsKin // in another form or part of speech
	seenOnce
	seenFewTimes
	seenOften
	evidences
)

// The layout of the real-valued features. A word's have weights that all words
// share, weights for its shape and evidence, and weights for its part of speech.
const (
	wordTerms   = 16
	shapeGroups = 1 + evidences*int(shapes) + int(verbatim) + 1
	// IPADIC has fewer parts of speech than this, to three levels.
	partsOfSpeech   = 80
	groups          = shapeGroups + 2*partsOfSpeech
	connectionTerms = 6

	firstConnectionTerm = int32(groups * wordTerms)
	firstTopicTerm      = firstConnectionTerm + connectionTerms
	firstKeyTerm        = firstTopicTerm + weights.TopicTerms
	denseSize           = firstKeyTerm + int32(weights.Templates)*keyTerms
)

// The features that a first guess at the weights needs.
const (
	emissionTerm   = 1
	spellingTerm   = 2
	transitionTerm = firstConnectionTerm
	letterTerm     = firstConnectionTerm + 1
	strayTerm      = firstConnectionTerm + 2
	// termScale divides log-probabilities, to bring them near the size of the others.
	termScale = 4
)

// kin numbers a word's spelling, lemma, text and reading, which other words may share.
type kin struct{ spelling, lemma, text, reading int32 }

// background is what is known of the words without the treebanks' counts.
type background struct {
	*vocabulary
	*units
	kin          []kin
	kinCount     int
	classSize    []float32
	listedAs     []float32 // by kin: how many of IPADIC's words have it
	insideWord   []float32 // by kin of text: how many of IPADIC's longer words hold it
	unitTypes    []float32 // how many of IPADIC's lemmas have each unit
	charTypes    map[rune]float32
	unitTotal    float32
	partOfSpeech []int32 // by class: the number of the first three fields of its tag
	coarse       []int32 // by class: the number of its tag, without conjugation type
}

func newBackground(v *vocabulary) *background {
	b := &background{vocabulary: v, units: splitReadings(v.words), charTypes: map[rune]float32{}}
	var kins index
	number := func(kind uint64, a, b string) int32 { return kins.add(hashStrings(kind, a, b)) }
	b.classSize, b.unitTypes = make([]float32, len(v.classes)), make([]float32, len(b.list))
	for _, w := range v.words {
		stem, _ := weights.Stem(w.reading, w.text)
		k := kin{number(0, w.reading, w.text), number(1, stem, w.lemma), number(2, w.text, ""), number(3, w.reading, "")}
		if weights.All(w.text, weights.IsKana) {
			k.lemma = number(1, "", w.lemma)
		}
		b.kin = append(b.kin, k)
		b.classSize[w.left]++
	}
	b.kinCount = len(kins.hashes)
	b.listedAs, b.insideWord = make([]float32, b.kinCount), make([]float32, b.kinCount)
	for id, w := range v.words {
		if w.origin != fromIPADIC {
			continue
		}
		k := b.kin[id]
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
		b.partOfSpeech = append(b.partOfSpeech, min(parts.add(hashStrings(0, strings.Join(fields[:3], ","), "")), partsOfSpeech-1))
		b.coarse = append(b.coarse, number(4, strings.Join(fields[:4], ","), fields[5])-int32(b.kinCount))
	}
	return b
}

// eachInside visits the texts of IPADIC's words wherever they occur in a text.
func (b *background) eachInside(text []rune, visit func(kin int32)) {
	var buffer [16]lexicon.Match
	for at := range text {
		matches, _ := b.ipadic.Lookup(buffer[:0], text, at, false)
		for _, match := range matches {
			if id := b.ofEntry[match.First]; id != none {
				visit(b.kin[id].text)
			}
		}
	}
}

// statistics is the counts in some sentences.
type statistics struct {
	*background
	words, followers []float32 // by word: its count, and that of the different words after it
	// kins and insideText count a run of nearby sentences once, since a page repeats its subject.
	kins, insideText      []float32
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
		background: b, words: floats(len(b.words)), followers: floats(len(b.words)), kins: floats(b.kinCount), insideText: floats(b.kinCount),
		classes: floats(n), classTypes: floats(n), pairs: floats(n * n), coarsePairs: floats(n * n), classFollowers: floats(n), coarseTotals: floats(n),
		unitCounts: floats(len(b.list)), letters: map[[2]rune]float32{}, letterTotals: map[[2]rune]float32{},
	}
	const nearby = 4
	lastKin, lastInside := make([]int, b.kinCount), make([]int, b.kinCount)
	var bigrams index
	for i := range t.sentences {
		sentence := &t.sentences[i]
		if sentence.fold == leftOut {
			continue
		}
		once := func(counts []float32, last []int, kin int32) {
			if last[kin] <= i {
				counts[kin]++
			}
			last[kin] = i + nearby
		}
		b.eachInside(sentence.text, func(text int32) { once(s.insideText, lastInside, text) })
		previous, right := int32(none), uint16(0)
		for _, token := range sentence.tokens {
			w, k := &b.words[token.word], b.kin[token.word]
			for _, kin := range [...]int32{k.spelling, k.lemma, k.text, k.reading} {
				once(s.kins, lastKin, kin)
			}
			if s.words[token.word]++; s.words[token.word] == 1 {
				s.classTypes[w.left]++
			}
			if before := len(bigrams.hashes); previous != none && int(bigrams.add(weights.Key{Given: uint32(previous), Event: uint32(token.word)}.Hash())) == before {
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
		if !s.lists(int32(id)) || w.origin > fromTreebank || !weights.All(w.text, weights.IsKatakana) || counted[w.reading] {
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

// appendWordTerms appends the real-valued features of a word.
func (s *statistics) appendWordTerms(terms []term, id int32) []term {
	group, values := s.wordValues(id)
	kind := shapeGroups + 2*int(s.partOfSpeech[s.vocabulary.words[id].left]) + int(min(s.words[id], 1))
	for i, value := range values {
		if value != 0 {
			terms = append(terms, term{int32(i), value}, term{int32((1+group)*wordTerms + i), value}, term{int32(kind*wordTerms + i), value})
		}
	}
	return terms
}

func (s *statistics) wordValues(id int32) (group int, values [wordTerms]float32) {
	w, k, count := &s.vocabulary.words[id], s.kin[id], s.words[id]
	if w.origin > fromTreebank {
		values[0] = 1
		switch kana := firstRune(w.reading); w.origin {
		case firstLetter:
			values[emissionTerm] = (s.letter(0, kana) - 3) / termScale
		case lastLetter:
			values[emissionTerm] = s.letter(kana, 0) / termScale
		case loneKana:
			values[emissionTerm] = -12 / termScale
		case verbatim:
			if isWritten(w.text) { // it is one of many in its class
				values[emissionTerm] = -10.0 / termScale
			}
		}
		return evidences*int(shapes) + int(w.origin), values
	}

	var spelled, listedSpelled, read, rarest float32
	for _, u := range s.ofWord[id] {
		listed := (s.unitTypes[u] + 0.3) / s.unitTotal
		const prior = 3000
		p := log((s.unitCounts[u] + prior*listed) / (s.unitCountTotal + prior))
		spelled, listedSpelled, rarest = spelled+p, listedSpelled+log(listed), min(rarest, p)
		read += log((s.unitTypes[u] + 0.3) / (s.charTypes[s.list[u].char] + 1))
	}
	length := float32(len(s.ofWord[id]))
	const typicalUnit, typicalCost = -7, 6000
	novel := discount * (s.classTypes[w.left] + 1) / s.classSize[w.left]
	values = [wordTerms]float32{
		0:            1,
		emissionTerm: log((max(count-discount, 0)+novel)/(s.classes[w.left]+discount)) / termScale,
		spellingTerm: (spelled - typicalUnit*length) / termScale,
		(listedSpelled - typicalUnit*length) / termScale,
		(rarest - typicalUnit) / termScale,
		read / termScale,
		log(1+s.kins[k.spelling]) / 2,
		log(1+s.kins[k.lemma]) / 2,
		log(1+s.insideText[k.text]) / 2,
		log(1+s.insideWord[k.text]) / 2,
		log(1+max(s.kins[k.reading]-s.kins[k.spelling], 0)) / 2,
		log((s.followers[id] + 1) / (count + 1)),
		log(float32(utf8.RuneCountInString(w.reading))),
		log(length),
		log(1+s.kins[k.text]-s.kins[k.spelling]) / 2,
		float32(int(w.ids.Cost)-typicalCost) / score.Scale / termScale,
	}
	if w.origin == fromTreebank {
		values[wordTerms-1] = 0
	}

	evidence := unseen
	switch {
	case count > 0 && s.kins[k.spelling] >= 6:
		evidence = seenOften
	case count > 0 && s.kins[k.spelling] >= 2:
		evidence = seenFewTimes
	case count > 0:
		evidence = seenOnce
	case s.kins[k.spelling]+s.kins[k.lemma] > 0:
		evidence = seenAsKin
	}
	return evidence*int(shapes) + int(shapeOf(w.text)), values
}

// appendConnectionTerms appends the real-valued features of one class following another.
func (s *statistics) appendConnectionTerms(terms []term, right, left uint16) []term {
	before, after := &s.vocabulary.classes[right], &s.vocabulary.classes[left]
	if before.isLetter() != after.isLetter() {
		return append(terms, term{strayTerm, 1})
	}
	if before.isLetter() {
		return append(terms, term{letterTerm, s.letter(firstRune(before.own.reading), firstRune(after.own.reading)) / termScale})
	}
	n, coarse := len(s.classes), int(s.coarse[right])
	const coarsePrior, fineWeight, typicalTokens = 20, 2, 300_000
	alone := (s.classes[left] + 0.3) / typicalTokens
	likeIt := (s.coarsePairs[coarse*n+int(left)] + coarsePrior*alone) / (s.coarseTotals[coarse] + coarsePrior)
	count, prior := s.pairs[int(right)*n+int(left)], fineWeight*(s.classFollowers[right]+1)
	listed := float32(s.ipadic.Connection(before.right, after.left)) / score.Scale / termScale
	terms = append(terms,
		term{transitionTerm, log((count+prior*likeIt)/(s.classes[right]+prior)) / termScale},
		term{strayTerm + 1, log(likeIt/alone) / termScale},
		term{strayTerm + 2, listed},
	)
	if count == 0 {
		terms = append(terms, term{strayTerm + 3, listed})
	}
	return terms
}

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}
