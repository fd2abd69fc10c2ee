// Package chars turns text as it was written into the characters that the
// lowest layer reads, and remembers where each came from.
package chars

import (
	"slices"
	"unicode/utf8"
	"unsafe"
)

// Flag says something about one character, or about the gap before it.
type Flag uint8

// Flags of a character. Constraints set Joined, WordStart and the two for
// bunsetsu. White space and WordStart both overrule Joined.
const (
	Space       Flag = 1 << iota // white space, which may stand between words
	Joined                       // no word boundary before this character
	WordStart                    // no word spans the gap before this character
	ChunkJoined                  // no bunsetsu starts at this character
	ChunkStart                   // a bunsetsu starts at this character
	Number                       // a number starts here, and runs on while characters are Joined
	URL                          // a URL or an e-mail address starts here, and runs on likewise
)

// Mode is how text is prepared for look-up.
type Mode uint8

// The modes.
const (
	Literal    Mode = iota // for rules: code points as written, grapheme clusters joined
	Normalized             // for a dictionary: composed and widened; clusters, numbers and URLs joined
	Verbatim               // as MeCab reads
)

// Text is one sentence. It may grow, but what it holds never changes.
type Text struct {
	Runes   []rune  // the look-up form
	Flags   []Flag  // one for each rune
	Offsets []int32 // where each rune starts in the source, in bytes, and where the last ends
	Closed  bool    // no more will come
	Mode    Mode

	noAtSign bool   // none is to come, so no letters are held back as the start of an e-mail address
	held     []byte // source whose reading depends on what comes next
	scratch  []byte
	last     kind                     // of the last character
	cluster  struct{ start, end int } // the last cluster that needed UAX #29, in runes
}

// Reset empties the text and keeps its buffers.
func (t *Text) Reset(mode Mode) {
	*t = Text{
		Runes:   t.Runes[:0],
		Flags:   t.Flags[:0],
		Offsets: append(t.Offsets[:0], 0),
		Mode:    mode,
		held:    t.held[:0],
		scratch: t.scratch,
	}
}

// Append adds a piece of the source, which may end anywhere, even inside a
// character. What could still change is held back until more comes.
func (t *Text) Append(piece string) {
	if len(t.held) > 0 {
		t.held = append(t.held, piece...)
		piece = t.heldSource()
	}
	read := t.scan(piece[:settledLength(piece, t.Mode)], false)
	t.held = append(t.held[:0], piece[read:]...)
}

// Close ends the text.
func (t *Text) Close() {
	t.scan(t.heldSource(), true)
	t.held = t.held[:0]
	t.Closed = true
}

// Set makes the text hold the whole of source.
func (t *Text) Set(mode Mode, source string) {
	t.Reset(mode)
	if len(source) > 3*cap(t.Runes) { // a long line would otherwise be copied many times over
		n := utf8.RuneCountInString(source)
		t.Runes, t.Flags, t.Offsets = slices.Grow(t.Runes, n), slices.Grow(t.Flags, n), slices.Grow(t.Offsets, n)
	}
	t.scan(source, true)
	t.Closed = true
}

// heldSource views the held bytes without a copy; scan keeps no reference to them.
func (t *Text) heldSource() string {
	return unsafe.String(unsafe.SliceData(t.held), len(t.held))
}

// RuneAt returns the first rune that starts at or after a byte of the source, and whether it starts there.
func (t *Text) RuneAt(offset int) (at int, exact bool) {
	return slices.BinarySearch(t.Offsets, int32(offset))
}

// Blank reports whether the text is nothing but white space.
func (t *Text) Blank() bool {
	for _, flags := range t.Flags {
		if flags&Space == 0 {
			return false
		}
	}
	return true
}
