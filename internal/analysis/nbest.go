package analysis

import (
	"context"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

const (
	// MaxN is the longest N-best list.
	MaxN = 100_000
	// maxEnumerable is the most bytes in a sentence whose trees are listed or counted.
	maxEnumerable = 1 << 18
	// triesPerAnalysis bounds the trees that are looked at for each new analysis.
	triesPerAnalysis = 64
	// posFields is how many fields of the features are the part of speech.
	posFields = 4
)

// Sameness says which trees an N-best list takes for one analysis.
type Sameness bool

const (
	// SameWords are those whose words agree in span, part of speech, lemma and reading.
	SameWords Sameness = false
	// SameEntries are those whose words are the same dictionary entries, as in MeCab.
	SameEntries Sameness = true
)

var seed = maphash.MakeSeed()

func checkEnumerable(text string) error {
	if len(text) > maxEnumerable {
		return fmt.Errorf("%w: trees are listed and counted for at most %d bytes", run.ErrLimit, maxEnumerable)
	}
	return nil
}

// Each calls visit with up to n different analyses: the one that Best returns,
// and then those of the wide forest from the cheapest. The first may cost more than
// the second, unless the Analyzer is Wide.
func (s *Session) Each(ctx context.Context, in Input, n int, same Sameness, visit func(*Analysis)) error {
	if n < 1 || n > MaxN {
		return fmt.Errorf("the number of analyses must be from 1 to %d, not %d", MaxN, n)
	}
	if err := checkEnumerable(in.Text); err != nil && n > 1 {
		return err
	}
	best, err := s.BestOf(ctx, in)
	if err != nil {
		return err
	}
	if visit(best); n == 1 || best.Result == nil {
		return nil
	}
	seen, bestCost := map[uint64]bool{best.identity(same): true}, best.Cost
	ranking, err := s.rank(ctx, &in, n, same)
	if err != nil {
		return err
	}
	a, result := &s.analysis, s.analysis.Result
	for rank := 0; len(seen) < n && rank < n*triesPerAnalysis; rank++ {
		tree := ranking.Tree(rank)
		if tree == forest.None {
			break
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.CheckNodes(ctx, len(result.Text.Runes), int64(len(result.Forest.Nodes))); err != nil {
			return err
		}
		// Beams widened further price the same choices a little differently.
		if s.Wide && result.Forest.Nodes[tree].Cost < bestCost {
			continue
		}
		a.Read(s.Program, in.Text, result, tree)
		s.Revise(a, in.Constraints)
		if identity := a.identity(same); !seen[identity] {
			seen[identity] = true
			s.Interpret(a, s.Detail)
			visit(a)
		}
	}
	return nil
}

// rank ranks the wide forest of a text. If the beams leave it fewer than n trees,
// as they may for a short sentence, it widens them.
func (s *Session) rank(ctx context.Context, in *Input, n int, same Sameness) (*forest.Ranking, error) {
	const widest = 3
	narrowed := slices.ContainsFunc(s.Table.Layers, func(l table.Layer) bool { return l.WideBeam > 0 })
	for wider := 0; ; wider++ {
		result, err := s.forest(ctx, in, run.Request{Packed: true, Wide: true, Wider: wider})
		if err == nil {
			err = s.checkTreeSize(result)
		}
		if err != nil {
			return nil, err
		}
		s.analysis.Result = result
		if ranking := s.analysis.Ranking(same); !narrowed || wider == widest || ranking.Tree(n-1) != forest.None {
			return ranking, nil
		}
	}
}

// Ranking lists the trees of the forest that a came from.
func (a *Analysis) Ranking(same Sameness) *forest.Ranking {
	return a.Result.Forest.Rank(func(id forest.ID) (uint64, bool) { return a.wordIdentity(id, same) })
}

// wordIdentity tells apart the words and characters of a forest.
func (a *Analysis) wordIdentity(id forest.ID, same Sameness) (uint64, bool) {
	node, t := &a.Result.Forest.Nodes[id], a.program.Table
	leaf, isLeaf := node.Leaf()
	if !isLeaf && (!t.IsWord(node.Label) || len(t.Layers) == 1 || a.Result.Graph != nil) {
		return 0, false
	}
	if a.Result.Graph != nil {
		return a.spellingIdentity(node.Label, leaf, same), true
	}
	start, end, _ := a.Extent(id)
	identity := forest.Mix(uint64(node.Label), uint64(start)<<32|uint64(end))
	if a.Result.Words == nil {
		return forest.Mix(identity, maphash.String(seed, a.Result.Terms.Format(node.Args))), true
	}
	return forest.Mix(identity, a.entryIdentity(leaf, a.Result.Words.Lattice().Features(leaf), same)), true
}

// spellingIdentity is that of a leaf on a graph, where places do not tell words apart.
func (a *Analysis) spellingIdentity(label table.Label, leaf int32, same Sameness) uint64 {
	words := a.Result.Words
	if words == nil {
		return uint64(a.Result.Graph.Arcs[leaf].Rune)
	}
	identity := forest.Mix(uint64(label), maphash.String(seed, string(words.Runes(leaf))))
	return forest.Mix(identity, a.entryIdentity(leaf, words.Lattice().Features(leaf), same))
}

func (a *Analysis) entryIdentity(word int32, features string, same Sameness) (identity uint64) {
	lat := a.Result.Words.Lattice()
	if same == SameEntries {
		return uint64(lat.Words[word].Entry)
	}
	lemma, reading, _ := lat.Lexicon.Columns()
	for i, field := range lexicon.Fields(features) {
		// An unknown word's lemma is its surface, as a listed word's may be.
		isSurface := func() bool {
			return field == "*" || chars.LookupForm(field) == string(a.Result.Words.Runes(word))
		}
		if i < posFields || (i == lemma || i == reading) && !isSurface() {
			identity = forest.Mix(identity, maphash.String(seed, field))
		}
	}
	return identity
}

// identity is equal for analyses that a caller could not tell apart.
func (a *Analysis) identity(same Sameness) (identity uint64) {
	add := func(x uint64) { identity = forest.Mix(identity, x) }
	if a.Result != nil && a.Result.Graph != nil {
		add(maphash.String(seed, a.Text))
	}
	for _, w := range a.Words {
		add(uint64(w.Start)<<32 | uint64(w.End))
		if w.Index >= 0 {
			add(a.entryIdentity(w.Index, w.Features(a.program.Lexicon), same))
		}
	}
	for _, c := range a.Chunks {
		add(uint64(c.EndWord)<<32 | uint64(uint32(c.Head)))
	}
	if len(a.Chunks) == 0 {
		add(a.TreeIdentity())
	}
	return identity
}

// TreeIdentity is equal for analyses whose phrase structures look the same.
func (a *Analysis) TreeIdentity() (identity uint64) {
	a.Walk(func(node Node) {
		identity = forest.Mix(identity, maphash.Comparable(seed, node))
	}, func(int32) { identity = forest.Mix(identity, 0) })
	return identity
}
