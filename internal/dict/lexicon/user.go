package lexicon

import "slices"

// WithUserWords returns a lexicon that shares l's arrays, and has a second table
// for entries, which are in order of surface. Each may have a note. price may change
// their costs while it reads the new lexicon.
func (l *Lexicon) WithUserWords(
	entries []Entry, notes []*Note, price func(combined *Lexicon, morphs []Morph),
) (*Lexicon, error) {
	combined := *l
	combined.TagNames, combined.notes = slices.Clip(l.TagNames), packNotes(notes)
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
	return JoinSections(append(l.user.sections(l.TagNames[systemTags:]), l.notes.sections()...))
}

// WithUserImage is WithUserWords for an image that was made over the same system dictionary.
func (l *Lexicon) WithUserImage(image []byte) (*Lexicon, error) {
	sections, err := SplitSections(image, tableSections+noteSections)
	if err != nil {
		return nil, err
	}
	words, tags, err := openTable(sections)
	if err != nil {
		return nil, err
	}
	combined := *l
	combined.user, combined.TagNames = words, slices.Concat(l.TagNames, tags)
	combined.notes = openNotes(sections[tableSections:])
	return &combined, nil
}
