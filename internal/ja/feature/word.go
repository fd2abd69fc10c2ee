package feature

// This file describes single words and characters.

import (
	"slices"
	"strings"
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

// class is a word's broad part of speech.
type class uint8

const (
	otherClass class = iota
	noun
	verb
	adjective
	particle
	auxiliary
)

var classes = map[string]class{"名詞": noun, "動詞": verb, "形容詞": adjective, "助詞": particle, "助動詞": auxiliary}

type tag struct {
	whole, pos, form Key // pos leaves out the conjugation
	inflection       Key // the type of conjugation, or 0
	role             role
	isBound          bool // a pronoun, or a noun such as こと
	describes        bool // a noun that is an adjective's stem
	nounKind         uint8
	class            class
	ending           uint8 // how many of its last characters inflect
}

func newTag(name string) tag {
	var fields [6]string // IPADIC's: four levels of part of speech, and two of conjugation
	copy(fields[:], strings.Split(name, ","))
	major, minor, inflection, form := fields[0], fields[1], fields[4], fields[5]
	t := tag{whole: hashString(name), pos: hashString(strings.Join(fields[:4], "")), form: hashString(major + form)}
	if inflection != "*" && inflection != "" {
		t.inflection = hashString(inflection)
	}
	t.class, t.nounKind, t.ending = classes[major], nounKindOf(name), endingLength(major, inflection, form)
	t.describes = strings.Contains(name, "語幹")
	t.isBound = minor == "代名詞" || minor == "非自立" && fields[2] != "副詞可能"
	switch major {
	case "助詞", "助動詞":
		t.role = function
	case "動詞", "形容詞":
		if minor != "自立" {
			t.role = function
		}
	}
	return t
}

// endingLength is right for the common forms of regular verbs and adjectives.
func endingLength(major, inflection, form string) uint8 {
	switch {
	case major == "形容詞" && (form == "連用タ接続" || form == "仮定形" || form == "未然ウ接続"):
		return 2
	case major == "形容詞" && form != "ガル接続", strings.HasPrefix(inflection, "五段"):
		return 1
	case strings.HasPrefix(inflection, "一段") && form != "未然形" && form != "連用形":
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
			words[n].describe(x.text.Runes[from.Start:from.End], x.tag(from.Tag))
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
	x.tags[id] = newTag(x.tagNames[id])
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

// punctuation goes by the character, since the dictionary lists few of them.
func punctuation(r rune, otherwise role) role {
	switch r {
	case '、':
		return comma
	case '。', '．', '！', '？':
		return period
	case '「', '『', '（', '【', '“', '〈', '《', '［', '〔', '＜', '‘', '｛':
		return opening
	case '」', '』', '）', '】', '”', '〉', '》', '］', '〕', '＞', '’', '｝':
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
