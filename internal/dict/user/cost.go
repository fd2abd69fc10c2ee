package user

// This file prices the users' words that come without a cost. A word must beat
// every other way to read its own surface, between a few common neighbours, but
// only by a margin: a word made far too cheap would be found inside others.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// The margin grows with a word's length, as a chance match gets less likely.
const (
	marginPerCharacter = 700
	maxMargin          = 4200
)

// neighbourWords are a noun, a comma and three particles.
var neighbourWords = [...]rune{'猫', '、', 'は', 'を', 'の'}

// price sets the costs in morphs, which are those of words, in order.
// Short words come first, so that a long one also beats its parts.
func (p *pricer) price(words []userEntry, morphs []lexicon.Morph) {
	var order []int
	for i, word := range words {
		if word.pricedAs != nil {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(len(words[a].pricedAs.Surface)-len(words[b].pricedAs.Surface), a-b)
	})
	var priced *lexicon.Entry
	var cost int16
	for _, i := range order {
		w := words[i]
		if w.pricedAs != priced {
			priced, cost = w.pricedAs, p.winningCost(w.pricedAs)
		}
		morphs[i].Cost = cost
		if strings.Contains(priced.Surface, w.Surface) && priced.Surface != w.Surface {
			priced = nil // a stem is its lemma's rival, and has just become cheaper
		}
	}
}

// commonNeighbours returns the edge of the sentence, and neighbourWords.
func commonNeighbours(l *lexicon.Lexicon) []lexicon.Morph {
	neighbours := []lexicon.Morph{{}}
	for _, r := range neighbourWords {
		matches, _ := l.Lookup(nil, []rune{r}, 0, false)
		for _, match := range matches {
			neighbours = append(neighbours, slices.MinFunc(l.Morphs(match.Span), func(a, b lexicon.Morph) int {
				return int(a.Cost) - int(b.Cost)
			}))
		}
	}
	return neighbours
}

type pricer struct {
	*lexicon.Lexicon
	neighbours []lexicon.Morph
	matches    []lexicon.Match
	paths      [][]partialPath // by the position where they end
}

// partialPath is the cheapest way to reach the end of one rival word, after each neighbour.
type partialPath struct {
	right uint16
	costs [1 + len(neighbourWords)]int
}

func (p *pricer) winningCost(word *lexicon.Entry) int16 {
	runes := []rune(chars.LookupForm(word.Surface))
	cost := int(word.Cost)
	for _, rival := range p.rivals(runes) {
		for i, before := range p.neighbours {
			for _, after := range p.neighbours {
				own := int(p.Connection(before.Right, word.Left)) + int(p.Connection(word.Right, after.Left))
				cost = min(cost, rival.costs[i]+int(p.Connection(rival.right, after.Left))-own)
			}
		}
	}
	return lexicon.ClampCost(cost - min(marginPerCharacter*len(runes), maxMargin))
}

// rivals returns the other ways to read runes, by their last word.
func (p *pricer) rivals(runes []rune) []partialPath {
	p.paths = slices.Grow(p.paths[:0], len(runes)+1)[:len(runes)+1]
	for i := range p.paths {
		p.paths[i] = p.paths[i][:0]
	}
	for i, before := range p.neighbours {
		start := partialPath{right: before.Right, costs: unreached()}
		start.costs[i] = 0
		p.paths[0] = append(p.paths[0], start)
	}
	for at, r := range runes {
		if r == ' ' || len(p.paths[at]) == 0 {
			p.paths[at+1] = append(p.paths[at+1], p.paths[at]...)
			continue
		}
		for _, match := range p.wordsAt(runes, at) {
			if at > 0 || int(match.End) < len(runes) || !p.IsUser(match.First) {
				p.extend(at, match)
			}
		}
	}
	return p.paths[len(runes)]
}

func (p *pricer) extend(at int, match lexicon.Match) {
	for _, m := range p.Morphs(match.Span) {
		path, row := partialPath{m.Right, unreached()}, p.Row(m.Left)
		for _, earlier := range p.paths[at] {
			for i, cost := range earlier.costs {
				path.costs[i] = min(path.costs[i], cost+int(row[earlier.right])+int(m.Cost))
			}
		}
		p.paths[match.End] = append(p.paths[match.End], path)
	}
}

func unreached() (costs [1 + len(neighbourWords)]int) {
	for i := range costs {
		costs[i] = math.MaxInt32 / 2
	}
	return costs
}

// wordsAt returns the listed words at a position, and unknown words of every
// length that its class could give.
func (p *pricer) wordsAt(runes []rune, at int) []lexicon.Match {
	p.matches, _ = p.Lookup(p.matches[:0], runes, at, true)
	first := p.Char(runes[at])
	rule := p.Rule(first.Normalized)
	if !rule.Invoke && slices.ContainsFunc(p.matches, func(m lexicon.Match) bool { return !p.IsUser(m.First) }) {
		return p.matches
	}
	for end := at + 1; ; end++ {
		runEnds := end == len(runes) || p.Char(runes[end]).Mask&first.Mask == 0
		if end-at <= max(int(rule.Length), 1) || rule.Group && runEnds {
			p.matches = append(p.matches, lexicon.Match{Span: rule.Rows, End: int32(end)})
		}
		if runEnds {
			return p.matches
		}
	}
}
