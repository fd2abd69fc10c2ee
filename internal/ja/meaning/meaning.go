// Package meaning finds the named entities in a finished analysis, and says of each arc
// whether it coordinates and which case it stands for. Each choice is a linear model's,
// in integers. Nothing here changes the words or the tree.
package meaning

import (
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Weights is what training gives. A table is empty if the treebanks had nothing for it.
type Weights struct {
	Edition                        feature.Edition
	Entities, Relations, Arguments Table
	Gazetteer                      feature.Gazetteer
}

// How many features a new table has room for. Together they fit in a model.
const (
	EntityRows   = 230_000
	RelationRows = 170_000
	ArgumentRows = 70_000
)

// Valid reports whether the bytes can be weights.
func (w Weights) Valid() bool {
	return w.Entities.Valid() && w.Relations.Valid() && w.Arguments.Valid() && w.Gazetteer.Valid()
}

// Size returns their bytes.
func (w Weights) Size() int {
	return len(w.Entities) + len(w.Relations) + len(w.Arguments) + len(w.Gazetteer)
}

// NewExtractor returns one for the features that the weights are of.
func (w Weights) NewExtractor(lex *lexicon.Lexicon) *feature.Extractor {
	x := feature.NewExtractor(lex.Tags())
	x.Edition, x.Gazetteer = w.Edition, w.Gazetteer
	return x
}

// Interpreter is an analysis.Interpreter.
type Interpreter struct {
	weights  Weights
	lexicon  *lexicon.Lexicon
	tags     *pos.Table
	features *feature.Extractor

	analysis *analysis.Analysis
	offset   int32 // of text in the analysis's
	text     *chars.Text
	own      chars.Text
	path     lattice.Lattice
	chunks   []feature.Chunk

	groups        feature.Groups
	probes        []probe
	scores        []Scores
	spans, memory []Span
	relations     []feature.Relation
	pairs         []feature.Pair
	steps         []step
	sureness      []float32 // of each span
}

// NewInterpreter returns one for words from lex, and for one goroutine.
func (w Weights) NewInterpreter(lex *lexicon.Lexicon) *Interpreter {
	return &Interpreter{
		weights: w, lexicon: lex, tags: pos.NewTable(lex), features: w.NewExtractor(lex),
		path: lattice.Lattice{Lexicon: lex}, groups: feature.Groups{Lean: true},
	}
}

// Finds returns the parts that there are weights for.
func (w Weights) Finds() (parts detail.Set) {
	if len(w.Entities) > 0 {
		parts |= detail.Entities
	}
	if len(w.Relations) > 0 {
		parts |= detail.Roles
	}
	return parts
}

// Interpret implements analysis.Interpreter.
func (in *Interpreter) Interpret(a *analysis.Analysis, wanted detail.Set) {
	in.read(a)
	if wanted.Has(detail.Entities) {
		in.findEntities()
	}
	if wanted.Has(detail.Roles) {
		in.findRelations()
	}
	if wanted.Has(detail.Facts) && len(in.weights.Arguments) > 0 {
		in.findTies()
	}
}

// read lays an analysis out as features see it. A piece of a long line has no lattice left.
func (in *Interpreter) read(a *analysis.Analysis) {
	if in.analysis = a; a.Result != nil && a.Result.Text.Mode == chars.Normalized {
		in.text, in.offset = a.Result.Text, 0
	} else {
		in.text, in.offset = &in.own, a.Words[0].Start
		in.own.Set(chars.Normalized, a.Text[in.offset:a.Words[len(a.Words)-1].End])
	}
	char := int32(0)
	charAt := func(offset int32) int32 {
		for in.text.Offsets[char] < offset-in.offset {
			char++
		}
		return char
	}
	in.path.Words = append(in.path.Words[:0], lattice.Word{})
	for i := range a.Words {
		w := &a.Words[i]
		in.path.Words = append(in.path.Words, lattice.Word{Start: charAt(w.Start), End: charAt(w.End), Tag: w.Tag})
	}
	in.path.Words = append(in.path.Words, lattice.Word{Start: char, End: char})
	in.chunks = in.chunks[:0]
	for _, c := range a.Chunks {
		in.chunks = append(in.chunks, feature.Chunk{First: c.FirstWord + 1, End: c.EndWord + 1, Head: c.Head})
	}
	in.features.Begin(in.text, &in.path)
}

// score sums the groups, and empties them.
func (in *Interpreter) score(t Table) []Scores {
	const ahead = 32 // features
	keys, ends := in.groups.Keys, in.groups.Ends()
	in.scores, in.probes = slices.Grow(in.scores[:0], len(ends))[:len(ends)], slices.Grow(in.probes[:0], len(keys))
	scores, probes, start, located := in.scores, in.probes[:len(keys)], int32(0), 0
	for i, end := range ends {
		if start == end {
			scores[i] = ruledOut
			continue
		}
		if wanted := min(int(end)+ahead, len(keys)); located < wanted {
			upTo := min(wanted+ahead, len(keys))
			locate(t, keys[located:upTo], probes[located:upTo])
			located = upTo
		}
		sumRows(&scores[i], t, probes[start:end])
		start = end
	}
	in.groups.Reset()
	return scores
}

func (in *Interpreter) findRelations() {
	in.features.Relations(&in.groups, in.chunks)
	a := in.analysis
	scores := in.score(in.weights.Relations)
	if in.relations = BestRelations(in.relations[:0], scores, in.chunks); in.weights.Edition != feature.First {
		dropDoubtfulGaps(in.relations, scores)
	}
	for i, c := range a.Chunks {
		var names [feature.GroupsOfChunk]string
		for group, class := range in.relations[i] {
			names[group] = RelationName(group, int(class))
		}
		r := analysis.Relation{Label: names[feature.Label], Role: names[feature.Role], Gap: names[feature.Gap]}
		if r.Label == "" {
			r.Label = "D"
		}
		r.Role = in.caseOf(c, r.Role)
		if r.Gap == lists.Outside {
			r.Gap = ""
		}
		a.Relations = append(a.Relations, r)
	}
}

// caseOf returns the case that a bunsetsu fills, given the name of its class.
func (in *Interpreter) caseOf(c analysis.Chunk, class string) string {
	if class == asMarked {
		return lists.CaseMarkedBy(in.particles(c))
	}
	return class
}

// particles returns the text of a bunsetsu after its last noun.
func (in *Interpreter) particles(c analysis.Chunk) string {
	words := in.analysis.Words[c.FirstWord:c.EndWord]
	start := words[0].Start
	for i := range words {
		if w := &words[i]; in.tags.Shown(w.Shown, w.Given).Is(pos.Noun) {
			start = w.End
		}
	}
	return in.analysis.Text[start:words[len(words)-1].End]
}
