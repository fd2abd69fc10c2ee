package weights

// This file says what the features see of a word.

import (
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Traits of the zero value are those of either end of the sentence.
type Traits struct {
	Word        uint32    // a hash of its text
	Stem        uint32    // the same, without the kana that conjugate
	First, Last uint32    // its characters at each end, with the kana there
	Kanji       [2]uint16 // its first and last, or 0
	Left, Right uint16
	// Ending is Right, but the same for all numerals, and for one form of all verbs or all adjectives.
	Ending uint32
	Role   Role
}

// Role is what a word does in its bunsetsu.
type Role uint8

// The roles.
const (
	Sign Role = iota
	Stop
	Function
	Content
	Letter // continues an unlisted katakana word
	// Rare takes the place of the role in the Morph of a word that is only offered as a candidate.
	Rare
	roles
)

// LetterTag is the tag of a Letter.
var LetterTag = pos.Noun.Path() + ",続き,*,*,*,*"

// roleTags are the tags that the grammar sees.
var roleTags = [roles]string{
	Sign: "sign,*,*,*,*,*", Stop: "stop,*,*,*,*,*", Function: "function,*,*,*,*,*",
	Content: "content,*,*,*,*,*", Letter: "letter,*,*,*,*,*", Rare: "rare,*,*,*,*,*",
}

// Cores says by role which words are the core of a bunsetsu, as Bunsetsu.Add has it.
func Cores() []bool { return []bool{Content: true, roles - 1: false} }

// IsSearched is a lattice's Keep, for the words that the grammar takes.
func IsSearched(_ int32, tag uint16) bool { return Role(tag) != Rare }

// RoleOf returns that of the words with one of IPADIC's tags.
func RoleOf(tag *pos.Tag) Role {
	switch {
	case tag.Name == LetterTag:
		return Letter
	case tag.Is(pos.Period | pos.Comma | pos.ClosingBracket):
		return Stop
	case tag.Is(pos.Sign):
		return Sign
	case tag.Is(pos.FunctionWord&^pos.AdjectiveSuffix | pos.BoundNoun), tag.Conjugates(pos.Suru):
		return Function
	}
	return Content
}

// StandsAlone reports whether a word with a tag needs no ending after it.
func StandsAlone(tag *pos.Tag) bool { return !tag.Inflects() || tag.InForm(pos.Dictionary) }

// CoarseTag leaves out the type of conjugation.
func CoarseTag(tag string) string {
	fields := lexicon.Fields(tag)
	if len(fields) > lexicon.TypeField {
		fields[lexicon.TypeField] = "*"
	}
	return strings.Join(fields, ",")
}

// class is what a connection class's tag says.
type class struct {
	role       Role
	conjugates bool
	ending     uint32
}

// Classes is what the tags of a model say.
type Classes []class

// ClassesOf reads some tags.
func ClassesOf(tags []string) Classes {
	classes := make(Classes, len(tags))
	for i, name := range tags {
		tag := pos.Of(name)
		classes[i] = class{RoleOf(tag), tag.Inflects(), uint32(i)}
		if c := &classes[i]; c.conjugates && c.role == Content {
			c.ending = uint32(xxhash.Sum64String(CoarseTag(name)))
		} else if tag.Is(pos.Numeral) {
			c.ending = uint32(xxhash.Sum64String(name))
		}
	}
	return classes
}

// Traits returns those of a word with some connection classes.
func (c Classes) Traits(reading, text []rune, left, right uint16) Traits {
	t := Traits{Left: left, Right: right, Ending: c[right].ending, Role: c[left].role}
	if len(reading) == 0 || len(text) == 0 {
		return t
	}
	t.First = mix(uint32(text[0]), uint32(reading[0]))
	t.Last = mix(uint32(text[len(text)-1]), uint32(reading[len(reading)-1]))
	stem := len(text)
	for stem > 0 && chars.IsHiragana(text[stem-1]) {
		stem--
	}
	if stem == 0 {
		stem = len(text)
	}
	for _, r := range text[:stem] {
		if t.Stem = mix(t.Stem, uint32(r)); IsKanji(r) {
			if t.Kanji[1] = uint16(r); t.Kanji[0] == 0 {
				t.Kanji[0] = uint16(r)
			}
		}
	}
	// The readings of a longer text share their counts, since raw text does not tell あす from
	// あした. Those of one kanji are different words.
	if stem == 1 {
		for _, r := range reading[:max(len(reading)-(len(text)-stem), 0)] {
			t.Stem = mix(t.Stem, uint32(r))
		}
	}
	if t.Role == Letter || c[right].role == Letter {
		t.Stem, t.First, t.Last = mix(t.Stem, uint32(left)<<16|uint32(right)), 0, 0
	}
	t.Word = t.Stem
	for _, r := range text[stem:] {
		t.Word = mix(t.Word, uint32(r))
	}
	if c[left].conjugates {
		t.Stem = ^t.Stem
	}
	return t
}

// AppendTraits appends those of each word in the lattice of some runes.
func (m *Model) AppendTraits(traits []Traits, runes []rune, words *lattice.Lattice) []Traits {
	var buffer [32]rune
	for i, w := range words.Words {
		reading, text := words.Spelling(runes, int32(i)).Word(), buffer[:0]
		switch entry := int(w.Entry); {
		case w.Entry == lattice.NoEntry:
		case entry < m.Words.Len():
			text = m.Words.appendText(text, w.Entry, reading)
		case entry < len(m.Morphs):
			text = append(text, []rune(StandIns[entry-m.Words.Len()])...)
			reading = text
		default:
			text = append(text, []rune(m.Write(w.Entry, ""))...)
		}
		traits = append(traits, m.classes.Traits(reading, text, w.Left, w.Right))
	}
	return traits
}
