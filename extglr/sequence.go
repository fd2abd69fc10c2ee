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
		if nothingToPrice && at != lookahead.Start {
			at = l.passFreely(words, at)
			l.entered = at
		}
		if links := w.reader.NextLinks(at); at == lookahead.Start || s.first[at] != noStack {
			l.passWord(words, at, links)
		}
	}
	l.in.Closed = words.Closed
}

// passFreely is passWord for most of a list of words: one stack, one next word and
// nothing to price or hand up. It returns the first word for which that is not the case.
func (l *layer) passFreely(words *lattice.Lattice, from lookahead.GapID) lookahead.GapID {
	s, f, links := l.sequence, &l.w.Forest, l.w.reader.Unread()
	id := s.first[from]
	stack := &s.stacks[id]
	if id == noStack || stack.next != noStack || stack.node == forest.None {
		return from
	}
	at, here := int32(from), &s.actions[s.terminalOf(words, int32(from))]
	for ; len(links) > 1 && here.chain[0].goesOn; links = links[1:] {
		// The next word has links too, and so does not end the lattice.
		if links[0].From != at || links[0].To != at+1 || links[1].From != at+1 || s.first[at+1] != noStack {
			break
		}
		next := &s.actions[s.terminalOf(words, at+1)]
		if !next.extends {
			break
		}
		leaf := f.AddLeaf(here.symbol, at)
		stack.node = f.AddTree(stack.cost, here.extend.builds, stack.node, leaf, here.extend.rule)
		stack.cost += int64(links[0].Cost) + int64(next.extend.cost)
		at, here = at+1, next
	}
	passed := int(at - int32(from))
	l.w.reader.Skip(passed)
	l.w.steps += int64(passed)
	s.first[at] = id
	return lookahead.GapID(at)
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
		stack := &s.stacks[id]
		stack.next, s.free, id = s.free, id, stack.next
		left, right, rule := stack.node, leaf, actions.extend.rule
		before, cost := out.gaps[stack.origin].forward, stack.cost
		if left == forest.None {
			left, right, rule = leaf, forest.None, actions.open.rule
		}
		for i := range chain {
			r := &chain[i]
			if i > 0 {
				cost, rule = cost+int64(r.cost), r.rule
			}
			left, right = f.AddTree(cost, r.builds, left, right, rule), forest.None
			if r.handUp&next.split != 0 {
				out.add(outputTree{from: stack.origin, symbol: r.builds, node: left, forward: before + cost})
				handedCost = min(handedCost, before+cost)
			}
			if r.goesOn && mayGoOn {
				s.live = append(s.live, *stack)
				live := &s.live[len(s.live)-1]
				live.cost, live.node, forward = cost, left, min(forward, before+cost)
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
