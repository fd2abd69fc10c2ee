package treebank

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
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

// Read reads a treebank, telling its format, encoding and compression from its content.
// Errors begin with name and the line.
func Read(name string, r io.Reader) (*Treebank, error) {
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
	names
)

// reader cuts a file into the lines of each sentence.
type reader struct {
	bank    *Treebank
	format  format
	pending []line
}

func (r *reader) readAll(in io.Reader) error {
	// A CR inside a line is a word, which MeCab makes of CRLF text.
	lines := decode.NewReader(in, decode.Auto).KeepLoneCR()
	for l, size := (line{}), int64(0); ; {
		next, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return r.finish(l)
		}
		l = line{next.Number, trimmed(next.Text)}
		switch size += int64(len(next.Text)) + 1; {
		case err != nil:
			return err
		case len(next.Text) > maxLine || errors.Is(next.Err, decode.ErrTooLong):
			return l.errorf("the line is longer than %d MiB", maxLine>>20)
		case next.Err != nil:
			return l.errorf("%v; save the file as UTF-8", next.Err)
		case size > maxFile:
			return l.errorf("the treebank is larger than %d GiB", maxFile>>30)
		}
		if err := r.add(l); err != nil {
			return err
		}
	}
}

// trimmed drops the white space that an editor or a spreadsheet leaves after a line.
// One tab stays, if it is all that says that the line is a word.
func trimmed(text string) string {
	short := strings.TrimRight(text, " \t")
	isBareWord := !strings.ContainsAny(short, " \t") && strings.HasPrefix(text[len(short):], "\t")
	switch {
	case strings.TrimSpace(short) == "" && !strings.Contains(text, "\u3000\t"):
		return ""
	case isBareWord && short != "EOS":
		return short + "\t"
	}
	return short
}

func (r *reader) add(l line) error {
	if r.format == undecided && l.text != "" && l.text[0] != '#' {
		switch {
		case l.text == "EOS" || chunkLine.MatchString(l.text):
			r.format = chunked
		case strings.Count(l.text, "\t") == conlluColumns-1:
			r.format = conllu
		case strings.HasPrefix(strings.TrimSpace(l.text), "{"):
			r.format, r.pending, r.bank.NamesOnly = names, nil, true
		default:
			return l.errorf("this is not a KNP, CaboCha or CoNLL-U treebank, nor names in JSON Lines: " +
				"expected a bunsetsu line such as \"* 1D\", ten columns, or an object")
		}
	}
	switch {
	case r.format == names && l.text != "":
		s, err := parseNames(l)
		r.bank.Sentences = append(r.bank.Sentences, s)
		return err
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
