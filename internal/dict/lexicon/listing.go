package lexicon

import "sync"

// Listing is the words of a system dictionary, in a layout that its owner chose.
type Listing interface {
	// Lookup is as a Lexicon's, for words in their look-up form.
	Lookup(matches []Match, runes []rune, start int) (_ []Match, sawEnd bool)
	Features(entry int32) string
}

// Over returns a lexicon that finds its words in a listing, and copies nothing. It can be
// searched and given users' words, but not saved or walked.
//
// The frame has no entries, and its tags are all there are. Its matrix must be followed by
// IDLimit more costs, for Row. The morphs are the words', and then one for each class.
func Over(listing Listing, morphs []Morph, frame *Source) *Lexicon {
	l := &Lexicon{matrix: frame.Matrix.Costs, system: table{listing: listing, morphs: morphs}}
	l.description = description{
		TagNames: frame.Tags, Scheme: DetectScheme(nil), Words: int32(len(morphs) - len(frame.Classes)),
		Rights: frame.Matrix.Rights, Ranges: frame.Ranges,
	}
	for _, class := range frame.Classes {
		class.Rows = make([]Entry, 1)
		l.Classes = append(l.Classes, class)
	}
	l.buildClasses()
	l.usages = sync.OnceValue(l.countUsages)
	return l
}
