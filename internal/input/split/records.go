package split

import (
	"io"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
)

// Record returns the sentences of a record, each with its line and its id. One with no
// text has one that is empty, so that it is still answered.
func Record(record decode.Line, unwrap bool) (sentences []decode.Line) {
	if record.Lost() {
		return []decode.Line{record}
	}
	for found := NewSentences(&textLines{rest: record.Text}, unwrap); ; {
		sentence, err := found.Next()
		if err != nil {
			break
		}
		sentence.Number, sentence.ID, sentence.Index = record.Number, record.ID, len(sentences)
		sentences = append(sentences, sentence)
	}
	if len(sentences) == 0 {
		sentences = append(sentences, decode.Line{Number: record.Number, Notes: record.Notes})
	}
	sentences[0].Err = record.Err
	return sentences
}

// textLines is the lines of a string. It needs no buffer, as a decode.Reader does.
type textLines struct{ rest string }

func (l *textLines) Ready() bool { return true }

func (l *textLines) Next() (decode.Line, error) {
	if l.rest == "" {
		return decode.Line{}, io.EOF
	}
	line := l.rest
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		l.rest = line[end+1:]
		if line[end] == '\r' {
			l.rest = strings.TrimPrefix(l.rest, "\n")
		}
		return decode.Line{Text: line[:end]}, nil
	}
	l.rest = ""
	return decode.Line{Text: line}, nil
}

// Records is a Source of the sentences in records.
type Records struct {
	records decode.Source
	unwrap  bool
	found   []decode.Line
}

// NewRecords splits each record as Record does.
func NewRecords(records decode.Source, unwrap bool) *Records {
	return &Records{records: records, unwrap: unwrap}
}

// Ready implements Source.
func (r *Records) Ready() bool { return len(r.found) > 0 || r.records.Ready() }

// Next implements Source.
func (r *Records) Next() (decode.Line, error) {
	if len(r.found) == 0 {
		record, err := r.records.Next()
		if err != nil {
			return record, err
		}
		r.found = Record(record, r.unwrap)
	}
	next := r.found[0]
	r.found = r.found[1:]
	return next, nil
}
