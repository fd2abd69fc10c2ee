package dictionary

// This file finds the shorter words in each compound noun. Sudachi's shortest parts come first. It keeps
// many a short compound whole, such as ゴミ箱 and 本棚, so those are cut where two common nouns meet.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/pos"
)

// cutsOf returns where the parts of a word meet, in letters, or nil.
func (b *builder) cutsOf(l *lexeme) []byte {
	if tag := pos.Of(l.kind); !tag.Is(pos.Noun) || l.class == closed || l.class == person || l.origin > inTreebank {
		return nil
	}
	var cuts []byte
	at := 0
	for _, part := range b.partsOf(l.lemma, l.reading, l.class) {
		at += length(part)
		cuts = append(cuts, byte(at))
	}
	return cuts[:max(len(cuts)-1, 0)]
}

func (b *builder) partsOf(surface, sound string, c class) []string {
	rows := b.evidence.sudachi[surface]
	for _, r := range rows {
		if len(r.Parts) > 1 && strings.Join(r.Parts, "") == surface && unidicClass(r.POS) != person &&
			(r.Reading == sound || len(rows) == 1) {
			return b.cutFurther(r.Parts)
		}
	}
	switch form := scriptOf(surface); {
	case form == katakana && len(rows) == 0,
		form == katakana && c == common && length(surface) >= longestJoined && !b.isFamiliar(surface):
		return b.loanwordParts(surface)
	case form == katakana || form == hiragana || form == latin || c.isName() && len(rows) > 0:
		return nil
	}
	return b.nativeParts(surface, sound)
}

// cutFurther cuts those of Sudachi's parts that are short compounds themselves.
func (b *builder) cutFurther(parts []string) (shorter []string) {
	for _, part := range parts {
		var own []string
		if r := b.evidence.inSudachi(spelling{part, common}); r != nil && scriptOf(part) == mixed {
			own = b.nativeParts(part, r.Reading)
		}
		if own == nil {
			own = []string{part}
		}
		shorter = append(shorter, own...)
	}
	return shorter
}

// leastPartCount is how often speech must have a part as a noun of its own.
const leastPartCount = 60

// isFamiliar reports whether a word is said so often that it is no compound to its speakers, as 名前 is not.
func (b *builder) isFamiliar(surface string) bool {
	const often = 3000
	return b.evidence.spoken[spelling{surface, common}] >= often
}

// nativeParts returns two nouns that spell a word and keep their own sounds in it, or nil.
func (b *builder) nativeParts(surface, sound string) []string {
	isShort := scriptOf(surface) == kanji && length(surface) == 2
	if isShort && b.isFamiliar(surface) {
		return nil
	}
	for at := range surface {
		first, second := surface[:at], surface[at:]
		for _, own := range b.nounSounds(first) {
			rest, starts := strings.CutPrefix(sound, own)
			for _, other := range b.nounSounds(second) {
				// Two kanji that are both read in Chinese make one word, as 会社 is.
				isChinese := isShort && rest == other &&
					chineseSound.MatchString(own) && chineseSound.MatchString(other)
				if starts && !isChinese && slices.Contains(joinedSounds(other, true, false), rest) {
					return []string{first, second}
				}
			}
		}
	}
	return nil
}

// nounSounds returns the usual readings of a common noun, and none for a rare or a slight one.
func (b *builder) nounSounds(surface string) (sounds []string) {
	word := spelling{surface, common}
	switch {
	case b.evidence.heard(surface) < leastPartCount || !b.has(surface, common):
	case chars.All(surface, chars.IsKana) && length(surface) > 1:
		return []string{chars.ToKatakana(surface)}
	case hasKanji(surface):
		const nearlyAsUsual = 800
		if r := b.evidence.inSudachi(word); r != nil {
			sounds = append(sounds, r.Reading)
		}
		for _, sound := range b.evidence.readings[surface] {
			cost, listed := b.evidence.mozc[readAs{word, sound}]
			if listed && cost <= b.evidence.mozcSpelling[word]+nearlyAsUsual {
				sounds = append(sounds, sound)
			}
		}
	}
	return sounds
}

// loanwordParts returns the two common nouns that spell some katakana, or nil.
func (b *builder) loanwordParts(surface string) (parts []string) {
	const shortest = 3
	best := float64(leastPartCount)
	for at := range surface {
		first, second := surface[:at], surface[at:]
		rarer := min(b.evidence.spoken[spelling{first, common}], b.evidence.spoken[spelling{second, common}])
		if min(length(first), length(second)) >= shortest && rarer > best {
			parts, best = []string{first, second}, rarer
		}
	}
	return parts
}
