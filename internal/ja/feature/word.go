package feature

// This file describes single words and characters.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// role is the part that a word plays in a bunsetsu.
type role uint8

const (
	content role = iota
	function
	comma
	period
	opening
	closing
	edge // one of the empty words around the sentence
)

// class is a word's broad part of speech. Its numbers are part of the model's format.
type class uint8

const (
	otherClass class = iota
	noun
	verb
	adjective
	particle
	auxiliary
)

var classes = [...]pos.Class{
	noun: pos.Noun, verb: pos.Verb, adjective: pos.Adjective, particle: pos.Particle, auxiliary: pos.Auxiliary,
}

// tag is what the features see of one.
type tag struct {
	whole, pos, form Key // pos leaves out the conjugation
	inflection       Key // the type of conjugation, or 0
	role             role
	isBound          bool // a pronoun, or a noun such as こと
	isIrregular      bool // する or 来る, whose stem changes too
	describes        bool // a noun that is an adjective's stem
	takesSuru        bool // a verbal noun
	nounKind         uint8
	class            class
	ending           uint8 // how many of its last characters inflect
}

func newTag(from *pos.Tag) tag {
	t := tag{
		whole: hashString(from.Name), pos: hashString(strings.Join(from.Levels[:], "")),
		form:  hashString(from.Levels[0] + from.FormName),
		class: class(max(slices.IndexFunc(classes[:], from.Is), 0)), ending: endingLength(from),
		isBound:     from.Is(pos.Pronoun) || from.Is(pos.BoundNoun) && !from.Is(pos.Adverbial),
		takesSuru:   from.Is(pos.VerbalNoun),
		isIrregular: from.Conjugates(pos.Suru | pos.Kuru),
		describes:   from.Is(pos.AdjectivalNoun | pos.NaiStem | pos.AuxiliaryStem | pos.AdjectivalSuffix),
	}
	if from.TypeName != "*" && from.TypeName != "" {
		t.inflection = hashString(from.TypeName)
	}
	if i := slices.IndexFunc(nounKinds, from.Is); i >= 0 {
		t.nounKind = 1 << i
	}
	if from.Is(pos.FunctionWord) {
		t.role = function
	}
	return t
}

// endingLength is right for the common forms of regular verbs and adjectives.
func endingLength(t *pos.Tag) uint8 {
	switch {
	case t.Is(pos.Adjective) && t.InForm(pos.BeforeTa|pos.Conditional|pos.Volitional):
		return 2
	case t.Is(pos.Adjective) && !t.InForm(pos.Stem), t.Conjugates(pos.Godan),
		t.Conjugates(pos.Ichidan) && !t.InForm(pos.Irrealis|pos.Continuative):
		return 1
	}
	return 0
}

type word struct {
	tag
	surface     Key
	stem        Key // stands in for the lemma, which would cost a look-up
	tagged      Key // the surface with its tag
	shape       Key // the scripts at both ends, and the length
	first, last rune
	letters     uint64 // a Bloom filter of its kanji and katakana
}

const (
	scriptBits, lengthBits = 4, 4 // in a shape
	longWord               = 5    // the length from which shapes are alike
	bloomBits              = 6    // that choose one of the 64 in letters
)

var noWord = word{tag: tag{role: edge}}

// word returns the description of a word of the lattice, or of lattice.NoWord.
func (x *Extractor) word(i int32) *word {
	if uint(i) < uint(len(x.words)) {
		return &x.words[i]
	}
	return x.newWord(i)
}

// IsFullStop reports whether a word ends with 。, which no abbreviation does.
func (x *Extractor) IsFullStop(i int32) bool { return x.word(i).last == '。' }

// IsContentWord reports whether a word is one, and no sign.
func (x *Extractor) IsContentWord(i int32) bool {
	return x.word(i).role == content && scriptOf(x.word(i).first) != symbol
}

// FollowsExclamation reports whether right is a content word after ！ or ？, with
// perhaps a few signs between. After a letter the mark is part of a name, as in Yahoo!.
func (x *Extractor) FollowsExclamation(left, right int32) bool {
	const mostSigns = 4
	for range mostSigns {
		switch w := x.word(left); {
		case scriptOf(w.last) != symbol || w.role == closing && w.first == w.last || w.role == comma:
			return false
		case w.last == '！' || w.last == '？':
			before := scriptOf(x.word(x.prev(left)).last)
			isInName := w.last == '！' && (before == lower || before == upper)
			return x.IsContentWord(right) && !isInName
		}
		left = x.prev(left)
	}
	return false
}

func (x *Extractor) newWord(i int32) *word {
	if i < 0 {
		return &noWord
	}
	known := len(x.words)
	added := x.lattice.Words[known:]
	x.words = slices.Grow(x.words, len(added))[:known+len(added)]
	for n, words := 0, x.words[known:]; n < len(added); n++ {
		if from := &added[n]; from.Start < from.End {
			words[n].describe(x.lattice.Spelling(x.text.Runes, int32(known+n)).Word(), x.tag(from.Tag))
		} else {
			words[n] = noWord
		}
	}
	return &x.words[i]
}

func (x *Extractor) tag(id uint16) *tag {
	if t := &x.tags[id]; t.whole != 0 {
		return t
	}
	return x.readTag(id)
}

func (x *Extractor) readTag(id uint16) *tag {
	x.tags[id] = newTag(pos.Of(x.tagNames[id]))
	return &x.tags[id]
}

func (w *word) describe(runes []rune, t *tag) {
	var surface Key
	var letters uint64
	var last rune
	for _, r := range runes {
		last = fold(r)
		surface = surface.and(Key(last))
		letters |= uint64(flag(r > 'ん')) << (uint64(r) * golden >> (64 - bloomBits))
	}
	first := fold(runes[0])
	w.tag, w.first, w.last, w.surface, w.stem, w.letters = *t, first, last, surface, surface, letters
	if t.inflection != 0 {
		w.stem = t.inflection.and(Key(first))
		if len(runes) > 2 {
			w.stem = w.stem.and(Key(runes[1]))
		}
	}
	w.tagged = surface.and(t.whole)
	script := scriptOf(first)
	w.shape = (script<<scriptBits|scriptOf(last))<<lengthBits | Key(min(len(runes), longWord))
	if script == symbol {
		w.role = punctuation(first, w.role)
	}
}

// aside follows the words of a bunsetsu through round brackets, as in 佐々木部長（52）が.
type aside bool

// holds reports whether the next word is part of an aside. Only a head word can have one.
func (open *aside) holds(w *word, hasHead bool) bool {
	holds := bool(*open) || hasHead && w.first == '（'
	*open = aside(holds && w.last != '）')
	return holds
}

// punctuation goes by the character, since the dictionary lists few of them.
func punctuation(r rune, otherwise role) role {
	switch {
	case r == '、':
		return comma
	case r == '。', r == '．', r == '！', r == '？':
		return period
	case strings.ContainsRune(lists.OpeningBrackets, r):
		return opening
	case strings.ContainsRune(lists.ClosingBrackets, r):
		return closing
	}
	return otherwise
}

// fold gives one form to characters that differ in no way that matters.
func fold(r rune) rune {
	switch {
	case r < '，':
		return r
	case r == '，':
		return '、'
	case '０' <= r && r <= '９':
		return '０'
	}
	return r
}

// The scripts. Zero lies outside the text.
const (
	symbol Key = iota + 1
	hiragana
	katakana
	kanji
	digit
	upper
	lower
)

func scriptOf(r rune) Key {
	switch {
	case 0x3400 <= r && r <= 0x9fff, r == '々':
		return kanji
	case 'ぁ' <= r && r <= 'ゖ':
		return hiragana
	case 'ァ' <= r && r <= 'ヺ', r == 'ー':
		return katakana
	case '０' <= r && r <= '９':
		return digit
	case 'Ａ' <= r && r <= 'Ｚ':
		return upper
	case 'ａ' <= r && r <= 'ｚ':
		return lower
	case r == 0:
		return 0
	}
	return symbol
}

// char returns the folded character at i, or 0 outside the text.
func (x *Extractor) char(i int32) rune {
	if uint(i) >= uint(len(x.text.Runes)) {
		return 0
	}
	return fold(x.text.Runes[i])
}
