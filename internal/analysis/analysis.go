package analysis

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// Analysis is one tree of a forest, read as words and bunsetsu.
type Analysis struct {
	Text   string
	Words  []Word
	Chunks []Chunk
	Cost   int64
	// Skipped lists the stretches that no word covers, but for white space. It is in bytes.
	Skipped []run.Span
	// Interpreters may set these. Relations and Phrases then have one for each bunsetsu.
	Entities  []Entity
	Relations []Relation
	Phrases   []Phrase
	Ties      []Tie // in order of their predicates
	Facts     []Fact
	// Root is the tree, in Result's forest. Result is nil if the text is blank
	// and the grammar has no tree for it.
	Result *run.Result
	Root   forest.ID

	program  *run.Program
	leaves   []int32
	stack    []forest.ID
	pending  []dependent
	bunsetsu []forest.ID
}

// Chunk is a bunsetsu.
type Chunk struct {
	FirstWord, EndWord int32
	Head               int32 // or -1
}

// dependent is a subtree that waits for the one on its right to be read.
type dependent struct {
	node     forest.ID
	governor int32 // of the parent
	sibling  int32 // the head of what is on its right, if that is not empty
}

// Read makes a the analysis that a tree of a result stands for. On a graph, its text is that of the tree's path.
func (a *Analysis) Read(program *run.Program, text string, result *run.Result, root forest.ID) {
	if a.Skipped = nil; result.Graph != nil {
		text, a.Skipped = result.Follow(root)
	}
	a.program, a.Text, a.Result, a.Root, a.Cost = program, text, result, root, result.Forest.Nodes[root].Cost
	a.Chunks = a.Chunks[:0]
	if !program.Table.Top().HeadFinal {
		a.readWords(root)
		return
	}
	a.readArcs()
	a.readWords(a.bunsetsu...)
}

// WordsUnder makes a hold just the words of a node's cheapest tree, and returns them.
func (a *Analysis) WordsUnder(program *run.Program, text string, result *run.Result, node forest.ID) []Word {
	a.program, a.Text, a.Result, a.Chunks = program, text, result, a.Chunks[:0]
	a.readWords(node)
	return a.Words
}

// readArcs walks the top layer's nodes from right to left, so that a head has
// its number, counted from the end, before its dependents need it.
func (a *Analysis) readArcs() {
	nodes, t := a.Result.Forest.Nodes, a.program.Table
	a.bunsetsu, a.pending = a.bunsetsu[:0], append(a.pending[:0], dependent{a.Root, -1, 0})
	for len(a.pending) > 0 {
		next := a.pending[len(a.pending)-1]
		a.pending = a.pending[:len(a.pending)-1]
		count := int32(len(a.Chunks))
		if next.sibling < count {
			next.governor = next.sibling
		}
		id := next.node
		for ; id != forest.None && !isBunsetsu(t, nodes[id].Label); id = nodes[id].Right {
			if left := nodes[id].Left; left != forest.None {
				a.pending = append(a.pending, dependent{left, next.governor, count})
			}
		}
		if id != forest.None && (!t.Symbols[nodes[id].Label].Nullable || len(a.leavesOf(id)) > 0) {
			a.bunsetsu, a.Chunks = append(a.bunsetsu, id), append(a.Chunks, Chunk{Head: next.governor})
		}
	}
	slices.Reverse(a.bunsetsu)
	slices.Reverse(a.Chunks)
	for i := range a.Chunks {
		if c := &a.Chunks[i]; c.Head >= 0 {
			c.Head = int32(len(a.Chunks)) - 1 - c.Head
		}
	}
}

// isBunsetsu reports whether a child of a node of the top layer is one of its terminals.
func isBunsetsu(t *table.Table, label table.Label) bool {
	return t.IsSymbol(label) && int(t.Symbols[label].Layer) < len(t.Layers)-1
}

func (a *Analysis) leavesOf(id forest.ID) []int32 {
	a.leaves = a.Result.Forest.Leaves(id, &a.stack, a.leaves[:0])
	return a.leaves
}

// readWords sets the Words to those under some nodes. If there are Chunks, each has one of the nodes.
func (a *Analysis) readWords(nodes ...forest.ID) {
	a.Words, a.leaves = a.Words[:0], a.leaves[:0]
	count := 0
	for i, node := range nodes {
		first := count
		if a.Result.Words == nil {
			a.addRuleWords(node)
			count = len(a.Words)
		} else {
			a.leaves = a.Result.Forest.Leaves(node, &a.stack, a.leaves)
			count = len(a.leaves)
		}
		if i < len(a.Chunks) {
			a.Chunks[i].FirstWord, a.Chunks[i].EndWord = int32(first), int32(count)
		}
	}
	if a.Result.Words != nil {
		a.Words = slices.Grow(a.Words, count)[:count]
		setWords(a.Words, a.Result, a.leaves)
	}
}

func (a *Analysis) addRuleWords(root forest.ID) {
	nodes, t := a.Result.Forest.Nodes, a.program.Table
	for pending := []forest.ID{root}; len(pending) > 0; {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch node := &nodes[id]; {
		case id == forest.None:
		case !t.IsWord(node.Label):
			pending = append(pending, node.Right, node.Left)
		default:
			if start, end, ok := a.Extent(id); ok {
				a.Words = append(a.Words, Word{Start: start, End: end, Index: -1, Given: t.Symbols[node.Label].Name})
			}
		}
	}
}

// Extent returns the bytes that a node covers, if it is not empty.
func (a *Analysis) Extent(id forest.ID) (start, end int32, ok bool) {
	leaves := a.leavesOf(id)
	if len(leaves) == 0 {
		return 0, 0, false
	}
	start, _ = a.Result.LeafExtent(leaves[0])
	_, end = a.Result.LeafExtent(leaves[len(leaves)-1])
	return start, end, true
}
