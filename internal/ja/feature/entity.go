package feature

import (
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/jparse/jparse/internal/ja/pos"
)

// This file describes the places where a named entity may start, lie and end.

// The groups of each word, in order.
const (
	Starts = iota
	Covers
	Ends
	// GroupsOfWord is how many there are.
	GroupsOfWord
)

// setting is what a word's features know of the sentence beyond its neighbours.
type setting struct {
	head, first   *word // its bunsetsu's last content word, and the first of its run of such
	ending, usage Key   // its bunsetsu's ending; that with the word that it depends on
	names         Key   // the kinds of noun that its spelling is in the dictionary
	listing             // of the word itself
	before, above Key   // the kinds of the bunsetsu before and of its head, each with the ending that joins them
	opener        Key   // the last letter of the bunsetsu before, with its ending
	bracket       rune  // the one that is open
	opens         bool  // it is the first word of its bunsetsu
}

// Entities appends the groups of every word.
func (x *Extractor) Entities(g *Groups, chunks []Chunk) {
	phrases := x.describePhrases(chunks)
	s := setting{first: &noWord}
	for i, c := range chunks {
		s.head, s.ending, s.usage = phrases[i].head, phrases[i].ending, phrases[i].ending
		if c.Head >= 0 {
			s.usage = s.usage.and(phrases[c.Head].lemma)
		}
		if x.Edition != First {
			x.setNeighbours(&s, phrases, i, c.Head)
		}
		for at := c.First; at < c.End; at++ {
			w := x.word(at)
			if s.opens = at == c.First; s.opens || x.word(at-1).role != content {
				s.first = w
			}
			if w.role == closing {
				s.bracket = 0
			}
			if g.Lean && s.bracket == 0 && !w.mayBeOfName() && !x.mayOpenCompound(at, c) {
				g.addEmpty()
				x.coverInside(g, at, &s)
				g.addEmpty()
			} else {
				s.names, s.listing = Key(x.names(at)), x.listingOf(at)
				x.start(g, at, &s)
				x.cover(g, at, &s)
				x.end(g, at, &s)
			}
			if w.role == opening {
				s.bracket = w.first
			}
		}
	}
}

// setNeighbours notes the bunsetsu beside one, since names that are listed together are of one type.
func (x *Extractor) setNeighbours(s *setting, phrases []phrase, i int, head int32) {
	kindOf := func(p *phrase) Key { return p.head.pos.and(Key(x.listingOf(p.headAt).own)) }
	s.before, s.opener, s.above = 0, 0, s.ending
	if i > 0 {
		p := &phrases[i-1]
		s.before, s.opener = kindOf(p).and(p.ending), Key(p.head.last).and(p.ending)
	}
	if head >= 0 {
		s.above = s.above.and(kindOf(&phrases[head]))
	}
}

// nounKinds has the classes that names tells apart. The first that fits counts.
var nounKinds = []pos.Class{pos.Person, pos.Place, pos.Organization, pos.ProperNoun, pos.Noun}

// names has a bit for each kind of noun that the dictionary lists a word's spelling as.
// The parse has chosen one entry, but 清 as a given name may still be the dynasty.
func (x *Extractor) names(i int32) (kinds uint8) {
	const longest = 32
	at, lex := x.lattice.Words[i], x.lattice.Lexicon
	if x.word(i).class != noun || at.End-at.Start > longest {
		return 0
	}
	spelling := make([]byte, 0, longest*utf8.UTFMax)
	for _, r := range x.text.Runes[at.Start:at.End] {
		spelling = utf8.AppendRune(spelling, r)
	}
	for _, m := range lex.Morphs(lex.Find(unsafe.String(unsafe.SliceData(spelling), len(spelling)))) {
		kinds |= x.tag(m.Tag).nounKind
	}
	return kinds
}

// mayBeOfName reports whether an entity outside brackets could start or end with a word.
func (w *word) mayBeOfName() bool {
	return w.class == noun && !w.isBound || w.class == otherClass && scriptOf(w.last) != hiragana
}

// mayOpenCompound reports whether a verb or an adjective has a noun after it in its bunsetsu, as
// where a new name in hiragana is cut in pieces.
func (x *Extractor) mayOpenCompound(i int32, c Chunk) bool {
	return x.Edition != First && i+1 < c.End && x.word(i).role == content &&
		x.word(i+1).role == content && x.word(i+1).mayBeOfName()
}

// coverInside is cover for any other word. Of the particles, long names have の, と and
// those such as に関する.
func (x *Extractor) coverInside(g *Groups, i int32, s *setting) {
	w := x.word(i)
	if w.class == particle && strings.ContainsRune("のとる", w.last) || w.class == otherClass {
		s.names, s.listing = 0, listing{}
		x.cover(g, i, s)
	} else {
		g.addEmpty()
	}
}

func (x *Extractor) start(g *Groups, i int32, s *setting) {
	l2, l1, w, r1, r2 := x.at(i-2), x.at(i-1), x.word(i), x.at(i+1), x.at(i+2)
	if w.role != content && w.role != opening && l1.role != opening {
		g.addEmpty()
		return
	}
	kind := w.pos.and(w.shape)
	g.add(startTemplates,
		w.tagged, kind.and(flag(s.opens)), Key(w.first),
		l1.surface, l1.surface.and(w.pos), l1.surface.and(w.surface), l2.pos.and(l1.surface).and(w.shape),
		Key(l1.last).and(w.shape), l1.pos.and(w.pos).and(r1.pos).and(x.spaced(i-1, i)),
		w.surface.and(r1.surface), kind.and(r1.surface), kind.and(r1.pos).and(r2.surface),
		w.pos.and(s.head.surface).and(flag(s.first == w)), w.surface.and(r1.pos),
		s.names.and(w.shape).and(r1.pos), l1.pos.and(w.shape).and(x.spaced(i, i+1)).and(r1.shape>>lengthBits),
	)
	if x.Edition != First {
		own, before := Key(s.own), x.listingOf(i-1)
		g.extend(startTemplates+secondTemplates,
			own.and(Key(before.own)).and(flag(s.first == w)), Key(s.starts).and(Key(s.covers)).and(flag(s.first == w)),
			own.and(Key(x.listingOf(i+1).own)).and(r1.pos), own.and(l1.surface),
		)
	}
}

func (x *Extractor) cover(g *Groups, i int32, s *setting) {
	l1, w, r1 := x.at(i-1), x.word(i), x.at(i+1)
	bracket := Key(s.bracket).and(Key(w.role)).and(Key(w.class))
	if w.role != content {
		g.add(coverTemplates, w.surface, bracket, l1.pos.and(w.surface).and(r1.pos),
			l1.surface.and(w.surface), w.surface.and(r1.surface))
		return
	}
	at := x.lattice.Words[i]
	g.add(coverTemplates, w.surface, bracket, l1.pos.and(w.pos).and(r1.pos),
		l1.surface.and(w.shape>>lengthBits), r1.surface.and(w.shape>>lengthBits),
		Key(w.last), x.spelling(at.Start, min(at.End, at.Start+3)), x.spelling(max(at.Start, at.End-3), at.End),
		s.head.surface.and(flag(s.head == w)), s.first.surface.and(flag(s.first == w)),
		Key(s.head.last).and(w.pos), s.names.and(w.pos),
		s.usage.and(w.shape>>lengthBits), x.spaced(i-1, i).and(x.spaced(i, i+1)).and(w.pos).and(s.ending),
	)
	if x.Edition != First {
		own, isHead, script := Key(s.own), flag(s.head == w), w.shape>>lengthBits
		g.extend(coverTemplates+secondTemplates,
			own.and(w.pos).and(script), Key(s.covers).and(own), own.and(s.ending).and(isHead).and(script),
			own.and(s.head.surface).and(isHead), s.before.and(script), s.above.and(script), s.opener.and(own),
			s.usage.and(flag(own != 0)).and(w.pos),
		)
	}
}

func (x *Extractor) end(g *Groups, i int32, s *setting) {
	l1, w, r1, r2 := x.at(i-1), x.word(i), x.at(i+1), x.at(i+2)
	if w.role != content && w.role != closing && r1.role != closing {
		g.addEmpty()
		return
	}
	at, kind := x.lattice.Words[i], w.pos.and(w.shape)
	g.add(endTemplates,
		w.tagged, kind.and(flag(s.head == w)), x.spelling(max(at.Start, at.End-2), at.End),
		r1.surface, w.pos.and(r1.surface), w.surface.and(r1.surface), w.surface.and(r1.pos),
		r1.surface.and(r2.stem), w.shape.and(r1.shape).and(r1.pos).and(x.spaced(i, i+1)),
		l1.surface.and(w.surface), l1.pos.and(w.surface), l1.shape.and(Key(w.last)),
		s.first.pos.and(w.surface).and(flag(s.first == w)), s.usage.and(flag(s.head == w)),
		kind.and(r1.surface).and(r2.pos), s.names.and(w.shape).and(r1.pos),
	)
	if x.Edition != First {
		own, after := Key(s.own), x.listingOf(i+1)
		g.extend(endTemplates+secondTemplates,
			own.and(Key(after.own)).and(flag(s.head == w)), Key(s.ends).and(Key(after.covers)).and(flag(s.head == w)),
			own.and(r1.surface), Key(x.listingOf(i-1).own).and(w.surface),
		)
	}
}

// Cut appends the group of the gap before a character inside a word, which lies in an
// entity of some type. An entity may end there, as in 日本人, or start, as in 来日.
func (x *Extractor) Cut(g *Groups, i, char int32, entityType int, isFirst, isLast bool) {
	w, at := x.word(i), x.lattice.Words[i]
	before, after := x.spelling(at.Start, char), x.spelling(char, at.End)
	place := Key(entityType).and(flag(isFirst)).and(flag(isLast))
	lengths := Key(min(char-at.Start, longWord)).and(Key(min(at.End-char, longWord)))
	scripts := scriptOf(x.char(char - 1)).and(scriptOf(x.char(char)))
	g.add(cutTemplates,
		place, place.and(w.pos).and(lengths).and(scripts),
		before.and(after), before.and(after).and(place), before.and(after).and(x.at(i+1).surface),
		before.and(place), after.and(place), before.and(lengths), after.and(lengths),
		after.and(w.pos).and(flag(isLast)),
	)
}
