package feature

// This file describes the gap between two words, at three widths. The words
// around it are named ... z a b | c d e f ...

import "github.com/jparse/jparse/internal/dict/lattice"

// Link appends the features that correct the dictionary's cost for right
// following left.
func (x *Extractor) Link(keys []Key, left, right int32) []Key {
	b, c := x.word(left), x.word(right)
	return append(keys, c.tagged.as(1), b.pos.and(c.pos).as(2))
}

// Pair is the one feature that settles most gaps: the two tags, and the left
// word itself unless it is a content word.
func (x *Extractor) Pair(left, right int32) Key {
	b, c := x.word(left), x.word(right)
	if b.role == content {
		return b.whole.and(c.pos)
	}
	return b.tagged.and(c.pos)
}

// Near appends the features of a gap that are known as soon as the word after
// right is.
func (x *Extractor) Near(keys []Key, left, right int32) []Key {
	a, b, c, d := x.word(x.prev(left)), x.word(left), x.word(right), x.word(x.lattice.Words[right].Next)
	return append(keys,
		b.tagged.as(1), c.tagged.as(2), b.surface.and(c.stem).as(3), b.whole.and(c.whole).as(4),
		b.tagged.and(c.pos).as(5), b.pos.and(c.stem).as(6),
		a.pos.and(b.whole).and(c.pos).as(7), b.pos.and(c.whole).and(d.pos).as(8),
		a.surface.and(b.surface).as(9), c.surface.and(d.surface).as(10),
		Key(b.last).and(c.pos).as(11), b.shape.and(c.shape).and(x.spaced(left, right)).as(12),
	)
}

// Wide appends the features of a gap in a sentence that is known up to the word
// last: those that index rows of an embedding, and those with plain weights.
func (x *Extractor) Wide(rows, weights []Key, left, right, last int32) ([]Key, []Key) {
	ai, di := x.prev(left), x.next(right, last)
	ei := x.next(di, last)
	z, a, b := x.word(x.prev(ai)), x.word(ai), x.word(left)
	c, d, e, f := x.word(right), x.word(di), x.word(ei), x.word(x.next(ei, last))
	rows = append(rows,
		z.stem.as(1), a.stem.as(2), b.stem.as(3), c.stem.as(4), d.stem.as(5), e.stem.as(6), f.stem.as(7),
		z.whole.as(8), a.whole.as(9), b.whole.as(10), c.whole.as(11), d.whole.as(12), e.whole.as(13), f.whole.as(14),
		a.shape.as(15), b.shape.as(16), c.shape.as(17), d.shape.as(18),
		Key(a.last).as(19), Key(b.first).as(20), Key(c.last).as(21), Key(d.first).as(22),
		b.tagged.as(23), c.tagged.as(24), b.whole.and(c.pos).as(25),
	)
	weights = append(x.Near(weights, left, right),
		a.stem.and(b.surface).and(c.stem).as(13), b.surface.and(c.stem).and(d.surface).as(14),
		c.surface.and(d.surface).and(e.stem).as(15), c.surface.and(d.pos).and(e.stem).as(16),
		c.pos.and(d.surface).and(e.stem).as(17), c.stem.and(e.stem).as(18),
		b.shape.and(c.shape).and(b.pos).and(c.pos).as(19), a.shape.and(b.surface).and(c.shape).as(20),
		Key(b.last).and(c.shape).as(21), b.stem.and(scriptOf(c.first)).as(22), b.shape.and(c.stem).as(23),
		b.pos.and(c.pos).and(d.stem).as(24), a.stem.and(b.pos).and(c.pos).as(25),
		b.stem.and(c.pos).and(d.surface).as(26), a.pos.and(b.surface).and(c.pos).as(27),
		b.pos.and(Key(c.first)).as(28), b.pos.and(Key(c.last)).as(29),
	)
	rows, weights = x.characters(rows, weights, left, right)
	rows, weights = x.compound(rows, weights, left, right, last)
	return x.ending(rows, last), weights
}

// characters appends three characters from each side, which hold even where
// the words were cut wrongly.
func (x *Extractor) characters(rows, weights []Key, left, right int32) ([]Key, []Key) {
	end, start := x.lattice.Words[left].End, x.lattice.Words[right].Start
	var c [6]Key
	for i := range int32(3) {
		c[i], c[3+i] = Key(x.char(end-3+i)), Key(x.char(start+i))
	}
	scripts := x.spaced(left, right)
	for _, r := range c[1:5] {
		scripts = scripts<<4 | scriptOf(rune(r))
	}
	before, after := c[1].and(c[2]), c[3].and(c[4])
	rows = append(rows,
		c[0].as(40), c[1].as(41), c[2].as(42), c[3].as(43), c[4].as(44), c[5].as(45),
		before.as(46), after.as(47), scripts.as(48),
	)
	return rows, append(weights,
		c[2].and(c[3]).as(40), before.and(c[3]).as(41), after.and(c[2]).as(42),
		before.and(c[0]).as(43), after.and(c[5]).as(44), scripts.as(45),
	)
}

// run is the content words on one side of a gap.
type run struct {
	shape         Key   // their number, and whether a list's dot is among them
	final, beyond *word // the furthest of them, and the word after that
}

func (x *Extractor) run(from int32, step func(int32) int32) run {
	const longest, dotted = 8, 16
	r := run{final: x.word(from)}
	at := from
	for n := 0; n < longest && x.word(at).role == content; n, at = n+1, step(at) {
		r.final = x.word(at)
		r.shape++
		if n > 0 && r.final.first == '・' {
			r.shape |= dotted
		}
	}
	r.beyond = x.word(at)
	return r
}

// compound appends the ends of the run of content words that the gap may part.
func (x *Extractor) compound(rows, weights []Key, left, right, last int32) ([]Key, []Key) {
	b := x.word(left)
	before, after := x.run(left, x.prev), x.run(right, func(i int32) int32 { return x.next(i, last) })
	rows = append(rows,
		before.shape.as(50), before.beyond.tagged.as(51),
		after.shape.as(52), after.beyond.tagged.as(53), after.final.stem.as(54), after.final.pos.as(55),
	)
	return rows, append(weights,
		before.shape.and(b.pos).as(50), before.beyond.surface.and(b.stem).as(51),
		b.pos.and(after.final.pos).and(after.beyond.surface).as(52),
		b.stem.and(after.final.pos).as(53), b.stem.and(after.beyond.surface).as(54),
	)
}

// ending appends the last words of the sentence. They tell its genre, and
// treebanks of different genres part dates and lists differently.
func (x *Extractor) ending(rows []Key, last int32) []Key {
	rows = append(rows, x.word(last).surface.and(x.word(x.prev(last)).surface).as(60))
	for range 4 {
		rows = append(rows, x.word(last).tagged.as(61))
		last = x.prev(last)
	}
	return rows
}

func (x *Extractor) spaced(left, right int32) Key {
	return flag(x.lattice.Words[left].End < x.lattice.Words[right].Start)
}

func (x *Extractor) prev(i int32) int32 {
	if i == lattice.NoWord {
		return i
	}
	return x.lattice.Words[i].Prev
}

// next stops at the word last, since how much more the lattice holds depends
// on how the text arrives.
func (x *Extractor) next(i, last int32) int32 {
	if i == lattice.NoWord || x.lattice.Words[i].End >= x.lattice.Words[last].End {
		return lattice.NoWord
	}
	return x.lattice.Words[i].Next
}
