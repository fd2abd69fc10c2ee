// Package origin leads from a text that was read out of a document back to the document.
package origin

import (
	"sort"
	"unicode/utf8"
)

// Point is an offset, counted in both the units that callers want.
type Point struct{ Byte, Char int }

// Past returns the point at the end of a text that starts at p.
func (p Point) Past(text string) Point {
	return Point{p.Byte + len(text), p.Char + utf8.RuneCountInString(text)}
}

func (p Point) plus(q Point) Point  { return Point{p.Byte + q.Byte, p.Char + q.Char} }
func (p Point) minus(q Point) Point { return Point{p.Byte - q.Byte, p.Char - q.Char} }

// Map says where each part of a text is in its source. A look-up takes logarithmic time.
type Map struct {
	runs []run // which cover the text, in its order and in the source's
	size Point // of the text
}

// run is a part of the text that comes from one stretch of the source.
type run struct {
	at         Point // in the text
	start, end Point // in the source
	// isCopy says that the two are equally long. Any other run, such as a character
	// reference, has no inside: all of its text comes from all of its source.
	isCopy bool
}

// Copy returns the Map of a text that stands in the source as it is. Even an empty one has its place.
func Copy(text string, start Point) Map {
	end := start.Past(text)
	return Map{[]run{{start: start, end: end, isCopy: true}}, end.minus(start)}
}

// Add records that the text goes on with a part that is not empty, which was read from start to end.
func (m *Map) Add(part string, start, end Point) {
	size := Point{}.Past(part)
	next, last := run{m.size, start, end, size == end.minus(start)}, len(m.runs)-1
	if last >= 0 && next.isCopy && m.runs[last].isCopy && m.runs[last].end == start {
		m.runs[last].end = end
	} else {
		m.runs = append(m.runs, next)
	}
	m.size = m.size.plus(size)
}

// Join records that the text goes on with all of another Map's.
func (m *Map) Join(next Map) {
	before := m.size
	for _, r := range next.runs {
		r.at = r.at.plus(before)
		m.runs = append(m.runs, r)
	}
	m.size = before.plus(next.size)
}

// Slice returns the Map of a part of the text, which is not empty.
func (m *Map) Slice(start, end Point) Map {
	part := Map{append([]run(nil), m.runs[m.find(start.Byte):m.find(end.Byte-1)+1]...), end.minus(start)}
	part.runs[0].start, part.runs[0].at = m.Start(start), start
	part.runs[len(part.runs)-1].end = m.End(end)
	for i := range part.runs {
		part.runs[i].at = part.runs[i].at.minus(start)
	}
	return part
}

// find returns the run that holds a byte of the text, or else the nearest.
func (m *Map) find(offset int) int {
	return max(sort.Search(len(m.runs), func(i int) bool { return m.runs[i].at.Byte > offset })-1, 0)
}

// Start returns where the source has what starts at a point of the text. Markup before that is left out.
func (m *Map) Start(at Point) Point {
	if at.Byte >= m.size.Byte {
		_, end := m.Extent()
		return end
	}
	r := &m.runs[m.find(at.Byte)]
	if !r.isCopy {
		return r.start
	}
	return r.start.plus(at.minus(r.at))
}

// End is Start for what ends at a point. Markup after that is left out.
func (m *Map) End(at Point) Point {
	if at.Byte <= 0 || len(m.runs) == 0 {
		start, _ := m.Extent()
		return start
	}
	r := &m.runs[m.find(at.Byte-1)]
	if !r.isCopy {
		return r.end
	}
	return r.start.plus(at.minus(r.at))
}

// Bytes returns the bytes of the source that some bytes of the text were read from.
func (m *Map) Bytes(start, end int) (from, to int) {
	from = m.Start(Point{Byte: start}).Byte
	return from, max(from, m.End(Point{Byte: end}).Byte)
}

// Len returns the length of the text, in bytes.
func (m *Map) Len() int { return m.size.Byte }

// Extent returns where the whole text starts and ends in the source.
func (m *Map) Extent() (start, end Point) {
	if len(m.runs) == 0 {
		return start, end
	}
	return m.runs[0].start, m.runs[len(m.runs)-1].end
}
