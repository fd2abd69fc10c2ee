package main

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/render"
)

// errNoMatch ends jparse match as it ends grep: quietly, with exitFailure.
var errNoMatch = errors.New("no match")

// troubleError is any other failure of jparse match, for which grep has exitUsage.
type troubleError struct{ error }

func (e troubleError) Unwrap() error { return e.error }

// matchCommand is jparse match.
type matchCommand struct {
	parser parserFlags
	stream streamFlags
	input  inputFlags
	format string
	args   bool
}

func newMatchCommand() *cobra.Command {
	var c matchCommand
	cmd := &cobra.Command{
		Use:   "match -g GRAMMAR [flags] [FILE...]",
		Short: "Find the stretches of text that a grammar derives",
		Long: "match is a grep whose patterns are grammars.\n" +
			"It prints LINE<tab>TEXT for each leftmost, longest match.\n" +
			"It exits 0 if there was a match, 1 if there was none, and 2 after an error.",
		Example: "  jparse match -g dates news.txt\n  jparse match -g amount.yaml --field 感想 -f jsonl answers.csv",
		RunE: func(cmd *cobra.Command, paths []string) error {
			err := c.run(cmd, paths)
			if err == nil || errors.Is(err, errNoMatch) {
				return err
			}
			return troubleError{err}
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.parser.grammar, "grammar", "g", "", "a grammar `file`, or a shipped grammar such as dates")
	cobra.CheckErr(cmd.MarkFlagRequired("grammar"))
	c.parser.registerDictionaries(cmd, "dict", "user-dict")
	c.parser.registerModel(cmd)
	c.parser.registerCache(cmd)
	c.parser.registerLimit(cmd)
	c.stream.register(cmd, &c.parser)
	c.input.registerRecords(cmd)
	flags.StringVarP(&c.format, "format", "f", "text", "the output's `format`: text, sexp or jsonl")
	flags.BoolVar(&c.args, "args", false, "show the arguments of symbols in sexp")
	complete(cmd, "format", cobra.ShellCompDirectiveNoFileComp, slices.Sorted(maps.Keys(render.MatchFormats))...)
	return cmd
}

func (c *matchCommand) run(cmd *cobra.Command, paths []string) error {
	write := render.MatchFormats[c.format]
	if write == nil {
		return usagef("--format must be one of %s", strings.Join(slices.Sorted(maps.Keys(render.MatchFormats)), ", "))
	}
	if c.input.format == latticeLines {
		return usagef("match searches text, and reads no lattice")
	}
	if err := c.input.check(cmd); err != nil {
		return err
	}
	relaxCollector()
	parser, err := c.parser.newParser()
	if err == nil {
		_, err = parser.Match(cmd.Context(), "") // so that a grammar which cannot search fails once
	}
	if err != nil {
		return err
	}
	var matched atomic.Bool
	inSource := c.input.offsets == render.SourceOffsets
	t := task{analyze: func(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
		matches, err := parser.Match(ctx, in.Text)
		if len(matches) == 0 {
			return out, err
		}
		matched.Store(true)
		a := render.Analysis{Sentence: &jparse.Sentence{Text: in.Text}, Line: in.Line, ID: in.ID, ShowArgs: c.args}
		if a.Origin, a.InSource = in.Origin, inSource; len(paths) > 1 {
			a.File = in.File
		}
		return write(out, a, matches), nil
	}}
	c.input.whole = true
	c.input.prepare(&t, document.Needs{Origins: inSource})
	if err = c.stream.run(cmd, paths, t); err == nil && !matched.Load() {
		return errNoMatch
	}
	return err
}
