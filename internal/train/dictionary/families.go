package dictionary

// This file finds which spellings are one word. A wrong merge is worse than a missed one, so each
// needs a source's word for that very spelling and reading. Sudachi's normal forms are the first
// source. They merge too much, and are overruled here for names, Latin letters and voiced suffixes,
// in apart.go for kanji that differ in meaning, and in senses.go for kana that spell several words.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/normal"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/train/edits"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// family names the spellings of one word.
type family struct {
	name    string
	variety string // nouns, adverbs and affixes are one, since the lists tag them differently
	branch  string // tells apart what Sudachi does not
}

const voiced = "voiced"

type families map[*lexeme]family

func asWritten(l *lexeme) family { return family{name: l.lemma, variety: "as written"} }

// varietyOf parts a verb from its potential form, which the lists take for the same word.
func varietyOf(major, conjugation string) string {
	switch {
	case major == "動詞" && strings.Contains(conjugation, "一段"):
		return "一段"
	case major == "動詞", major == "形容詞", major == "助詞", major == "助動詞", major == "連体詞":
		return major
	}
	return ""
}

func (l *lexeme) variety() string { return varietyOf(lexicon.At(l.kind, 0), lexicon.Type(l.kind)) }

func listVariety(partOfSpeech, conjugation string) string {
	major, _, _ := strings.Cut(partOfSpeech, "-")
	if strings.HasPrefix(conjugation, "文語") && major != "助動詞" || strings.Contains(major, "記号") {
		return "none of IPADIC's"
	}
	return varietyOf(major, conjugation)
}

func (l *lexeme) isKana() bool { return chars.All(l.lemma, chars.IsKana) }

func (b *builder) findFamilies() families {
	lexemesOf := map[string][]wordlist.UniDic{}
	for _, r := range b.unidic {
		lexemesOf[r.Surface] = append(lexemesOf[r.Surface], r)
	}
	all := families{}
	for _, l := range b.lexemes {
		if len(l.forms) > 0 && l.origin != byRule && l.origin != asVariant {
			all[l] = b.familyOf(l, lexemesOf[l.lemma])
		}
	}
	b.joinPlainKana(all, lexemesOf)
	return all
}

func (b *builder) familyOf(l *lexeme, inUniDic []wordlist.UniDic) family {
	tag, variety := pos.Of(l.kind), l.variety()
	isName := l.class.isName() && scriptOf(l.lemma) != katakana
	isAuxiliary := tag.Is(pos.BoundVerb|pos.VerbSuffix) && slices.ContainsFunc(b.evidence.sudachi[l.lemma],
		func(r *wordlist.Sudachi) bool { return r.POS == "助動詞" }) // ちゃう is not 違う
	isLatin := strings.ContainsFunc(l.lemma, isLatinLetter) && !hasKanji(l.lemma)
	if isName || isAuxiliary || isLatin || tag.Conjugates(pos.Suru) || tag.Is(pos.Sign) || b.isMostlyFunctionWord(l) ||
		tag.Is(pos.Particle|pos.Auxiliary|pos.Filler|pos.Interjection) && length(l.lemma) <= 2 ||
		length(l.lemma) == 1 && l.isKana() {
		return asWritten(l)
	}
	f := family{name: l.lemma, variety: variety}
	own := b.sudachiRowFor(l, l.lemma)
	switch {
	case own != nil:
		f.name = own.Normal
	case scriptOf(l.lemma) == katakana:
		plain := normal.PlainKatakana(l.lemma)
		f.name = plain
		row := cmp.Or(b.sudachiRowFor(l, plain), b.sudachiRowFor(l, plain+"ー"))
		if row != nil && !hasKanji(row.Normal) && length(plain) > 2 {
			f.name = row.Normal
		}
	case !l.isKana():
		// UniDic has some more ways to spell a word with its own kanji.
		for _, r := range inUniDic {
			if r.Reading == l.reading && listVariety(r.POS, r.Conjugation) == variety &&
				sharesKanji(l.lemma, r.Lexeme) {
				if row := b.sudachiRowFor(l, r.Lexeme); row != nil {
					f.name = row.Normal
				}
			}
		}
	}
	switch {
	case tag.Is(pos.BoundAdjective|pos.AdjectiveSuffix) && (own == nil || own.POS != "形容詞-非自立可能"):
		f.branch = "bound" // やすい is not 安い
	case b.isVoicedForm(l, f.name):
		f.branch = voiced // ぶり is not ふり
	}
	return f
}

// isMostlyFunctionWord reports whether two kana are likelier to be one, which a parse may mistake: たる for 樽.
func (b *builder) isMostlyFunctionWord(l *lexeme) bool {
	isFunctionWord := func(r *wordlist.Sudachi) bool {
		major, _, _ := strings.Cut(r.POS, "-")
		return major == "助詞" || major == "助動詞" || major == "感動詞" || major == "接尾辞"
	}
	own := b.sudachiRowFor(l, l.lemma)
	if own == nil || isFunctionWord(own) || length(l.lemma) > 2 || scriptOf(l.lemma) != hiragana {
		return false
	}
	return slices.ContainsFunc(b.evidence.sudachi[l.lemma], func(r *wordlist.Sudachi) bool {
		return isFunctionWord(r) && r.Cost < own.Cost && r.Normal != own.Normal
	})
}

// isHomograph reports whether kanji or katakana are about as often another word, or more often read otherwise.
func (b *builder) isHomograph(l *lexeme) bool {
	const nearlyAsUsual = 1000
	own := b.sudachiRowFor(l, l.lemma)
	if own == nil {
		return length(l.lemma) == 1 && slices.ContainsFunc(b.evidence.sudachi[l.lemma], func(r *wordlist.Sudachi) bool {
			return hasKanji(l.lemma) && r.Reading != l.reading && listVariety(r.POS, r.Conjugation) == l.variety()
		})
	} else if scriptOf(l.lemma) == hiragana {
		return false
	}
	return slices.ContainsFunc(b.evidence.sudachi[l.lemma], func(r *wordlist.Sudachi) bool {
		switch {
		case unidicClass(r.POS).isName() || listVariety(r.POS, r.Conjugation) != l.variety():
			return false
		case l.isKana():
			return hasKanji(r.Normal) && r.Normal != own.Normal && r.Cost < own.Cost+nearlyAsUsual &&
				b.evidence.heard(r.Normal)*nounLead > b.evidence.heard(own.Normal)
		case r.Reading == own.Reading || slices.Contains(joinedSounds(own.Reading, true, false), r.Reading):
			return false
		case r.Normal == own.Normal && edits.Distance([]rune(r.Reading), []rune(own.Reading)) == 1:
			return false // 言う is one word, as イウ or as ユウ
		}
		return unidicClass(r.POS) == unidicClass(own.POS) &&
			(r.Cost < own.Cost || r.Normal != own.Normal && r.Cost < own.Cost+nearlyAsUsual)
	})
}

func isLatinLetter(r rune) bool { return 'Ａ' <= r && r <= 'Ｚ' || 'ａ' <= r && r <= 'ｚ' }

// sudachiRowFor returns the row of a surface that is most like a word, or nil.
func (b *builder) sudachiRowFor(l *lexeme, surface string) (best *wordlist.Sudachi) {
	bestLikeness := 0
	for _, r := range b.evidence.sudachi[surface] {
		c := unidicClass(r.POS)
		soundsAlike := chars.All(surface, chars.IsKana) || chars.Pronounce(r.Reading) == chars.Pronounce(l.reading)
		if !soundsAlike || listVariety(r.POS, r.Conjugation) != l.variety() ||
			c.isName() && scriptOf(surface) != katakana {
			continue
		}
		likeness := 1
		switch {
		case c == l.class || c == common && (l.class == closed || l.class == proper):
			likeness = 3
		case c.isName() == l.class.isName() && (c == affix) == (l.class == affix):
			likeness = 2
		case l.isKana() && !chars.All(r.Normal, chars.IsKatakana):
			continue // such kana are as often another word
		}
		if likeness > bestLikeness {
			best, bestLikeness = r, likeness
		}
	}
	return best
}

// isVoicedForm reports whether a word starts with a voiced sound that its normal form has without.
func (b *builder) isVoicedForm(l *lexeme, name string) bool {
	return slices.ContainsFunc(b.evidence.sudachi[name], func(r *wordlist.Sudachi) bool {
		return r.Reading != l.reading && slices.Contains(joinedSounds(r.Reading, true, false), l.reading)
	}) && (l.class == affix || !slices.ContainsFunc(b.evidence.sudachi[name][:1], func(r *wordlist.Sudachi) bool {
		return r.Reading == l.reading
	}))
}

// kanjiOf returns those of a spelling, in their standard forms.
func kanjiOf(spelling string) string {
	return strings.Map(func(r rune) rune {
		if !chars.IsKanji(r) || r == '々' {
			return -1
		}
		return r
	}, lists.StandardKanji(spelling))
}

// sharesKanji reports whether one spelling has all the kanji of another, which has some.
func sharesKanji(a, b string) bool {
	if a, b = kanjiOf(a), kanjiOf(b); len(a) > len(b) {
		a, b = b, a
	}
	return a != "" && !strings.ContainsFunc(a, func(r rune) bool { return !strings.ContainsRune(b, r) })
}

// homophony is what the words that one spelling in kana may be have in common.
type homophony struct {
	reading, kind string
	class         class
}

func (l *lexeme) homophony() homophony {
	h := homophony{l.reading, lexicon.Type(l.kind), l.class}
	if l.isKana() {
		h.reading = chars.ToKatakana(l.lemma)
	}
	if l.class == closed || l.class == affix {
		h.kind = l.kind
	}
	return h
}

// homophones returns the words that have kanji.
func (b *builder) homophones(all families) map[homophony][]*lexeme {
	words := map[homophony][]*lexeme{}
	for _, l := range b.lexemes {
		if _, isWord := all[l]; isWord && hasKanji(l.lemma) && l.class != person && l.class != proper {
			words[l.homophony()] = append(words[l.homophony()], l)
		}
	}
	return words
}

// joinPlainKana joins kana that Sudachi lacks, or gives no kanji, to the one word that has nearly all the
// uses of their sound: ごみ to ゴミ, and セリフ to 台詞. If UniDic lists them, it must take them for that word too.
func (b *builder) joinPlainKana(all families, lexemesOf map[string][]wordlist.UniDic) {
	const nearlyAll, fewestUses = 0.9, 5
	homophones, isJoined := b.homophones(all), map[family]bool{}
	inKatakana := map[homophony][]*lexeme{}
	for _, l := range b.lexemes {
		if f, isWord := all[l]; isWord {
			isJoined[f] = isJoined[f] || hasKanji(l.lemma)
			if scriptOf(l.lemma) == katakana {
				inKatakana[l.homophony()] = append(inKatakana[l.homophony()], l)
			}
		}
	}
	// Katakana come first, so that hiragana can follow them.
	for _, form := range []script{katakana, hiragana} {
		for _, l := range b.lexemes {
			f, isWord := all[l]
			if !isWord || scriptOf(l.lemma) != form || isJoined[f] || f == asWritten(l) && l.source == nil {
				continue
			}
			name, words := lexemeName(l, lexemesOf), homophones[l.homophony()]
			if form == hiragana {
				words = slices.Concat(words, inKatakana[l.homophony()])
			} else if !hasKanji(name) {
				continue
			}
			uses, total := map[family]float64{}, 0.0
			for _, word := range words {
				uses[all[word]] += word.ownCount()
				total += word.ownCount()
			}
			for _, word := range words {
				isAgreed := name == lexemeName(word, lexemesOf) || l.class.isName() ||
					name == "" && (hasKanji(word.lemma) || word == l.source)
				if own := uses[all[word]]; isAgreed && own >= fewestUses && own >= nearlyAll*total {
					all[l] = all[word]
				}
			}
		}
	}
}

// lexemeName returns the word that UniDic usually takes a spelling for, or "".
func lexemeName(l *lexeme, lexemesOf map[string][]wordlist.UniDic) (name string) {
	least := math.MaxInt
	for _, r := range lexemesOf[l.lemma] {
		if listVariety(r.POS, r.Conjugation) == l.variety() && unidicClass(r.POS).isName() == l.class.isName() &&
			(l.isKana() || r.Reading == l.reading) && r.Cost < least {
			name, least = r.Lexeme, r.Cost
		}
	}
	return name
}
