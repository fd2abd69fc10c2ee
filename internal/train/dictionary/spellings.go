package dictionary

// This file gives common words more spellings: in hiragana, in the old kana, and as rough speech has them.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
)

const (
	// The least frequency of a word that gets a spelling in hiragana. Short ones match everywhere.
	leastForHiragana, leastForShortHiragana = 150, 4000
	// The same for the old kana, with kanji and without.
	leastForOldKana, leastForOldHiragana = 300, 4000
	oldKanaCost                          = 2000
)

func (b *builder) addSpellings() error {
	isRare := func(l *lexeme) bool { return b.frequency(l) < leastForHiragana }
	words := slices.DeleteFunc(slices.Clone(b.lexemes), isRare)
	// Of the words that sound alike, the commonest gets the spelling.
	slices.SortStableFunc(words, func(x, y *lexeme) int { return cmp.Compare(b.frequency(y), b.frequency(x)) })
	inHiragana := map[spelling][]*lexeme{}
	for _, l := range b.lexemes {
		if scriptOf(l.lemma) == hiragana && l.class != closed {
			inHiragana[l.spelling()] = append(inHiragana[l.spelling()], l)
		}
	}
	for _, l := range words {
		b.addHiragana(l, inHiragana[spelling{chars.ToHiragana(l.reading), l.class}])
		b.addOldKana(l)
	}
	for _, l := range b.lexemes {
		b.addFusedVowels(l)
	}
	b.lexemes = slices.DeleteFunc(b.lexemes, func(l *lexeme) bool { return len(l.forms) == 0 })
	return nil
}

// addHiragana takes the words that are listed with that spelling. If UniDic alone has them, and
// they are too rare to be kept for themselves, the new one takes their place.
func (b *builder) addHiragana(l *lexeme, listed []*lexeme) {
	surface := chars.ToHiragana(l.reading)
	size, frequency := length(surface), b.frequency(l)
	mayReplace := len(listed) > 0 && !slices.ContainsFunc(listed, func(other *lexeme) bool {
		return other.origin != inUniDic || len(other.forms) == 0 || b.frequency(other) >= leastForHiragana
	})
	switch {
	case l.class == closed || l.class == proper || l.class == person || l.class == affix, l.origin >= asHiragana:
	case !hasKanji(l.lemma) && (scriptOf(l.lemma) != katakana || frequency < leastForShortHiragana || size < 3):
	case size < 2, (size == 2 || l.class == place) && frequency < leastForShortHiragana:
	case b.has(surface, l.class) && !mayReplace, b.has(surface, closed) && size < 3, !b.isUsualReading(l):
	default:
		spelt := b.newLexeme(surface, l.reading, l.kind, asHiragana)
		if len(spelt.forms) > 0 && !b.hidesParticle(spelt) {
			spelt.source = l
			b.add(spelt)
			for _, other := range listed {
				other.forms = nil
			}
		}
	}
}

func (b *builder) isUsualReading(l *lexeme) bool {
	const margin = 500
	least, known := b.evidence.mozcSpelling[l.spelling()]
	own, hasOwn := b.evidence.mozc[readAs{l.spelling(), l.reading}]
	return !known || hasOwn && own <= least+margin
}

func (b *builder) addOldKana(l *lexeme) {
	least := float64(leastForOldHiragana)
	if hasKanji(l.lemma) {
		least = leastForOldKana
	}
	if b.frequency(l) < least || l.origin >= asHiragana {
		return
	}
	old := &lexeme{lemma: l.lemma, reading: l.reading, kind: l.kind, class: l.class, origin: asVariant, source: l}
	for _, e := range l.forms {
		if surface := oldKana(l, e); surface != e.Surface && length(surface) > 1 {
			e.Surface, e.Cost = surface, e.Cost+oldKanaCost
			old.forms = append(old.forms, e)
		}
	}
	if len(old.forms) > 0 {
		b.lexemes = append(b.lexemes, old)
	}
}

// addFusedVowels adds the form that a common adjective has in rough speech: すげえ, うめえ and さみい.
func (b *builder) addFusedVowels(l *lexeme) {
	const shortest, leastFrequency, discount = 3, 300, 1500 // little else ends in those vowels
	sound := []rune(l.reading)
	plain := slices.IndexFunc(l.forms, func(e lexicon.Entry) bool { return e.Surface == l.lemma })
	if l.class != adjective || l.origin == asVariant || len(sound) < shortest || plain < 0 ||
		b.frequency(cmp.Or(l.source, l)) < leastFrequency {
		return
	}
	fused := fusedVowels(sound[len(sound)-2])
	surface := withoutLast(l.lemma)
	switch last := surface[len(withoutLast(surface)):]; {
	case fused == "":
		return
	case hasKanji(last):
		surface += chars.ToHiragana(fused[len("ゲ"):])
	case scriptOf(last) == katakana:
		surface = withoutLast(surface) + fused[:len("ゲ")] + chars.ToHiragana(fused[len("ゲ"):])
	default:
		surface = withoutLast(surface) + chars.ToHiragana(fused)
	}
	said := string(sound[:len(sound)-2]) + fused
	e := readingAs(l.forms[plain], said, said)
	e.Surface, e.Cost = surface, e.Cost-discount
	if !b.hasAny(surface) {
		b.lexemes = append(b.lexemes, &lexeme{
			lemma: l.lemma, reading: l.reading, kind: l.kind, class: l.class, origin: asVariant, source: l,
			forms: []lexicon.Entry{e},
		})
	}
}

// fusedVowels returns what a kana and the イ after it become, or "".
func fusedVowels(kana rune) string {
	for _, row := range []string{"カキクケコ", "ガギグゲゴ", "サシスセソ", "ザジズゼゾ", "タチツテト", "ダヂヅデド", "ナニヌネノ",
		"バビブベボ", "パピプペポ", "マミムメモ", "ラリルレロ", "ヤイユエヨ", "ワイウエオ"} {
		switch letters := []rune(row); slices.Index(letters, kana) {
		case 0, 4:
			return string(letters[3]) + "エ"
		case 2:
			return string(letters[1]) + "イ"
		}
	}
	return ""
}

var (
	// oldSounds are those that function words and adverbs had.
	oldSounds = strings.NewReplacer("よう", "やう", "そう", "さう", "こう", "かう", "いう", "いふ", "ずつ", "づつ", "まず", "まづ",
		"いず", "いづ", "じゃ", "ぢや", "ちゃ", "ちや", "ちょう", "ちやう", "ちょっ", "ちよつ", "しょ", "せ", "さえ", "さへ",
		"くらい", "くらゐ", "なお", "なほ", "とう", "たう", "だろ", "だら", "たろ", "たら")
	oldWaRow = strings.NewReplacer("わ", "は", "い", "ひ", "う", "ふ", "え", "へ", "お", "は")
	oldORow  = strings.NewReplacer("こ", "か", "ご", "が", "そ", "さ", "と", "た", "ぼ", "ば", "も", "ま", "ろ", "ら")
)

// oldKana returns the surface of a form as it was spelled before 1946. Look-up itself reads
// ゐ, ゑ, the marks that repeat a kana, and つ for っ.
func oldKana(l *lexeme, e lexicon.Entry) string {
	stem := withoutLast(l.lemma)
	ending, isRegular := strings.CutPrefix(e.Surface, stem)
	switch conjugation := lexicon.Type(l.kind); {
	case !pos.Of(l.kind).Is(pos.Verb):
		if l.class == closed || l.class == adverb {
			return oldSounds.Replace(e.Surface)
		}
		before, isStem := strings.CutSuffix(e.Surface, "い")
		if isStem && l.class == common && scriptOf(before) == oneKanji {
			return before + "ひ"
		}
	case !isRegular:
	case strings.HasPrefix(conjugation, "五段・ワ行"):
		return stem + oldWaRow.Replace(ending)
	case conjugation == "一段" && strings.HasSuffix(stem, "え"):
		return withoutLast(stem) + "へ" + ending
	case stem == "お" && strings.HasPrefix(conjugation, "五段・ラ行"):
		return "を" + ending
	case pos.Of(e.Features).InForm(pos.Volitional):
		return stem + oldORow.Replace(ending)
	}
	return e.Surface
}
