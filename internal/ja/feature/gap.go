package feature

// This file describes the gap between two words, at three widths, each in constant
// time. The words around it are ... l3 l2 l1 | r1 r2 r3 r4 ...

import "github.com/jparse/jparse/internal/dict/lattice"

// OfLink is how many features Link appends.
const OfLink = 2

// OfNear returns how many Near appends.
func (x *Extractor) OfNear() int { return [...]int{First: 12, Second: 9}[x.Edition] }

// Link appends the features that correct the dictionary's cost for right
// following left.
func (x *Extractor) Link(keys []Key, left, right int32) []Key {
	keys, _ = x.LinkAndPair(keys, left, right)
	return keys
}

// Pair is the one feature that settles most gaps: the two tags, and the left
// word itself unless it is a content word.
func (x *Extractor) Pair(left, right int32) Key { return pairOf(x.word(left), x.word(right)) }

func pairOf(l1, r1 *word) Key {
	left := l1.tagged
	if l1.role == content {
		left = l1.whole
	}
	return left.and(r1.pos)
}

// LinkAndPair is both at once.
func (x *Extractor) LinkAndPair(keys []Key, left, right int32) ([]Key, Key) {
	l1, r1 := x.word(left), x.word(right)
	return append(keys, r1.tagged.as(linkWord), l1.pos.and(r1.pos).as(linkPOSPair)), pairOf(l1, r1)
}

// Near appends the features of a gap that are known as soon as the word after
// right is.
func (x *Extractor) Near(keys []Key, left, right int32) []Key {
	l2, l1, r1, r2 := x.word(x.prev(left)), x.word(left), x.word(right), x.word(x.lattice.Words[right].Next)
	if x.Edition == First {
		keys = backingOff(keys, l2, l1, r1)
	}
	return append(keys,
		l1.surface.and(r1.stem).as(surfaceL1StemR1),
		l1.whole.and(r1.whole).as(tagL1TagR1),
		l1.tagged.and(r1.pos).as(taggedL1POSR1),
		l1.pos.and(r1.stem).as(posL1StemR1),
		l2.pos.and(l1.whole).and(r1.pos).as(posL2TagL1POSR1),
		l1.pos.and(r1.whole).and(r2.pos).as(posL1TagR1POSR2),
		r1.surface.and(r2.surface).as(surfaceR1SurfaceR2),
		Key(l1.last).and(r1.pos).as(lastCharL1POSR1),
		l1.shape.and(r1.shape).and(x.spaced(left, right)).as(shapeL1ShapeR1Spaced),
	)
}

// backingOff appends the near features that the second edition keeps for its second look.
func backingOff(keys []Key, l2, l1, r1 *word) []Key {
	return append(keys,
		l1.tagged.as(taggedL1), r1.tagged.as(taggedR1), l2.surface.and(l1.surface).as(surfaceL2SurfaceL1),
	)
}

// Wide appends the features of a gap in a sentence that is known up to the word
// last: those that index rows of an embedding, and those with plain weights.
func (x *Extractor) Wide(rows, weights []Key, left, right, last int32) ([]Key, []Key) {
	secondLeft, secondRight := x.prev(left), x.next(right, last)
	thirdRight := x.next(secondRight, last)
	l3, l2, l1 := x.word(x.prev(secondLeft)), x.word(secondLeft), x.word(left)
	r1, r2, r3, r4 := x.word(right), x.word(secondRight), x.word(thirdRight), x.word(x.next(thirdRight, last))
	rows = append(rows,
		l3.stem.as(rowStemL3), l2.stem.as(rowStemL2), l1.stem.as(rowStemL1),
		r1.stem.as(rowStemR1), r2.stem.as(rowStemR2), r3.stem.as(rowStemR3), r4.stem.as(rowStemR4),
		l3.whole.as(rowTagL3), l2.whole.as(rowTagL2), l1.whole.as(rowTagL1),
		r1.whole.as(rowTagR1), r2.whole.as(rowTagR2), r3.whole.as(rowTagR3), r4.whole.as(rowTagR4),
		l2.shape.as(rowShapeL2), l1.shape.as(rowShapeL1), r1.shape.as(rowShapeR1), r2.shape.as(rowShapeR2),
		Key(l2.last).as(rowLastCharL2), Key(l1.first).as(rowFirstCharL1),
		Key(r1.last).as(rowLastCharR1), Key(r2.first).as(rowFirstCharR2),
		l1.tagged.as(rowTaggedL1), r1.tagged.as(rowTaggedR1), l1.whole.and(r1.pos).as(rowTagL1POSR1),
	)
	if x.Edition != First {
		weights = backingOff(weights, l2, l1, r1)
	}
	weights = append(x.Near(weights, left, right),
		l2.stem.and(l1.surface).and(r1.stem).as(stemL2SurfaceL1StemR1),
		l1.surface.and(r1.stem).and(r2.surface).as(surfaceL1StemR1SurfaceR2),
		r1.surface.and(r2.surface).and(r3.stem).as(surfaceR1SurfaceR2StemR3),
		r1.surface.and(r2.pos).and(r3.stem).as(surfaceR1POSR2StemR3),
		r1.pos.and(r2.surface).and(r3.stem).as(posR1SurfaceR2StemR3),
		r1.stem.and(r3.stem).as(stemR1StemR3),
		l1.shape.and(r1.shape).and(l1.pos).and(r1.pos).as(shapesAndPOSL1R1),
		l2.shape.and(l1.surface).and(r1.shape).as(shapeL2SurfaceL1ShapeR1),
		Key(l1.last).and(r1.shape).as(lastCharL1ShapeR1),
		l1.stem.and(scriptOf(r1.first)).as(stemL1ScriptR1),
		l1.shape.and(r1.stem).as(shapeL1StemR1),
		l1.pos.and(r1.pos).and(r2.stem).as(posL1POSR1StemR2),
		l2.stem.and(l1.pos).and(r1.pos).as(stemL2POSL1POSR1),
		l1.stem.and(r1.pos).and(r2.surface).as(stemL1POSR1SurfaceR2),
		l2.pos.and(l1.surface).and(r1.pos).as(posL2SurfaceL1POSR1),
		l1.pos.and(Key(r1.first)).as(posL1FirstCharR1),
		l1.pos.and(Key(r1.last)).as(posL1LastCharR1),
	)
	rows, weights = x.characters(rows, weights, left, right)
	rows, weights = x.compound(rows, weights, left, right, last)
	return x.ending(rows, last), weights
}

// characters appends three characters from each side of a gap.
func (x *Extractor) characters(rows, weights []Key, left, right int32) ([]Key, []Key) {
	l, r := x.lattice.Spelling(x.text.Runes, left), x.lattice.Spelling(x.text.Runes, right)
	l3, l2, l1 := Key(fold(l.At(l.End-3))), Key(fold(l.At(l.End-2))), Key(fold(l.At(l.End-1)))
	r1, r2, r3 := Key(fold(r.At(r.Start))), Key(fold(r.At(r.Start+1))), Key(fold(r.At(r.Start+2)))
	scripts := x.spaced(left, right)
	for _, r := range [...]Key{l2, l1, r1, r2} {
		scripts = scripts<<scriptBits | scriptOf(rune(r))
	}
	before, after := l2.and(l1), r1.and(r2)
	rows = append(rows,
		l3.as(rowCharL3), l2.as(rowCharL2), l1.as(rowCharL1), r1.as(rowCharR1), r2.as(rowCharR2), r3.as(rowCharR3),
		before.as(rowCharsL2L1), after.as(rowCharsR1R2), scripts.as(rowCharScripts),
	)
	return rows, append(weights,
		l1.and(r1).as(charsL1R1), before.and(r1).as(charsL2L1R1), after.and(l1).as(charsL1R1R2),
		before.and(l3).as(charsL3L2L1), after.and(r3).as(charsR1R2R3), scripts.as(charScripts),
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

// compound appends the ends of the run of content words that the gap may divide.
func (x *Extractor) compound(rows, weights []Key, left, right, last int32) ([]Key, []Key) {
	l1 := x.word(left)
	before, after := x.run(left, x.prev), x.run(right, func(i int32) int32 { return x.next(i, last) })
	rows = append(rows,
		before.shape.as(rowLeftRun), before.beyond.tagged.as(rowBeforeRun),
		after.shape.as(rowRightRun), after.beyond.tagged.as(rowAfterRun),
		after.final.stem.as(rowRunEndStem), after.final.pos.as(rowRunEndPOS),
	)
	return rows, append(weights,
		before.shape.and(l1.pos).as(leftRunPOSL1),
		before.beyond.surface.and(l1.stem).as(beforeRunStemL1),
		l1.pos.and(after.final.pos).and(after.beyond.surface).as(posL1RunEndAfterRun),
		l1.stem.and(after.final.pos).as(stemL1RunEnd),
		l1.stem.and(after.beyond.surface).as(stemL1AfterRun),
	)
}

// ending appends the last words of the sentence.
func (x *Extractor) ending(rows []Key, last int32) []Key {
	const lateWords = 4 // enough for a polite ending and its full stop
	rows = append(rows, x.word(last).surface.and(x.word(x.prev(last)).surface).as(rowLastTwoWords))
	for range lateWords {
		rows = append(rows, x.word(last).tagged.as(rowLateWord))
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
