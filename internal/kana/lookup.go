package kana

// This file uses a Converter as a dictionary, for input methods that convert one word at a
// time and leave its context to the user.

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/kana/weights"
)

// mostCompounds is few, since a user must pass them all to register a word that is missing.
const mostCompounds = 5

// Spellings returns the ways to write a reading but itself, best first: every word that is
// listed, the compounds that are likelier than those, and the offers.
func (c *Converter) Spellings(ctx context.Context, reading string) ([]string, error) {
	const mostRanked = 30
	if err := checkList(reading, 1); err != nil {
		return nil, err
	}
	whole, err := ordered(reading, []Clause{{End: len(reading)}})
	if err != nil {
		return nil, err
	}
	best, err := c.Convert(ctx, reading, nil)
	if err != nil {
		return nil, err
	}
	found, err := c.textsOf(ctx, reading, whole, whole[0], mostRanked)
	if err != nil {
		return nil, err
	}
	listed := priced{}
	for entry := range c.entries(reading) {
		listed.add(c.Write(entry, reading), c.opening(entry))
	}
	delete(listed, reading)
	var texts []string
	compounds := mostCompounds
	for _, text := range appendNew([]string{best.Text}, slices.Concat(found.likely, found.unlikely)...) {
		_, isListed := listed[text]
		switch inDigits := len(texts) > 0 && strings.ContainsAny(text, "123456789"); {
		case text == reading:
		case isListed:
			texts, compounds = append(texts, text), 0
		case compounds > 0, inDigits && len(texts) < mostCompounds:
			texts, compounds = append(texts, text), compounds-1
		}
	}
	whole[0].Text = best.Text
	o := c.offersFor(reading, whole[0])
	if len(texts) == 0 { // a date is never the first
		texts = listed.cheapestFirst()[:min(1, len(listed))]
	}
	return appendNew(texts, slices.Concat(o.first, o.early, listed.cheapestFirst(), o.late)...), nil
}

// priced is some texts, each with its least cost.
type priced map[string]int64

func (p priced) add(text string, cost int64) {
	if least, known := p[text]; !known || cost < least {
		p[text] = cost
	}
}

func (p priced) cheapestFirst() []string {
	return slices.SortedFunc(maps.Keys(p), func(a, b string) int {
		return cmp.Or(cmp.Compare(p[a], p[b]), cmp.Compare(a, b))
	})
}

// opening returns the cost of an entry at the start of a sentence.
func (c *Converter) opening(entry int32) int64 {
	m := c.lexicon.Morph(entry)
	return int64(c.lexicon.Connection(0, m.Left)) + int64(m.Cost)
}

// entries yields those that have just a reading.
func (c *Converter) entries(reading string) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		runes := []rune(reading)
		matches, _ := c.lexicon.Lookup(nil, runes, 0, false)
		for _, match := range matches {
			for entry := match.First; int(match.End) == len(runes) && entry < match.First+match.Count; entry++ {
				if !yield(entry) {
					return
				}
			}
		}
	}
}

// mayFollow reports whether an auxiliary that starts with one of some kana can follow a verb.
func mayFollow(tag *pos.Tag, kana string) bool {
	return tag.Is(pos.Verb) && (tag.InForm(pos.Irrealis) && strings.ContainsAny(kana, "なずよらさ") ||
		tag.InForm(pos.Continuative) && strings.ContainsAny(kana, "またてそ"))
}

// wholeEndings completes the okurigana that cannot end a word, and the verb that a noun may take.
var wholeEndings = map[rune]string{'っ': "った", 'ん': "んだ", 'す': "する"}

// Stems returns the ways to write the start of a word whose okurigana begin with one of
// some kana, best first: 書 and 描 for か before く. A っ may come between, as in 酸っぱい.
// If none is listed, it tries compounds.
func (c *Converter) Stems(ctx context.Context, reading, nextKana string) ([]string, error) {
	stems := priced{}
	add := func(text, okurigana string, cost int64) {
		if stem, found := strings.CutSuffix(text, okurigana); found && !weights.All(stem, weights.IsKana) {
			stems.add(stem, cost)
		}
	}
	for _, kana := range nextKana {
		for _, start := range [...]string{string(kana), "っ" + string(kana)} {
			for entry, whole := range c.Completions(reading + start) {
				add(c.Write(entry, whole), whole[len(reading):], c.opening(entry))
			}
		}
	}
	// The okurigana of 来ない and 寝ます are words of their own.
	for entry := range c.entries(reading) {
		if mayFollow(pos.Of(c.Tag(entry)), nextKana) {
			add(c.Write(entry, reading), "", c.opening(entry))
		}
	}
	if len(stems) > 0 {
		return stems.cheapestFirst(), nil
	}
	for _, kana := range nextKana {
		okurigana := cmp.Or(wholeEndings[kana], string(kana))
		best, err := c.Convert(ctx, reading+okurigana, nil)
		if err != nil {
			return nil, err
		}
		words, _ := c.spell(best.Reading, best.Text)
		if slices.ContainsFunc(words, func(w placed) bool {
			hasOkurigana := len(reading) < w.end || len(reading) == w.end && okurigana == "する"
			return w.start < len(reading) && hasOkurigana &&
				strings.ContainsFunc(c.Write(w.entry, best.Reading[w.start:w.end]), chars.IsKanji)
		}) {
			add(best.Text, okurigana, best.Cost)
		}
	}
	return stems.cheapestFirst(), nil
}

// Readings returns up to n readings that are longer than a prefix and start with it, the
// commonest first. They are of words without okurigana.
func (c *Converter) Readings(prefix string, n int) []string {
	type word struct {
		cost    int64
		entry   int32
		reading string
	}
	var words []word
	for entry, reading := range c.Completions(prefix) {
		if reading != prefix && !c.isRare(c.lexicon.Morph(entry).Tag) {
			words = append(words, word{c.opening(entry), entry, reading})
		}
	}
	slices.SortFunc(words, func(a, b word) int { return cmp.Or(int(a.cost-b.cost), int(a.entry-b.entry)) })
	var readings []string
	for _, w := range words {
		text := c.Write(w.entry, w.reading)
		if weights.All(w.reading, weights.IsKana) && strings.TrimRightFunc(text, chars.IsHiragana) == text {
			if readings = appendNew(readings, w.reading); len(readings) == n {
				break
			}
		}
	}
	return readings
}
