package converter

// This file makes sentences of the parts of compounds. The parser takes the common compounds
// whole, so its words seldom show that 損なう follows another verb.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/ja/pos"
)

// compoundVerbs returns the parts of each that the sources list, as a sentence in the present
// and as one in the past.
func (v *vocabulary) compoundVerbs() (sentences []sentence) {
	past := map[string]int32{}
	for id := range v.words {
		if w := &v.words[id]; v.tag(w).Conjugates(pos.PastTa) && v.tag(w).InForm(pos.Dictionary) {
			past[w.text] = int32(id)
		}
	}
	for id := range v.words {
		w := &v.words[id]
		ending, isFinite := endingAfter(v.tag(w))
		if !isFinite {
			continue
		}
		if parts := v.twoVerbs(w); parts != nil && ending == "" {
			sentences = append(sentences, parts)
		} else if auxiliary, known := past[ending]; parts != nil && known {
			sentences = append(sentences, append(parts, token{word: auxiliary, head: none}))
		}
	}
	return sentences
}

// endingAfter returns what makes a form of a verb the plain present or past, if anything does.
func endingAfter(tag *pos.Tag) (ending string, isFinite bool) {
	switch {
	case !tag.Is(pos.MainVerb):
		return "", false
	case tag.InForm(pos.Dictionary):
		return "", true
	case tag.InForm(pos.BeforeTa) && tag.Conjugates(pos.VoicedGodan):
		return "だ", true
	}
	hasNoTaForm := tag.Conjugates(pos.Ichidan|pos.SGodan) && !tag.Conjugates(pos.Irregular)
	return "た", tag.InForm(pos.BeforeTa) || tag.InForm(pos.Continuative) && hasNoTaForm
}

// twoVerbs cuts a verb into one in kanji that leads on, and one in its own form, or returns nil.
func (v *vocabulary) twoVerbs(whole *word) sentence {
	for end := range whole.reading {
		for _, first := range v.byReading[whole.reading[:end]] {
			w := &v.words[first]
			rest, starts := strings.CutPrefix(whole.text, w.text)
			if tag := v.tag(w); !starts || w.text == w.reading ||
				!tag.Is(pos.MainVerb) || !tag.InForm(pos.Continuative) {
				continue
			}
			if second, known := v.index[wordKey{spelling{whole.reading[end:], rest}, whole.ids.Tag}]; known {
				return sentence{{word: first, head: none, opens: true}, {word: second, head: none}}
			}
		}
	}
	return nil
}

// compoundsAsClauses returns 経費を精算する for each listed compound such as 経費精算. The lists know
// many fields that the text does not, and have their words in compounds alone.
func (v *vocabulary) compoundsAsClauses(collocations []collocation) (sentences []sentence) {
	find := func(text string, is func(*pos.Tag) bool) int32 {
		return int32(slices.IndexFunc(v.words, func(w word) bool { return w.text == text && is(v.tag(&w)) }))
	}
	object := find("を", func(tag *pos.Tag) bool { return tag.Is(pos.CaseParticle) })
	do := find("する", func(tag *pos.Tag) bool { return tag.Conjugates(pos.Suru) && tag.InForm(pos.Dictionary) })
	seen := map[[2]int32]bool{}
	for _, c := range collocations {
		last := len(c.words) - 1
		if object == none || do == none || last < 1 || !v.tag(&v.words[c.words[last]]).Is(pos.VerbalNoun) ||
			kindOf(v.tag(&v.words[c.words[last-1]]))&(noun|suffix) == 0 || seen[[2]int32(c.words[last-1:])] {
			continue
		}
		seen[[2]int32(c.words[last-1:])] = true
		var s sentence
		for _, id := range slices.Concat(c.words[:last], []int32{object, c.words[last], do}) {
			s = append(s, token{word: id, head: none})
		}
		s[0].opens, s[0].head, s[last+1].opens = true, 1, true
		sentences = append(sentences, s)
	}
	return sentences
}
