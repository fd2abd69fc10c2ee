package grammar

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
)

// Limits on a grammar file.
const (
	MaxSource  = 8 << 20 // bytes
	MaxNesting = 64      // of YAML collections, and of terms
	MaxRules   = 200_000 // in a layer, once slashes and alternatives are multiplied out
	MaxCost    = 1_000_000

	maxExpanded  = 2 * MaxSource // once YAML aliases are expanded
	maxCells     = 2_000_000     // in all connection tables
	maxGenerated = 10 * MaxRules // symbols placed in generated rules
	maxErrors    = 20
)

// Read reads a grammar, and compiles its notation into plain rules. The source
// is a Prolog DCG if name ends in .pl, NLTK's notation if in .cfg or .pcfg, and YAML
// otherwise. Every error is an *Error, or several of them joined.
func Read(name string, source []byte) (*Grammar, error) {
	g, err := ReadAsWritten(name, source)
	if err != nil {
		return nil, err
	}
	return g.Plain()
}

// Plain returns a grammar with the same trees as g, and no undefined names, marks of
// repetition, quoted words or slashes. Each has a pass, in a file of its own.
func (g *Grammar) Plain() (*Grammar, error) {
	plain := g.clone()
	for i, layer := range plain.Layers {
		for j := range layer.Rules {
			layer.Rules[j].Written = &g.Layers[i].Rules[j]
		}
	}
	var errs mistakes
	plain.dropUndefined(&errs)
	plain.expandRepeats(&errs)
	plain.expandQuotedWords()
	plain.expandSlashes(&errs)
	if err := errs.err(); err != nil {
		return nil, err
	}
	return plain, nil
}

// ReadAsWritten is Read, but leaves the rules as they are.
func ReadAsWritten(name string, source []byte) (*Grammar, error) {
	if len(source) > MaxSource {
		return nil, Pos{name, 1, 1}.Errorf("a grammar may be %d MiB at most; put a large vocabulary in a dictionary",
			MaxSource>>20)
	}
	extension, decodeFile := extensionOf(name), decode.File
	if isNLTK(extension) {
		decodeFile = decode.FileOrLatin1
	}
	decoded, err := decodeFile(name, source, MaxSource)
	if err != nil {
		return nil, decodingError(name, err)
	}
	if isNLTK(extension) {
		// YAML may have any name, and no file is both.
		if g, err := readNLTK(name, decoded, extension == ".pcfg"); err == nil || !layersKey.MatchString(decoded) {
			return g, err
		}
	}
	if extension == ".pl" {
		return readDCG(name, decoded)
	}
	return readYAML(name, decoded)
}

func extensionOf(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

func isNLTK(extension string) bool { return extension == ".cfg" || extension == ".pcfg" }

// MayNameFiles reports whether a grammar may have a dictionary or a model, without reading it.
func MayNameFiles(name string, source []byte) bool {
	return !isNLTK(extensionOf(name)) || bytes.Contains(source, []byte("layers"))
}

var layersKey = regexp.MustCompile(`\blayers["']?\s*:`)

// decodingError gives a place to an error that reads "name:line: cause" or "name: cause".
func decodingError(name string, err error) *Error {
	number, cause, _ := strings.Cut(strings.TrimPrefix(err.Error(), name), ": ")
	line, _ := strconv.Atoi(strings.TrimPrefix(number, ":"))
	return &Error{Pos{name, max(line, 1), 1}, cause}
}

// Errors returns the mistakes that err holds, however they are joined or wrapped.
func Errors(err error) []*Error {
	var joined interface{ Unwrap() []error }
	var one *Error
	var all []*Error
	if errors.As(err, &joined) {
		for _, part := range joined.Unwrap() {
			all = append(all, Errors(part)...)
		}
	} else if errors.As(err, &one) {
		all = append(all, one)
	}
	return all
}

// Compare orders the places in one file.
func (p Pos) Compare(q Pos) int {
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

// mistakes collects the first errors in a file.
type mistakes []*Error

func (m *mistakes) add(err *Error) {
	if !m.full() && !slices.ContainsFunc(*m, func(old *Error) bool { return *old == *err }) {
		*m = append(*m, err)
	}
}

func (m *mistakes) addf(p Pos, format string, args ...any) { m.add(p.Errorf(format, args...)) }

func (m *mistakes) full() bool { return len(*m) == maxErrors }

// err joins the mistakes in the order of the file. It is nil if there are none.
func (m *mistakes) err() error {
	slices.SortStableFunc(*m, func(a, b *Error) int { return a.Pos.Compare(b.Pos) })
	errs := make([]error, len(*m))
	for i, err := range *m {
		errs[i] = err
	}
	return errors.Join(errs...)
}
