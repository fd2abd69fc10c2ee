package feature

// This file has what the features of entities and of relations share. They see a
// finished analysis: a lattice of one path, whose words run from 1, and its bunsetsu.

import (
	"iter"
	"slices"

	"github.com/jparse/jparse/internal/ja/pos"
)

// Chunk is a bunsetsu of such a path.
type Chunk struct {
	First, End int32 // its words
	Head       int32 // or -1
}

// Groups is lists of features, each to be summed apart. An empty one rules its choice out.
type Groups struct {
	Keys []Key
	// Lean also leaves empty the groups whose choice is all but never made, which spares a
	// third of the look-ups. Training has time for them.
	Lean bool

	ends []int32
}

// Reset empties it.
func (g *Groups) Reset() { g.Keys, g.ends = g.Keys[:0], g.ends[:0] }

// Len returns how many groups there are.
func (g *Groups) Len() int { return len(g.ends) }

// Ends returns where in Keys each group ends.
func (g *Groups) Ends() []int32 { return g.ends }

// All yields each group.
func (g *Groups) All() iter.Seq2[int, []Key] {
	return func(yield func(int, []Key) bool) {
		from := int32(0)
		for i, to := range g.ends {
			if !yield(i, g.Keys[from:to]) {
				return
			}
			from = to
		}
	}
}

// add appends a group. A feature's template is its place in the call, counted from
// first. So a new one goes at the end of its list, as templates.go has it for the rest.
func (g *Groups) add(first template, values ...Key) {
	g.addEmpty()
	g.extend(first, values...)
}

// extend adds to the last group.
func (g *Groups) extend(first template, values ...Key) {
	start := len(g.Keys)
	g.Keys = slices.Grow(g.Keys, len(values))[:start+len(values)]
	keys := g.Keys[start:][:len(values)]
	for i, offset := 0, Key(0).as(first); i < len(values); i, offset = i+1, offset.as(1) {
		keys[i] = values[i] + offset
	}
	g.ends[len(g.ends)-1] = int32(len(g.Keys))
}

func (g *Groups) addEmpty() { g.ends = append(g.ends, int32(len(g.Keys))) }

// The first template of each kind of group. Entities and relations have a table each.
const (
	startTemplates, labelTemplates = 0, 0
	coverTemplates, roleTemplates  = 64, 64
	endTemplates, gapTemplates     = 128, 128
	cutTemplates                   = 192

	secondTemplates = 32 // is added for those that the first edition lacks
)

// at returns a word of the path, or an empty one past its ends.
func (x *Extractor) at(i int32) *word {
	if uint(i) >= uint(len(x.lattice.Words)) {
		return &noWord
	}
	return x.word(i)
}

// spelling returns the key of some characters.
func (x *Extractor) spelling(from, to int32) (k Key) {
	for i := from; i < to; i++ {
		k = k.and(Key(x.char(i)))
	}
	return k
}

// lemma is alike for the forms of a word, and tells more words apart than a stem does.
func (x *Extractor) lemma(i int32) Key {
	w, at := x.word(i), x.lattice.Words[i]
	switch {
	case w.inflection == 0:
		return w.surface
	case w.class == auxiliary, w.isIrregular:
		return w.inflection
	}
	return x.spelling(at.Start, at.End-int32(w.ending)).and(Key(w.class))
}

var suru = hashString(pos.SuruName)
