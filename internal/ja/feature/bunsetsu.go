package feature

// This file describes bunsetsu and the arcs between them.

// Bunsetsu is what the features of an arc need of each end.
type Bunsetsu struct {
	stem, pos, last, shape, first Key // of the head word; first is the first word's surface
	ending                        Key // the last word but for punctuation
	tail                          Key // all that follows the head word
	letters                       uint64
	comma                         bool
	brackets                      int32 // those opened less those closed
}

// outline is the words of a bunsetsu that its features are of.
type outline struct {
	head, beforeHead, first *word
	last, beforeLast        *word // but for punctuation
	prev                    *word // the last of the bunsetsu before
	marks                   Key   // the punctuation after the last
	brackets                Key   // whether any opens, and whether any closes
}

// Bunsetsu describes the bunsetsu made of words in b, and appends its features.
func (x *Extractor) Bunsetsu(keys []Key, b *Bunsetsu, words []int32) []Key {
	*b = Bunsetsu{}
	head, beforeHead, first := &noWord, &noWord, &noWord
	last, beforeLast := &noWord, &noWord
	var tail, marks, brackets Key // tail is the function words after the head
	var aside aside
	const anyOpens, anyCloses = 1, 2
	isFirstEdition := x.Edition == First
	for _, i := range words {
		w := x.word(i)
		switch w.role {
		case content:
			if bool(aside) && !isFirstEdition {
				continue
			}
			if head.role == content && (isFirstEdition || head != first) {
				keys = append(keys, head.stem.as(innerContentWord))
			}
			head, beforeHead, tail, marks = w, last, 0, 0
			b.letters |= w.letters
			last, beforeLast = w, last
		case function:
			if bool(aside) && !isFirstEdition {
				continue
			}
			if last.role == function {
				keys = append(keys, last.stem.and(last.pos).as(innerFunctionWord))
			}
			tail, marks = tail.and(w.surface), 0
			last, beforeLast = w, last
		case opening:
			aside.holds(w, head != &noWord)
			b.brackets++
			brackets |= anyOpens
		case closing:
			aside.holds(w, false)
			b.brackets--
			brackets |= anyCloses
			marks = marks.and(Key(closing))
		default:
			marks = marks.and(Key(w.role))
			b.comma = w.role == comma
		}
		if first == &noWord {
			first = last
		}
	}
	b.stem, b.pos, b.last, b.shape, b.first = head.stem, head.pos, Key(head.last), head.shape, first.surface
	b.ending = last.form
	if last.role == function {
		b.ending = last.tagged
	}
	b.tail = tail.and(last.form)
	o := outline{head, beforeHead, first, last, beforeLast, x.word(x.lattice.Words[words[0]].Prev), marks, brackets}
	if isFirstEdition {
		return o.appendAll(keys, b, len(words), x.word(words[len(words)-1]))
	}
	return o.appendFew(keys, b)
}

// appendFew leaves out the rows that would repeat the head word or the ending, as they do in most bunsetsu.
func (o *outline) appendFew(keys []Key, b *Bunsetsu) []Key {
	head := o.head
	keys = append(keys,
		head.stem.as(headStem), head.whole.and(head.shape).as(headTag), Key(head.first).as(headFirstChar),
		b.ending.and(o.marks).as(endingAndMarks), o.prev.tagged.as(previousWord),
		head.stem.and(b.ending).as(headStemAndEnding), head.pos.and(b.ending).as(headPOSAndEnding),
	)
	if head.inflection == 0 && head.last != head.first {
		keys = append(keys, b.last.as(headLastChar))
	}
	if first := o.first; first != head {
		keys = append(keys, first.stem.as(firstStem), first.pos.and(first.shape).and(o.beforeHead.pos).as(firstPOS))
	}
	if o.brackets != 0 {
		keys = append(keys, o.marks.and(o.brackets).as(marksAndBrackets))
	}
	if o.beforeLast.role == function {
		keys = append(keys, b.tail.as(tailAlone))
	}
	return keys
}

// appendAll appends the rows of the first edition.
func (o *outline) appendAll(keys []Key, b *Bunsetsu, words int, final *word) []Key {
	const manyWords = 6 // the count from which bunsetsu are too rare to tell apart by it
	head, first := o.head, o.first
	return append(keys,
		head.stem.as(headStem), head.whole.as(headTag), head.pos.as(headPOS),
		b.last.as(headLastChar), head.shape.as(headShape),
		b.ending.as(endingAlone), b.tail.as(tailAlone),
		o.marks.and(o.brackets).as(marksAndBrackets), b.ending.and(o.marks).as(endingAndMarks),
		first.stem.as(firstStem), first.pos.as(firstPOS),
		o.beforeHead.pos.as(beforeHeadPOS), o.beforeHead.stem.as(beforeHeadStem),
		head.stem.and(b.ending).as(headStemAndEnding), head.pos.and(b.ending).as(headPOSAndEnding),
		Key(head.first).as(headFirstChar),
		o.last.whole.as(lastTag), o.beforeLast.stem.and(o.last.surface).as(lastTwoWords),
		Key(min(words, manyWords)).as(wordCount),
		final.surface.as(finalSurface), o.prev.tagged.as(previousWord), first.shape.as(firstShape),
	)
}

// Between sums up the bunsetsu that an arc passes over.
type Between struct {
	count, commas, brackets int32
	rivals                  int32 // a bit for one with the ending of the dependent, and one for its part of speech
}

// Pass adds a bunsetsu to those that the arc from dependent passes over.
func (s *Between) Pass(dependent, b *Bunsetsu) {
	s.count++
	s.commas += int32(flag(b.comma))
	s.brackets += b.brackets
	s.rivals |= int32(flag(b.ending == dependent.ending)<<1 | flag(b.pos == dependent.pos))
}

// several is the count from which the bunsetsu or commas on an arc's way are all alike.
const several = 2

// The three ranges of an arc's shapes, each the product of what it tells apart.
const (
	bands, commaCounts, balances = 8, several + 1, 3

	reaches    = bands * commaCounts * 2 // and whether the head is final
	nestings   = 48                      // has room for balances² times two kinds of rival
	likenesses = 1 << 7                  // a bit for each way to be alike

	// Shapes is how many shapes there are.
	Shapes = reaches + nestings + likenesses
)

// distances sorts the number of bunsetsu passed over into bands.
var distances = [...]int32{0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7}

// Shape returns three numbers below Shapes: for how far an arc reaches, for the
// brackets and rivals on its way, and for how alike its ends are, as conjuncts are.
func Shape(d, h *Bunsetsu, s *Between, final bool) [3]int32 {
	reach, nesting := s.Shapes(d)
	return [3]int32{int32(reach.Ending(final)), int32(nesting), int32(Likeness(d, h))}
}

// ShapeID is one of those.
type ShapeID uint8

// Shapes returns the first two, which the head itself has no part in, unless it is final.
func (s *Between) Shapes(d *Bunsetsu) (reach, nesting ShapeID) {
	distance := distances[min(uint32(s.count), uint32(len(distances)-1))]
	return ShapeID((distance*commaCounts + min(s.commas, several)) * 2),
		ShapeID(reaches + ((balance(s.brackets)*balances+balance(d.brackets))<<2 | s.rivals))
}

// Ending returns the reach of an arc to a head that may be final.
func (reach ShapeID) Ending(final bool) ShapeID { return reach + ShapeID(flag(final)) }

// Likeness returns the third.
func Likeness(d, h *Bunsetsu) ShapeID {
	sameScripts := (d.shape^h.shape)>>lengthBits == 0
	likeness := flag(d.letters&h.letters != 0)
	likeness = 2*likeness + flag(d.first == h.first)
	likeness = 2*likeness + flag(d.ending == h.ending)
	likeness = 2*likeness + flag(sameScripts)
	likeness = 2*likeness + flag(d.pos == h.pos)
	likeness = 2*likeness + flag(d.last == h.last)
	likeness = 2*likeness + flag(d.stem == h.stem)
	return reaches + nestings + ShapeID(likeness)
}

// balance is 0 if more brackets close than open, 1 if as many, and 2 if fewer.
func balance(brackets int32) int32 { return 1 + max(-1, min(1, brackets)) }

// OfArc returns how many features Arc appends.
func (x *Extractor) OfArc() int { return [...]int{First: 10, Second: 6}[x.Edition] }

// Arc appends the features of an arc that have weights of their own.
func (x *Extractor) Arc(keys []Key, d, h *Bunsetsu, s *Between, final bool) []Key {
	near := Key(min(s.count, several))
	ending := d.ending.and(flag(d.comma))
	keys = append(keys,
		d.ending.and(h.stem).as(endingToStem),
		d.stem.and(h.stem).as(stemToStem),
		ending.and(h.tail).and(flag(h.comma)).and(near).as(endingToTailNear),
		d.stem.and(ending).and(h.pos).as(stemEndingToPOS),
		d.last.and(h.last).as(lastCharToLastChar),
		d.stem.and(ending).and(near).as(stemEndingNear),
	)
	if x.Edition != First {
		return keys
	}
	return append(keys,
		ending.and(h.stem).and(h.ending).as(endingToStemEnding),
		d.pos.and(ending).and(h.pos).and(near).as(posEndingToPOSNear),
		d.tail.and(h.ending).and(flag(final)).as(tailToEndingFinal),
		d.stem.and(d.ending).and(h.ending).as(stemEndingToEnding),
	)
}
