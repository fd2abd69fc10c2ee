package feature

// This file names the feature templates. A template's number is added to its keys,
// and so is part of the model's format: a new one takes a number that its table has
// never used, and none is renumbered.
//
// The words around a gap are numbered outward: ... L3 L2 L1 | R1 R2 R3 R4 ...
// A word's stem stands in for its lemma, its tag is its part of speech (POS) with
// its conjugation, and "tagged" is its surface with its tag.

// template tells apart the uses of one value within one table of weights.
type template uint8

// Of a link between two words, to correct the dictionary's costs.
const (
	linkWord    template = 1 // the right word, tagged
	linkPOSPair template = 2
)

// Plain weights of a gap, at first look. These wait for one word after the gap's own.
const (
	// The two words settle most gaps.
	taggedL1 template = iota + 1
	taggedR1
	surfaceL1StemR1
	tagL1TagR1
	taggedL1POSR1
	posL1StemR1
	// One more on either side tells a suffix from a noun, and a verb from an auxiliary.
	posL2TagL1POSR1
	posL1TagR1POSR2
	surfaceL2SurfaceL1
	surfaceR1SurfaceR2
	// Spelling still speaks for words that training never saw.
	lastCharL1POSR1
	shapeL1ShapeR1Spaced
)

// Plain weights of a gap, at second look, besides those of the first.
const (
	// Three words catch set phrases and compound particles.
	stemL2SurfaceL1StemR1 template = iota + 13
	surfaceL1StemR1SurfaceR2
	surfaceR1SurfaceR2StemR3
	surfaceR1POSR2StemR3
	posR1SurfaceR2StemR3
	stemR1StemR3
	// Scripts and lengths tell where a run of nouns divides.
	shapesAndPOSL1R1
	shapeL2SurfaceL1ShapeR1
	lastCharL1ShapeR1
	stemL1ScriptR1
	shapeL1StemR1
	// One word with the parts of speech around it generalises to its other neighbours.
	posL1POSR1StemR2
	stemL2POSL1POSR1
	stemL1POSR1SurfaceR2
	posL2SurfaceL1POSR1
	posL1FirstCharR1
	posL1LastCharR1
)

// Plain weights of the characters around a gap, which hold even where words are cut wrongly.
const (
	charsL1R1 template = iota + 40
	charsL2L1R1
	charsL1R1R2
	charsL3L2L1
	charsR1R2R3
	charScripts
)

// Plain weights of the compound that a gap may divide: the runs of content words on
// its two sides, the word that ends the right one, and the words beyond them.
const (
	leftRunPOSL1 template = iota + 50
	beforeRunStemL1
	posL1RunEndAfterRun
	stemL1RunEnd
	stemL1AfterRun
)

// Embedding rows of a gap, at second look. The network finds their conjunctions.
const (
	rowStemL3 template = iota + 1
	rowStemL2
	rowStemL1
	rowStemR1
	rowStemR2
	rowStemR3
	rowStemR4
	rowTagL3
	rowTagL2
	rowTagL1
	rowTagR1
	rowTagR2
	rowTagR3
	rowTagR4
	rowShapeL2
	rowShapeL1
	rowShapeR1
	rowShapeR2
	// The ends of the two words' other gaps, which may lie beyond the nearest characters.
	rowLastCharL2
	rowFirstCharL1
	rowLastCharR1
	rowFirstCharR2
	rowTaggedL1
	rowTaggedR1
	rowTagL1POSR1
)

// Embedding rows of the characters around a gap.
const (
	rowCharL3 template = iota + 40
	rowCharL2
	rowCharL1
	rowCharR1
	rowCharR2
	rowCharR3
	rowCharsL2L1
	rowCharsR1R2
	rowCharScripts
)

// Embedding rows of the compound around a gap.
const (
	rowLeftRun template = iota + 50
	rowBeforeRun
	rowRightRun
	rowAfterRun
	rowRunEndStem
	rowRunEndPOS
)

// Embedding rows of the sentence's last words. They tell its genre, and treebanks
// of different genres divide dates and lists differently.
const (
	rowLastTwoWords template = 60
	rowLateWord     template = 61 // any of the last few
)

// Embedding rows of a bunsetsu. Its head word says what may depend on it, and its
// ending what it may depend on. The second edition has some of these, and adds shapes to headTag and firstPOS.
const (
	innerContentWord  template = iota + 1 // any before the head
	innerFunctionWord                     // any before the last
	headStem
	headTag
	headPOS
	headLastChar // which classes a compound noun, or a name
	headShape
	endingAlone
	tailAlone
	marksAndBrackets
	endingAndMarks // a comma sends an arc further
	firstStem
	firstPOS
	beforeHeadPOS
	beforeHeadStem
	headStemAndEnding
	headPOSAndEnding
	headFirstChar
	lastTag
	lastTwoWords
	wordCount
	finalSurface // punctuation included
	previousWord // the last of the bunsetsu before
	firstShape
)

// Plain weights of an arc, named for the dependent and then the head. They hold the
// lexical pairs that a small network cannot.
const (
	endingToStem       template = iota + 1 // which cases a predicate takes
	stemToStem                             // which words go together
	endingToTailNear                       // which clause may hold which
	stemEndingToPOS                        // an adverbial phrase, and what it modifies
	lastCharToLastChar                     // conjuncts tend to end alike
	stemEndingNear                         // a phrase that keeps to the next bunsetsu
	endingToStemEnding                     // a case, and the form of its predicate
	posEndingToPOSNear                     // the fallback for rare words
	tailToEndingFinal                      // a clause that goes to the end of the sentence
	stemEndingToEnding                     // an adverb, and the ending that answers it
)

// Of a word alone: the pieces of its vector, and the teacher's embedding rows.
const (
	spellingWord template = iota + 1
	spellingLemma
	spellingSurface
	spellingKanji
	spellingThreeChars

	wordTagged
	wordStem
	wordTag
	wordPOS
	wordForm
	wordShape
	wordFirstChar
	wordLastChar
	wordListed
	wordStartsListed
	wordInListed
	wordEndsListed
)
