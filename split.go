package jparse

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/split"
)

// Segment is a sentence found in running text, ready to be parsed.
type Segment struct {
	Text string // in UTF-8, without the white space around it
	Line int    // from 1
}

// Split yields the sentences of running text as they are read. A sentence ends
// at the end of a line, or at a full stop, question mark or exclamation mark
// that is not in brackets, a number or a URL. Emoji, faces and the like stay
// with the sentence before them, and may end one. The encoding is detected,
// and gzip is unpacked.
//
// An error that comes with a Line concerns that line alone, and the sequence
// goes on: a line with invalid bytes still yields its sentences, with U+FFFD in
// their place, and one longer than 32 MiB or in a doubtful encoding yields no
// Text. An error from r, or for a file that is not text, ends the sequence.
func Split(r io.Reader) iter.Seq2[Segment, error] {
	return func(yield func(Segment, error) bool) {
		sentences := split.NewSentences(decode.NewReader(r, decode.Auto), false)
		for {
			line, err := sentences.Next()
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(Segment{}, err)
				}
				return
			}
			if line.Err != nil {
				err = fmt.Errorf("line %d: %w", line.Number, line.Err)
			}
			if !yield(Segment{line.Text, line.Number}, err) {
				return
			}
		}
	}
}
