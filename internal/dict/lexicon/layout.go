package lexicon

// This file reads and writes images that travel between machines. Unlike a cache file,
// such an image is little-endian everywhere, and may lie at any address.

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// Layout describes one kind of image.
type Layout struct {
	Version uint64
	// FieldSizes has an element for each section: the bytes of each field in its elements, or
	// nil if it holds no numbers.
	FieldSizes [][]int
}

// Join returns the image of some sections.
func (l Layout) Join(sections [][]byte) []byte {
	return joinSections(l.littleEndian(sections), binary.LittleEndian, l.Version)
}

// Split is the inverse of Join. It uses the image in place, unless the machine cannot read
// numbers where and as they lie.
func (l Layout) Split(image []byte) ([][]byte, error) {
	if uintptr(unsafe.Pointer(unsafe.SliceData(image)))%unsafe.Alignof(uint64(0)) != 0 {
		image = slices.Clone(image)
	}
	sections, err := splitSections(image, len(l.FieldSizes), binary.LittleEndian, l.Version)
	return l.littleEndian(sections), err
}

// IsBigEndian says that the machine cannot read little-endian numbers where they lie.
var IsBigEndian = binary.NativeEndian.Uint16([]byte{0, 1}) == 1

// littleEndian turns sections from the machine's order to that one, or back.
func (l Layout) littleEndian(sections [][]byte) [][]byte {
	if !IsBigEndian {
		return sections
	}
	sections = slices.Clone(sections)
	for i, section := range sections {
		sections[i] = inOtherOrder(section, l.FieldSizes[i])
	}
	return sections
}

// inOtherOrder returns a copy of a section with the bytes of each field reversed.
func inOtherOrder(section []byte, sizes []int) []byte {
	section = slices.Clone(section)
	for rest := section; len(rest) > 0 && sizes != nil; {
		for _, size := range sizes {
			size = min(size, len(rest))
			slices.Reverse(rest[:size])
			rest = rest[size:]
		}
	}
	return section
}
