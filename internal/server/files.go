package server

// POST /v1/columns and POST /v1/records: a file, as the command's --field reads it.

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/records"
)

// Limits on a file. A spreadsheet has 1,048,576 rows and 16,384 columns at most.
const (
	bodiesInFile = 32 // how many times as large as another body it may be
	maxFileLines = 1_100_000
	maxLineCells = 100_000
	maxFileCells = 5_000_000 // which may all be one row's, if it has line ends in quotes

	previewedRows = 20
)

type file struct {
	name    string
	content []byte
	query   url.Values
}

// fileEndpoint serves a function of a body that is a file.
func (s *Server) fileEndpoint(answer func(context.Context, file) ([]byte, error)) http.Handler {
	maxFile := bodiesInFile * min(s.config.MaxBody, DefaultMaxBody)
	handler := s.handler(maxFile, func(r *http.Request, body []byte) (task, error) {
		f := file{r.URL.Query().Get("name"), body, r.URL.Query()}
		return func(ctx context.Context) ([]byte, error) { return answer(ctx, f) }, nil
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		size := min(r.ContentLength, maxFile)
		if isUnknown := size < 0; isUnknown {
			size = maxFile
		}
		if !s.gate.uploaded.TryAcquire(size) {
			errBusy.write(w)
			return
		}
		defer s.gate.uploaded.Release(size)
		handler.ServeHTTP(w, r)
	})
}

func (f file) lines() *decode.Reader {
	return decode.NewReader(bytes.NewReader(f.content), decode.Auto)
}

// checkSize measures the text, which may have been gzipped, since the reader of
// records holds lines and cells while it looks for the header.
func (f file) checkSize(ctx context.Context) error {
	for lines, size, allCells := f.lines(), 0, 0; ctx.Err() == nil; {
		line, err := lines.Next()
		cells := strings.Count(line.Text, ",") + strings.Count(line.Text, ";") + strings.Count(line.Text, "\t")
		size, allCells = size+len(line.Text), allCells+cells
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return problemf(badRequest, "%v", err)
		case line.Number > maxFileLines, allCells > maxFileCells, size > maxAnswer,
			errors.Is(line.Err, decode.ErrTooLong):
			return problemf(pastLimit, "a file may have %d lines, %d cells and %d MiB of text at most; "+
				"use the jparse command", maxFileLines, maxFileCells, maxAnswer>>20)
		case cells > maxLineCells:
			return problemf(pastLimit, "line %d has more than %d cells", line.Number, maxLineCells)
		}
	}
	return ctx.Err()
}

func columnsOf(ctx context.Context, f file) ([]byte, error) {
	if err := f.checkSize(ctx); err != nil {
		return nil, err
	}
	columns, rows, err := records.Preview(f.name, f.lines(), previewedRows)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, problemf(badRequest, "%v", err)
	}
	return json.Marshal(struct {
		Columns []string   `json:"columns"`
		Rows    [][]string `json:"rows"`
	}{append([]string{}, columns...), append([][]string{}, rows...)})
}

type fileRecord struct {
	ID   string `json:"id"`
	Text string `json:"text"`
	Line int    `json:"line"`
}

func recordsOf(ctx context.Context, f file) ([]byte, error) {
	if err := f.checkSize(ctx); err != nil {
		return nil, err
	}
	options := records.Options{Field: f.query.Get("field"), ID: f.query.Get("id")}
	if options.Field == "" {
		return nil, problemf(badRequest, "name the column or key that holds the text, with ?field=")
	}
	var out bytes.Buffer
	var failed failures
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	for reader := records.NewReader(f.name, f.lines(), options); ctx.Err() == nil; {
		record, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF):
			return envelope("records", arrayOf(out.Bytes()), failed.list())
		case err != nil:
			return nil, problemf(badRequest, "%v", err)
		case record.Err != nil:
			failed.add(&problem{Code: badRequest, Message: record.Err.Error(), Line: record.Number})
		}
		if record.Lost() {
			continue
		}
		if err := encoder.Encode(fileRecord{record.ID.Text, record.Text, record.Number}); err != nil {
			return nil, err
		}
		if out.Len() > maxAnswer {
			return nil, errLongAnswer
		}
	}
	return nil, ctx.Err()
}
