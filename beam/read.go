package jparsebeam

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/jparse/jparse/beam/internal/storage"
	"github.com/jparse/jparse/internal/input/decode"
)

func init() {
	beam.RegisterFunction(matchFiles)
	beam.RegisterDoFn(&readFn{})
}

// ReadLines reads the files that match a glob, as the command line does: in any
// Japanese encoding, which "auto" detects, and with any line ends. A gzipped file
// is unpacked, whatever its name. It returns a PCollection<Line> and a
// PCollection<Failure>; a line with invalid bytes is in both, with U+FFFD.
//
// In the glob, "**" stands for any depth of folders. Folders themselves are skipped.
// The job fails if no file matches, or a folder on the way cannot be read.
//
// Line numbers and encodings need a file to be read from its start, so each is
// read by one worker. Its lines are then spread over all of them.
func ReadLines(s beam.Scope, glob, encoding string) (lines, failures beam.PCollection) {
	s = s.Scope("jparse.ReadLines")
	lines, failures = beam.ParDo2(s, &readFn{Encoding: encoding}, pathsOf(s, glob))
	return beam.Reshuffle(s, lines), failures
}

func pathsOf(s beam.Scope, glob string) beam.PCollection {
	filesystem.ValidateScheme(glob)
	return beam.Reshuffle(s, beam.ParDo(s, matchFiles, beam.Create(s, glob)))
}

func matchFiles(ctx context.Context, glob string, emit func(string)) error {
	paths, err := storage.Match(ctx, glob)
	for _, path := range paths {
		emit(path)
	}
	return err
}

type readFn struct {
	Encoding string `json:"encoding"`

	encoding decode.Encoding
}

func (fn *readFn) Setup() error { return fn.encoding.Set(fn.Encoding) }

func (fn *readFn) ProcessElement(ctx context.Context, path string, emit func(Line), fail func(Failure)) error {
	return readFile(ctx, path, func(in io.Reader) decode.Source { return decode.NewReader(in, fn.encoding) },
		func(line decode.Line) { emit(Line{path, int64(line.Number), line.Text}) }, fail)
}

func readFile(
	ctx context.Context, path string, open func(io.Reader) decode.Source, emit func(decode.Line), fail func(Failure),
) error {
	return withFile(ctx, path, func(in io.Reader) error {
		for lines := open(in); ; {
			line, err := lines.Next()
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err != nil {
				return err
			}
			linesRead.Inc(ctx, 1)
			if line.Err != nil {
				failed.Inc(ctx, 1)
				fail(Failure{path, int64(line.Number), line.Text, line.Err.Error()})
			}
			if !line.Lost() {
				emit(line)
			}
		}
	})
}

// withFile calls use with a file's contents, and names the file in any error.
func withFile(ctx context.Context, path string, use func(io.Reader) error) error {
	file := fileio.ReadableFile{Metadata: fileio.FileMetadata{Path: path}}
	in, err := file.Open(ctx)
	if err == nil {
		defer in.Close()
		err = use(in)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
