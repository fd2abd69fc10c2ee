package jparsebeam

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"

	"github.com/jparse/jparse/internal/input/decode"
)

func init() { beam.RegisterDoFn(&readFn{}) }

// ReadLines reads the files that match a glob, as the command line does: in any
// Japanese encoding, which "auto" detects, and with any line ends. A file whose
// name ends in ".gz" is unpacked. It returns a PCollection<Line> and a
// PCollection<Failure>; a line with invalid bytes is in both, with U+FFFD.
//
// Line numbers and encodings need a file to be read from its start, so each is
// read by one worker. Its lines are then spread over all of them.
func ReadLines(s beam.Scope, glob, encoding string) (lines, failures beam.PCollection) {
	s = s.Scope("jparse.ReadLines")
	files := beam.Reshuffle(s, fileio.MatchFiles(s, glob, fileio.MatchEmptyDisallow()))
	lines, failures = beam.ParDo2(s, &readFn{Encoding: encoding}, fileio.ReadMatches(s, files))
	return beam.Reshuffle(s, lines), failures
}

type readFn struct {
	Encoding string `json:"encoding"`

	encoding decode.Encoding
}

func (fn *readFn) Setup() error { return fn.encoding.Set(fn.Encoding) }

func (fn *readFn) ProcessElement(
	ctx context.Context, file fileio.ReadableFile, emit func(Line), fail func(Failure),
) error {
	path := file.Metadata.Path
	in, err := file.Open(ctx)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	defer in.Close()
	for lines := decode.NewReader(in, fn.encoding); ; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		linesRead.Inc(ctx, 1)
		if line.Err != nil {
			failed.Inc(ctx, 1)
			fail(Failure{path, int64(line.Number), line.Text, line.Err.Error()})
		}
		if !line.Lost() {
			emit(Line{path, int64(line.Number), line.Text})
		}
	}
}
