package modern

// This file compiles the words as they stand, and parses with them.

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// draft is a dictionary of the lexemes at their present costs.
type draft struct {
	*lexicon.Lexicon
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
				e.Cost = lexicon.ClampCost(int(e.Cost) + int(correction*costScale))
				d.entries = append(d.entries, draftEntry{e, l, i, correction})
			}
		}
	}
	add(b.lexemes)
	slices.SortStableFunc(d.entries, func(a, b draftEntry) int { return strings.Compare(a.Surface, b.Surface) })
	source := b.ipadic.Frame()
	source.Modern, source.Tags = true, b.ipadic.TagNames // the classifiers know tags by the image's numbers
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
	d.Lexicon, err = lexicon.New(source)
	return d, err
}

func (d *draft) revision(normals map[*lexeme]string) (r lexicon.Revision) {
	for _, e := range d.entries[:d.Words] {
		r.Entries, r.Normals = append(r.Entries, e.Entry), append(r.Normals, normals[e.lexeme])
	}
	for _, e := range d.entries[d.Words:] {
		r.UnknownCosts = append(r.UnknownCosts, e.Cost)
	}
	return r
}

// parser runs a lexicon's layer alone, for one goroutine.
type parser struct {
	lattice.Builder
	words *lexicon.Lexicon
	text  chars.Text
}

func (d *draft) newParser() *parser { return &parser{words: d.Lexicon} }

func (p *parser) parse(text string, options lattice.Options) {
	p.text.Set(chars.Normalized, text)
	p.Reset(p.words, &p.text, options)
	p.Finish()
}

// best returns the words of the cheapest path, until the next call.
func (p *parser) best(text string) []lattice.Word {
	p.parse(text, lattice.Options{})
	return p.Words[1 : len(p.Words)-1]
}

// piece is a word that a parser found.
type piece struct {
	surface, reading      string // which is "" for an unknown word
	class                 class
	isParticle, isSurname bool
	entry                 int32
	start, end            int32 // in bytes
}

// isScrap reports whether it is too slight to be a word in a compound.
func (w piece) isScrap() bool {
	size := length(w.surface)
	return w.reading == "" || size == 1 && w.class != affix || size == 2 && !hasKanji(w.surface)
}

func (p *parser) pieces(text string) (pieces []piece) {
	for _, w := range p.best(text) {
		pieces = append(pieces, p.piece(w))
	}
	return pieces
}

func (p *parser) piece(w lattice.Word) piece {
	tag := p.words.TagNames[w.Tag]
	return piece{
		surface: string(p.text.Runes[w.Start:w.End]), reading: lexicon.Reading(p.words.Features(w.Entry)),
		class: classOf(tag), isParticle: strings.HasPrefix(tag, "助"), isSurname: lexicon.At(tag, 3) == "姓",
		entry: w.Entry, start: p.text.Offsets[w.Start], end: p.text.Offsets[w.End],
	}
}

func (w piece) isAffix() bool { return w.class == affix }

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
		l.count = float64(tenths[l.spelling()]) / 10
	}
	return nil
}
