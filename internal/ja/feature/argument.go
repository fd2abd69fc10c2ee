package feature

// This file describes a bunsetsu as an argument of a predicate that no role or gap ties it to:
// one that two verbs share, one of several that are coordinated, or one under a verbal noun
// that ends the sentence. It looks a bounded way, so time is linear in the sentence.

// Relation has the class that was chosen in each group of a bunsetsu, or -1.
type Relation [GroupsOfChunk]int8

// coordinates is the class of that Label.
const coordinates = 0

// Pair is a predicate, and a bunsetsu that may be its argument.
type Pair struct{ Predicate, Argument int32 }

// How far apart a pair may be, in bunsetsu and in arcs.
const argumentReach, longestPath = 24, 7

// Meet returns where the paths from two bunsetsu to the root meet, and how many arcs each takes to
// get there. It gives up after some arcs in all, and then returns -1.
func Meet(tree []Chunk, a, b, most int32) (meeting, fromA, fromB int32) {
	for a != b {
		switch {
		case fromA+fromB == most || min(a, b) < 0:
			return -1, fromA, fromB
		case a < b:
			a, fromA = tree[a].Head, fromA+1
		default:
			b, fromB = tree[b].Head, fromB+1
		}
	}
	return a, fromA, fromB
}

// clauses is a sentence with the relations of its arcs.
type clauses struct {
	chunks    []Chunk
	phrases   []phrase
	relations []Relation
}

// Arguments appends a group for each pair that it appends to pairs.
func (x *Extractor) Arguments(g *Groups, pairs []Pair, chunks []Chunk, relations []Relation) []Pair {
	c := clauses{chunks, x.describePhrases(chunks), relations}
	c.markFilled()
	first := int32(0) // of the sentence, since a line may hold several
	for p := range int32(len(chunks)) {
		if p > 0 && c.phrases[p-1].endsSentence {
			first = p
		}
		if !c.isPredicate(p) {
			continue
		}
		for a := max(first, p-argumentReach); a < min(p+argumentReach, int32(len(chunks))); a++ {
			if a != p && c.describe(g, Pair{p, a}) {
				pairs = append(pairs, Pair{p, a})
			}
			if a >= p && c.phrases[a].endsSentence {
				break
			}
		}
	}
	return pairs
}

func (c *clauses) markFilled() {
	for i := range c.phrases {
		c.phrases[i].filled = 0
	}
	for i, r := range c.relations {
		if r[Role] >= 0 {
			c.phrases[c.chunks[i].Head].filled |= 1 << r[Role]
		}
		if r[Gap] >= 0 {
			c.phrases[i].filled |= 1 << r[Gap]
		}
	}
}

func (c *clauses) isPredicate(i int32) bool {
	p := &c.phrases[i]
	inflects := p.head.class == verb || p.head.class == adjective
	return inflects || p.head.class == noun && !p.isPlainNoun() || p.filled != 0 || c.isFinalVerbalNoun(i)
}

func (c *clauses) isFinalVerbalNoun(i int32) bool {
	p := &c.phrases[i]
	return (p.endsSentence || c.chunks[i].Head < 0) && p.head.takesSuru && p.isPlainNoun()
}

// describe reports whether the pair is worth a group.
func (c *clauses) describe(g *Groups, pair Pair) bool {
	p, a := &c.phrases[pair.Predicate], &c.phrases[pair.Argument]
	isBelow, isAbove := c.chunks[pair.Argument].Head == pair.Predicate, c.chunks[pair.Predicate].Head == pair.Argument
	switch {
	case isBelow && (c.relations[pair.Argument][Role] >= 0 || !c.isFinalVerbalNoun(pair.Predicate)), isAbove:
		return false // its arc has said all
	case !isBelow && a.head.class != noun:
		return false
	}
	w, found := c.wayOf(pair)
	if !found {
		return false
	}
	const coreCases = 1<<0 | 1<<1 | 1<<2 | 1<<6 // ガ, ヲ, ニ and ガ２
	filled, follows := Key(p.filled&coreCases), flag(pair.Argument > pair.Predicate)
	tie := w.shape.and(w.link)
	apart := int(max(pair.Argument-pair.Predicate, pair.Predicate-pair.Argument))
	distance := Key(distances[min(apart, len(distances))-1])
	g.add(0,
		tie.and(filled), tie.and(a.tail).and(filled&1), tie.and(p.ending).and(p.comma),
		tie.and(w.holder.ending).and(w.viaNoun), tie.and(p.voice).and(w.holder.voice), tie.and(a.kind),
		tie.and(w.taken).and(w.rivals), tie.and(w.meeting.ending).and(w.viaNoun),
		w.link.and(p.kind).and(p.ending).and(filled).and(w.viaNoun), w.link.and(distance).and(follows).and(w.rivals),
		a.tail.and(a.comma).and(flag(pair.Argument == 0)).and(filled).and(w.rivals), a.tail.and(p.kind).and(w.shape),
		p.lemma.and(w.link).and(follows), p.lemma.and(p.voice).and(filled), p.lemma.and(a.kind),
		p.lemma.and(a.lemma), p.lemma.and(Key(a.head.last)), p.lemma.and(w.holder.lemma).and(w.link),
		p.lemma.and(a.tail).and(flag(isBelow)), w.holder.lemma.and(tie), a.lemma.and(Key(a.own)).and(flag(isBelow)),
		p.ending.and(w.abovePredicate.lemma).and(w.link),
	)
	return true
}

// way is how the tree leads from an argument to a predicate.
type way struct {
	shape Key // how many arcs lead up from each, which comes first, and whether the argument is coordinated
	// holder is the predicate on the way that does have the argument, or the last of its conjuncts.
	// link is the case by which it has it, as a role or as a gap.
	holder, meeting, abovePredicate *phrase
	link                            Key
	viaNoun                         Key // the predicate is in a clause under a noun
	taken                           Key // the cases that the predicates on the way have filled
	rivals                          Key // the particles は and が between the two
}

func (c *clauses) wayOf(pair Pair) (w way, found bool) {
	meeting, fromPredicate, fromArgument := Meet(c.chunks, pair.Predicate, pair.Argument, longestPath)
	if meeting < 0 {
		return w, false
	}
	last := pair.Argument
	for fromArgument > 0 && c.relations[last][Label] == coordinates && c.chunks[last].Head != pair.Predicate {
		last, fromArgument = c.chunks[last].Head, fromArgument-1
	}
	const mostTold = 3
	w = way{meeting: &c.phrases[meeting], abovePredicate: &noPhrase}
	w.shape = Key(min(fromPredicate, mostTold)).and(Key(min(fromArgument, mostTold))).
		and(flag(pair.Argument > pair.Predicate)).and(flag(last != pair.Argument))
	below := pair.Predicate // the meeting, on the predicate's side
	if above := c.chunks[below].Head; above >= 0 {
		w.abovePredicate = &c.phrases[above]
	}
	for range fromPredicate - 1 {
		below = c.chunks[below].Head
		w.viaNoun |= flag(c.phrases[below].isPlainNoun())
		w.taken |= Key(c.phrases[below].filled & 3)
	}
	if fromArgument > 0 {
		w.holder, w.link = &c.phrases[c.chunks[last].Head], Key(c.relations[last][Role]).and(Role)
	} else {
		w.holder, w.link = &c.phrases[below], Key(c.relations[below][Gap]).and(Gap).and(Key(c.relations[below][Label]))
	}
	for i := pair.Argument + 1; i < pair.Predicate; i++ {
		w.rivals |= Key(c.phrases[i].own & (particleGa | particleWa))
	}
	return w, true
}
