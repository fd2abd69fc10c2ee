package kana

// This file offers alternatives: for a whole reading, and for one clause.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	// MaxN is the longest list of conversions or candidates.
	MaxN = 1000
	// MaxRanked is the most bytes in a reading whose alternatives are listed.
	MaxRanked = 1 << 12

	listBeam = 14 * score.Scale
	// widestBeam is for a list that is too short within the listBeam.
	widestBeam = 24 * score.Scale
	// spareTexts is how many more texts than were asked for get a full parse, which may reorder them.
	spareTexts = 4
)

// checkList returns an error if n alternatives of a reading are too many to list.
func checkList(reading string, n int) error {
	if n < 1 || n > MaxN {
		return fmt.Errorf("the length of a list must be from 1 to %d, not %d", MaxN, n)
	}
	if len(reading) > MaxRanked {
		return fmt.Errorf("%w: alternatives are listed for at most %d bytes", run.ErrLimit, MaxRanked)
	}
	return nil
}

// Alternatives returns up to n conversions with different texts that have the
// chosen clauses: first, and then the others from the cheapest.
func (c *Converter) Alternatives(
	ctx context.Context, first *Conversion, n int, choices []Clause,
) ([]*Conversion, error) {
	if n == 1 {
		return []*Conversion{first}, nil
	}
	reading := first.Reading
	choices, err := ordered(reading, choices)
	if err = cmp.Or(err, checkList(reading, n)); err != nil {
		return nil, err
	}
	paths, err := c.rank(ctx, reading, choices, Clause{}, listBeam, n+spareTexts)
	if err == nil && len(paths) < n && !c.isLegacy {
		paths, err = c.rank(ctx, reading, choices, Clause{}, widestBeam, n+spareTexts)
	}
	if err != nil {
		return nil, err
	}
	conversions, seen := []*Conversion{first}, map[string]bool{first.Text: true}
	if other := c.withDigits(first, choices); other != nil {
		conversions, seen[other.Text] = append(conversions, other), true
	}
	for _, p := range paths {
		conversion, err := c.convert(ctx, reading, choices, append(fixChunks(choices), c.fixWords(p.words)...))
		if err != nil {
			return nil, err
		}
		if len(first.Clauses) == 1 && c.isMadeUp(p, paths[0], first.Clauses[0]) {
			conversion.Cost += listBeam
		}
		if !seen[conversion.Text] {
			conversions, seen[conversion.Text] = append(conversions, conversion), true
		}
	}
	slices.SortStableFunc(conversions[1:], byCost)
	// A text that is fixed is its own context, which flatters it. The first was not.
	if len(conversions) > 1 && !c.isLegacy {
		flattery := max(first.Cost-conversions[1].Cost, 0)
		for _, conversion := range conversions[1:] {
			conversion.Cost += flattery
		}
	}
	conversions = append(conversions, c.offered(first, choices, n)...)
	slices.SortStableFunc(conversions[1:], byCost)
	return withoutRepeats(conversions, n), nil
}

func byCost(a, b *Conversion) int { return cmp.Compare(a.Cost, b.Cost) }

// withoutRepeats returns the first n conversions that differ in their text.
func withoutRepeats(conversions []*Conversion, n int) []*Conversion {
	seen := map[string]bool{}
	conversions = slices.DeleteFunc(conversions, func(c *Conversion) bool {
		repeats := seen[c.Text]
		seen[c.Text] = true
		return repeats
	})
	return conversions[:min(n, len(conversions))]
}

// isMadeUp reports whether a path only spells a clause by chance, as 絵 and 顔 do えがお.
func (c *Converter) isMadeUp(p, best ranked[placed], clause Clause) bool {
	if !c.offers.Exist() || p.cost-best.cost <= madeUpCost {
		return false
	}
	count := func(words []placed) (all, content int) {
		for _, w := range words {
			if role := c.roleOf(w); role != weights.Letter && clause.overlaps(Clause{Start: w.start, End: w.end}) {
				if all++; role == weights.Content {
					content++
				}
			}
		}
		return all, content
	}
	fewest, _ := count(best.words)
	all, content := count(p.words)
	return all > fewest || content > 1
}

// Candidates returns up to n texts for one of the clauses of a reading, with the
// others as they are. Its own text is first. Hiragana and katakana are
// in the list, if there is room.
func (c *Converter) Candidates(ctx context.Context, reading string, clauses []Clause, index, n int) ([]string, error) {
	if index < 0 || index >= len(clauses) {
		return nil, fmt.Errorf("there is no clause %d among %d", index, len(clauses))
	}
	target, err := ordered(reading, clauses[index:index+1])
	if err != nil {
		return nil, err
	}
	clauses, err = ordered(reading, clauses)
	if err = cmp.Or(err, checkList(reading, n)); err != nil {
		return nil, err
	}
	clause := target[0]
	if !c.isLegacy {
		reading, clauses, clause = around(reading, clauses, clause)
	}
	found, err := c.textsOf(ctx, reading, clauses, clause, n)
	if err != nil {
		return nil, err
	}
	_, digits := c.writeBothWays(reading, c.spellAll(reading, []Clause{clause}), clause)
	hiragana := reading[clause.Start:clause.End]
	katakana := chars.ToKatakana(hiragana)
	o := c.offersFor(reading, clause)
	texts := appendNew(nil, slices.Concat([]string{clause.Text}, digits, o.first,
		found.likely, o.early, found.unlikely, []string{hiragana, katakana}, o.late, found.madeUp)...)
	for i := len(texts) - 1; i > 0 && len(texts) > n; i-- {
		if texts[i] != hiragana && texts[i] != katakana {
			texts = slices.Delete(texts, i, i+1)
		}
	}
	return texts[:min(n, len(texts))], nil
}

// around drops the ordered clauses that are too far from one to matter much, so that listing
// candidates for all of a line takes linear time.
func around(reading string, clauses []Clause, target Clause) (_ string, near []Clause, _ Clause) {
	const reach = 20 * len("あ")
	start, end := 0, len(reading)
	for _, c := range clauses {
		switch {
		case c.End <= target.Start-reach:
			start = c.End
		case c.Start >= target.End+reach:
			end = min(end, c.Start)
		default:
			near = append(near, Clause{c.Start - start, c.End - start, c.Text})
		}
	}
	return reading[start:end], near, Clause{target.Start - start, target.End - start, target.Text}
}

// texts are some ways to write a clause. Each list is in order of cost, and they may overlap.
type texts struct {
	likely, unlikely []string // which cost less than an offer, and more
	madeUp           []string
}

// textsOf returns the n best texts for one of some ordered clauses. One that has a number is
// followed by the same in digits.
func (c *Converter) textsOf(
	ctx context.Context, reading string, clauses []Clause, clause Clause, n int,
) (found texts, err error) {
	if c.offers.Exist() {
		n += n/2 + spareTexts // for those that are made up
	}
	clauses = slices.Clone(clauses)
	clauses[slices.Index(clauses, clause)].Text = ""
	paths, err := c.rank(ctx, reading, clauses, clause, listBeam, n)
	if err == nil && len(paths) < n {
		paths, err = c.rank(ctx, reading, clauses, clause, widestBeam, n)
	}
	for _, p := range paths {
		text, digits := c.writeBothWays(reading, p.words, clause)
		list := &found.unlikely
		if c.isMadeUp(p, paths[0], clause) {
			list = &found.madeUp
		} else if p.cost-paths[0].cost < offerCost {
			list = &found.likely
		}
		*list = append(append(*list, text), digits...)
	}
	return found, err
}

// writeClause returns the text of those words that are in a clause, and the bytes of it at which
// a word starts with a number.
func (c *Converter) writeClause(reading string, words []placed, clause Clause) (text string, numerals []int) {
	read := clause.Start
	for _, w := range words {
		if clause.Start <= w.start && w.end <= clause.End {
			source := reading[w.start:w.end]
			written := c.Write(w.entry, source)
			if text += reading[read:w.start]; written != source && c.startsWithNumber(w.entry, written) {
				numerals = append(numerals, len(text))
			}
			text, read = text+written, w.end
		}
	}
	return text, numerals
}

// appendNew appends the texts that are neither empty nor in the list.
func appendNew(list []string, texts ...string) []string {
	for _, text := range texts {
		if text != "" && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}
