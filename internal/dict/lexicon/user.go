package lexicon

import "slices"

// WithUserWords returns a lexicon that shares l's arrays, and has a second table
// for entries, which are in order of surface. price may change their costs while
// it reads the new lexicon.
func (l *Lexicon) WithUserWords(entries []Entry, price func(combined *Lexicon, morphs []Morph)) (*Lexicon, error) {
	combined := *l
	combined.TagNames = slices.Clip(l.TagNames)
	var err error
	if combined.user, err = combined.buildTable(entries, len(entries), int32(len(l.system.morphs))); err != nil {
		return nil, err
	}
	price(&combined, combined.user.morphs)
	return &combined, nil
}

// IDsBySource is the inverse of SourceIDs, as a list for each side.
func (l *Lexicon) IDsBySource() (left, right []uint16) {
	return places(l.sourceLeft), places(l.sourceRight)
}
