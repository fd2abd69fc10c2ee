// Package verbs learns the lists of package usage. The word lists propose verbs and idioms, and
// counts over the parsed raw text decide.
package verbs

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// Lists has the contents of the two files.
type Lists struct{ Verbs, Idioms string }

// Learn reads lexicons/ and text/ from a folder.
func Learn(ctx context.Context, dir string) (lists Lists, err error) {
	parser, err := jparse.New(jparse.WithRoles())
	if err != nil {
		return lists, err
	}
	mozc, err := wordlist.ReadMozc(filepath.Join(dir, "lexicons"))
	if err != nil {
		return lists, err
	}
	sudachi, err := wordlist.ReadSudachi(filepath.Join(dir, "lexicons"))
	if err != nil {
		return lists, err
	}
	seen, err := countText(ctx, parser, filepath.Join(dir, "text", "*.txt.gz"))
	if err != nil {
		return lists, err
	}
	idioms, err := seen.idiomLines(ctx, parser, mozc)
	return Lists{Verbs: joined(seen.verbLines(sudachi)), Idioms: joined(idioms)}, err
}

func countText(ctx context.Context, parser *jparse.Parser, pattern string) (*counts, error) {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %s", pattern)
	}
	seen, s := newCounts(), new(jparse.Sentence)
	for _, path := range paths {
		err := decode.EachLine(path, func(line decode.Line) error {
			if line.Err != nil {
				return line.Err
			}
			err := parser.ParseInto(ctx, s, line.Text)
			seen.add(s)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return seen, nil
}

func joined(lines []string) string {
	slices.Sort(lines)
	return strings.Join(append(slices.Compact(lines), ""), "\n")
}
