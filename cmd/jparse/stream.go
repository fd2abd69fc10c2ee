package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/format"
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
}

func (s *streamFlags) register(cmd *cobra.Command) {
	cmd.Flags().IntVarP(&s.jobs, "jobs", "j", 0, "use `N` threads (default all cores); the output never depends on it")
	cmd.Flags().Var(&s.encoding, "encoding", "the input's encoding, such as utf-8, shift_jis, euc-jp or utf-16")
	cmd.Flags().StringVarP(&s.output, "output", "o", "", "write to this `file` instead of standard output")
	complete(cmd, "encoding", cobra.ShellCompDirectiveNoFileComp, strings.Split(decode.EncodingNames, ", ")...)
}

// task is what a command does with its input.
type task struct {
	analyze batch.Analyzer
	group   func(lines decode.Source) decode.Source // nil for one sentence a line
	results int                                     // for each sentence, if more than one
	lost    string                                  // written for a line that could not be read
	gallery bool                                    // the results are pictures, to be joined
}

// run streams the files, or standard input, through t. A file or a sentence
// that fails is reported, and the others go on.
func (s *streamFlags) run(cmd *cobra.Command, paths []string, t task) (err error) {
	if s.jobs < 0 || s.jobs > maxJobs {
		return usagef("--jobs must be from 1 to %d", maxJobs)
	}
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	file, err := s.createOutput(paths)
	if err != nil {
		return err
	}
	defer closeOutput(file, &err)
	out := io.Writer(file)
	if t.gallery {
		gallery := format.NewGallery(file)
		defer closeOutput(gallery, &err)
		out = gallery
	}
	tightenCollector()

	progress := newProgress(paths, file)
	defer progress.clear()
	var failed error
	report := func(format string, args ...any) {
		progress.clear()
		cmd.PrintErrf(format, args...)
		failed = errReported
	}
	runner := batch.Runner{
		Analyze: t.analyze, Jobs: cmp.Or(s.jobs, runtime.GOMAXPROCS(0)), Results: t.results, Out: out, Lost: t.lost,
		Report: func(at batch.Sentence, err error) { report("%s:%d: %v\n", at.File, at.Line, withAdvice(err)) },
	}
	var counted promoter
	for _, path := range paths {
		err := withInput(path, func(name string, in io.Reader) error {
			counted.Reader = progress.watch(in)
			source := decode.Source(decode.NewReader(&counted, s.encoding))
			if t.group != nil {
				source = t.group(source)
			}
			return runner.Run(cmd.Context(), name, source)
		})
		if errors.As(err, new(*batch.WriteError)) {
			return err
		}
		if err != nil {
			report("jparse: %v\n", err)
		}
	}
	return failed
}

// withInput calls use with a file, or with standard input for "-".
func withInput(path string, use func(name string, in io.Reader) error) error {
	if path == "-" {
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
	if path == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

func (s *streamFlags) createOutput(inputs []string) (*os.File, error) {
	if s.output == "" || s.output == "-" {
		return os.Stdout, nil
	}
	if existing, err := os.Stat(s.output); err == nil && existing.Mode().IsRegular() {
		for _, path := range inputs {
			if input, err := statInput(path); err == nil && os.SameFile(input, existing) {
				return nil, usagef("%s is both an input and the output", s.output)
			}
		}
	}
	return os.Create(s.output)
}

// closeOutput closes out, whose failure matters more than that of a sentence.
func closeOutput(out io.Closer, err *error) {
	if out == os.Stdout {
		return
	}
	if closeErr := out.Close(); closeErr != nil && (*err == nil || errors.Is(*err, errReported)) {
		*err = &batch.WriteError{Err: closeErr}
	}
}

// withAdvice adds the flag that may cure an error.
func withAdvice(err error) error {
	switch {
	case errors.Is(err, decode.ErrUnsure):
		return fmt.Errorf("%w; name it with --encoding", err)
	case errors.Is(err, decode.ErrBadBytes):
		return fmt.Errorf("%w, read as U+FFFD; if the encoding is another, name it with --encoding", err)
	}
	return err
}
