package server

// What the routes that answer a text sentence by sentence have in common.

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/decode"
)

const (
	maxNBest    = 100
	maxSentence = 16 << 10 // bytes; with maxNBest, it bounds the results held at once
	maxFailures = 1000     // sentences that fail in one request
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
) (out []byte, failures []*problem, err error) {
	for serial := 1; ; serial++ {
		sentence, err := sentences.Next()
		switch {
		case errors.Is(err, io.EOF) && len(failures) > 0 && len(failures) == serial-1:
			return nil, nil, failures[0]
		case errors.Is(err, io.EOF):
			return out, failures, nil
		case err != nil:
			return nil, nil, err
		case sentence.Lost() || len(sentence.Text) > maxSentence:
			out = append(out, lost...)
			err = problemf(pastLimit, "a sentence may have %d bytes at most; split the text", maxSentence)
		default:
			out, err = answer(ctx, out, sentence, serial)
		}
		if err != nil {
			failure := blame(err, sentence.Number)
			if failure == nil {
				return nil, nil, err
			}
			if failures = append(failures, failure); len(failures) > maxFailures {
				return nil, nil, problemf(pastLimit, "more than %d sentences failed; the first, on line %d: %v",
					maxFailures, failures[0].Line, failures[0])
			}
		}
		if len(out) > maxAnswer {
			return nil, nil, errLongAnswer
		}
	}
}

// blame returns the problem with a sentence, or nil if err is no fault of it.
func blame(err error, line int) *problem {
	known, ok := errors.AsType[*problem](err)
	switch {
	case ok:
		return &problem{known.Code, known.Message, line}
	case errors.As(err, new(*jparse.NoParseError)), errors.Is(err, jparse.ErrUnsatisfiable):
		return &problem{noParse, err.Error(), line}
	case errors.Is(err, jparse.ErrLimit):
		return &problem{pastLimit, err.Error(), line}
	}
	return nil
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

func textEnvelope(out []byte, failures []*problem) ([]byte, error) {
	output, err := json.Marshal(string(out))
	if err != nil {
		return nil, err
	}
	return envelope("output", output, failures)
}
