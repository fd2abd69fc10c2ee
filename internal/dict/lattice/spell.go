package lattice

// This file finds the words that start at a node of a graph. It walks the paths from there
// depth first, and asks findWords about each beginning, as if the text were still arriving. So
// every rule for a text holds on a graph too. The trie ends most walks after a few characters.
//
// Some words exist only before certain characters: an unknown word is a whole run of one class.
// With no beam, such a word ends at a twin of its node, from which only those characters lead on.

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

const (
	// mostBranches bounds the walk from one node. Past that it follows the cheapest arcs alone.
	mostBranches = 4096
	// mostSpellings is how many of an unknown word's spellings are kept, unless all must be.
	mostSpellings = 2
	// In a word of more than so many characters, findWords is asked only at powers of two.
	askedOften = 32
	// stepsPerQuestion is how many of the engine's steps take as long as asking it.
	stepsPerQuestion = 8
)

// spelled is some entries, and a path that spells them.
type spelled struct {
	lexicon.Match // whose End is the number of its arcs
	graph.Weight
	from, to graph.NodeID
	firstArc int32 // in speller.arcs
}

type speller struct {
	*graph.Graph
	// exact asks for every spelling of every word, and regret bounds a word's, if it is not 0.
	exact  bool
	regret int32

	words []spelled
	arcs  []graph.ArcID
	steps int64 // that have not been reported

	asker Builder
	text  chars.Text // the character before the node, and then the path
	path  []graph.ArcID
	// found is a stack, with the words of the paths that are being walked.
	found []lexicon.Match
}

func (s *speller) reset(lex *lexicon.Lexicon, g *graph.Graph, mode chars.Mode, options Options) {
	s.Graph, s.exact, s.regret = g, options.Beam < 0 && options.Regret == 0, options.Regret
	s.words, s.arcs, s.steps = s.words[:0], s.arcs[:0], 0
	s.text.Reset(mode)
	s.asker.Reset(lex, &s.text, Options{Providers: options.Providers})
}

func (s *speller) arcsOf(w *spelled) []graph.ArcID { return s.arcs[w.firstArc:][:w.End] }

// spell appends to s.words those that start at a node, the shortest first.
func (s *speller) spell(at graph.NodeID) {
	node, first := s.Nodes[at], len(s.words)
	s.text.Runes, s.text.Flags = append(s.text.Runes[:0], node.Before), append(s.text.Flags[:0], 0)
	budget := mostBranches
	for id := node.End - 1; id >= node.First; id-- {
		if s.Arcs[id].Flags&(chars.Space|chars.Joined) == 0 {
			budget -= s.walk(id, 0, budget/int(id-node.First+1))
		}
	}
	if !s.exact || s.Inexact {
		s.words = s.words[:first+s.thinUnknown(s.words[first:])]
	}
	slices.SortStableFunc(s.words[first:], func(a, b spelled) int { return cmp.Compare(a.End, b.End) })
}

// walk takes an arc, and records the words that end with it. On s.found it leaves the shorter ones
// that hold however the path goes on. It returns how much of a budget of branches it used.
func (s *speller) walk(id graph.ArcID, regret int32, budget int) (used int) {
	arc, base := &s.Arcs[id], len(s.found)
	if regret += s.Regret(arc); s.regret > 0 && regret > s.regret {
		return 0
	}
	s.path = append(s.path, id)
	s.text.Runes, s.text.Flags = append(s.text.Runes, arc.Rune), append(s.text.Flags, arc.Flags)
	switch {
	case s.mayBeListed():
		used = s.branch(arc.To, regret, budget)
	case s.ask(false):
	case s.exact && !s.Inexact:
		used = s.branch(arc.To, regret, budget)
	default:
		used = s.branch(arc.To, regret, 0)
	}
	length := int32(len(s.path))
	endsHere := func(m lexicon.Match) bool { return m.End == length }
	s.found = s.found[:base+s.record(s.found[base:], s.Arcs[id].To, endsHere)]
	s.path, s.text.Runes, s.text.Flags = s.path[:length-1], s.text.Runes[:length], s.text.Flags[:length]
	return used
}

// mayBeListed reports whether some word of the dictionary starts with the path.
func (s *speller) mayBeListed() (may bool) {
	b := &s.asker
	s.steps += stepsPerQuestion
	b.matches, may = b.Lexicon.Lookup(b.matches[:0], s.text.Runes, 1, b.normalized)
	return may
}

// ask pushes the words that the path starts with, if no more text could change them.
func (s *speller) ask(isEnd bool) (isKnown bool) {
	b, length := &s.asker, len(s.path)
	if !isEnd && length > askedOften && length&(length-1) != 0 {
		return false
	}
	s.text.Closed, b.wall, b.flagsSeen, b.joined.from = isEnd, 0, 0, 0
	if b.forgetStretches(); !b.findWords(1) {
		return false
	}
	for _, match := range b.matches {
		match.End--
		s.found = append(s.found, match)
	}
	return true
}

// fork is one way on from a node, and where its words end on speller.found.
type fork struct {
	arc graph.ArcID // or NoArc, for the end of the text
	end int
}

// branch walks on from a node, the dearest way first, so that the cheapest gets what is left of the budget.
func (s *speller) branch(at graph.NodeID, regret int32, budget int) (used int) {
	node, base := s.Nodes[at], len(s.found)
	ways := int(node.End - node.First)
	if ways > max(budget, 1) {
		ways, s.Inexact = max(budget, 1), true
	}
	if ways > 1 {
		used = ways
	}
	var room [4]fork
	forks := room[:0]
	endWay := func(id graph.ArcID, before int) {
		if s.exact {
			forks = append(forks, fork{id, len(s.found)})
		} else {
			s.found = s.found[:base+withoutRepeats(s.found[base:], before-base)]
		}
	}
	for i := ways - 1; i >= 0; i-- {
		id, before := node.First+graph.ArcID(i), len(s.found)
		used += s.walk(id, regret, max(budget-used, 0)/(i+1))
		endWay(id, before)
	}
	if before := len(s.found); node.MayEnd {
		s.ask(true)
		endWay(graph.NoArc, before)
	}
	if len(forks) > 1 {
		s.commit(at, base, forks)
	}
	return used
}

// withoutRepeats drops the matches from one on that are also before it, and returns how many are left.
func withoutRepeats(matches []lexicon.Match, from int) int {
	earlier := matches[:from]
	isRepeat := func(m lexicon.Match) bool { return slices.Contains(earlier, m) }
	return from + len(slices.DeleteFunc(matches[from:], isRepeat))
}

// commit leaves from base on s.found the words that all the ways on from a node share. It records
// the rest, each as a word that must be followed by its way.
func (s *speller) commit(at graph.NodeID, base int, forks []fork) {
	shared := slices.Clone(s.found[base:forks[0].end])
	for i := 1; i < len(forks); i++ {
		own := s.found[forks[i-1].end:forks[i].end]
		shared = slices.DeleteFunc(shared, func(m lexicon.Match) bool { return !slices.Contains(own, m) })
	}
	isOwn := func(m lexicon.Match) bool { return !slices.Contains(shared, m) }
	first := base
	for _, f := range forks {
		if own := s.found[first:f.end]; slices.ContainsFunc(own, isOwn) {
			to := at
			if f.arc != graph.NoArc {
				to = s.Arcs[f.arc].To
			}
			s.record(own, s.Commit(f.arc, to), isOwn)
		}
		first = f.end
	}
	s.found = append(s.found[:base], shared...)
}

// record moves the matches that pass a test to s.words, and returns how many are left. The path
// goes on from a given twin of its last node.
func (s *speller) record(matches []lexicon.Match, after graph.NodeID, passes func(lexicon.Match) bool) (left int) {
	firstArc := int32(-1)
	for _, match := range matches {
		if !passes(match) {
			matches[left], left = match, left+1
			continue
		}
		if firstArc < 0 {
			firstArc, s.arcs = int32(len(s.arcs)), append(s.arcs, s.path...)
		}
		first := &s.Arcs[s.path[0]]
		opening := graph.Weight{Cost: first.Opening}
		w := spelled{Match: match, Weight: opening, from: first.From, to: after, firstArc: firstArc}
		for _, id := range s.path[:match.End] {
			w.Weight = w.Then(s.Arcs[id].Weight)
		}
		for _, id := range slices.Backward(s.path[match.End:]) {
			w.to = s.Commit(id, w.to)
		}
		s.words = append(s.words, w)
	}
	return left
}

// thinUnknown keeps the cheapest spellings of each unknown word, and returns how many words are left.
func (s *speller) thinUnknown(words []spelled) int {
	type word struct {
		first int32
		to    graph.NodeID
	}
	var spellings map[word][]int
	for i, w := range slices.Backward(words) { // the cheapest paths were walked last
		if s.asker.Lexicon.Unknown(w.First) {
			if spellings == nil {
				spellings = map[word][]int{}
			}
			spellings[word{w.First, w.to}] = append(spellings[word{w.First, w.to}], i)
		}
	}
	for _, same := range spellings {
		slices.SortStableFunc(same, func(a, b int) int {
			return cmp.Compare(words[a].Cost+words[a].Extra, words[b].Cost+words[b].Extra)
		})
		for _, i := range same[min(mostSpellings, len(same)):] {
			words[i].Count = 0
		}
	}
	return len(slices.DeleteFunc(words, func(w spelled) bool { return w.Count == 0 }))
}
