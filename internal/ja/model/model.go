// Package model holds trained costs for words, bunsetsu and arcs, and prices a
// parse with them. All its arithmetic is in integers, so every platform gives
// the same analysis.
//
// A model file is
//
//	magic, version (4 bytes), checksum of the rest (8), then sections,
//
// each a 4-byte length and that many bytes, in the order of Model.sections.
// Numbers are little-endian. The large sections are used where they lie.
//
//   - Version 2 adds the tables of entities and relations.
//   - From version 3, zeros follow each length up to a multiple of 64, so that rows and
//     buckets straddle no cache line.
//   - Version 4 adds the table of arguments and the gazetteer. It has the second edition
//     of the features, and matrices of bytes.
package model

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
)

// Version changes with the layout of the file, and with any feature.
const Version = 4

const lastOfFirstEdition = 3

// MaxSize is the most bytes that a model may have. Going on from a model fills its tables, so this
// is more than the shipped one takes.
const MaxSize = 18_000_000

// maxParserSize is the most without Meaning, in each edition. The rest is enough for that.
var maxParserSize = [...]int{feature.First: 10_000_000, feature.Second: 9_280_000}

const (
	magic      = "jparse model"
	checksumAt = len(magic) + 4
	headerSize = checksumAt + 8
)

// The shape of the networks.
const (
	// Width is the length of an embedding row, and of a hidden layer.
	Width = 64
	// StateWidth is the length of what a bunsetsu passes to a neighbour.
	StateWidth = 32

	// A bunsetsu's hidden layer is projected to these parts. The order lets each
	// neighbour add to its state and to the two ends of an arc in one piece.
	LeftwardAt  = 0                        // its state for the bunsetsu before
	DependentAt = LeftwardAt + StateWidth  // its share in the arcs from it
	HeadAt      = DependentAt + Width      // its share in the arcs to it
	RightwardAt = HeadAt + Width           // its state for the bunsetsu after
	BetweenAt   = RightwardAt + StateWidth // its share in the arcs over it
	Projected   = BetweenAt + Width
	// Passed is how much of the projection a neighbour adds to.
	Passed = StateWidth + 2*Width
)

// Model is immutable, and safe to share.
type Model struct {
	// Meaning has no tables unless the treebanks had entities or relations.
	Meaning meaning.Weights

	tagSet []byte
	size   int // of its file, without Meaning or padding

	// Plain weights, in units of cost. The higher, the likelier.
	links, pairs, near, wide, arcs table

	gaps, bunsetsu embedding
	dense          []byte
	net            network
}

// sections lists the parts of a file in order.
func (m *Model) sections(version uint32) []*[]byte {
	all := []*[]byte{
		&m.tagSet, &m.dense,
		(*[]byte)(&m.links), (*[]byte)(&m.pairs), (*[]byte)(&m.near), (*[]byte)(&m.wide), (*[]byte)(&m.arcs),
		(*[]byte)(&m.gaps.index), &m.gaps.rows, (*[]byte)(&m.bunsetsu.index), &m.bunsetsu.rows,
	}
	if version > 1 {
		all = append(all, (*[]byte)(&m.Meaning.Entities), (*[]byte)(&m.Meaning.Relations))
	}
	if version > lastOfFirstEdition {
		all = append(all, (*[]byte)(&m.Meaning.Arguments), (*[]byte)(&m.Meaning.Gazetteer))
	}
	return all
}

// padding returns how many zeros lie before a section whose length ends at an offset.
func padding(version uint32, offset int) int {
	const firstPadded, cacheLine = 3, 64
	if version < firstPadded {
		return 0
	}
	return -offset & (cacheLine - 1)
}

// Load returns the model in data, which it keeps and which must not change.
// The name is for errors.
func Load(name string, data []byte) (*Model, error) { return load(name, data, true) }

// LoadEmbedded is Load for data that is part of the program. It leaves out the
// checksum, which would read megabytes at every start; a test checks that.
func LoadEmbedded(name string, data []byte) (*Model, error) { return load(name, data, false) }

func load(name string, data []byte, check bool) (*Model, error) {
	m := new(Model)
	if err := m.read(data, check); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

var errDamaged = errors.New("the model is damaged")

func (m *Model) read(data []byte, check bool) error {
	switch {
	case !bytes.HasPrefix(data, []byte(magic)):
		return errors.New("this is not a model made by jparse train")
	case len(data) < headerSize:
		return errDamaged
	case len(data) > MaxSize:
		return fmt.Errorf("the model is larger than %d MB", MaxSize/1_000_000)
	}
	version := binary.LittleEndian.Uint32(data[len(magic):])
	if version < 1 || version > Version {
		return fmt.Errorf("the model has version %d, and this jparse reads up to version %d", version, Version)
	}
	rest := data[headerSize:]
	if check && binary.LittleEndian.Uint64(data[checksumAt:]) != xxhash.Sum64(rest) {
		return errDamaged
	}
	m.size = len(data)
	for _, section := range m.sections(version) {
		zeros := padding(version, len(data)-len(rest)+4)
		start := 4 + zeros
		if len(rest) < start || uint64(binary.LittleEndian.Uint32(rest)) > uint64(len(rest)-start) {
			return errDamaged
		}
		end := start + int(binary.LittleEndian.Uint32(rest))
		*section, rest, m.size = rest[start:end], rest[end:], m.size-zeros
	}
	for _, t := range []table{m.links, m.pairs, m.near, m.wide, m.arcs, m.gaps.index, m.bunsetsu.index} {
		if len(t) < bucketSize {
			return errDamaged
		}
	}
	if version > lastOfFirstEdition {
		m.Meaning.Edition = feature.Second
	}
	m.size -= m.Meaning.Size()
	if len(rest) > 0 || len(m.gaps.rows) < Width || len(m.bunsetsu.rows) < Width || !m.Meaning.Valid() ||
		m.net.read(m.dense, m.Edition()) == nil {
		return errDamaged
	}
	return nil
}

// Edition returns that of its features.
func (m *Model) Edition() feature.Edition { return m.Meaning.Edition }

// TagSet names the part-of-speech scheme of the dictionary it was trained with.
func (m *Model) TagSet() string { return string(m.tagSet) }
