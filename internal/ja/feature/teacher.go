package feature

// This file describes words for the teacher and its word vectors. Neither is
// shipped, so these keys are no part of a model's format.

// Spelling appends what a word's vector is the mean of. The first is the word itself
// and the second its lemma. The rest lend a vector to a word that is rare.
func (x *Extractor) Spelling(keys []Key, i int32) []Key {
	const mostChars = 8 // from the end, which classes a word best
	w, at := x.word(i), x.lattice.Words[i]
	lemma := w.stem.and(w.pos)
	if w.inflection != 0 && at.End-at.Start > 3 {
		lemma = lemma.and(Key(x.char(at.Start + 2)))
	}
	keys = append(keys, w.tagged.as(spellingWord), lemma.as(spellingLemma), w.surface.as(spellingSurface))
	if w.role != content {
		return keys
	}
	for c := max(at.Start, at.End-mostChars); c < at.End; c++ {
		switch r := x.char(c); {
		case scriptOf(r) == kanji:
			keys = append(keys, Key(r).and(flag(c == at.End-1)).as(spellingKanji))
		case c+2 < at.End:
			keys = append(keys, Key(r).and(Key(x.char(c+1))).and(Key(x.char(c+2))).as(spellingThreeChars))
		}
	}
	return keys
}

// Word appends the features of a word alone.
func (x *Extractor) Word(keys []Key, i int32) []Key {
	w := x.word(i)
	if l := x.listingOf(i); l != (listing{}) {
		keys = append(keys, Key(l.own).as(wordListed), Key(l.starts).as(wordStartsListed),
			Key(l.covers).as(wordInListed), Key(l.ends).as(wordEndsListed))
	}
	return append(keys,
		w.tagged.as(wordTagged), w.stem.as(wordStem), w.whole.as(wordTag), w.pos.as(wordPOS), w.form.as(wordForm),
		w.shape.and(x.spaced(x.prev(i), i)).as(wordShape),
		Key(w.first).as(wordFirstChar), Key(w.last).as(wordLastChar),
	)
}

// HeadWord returns the last content word of a bunsetsu that is in no aside, or else its first word.
func (x *Extractor) HeadWord(words []int32) int32 {
	head, hasHead := words[0], false
	var aside aside
	for _, i := range words {
		if w := x.word(i); !aside.holds(w, hasHead) && w.role == content {
			head, hasHead = i, true
		}
	}
	return head
}

// Hints returns bits that a word's vector cannot tell: the kinds of noun that its spelling
// is listed as, and whether a space comes before it. The second result is for the gazetteer.
func (x *Extractor) Hints(i int32) (near uint8, listed uint32) {
	l := x.listingOf(i)
	return x.names(i)<<1 | uint8(x.spaced(i-1, i)),
		uint32(l.own) | uint32(l.starts)<<8 | uint32(l.covers)<<16 | uint32(l.ends)<<24
}
