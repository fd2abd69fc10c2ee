package kana

// This file offers numbers in digits. The dictionary has them in kanji alone.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/kana/numeral"
)

// digitsCost is how much more a conversion costs with its numbers in digits.
const digitsCost = score.Scale

// startsWithNumber takes an entry and its text.
func (c *Converter) startsWithNumber(entry int32, text string) bool {
	// The dictionary has 一つ, 二人 and 三月 as plain nouns.
	counter := strings.TrimLeft(text, lists.OneToNine+"十")
	isCounted := counter != text && slices.Contains([]string{"つ", "人", "月", "日"}, counter)
	return !c.isLegacy && (isCounted || pos.Of(c.Tag(entry)).Is(pos.Numeral))
}

// writeBothWays returns the text of a clause's words. If they have numbers and digits can write
// them all, it also returns that text as 12000円 and as 1万2000円.
func (c *Converter) writeBothWays(reading string, words []placed, clause Clause) (text string, digits []string) {
	text, starts := c.writeClause(reading, words, clause)
	var plain, mixed string
	written := 0
	for len(starts) > 0 {
		start, end := starts[0], starts[0]
		for ; len(starts) > 0 && starts[0] == end; starts = starts[1:] {
			// A word that starts with a number may end with a counter.
			word := text[end:]
			if len(starts) > 1 {
				word = text[end:starts[1]]
			}
			end += len(word) - len(strings.TrimLeft(word, lists.Numerals))
		}
		// Digits beside digits would be another number: 5千 is not 51000.
		before, _ := utf8.DecodeLastRuneInString(reading[:clause.Start] + text[:start])
		after, _ := utf8.DecodeRuneInString(text[end:] + reading[clause.End:])
		all, some, ok := numeral.Digits(text[start:end])
		if !ok || unicode.IsDigit(before) || unicode.IsDigit(after) {
			return text, nil
		}
		plain, mixed, written = plain+text[written:start]+all, mixed+text[written:start]+some, end
	}
	if written == 0 {
		return text, nil
	}
	return text, []string{plain + text[written:], mixed + text[written:]}
}

// withDigits returns a conversion with digits in each clause whose text was not chosen, or nil
// if that changes nothing.
func (c *Converter) withDigits(kanji *Conversion, choices []Clause) *Conversion {
	other := Conversion{Reading: kanji.Reading, Clauses: slices.Clone(kanji.Clauses), Cost: kanji.Cost + digitsCost}
	for i, clause := range kanji.Clauses {
		if strings.ContainsAny(clause.Text, lists.Numerals) && !slices.Contains(choices, clause) {
			words := c.spellAll(kanji.Reading, []Clause{clause})
			if _, texts := c.writeBothWays(kanji.Reading, words, clause); texts != nil {
				other.Clauses[i].Text = texts[len(texts)-1]
			}
		}
	}
	if other.join(); other.Text == kanji.Text {
		return nil
	}
	return &other
}
