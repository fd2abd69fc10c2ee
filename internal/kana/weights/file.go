package weights

// A file of any version is a magic line, its version and a CRC-32 of the rest. In version 2 the
// rest is some zeros, and then a model's arrays as the sections of an image.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

const (
	magic      = "jparse kana weights\n"
	headerSize = len(magic) + 8
	// padding aligns the sections within the file.
	padding = 64 - headerSize
	// Version is the one that Encode writes.
	Version = 2
	// MaxSize is the most bytes in a file.
	MaxSize = 256 << 20
)

// ErrDamaged is the error for a file that fails a check.
var ErrDamaged = errors.New("the conversion weights are damaged")

const (
	tagsSection = iota
	matrixSection
	matrixExtrasSection
	morphsSection
	wordExtrasSection
	labelsSection
	childrenSection
	entriesSection
	textLengthsSection
	textsSection
	lettersSection
	vectorKeysSection
	vectorRowsSection
	vectorCostsSection
	costsSection
)

var layout = lexicon.Layout{Version: Version, FieldSizes: [][]int{
	matrixSection: {2}, morphsSection: {2}, lettersSection: {4}, vectorKeysSection: {4}, vectorCostsSection: {2},
	costsSection: {8},
}}

// Encode returns the model as a file.
func (m *Model) Encode() []byte {
	w := m.Words
	return seal(append(make([]byte, padding), layout.Join([][]byte{
		tagsSection:   []byte(strings.Join(m.Tags, "\n")),
		matrixSection: lexicon.Bytes(m.Matrix), matrixExtrasSection: lexicon.Bytes(m.MatrixExtras),
		morphsSection: lexicon.Bytes(m.Morphs), wordExtrasSection: lexicon.Bytes(m.WordExtras),
		labelsSection: w.labels, childrenSection: w.children.lengths, entriesSection: w.entries.lengths,
		textLengthsSection: w.texts.lengths, textsSection: w.packed, lettersSection: lexicon.Bytes(w.letters),
		vectorKeysSection: lexicon.Bytes(m.Vectors.Keys), vectorRowsSection: lexicon.Bytes(m.Vectors.Rows),
		vectorCostsSection: lexicon.Bytes(m.VectorCosts[:]), costsSection: lexicon.Bytes(m.Costs),
	})...))
}

func seal(body []byte) []byte {
	file := binary.LittleEndian.AppendUint32([]byte(magic), Version)
	return append(binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(body)), body...)
}

// Header is what starts a file.
type Header struct{ Version, Checksum uint32 }

// ReadHeader also returns the rest of a file, which it has not looked at.
func ReadHeader(file []byte) (h Header, body []byte, err error) {
	if len(file) < headerSize || string(file[:len(magic)]) != magic {
		return h, nil, errors.New("not a file of conversion weights, which `jparse train --kana` writes")
	}
	h = Header{binary.LittleEndian.Uint32(file[len(magic):]), binary.LittleEndian.Uint32(file[len(magic)+4:])}
	if h.Version < 1 || h.Version > Version {
		return h, nil, fmt.Errorf("the conversion weights are of version %d, and this jparse reads versions 1 to %d",
			h.Version, Version)
	}
	return h, file[headerSize:], nil
}

// Verify reads the whole body of a file.
func (h Header) Verify(body []byte) error {
	if crc32.ChecksumIEEE(body) != h.Checksum {
		return ErrDamaged
	}
	return nil
}

// Open returns the model in the body of a file, which must not change afterwards. Unless
// the file is trusted, it checks every index in it.
func Open(body []byte, trusted bool) (*Model, error) {
	s, err := layout.Split(body[min(padding, len(body)):])
	if err != nil {
		return nil, ErrDamaged
	}
	m := &Model{
		Tags:   strings.Split(string(s[tagsSection]), "\n"),
		Matrix: lexicon.View[int16](s[matrixSection]), MatrixExtras: lexicon.View[int8](s[matrixExtrasSection]),
		Morphs: lexicon.View[lexicon.Morph](s[morphsSection]), WordExtras: lexicon.View[int8](s[wordExtrasSection]),
		Words: &Words{
			labels: s[labelsSection], packed: s[textsSection], letters: lexicon.View[rune](s[lettersSection]),
		},
		Vectors: Vectors{lexicon.View[uint32](s[vectorKeysSection]), lexicon.View[Vector](s[vectorRowsSection])},
		Costs:   lexicon.View[bucket](s[costsSection]),
	}
	m.Words.index(s[childrenSection], s[entriesSection], s[textLengthsSection])
	copy(m.VectorCosts[:], lexicon.View[int16](s[vectorCostsSection]))
	if !trusted && !m.isSound() {
		return nil, ErrDamaged
	}
	m.Link()
	return m, nil
}

func (m *Model) isSound() bool {
	classes := len(m.Tags)
	matricesFit := len(m.MatrixExtras) == classes*classes && len(m.Matrix) == classes*classes+lexicon.IDLimit
	entriesFit := len(m.Morphs) == m.Words.Len()+VerbatimKinds && len(m.WordExtras) == len(m.Morphs)
	tablesFit := len(m.Vectors.Keys) == len(m.Vectors.Rows) && len(m.Costs) > 0
	return matricesFit && entriesFit && tablesFit && m.Words.isSound() &&
		!slices.ContainsFunc(m.Morphs, func(w lexicon.Morph) bool {
			return int(max(w.Left, w.Right)) >= classes || w.Tag >= uint16(roles)
		})
}
