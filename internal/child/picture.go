package child

// This file draws a sentence that Python sends back. Parsing its text again might give another
// analysis, since the sentence may come from an N-best list, a document or a pickle.

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"sort"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/format"
)

// mostDrawn is the most words in a picture. A notebook would hardly show more.
const mostDrawn = 10_000

// returned is a sentence with the keys of jsonl, and offsets in code points.
type returned struct {
	jparse.Sentence
	Chunks []struct {
		jparse.Chunk
		Words [2]int
	}
}

// draw appends the SVG, as a JSON string.
func draw(_ context.Context, out []byte, encoded string) ([]byte, error) {
	var r returned
	if err := json.Unmarshal([]byte(encoded), &r); err != nil {
		return out, wrongCall{err}
	}
	s := &r.Sentence
	if len(s.Words) > mostDrawn {
		return out, fmt.Errorf("%w: a picture has at most %d words", jparse.ErrLimit, mostDrawn)
	}
	end := 0
	for i, c := range r.Chunks {
		c.FirstWord, c.EndWord = c.Words[0], c.Words[1]
		if c.FirstWord != end || c.EndWord <= end || c.EndWord > len(s.Words) || c.Head >= len(r.Chunks) {
			return out, WrongCallf("chunk %d does not fit the sentence", i)
		}
		s.Chunks, end = append(s.Chunks, c.Chunk), c.EndWord
	}
	if len(s.Words) == 0 && len(s.Entities) > 0 || s.Tree != nil && hasNil(s.Tree) {
		return out, WrongCallf("a part of the sentence is missing")
	}
	countBytes(s)
	svg, err := format.New("svg", format.Options{})
	if err != nil {
		return out, err
	}
	picture, err := svg.Append(nil, s, format.Source{})
	return appendJSON(out, string(picture)), err
}

func hasNil(node *jparse.Tree) bool { return node == nil || slices.ContainsFunc(node.Children, hasNil) }

// countBytes gives the words and entities offsets in bytes of the words' surfaces, joined. A picture
// needs no more, since it only asks where in its word an entity starts or ends.
func countBytes(s *jparse.Sentence) {
	given, length := slices.Clone(s.Words), 0
	for i := range s.Words {
		w := &s.Words[i]
		w.Start, w.End = length, length+len(w.Surface)
		length = w.End
	}
	inBytes := func(offset int) int {
		i := sort.Search(len(given)-1, func(i int) bool { return given[i].End >= offset })
		letters := []rune(given[i].Surface)
		return s.Words[i].Start + len(string(letters[:min(max(offset-given[i].Start, 0), len(letters))]))
	}
	for i := range s.Entities {
		e := &s.Entities[i]
		e.Start, e.End = inBytes(e.Start), inBytes(e.End)
	}
}
