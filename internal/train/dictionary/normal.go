package dictionary

// This file chooses the spelling that stands for each family.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// slurs are never the normal form of another spelling, since a wrong cut would put one in an innocent
// text. The list is model-labelled.
var slurs = strings.Fields(`片輪 不具 気違い 盲 唖 聾 跛 白痴 癩 傴僂 せむし 穢多 非人 部落 乞食 土方 土人 毛唐 鮮人 支那
	チョン ちゃんころ ジャップ 黒ん坊 おかま ホモ レズ 淫売 売女 屠殺`)

func (l *lexeme) spelled() string { return lists.StandardKanji(chars.LemmaForm(l.lemma)) }

// membersOf returns those of each family, in the order of the lexemes.
func (b *builder) membersOf(all families) map[family][]*lexeme {
	members := map[family][]*lexeme{}
	for _, l := range b.lexemes {
		if f, isWord := all[l]; isWord {
			members[f] = append(members[f], l)
		}
	}
	return members
}

// normalForms has the spelling that stands for each family which has one.
type normalForms struct {
	families
	forms map[family]string
	// unclear has the words whose spelling is often another word.
	unclear map[*lexeme]bool
}

// isShortKana reports whether a spelling may well be a scrap of another word, or a name.
func (l *lexeme) isShortKana() bool { return l.isKana() && length(l.lemma) <= 2 }

// of leaves an unclear word as written, since a parse cannot be trusted to tell which it is. Hiragana
// have their classifiers.
func (n normalForms) of(l *lexeme) string {
	if l.origin == asVariant {
		l = l.source
	}
	if n.unclear[l] && scriptOf(l.lemma) != hiragana {
		return l.spelled()
	}
	return n.forms[n.families[l]]
}

func (b *builder) chooseNormalForms(all families) normalForms {
	const leastShare, scrapShare = 0.6, 0.2 // of a spelling's uses
	// A parse does tell a word from an affix.
	type look struct {
		spelled string
		isAffix bool
	}
	lookOf := func(l *lexeme) look { return look{l.spelled(), l.class == affix} }
	n, total := normalForms{all, map[family]string{}, map[*lexeme]bool{}}, map[look]float64{}
	for _, l := range b.lexemes {
		if _, isWord := all[l]; isWord && !pos.Of(l.kind).Is(pos.Particle|pos.Auxiliary) {
			total[lookOf(l)] += l.ownCount()
		}
	}
	for f, words := range b.membersOf(all) {
		own := map[look]float64{}
		for _, l := range words {
			own[lookOf(l)] += l.ownCount()
		}
		for _, l := range words {
			// Longer katakana that are also a name are as often the same word.
			isLoanword := scriptOf(l.lemma) == katakana && !l.isShortKana()
			isShared := own[lookOf(l)] < leastShare*total[lookOf(l)] && !isLoanword
			n.unclear[l] = isShared || b.isHomograph(l)
			if l.isShortKana() && own[lookOf(l)] < scrapShare*total[lookOf(l)] {
				all[l] = asWritten(l) // the noun たつ is mostly the verb, wrongly tagged
			}
		}
		if n.forms[f] = words[0].spelled(); len(own) > 1 {
			n.forms[f] = b.chooseSpelling(f, slices.Clone(words), n.unclear)
			n.keepOwnSound(f, words)
		}
		if slices.Contains(slurs, n.forms[f]) {
			delete(n.forms, f)
		}
	}
	return n
}

// keepOwnSound leaves the word that names a family as written, if a spelling with other sounds stands
// for the family. さなか may be 最中, but 最中 is not always さなか.
func (n normalForms) keepOwnSound(f family, words []*lexeme) {
	for _, l := range words {
		soundsAlike := func(other *lexeme) bool { return other.spelled() == n.forms[f] && soundsApart(l, other) == 0 }
		// Kana that are only as long as the other spelling are a variant of it: プレー and プレイ.
		mayDiffer := hasKanji(l.lemma) || length(l.lemma) < length(n.forms[f]) && scriptOf(l.lemma) == katakana
		if l.lemma == f.name && mayDiffer && !conjugates(l.kind) && !slices.ContainsFunc(words, soundsAlike) {
			n.unclear[l] = true
		}
	}
}

// chooseSpelling takes one that is seldom another word, or else the two would be merged: 勝ち and not 勝,
// which is a name too. Of those it takes the one that the last image did, so that indexes stay valid,
// or else the commonest. It returns "" if they are all far rarer than the word's usual spelling.
func (b *builder) chooseSpelling(f family, words []*lexeme, unclear map[*lexeme]bool) string {
	const farRarer = 50
	byStanding := func(x, y *lexeme) int { return cmp.Compare(b.standing(x), b.standing(y)) }
	usual := slices.MaxFunc(words, byStanding)
	earlier := b.earlierForm(words)
	words = slices.DeleteFunc(words, func(l *lexeme) bool {
		// A noun that is read in two ways, as 明日 is, is still one word. So is 同じ under two tags.
		isOneWord := hasKanji(l.lemma) && !conjugates(l.kind) && f.branch != voiced &&
			(l.lemma == f.name && l.class != adverb || f.branch == "" && scriptOf(l.lemma) == mixed)
		isRare := b.standing(l)*farRarer < b.standing(usual) && l.spelled() != earlier
		isAffix := l.class == affix && usual.class != affix
		isScrap := l.class == common && l.isShortKana() && scriptOf(l.lemma) == hiragana && l.spelled() != earlier
		return l.source != nil || unclear[l] && !isOneWord && l.class != closed || isRare || isAffix || isScrap
	})
	if len(words) == 0 {
		return ""
	}
	if slices.ContainsFunc(words, func(l *lexeme) bool { return l.spelled() == earlier }) {
		return earlier
	}
	return slices.MaxFunc(words, byStanding).spelled()
}

// earlierForm returns the normal form that most uses of some words had in the last image, or "".
func (b *builder) earlierForm(words []*lexeme) (best string) {
	counts := map[string]float64{}
	for i := 0; i < len(words) && b.Earlier != nil; i++ {
		l := words[i]
		form := b.Earlier(pos.Of(l.kind+",*"), l.lemma, l.reading)
		if counts[form] += b.standing(l); counts[form] > counts[best] {
			best = form
		}
	}
	return best
}

// standing favours kanji, which say which word is meant, unless people mostly write kana.
func (b *builder) standing(l *lexeme) float64 {
	const kanjiWorth, tieBreak = 4, 0.001
	count := l.ownCount() + tieBreak*b.frequency(l)
	if hasKanji(l.lemma) {
		return count * kanjiWorth
	}
	return count
}
