package kana

// This file offers texts that no parse chooses: signs, emoji, words in Latin letters, dates, and
// other ways to write digits. Weights before version 3 get none.

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/kana/numeral"
	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	// offerCost is how much more an early offer costs than the best conversion, and offerStep each further one.
	offerCost, offerStep = 3 * score.Scale, score.Scale / 2
	earlyOffers          = 3
	// madeUpCost is how much more than the best a text in several words must cost for nobody to write it.
	madeUpCost = 2 * score.Scale
)

// offers are those for one clause, by where they stand among its other texts.
type offers struct {
	first []string // straight after the best: Latin letters for its katakana
	early []string // after the likely words
	late  []string // after all the words
}

func (c *Converter) roleOf(w placed) weights.Role { return weights.RoleOf(pos.Of(c.Tag(w.entry))) }

func (c *Converter) isContent(w placed) bool {
	role := c.roleOf(w)
	return role == weights.Content || role == weights.Letter
}

// listedFor has nothing for a reading with a half-width ｰ, which conversion passes through.
func (c *Converter) listedFor(reading string) []string {
	if strings.Contains(reading, "ｰ") {
		return nil
	}
	return c.offers.Of(chars.LookupForm(reading))
}

func (c *Converter) offersFor(reading string, clause Clause) (o offers) {
	if !c.offers.Exist() {
		return o
	}
	words := c.spellAll(reading, []Clause{clause})
	write := func(start, end int) string {
		text, _ := c.writeClause(reading, words, Clause{Start: start, End: end})
		return text
	}
	// Latin letters may stand for any katakana, such as a part of a compound.
	const mostWords = 16
	for i, first := range words {
		for _, last := range words[i:min(len(words), i+mostWords)] {
			kana := reading[first.start:last.end]
			for _, text := range c.listedFor(kana) {
				if weights.IsInLetters(text) && write(first.start, last.end) == chars.ToKatakana(kana) &&
					c.roleOf(first) != weights.Letter && c.isContent(last) {
					o.first = append(o.first, write(clause.Start, first.start)+text+write(last.end, clause.End))
				}
			}
		}
	}
	// Anything else stands for all of a clause but its last particles.
	var signs []string
	add := func(end int) {
		key := chars.LookupForm(reading[clause.Start:end])
		for _, text := range slices.Concat(datesOf(key, time.Now()), c.listedFor(reading[clause.Start:end])) {
			if weights.IsInLetters(text) && utf8.RuneCountInString(key) < fewestOfWord {
				o.late = append(o.late, text+reading[end:clause.End]) // as Mill for みる
			} else {
				signs = append(signs, text+reading[end:clause.End])
			}
		}
	}
	add(clause.End)
	stem, _ := weights.Stem(reading[clause.Start:clause.End], clause.Text)
	if words == nil && clause.Start+len(stem) < clause.End {
		add(clause.Start + len(stem)) // no listed words spell it, as none do まる3を
	}
	for i := len(words) - 1; i > 0; i-- {
		if c.isContent(words[i]) || !strings.HasSuffix(clause.Text, reading[words[i].start:clause.End]) {
			break
		}
		add(words[i-1].end)
	}
	signs = append(signs, numeral.Respell(clause.Text)...)
	signs = slices.DeleteFunc(signs, func(text string) bool {
		return text == clause.Text || slices.Contains(o.first, text)
	})
	o.early = signs[:min(earlyOffers, len(signs))]
	o.late = slices.Concat(signs[len(o.early):], o.late)
	return o
}

// nameOneSign reports whether a clause and the digits that start the next are a name such as まる3.
func (c *Converter) nameOneSign(reading string, first, next Clause) bool {
	rest := strings.TrimLeftFunc(reading[next.Start:next.End], unicode.IsDigit)
	end := next.End - len(rest)
	return end > next.Start && len(c.listedFor(reading[first.Start:end])) > 0
}

// offered returns a conversion with each offer in turn. They cost more where several clauses share
// the list, since most of a sentence's words have some.
func (c *Converter) offered(first *Conversion, choices []Clause, n int) (conversions []*Conversion) {
	if !c.offers.Exist() {
		return nil
	}
	type offer struct {
		from, to int // clauses
		text     string
		cost     int64
	}
	var all []offer
	add := func(from, to int, cost int64, texts []string) {
		for i, text := range texts {
			all = append(all, offer{from, to, text, first.Cost + cost + int64(i)*offerStep})
		}
	}
	early, late := int64(offerCost), int64(offerCost+earlyOffers*offerStep)
	if len(first.Clauses) > 1 {
		early, late = listBeam/2, listBeam
	}
	for i, clause := range first.Clauses {
		if slices.Contains(choices, clause) {
			continue
		}
		o := c.offersFor(first.Reading, clause)
		if kana := first.Reading[clause.Start:clause.End]; len(first.Clauses) == 1 {
			o.late = slices.Insert(o.late, 0, kana, chars.ToKatakana(kana))
		}
		add(i, i+1, offerStep, o.first)
		add(i, i+1, early, o.early)
		add(i, i+1, late, o.late)
		// A name may have been taken for two clauses.
		if i+1 < len(first.Clauses) && len(choices) == 0 {
			texts := c.listedFor(first.Reading[clause.Start:first.Clauses[i+1].End])
			add(i, i+2, offerCost, texts[:min(len(texts), earlyOffers)])
		}
	}
	slices.SortStableFunc(all, func(a, b offer) int { return cmp.Compare(a.cost, b.cost) })
	for _, o := range all[:min(len(all), 2*n)] { // some are in the list already
		conversions = append(conversions, first.with(o.from, o.to, o.text, o.cost))
	}
	return conversions
}

// with returns a copy in which some clauses are one, with a text.
func (c *Conversion) with(from, to int, text string, cost int64) *Conversion {
	merged := Clause{c.Clauses[from].Start, c.Clauses[to-1].End, text}
	clauses := slices.Concat(c.Clauses[:from], []Clause{merged}, c.Clauses[to:])
	other := &Conversion{Reading: c.Reading, Cost: cost, Clauses: clauses}
	other.join()
	return other
}

// join sets its Text from its Clauses.
func (c *Conversion) join() {
	var text strings.Builder
	read := 0
	for _, clause := range c.Clauses {
		text.WriteString(c.Reading[read:clause.Start])
		text.WriteString(clause.Text)
		read = clause.End
	}
	c.Text = text.String() + c.Reading[read:]
}
