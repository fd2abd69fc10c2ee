package model

// This file rounds trained weights to integers and writes a model file.

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
)

// Feature is a feature with its one weight, or its row of Width weights.
type Feature struct {
	Key     feature.Key
	Weights []float32
}

// Part is one of a model's tables of features.
type Part int

// The parts.
const (
	Links        Part = iota // of Extractor.Link
	Pairs                    // the first look at a gap
	Near                     // the same, where Pairs is silent
	Wide                     // the second look
	Arcs                     // of feature.Arc
	GapRows                  // the second look's embedding
	BunsetsuRows             // the arcs' embedding
	parts
)

// Width is how many weights each of its features has.
func (p Part) Width() int {
	if p >= GapRows {
		return Width
	}
	return 1
}

// tables returns the part of a model for each Part of width 1.
func (m *Model) tables() [GapRows]*table {
	return [...]*table{&m.links, &m.pairs, &m.near, &m.wide, &m.arcs}
}

func (m *Model) embedding(p Part) *embedding {
	if p == GapRows {
		return &m.gaps
	}
	return &m.bunsetsu
}

// Weights is a model as training leaves it. Outputs are natural logarithms.
type Weights struct {
	TagSet  string
	Edition feature.Edition
	// Features has the most useful of each part first: the end may be left out.
	Features [parts][]Feature

	GapBias, GapOutput                       []float32
	BunsetsuBias, Projection, ProjectionBias []float32
	Leftward, Rightward, Shapes, ArcOutput   []float32

	base *Model // if not nil, it supplies the features that are not listed
}

// MaxRows is the most features of an embedding.
const MaxRows = math.MaxUint16

// mostFeatures keeps a new file within maxParserSize, with room to be continued.
var mostFeatures = [parts]int{
	Links: 12_000, Pairs: 8_000, Near: 70_000, Wide: 90_000, Arcs: 80_000, GapRows: 34_000, BunsetsuRows: 50_000,
}

// Encode returns the model file, with no Meaning.
func (w *Weights) Encode() []byte {
	m := Model{tagSet: []byte(w.TagSet), dense: w.encodeNetwork()}
	m.Meaning.Edition = w.Edition
	for part, features := range w.Features {
		features = features[:min(len(features), mostFeatures[part])]
		if Part(part).Width() == 1 {
			*m.tables()[part] = w.encodeTable(Part(part), features)
		} else {
			*m.embedding(Part(part)) = w.encodeEmbedding(Part(part), features)
		}
	}
	return m.encode()
}

// With returns the model's file with other weights for entities and relations, of the same edition.
func (m *Model) With(weights meaning.Weights) []byte {
	changed := *m
	changed.Meaning = weights
	return changed.encode()
}

// encode gives a model that goes on from an older one an older version, which older programs read.
func (m *Model) encode() []byte {
	switch {
	case m.Edition() != feature.First:
		return m.encodeAs(Version)
	case len(m.Meaning.Entities)+len(m.Meaning.Relations) == 0:
		return m.encodeAs(1)
	}
	return m.encodeAs(lastOfFirstEdition)
}

func (m *Model) encodeAs(version uint32) []byte {
	data := binary.LittleEndian.AppendUint32([]byte(magic), version)
	data = append(data, make([]byte, headerSize-checksumAt)...)
	for _, section := range m.sections(version) {
		data = binary.LittleEndian.AppendUint32(data, uint32(len(*section)))
		data = append(append(data, make([]byte, padding(version, len(data)))...), *section...)
	}
	binary.LittleEndian.PutUint64(data[checksumAt:], xxhash.Sum64(data[headerSize:]))
	return data
}

func round(x, scale, limit float32) int16 {
	return int16(math.Round(float64(max(-limit, min(limit, x*scale)))))
}

func (w *Weights) encodeTable(part Part, features []Feature) table {
	t := newTable(len(features))
	if w.base != nil {
		t = slices.Clone(*w.base.tables()[part])
	}
	for _, f := range features {
		weight := uint16(round(f.Weights[0], score.Scale, math.MaxInt16))
		if replaced := w.base != nil && t.replace(f.Key, weight); !replaced && weight != 0 {
			t.insert(f.Key, weight)
		}
	}
	return t
}

func (w *Weights) encodeEmbedding(part Part, features []Feature) embedding {
	e, room := embedding{index: newTable(len(features)), rows: make([]byte, Width)}, len(features)
	if w.base != nil {
		from := w.base.embedding(part)
		e = embedding{slices.Clone(from.index), slices.Clone(from.rows)}
		room = min((maxParserSize[w.Edition]-w.base.size)/2/Width, MaxRows-len(e.rows)/Width)
	}
	for _, f := range features {
		row := 0
		if w.base != nil {
			row = int(e.find(nil, []feature.Key{f.Key})[0])
		}
		if row == 0 {
			if row = len(e.rows) / Width; room <= 0 || !e.index.insert(f.Key, uint16(row)) {
				continue
			}
			e.rows, room = append(e.rows, make([]byte, Width)...), room-1
		}
		for i, x := range f.Weights {
			e.rows[row*Width+i] = byte(round(x, 1<<rowBits, math.MaxInt8))
		}
	}
	return e
}

// dense lists the weights of the network in the order of its parameters. The last of those is not learnt.
func (w *Weights) dense() []*[]float32 {
	return []*[]float32{
		&w.GapBias, &w.GapOutput, &w.BunsetsuBias, &w.Projection, &w.ProjectionBias,
		&w.Leftward, &w.Rightward, &w.Shapes, &w.ArcOutput,
	}
}

func (w *Weights) encodeNetwork() (data []byte) {
	var n network
	parameters := n.layOut(w.Edition)
	for i, weights := range w.dense() {
		for p, j := parameters[i], 0; j < len(*weights); j++ {
			if p.bytes != nil {
				p.bytes[j] = byte(round((*weights)[j], p.scale, math.MaxInt8))
			} else {
				p.wide[j] = round((*weights)[j], p.scale, math.MaxInt16)
			}
		}
	}
	for i := range n.softplus {
		x := (float64(i) + 0.5) * (1 << softplusShift) / score.Scale
		n.softplus[i] = round(float32(math.Log1p(math.Exp(-x))), score.Scale, math.MaxInt16)
	}
	for _, p := range parameters {
		data, _ = binary.Append(append(data, p.bytes...), binary.LittleEndian, p.wide) // its type is one that fits
	}
	return data
}
