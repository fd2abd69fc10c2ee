package dictionary

// This file takes candidates from the word lists. Phrases stay out, and so do compounds
// that the words already there spell and read rightly, and whatever look-up finds by rule.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/unlisted"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// The most characters in a new word.
const (
	longestKatakana = 12
	longestName     = 5
	longestOther    = 4
	// longestJoined is for katakana that is two words already.
	longestJoined = 8
)

// mayBeListed rules out by the spelling alone.
func (b *builder) mayBeListed(surface, reading string, c class) bool {
	isLetter := func(r rune) bool { return chars.IsKana(r) || chars.IsKanji(r) }
	runes, form := []rune(surface), scriptOf(surface)
	switch {
	case c == closed || !chars.All(reading, chars.IsKatakana),
		strings.ContainsRune(lists.NonInitialKatakana+"っゃゅょん々", runes[0]):
		return false
	case form == latin:
		return len(runes) > 2 && !strings.ContainsAny(surface, "０１２３４５６７８９")
	case !chars.All(surface, isLetter), len(runes) == 1 && form != oneKanji:
		return false
	case form == hiragana && len(runes) < 3:
		const everyday = 1000
		return c != affix && !c.isName() && b.evidence.spoken[spelling{surface, c}] >= everyday
	case c == affix && form != oneKanji && form != kanji && form != katakana:
		return false
	}
	isPlaceName := c == place && !strings.ContainsAny(surface, "日月年人本条種")
	if b.isCounted(surface) && c != person && !isPlaceName {
		return false
	}
	return !b.isRespelt(runes, c)
}

// isCounted reports whether a surface could be a number, or a number and a counter.
func (b *builder) isCounted(surface string) bool {
	number := strings.TrimPrefix(surface, "第")
	counter := strings.TrimLeft(number, "〇"+lists.Numerals)
	return counter != number && (counter == "" || length(counter) == 1 && b.has(counter, affix))
}

// isRespelt reports whether look-up finds a word without its being listed.
func (b *builder) isRespelt(runes []rune, c class) bool {
	if standard := lists.StandardKanji(string(runes)); standard != string(runes) {
		_, isWord := b.evidence.unidic[spelling{standard, c}]
		return isWord || b.has(standard, c)
	}
	if strings.ContainsAny(string(runes), "ゐゑヰヱ") || runes[len(runes)-1] == 'っ' && c != adverb {
		return true
	}
	matches, _ := unlisted.LookupRespelt(nil, b.ipadic, append(runes, '。'), 0)
	for _, m := range matches {
		// An interjection such as あー is a word of its own, and not some noun drawn out.
		if found := classOf(b.ipadic.Features(m.First)); int(m.End) == len(runes) && (c != adverb || found == adverb) {
			return !strings.ContainsRune(string(runes), 'つ') && scriptOf(string(runes)) != katakana
		}
	}
	return false
}

// isNew reports whether a word adds to those of its surface. A common word is seldom also a name.
func (b *builder) isNew(surface string, c class) bool {
	switch {
	case b.has(surface, c, closed):
		return false
	case c == common:
		return !b.has(surface, adverb, affix) || scriptOf(surface) == oneKanji
	case c == person && hasKanji(surface):
		return true
	case c == affix:
		return hasKanji(surface) || !b.hasAny(surface)
	}
	return !b.hasAny(surface)
}

func (b *builder) addIfNew(surface, reading, kind string, from origin) {
	if c := classOf(kind); b.mayBeListed(surface, reading, c) && b.isNew(surface, c) {
		if l := b.newLexeme(surface, reading, kind, from); len(l.forms) > 0 && !b.hidesParticle(l) {
			b.add(l)
		}
	}
}

// addUniDic takes the commonest reading of each spelling, by Mozc's costs where it has any.
func (b *builder) addUniDic() {
	const unheardOf = 20_000
	rank := func(r wordlist.UniDic) int {
		word := spelling{r.Surface, unidicClass(r.POS)}
		return cmp.Or(b.evidence.mozc[readAs{word, r.Reading}], unheardOf+r.Cost)
	}
	rows := slices.Clone(b.unidic)
	slices.SortStableFunc(rows, func(a, b wordlist.UniDic) int { return rank(a) - rank(b) })
	for _, r := range rows {
		kind := unidicKinds[r.POS]
		if c := unidicClass(r.POS); c == verb || c == adjective {
			kind = conjugatingKind(r.Conjugation, r.Surface, r.Reading)
		}
		if kind != "" && !b.isCompoundVerb(r.Surface, kind) {
			b.addIfNew(r.Surface, r.Reading, kind, inUniDic)
		}
	}
}

// isCompoundVerb reports whether a word ends in one that IPADIC lets follow any verb, such as 始める.
func (b *builder) isCompoundVerb(surface, kind string) bool {
	for at := range surface {
		span := b.ipadic.Find(surface[at:])
		for entry := span.First; conjugates(kind) && at > 0 && entry < span.First+span.Count; entry++ {
			tag := pos.Of(b.ipadic.Features(entry))
			isAuxiliary := !tag.Is(pos.MainVerb|pos.MainAdjective) && tag.InForm(pos.Dictionary)
			if isAuxiliary && length(surface[at:]) > 1 && b.isVerbStem(surface[:at]) {
				return true
			}
		}
	}
	return false
}

func (b *builder) isVerbStem(surface string) bool {
	span := b.ipadic.Find(surface)
	for entry := span.First; entry < span.First+span.Count; entry++ {
		tag := pos.Of(b.ipadic.Features(entry))
		if tag.Is(pos.Verb) && tag.InForm(pos.Continuative) && length(surface) > 1 {
			return true
		}
	}
	return false
}

// mozcKind returns the kind that a row would have as one word, or "".
func mozcKind(r wordlist.Mozc) string {
	// Mozc tags the titles of articles as verbal nouns, and prices them high.
	const dearestVerbalNoun = 6500
	first, last := classOf(r.Left), classOf(r.Right)
	switch {
	case r.Left != r.Right && first == place && last == affix:
		return "名詞,固有名詞,地域,一般,*"
	case r.Left != r.Right && (first == common || first == affix) && (last == common || last == affix),
		r.Left == r.Right && pos.Of(r.Left).Is(pos.VerbalNoun) && r.Cost > dearestVerbalNoun:
		return "名詞,一般,*,*,*"
	case r.Left != r.Right || first == affix || first == adverb:
		return ""
	case first == verb || first == adjective:
		if !pos.Of(r.Left).InForm(pos.Dictionary) {
			return ""
		}
		return conjugatingKind(lexicon.Type(r.Left), r.Surface, r.Reading)
	}
	return kindOf(r.Left)
}

func (b *builder) addMozc() error {
	known, err := b.compile()
	if err != nil {
		return err
	}
	rows := slices.Clone(b.mozc)
	slices.SortStableFunc(rows, func(a, b wordlist.Mozc) int { return a.Cost - b.Cost })
	p, seen := known.newParser(), map[string]bool{}
	for _, r := range rows {
		kind := mozcKind(r)
		if c := classOf(kind); c == closed || seen[r.Surface] && c != person || !b.mayTakeFromMozc(r, c) {
			continue
		}
		// Its dearer readings are as often misreadings as not.
		seen[r.Surface] = true
		if !b.isCompoundVerb(r.Surface, kind) && b.isOneWord(p, r.Surface, r.Reading, classOf(kind)) {
			b.addIfNew(r.Surface, r.Reading, kind, inMozc)
			b.evidence.addMozc(r, classOf(kind))
		}
	}
	return nil
}

// addSudachi takes what the other lists lack, which is mostly recent names and loanwords, but no compounds.
func (b *builder) addSudachi() error {
	known, err := b.compile()
	if err != nil {
		return err
	}
	p := known.newParser()
	for i := range b.sudachi {
		r := &b.sudachi[i]
		c, kind, form := unidicClass(r.POS), unidicKinds[r.POS], scriptOf(r.Surface)
		if c == verb || c == adjective {
			kind = conjugatingKind(r.Conjugation, r.Surface, r.Reading)
		}
		isFirst := r == b.evidence.inSudachi(spelling{r.Surface, c}) && !b.hasAny(r.Surface) && len(r.Parts) == 0
		if isFirst && kind != "" && form != latin && form != hiragana && wordlist.Spells(r.Surface, r.Reading) &&
			!b.isCompoundVerb(r.Surface, kind) && b.isOneWord(p, r.Surface, r.Reading, c) {
			b.addIfNew(r.Surface, r.Reading, kind, inSudachi)
		}
	}
	return nil
}

func (b *builder) mayTakeFromMozc(r wordlist.Mozc, c class) bool {
	const commonName = 5500
	switch form := scriptOf(r.Surface); {
	case form == hiragana:
		return c.isName() && r.Cost < commonName && r.Left == r.Right
	case form == latin:
		return c == proper
	case b.hasAny(r.Surface):
		return c == person && form == kanji && r.Cost < commonName
	}
	return true
}

func (b *builder) isOneWord(p *parser, surface, reading string, c class) bool {
	form, size := scriptOf(surface), length(surface)
	pieces := p.pieces(surface)
	has := func(test func(piece) bool) bool { return slices.ContainsFunc(pieces, test) }
	isPhrase := has(func(w piece) bool { return w.isParticle })
	isUnread := has(func(w piece) bool { return w.reading == "" && hasKanji(w.surface) }) ||
		b.align(pieces, reading) == nil
	switch {
	case form == latin:
		return true
	case form == katakana:
		isJoined := len(pieces) > 1 && !has(piece.isScrap)
		return size <= longestKatakana && (!isJoined || size <= longestJoined && len(pieces) == 2)
	case c == verb || c == adjective:
		return size <= longestName && (scriptOf(withoutLast(surface)) == katakana || isUnread && !isPhrase)
	case size > longestName || size > longestOther && !c.isName(), c == person && b.isFullName(surface, pieces):
		return false
	case len(pieces) == 1, c == person && (size <= 3 || form == hiragana):
		return true
	case isPhrase && !c.isName():
		return false
	case size == 2:
		return c.isName() || isUnread || form == kanji && (!b.readsAs(pieces, reading) || !has(piece.isAffix))
	case c == place && len(pieces) == 2 && pieces[0].class.isName() && b.has(pieces[1].surface, affix):
		return isUnread
	case c.isName():
		return isUnread || has(piece.isScrap) && (size == 3 || !has(func(w piece) bool { return w.class == place }))
	}
	return size == 3 && (isUnread || b.invitesWrongCut(pieces))
}

func (b *builder) isFullName(surface string, pieces []piece) bool {
	if len(pieces) == 2 && pieces[0].isSurname && length(pieces[0].surface) > 1 && pieces[1].class == person {
		return true
	}
	isName := func(part string) bool { return length(part) > 1 && b.has(part, person) }
	for at := range surface {
		if isName(surface[:at]) && isName(surface[at:]) {
			return true
		}
	}
	return false
}

func (b *builder) readsAs(pieces []piece, reading string) bool {
	var own strings.Builder
	for _, w := range pieces {
		own.WriteString(w.reading)
	}
	return own.String() == reading
}

// invitesWrongCut reports whether a noun and its suffix hide a commoner word, as 参政権 hides 政権.
func (b *builder) invitesWrongCut(pieces []piece) bool {
	const margin = 10
	first := []rune(pieces[0].surface)
	if len(pieces) != 2 || len(first) != 2 || pieces[0].class != common {
		return false
	}
	hidden := spelling{string(first[1]) + pieces[1].surface, common}
	return b.evidence.spoken[hidden] > margin*(1+b.evidence.spoken[spelling{pieces[0].surface, common}])
}
