package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/format"
	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/input/decode"
)

const (
	stdinName = "<stdin>"
	maxJobs   = 1024
)

// streamFlags are the flags of a command that answers its input sentence by sentence.
type streamFlags struct {
	jobs     int
	encoding decode.Encoding
	output   string
	parser   *parserFlags // whose files the run reads
}

func (s *streamFlags) register(cmd *cobra.Command, parser *parserFlags) {
	s.parser = parser
	cmd.Flags().IntVarP(&s.jobs, "jobs", "j", 0, "use `N` threads (default all cores); the output never depends on it")
	cmd.Flags().Var(&s.encoding, "encoding", "the input's encoding, such as utf-8, shift_jis, euc-jp or utf-16")
	cmd.Flags().StringVarP(&s.output, "output", "o", "", "write to this `file` instead of standard output")
	complete(cmd, "encoding", cobra.ShellCompDirectiveNoFileComp, strings.Split(decode.EncodingNames, ", ")...)
}

// opener returns the units of an input, which are what a task takes for its sentences.
type opener func(name string, in io.Reader, encoding decode.Encoding) (decode.Source, error)

// task is what a command does with its input.
type task struct {
	analyze   batch.Analyzer
	stream    func(context.Context, io.Writer, batch.Sentence) error // for a long line, or nil
	open      opener                                                 // nil for lines, or for what group makes of them
	group     func(name string, lines decode.Source) decode.Source   // nil for one sentence a line
	results   int                                                    // for each sentence, if more than one
	lost      string                                                 // written for a line that could not be read
	keepsCR   bool                                                   // a CR inside a line does not end it
	document  *format.Format                                         // whose Writer joins the results, or nil
	hasHeader bool                                                   // which a run that fails with no result leaves out
}

// inputsOf returns the files that the arguments name, or else standard input.
func inputsOf(args []string) []string {
	if len(args) == 0 {
		return []string{standardStream}
	}
	return args
}

// run streams the files, or standard input, through t. A file or a sentence
// that fails is reported, and the others go on.
func (s *streamFlags) run(cmd *cobra.Command, args []string, t task) error {
	if s.jobs < 0 || s.jobs > maxJobs {
		return usagef("--jobs must be from 1 to %d", maxJobs)
	}
	paths := inputsOf(args)
	out, err := s.openOutput(paths)
	if err != nil {
		return err
	}
	tightenCollector()
	runner := &batch.Runner{Jobs: cmp.Or(s.jobs, runtime.GOMAXPROCS(0)), Results: t.results, Out: out, Lost: t.lost}
	var document *format.Writer
	if t.document != nil {
		document = t.document.NewWriter(out)
		runner.Out = document
	}
	err = s.readAll(cmd, paths, t, runner, newProgress(paths, out))
	if onlyHeader := t.hasHeader && err != nil && runner.Answered == 0; document != nil && !onlyHeader {
		// That the output failed matters more than that a sentence did.
		if closeErr := document.Close(); closeErr != nil {
			err = &batch.WriteError{Err: closeErr}
		}
	}
	return out.finish(err, runner.Answered)
}

func (s *streamFlags) readAll(cmd *cobra.Command, paths []string, t task, runner *batch.Runner, bar progress) error {
	defer bar.clear()
	var failed error
	report := func(message string) {
		bar.clear()
		cmd.PrintErrln(message)
		failed = errReported
	}
	runner.Report = func(at batch.Sentence, err error) {
		report(fmt.Sprintf("%s:%d: %v", at.File, at.Line, withAdvice(err)))
	}
	ctx, stop := context.WithCancelCause(cmd.Context())
	defer stop(nil)
	t.guard(runner, stop)

	var counted promoter
	for _, path := range paths {
		err := withInput(path, func(name string, in io.Reader) error {
			counted.Reader = bar.watch(in)
			units, err := t.units(name, &counted, s.encoding)
			if err == nil {
				err = runner.Run(ctx, name, units)
			}
			return withName(name, err)
		})
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case errors.As(err, new(*batch.WriteError)), errors.Is(err, cache.ErrChanged):
			return err
		case err != nil:
			report(fmt.Sprint("jparse: ", err))
		}
	}
	return failed
}

// units returns what the task takes for a sentence.
func (t *task) units(name string, in io.Reader, encoding decode.Encoding) (decode.Source, error) {
	if t.open != nil {
		return t.open(name, in, encoding)
	}
	lines := decode.NewReader(in, encoding)
	if t.keepsCR {
		lines.KeepLoneCR()
	}
	if t.group != nil {
		return t.group(name, lines), nil
	}
	return lines, nil
}

// guard gives the task to a runner. A cache file that changes under it stops the run,
// since every sentence would fail alike.
func (t *task) guard(runner *batch.Runner, stop context.CancelCauseFunc) {
	stopIfFatal := func(err *error) {
		if *err != nil && errors.Is(*err, cache.ErrChanged) {
			stop(*err)
		}
	}
	runner.Analyze = func(ctx context.Context, before []byte, in batch.Sentence) (out []byte, err error) {
		defer stopIfFatal(&err)
		defer cache.Guard().Recover(&err)
		out = before // what a fault returns
		return t.analyze(ctx, out, in)
	}
	if t.stream != nil {
		runner.Stream = func(ctx context.Context, out io.Writer, in batch.Sentence) (err error) {
			defer stopIfFatal(&err)
			defer cache.Guard().Recover(&err)
			return t.stream(ctx, out, in)
		}
	}
}

// withName names the input in an error from reading it, unless the system has.
func withName(name string, err error) error {
	if err == nil || errors.As(err, new(*fs.PathError)) || errors.As(err, new(*batch.WriteError)) {
		return err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// withInput calls use with a file, or with standard input for "-".
func withInput(path string, use func(name string, in io.Reader) error) error {
	if path == standardStream {
		return use(stdinName, os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return use(path, file)
}

func statInput(path string) (os.FileInfo, error) {
	if path == standardStream {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

// withAdvice adds the flag that may cure an error.
func withAdvice(err error) error {
	switch {
	case errors.Is(err, run.ErrMoreSteps):
		return fmt.Errorf("%w with --max-steps", err)
	case errors.Is(err, decode.ErrUnsure):
		return fmt.Errorf("%w; name it with --encoding", err)
	case errors.Is(err, decode.ErrBadBytes):
		return fmt.Errorf("%w, read as U+FFFD; if the encoding is another, name it with --encoding", err)
	}
	return err
}
