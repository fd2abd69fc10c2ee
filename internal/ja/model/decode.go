package model

// This file reads a model back as weights, so that training can go on from it. A
// file holds fingerprints and no keys, so its features cannot be listed, only asked for.

import (
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
)

// Weights returns weights that encode to the same model. Features that are added to
// them take the place of its own, or join them where there is room.
func (m *Model) Weights() *Weights {
	w := &Weights{TagSet: m.TagSet(), Edition: m.Edition(), base: m}
	parameters := new(network).read(m.dense, m.Edition())
	for i, weights := range w.dense() {
		p := parameters[i]
		for _, x := range p.bytes {
			*weights = append(*weights, float32(int8(x))/p.scale)
		}
		for _, x := range p.wide {
			*weights = append(*weights, float32(x)/p.scale)
		}
	}
	return w
}

// Read sets weights to those of a feature, which are zeros if the model lacks it.
func (m *Model) Read(weights []float32, part Part, key feature.Key) {
	if part.Width() == 1 {
		weights[0] = float32(m.tables()[part].sum(key)) / score.Scale
		return
	}
	e := m.embedding(part)
	for i, x := range e.rows[int(e.find(nil, []feature.Key{key})[0])*Width:][:Width] {
		weights[i] = float32(int8(x)) / (1 << rowBits)
	}
}
