package analysis

// This file searches a text. A long line is searched in overlapping pieces, so that memory
// stays level.

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
)

// In bytes: a piece; its end, where matches are left to the next; and what that reads
// before its own part, for the words there to settle.
const searchPiece, longestMatch, searchContext = 1 << 20, 1 << 18, 1 << 10

// Matches calls found with the analysis of each match, whose own offsets start at the given one.
func (s *Session) Matches(ctx context.Context, text string, found func(a *Analysis, offset int)) error {
	if err := cmp.Or(checkLength(text), s.CheckEmptyTrees()); err != nil {
		return err
	}
	for offset := 0; offset < len(text); {
		line, _, _ := strings.Cut(text[offset:], "\n")
		if err := s.matchLine(ctx, line, func(a *Analysis, start int) { found(a, offset+start) }); err != nil {
			return err
		}
		offset += len(line) + 1
	}
	return nil
}

func (s *Session) matchLine(ctx context.Context, text string, found func(a *Analysis, offset int)) error {
	for from := 0; from < len(text); {
		start := runeStart(text, max(from-searchContext, 0))
		end, own := len(text), len(text)
		if start+searchPiece < end {
			end, own = runeStart(text, start+searchPiece), start+searchPiece-longestMatch
		}
		result, err := s.search(ctx, text[start:end], from-start)
		if err != nil {
			return err
		}
		from = own
		for _, m := range result.Matches {
			if start+int(s.text.Offsets[m.Start]) >= own {
				break
			}
			matchEnd := start + int(s.text.Offsets[m.End])
			if from = max(from, matchEnd); end < len(text) && matchEnd > end-searchContext {
				return fmt.Errorf("%w: a match in so long a line has at most %d bytes", run.ErrLimit, longestMatch)
			}
			root := result.Forest.Add(forest.Node{Label: forest.Top, Cost: m.Cost, Left: m.Tree})
			s.analysis.Read(s.Program, text[start:end], result, root)
			found(&s.analysis, start)
		}
	}
	return nil
}

// search finds the matches that start at or after an offset.
func (s *Session) search(ctx context.Context, text string, from int) (*run.Result, error) {
	s.text.Set(s.Mode(), text)
	first, _ := s.text.RuneAt(from)
	s.grown = s.grown || len(text) > pooledSentence
	return s.engine.Parse(ctx, run.Request{Text: &s.text, Search: true, SearchFrom: int32(first)})
}

func runeStart(text string, offset int) int {
	for i := 1; i < utf8.UTFMax && offset > 0 && !utf8.RuneStart(text[offset]); i++ {
		offset--
	}
	return offset
}
