package dictionary

// This file finds the normal forms. UniDic says which spellings are one word, and of those
// the one that people write most stands for all.

import (
	"cmp"
	"math/bits"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/normal"
)

// family names the spellings of one word.
type family struct {
	name    string
	variety string // nouns, adverbs and affixes are one, since the lists tag them differently
}

// varietyOf parts a verb from its potential form, which UniDic takes for the same word.
func varietyOf(major, conjugation string) string {
	switch {
	case major == "動詞" && strings.Contains(conjugation, "一段"):
		return "一段"
	case major == "動詞", major == "形容詞", major == "助詞", major == "助動詞":
		return major
	}
	return ""
}

func (b *builder) normalForms() map[*lexeme]string {
	families, commonest := map[*lexeme]family{}, map[family]*lexeme{}
	byUniDic := b.unidicFamilies()
	for _, l := range b.lexemes {
		if len(l.forms) == 0 || l.origin == byRule {
			continue
		}
		f := byUniDic.of(l)
		families[l] = f
		if best := commonest[f]; l.source == nil && (best == nil || b.standing(l) > b.standing(best)) {
			commonest[f] = l
		}
	}
	normals := map[*lexeme]string{}
	for l, f := range families {
		best := cmp.Or(commonest[f], l)
		normals[l] = lists.StandardKanji(chars.LemmaForm(best.lemma))
	}
	return normals
}

// standing favours kanji, which say which word is meant, unless people mostly write kana.
func (b *builder) standing(l *lexeme) float64 {
	const kanjiWorth, tieBreak = 4, 0.001
	standing := l.ownCount() + tieBreak*b.frequency(l)
	if hasKanji(l.lemma) {
		standing *= kanjiWorth
	}
	return standing
}

type written struct{ surface, reading, variety string }

type unidicFamilies map[written]string

// unidicFamilies gives a spelling that several words share, as がっこう is, to the commonest.
func (b *builder) unidicFamilies() unidicFamilies {
	use := map[string]float64{}
	for _, r := range b.unidic {
		if !chars.All(r.Surface, chars.IsHiragana) {
			use[r.Lexeme] = max(use[r.Lexeme], b.evidence.spoken[spelling{r.Surface, unidicClass(r.POS)}])
		}
	}
	// UniDic's cost knows best which word a spelling usually is, but for rare ones it is noise.
	const costOfUse = 500
	families, costs := unidicFamilies{}, map[written]int{}
	for _, r := range b.unidic {
		major, _, _ := strings.Cut(r.POS, "-")
		isName := unidicClass(r.POS).isName() && scriptOf(r.Surface) != katakana // its 語彙素 is only its reading
		if isName || major == "接尾辞" && r.Conjugation != "*" || strings.Contains(major, "記号") {
			continue
		}
		key := written{r.Surface, r.Reading, varietyOf(major, r.Conjugation)}
		cost := r.Cost - costOfUse*bits.Len(uint(use[r.Lexeme]))
		if least, known := costs[key]; !known || cost < least {
			families[key], costs[key] = r.Lexeme, cost
		}
	}
	return families
}

func (u unidicFamilies) of(l *lexeme) family {
	variety := varietyOf(lexicon.At(l.kind, 0), lexicon.Type(l.kind))
	sound := l.reading
	if chars.All(l.lemma, chars.IsKana) {
		sound = chars.ToKatakana(l.lemma)
	}
	name, listed := u[written{l.lemma, sound, variety}]
	if isDependent := lexicon.At(l.kind, 1) != "自立"; isDependent && variety == "形容詞" {
		variety = "dependent" // やすい is not 安い
	}
	isFunctionWord := variety == "助詞" || variety == "助動詞"
	switch {
	case l.source != nil && (!listed || l.origin == asOldKana):
		return u.of(l.source)
	case l.homophone != nil && !listed:
		return u.of(l.homophone)
	case l.class.isName() && scriptOf(l.lemma) != katakana, lexicon.At(l.kind, 0) == "記号",
		isFunctionWord && length(l.lemma) == 1:
		return family{l.lemma, "as written"}
	case !listed:
		name = l.lemma
	}
	// A loanword's name goes on with its origin, which would part it from the spellings that UniDic lacks.
	if loan, _, _ := strings.Cut(name, "-"); chars.All(loan, chars.IsKatakana) {
		name = normal.PlainKatakana(loan)
	}
	return family{name, variety}
}
