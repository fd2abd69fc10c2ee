package train

// This file turns counts into the real-valued features of words and connections.

import (
	"unicode/utf8"

	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
)

// How much evidence there is for a word. With its shape, this chooses the
// weights of its real-valued features.
const (
	unseen       = iota
	seenInFamily // in another form or part of speech
	seenOnce
	seenFewTimes
	seenOften
	evidences
)

// The features of a word. A unit is one character with its share of the reading.
const (
	biasTerm           = iota
	emissionTerm       // how likely the word is in its class
	spellingTerm       // how likely its units are, in the treebanks
	listedSpellingTerm // the same among IPADIC's lemmas, for words that they lack
	rarestUnitTerm     // one odd unit makes an odd word
	readingTerm        // how usual each character's reading is
	spellingCountTerm  // how often it was written so, in any part of speech
	lemmaCountTerm     // the same in any form
	insideTextTerm     // how often its text occurs, however that was cut
	insideWordTerm     // how many longer words hold it
	rivalCountTerm     // how often its reading was written otherwise
	followerTerm       // how varied the words after it are: a fixed phrase has few
	readingLengthTerm  // a long match is seldom chance
	textLengthTerm     // in units
	otherReadingTerm   // how often its text was read otherwise
	listedCostTerm     // IPADIC's own opinion
	wordTerms
)

// The features of one class following another.
const (
	transitionTerm       = firstConnectionTerm + iota // its probability, backed off to the coarse class
	letterTerm                                        // the same for two letters of an unknown word
	strayTerm                                         // a letter next to something that is none
	coarseTerm                                        // how much likelier the coarse class makes it
	listedConnectionTerm                              // IPADIC's own opinion
	unseenConnectionTerm                              // the same, where the treebanks have none
	connectionTerms      = iota
)

// The layout of the real-valued features. A word's have weights that all words
// share, weights for its shape and evidence, and weights for its part of speech.
const (
	shapeGroups = 1 + evidences*int(shapes) + int(verbatim) + 1
	// IPADIC has fewer parts of speech than this, to three levels.
	partsOfSpeech = 80
	groups        = shapeGroups + 2*partsOfSpeech

	firstConnectionTerm = int32(groups * wordTerms)
	firstTopicTerm      = firstConnectionTerm + connectionTerms
	firstKeyTerm        = firstTopicTerm + weights.TopicTerms
	denseSize           = firstKeyTerm + int32(weights.Templates)*keyTerms
)

// Divisors that bring each kind of value near the size of the others, so that one
// learning rate suits them all.
const (
	termScale  = 4 // of a log-probability
	countScale = 2 // of the log of a count
)

// unseenCount is what an event that was never seen counts for.
const unseenCount = 0.3

// appendWordTerms appends the real-valued features of a word.
func (s *statistics) appendWordTerms(terms []term, id int32) []term {
	group, values := s.wordValues(id)
	kind := shapeGroups + 2*int(s.partOfSpeech[s.vocabulary.words[id].left]) + int(min(s.words[id], 1))
	for i, value := range values {
		if value != 0 {
			terms = append(terms, term{int32(i), value}, term{int32((1+group)*wordTerms + i), value},
				term{int32(kind*wordTerms + i), value})
		}
	}
	return terms
}

// wordValues returns the group whose weights a word takes, and its features.
func (s *statistics) wordValues(id int32) (group int, values [wordTerms]float32) {
	w, family, count := &s.vocabulary.words[id], s.family[id], s.words[id]
	if w.origin > fromTreebank {
		values[biasTerm], values[emissionTerm] = 1, s.madeUpEmission(w)/termScale
		return evidences*int(shapes) + int(w.origin), values
	}

	// Subtracting what is typical keeps a feature from standing in for the length.
	const typicalUnit, typicalCost = -7, 6000
	units, length := s.unitLogs(id), float32(len(s.ofWord[id]))
	novel := discount * (s.classTypes[w.left] + 1) / s.classSize[w.left]
	spelled := s.families[family.spelling]
	values = [wordTerms]float32{
		biasTerm:           1,
		emissionTerm:       log((max(count-discount, 0)+novel)/(s.classes[w.left]+discount)) / termScale,
		spellingTerm:       (units.spelled - typicalUnit*length) / termScale,
		listedSpellingTerm: (units.listed - typicalUnit*length) / termScale,
		rarestUnitTerm:     (units.rarest - typicalUnit) / termScale,
		readingTerm:        units.read / termScale,
		spellingCountTerm:  log(1+spelled) / countScale,
		lemmaCountTerm:     log(1+s.families[family.lemma]) / countScale,
		insideTextTerm:     log(1+s.insideText[family.text]) / countScale,
		insideWordTerm:     log(1+s.insideWord[family.text]) / countScale,
		rivalCountTerm:     log(1+max(s.families[family.reading]-spelled, 0)) / countScale,
		followerTerm:       log((s.followers[id] + 1) / (count + 1)),
		readingLengthTerm:  log(float32(utf8.RuneCountInString(w.reading))),
		textLengthTerm:     log(length),
		otherReadingTerm:   log(1+s.families[family.text]-spelled) / countScale,
	}
	if w.origin != fromTreebank {
		values[listedCostTerm] = float32(int(w.ids.Cost)-typicalCost) / score.Scale / termScale
	}
	return s.evidence(id)*int(shapes) + int(shapeOf(w.text)), values
}

// madeUpEmission returns a log-probability for a word that no dictionary lists.
// These are only starting points: each origin has weights of its own.
func (s *statistics) madeUpEmission(w *word) float32 {
	const startsUnknownWord, standsAlone, oneOfItsClass = -3, -12, -10
	switch kana := firstRune(w.reading); {
	case w.origin == firstLetter:
		return s.letter(0, kana) + startsUnknownWord
	case w.origin == lastLetter:
		return s.letter(kana, 0)
	case w.origin == loneKana:
		return standsAlone
	case w.origin == verbatim && isWritten(w.text):
		return oneOfItsClass
	}
	return 0
}

// unitLogs is log-probabilities of a word's units: their sums, and the least.
type unitLogs struct{ spelled, listed, read, rarest float32 }

func (s *statistics) unitLogs(id int32) (logs unitLogs) {
	const listedWeight = 3000 // how many of the treebanks' units IPADIC's shares count for
	for _, u := range s.ofWord[id] {
		listed := (s.unitTypes[u] + unseenCount) / s.unitTotal
		p := log((s.unitCounts[u] + listedWeight*listed) / (s.unitCountTotal + listedWeight))
		logs.spelled, logs.listed, logs.rarest = logs.spelled+p, logs.listed+log(listed), min(logs.rarest, p)
		logs.read += log((s.unitTypes[u] + unseenCount) / (s.charTypes[s.list[u].char] + 1))
	}
	return logs
}

func (s *statistics) evidence(id int32) int {
	const often, fewTimes = 6, 2
	family := s.family[id]
	switch seen, spelled := s.words[id] > 0, s.families[family.spelling]; {
	case seen && spelled >= often:
		return seenOften
	case seen && spelled >= fewTimes:
		return seenFewTimes
	case seen:
		return seenOnce
	case spelled+s.families[family.lemma] > 0:
		return seenInFamily
	}
	return unseen
}

// appendConnectionTerms appends the real-valued features of one class following another.
func (s *statistics) appendConnectionTerms(terms []term, right, left uint16) []term {
	before, after := &s.vocabulary.classes[right], &s.vocabulary.classes[left]
	if before.isLetter() != after.isLetter() {
		return append(terms, term{strayTerm, 1})
	}
	if before.isLetter() {
		likelihood := s.letter(firstRune(before.own.reading), firstRune(after.own.reading))
		return append(terms, term{letterTerm, likelihood / termScale})
	}
	// Witten-Bell smoothing, from the class to its coarse class, and from that to none.
	const coarsePrior, fineWeight, typicalTokens = 20, 2, 300_000
	n, coarse := len(s.classes), int(s.coarse[right])
	alone := (s.classes[left] + unseenCount) / typicalTokens
	likeIt := (s.coarsePairs[coarse*n+int(left)] + coarsePrior*alone) / (s.coarseTotals[coarse] + coarsePrior)
	count, prior := s.pairs[int(right)*n+int(left)], fineWeight*(s.classFollowers[right]+1)
	listed := float32(s.ipadic.Connection(before.right, after.left)) / score.Scale / termScale
	terms = append(terms,
		term{transitionTerm, log((count+prior*likeIt)/(s.classes[right]+prior)) / termScale},
		term{coarseTerm, log(likeIt/alone) / termScale},
		term{listedConnectionTerm, listed},
	)
	if count == 0 {
		terms = append(terms, term{unseenConnectionTerm, listed})
	}
	return terms
}
