package server

// POST /v1/document: a file of markup, as the command's --input-format reads it.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"strconv"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/docfile"
	"github.com/jparse/jparse/internal/input/document"
)

const maxDocument = 32 << 20 // bytes, once unpacked

func (s *Server) parseFile(ctx context.Context, f file) ([]byte, error) {
	r := &parseRequest{
		Format: f.query.Get("format"), Mode: f.query.Get("mode"), Offsets: f.query.Get("offsets"),
		Known: f.query.Get("known"), Markup: cmp.Or(f.query.Get("markup"), docfile.Auto), Split: true,
	}
	if f.query.Has("max_chars") {
		length, _ := strconv.Atoi(f.query.Get("max_chars")) // 0 is refused
		r.MaxChars = &length
	}
	if r.Markup == docfile.Auto {
		guessed, _ := docfile.Guess(f.name, bytes.NewReader(f.content))
		r.Markup = string(guessed)
	}
	kind, err := document.MarkupNamed(r.Markup)
	if err != nil {
		return nil, problemf(badRequest, "%v", err)
	}
	read, err := docfile.Read(bytes.NewReader(f.content), kind, decode.Auto, maxDocument)
	if errors.Is(err, files.ErrTooLarge) {
		return nil, problemf(pastLimit, "a document may have %d MiB at most; use the jparse command", maxDocument>>20)
	} else if err != nil {
		return nil, problemf(badRequest, "%v", err)
	}
	r.Text, r.file = &read.Text, &read
	return s.parse(ctx, r)
}
