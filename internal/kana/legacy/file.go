package legacy

// After its header, a file is the model's columns, deflated. Numbers are little-endian, with
// a column's high bytes after its low ones.

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"io"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/kana/weights"
)

// matrixStep divides every connection cost.
const matrixStep = 256

// Decode reads what follows the header of a file.
func Decode(body []byte) (*Model, error) {
	r := columnReader{source: io.LimitReader(flate.NewReader(bytes.NewReader(body)), weights.MaxSize)}
	tags, readings, texts := r.strings(), r.strings(), r.strings()
	lefts, rights, costs, extras, rare := r.numbers(), r.numbers(), r.numbers(), r.numbers(), r.numbers()
	matrix, table := r.numbers(), r.numbers()
	topics, sound := decodeTopics(r.numbers(), r.numbers(), r.numbers())
	n, slots := len(readings), len(table)/2
	lengths := []int{n, len(texts), len(lefts), len(rights), len(costs), len(extras), len(rare)}
	columnsAgree := slices.Min(lengths) == slices.Max(lengths) && n >= weights.VerbatimKinds
	tablesFit := len(matrix) == 2*len(tags)*len(tags) && slots >= len(bucket{})
	if r.failed || !sound || !columnsAgree || !tablesFit {
		return nil, weights.ErrDamaged
	}

	m := &Model{Tags: tags, Topics: topics, Matrix: make([]int16, len(matrix)), Costs: make(Costs, slots/len(bucket{}))}
	words := make([]Word, n)
	for i := range words {
		w := Word{
			readings[i], texts[i], lefts[i], rights[i] ^ lefts[i], int16(costs[i]), int16(extras[i]), rare[i] != 0,
		}
		if listed := i < n-weights.VerbatimKinds; listed && i > 0 {
			if w.Reading == "" {
				w.Reading = words[i-1].Reading
			} else if w.Reading < words[i-1].Reading {
				return nil, weights.ErrDamaged
			}
		}
		if int(max(w.Left, w.Right)) >= len(tags) {
			return nil, weights.ErrDamaged
		}
		words[i] = w
	}
	m.Words, m.Verbatim = words[:n-weights.VerbatimKinds], [weights.VerbatimKinds]Word(words[n-weights.VerbatimKinds:])
	for i, cost := range matrix {
		m.Matrix[i] = int16(cost) * matrixStep
	}
	m.Matrix, m.Extra = m.Matrix[:len(matrix)/2], m.Matrix[len(matrix)/2:]
	for i := range len(m.Costs) * len(bucket{}) {
		slot := &m.Costs[i/len(bucket{})][i%len(bucket{})]
		slot.Fingerprint, slot.Cost = table[i], int16(table[slots+i])
	}
	return m, nil
}

// decodeTopics takes the half of the affinities that is on or below the diagonal.
func decodeTopics(cues, affinities, costs []uint16) (t Topics, sound bool) {
	n := len(cues) / 2
	if len(affinities) != n*(n+1)/2 || len(costs) != TopicTerms {
		return t, false
	}
	t.Affinity = make([]int8, n*n)
	for a := range n {
		t.Cues = append(t.Cues, uint32(cues[2*a])|uint32(cues[2*a+1])<<16)
		for b, affinity := range affinities[:a+1] {
			t.Affinity[a*n+b], t.Affinity[b*n+a] = int8(affinity), int8(affinity)
		}
		affinities = affinities[a+1:]
	}
	for i, cost := range costs {
		t.Costs[i] = int16(cost)
	}
	return t, true
}

// columnReader reads columns until one fails.
type columnReader struct {
	source io.Reader
	failed bool
}

func (r *columnReader) bytes() []byte {
	var size uint32
	r.failed = r.failed || binary.Read(r.source, binary.LittleEndian, &size) != nil || size > weights.MaxSize
	if r.failed {
		return nil
	}
	column := make([]byte, size)
	_, err := io.ReadFull(r.source, column)
	if r.failed = err != nil; r.failed {
		return nil
	}
	return column
}

func (r *columnReader) strings() []string { return strings.Split(string(r.bytes()), "\n") }

func (r *columnReader) numbers() []uint16 {
	planes := r.bytes()
	column := make([]uint16, len(planes)/2)
	for i := range column {
		column[i] = uint16(planes[i]) | uint16(planes[len(column)+i])<<8
	}
	return column
}
