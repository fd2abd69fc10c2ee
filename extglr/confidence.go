package extglr

// This file finds the confidences of the best tree within the loop of dependency.go: the
// inside-outside algorithm, on the triangle that the loop has just filled with costs.
//
// Those sums see only the bunsetsu that the beams have left, and would make certain of a
// boundary whose alternative was pruned. What was lost there is known, since the layer below
// priced both ways of taking each word. So each such gap scales down the bunsetsu around it.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
)

// unseenDoubt stands for the words that the dictionary's beam has pruned, as a share of the
// doubt that is seen. With it the mean confidence on raw text is that of ja's wide forest.
const unseenDoubt = 0.15

// sums is the state of that.
type sums struct {
	wanted bool
	// inside and outside are by cell. A leaf's weight is relative to the cheapest paths to
	// its two gaps, so that no product leaves the range of a float.
	inside, outside   []float64
	weights           []float64 // of the join at each pair, in each row
	best              []bestLeaf
	asBest            []int32    // for each leaf, the one in best with its span, or -1
	bestSpans, rivals []run.Span // of best, and of the leaves with another span
	words             []int32
	stack             []forest.ID
	// lastWord ends the bunsetsu so far, and carriedKept is the kept of the last of those.
	lastWord    int32
	carriedKept float64
}

// bestLeaf is a bunsetsu of the best tree.
type bestLeaf struct {
	leaf leafID
	head int32 // in sums.best
	run.Confidence
	// kept is the probability of no pruned choice at its gaps, and keptBefore that at its start.
	kept, keptBefore float64
}

// ending is a way for a window to end with a leaf.
type ending struct {
	last leafID
	cost int64
}

// maySum reports whether the layer can give confidences: its bunsetsu come from a sequence
// of words under a beam, in windows whose weights stay in range.
func (l *layer) maySum() bool {
	const longestReach = 100
	below := l.w.layers[0]
	return len(l.w.layers) == 2 && below.sequence != nil && below.beam != unreached &&
		0 < l.Reach && l.Reach <= longestReach
}

// addConfidences adds those of a window's best tree, which runs from one leaf to another.
func (l *layer) addConfidences(first, last leafID) {
	d, result := l.dependency, &l.w.Result
	s := &d.sums
	s.best = s.best[:0]
	d.listBest(first, last)
	l.matchSpans()
	l.sumInside()
	if s.wanted = l.seedOutside(); !s.wanted {
		result.Confidences = result.Confidences[:0]
		return
	}
	d.sumOutside()
	l.weighPruned()
	for i := 0; i < len(s.best) && !l.w.Request.Wide; i++ {
		if b := &s.best[i]; i > 0 || !l.window.Carries() {
			b.kept *= 1 - unseenDoubt*max(1-b.Chunk*b.kept, 0)
		}
	}
	s.carriedKept = s.best[len(s.best)-1].kept
	for i, b := range s.best {
		// Two neighbours share a gap.
		kept := b.kept
		switch {
		case b.head == 0: // it has none
			b.Arc = b.Chunk
		case int(b.head) == i+1:
			kept *= s.best[b.head].kept / s.best[b.head].keptBefore
		default:
			kept *= s.best[b.head].kept
		}
		b.Chunk, b.Arc = min(b.Chunk*b.kept, 1), b.Arc*kept
		if i == 0 && l.window.Carries() {
			carried := &result.Confidences[len(result.Confidences)-1]
			carried.Arc = min(b.Arc, carried.Chunk)
		} else {
			result.Confidences = append(result.Confidences, run.Confidence{Chunk: b.Chunk, Arc: min(b.Arc, b.Chunk)})
		}
	}
}

// listBest appends the leaves of the cheapest P from one to another. The last has no head yet.
func (d *dependency) listBest(first, last leafID) {
	s := &d.sums
	if first == last {
		s.best = append(s.best, bestLeaf{leaf: first})
		return
	}
	pair := d.pairs[d.splits[d.cell(first, last)]]
	d.listBest(first, pair.left)
	dependent := len(s.best) - 1
	d.listBest(pair.right, last)
	s.best[dependent].head = int32(len(s.best) - 1)
}

func (l *layer) spanOf(leaf *dependencyLeaf) run.Span {
	return run.Span{Start: l.in.Gaps[leaf.from].Position, End: l.in.Gaps[leaf.to].Position}
}

func (l *layer) matchSpans() {
	d := l.dependency
	s := &d.sums
	s.asBest, s.bestSpans, s.rivals = s.asBest[:0], s.bestSpans[:0], s.rivals[:0]
	for i := range s.best {
		s.bestSpans = append(s.bestSpans, l.spanOf(&d.leaves[s.best[i].leaf]))
	}
	for i := range d.leaves {
		span := l.spanOf(&d.leaves[i])
		same := slices.Index(s.bestSpans, span)
		if s.asBest = append(s.asBest, int32(same)); same < 0 && (i > 0 || !l.window.Carries()) {
			s.rivals = append(s.rivals, span)
		}
	}
}

// sumInside is fillRow for every row, with sums in place of minima.
func (l *layer) sumInside() {
	d, window := l.dependency, &l.window
	s := &d.sums
	s.inside, s.weights = zeros(s.inside, len(d.costs)), s.weights[:0]
	for last := range d.count() {
		leaf, row := &d.leaves[last], s.inside[d.cell(0, last):]
		if row[last] = 1; last > 0 || !window.Carries() {
			row[last] = score.Weight(leaf.cost + window.Forward(leaf.from) - window.Forward(leaf.to))
		}
		for _, pair := range slices.Backward(d.pairsUpTo(last)) {
			weight := 0.0
			if row[pair.right] > 0 {
				if arc := window.Cost(d.leaves[pair.left].head, leaf.head); arc != conntable.Forbidden {
					weight = score.Weight(int64(pair.cost) + int64(arc))
				}
			}
			if s.weights = append(s.weights, weight); weight > 0 {
				addScaled(row, s.inside[d.cell(0, pair.left):][:pair.left+1], weight*row[pair.right])
			}
		}
	}
}

// seedOutside gives the trees of the whole window their share, and reports whether it could.
func (l *layer) seedOutside() bool {
	d := l.dependency
	s := &d.sums
	s.outside = zeros(s.outside, len(d.costs))
	costOf := func(e ending) int64 { return e.cost + l.window.Forward(d.leaves[e.last].to) }
	standard, total := costOf(d.endings[0]), 0.0
	for _, e := range d.endings {
		for first := leafID(0); first <= e.last && d.leaves[first].from == lookahead.Start; first++ {
			cell, weight := d.cell(first, e.last), score.Weight(costOf(e)-standard)
			s.outside[cell], total = s.outside[cell]+weight, total+weight*s.inside[cell]
		}
	}
	for cell := range s.outside {
		s.outside[cell] /= total
	}
	const tiny = 1e-280
	return total > tiny && !math.IsInf(total, 0)
}

// sumOutside undoes sumInside step by step, and adds up the marginals of the best tree.
func (d *dependency) sumOutside() {
	s := &d.sums
	weights := s.weights
	for last := d.count() - 1; last >= 0; last-- {
		inside, outside, head := s.inside[d.cell(0, last):], s.outside[d.cell(0, last):], s.asBest[last]
		for _, pair := range d.pairsUpTo(last) {
			weight := weights[len(weights)-1]
			if weights = weights[:len(weights)-1]; weight == 0 {
				continue
			}
			rest, left := weight*inside[pair.right], d.cell(0, pair.left)
			around := spreadOutside(s.outside[left:], s.inside[left:], outside[:pair.left+1], rest)
			outside[pair.right] += around * weight
			if dependent := s.asBest[pair.left]; dependent >= 0 && s.best[dependent].head == head {
				s.best[dependent].Arc += around * rest
			}
		}
		if head >= 0 {
			s.best[head].Chunk += inside[last] * outside[last]
		}
	}
}

// weighPruned sets the kept of each best leaf.
func (l *layer) weighPruned() {
	d, words := l.dependency, l.w.Words.Lattice().Words
	s := &d.sums
	isDisputed := func(word int32, splits bool) bool {
		at := words[word].End
		for _, span := range s.rivals {
			if splits && span.Start < at && at < span.End || !splits && span.End == at {
				return true
			}
		}
		return false
	}
	for i := range s.best {
		b := &s.best[i]
		if b.kept, b.keptBefore = 1, 1; i == 0 && l.window.Carries() {
			b.kept = s.carriedKept
			continue
		}
		s.words = l.w.Forest.Leaves(d.leaves[b.leaf].node, &s.stack, s.words[:0])
		for j, word := range s.words {
			if starts := j == 0; i+j > 0 && !isDisputed(s.lastWord, starts) {
				kept := l.w.layers[0].chanceOf(s.lastWord, word, starts)
				if b.kept *= kept; starts {
					b.keptBefore, s.best[i-1].kept = kept, s.best[i-1].kept*kept
				}
			}
			s.lastWord = word
		}
	}
}

// chanceOf returns the probability that one word starts a symbol after another, or that it
// does not, by the costs of that gap alone.
func (l *layer) chanceOf(left, right int32, starts bool) float64 {
	s, words := l.sequence, l.w.Words.Lattice()
	actions := &s.actions[s.terminalOf(words, right)]
	tree := lookahead.Tree{From: lookahead.GapID(left), To: lookahead.GapID(right), Symbol: actions.symbol}
	costs, _ := l.connector.Price(s.terminalOf(words, left), &tree)
	if !actions.opens || !actions.extends || costs.Join == conntable.Forbidden || costs.Split == conntable.Forbidden {
		return 1
	}
	margin := int64(costs.Split) + int64(actions.open.cost) - int64(costs.Join) - int64(actions.extend.cost)
	if starts {
		margin = -margin
	}
	// The beam, or the window's room, has said that the other way is no better.
	return 1 / (1 + score.Weight(max(margin, 0)))
}

func zeros(buffer []float64, length int) []float64 {
	buffer = slices.Grow(buffer[:0], length)[:length]
	clear(buffer)
	return buffer
}

// spreadOutside is addScaled for the outside sums of a row, and returns their dot product with its inside ones.
//
//go:noinline
func spreadOutside(to, inside, from []float64, factor float64) (dot float64) {
	to, inside = to[:len(from)], inside[:len(from)]
	for i, x := range from {
		to[i], dot = to[i]+x*factor, dot+inside[i]*x
	}
	return dot
}

func addScaled(to, from []float64, factor float64) {
	to = to[:len(from)]
	for i, x := range from {
		to[i] += x * factor
	}
}
