package extglr

// This file is the inner loop for a layer that strings dictionary words together
// with left recursion, as the morpheme layers of ja and words do, when only the
// best tree is wanted. Such a layer's stack never holds more than one tree, and
// after each shift its table allows one fixed chain of reductions. So the loop
// needs no input stack and no nodes, and does what stage.go would, ties included.
// Under a beam it takes constant time for each link between two words.

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/table"
)

// sequence is the state of that loop. Its gaps are the words of the lattice.
type sequence struct {
	*sequenceRows
	// first[word] starts a list of the stacks that end with the word: the latest
	// origin first.
	first  []stackID
	stacks []sequenceStack
	free   stackID
	live   []sequenceStack // those that go on from the current word
	links  []pricedLink    // from the current word
}

// stackID is an index into sequence.stacks.
type stackID int32

// noStack ends a list. It is 0, so that cleared memory is empty lists.
const noStack stackID = 0

// sequenceStack is a symbol under way, before or after its last word is reduced.
type sequenceStack struct {
	cost   int64
	origin outputGapID // where it starts
	node   forest.ID   // None until its first word is reduced
	core   heads.Candidate
	next   stackID
}

// pricedLink is a pricedTree for a word of the dictionary's lattice.
type pricedLink struct {
	to       lookahead.GapID
	terminal table.Terminal
	cost     int32 // the dictionary's and the model's
	lookahead.Costs
}

func (s *sequence) reset() {
	s.first, s.stacks, s.free = s.first[:0], append(s.stacks[:0], sequenceStack{}), noStack
}

// runSequence takes the layer through the words that the lattice has gained.
func (l *layer) runSequence() {
	w, s, words := l.w, l.sequence, l.w.Words.Lattice()
	s.first = append(s.first, make([]stackID, len(words.Words)-len(s.first))...)
	nothingToPrice := l.top && !l.HasTables() && w.Scorer == nil
	for last := lookahead.GapID(len(words.Words) - 1); l.entered < last; l.entered++ {
		at := l.entered
		if !words.Closed && !w.reader.HasLinks(at) {
			break
		}
		if !w.spend(1) {
			return
		}
		switch links := w.reader.NextLinks(at); {
		case at == lookahead.Start:
			l.passWord(words, at, links)
		case s.first[at] == noStack:
		case nothingToPrice && len(links) == 1 && l.passFreely(words, links[0]):
		default:
			l.passWord(words, at, links)
		}
	}
	l.in.Closed = words.Closed
}

// passFreely is passWord for most of a list of words: one stack, one next word and
// nothing to price or hand up. It reports whether that was the case.
func (l *layer) passFreely(words *lattice.Lattice, link lattice.Link) bool {
	s, f := l.sequence, &l.w.Forest
	id := s.first[link.From]
	stack := &s.stacks[id]
	if alone := stack.next == noStack && s.first[link.To] == noStack; !alone || int(link.To) == len(words.Words)-1 {
		return false
	}
	here, next := &s.actions[s.terminalOf(words, link.From)], &s.actions[s.terminalOf(words, link.To)]
	if extends := stack.node != forest.None && here.chain[0].goesOn && next.extends; !extends {
		return false
	}
	leaf, extend := f.AddLeaf(here.symbol, link.From), &here.extend
	stack.node = f.Add(forest.Node{
		Cost: stack.cost, Label: extend.builds, Left: stack.node, Right: leaf, Rule: extend.rule,
	})
	stack.cost += int64(link.Cost) + int64(next.extend.cost)
	s.first[link.To] = id
	return true
}

func (s *sequence) terminalOf(words *lattice.Lattice, word int32) table.Terminal {
	return s.terminals[words.Words[word].Tag]
}

// passWord reduces the stacks that end with a word, and shifts the words after it.
func (l *layer) passWord(words *lattice.Lattice, at lookahead.GapID, links []lattice.Link) {
	s, out := l.sequence, &l.out
	last := table.EndTerminal
	if at != lookahead.Start {
		last = s.terminalOf(words, int32(at))
	}
	next := l.priceLinks(words, last, links)
	firstHanded := len(out.trees)
	forward, handedCost := int64(unreached), int64(0)
	if s.live = s.live[:0]; at != lookahead.Start {
		forward, handedCost = l.reduceWord(at, &s.actions[last], next)
	}
	if len(s.live) > 1 || forward > handedCost {
		l.pruneStacks(min(forward, handedCost))
	}

	entry := noOutputGap
	for i := range s.links {
		link := &s.links[i]
		actions, isEnd := &s.actions[link.terminal], link.terminal == table.EndTerminal
		joined := pathCost(actions.extends && len(s.live) > 0, forward, link.Join)
		joins, splits := l.withinBeam(joined, pathCost(actions.opens || isEnd, handedCost, link.Split))
		core := l.coreAt(link.to)
		if joins {
			cost := int64(link.cost) + int64(link.Join) + int64(actions.extend.cost)
			for _, stack := range s.live {
				stack.cost, stack.core = stack.cost+cost, max(stack.core, core)
				s.shift(link.to, stack)
			}
		}
		if !splits {
			continue
		}
		if entry == noOutputGap {
			entry = out.addGap(words.Words[at].End, firstHanded, handedCost)
		}
		if isEnd {
			out.ends = append(out.ends, sentenceEnd{at: entry, cost: link.cost + link.Split})
		} else {
			cost := int64(link.cost) + int64(link.Split) + int64(actions.open.cost)
			s.shift(link.to, sequenceStack{cost: cost, origin: entry, node: forest.None, core: core})
		}
	}
	if entry == noOutputGap {
		out.trees = out.trees[:firstHanded] // nothing can follow them
	}
}

// priceLinks is listLookaheads for the links from a word.
func (l *layer) priceLinks(words *lattice.Lattice, last table.Terminal, links []lattice.Link) (next gate) {
	s, scorer := l.sequence, l.w.Scorer
	s.links = s.links[:0]
	for _, link := range links {
		terminal := table.EndTerminal
		if !words.IsEnd(link.To) {
			if terminal = s.terminalOf(words, link.To); terminal == table.EndTerminal {
				continue // no rule takes the word
			}
		}
		if scorer != nil {
			link.Cost += scorer.Link(link.From, link.To)
		}
		tree := lookahead.Tree{
			From: lookahead.GapID(link.From), To: lookahead.GapID(link.To), Symbol: s.actions[terminal].symbol,
		}
		if costs, allowed := l.connector.Price(last, &tree); allowed {
			next.add(terminal, costs)
			s.links = append(s.links, pricedLink{tree.To, terminal, link.Cost, costs})
		}
	}
	return next
}

// reduceWord does the chain of reductions on each stack that ends with a word. It
// returns the cost of the cheapest path that can go on, and that it hands up.
func (l *layer) reduceWord(at lookahead.GapID, actions *sequenceActions, next gate) (forward, handedCost int64) {
	s, out, f := l.sequence, &l.out, &l.w.Forest
	forward, handedCost = unreached, unreached
	mayGoOn, chain := s.expects&next.join != 0, actions.chain
	for ; len(chain) > 0; chain = chain[:len(chain)-1] {
		if last := &chain[len(chain)-1]; last.handUp&next.split != 0 || last.goesOn && mayGoOn {
			break
		}
	}
	leaf := f.AddLeaf(actions.symbol, int32(at))
	for id := s.first[at]; id != noStack; {
		stack := s.stacks[id]
		s.stacks[id].next, s.free, id = s.free, id, stack.next
		left, right, rule := stack.node, leaf, actions.extend.rule
		if left == forest.None {
			left, right, rule = leaf, forest.None, actions.open.rule
		}
		for i := range chain {
			r := &chain[i]
			if i > 0 {
				stack.cost, rule = stack.cost+int64(r.cost), r.rule
			}
			node := f.Add(forest.Node{Cost: stack.cost, Label: r.builds, Left: left, Right: right, Rule: rule})
			left, right = node, forest.None
			cost := out.gaps[stack.origin].forward + stack.cost
			if r.handUp&next.split != 0 {
				out.add(outputTree{from: stack.origin, symbol: r.builds, node: node, forward: cost})
				handedCost = min(handedCost, cost)
			}
			if r.goesOn && mayGoOn {
				s.live = append(s.live, sequenceStack{stack.cost, stack.origin, node, stack.core, noStack})
				forward = min(forward, cost)
			}
		}
	}
	return forward, handedCost
}

// pruneStacks is analysisStack.endStage for the stacks that go on.
func (l *layer) pruneStacks(best int64) {
	s := l.sequence
	excess := func(stack sequenceStack) int64 { return l.out.gaps[stack.origin].forward + stack.cost - best }
	if len(s.live) > l.width {
		slices.SortStableFunc(s.live, func(a, b sequenceStack) int { return cmp.Compare(excess(a), excess(b)) })
		s.live = s.live[:l.width]
	}
	s.live = slices.DeleteFunc(s.live, func(stack sequenceStack) bool { return excess(stack) > l.beam })
	l.w.steps += int64(len(s.live))
}

// shift adds a stack that ends with a word. Stacks with one origin and one core pack.
func (s *sequence) shift(word lookahead.GapID, stack sequenceStack) {
	previous, next := noStack, s.first[word]
	for ; next != noStack && s.stacks[next].origin >= stack.origin; previous, next = next, s.stacks[next].next {
		if packed := &s.stacks[next]; packed.origin == stack.origin && packed.core == stack.core {
			if stack.cost <= packed.cost {
				packed.cost, packed.node = stack.cost, stack.node
			}
			return
		}
	}
	id := s.free
	if id == noStack {
		id = stackID(len(s.stacks))
		s.stacks = append(s.stacks, sequenceStack{})
	}
	stack.next = next
	s.free, s.stacks[id] = s.stacks[id].next, stack
	if previous == noStack {
		s.first[word] = id
	} else {
		s.stacks[previous].next = id
	}
}

// oldest returns the earliest gap at which a stack that is under way starts.
func (s *sequence) oldest(from lookahead.GapID) outputGapID {
	oldest := noOutputGap
	for _, first := range s.first[from:] {
		for id := first; id != noStack; id = s.stacks[id].next {
			oldest = min(oldest, s.stacks[id].origin)
		}
	}
	return oldest
}
