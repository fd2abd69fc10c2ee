package extglr

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file is the inner loop for a layer that strings dictionary words together
// with left recursion, as the morpheme layers of ja and words do, when only the
// best tree is wanted. Such a layer's stack never holds more than one tree, and
// after each shift its table allows one fixed run of reductions. So the loop
// needs no input stack and no nodes, and does what layer.go would, ties included.

// sequence is the state of that loop. Its gaps are the words of the lattice.
type sequence struct {
	*sequenceRows
	// first[word] starts a list, in stacks, of those that end with the word: the
	// latest origin first.
	first  []int32
	stacks []sequenceStack
	free   int32
	live   []sequenceStack
	links  []sequenceLink
}

// sequenceStack is a symbol under way, before or after its last word is reduced.
type sequenceStack struct {
	cost   int64
	origin int32 // the gap above where it starts
	node   forest.ID
	next   int32
}

type sequenceLink struct {
	to, terminal int32
	cost         int32
	join, part   int32 // as in option
}

func (s *sequence) reset() {
	s.first, s.stacks, s.free = s.first[:0], append(s.stacks[:0], sequenceStack{}), 0
}

// runSequence takes the layer through the words that the lattice has gained.
func (l *layer) runSequence() {
	w, s, lat := l.w, l.sequence, l.w.words.Lattice()
	s.first = append(s.first, make([]int32, len(lat.Words)-len(s.first))...)
	free := l.top && !l.hasTables && w.scorer == nil
	for ; int(l.entered) < len(lat.Words)-1 && (lat.Closed || w.linksScorable(l.entered)); l.entered++ {
		if w.steps++; w.steps >= w.nextCheck && !w.check() {
			return
		}
		at, from := l.entered, w.linksRead
		for w.linksRead < len(lat.Links) && lat.Links[w.linksRead].From == at {
			w.linksRead++
		}
		links := lat.Links[from:w.linksRead]
		if at == 0 || s.first[at] != 0 && (!free || len(links) != 1 || !l.passFreely(lat, links[0])) {
			l.passWord(lat, at, links)
		}
	}
	l.in.closed = lat.Closed
}

// passFreely is passWord for most of a list of words: one stack, one next word and
// nothing to price or hand up. It reports whether that was the case.
func (l *layer) passFreely(lat *lattice.Lattice, link lattice.Link) bool {
	s, f := l.sequence, &l.w.forest
	id := s.first[link.From]
	stack, here, next := &s.stacks[id], &s.actions[s.terminals[lat.Words[link.From].Tag]], &s.actions[s.terminals[lat.Words[link.To].Tag]]
	if stack.next != 0 || stack.node == forest.None || s.first[link.To] != 0 || int(link.To) == len(lat.Words)-1 || !here.run[0].goesOn || !next.extends {
		return false
	}
	leaf := f.Add(forest.Node{Label: here.symbol, Rule: ^link.From})
	stack.node = f.Add(forest.Node{Cost: stack.cost, Label: here.extend.builds, Left: stack.node, Right: leaf, Rule: here.extend.rule})
	stack.cost += int64(link.Cost) + int64(next.extend.cost)
	s.first[link.To] = id
	return true
}

// passWord reduces the stacks that end with a word, and shifts the words after it.
func (l *layer) passWord(lat *lattice.Lattice, at int32, links []lattice.Link) {
	s, h := l.sequence, &l.handed
	var last int32
	if at > 0 {
		last = s.terminals[lat.Words[at].Tag]
	}
	joins, parts := l.priceLinks(lat, last, links)
	firstHanded := len(h.trees)
	forward, handedCost := int64(unreached), int64(0)
	if s.live = s.live[:0]; at > 0 {
		forward, handedCost = l.reduceWord(at, &s.actions[last], s.expects&joins != 0, parts)
	}
	if len(s.live) > 1 || forward > handedCost {
		l.pruneStacks(min(forward, handedCost))
	}

	opening := int32(noGap)
	for _, link := range s.links {
		actions := &s.actions[link.terminal]
		joined, parted := int64(unreached), int64(unreached)
		if link.join != conntable.Forbidden && len(s.live) > 0 && actions.extends {
			joined = forward + int64(link.join)
		}
		if link.part != conntable.Forbidden && handedCost < unreached && (actions.opens || link.terminal == 0) {
			parted = handedCost + int64(link.part)
		}
		if joined < unreached && joined-parted <= l.beam {
			for _, stack := range s.live {
				s.shift(link.to, stack.origin, stack.node, stack.cost+int64(link.cost)+int64(link.join)+int64(actions.extend.cost))
			}
		}
		if parted == unreached || parted-joined > l.beam {
			continue
		}
		if opening == noGap {
			opening = h.addGap(gap{position: lat.Words[at].End, word: at}, firstHanded, handedCost)
		}
		if link.terminal == 0 {
			h.ends = append(h.ends, lookahead{from: opening, symbol: table.End, cost: link.cost + link.part})
		} else {
			s.shift(link.to, opening, forest.None, int64(link.cost)+int64(link.part)+int64(actions.open.cost))
		}
	}
	if opening == noGap {
		h.trees = h.trees[:firstHanded]
	}
}

// priceLinks is listOptions for the links from a word.
func (l *layer) priceLinks(lat *lattice.Lattice, last int32, links []lattice.Link) (joins, parts table.Mask) {
	s, scorer := l.sequence, l.w.scorer
	s.links = s.links[:0]
	for _, link := range links {
		o := sequenceLink{to: link.To, cost: link.Cost}
		if !lat.Closed || int(link.To) < len(lat.Words)-1 {
			if o.terminal = s.terminals[lat.Words[link.To].Tag]; o.terminal == 0 {
				continue
			}
		}
		if o.join = l.ConnectCost.Cost(int(last), int(o.terminal)); o.join == conntable.Forbidden {
			continue
		}
		if scorer != nil {
			o.cost += scorer.Link(link.From, link.To)
		}
		switch border := l.BorderCost.Cost(int(last), int(o.terminal)); {
		case o.terminal == 0:
			o.join, o.part = conntable.Forbidden, o.join
		case link.From > 0 && l.top || border == conntable.Forbidden:
			o.part = conntable.Forbidden
		case border == 0 && l.scored && link.From > 0:
			join, part := scorer.Boundary(link.From, link.To)
			o.join, o.part = o.join+join, o.join+part
		default:
			o.part = o.join + border
		}
		if o.join != conntable.Forbidden {
			joins |= table.Bit(o.terminal)
		}
		if o.part != conntable.Forbidden {
			parts |= table.Bit(o.terminal)
		}
		s.links = append(s.links, o)
	}
	return joins, parts
}

// reduceWord does the run of reductions on each stack that ends with a word. It
// returns the cost of the cheapest path that can go on, and that it hands up.
func (l *layer) reduceWord(at int32, actions *sequenceActions, goesOn bool, parts table.Mask) (forward, handedCost int64) {
	s, h, f := l.sequence, &l.handed, &l.w.forest
	forward, handedCost = unreached, unreached
	run := actions.run
	for len(run) > 0 && run[len(run)-1].handUp&parts == 0 && (!goesOn || !run[len(run)-1].goesOn) {
		run = run[:len(run)-1]
	}
	leaf := f.Add(forest.Node{Label: actions.symbol, Rule: ^at})
	for id := s.first[at]; id != 0; {
		stack := s.stacks[id]
		s.stacks[id].next, s.free, id = s.free, id, stack.next
		left, right, rule := stack.node, leaf, actions.extend.rule
		if left == forest.None {
			left, right, rule = leaf, forest.None, actions.open.rule
		}
		for i := range run {
			r := &run[i]
			if i > 0 {
				stack.cost, rule = stack.cost+int64(r.cost), r.rule
			}
			left, right = f.Add(forest.Node{Cost: stack.cost, Label: r.builds, Left: left, Right: right, Rule: rule}), forest.None
			cost := h.gaps[stack.origin].forward + stack.cost
			if r.handUp&parts != 0 {
				h.add(lookahead{from: stack.origin, symbol: r.builds, node: left}, cost)
				handedCost = min(handedCost, cost)
			}
			if r.goesOn && goesOn {
				s.live = append(s.live, sequenceStack{cost: stack.cost, origin: stack.origin, node: left})
				forward = min(forward, cost)
			}
		}
	}
	return forward, handedCost
}

// pruneStacks is analysisStack.endStage for the stacks that go on.
func (l *layer) pruneStacks(best int64) {
	s := l.sequence
	excess := func(stack sequenceStack) int64 { return l.handed.gaps[stack.origin].forward + stack.cost - best }
	if len(s.live) > l.width {
		slices.SortStableFunc(s.live, func(a, b sequenceStack) int { return cmp.Compare(excess(a), excess(b)) })
		s.live = s.live[:l.width]
	}
	s.live = slices.DeleteFunc(s.live, func(stack sequenceStack) bool { return excess(stack) > l.beam })
	l.w.steps += int64(len(s.live))
}

// shift puts a word on a stack. Stacks with one origin pack.
func (s *sequence) shift(word, origin int32, node forest.ID, cost int64) {
	previous, next := int32(0), s.first[word]
	for next != 0 && s.stacks[next].origin > origin {
		previous, next = next, s.stacks[next].next
	}
	if packed := &s.stacks[next]; next != 0 && packed.origin == origin {
		if cost <= packed.cost {
			packed.cost, packed.node = cost, node
		}
		return
	}
	id := s.free
	if id == 0 {
		id = int32(len(s.stacks))
		s.stacks = append(s.stacks, sequenceStack{})
	}
	s.free, s.stacks[id] = s.stacks[id].next, sequenceStack{cost, origin, node, next}
	if previous == 0 {
		s.first[word] = id
	} else {
		s.stacks[previous].next = id
	}
}

// oldest returns the earliest gap above at which a stack that is under way starts.
func (s *sequence) oldest(from int32) int32 {
	oldest := int32(noGap)
	for _, first := range s.first[from:] {
		for id := first; id != 0; id = s.stacks[id].next {
			oldest = min(oldest, s.stacks[id].origin)
		}
	}
	return oldest
}
