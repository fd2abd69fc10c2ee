package model

// This file rounds trained weights to integers and writes a model file.

import (
	"encoding/binary"
	"math"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
)

// Feature is a feature with its one weight, or its row of Width weights.
type Feature struct {
	Key     feature.Key
	Weights []float32
}

// Weights is a model as training leaves it. Outputs are natural logarithms.
// Each list of features has the most useful first: the end may be left out.
type Weights struct {
	TagSet string

	Links       []Feature // of Extractor.Link
	Pairs, Near []Feature // the first look at a gap; Near is read where Pairs is silent

	// The second look at a gap.
	Wide, GapRows      []Feature
	GapBias, GapOutput []float32

	// The arcs.
	Arcs, BunsetsuRows                       []Feature
	BunsetsuBias, Projection, ProjectionBias []float32
	Leftward, Rightward, Shapes, ArcOutput   []float32
}

// The most features of a table and of an embedding. They keep a file within MaxSize.
const (
	MaxWeights = 90_000
	MaxRows    = 30_000
)

// Encode returns the model file.
func (w *Weights) Encode() []byte {
	m := Model{
		tagSet: []byte(w.TagSet), dense: w.encodeNetwork(),
		links: encodeTable(w.Links), pairs: encodeTable(w.Pairs), near: encodeTable(w.Near),
		wide: encodeTable(w.Wide), arcs: encodeTable(w.Arcs),
		gaps: encodeEmbedding(w.GapRows), bunsetsu: encodeEmbedding(w.BunsetsuRows),
	}
	data := binary.LittleEndian.AppendUint32([]byte(magic), Version)
	data = append(data, make([]byte, headerSize-checksumAt)...)
	for _, section := range m.sections() {
		data = binary.LittleEndian.AppendUint32(data, uint32(len(*section)))
		data = append(data, *section...)
	}
	binary.LittleEndian.PutUint64(data[checksumAt:], xxhash.Sum64(data[headerSize:]))
	return data
}

func round(x, scale, limit float32) int16 {
	return int16(math.Round(float64(max(-limit, min(limit, x*scale)))))
}

func encodeTable(features []Feature) table {
	features = features[:min(len(features), MaxWeights)]
	t := newTable(len(features))
	for _, f := range features {
		if weight := round(f.Weights[0], score.Scale, math.MaxInt16); weight != 0 {
			t.insert(f.Key, uint16(weight))
		}
	}
	return t
}

func encodeEmbedding(features []Feature) embedding {
	features = features[:min(len(features), MaxRows)]
	e := embedding{index: newTable(len(features)), rows: make([]byte, Width)}
	for _, f := range features {
		if e.index.insert(f.Key, uint16(len(e.rows)/Width)) {
			for _, x := range f.Weights {
				e.rows = append(e.rows, byte(round(x, 1<<rowBits, math.MaxInt8)))
			}
		}
	}
	return e
}

func (w *Weights) encodeNetwork() []byte {
	var n network
	set := func(to []int16, from []float32, scale float32) {
		for i, x := range from {
			to[i] = round(x, scale, math.MaxInt16)
		}
	}
	set(n.gapBias[:], w.GapBias, 1<<activationBits)
	set(n.gapOutput[:], w.GapOutput, score.Scale)
	set(n.bunsetsuBias[:], w.BunsetsuBias, 1<<activationBits)
	set(n.projection[:], w.Projection, 1<<matrixBits)
	set(n.projectionBias[:], w.ProjectionBias, 1<<activationBits)
	set(n.leftward[:], w.Leftward, 1<<matrixBits)
	set(n.rightward[:], w.Rightward, 1<<matrixBits)
	set(n.shapes[:], w.Shapes, 1<<activationBits)
	set(n.arcOutput[:], w.ArcOutput, score.Scale)
	for i := range n.softplus {
		x := (float64(i) + 0.5) * (1 << softplusShift) / score.Scale
		n.softplus[i] = round(float32(math.Log1p(math.Exp(-x))), score.Scale, math.MaxInt16)
	}

	var data []byte
	for _, part := range n.parts() {
		for _, x := range part {
			data = binary.LittleEndian.AppendUint16(data, uint16(x))
		}
	}
	return data
}
