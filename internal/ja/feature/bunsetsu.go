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

// Bunsetsu describes the bunsetsu made of words in b, and appends its features.
func (x *Extractor) Bunsetsu(keys []Key, b *Bunsetsu, words []int32) []Key {
	*b = Bunsetsu{}
	head, beforeHead, first := &noWord, &noWord, &noWord
	last, beforeLast := &noWord, &noWord
	var tail, marks Key // the function words after the head, and the punctuation after those
	var brackets Key    // a bit for any that opens, and one for any that closes
	for _, i := range words {
		w := x.word(i)
		switch w.role {
		case content:
			if head.role == content {
				keys = append(keys, head.stem.as(1))
			}
			head, beforeHead, tail, marks = w, last, 0, 0
			b.letters |= w.letters
			last, beforeLast = w, last
		case function:
			if last.role == function {
				keys = append(keys, last.stem.and(last.pos).as(2))
			}
			tail, marks = tail.and(w.surface), 0
			last, beforeLast = w, last
		case opening:
			b.brackets++
			brackets |= 1
		case closing:
			b.brackets--
			brackets |= 2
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
	final := x.word(words[len(words)-1])
	prev := x.word(x.lattice.Words[words[0]].Prev)
	return append(keys,
		head.stem.as(3), head.whole.as(4), head.pos.as(5), b.last.as(6), head.shape.as(7),
		b.ending.as(8), b.tail.as(9), marks.and(brackets).as(10), b.ending.and(marks).as(11),
		first.stem.as(12), first.pos.as(13), beforeHead.pos.as(14), beforeHead.stem.as(15),
		head.stem.and(b.ending).as(16), head.pos.and(b.ending).as(17), Key(head.first).as(18),
		last.whole.as(19), beforeLast.stem.and(last.surface).as(20), Key(min(len(words), 6)).as(21),
		final.surface.as(22), prev.tagged.as(23), first.shape.as(24),
	)
}

// Between sums up the bunsetsu that an arc passes over.
type Between struct {
	count, commas, brackets int32
	sameEnding, samePOS     bool
}

// Pass adds a bunsetsu to those that the arc from dependent passes over.
func (s *Between) Pass(dependent, b *Bunsetsu) {
	s.count++
	s.commas += int32(flag(b.comma))
	s.brackets += b.brackets
	s.sameEnding = s.sameEnding || b.ending == dependent.ending
	s.samePOS = s.samePOS || b.pos == dependent.pos
}

// The three ranges of an arc's shapes.
const (
	reaches    = 48
	nestings   = 48
	likenesses = 128

	// Shapes is how many shapes there are.
	Shapes = reaches + nestings + likenesses
)

// distances sorts the number of bunsetsu passed over into eight bands.
var distances = [...]int32{0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7}

// Shape returns three numbers below Shapes: for how far an arc reaches, for the
// brackets and rivals on its way, and for how alike its ends are, as conjuncts are.
func Shape(d, h *Bunsetsu, s *Between, final bool) [3]int32 {
	distance := distances[min(int(s.count), len(distances)-1)]
	inside := 1 + max(-1, min(1, s.brackets))
	return [3]int32{
		distance*6 + min(s.commas, 2)*2 + int32(flag(final)),
		reaches + inside*12 + (1+max(-1, min(1, d.brackets)))*4 + int32(flag(s.sameEnding)<<1|flag(s.samePOS)),
		reaches + nestings + int32(flag(d.stem == h.stem)|flag(d.last == h.last)<<1|flag(d.pos == h.pos)<<2|flag(d.shape>>4 == h.shape>>4)<<3|
			flag(d.ending == h.ending)<<4|flag(d.first == h.first)<<5|flag(d.letters&h.letters != 0)<<6),
	}
}

// Arc appends the features of an arc that have weights of their own.
func Arc(keys []Key, d, h *Bunsetsu, s *Between, final bool) []Key {
	near := Key(min(s.count, 2))
	ending := d.ending.and(flag(d.comma))
	return append(keys,
		d.ending.and(h.stem).as(1),
		d.stem.and(h.stem).as(2),
		ending.and(h.tail).and(flag(h.comma)).and(near).as(3),
		d.stem.and(ending).and(h.pos).as(4),
		d.last.and(h.last).as(5),
		d.stem.and(ending).and(near).as(6),
		ending.and(h.stem).and(h.ending).as(7),
		d.pos.and(ending).and(h.pos).and(near).as(8),
		d.tail.and(h.ending).and(flag(final)).as(9),
		d.stem.and(d.ending).and(h.ending).as(10),
	)
}
