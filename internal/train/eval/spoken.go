package eval

// This file scores pronunciations, by sound, so that おう for おー is no error.

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/train/edits"
	"github.com/jparse/jparse/internal/train/spoken"
)

// longestSpoken is the most bytes in a sentence or its kana. Comparing them takes quadratic time.
const longestSpoken = 1 << 16

// Pronunciation is the faults in some sentences.
type Pronunciation struct {
	Kana      Trials // which fail by being inserted, deleted or replaced
	Sentences Trials
	Mistakes  []spoken.Sentence // with the kana that were found
}

// Spoken scores what a parser says for the text of each sentence of a file.
func Spoken(ctx context.Context, parser *jparse.Parser, path string) (*Pronunciation, error) {
	gold, err := spoken.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p := new(Pronunciation)
	for _, s := range gold {
		if max(len(s.Text), len(s.Kana)) > longestSpoken {
			return nil, fmt.Errorf("%s:%d: the sentence has more than %d bytes", path, s.Line, longestSpoken)
		}
		found, err := parser.Parse(ctx, s.Text)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, s.Line, err)
		}
		var said strings.Builder
		for _, w := range found.Words {
			said.WriteString(cmp.Or(w.Pronunciation(), w.Surface))
		}
		right := spoken.AppendSounds(nil, s.Kana)
		distance := edits.Distance(right, spoken.AppendSounds(nil, said.String()))
		p.Kana.Tried, p.Kana.Failed = p.Kana.Tried+len(right), p.Kana.Failed+distance
		if p.Sentences.add(distance > 0); distance > 0 {
			p.Mistakes = append(p.Mistakes, spoken.Sentence{Kana: said.String(), Text: s.Text, Line: s.Line})
		}
	}
	return p, nil
}
