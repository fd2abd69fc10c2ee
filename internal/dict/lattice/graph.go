package lattice

// This file is the forward pass and the beam for words that lie on a graph of characters. It does
// what builder.go and beam.go do for a text, at once and without their short cuts. A word's Start and
// End are the depths of its nodes, so they rise along every path, and other paths may share them.

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// graphNode is a word that is not yet decided.
type graphNode struct {
	cost        int64 // of the cheapest path up to and including it
	own         int32 // what it costs without its connection
	spelled     int32 // in speller.words
	entry, prev int32
	sibling     int32 // the one before it that ends at the same node of the graph
	left, right uint16
}

// place is what is known of a node of the graph.
type place struct {
	ending   int32 // the last graphNode that ends there
	entering []entrance
	isQueued bool
}

// entrance is a pass from a node at which words end to one at which they start.
type entrance struct {
	from graph.NodeID
	graph.Weight
}

// GraphBuilder makes the lattices of one graph after another, for one goroutine.
type GraphBuilder struct {
	out     *Lattice
	text    *chars.Text
	passer  *graph.Passer
	options Options

	speller  speller
	nodes    []graphNode
	places   []place
	finals   []entrance       // to the end of the text
	queue    [][]graph.NodeID // by depth
	arrivals []arrival
	slots    *[1 << 16]uint16 // of each right id in arrivals; a stale one is found out
	kept     []int32          // the graphNode of each word handed up
	runes    []rune
	around   surroundings
}

// Reset starts on a graph, whose words go to out. The text is as long as the graph, and will
// get the characters of the cheapest words.
func (b *GraphBuilder) Reset(out *Lattice, lex *lexicon.Lexicon, text *chars.Text, p *graph.Passer, options Options) {
	*out = Lattice{Words: out.Words[:0], Links: out.Links[:0], Lexicon: lex}
	b.out, b.text, b.passer, b.options, b.finals = out, text, p, options, b.finals[:0]
	b.speller.reset(lex, p.Graph, text.Mode, options)
	b.nodes = append(b.nodes[:0], graphNode{}, graphNode{entry: NoEntry})
	b.places, b.queue = append(b.places[:0], place{ending: anchor}), make([][]graph.NodeID, p.Length+1)
	if b.slots == nil {
		b.slots = new([1 << 16]uint16)
	}
	b.enqueue(graph.Start)
}

// Undecided returns how many words are held before the beam is applied.
func (b *GraphBuilder) Undecided() int64 { return int64(len(b.nodes)) }

// Build makes the whole lattice. It tells spend of its work, and stops early if that says so.
func (b *GraphBuilder) Build(spend func(steps int64) bool) {
	mayGoOn := func() bool {
		steps := b.speller.steps
		b.speller.steps = 0
		return spend(steps)
	}
	for depth := range b.queue {
		for _, at := range b.queue[depth] {
			if b.leave(at); len(b.places[at].entering) > 0 {
				b.expand(at)
			}
			if !mayGoOn() {
				return
			}
		}
	}
	if len(b.finals) == 0 {
		b.out.Closed, b.out.Failed = true, true
		return
	}
	origin := b.gather(b.finals)
	key := cheapest(b.arrivals, b.out.Lexicon.Row(0))
	b.nodes = append(b.nodes, graphNode{cost: origin + key>>indexBits, entry: NoEntry, prev: int32(^key & indexMask)})
	if slack, ok := b.link(mayGoOn); ok {
		b.handUp(slack)
	}
}

func (b *GraphBuilder) enqueue(at graph.NodeID) *place {
	if missing := len(b.passer.Nodes) - len(b.places); missing > 0 {
		b.places = append(b.places, make([]place, missing)...)
	}
	if p := &b.places[at]; !p.isQueued {
		depth := b.passer.Nodes[at].Depth
		p.isQueued, b.queue[depth] = true, append(b.queue[depth], at)
	}
	return &b.places[at]
}

// leave lets the words that end at a node go on, there or after a pass.
func (b *GraphBuilder) leave(at graph.NodeID) {
	if b.places[at].ending == noNode {
		return
	}
	for _, pass := range b.passer.From(at) {
		p := b.enqueue(pass.To)
		p.entering = append(p.entering, entrance{at, pass.Weight})
	}
	if pass, ok := b.passer.ToEnd(at); ok {
		b.finals = append(b.finals, entrance{at, pass.Weight})
	}
}

// gather is Builder.gather.
func (b *GraphBuilder) gather(entering []entrance) (origin int64) {
	b.arrivals, origin = b.arrivals[:0], b.nodes[b.places[entering[0].from].ending].cost
	for _, e := range entering {
		for i := b.places[e.from].ending; i != noNode; i = b.nodes[i].sibling {
			n := &b.nodes[i]
			key := (n.cost+int64(e.Cost)-origin)<<indexBits | int64(^i&indexMask)
			if slot := int(b.slots[n.right]); slot < len(b.arrivals) && b.arrivals[slot].right == n.right {
				b.arrivals[slot].key = min(b.arrivals[slot].key, key)
			} else {
				b.slots[n.right], b.arrivals = uint16(len(b.arrivals)), append(b.arrivals, arrival{key, n.right})
			}
			b.speller.steps++
		}
	}
	return origin
}

// expand adds the words that start at a node. Like Builder.connect, it goes through them backward.
func (b *GraphBuilder) expand(at graph.NodeID) {
	s, lex, first := &b.speller, b.out.Lexicon, len(b.speller.words)
	s.spell(at)
	origin := b.gather(b.places[at].entering)
	for i := len(s.words) - 1; i >= first; i-- {
		w, keep := &s.words[i], b.options.Keep
		if b.options.KeepText != nil && b.options.KeepText(b.runesOf(w)) {
			keep = nil
		}
		morphs, end := lex.Morphs(w.Span), b.enqueue(w.to)
		s.steps += int64(len(morphs))
		for k := len(morphs) - 1; k >= 0; k-- {
			m, entry := &morphs[k], w.First+int32(k)
			if keep != nil && !keep(entry, m.Tag) {
				continue
			}
			key, own := cheapest(b.arrivals, lex.Row(m.Left)), w.Cost+w.Extra+int32(m.Cost)
			b.nodes = append(b.nodes, graphNode{
				cost: origin + int64(own) + key>>indexBits, own: own, spelled: int32(i),
				entry: entry, prev: int32(^key & indexMask), sibling: end.ending, left: m.Left, right: m.Right,
			})
			end.ending = int32(len(b.nodes) - 1)
		}
	}
}

// runesOf is valid until its next call.
func (b *GraphBuilder) runesOf(w *spelled) []rune {
	b.runes = b.runes[:0]
	for _, id := range b.speller.arcsOf(w) {
		b.runes = append(b.runes, b.passer.Arcs[id].Rune)
	}
	return b.runes
}

// link walks back from the end, and lists the links within the beam, between graphNodes as yet. It
// returns the slack of each of those, which is unreached for one that is dropped.
func (b *GraphBuilder) link(mayGoOn func() bool) (slack []int64, ok bool) {
	beam, last := int64(b.options.Beam), int32(len(b.nodes)-1)
	if beam < 0 {
		beam = unreached - 1
	}
	slack = slices.Repeat([]int64{unreached}, len(b.nodes))
	slack[last] = 0
	for to := last; to > anchor; to-- {
		if slack[to] == unreached {
			continue
		}
		n, entering := &b.nodes[to], b.finals
		if to != last {
			entering = b.places[b.speller.words[n.spelled].from].entering
		}
		row := b.out.Lexicon.Row(n.left)
		for _, e := range entering {
			for from := b.places[e.from].ending; from != noNode; from = b.nodes[from].sibling {
				a := &b.nodes[from]
				b.speller.steps++
				cost := e.Cost + int32(row[a.right]) + n.own
				if s := slack[to] + a.cost + int64(cost) - n.cost; s <= beam && (beam > 0 || from == n.prev) {
					slack[from], b.out.Links = min(slack[from], s), append(b.out.Links, Link{from, to, cost})
				}
			}
		}
		if !mayGoOn() {
			return nil, false
		}
	}
	return slack, true
}

// handUp numbers the words that are kept, and gives each its neighbours.
func (b *GraphBuilder) handUp(slack []int64) {
	out, depths := b.out, b.passer.Nodes
	renamed := make([]int32, len(b.nodes))
	b.kept = b.kept[:0]
	for i := int32(anchor); int(i) < len(b.nodes); i++ {
		if slack[i] == unreached {
			continue
		}
		n, w := &b.nodes[i], Word{Entry: NoEntry, Prev: NoWord, Next: NoWord}
		if i != anchor {
			w.Prev, w.Start, w.End = renamed[n.prev], b.passer.Length, b.passer.Length
		}
		if n.entry != NoEntry {
			s, m := &b.speller.words[n.spelled], out.Lexicon.Morph(n.entry)
			w.Start, w.End, w.Entry = depths[s.from].Depth, depths[s.to].Depth, n.entry
			w.Left, w.Right, w.Tag, w.Cost = m.Left, m.Right, m.Tag, m.Cost
		}
		renamed[i], b.kept, out.Words = int32(len(b.kept)), append(b.kept, i), append(out.Words, w)
	}
	slices.SortFunc(out.Links, func(x, y Link) int { return cmp.Or(int(x.From-y.From), int(x.To-y.To)) })
	least := int64(math.MaxInt64)
	for i := range out.Links {
		link := &out.Links[i]
		through := slack[link.To] + int64(link.Cost) - b.nodes[link.To].cost
		link.From, link.To = renamed[link.From], renamed[link.To]
		if from := &out.Words[link.From]; from.Next == NoWord || through < least {
			from.Next, least = link.To, through
		}
	}
	// Where paths tie, Next must follow the same one as Prev.
	for w := int32(len(out.Words) - 1); w != 0; w = out.Words[w].Prev {
		out.Words[out.Words[w].Prev].Next = w
	}
	b.surround()
	out.Closed, out.Furthest, out.around = true, b.passer.Length, &b.around
}

func (b *GraphBuilder) spelledAs(word int32) *spelled {
	return &b.speller.words[b.nodes[b.kept[word]].spelled]
}

// Path returns the arcs of a word that was handed up, and the node from which the text goes on.
func (b *GraphBuilder) Path(word int32) (arcs []graph.ArcID, to graph.NodeID) {
	w := b.spelledAs(word)
	return b.speller.arcsOf(w), w.to
}

// Paths returns how many paths of the input a link to a word stands for, or nil for one.
func (b *GraphBuilder) Paths(link Link) *big.Int {
	w, from := b.spelledAs(link.To), graph.Start
	if link.From != 0 {
		from = b.spelledAs(link.From).to
	}
	return b.passer.Between(from, w.from).Then(w.Weight).Paths
}
