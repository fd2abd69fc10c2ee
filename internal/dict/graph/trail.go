package graph

// Trail is one path of a graph, which is put together from the words on it.
type Trail struct {
	passer *Passer
	at     NodeID

	Arcs []ArcID
	// Passed has the start and the end in Arcs of what lies before each word, and after the last.
	Passed [][2]int32
	Cost   int32 // of the path, without that of skipping
}

// NewTrail returns one that stands at the start.
func (p *Passer) NewTrail() *Trail { return &Trail{passer: p} }

// Add goes on with the arcs of a word, and then stands at a node. It returns where they start.
func (t *Trail) Add(word []ArcID, to NodeID) (start int32) {
	t.pass(t.passer.Arcs[word[0]].From)
	start, t.Arcs, t.at = int32(len(t.Arcs)), append(t.Arcs, word...), to
	return start
}

// End goes on to the end of the text.
func (t *Trail) End() {
	end, _ := t.passer.ToEnd(t.at)
	t.pass(end.To)
	t.Cost = t.passer.Nodes[end.To].Ending.Cost
	for _, id := range t.Arcs {
		t.Cost += t.passer.Arcs[id].Cost
	}
}

// pass takes the cheapest way to a node.
func (t *Trail) pass(to NodeID) {
	p, start := t.passer, int32(len(t.Arcs))
	for passes := p.From(t.at); t.at != to; passes = p.inner[t.at] {
		first := passTo(passes, to).first
		t.Arcs, t.at = append(t.Arcs, first), p.Arcs[first].To
	}
	t.Passed = append(t.Passed, [2]int32{start, int32(len(t.Arcs))})
}
