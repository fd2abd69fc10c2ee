package weights

// A file is a magic line, a version, a CRC-32 of the rest, and then the model's
// columns, deflated. Numbers are little-endian.

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"
)

const (
	magic      = "jparse kana weights\n"
	version    = 1
	headerSize = len(magic) + 8
	// MaxSize is the most bytes in a file, and in what it inflates to.
	MaxSize = 256 << 20
	// MatrixStep divides every connection cost, so that the matrix packs well.
	MatrixStep = 256
)

var errDamaged = errors.New("the conversion weights are damaged")

// Encode returns the model as a file.
func (m *Model) Encode() []byte {
	words := slices.Concat(m.Words, m.Verbatim[:])
	var readings, texts []string
	var lefts, rights, costs, extras, rare, matrix, table []uint16
	previous := ""
	for _, w := range words {
		reading := w.Reading
		if reading == previous {
			reading = ""
		}
		previous, readings, texts = w.Reading, append(readings, reading), append(texts, w.Text)
		lefts, rights, costs = append(lefts, w.Left), append(rights, w.Right^w.Left), append(costs, uint16(w.Cost))
		extras = append(extras, uint16(w.Extra))
		if rare = append(rare, 0); w.Rare {
			rare[len(rare)-1] = 1
		}
	}
	for _, cost := range slices.Concat(m.Matrix, m.Extra) {
		matrix = append(matrix, uint16(cost/MatrixStep))
	}
	for _, b := range m.Costs {
		for _, slot := range b {
			table = append(table, slot.Fingerprint)
		}
	}
	for _, b := range m.Costs {
		for _, slot := range b {
			table = append(table, uint16(slot.Cost))
		}
	}

	var cues, affinities, topicCosts []uint16
	for a, cue := range m.Topics.Cues {
		cues = append(cues, uint16(cue), uint16(cue>>16))
		for _, affinity := range m.Topics.Affinity[a*len(m.Topics.Cues):][:a+1] {
			affinities = append(affinities, uint16(uint8(affinity)))
		}
	}
	for _, cost := range m.Topics.Costs {
		topicCosts = append(topicCosts, uint16(cost))
	}

	var body []byte
	for _, column := range [][]string{m.Tags, readings, texts} {
		body = appendColumn(body, []byte(strings.Join(column, "\n")))
	}
	for _, column := range [][]uint16{lefts, rights, costs, extras, rare, matrix, table, cues, affinities, topicCosts} {
		// The high bytes are kept apart from the low, since they vary less.
		planes := make([]byte, 2*len(column))
		for i, n := range column {
			planes[i], planes[len(column)+i] = byte(n), byte(n>>8)
		}
		body = appendColumn(body, planes)
	}
	return seal(body)
}

func appendColumn(body, column []byte) []byte {
	return append(binary.LittleEndian.AppendUint32(body, uint32(len(column))), column...)
}

// seal deflates the columns and gives them their header.
func seal(body []byte) []byte {
	var packed bytes.Buffer
	// The level is valid, and a Buffer takes every write.
	w, _ := flate.NewWriter(&packed, flate.DefaultCompression)
	_, _ = w.Write(body)
	_ = w.Close()
	file := binary.LittleEndian.AppendUint32([]byte(magic), version)
	file = binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(packed.Bytes()))
	return append(file, packed.Bytes()...)
}

// Decode reads a file.
func Decode(file []byte) (*Model, error) {
	if len(file) < headerSize || string(file[:len(magic)]) != magic {
		return nil, errors.New("not a file of conversion weights, which `jparse train --kana` writes")
	}
	if v := binary.LittleEndian.Uint32(file[len(magic):]); v != version {
		return nil, fmt.Errorf("the conversion weights are of version %d, and this jparse reads version %d", v, version)
	}
	if binary.LittleEndian.Uint32(file[len(magic)+4:]) != crc32.ChecksumIEEE(file[headerSize:]) {
		return nil, errDamaged
	}
	r := columnReader{source: io.LimitReader(flate.NewReader(bytes.NewReader(file[headerSize:])), MaxSize)}
	tags, readings, texts := r.strings(), r.strings(), r.strings()
	lefts, rights, costs, extras, rare := r.numbers(), r.numbers(), r.numbers(), r.numbers(), r.numbers()
	matrix, table := r.numbers(), r.numbers()
	topics, sound := decodeTopics(r.numbers(), r.numbers(), r.numbers())
	n, slots := len(readings), len(table)/2
	lengths := []int{n, len(texts), len(lefts), len(rights), len(costs), len(extras), len(rare)}
	columnsAgree := slices.Min(lengths) == slices.Max(lengths) && n >= VerbatimKinds
	tablesFit := len(matrix) == 2*len(tags)*len(tags) && slots >= len(bucket{})
	if r.failed || !sound || !columnsAgree || !tablesFit {
		return nil, errDamaged
	}

	m := &Model{Tags: tags, Topics: topics, Matrix: make([]int16, len(matrix)), Costs: make(Costs, slots/len(bucket{}))}
	words := make([]Word, n)
	for i := range words {
		w := Word{
			readings[i], texts[i], lefts[i], rights[i] ^ lefts[i], int16(costs[i]), int16(extras[i]), rare[i] != 0,
		}
		if listed := i < n-VerbatimKinds; listed && i > 0 {
			if w.Reading == "" {
				w.Reading = words[i-1].Reading
			} else if w.Reading < words[i-1].Reading {
				return nil, errDamaged
			}
		}
		if int(max(w.Left, w.Right)) >= len(tags) {
			return nil, errDamaged
		}
		words[i] = w
	}
	m.Words, m.Verbatim = words[:n-VerbatimKinds], [VerbatimKinds]Word(words[n-VerbatimKinds:])
	for i, cost := range matrix {
		m.Matrix[i] = int16(cost) * MatrixStep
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
	if r.failed = r.failed || binary.Read(r.source, binary.LittleEndian, &size) != nil || size > MaxSize; r.failed {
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
