package treebank

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"
)

// Limits, far above any real treebank. They stop a wrong file quickly.
const (
	maxLine          = 1 << 20 // bytes
	maxSentenceLines = 1 << 16
	maxFile          = 2 << 30 // bytes, unpacked
)

// ReadFile reads the treebank at path.
func ReadFile(path string) (*Treebank, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f)
}

// Read reads a treebank, telling its format and compression from its content.
// Errors begin with name and the line.
func Read(name string, r io.Reader) (*Treebank, error) {
	r, err := unpack(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	in := reader{bank: &Treebank{Name: name}}
	if err := in.readAll(r); err != nil {
		var at *lineError
		if errors.As(err, &at) {
			return nil, fmt.Errorf("%s:%w", name, err)
		}
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return in.bank, nil
}

func unpack(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	if magic, _ := buffered.Peek(2); bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		return gzip.NewReader(buffered)
	}
	return buffered, nil
}

type line struct {
	number int
	text   string
}

type lineError struct {
	number int
	cause  string
}

func (e *lineError) Error() string { return fmt.Sprintf("%d: %s", e.number, e.cause) }

func (l line) errorf(format string, args ...any) error {
	return &lineError{l.number, fmt.Sprintf(format, args...)}
}

type format int

const (
	undecided format = iota
	chunked          // KNP and CaboCha, which differ only in their word lines
	conllu
)

// reader cuts a file into the lines of each sentence.
type reader struct {
	bank    *Treebank
	format  format
	pending []line
}

func (r *reader) readAll(in io.Reader) error {
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, maxLine)
	l, size := line{}, int64(0)
	for lines.Scan() {
		l = line{l.number + 1, lines.Text()}
		if l.number == 1 {
			l.text = strings.TrimPrefix(l.text, "\ufeff")
		}
		if size += int64(len(l.text)) + 1; size > maxFile {
			return l.errorf("the treebank is larger than %d GiB", maxFile>>30)
		}
		if err := r.add(l); err != nil {
			// A read that fails cuts its last line short.
			return cmp.Or(lines.Err(), err)
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return line{number: l.number + 1}.errorf("the line is longer than %d MiB", maxLine>>20)
	case err != nil:
		return err
	}
	return r.finish(l)
}

func (r *reader) add(l line) error {
	if !utf8.ValidString(l.text) {
		return l.errorf("the text is not UTF-8")
	}
	if r.format == undecided && l.text != "" && l.text[0] != '#' {
		switch {
		case l.text == "EOS" || chunkLine.MatchString(l.text):
			r.format = chunked
		case strings.Count(l.text, "\t") == conlluColumns-1:
			r.format = conllu
		default:
			return l.errorf("this is not a KNP, CaboCha or CoNLL-U treebank: " +
				"expected a bunsetsu line such as \"* 1D\", or ten columns")
		}
	}
	switch {
	case r.format == chunked && l.text == "EOS", r.format == conllu && l.text == "":
		return r.endSentence(l)
	case len(r.pending) == maxSentenceLines:
		return l.errorf("the sentence has more than %d lines", maxSentenceLines)
	case l.text != "":
		r.pending = append(r.pending, l)
	}
	return nil
}

func (r *reader) endSentence(end line) error {
	lines := r.pending
	r.pending = r.pending[:0]
	parse := parseChunked
	switch {
	case r.format == conllu && len(lines) == 0:
		return nil
	case r.format == conllu:
		parse = parseCoNLLU
	case isFragment(lines):
		r.bank.Fragments++
		return nil
	}
	s, err := parse(lines)
	if err != nil {
		return err
	}
	s.Line = end.number
	if len(lines) > 0 {
		s.Line = lines[0].number
	}
	r.bank.Sentences = append(r.bank.Sentences, s)
	return nil
}

func (r *reader) finish(last line) error {
	switch {
	case r.format == undecided:
		return errors.New("there are no sentences")
	case r.format == conllu:
		return r.endSentence(last)
	case len(r.pending) > 0:
		return last.errorf("the last sentence has no EOS")
	}
	return nil
}
