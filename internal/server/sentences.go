package server

// What the routes that answer a text sentence by sentence have in common.

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
)

const (
	maxNBest    = 100
	maxSentence = 16 << 10                  // bytes; with maxNBest, it bounds the results held at once
	maxPassage  = maxSentence / utf8.UTFMax // characters
	maxFailures = 1000                      // that one answer lists
)

// jsonLines is the format whose objects are answered as an array. Any other is answered as a string.
const jsonLines = "jsonl"

var errNoText = problemf(badRequest, `"text" is required`)

func checkNBest(n *int) error {
	if n != nil && (*n < 1 || *n > maxNBest) {
		return problemf(badRequest, `"nbest" must be from 1 to %d`, maxNBest)
	}
	return nil
}

// answerer appends the answer for a sentence, which is the serial'th of its text.
type answerer func(ctx context.Context, out []byte, sentence decode.Line, serial int) ([]byte, error)

// answerEach goes on past a sentence that fails, as the command line does. If
// all fail, the first failure is the error. lost is written for one that is too long to try.
func answerEach(
	ctx context.Context, sentences decode.Source, lost string, answer answerer,
) ([]byte, []*problem, error) {
	var out []byte
	var failed failures
	for serial := 1; ; serial++ {
		sentence, err := sentences.Next()
		known, isBad := errors.AsType[*problem](sentence.Err)
		switch {
		case errors.Is(err, io.EOF) && failed.count > 0 && failed.count == serial-1:
			return nil, nil, failed.first[0]
		case errors.Is(err, io.EOF):
			return out, failed.list(), nil
		case err != nil, ctx.Err() != nil:
			return nil, nil, cmp.Or(err, ctx.Err())
		case isBad:
			err = known
		case document.IsPastLimit(sentence.Err):
			err = problemf(pastLimit, "%v", sentence.Err)
		case sentence.Lost() && !errors.Is(sentence.Err, decode.ErrTooLong):
			err = problemf(badRequest, "%v", sentence.Err)
		case sentence.Lost() || len(sentence.Text) > maxSentence:
			if out = append(out, lost...); sentence.Origin != nil {
				out = append(out, sentence.Origin.Share.Source...) // a document that is written out stays whole
			}
			err = problemf(pastLimit, "a sentence may have %d bytes at most; split the text", maxSentence)
		default:
			out, err = answer(ctx, out, sentence, serial)
		}
		if err != nil {
			failure := blame(err, sentence)
			if failure == nil {
				return nil, nil, err
			}
			failed.add(failure)
		}
		if len(out) > maxAnswer {
			return nil, nil, errLongAnswer
		}
	}
}

// failures keeps the first of a request's, and counts the rest.
type failures struct {
	first []*problem
	count int
}

func (f *failures) add(failure *problem) {
	if f.count++; f.count <= maxFailures {
		f.first = append(f.first, failure)
	}
}

func (f *failures) list() []*problem {
	if f.count <= maxFailures {
		return f.first
	}
	return append(f.first, problemf(pastLimit, "%d more failed, and are not listed", f.count-maxFailures))
}

// blame returns the problem with a sentence, or nil if err is no fault of it.
func blame(err error, sentence decode.Line) *problem {
	failure := &problem{Line: sentence.Number}
	known, ok := errors.AsType[*problem](err)
	switch {
	case ok:
		failure.Code = known.Code
	case errors.As(err, new(*jparse.NoParseError)), errors.Is(err, jparse.ErrUnsatisfiable):
		failure.Code = noParse
	case errors.Is(err, jparse.ErrLimit):
		failure.Code = pastLimit
	case errors.Is(err, graph.ErrMalformed):
		failure.Code = badRequest
	default:
		return nil
	}
	if failure.Message = err.Error(); len(sentence.ID.JSON) <= maxID {
		failure.ID = json.RawMessage(sentence.ID.JSON)
	}
	return failure
}

// arrayOf turns JSON Lines into an array. It overwrites them.
func arrayOf(lines []byte) json.RawMessage {
	for i, b := range lines {
		if b == '\n' {
			lines[i] = ','
		}
	}
	return slices.Concat([]byte("["), bytes.TrimSuffix(lines, []byte(",")), []byte("]"))
}

// envelope returns {key: value, "errors": failures}, and leaves value's bytes as they are.
func envelope(key string, value json.RawMessage, failures []*problem) ([]byte, error) {
	if len(failures) == 0 {
		return slices.Concat([]byte(`{"`+key+`":`), value, []byte("}")), nil
	}
	listed, err := json.Marshal(failures)
	return slices.Concat([]byte(`{"`+key+`":`), value, []byte(`,"errors":`), listed, []byte("}")), err
}

// textEnvelope quotes out a piece at a time, since escapes may make it six times as long.
func textEnvelope(out []byte, failures []*problem) ([]byte, error) {
	const pieceSize = 64 << 10
	output := []byte{'"'}
	for len(out) > 0 {
		end := min(pieceSize, len(out))
		for end < len(out) && !utf8.RuneStart(out[end]) {
			end++
		}
		quoted, err := json.Marshal(string(out[:end]))
		if err != nil {
			return nil, err
		}
		if output, out = append(output, quoted[1:len(quoted)-1]...), out[end:]; len(output) > maxAnswer {
			return nil, errLongAnswer
		}
	}
	return envelope("output", append(output, '"'), failures)
}
