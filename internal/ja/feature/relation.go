package feature

// This file describes an arc for its label and its cases.

import "slices"

// The groups of each bunsetsu, in order.
const (
	Label = iota
	Role
	Gap
	// GroupsOfChunk is how many there are.
	GroupsOfChunk
)

// phrase is a bunsetsu with what depends on it.
type phrase struct {
	head, before, first   *word // its last content word, the word before that, and its first
	lemma                 Key   // of the head; that of 勉強する is 勉強's
	kind                  Key   // the head's part of speech, and whether an auxiliary follows
	voice                 Key   // the verbs and adjectives after the head: れる, せる, やすい
	tail, ending          Key   // all the function words, and the last word
	comma                 Key
	hasNoun, endsSentence bool
	headAt                int32

	cases    particles // of its dependents
	repeated particles // those that several have
	own      particles
	filled   uint8   // a bit for each case that an arc fills, once those are known
	nearest  *phrase // its last dependent
	furthest *phrase
}

// isPlainNoun reports whether it could be no predicate, as an adjectival noun or a copula could.
func (p *phrase) isPlainNoun() bool {
	return p.head.class == noun && !p.head.describes && p.kind == p.head.pos && p.voice == 0
}

// particles is a set of those that tell which cases a predicate has filled.
type particles uint8

const particleGa, particleWa, particleNo particles = 1 << 0, 1 << 3, 1 << 6

func particleOf(w *word) particles {
	if w.class != particle || w.first != w.last {
		return 0
	}
	if i := slices.Index([]rune{'が', 'を', 'に', 'は', 'も', 'と', 'の'}, w.first); i >= 0 {
		return 1 << i
	}
	return 0
}

var dekiru = Key(0).and('で').and('き').and(Key(verb))

// describePhrases does so once for a sentence, which has one set of bunsetsu.
func (x *Extractor) describePhrases(chunks []Chunk) []phrase {
	if len(x.phrases) > 0 {
		return x.phrases
	}
	x.phrases = slices.Grow(x.phrases[:0], len(chunks))[:len(chunks)]
	for i, c := range chunks {
		x.describePhrase(&x.phrases[i], c)
	}
	for i, c := range chunks {
		if c.Head < 0 {
			continue
		}
		d, h := &x.phrases[i], &x.phrases[c.Head]
		h.repeated |= h.cases & d.own
		h.cases |= d.own
		if h.nearest = d; h.furthest == &noPhrase {
			h.furthest = d
		}
	}
	return x.phrases
}

var noPhrase = phrase{head: &noWord, before: &noWord, first: &noWord}

func (x *Extractor) describePhrase(p *phrase, c Chunk) {
	*p = phrase{head: &noWord, before: &noWord, first: x.word(c.First), nearest: &noPhrase, furthest: &noPhrase}
	last := &noWord
	var aside aside
	for i := c.First; i < c.End; i++ {
		w := x.word(i)
		if x.Edition != First && aside.holds(w, p.head != &noWord) {
			continue
		}
		switch w.role {
		case content:
			p.headAt = i
			lemma, voice := x.lemma(i), Key(0)
			if isLight := w.inflection == suru || lemma == dekiru; isLight && last.class == noun {
				lemma, voice = p.lemma.and(suru), flag(lemma == dekiru)
			}
			p.head, p.before, p.lemma, p.kind, p.voice, p.tail, p.own = w, last, lemma, w.pos, voice, 0, 0
			p.hasNoun, p.comma, last = p.hasNoun || w.class == noun, 0, w
		case function:
			if w.class == verb || w.class == adjective {
				p.voice = p.voice.and(x.lemma(i))
			} else if w.class == auxiliary && last == p.head && last.class == noun {
				p.kind = p.kind.and(Key(auxiliary))
			}
			if p.tail, last = p.tail.and(w.surface), w; p.own == 0 {
				p.own = particleOf(w)
			}
		case comma:
			p.comma = 1
		case period:
			p.endsSentence = i == c.End-1
		}
	}
	if p.ending = last.form; last.role == function {
		p.ending = last.tagged
	}
	p.tail = p.tail.and(last.whole)
}

// Relations appends the groups of every bunsetsu.
func (x *Extractor) Relations(g *Groups, chunks []Chunk) {
	phrases := x.describePhrases(chunks)
	for i, c := range chunks {
		if c.Head < 0 {
			for range GroupsOfChunk {
				g.addEmpty()
			}
			continue
		}
		a := arc{dependent: &phrases[i], head: &phrases[c.Head], next: &phrases[i+1], above: &noPhrase}
		a.distance = Key(distances[min(int(c.Head)-i-1, len(distances)-1)])
		if above := chunks[c.Head].Head; above >= 0 {
			a.above = &phrases[above]
		}
		a.label(g)
		a.role(g)
		a.gap(g)
	}
}

type arc struct {
	dependent, head *phrase
	next, above     *phrase // the bunsetsu after the dependent, and the head's head
	distance        Key
}

func (a *arc) label(g *Groups) {
	d, h := a.dependent, a.head
	ending := d.ending.and(d.comma)
	likeness := flag(d.lemma == h.lemma) | flag(d.head.last == h.head.last)<<1 | flag(d.kind == h.kind)<<2 |
		flag(d.head.shape == h.head.shape)<<3 | flag(d.first.surface == h.first.surface)<<4 |
		flag(d.nearest.ending == h.nearest.ending)<<5 | flag(d.voice == h.voice)<<6
	g.add(labelTemplates,
		ending.and(d.kind).and(h.kind), ending.and(h.ending).and(h.comma), ending.and(a.distance),
		ending.and(likeness), ending.and(d.lemma), ending.and(h.lemma), d.lemma.and(h.lemma),
		d.tail.and(d.comma).and(Key(h.head.class)), ending.and(h.tail), ending.and(d.voice).and(h.voice),
		ending.and(Key(d.cases)).and(Key(h.cases)), ending.and(a.next.first.surface),
		ending.and(d.nearest.ending).and(h.nearest.ending), ending.and(Key(d.head.last)),
		ending.and(d.head.shape).and(h.head.shape), ending.and(h.furthest.ending).and(flag(h.furthest == d)),
		ending.and(d.nearest.lemma), d.head.surface.and(Key(h.head.class)),
	)
}

func (a *arc) role(g *Groups) {
	d, h := a.dependent, a.head
	if g.Lean && h.isPlainNoun() && (d.own == particleNo || d.own == 0 && d.head.class != noun) {
		g.addEmpty()
		return
	}
	others := Key(h.cases&^d.own | h.repeated)
	marked, predicate := d.tail, d.tail.and(h.lemma)
	g.add(roleTemplates,
		marked.and(h.kind), marked.and(h.tail).and(Key(h.head.class)), marked.and(h.voice).and(others),
		predicate, predicate.and(h.voice), predicate.and(others), predicate.and(d.kind), predicate.and(d.lemma),
		marked.and(d.lemma), marked.and(Key(d.head.last)), marked.and(d.kind).and(d.comma).and(a.distance),
		marked.and(d.lemma).and(others), marked.and(h.kind).and(others).and(flag(h.nearest == d)),
		marked.and(d.before.surface).and(d.kind), h.lemma.and(h.ending), h.lemma.and(h.voice).and(Key(d.own)),
		marked.and(h.ending).and(a.above.kind), marked.and(h.nearest.lemma).and(h.lemma),
		d.ending.and(h.kind), d.lemma.and(Key(d.own)), h.kind.and(h.ending),
	)
}

func (a *arc) gap(g *Groups) {
	d, h := a.dependent, a.head
	if !h.hasNoun || g.Lean && d.isPlainNoun() && d.own&^particleNo != 0 {
		g.addEmpty()
		return
	}
	// What is left open in a clause does not depend on its tense, but that it is a clause does.
	clause := Key(d.head.class).and(flag(d.own != 0))
	cases, predicate, filler := Key(d.cases), d.lemma.and(clause), h.lemma.and(clause)
	g.add(gapTemplates,
		d.ending.and(d.kind).and(h.kind), d.tail.and(d.comma), d.tail.and(h.lemma), d.lemma.and(d.ending),
		predicate.and(d.voice), predicate.and(cases), predicate.and(h.lemma), predicate.and(h.kind),
		predicate.and(Key(h.head.last)), predicate.and(d.nearest.lemma),
		filler, filler.and(cases), filler.and(d.voice), filler.and(h.ending),
		clause.and(Key(h.head.last)).and(cases), clause.and(h.kind).and(cases),
		d.ending.and(d.voice).and(cases), d.ending.and(h.tail).and(a.distance),
		clause.and(h.first.surface), clause.and(d.nearest.tail).and(d.ending),
		d.ending.and(cases).and(Key(h.own)).and(Key(a.above.cases)),
	)
}
