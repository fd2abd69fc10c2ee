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

// UserImage returns the image of the users' words, and of the tags after the system's so many.
func (l *Lexicon) UserImage(systemTags int) []byte {
	return JoinSections(l.user.sections(l.TagNames[systemTags:]))
}

// WithUserImage is WithUserWords for an image that was made over the same system dictionary.
func (l *Lexicon) WithUserImage(image []byte) (*Lexicon, error) {
	sections, err := SplitSections(image, tableSections)
	if err != nil {
		return nil, err
	}
	words, tags, err := openTable(sections)
	if err != nil {
		return nil, err
	}
	combined := *l
	combined.user, combined.TagNames = words, slices.Concat(l.TagNames, tags)
	return &combined, nil
}
