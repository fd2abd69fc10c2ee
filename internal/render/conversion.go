package render

import (
	"context"
	"encoding/json"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/records"
)

// AppendConverted appends a reading's conversions on one line, separated by tabs.
// A reading that has none stays as it was, so that the lines still pair up.
func AppendConverted(out []byte, reading string, ranked []*jparse.Conversion) []byte {
	if len(ranked) == 0 {
		return append(append(out, reading...), '\n')
	}
	for _, c := range ranked {
		out = append(append(out, c.Text...), '\t')
	}
	return append(out[:len(out)-1], '\n')
}

// Conversion is a conversion with what its JSON says about it.
type Conversion struct {
	*jparse.Conversion
	ID         json.RawMessage // or nil
	Line, Rank int
	// Converter lists so many Candidates for each clause.
	Converter  *jparse.Converter
	Candidates int
}

// AppendConversion appends one JSON object and a line end, or nothing on an
// error. Its offsets count code points of the reading.
func AppendConversion(ctx context.Context, before []byte, c Conversion) ([]byte, error) {
	out := appendJSONString(append(before, `{"reading":`...), c.Reading)
	if c.ID != nil {
		out = append(append(out, `,"id":`...), records.FromJSON(c.ID).JSON...)
	}
	out = AppendInt(append(out, `,"line":`...), c.Line)
	out = AppendInt(append(out, `,"rank":`...), c.Rank)
	out = appendJSONString(append(out, `,"text":`...), c.Text)
	out = append(out, `,"clauses":[`...)
	offsets := codePoints{text: c.Reading}
	for i, clause := range c.Clauses {
		out = appendJSONString(append(appendComma(out, i), `{"reading":`...), c.Reading[clause.Start:clause.End])
		out = AppendInt(append(out, `,"start":`...), offsets.at(clause.Start))
		out = AppendInt(append(out, `,"end":`...), offsets.at(clause.End))
		out = appendJSONString(append(out, `,"text":`...), clause.Text)
		if c.Candidates > 0 {
			candidates, err := c.Converter.Candidates(ctx, c.Conversion, i, c.Candidates)
			if err != nil {
				return before, err
			}
			out = append(out, `,"candidates":[`...)
			for j, candidate := range candidates {
				out = appendJSONString(appendComma(out, j), candidate)
			}
			out = append(out, ']')
		}
		out = append(out, '}')
	}
	return append(out, "]}\n"...), nil
}
