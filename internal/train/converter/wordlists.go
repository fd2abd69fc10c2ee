package converter

// This file takes in the word lists. A row of Mozc's is evidence for a word that is known; or
// a collocation, if known words spell it; or else a new word.

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// wordLists is what they say.
type wordLists struct {
	rows         []mozcRow
	collocations []collocation
	spoken       map[string]int
}

type mozcRow struct {
	spelling
	class       string  // Mozc's part of speech
	probability float64 // given that
}

type collocation struct {
	words []int32
	cost  int // Mozc's
}

func (v *vocabulary) addLists(mozc []wordlist.Mozc, spoken []wordlist.Spoken) *wordLists {
	l := &wordLists{spoken: map[string]int{}}
	for _, row := range spoken {
		l.spoken[row.Surface] += row.Count
	}
	kinds := make(map[spelling]kind, len(v.words))
	for i := range v.words {
		kinds[v.words[i].spelling] |= kindOf(v.tag(&v.words[i]))
	}
	mozc = slices.Clone(mozc)
	slices.SortStableFunc(mozc, func(a, b wordlist.Mozc) int { return a.Cost - b.Cost })
	for _, row := range mozc {
		s, ok := typed(row.Surface, row.Reading)
		if !ok {
			continue
		}
		isOneWord, k := row.Left == row.Right, kindOf(pos.Of(row.Left))
		if kinds[s] == 0 {
			if words := v.cut(s); words != nil && v.areParts(words, isOneWord) {
				l.collocations = append(l.collocations, collocation{words, row.Cost})
				continue
			}
		}
		isNoun := k&(noun|name|prefix) != 0 && kindOf(pos.Of(row.Right))&(noun|name|suffix) != 0
		isNew := isOneWord && kinds[s]&k == 0 && k != function || isNoun && kinds[s] == 0
		if ids := v.template(tagOfMozc(row)); isNew && ids.Left != 0 {
			id := v.add(word{spelling: s, lemma: lemmaOf(s.text, row.Left), ids: ids, origin: fromMozc})
			if _, known := v.byText[s.text]; !known {
				v.byText[s.text] = id
			}
			kinds[s] |= kindOf(v.tag(&v.words[id]))
		}
		if kinds[s] != 0 {
			l.rows = append(l.rows, mozcRow{s, row.Left, math.Exp(-float64(row.Cost) / wordlist.MozcScale)})
		}
	}
	return l
}

// addCompounds takes Sudachi's as collocations. Its costs say little of how common they are.
func (v *vocabulary) addCompounds(l *wordLists, sudachi []wordlist.Sudachi) {
	const cost = 8000
	for _, row := range sudachi {
		if s, ok := typed(row.Surface, row.Reading); ok && len(row.Parts) > 1 && !row.IsName() {
			if words := v.cut(s); words != nil && v.areParts(words, true) {
				l.collocations = append(l.collocations, collocation{words, cost})
			}
		}
	}
}

// tagOfMozc returns the dictionary's tag for a row. A compound is a noun.
func tagOfMozc(row wordlist.Mozc) string {
	switch tag := lexicon.TagOf(row.Left); {
	case row.Left == row.Right || kindOf(pos.Of(tag)) == name:
		return tag
	case kindOf(pos.Of(row.Right)) == noun:
		return lexicon.TagOf(row.Right)
	}
	return commonNoun
}

// lemmaOf makes do with the stem, since a row does not name the lemma.
func lemmaOf(text, tag string) string {
	if pos.Of(tag).Inflects() {
		_, text = weights.Stem(text, text)
	}
	return text
}

// areParts reports whether words spell a row for a reason. Short ones may by chance, as 富 and 木 do a name.
func (v *vocabulary) areParts(words []int32, isOneWord bool) bool {
	return !slices.ContainsFunc(words, func(id int32) bool {
		w, shortest := &v.words[id], 2
		if shapeOf(w.text) == inKatakana {
			shortest = 3
		}
		switch k := kindOf(v.tag(w)); {
		case !isOneWord && k != name && shapeOf(w.text) != inKatakana:
			return false
		case k == suffix || k == prefix:
			return len(words) == 2 && utf8.RuneCountInString(v.words[words[0]].text+v.words[words[1]].text) == 2
		}
		return utf8.RuneCountInString(w.text) < shortest
	})
}

// kind is a part of speech so coarse that the lists agree on it. It is a set of one.
type kind uint8

const (
	noun kind = 1 << iota
	name
	suffix
	prefix
	verb
	adjective
	function
	otherKind
)

func kindOf(tag *pos.Tag) kind {
	switch {
	case tag.Is(pos.ProperNoun):
		return name
	case tag.Is(pos.NounSuffix):
		return suffix
	case weights.RoleOf(tag) != weights.Content:
		return function
	case tag.Is(pos.Noun):
		return noun
	case tag.Is(pos.Prefix):
		return prefix
	case tag.Is(pos.Verb):
		return verb
	case tag.Is(pos.Adjective):
		return adjective
	}
	return otherKind
}
