package dictionary

// This file compiles the words as they stand, and counts them in the raw text.

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/pos"
)

// draft is a dictionary of the lexemes at their present costs.
type draft struct {
	*lexicon.Lexicon
	tags    *pos.Table
	entries []draftEntry // in the lexicon's order, which ends with the rows for unknown words
}

type draftEntry struct {
	lexicon.Entry
	*lexeme
	form       int
	correction float64 // that its cost includes
}

func (b *builder) compile() (*draft, error) {
	d := new(draft)
	add := func(lexemes []*lexeme) {
		for _, l := range lexemes {
			correction := b.costs.correction(l)
			for i, e := range l.forms {
				e.Cost = lexicon.ClampCost(int(e.Cost) + int(correction*score.Scale))
				d.entries = append(d.entries, draftEntry{e, l, i, correction})
			}
		}
	}
	add(b.lexemes)
	slices.SortStableFunc(d.entries, func(a, b draftEntry) int { return strings.Compare(a.Surface, b.Surface) })
	source := b.ipadic.Frame()
	source.Tags = b.ipadic.TagNames // the classifiers know tags by the image's numbers
	for _, e := range d.entries {
		source.Entries = append(source.Entries, e.Entry)
	}
	add(b.rows)
	rows := d.entries[len(source.Entries):]
	for _, class := range source.Classes {
		for i := range class.Rows {
			class.Rows[i], rows = rows[0].Entry, rows[1:]
		}
	}
	var err error
	if d.Lexicon, err = lexicon.New(source); err != nil {
		return nil, err
	}
	d.tags = pos.NewTable(d.Lexicon)
	return d, nil
}

func (d *draft) revision(termsOf func(*lexeme) lexicon.Terms) (r lexicon.Revision) {
	for _, e := range d.entries[:d.Words] {
		r.Entries, r.Terms = append(r.Entries, e.Entry), append(r.Terms, termsOf(e.lexeme))
	}
	for _, e := range d.entries[d.Words:] {
		r.UnknownCosts = append(r.UnknownCosts, e.Cost)
	}
	return r
}

// count parses the raw text on all cores, and sets the counts of the lexemes.
func (b *builder) count() error {
	d, err := b.compile()
	if err != nil {
		return err
	}
	b.report(fmt.Sprintf("counting %d entries in the raw text", d.Words))
	shares := make([][]int32, runtime.GOMAXPROCS(0))
	var group sync.WaitGroup
	for worker := range shares {
		group.Go(func() {
			p, wins := d.newParser(), make([]int32, len(d.entries))
			for _, text := range b.texts {
				for i := worker; i < len(text.lines); i += len(shares) {
					for _, w := range p.best(text.lines[i]) {
						wins[w.Entry] += int32(text.tenths)
					}
				}
			}
			shares[worker] = wins
		})
	}
	group.Wait()
	tenths := map[spelling]int{}
	for _, l := range b.lexemes {
		l.wins = make([]int, len(l.forms))
	}
	for entry, e := range d.entries[:d.Words] {
		for _, wins := range shares {
			e.wins[e.form] += int(wins[entry])
		}
		tenths[e.spelling()] += e.wins[e.form]
	}
	for _, l := range b.lexemes {
		l.count = float64(tenths[l.spelling()]) / fullWeight
	}
	return nil
}
