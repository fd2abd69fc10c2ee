// Package chars turns text as it was written into the characters that the
// lowest layer reads, and remembers where each came from.
package chars

// Flag says something about one character, or about the gap before it.
type Flag uint8

// Flags of a character. Constraints set the last three, and Joined.
const (
	Space       Flag = 1 << iota // white space, which may stand between words
	Joined                       // no word boundary before this character
	WordStart                    // no word spans the gap before this character
	ChunkJoined                  // no bunsetsu starts at this character
	ChunkStart                   // a bunsetsu starts at this character
)

// Mode is how text is prepared for look-up.
type Mode uint8

// The modes.
const (
	Literal    Mode = iota // for rules: code points as written, grapheme clusters joined
	Normalized             // for a dictionary: composed and widened; clusters, numbers and addresses joined
	Verbatim               // as MeCab reads
)

// Text is one sentence. It may grow, but what it holds never changes.
type Text struct {
	Runes   []rune  // the look-up form
	Flags   []Flag  // one for each rune
	Offsets []int32 // where each rune starts in the source, in bytes, and where the last ends
	Closed  bool    // no more will come
}
