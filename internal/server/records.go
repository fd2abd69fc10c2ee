package server

// The "documents" of POST /v1/parse, which are what --field reads.

import (
	"context"
	"encoding/json"
	"io"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/records"
)

type record struct {
	ID   json.RawMessage `json:"id,omitempty"`
	Text string          `json:"text"`
}

// id returns a record's own, or else its number.
func (r record) id(number int) decode.ID {
	if r.ID == nil {
		return records.Number(number)
	}
	return records.FromJSON(r.ID)
}

// recordSource gives each record its place in the request as its line.
type recordSource struct {
	all  []record
	read int
}

func (s *recordSource) Ready() bool { return true }

func (s *recordSource) Next() (decode.Line, error) {
	if s.read == len(s.all) {
		return decode.Line{}, io.EOF
	}
	r := s.all[s.read]
	s.read++
	return decode.Line{Text: r.Text, Number: s.read, Notes: decode.Notes{ID: r.id(s.read)}}, nil
}

// answerDocuments lists every record with the objects of its sentences, even if they all fail.
func (r *parseRequest) answerDocuments(ctx context.Context, answer answerer) ([]byte, error) {
	ends := make([]int, len(*r.Documents)) // of the objects of each
	objects, failures, err := answerEach(ctx, r.sentences(), "",
		func(ctx context.Context, out []byte, in decode.Line, serial int) (_ []byte, err error) {
			out, err = answer(ctx, out, in, serial)
			ends[in.Number-1] = len(out)
			return out, err
		})
	if err != nil {
		return nil, err
	}
	var lines []byte
	start := 0
	for i, document := range *r.Documents {
		end := max(start, ends[i])
		lines = append(append(lines, `{"id":`...), document.id(i+1).JSON...)
		lines = append(append(append(lines, `,"sentences":`...), arrayOf(objects[start:end])...), "}\n"...)
		start = end
	}
	return envelope("documents", arrayOf(lines), failures)
}
