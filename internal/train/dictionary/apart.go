package dictionary

// This file parts the families in which Sudachi has several words. It gives 揚げる and 観る the normal
// forms 上げる and 見る. People write both 映画を観る and 映画を見る, so those two are one word. They hardly
// ever write 天ぷらを上げる, so those are not. Nor are かかわる and こだわる, though both may be written 拘る.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/train/edits"
	"github.com/jparse/jparse/internal/train/wordlist"
)

const (
	// A spelling is judged if so many of its uses have a partner that it has more than once. Other
	// kanji that are not judged join a word only if speech hardly has them.
	fewestJudged, hardlyHeard = 6, 150
	// Kanji that have this share of their uses in literature are only an older spelling, as 云う is.
	datedShare = 0.5
	// A partner takes either spelling if the commoner has this share of the rarer's uses with it. Kanji need more.
	eitherShare, eitherKanjiShare = 0.3, 0.5
	// The spellings are one word if such partners have this share of the judged uses.
	leastShared, leastKanjiShared = 0.25, 0.5
)

// branch is the members of a family that are alike in some way.
type branch struct {
	words               []*lexeme // the commonest first
	count, inLiterature float64
	partners            map[string]int
}

func (b *builder) keepApart(all families, used uses) {
	part := func(other *branch, name string) {
		for _, l := range other.words {
			all[l] = family{all[l].name, all[l].variety, all[l].branch + name}
		}
	}
	for _, words := range b.membersOf(all) {
		branches := branchesOf(words, used, func(x, y *lexeme) bool { return soundsApart(x, y) == 0 })
		for _, other := range branches[1:] {
			first, usual := other.words[0], branches[0].words[0]
			isLoanword := scriptOf(first.lemma) == katakana && scriptOf(usual.lemma) == katakana
			shared, isJudged := other.sharedWith(branches[0], eitherShare)
			isFar := soundsApart(first, usual) > 1+length(usual.reading)/5 && !b.isReadAs(usual, first.reading)
			if isFar || !isLoanword && isJudged && shared < leastShared {
				part(other, first.reading)
			}
		}
	}
	for _, words := range b.membersOf(all) {
		words = slices.DeleteFunc(words, func(l *lexeme) bool { return !hasKanji(l.lemma) })
		branches := branchesOf(words, used, func(x, y *lexeme) bool { return sharesKanji(x.lemma, y.lemma) })
		for i, other := range branches {
			first := other.words[0]
			isDated := other.inLiterature >= datedShare*other.count && other.count > 0
			if i == 0 || !differsInStem(first, branches[0].words[0]) || isDated {
				continue
			}
			shared, isJudged := other.sharedWith(branches[0], eitherKanjiShare)
			if isJudged && shared < leastKanjiShared || !isJudged && b.evidence.heard(first.lemma) > hardlyHeard {
				part(other, kanjiOf(first.lemma))
			}
		}
	}
}

// isReadAs reports whether a noun in kanji has another reading too, as 明日 has アシタ beside アス.
func (b *builder) isReadAs(l *lexeme, sound string) bool {
	return l.class == common && hasKanji(l.lemma) &&
		slices.ContainsFunc(b.evidence.sudachi[l.lemma], func(r *wordlist.Sudachi) bool { return r.Reading == sound })
}

// slightSounds come and go within one word: やはり and やっぱり, みな and みんな.
var slightSounds = strings.NewReplacer("ー", "", "ッ", "", "ン", "", "パ", "ハ", "フォ", "ホ",
	"ヴァ", "バ", "ヴィ", "ビ", "ヴェ", "ベ", "ヴォ", "ボ", "ヴ", "ブ", "ティ", "チ", "ディ", "ジ",
	"ァ", "ア", "ィ", "イ", "ゥ", "ウ", "ェ", "エ", "ォ", "オ", "ャ", "ヤ", "ュ", "ユ", "ョ", "ヨ")

// soundsApart counts the kana in which two words differ, beyond those.
func soundsApart(x, y *lexeme) int {
	if x.reading == y.reading {
		return 0
	}
	sounds := func(l *lexeme) []rune { return []rune(slightSounds.Replace(chars.Pronounce(l.reading))) }
	return edits.Distance(sounds(x), sounds(y))
}

// branchesOf returns the commonest first.
func branchesOf(words []*lexeme, used uses, areAlike func(x, y *lexeme) bool) (branches []*branch) {
	slices.SortStableFunc(words, func(x, y *lexeme) int { return cmp.Compare(y.ownCount(), x.ownCount()) })
	for _, l := range words {
		i := slices.IndexFunc(branches, func(b *branch) bool { return areAlike(b.words[0], l) })
		if i < 0 {
			i, branches = len(branches), append(branches, &branch{partners: map[string]int{}})
		}
		b := branches[i]
		b.words, b.count = append(b.words, l), b.count+l.ownCount()
		b.inLiterature += used.inLiterature[l]
		for partner, count := range used.partners[l] {
			b.partners[partner] += count
		}
	}
	slices.SortStableFunc(branches, func(x, y *branch) int { return cmp.Compare(y.count, x.count) })
	return branches
}

// differsInStem reports whether two spellings may differ in meaning. Nouns that keep a kanji, such as
// 街並み and 町並み, seldom do.
func differsInStem(a, b *lexeme) bool {
	return conjugates(a.kind) || !strings.ContainsAny(kanjiOf(a.lemma), kanjiOf(b.lemma))
}

// sharedWith returns the share of its judged uses whose partners take a commoner branch too.
func (b *branch) sharedWith(commoner *branch, share float64) (_ float64, isJudged bool) {
	judged, shared := 0, 0
	for partner, count := range b.partners {
		if count > 1 {
			if judged += count; float64(commoner.partners[partner]) >= share*float64(count) {
				shared += count
			}
		}
	}
	return float64(shared) / float64(max(judged, 1)), judged >= fewestJudged
}
