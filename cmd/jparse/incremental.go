package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/render"
)

// maxProvisional is the longest line, in bytes, whose best analysis so far is shown after each piece.
const maxProvisional = 4096

// checkIncremental refuses the flags that need a whole line, or another engine.
func (c *analyzeCommand) checkIncremental() error {
	switch {
	case c.options.Facts:
		return usagef("--facts has no meaning with --incremental")
	case c.formatName != "tree" && c.formatName != "sexp" && c.formatName != "jsonl":
		return usagef("--incremental prints the formats tree, sexp and jsonl, not %s", c.formatName)
	case c.options.NBest > 0 || c.input.split || c.input.unwrap || c.parser.partial:
		return usagef("--incremental does not combine with --nbest, --split, --unwrap or --partial")
	case c.input.field != "" || c.input.format != "" && c.input.format != document.PlainText:
		return usagef("--incremental reads plain text alone")
	case c.input.offsets == render.SourceOffsets:
		return usagef("--incremental counts offsets in each line, and not in the source")
	case jparse.Engine(c.parser.engine) == jparse.LeftCorner:
		return usagef("--incremental needs --engine glr or two-stack")
	}
	return nil
}

// follower prints what becomes certain as its input arrives.
type follower struct {
	printer
	layout render.Format
	args   bool
	stream *jparse.Stream
	out    io.Writer
	report func(format string, args ...any)

	answered int // lines
	at       batch.Sentence
	line     strings.Builder
	progress render.Progress
}

func (c *analyzeCommand) runIncremental(
	cmd *cobra.Command, args []string, p printer, layout render.Format,
) (err error) {
	paths := inputsOf(args)
	out, err := c.stream.openOutput(paths)
	if err != nil {
		return err
	}
	var failed error
	f := follower{printer: p, stream: p.parser.NewStream(), out: out, report: func(format string, args ...any) {
		cmd.PrintErrf(format, args...)
		failed = errReported
	}}
	f.layout, f.args = layout, c.options.Args
	defer func() { err = out.finish(err, f.answered) }()
	for _, path := range paths {
		// A file is all there already, so nobody waits for a guess.
		info, _ := statInput(path)
		live := info != nil && info.Mode()&os.ModeType != 0
		err := withInput(path, func(name string, in io.Reader) error {
			return f.follow(cmd.Context(), name, in, c.stream.encoding, live)
		})
		if errors.As(err, new(*batch.WriteError)) || errors.Is(err, cache.ErrChanged) {
			return err
		}
		if err != nil {
			f.report("jparse: %v\n", err)
		}
	}
	return failed
}

func (f *follower) follow(ctx context.Context, name string, in io.Reader, encoding decode.Encoding, live bool) error {
	f.at.File, f.at.Line = name, 0
	f.nextLine()
	var out []byte
	for piece, err := range decode.Pieces(in, encoding) {
		if err != nil {
			f.stream = f.parser.NewStream() // or the next file would go on with this line
			return fmt.Errorf("%s:%d: %w", name, f.at.Line, err)
		}
		out = out[:0]
		// End reports an error of Feed's, once for the line.
		if update, err := f.stream.Feed(ctx, piece.Text); err == nil {
			f.line.WriteString(piece.Text)
			out = f.progress.Append(out, f.line.String(), update)
		}
		var lineErr error
		if piece.EndsLine {
			out, lineErr = f.end(ctx, out)
		} else if live && f.line.Len() <= maxProvisional {
			out = f.appendProvisional(ctx, out)
		}
		if _, err := f.out.Write(out); err != nil {
			return &batch.WriteError{Err: err}
		}
		if errors.Is(lineErr, cache.ErrChanged) {
			return lineErr
		}
		for _, err := range [...]error{piece.Err, lineErr} {
			if err != nil {
				f.report("%s:%d: %v\n", name, f.at.Line, withAdvice(err))
			}
		}
		if piece.EndsLine {
			f.nextLine()
		}
	}
	return nil
}

func (f *follower) nextLine() {
	f.at.Line++
	f.line.Reset()
	f.progress = render.Progress{
		Line: f.at.Line, JSON: f.layout.Name == "jsonl", Args: f.args, TreesOnly: f.parser.HasTrees(),
	}
}

func (f *follower) end(ctx context.Context, out []byte) ([]byte, error) {
	update, sentence, err := f.stream.End(ctx)
	if out = f.progress.Append(out, f.line.String(), update); err == nil {
		f.answered++
		switch {
		case f.progress.JSON || f.layout.NeedsTree() && !f.progress.TreesOnly:
			out = f.progress.AppendWhole(out, sentence, f.append(nil, sentence), false)
		case !f.layout.NeedsTree():
			out = f.append(out, sentence)
		}
	}
	// A line that passed a limit was cut short, perhaps inside a character.
	line := f.line.String()
	if !errors.Is(err, jparse.ErrLimit) && (!utf8.ValidString(line) || decode.HasJISEscape(line)) {
		err = errors.New("invalid bytes; --incremental does not guess an encoding, " +
			"so if it is not UTF-8, name it with --encoding")
	}
	return out, err
}

// appendProvisional appends the best analysis so far, if the text so far has one.
func (f *follower) appendProvisional(ctx context.Context, out []byte) []byte {
	if f.layout.NeedsTree() {
		return out // sexp has no way to mark a guess
	}
	sentence, err := f.stream.Provisional(ctx)
	switch {
	case err != nil || len(sentence.Words) == 0:
		return out
	case f.progress.JSON:
		return f.progress.AppendWhole(out, sentence, f.append(nil, sentence), true)
	}
	return f.append(append(out, "provisional:\n"...), sentence)
}

// append cannot fail, since the parser was made for the format.
func (f *follower) append(out []byte, s *jparse.Sentence) []byte {
	out, _ = f.format.Append(out, s, f.source(f.at))
	return out
}
