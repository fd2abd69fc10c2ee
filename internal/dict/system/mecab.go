package system

// This file reads the source form of a MeCab dictionary.

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/input/decode"
)

// maxMatrix is the most connection costs that are read. UniDic 3 has 240 million.
const maxMatrix = 1 << 29

// mecabFolder is the path of a folder with *.csv, matrix.def, char.def and unk.def.
type mecabFolder string

// files returns the names of the files to read, in the order to read them.
func (f mecabFolder) files() ([]string, error) {
	dir, err := os.Open(string(f))
	if err != nil {
		return nil, err
	}
	defer dir.Close()
	listing, err := dir.ReadDir(-1) // not sorted: the order breaks ties, and this is MeCab's
	if err != nil {
		return nil, err
	}
	has := func(name string) bool {
		return slices.ContainsFunc(listing, func(e fs.DirEntry) bool { return e.Name() == name })
	}
	names := []string{"matrix.def", "char.def", "unk.def"}
	for _, name := range names {
		switch {
		case has(name):
		case has(compiledWords):
			return nil, fmt.Errorf("%s is a compiled MeCab dictionary, and not IPADIC; "+
				"name the folder of its sources, with *.csv and matrix.def", f)
		default:
			return nil, fmt.Errorf("%s is not a folder of MeCab's sources: it has no %s", f, name)
		}
	}
	for _, entry := range listing {
		name := entry.Name()
		if isWords := strings.EqualFold(filepath.Ext(name), ".csv"); isWords ||
			name == "dicrc" || name == "pos-id.def" {
			names = append(names, name)
		}
	}
	return names, nil
}

func (f mecabFolder) hash(digest *xxhash.Digest) error {
	names, err := f.files()
	if err != nil {
		return err
	}
	for _, name := range names {
		file, err := os.Open(filepath.Join(string(f), name))
		if err != nil {
			return err
		}
		size, err := io.Copy(digest, file)
		if err := errors.Join(err, file.Close()); err != nil {
			return err
		}
		fmt.Fprintln(digest, name, size)
	}
	return nil
}

func (f mecabFolder) read() (*lexicon.Source, error) {
	names, err := f.files()
	if err != nil {
		return nil, err
	}
	r := &mecabReader{lexicon.Source{Settings: map[string]string{}}}
	parsers := map[string]func(string) error{
		"matrix.def": r.matrixLine,
		"char.def":   r.charLine,
		"unk.def":    r.unknownLine,
		"dicrc":      r.settingLine,
		"pos-id.def": r.posLine,
	}
	for _, name := range names {
		parse := parsers[name]
		if parse == nil {
			parse = r.entryLine
		}
		if err := readLines(filepath.Join(string(f), name), parse); err != nil {
			return nil, err
		}
	}
	return &r.Source, nil
}

// readLines passes on the lines of a file that are not blank, in UTF-8. It skips
// those with bad bytes, which could match no text: Debian's JUMAN has some.
func readLines(path string, parse func(line string) error) error {
	return decode.EachLine(path, func(line decode.Line) error {
		switch {
		case line.Lost():
			return line.Err
		case line.Err == nil && strings.TrimSpace(line.Text) != "":
			return parse(line.Text)
		}
		return nil
	})
}

// mecabReader has a method for a line of each kind of file.
type mecabReader struct{ lexicon.Source }

func (r *mecabReader) matrixLine(line string) error {
	var numbers [3]int
	n := 0
	for field := range strings.FieldsSeq(line) {
		value, err := strconv.Atoi(field)
		if err != nil || n == len(numbers) {
			n = 0
			break
		}
		numbers[n] = value
		n++
	}
	m := &r.Matrix
	right, left, cost := numbers[0], numbers[1], numbers[2]
	if m.Costs == nil {
		if n != 2 || min(right, left) < 1 || max(right, left) > lexicon.IDLimit || right > maxMatrix/left {
			return fmt.Errorf("expected the matrix's two sizes, each from 1 to %d, with a product of at most %d",
				lexicon.IDLimit, maxMatrix)
		}
		*m = lexicon.Matrix{Lefts: left, Rights: right, Costs: make([]int16, left*right)}
		return nil
	}
	if n != 3 {
		return errors.New("expected a right id, a left id and a cost")
	}
	if err := m.CheckIDs(left, right); err != nil {
		return err
	}
	m.Costs[left*m.Rights+right] = lexicon.ClampCost(cost)
	return nil
}

func (r *mecabReader) class(name string) (int, error) {
	i := slices.IndexFunc(r.Classes, func(c lexicon.Class) bool { return c.Name == name })
	if i < 0 {
		return 0, fmt.Errorf("char.def has not defined the class %q", name)
	}
	return i, nil
}

func (r *mecabReader) charLine(line string) error {
	line, _, _ = strings.Cut(line, "#")
	fields := strings.Fields(line)
	switch {
	case len(fields) == 0:
		return nil
	case strings.HasPrefix(fields[0], "0x"):
		return r.rangeLine(fields)
	}
	var class lexicon.Class
	if _, err := fmt.Sscan(line, &class.Name, &class.Invoke, &class.Group, &class.Length); err != nil ||
		uint(class.Length) > lexicon.MaxClassLength {
		return fmt.Errorf("expected a class's name, then INVOKE and GROUP as 0 or 1, then a LENGTH up to %d",
			lexicon.MaxClassLength)
	}
	r.Classes = append(r.Classes, class)
	return nil
}

func (r *mecabReader) rangeLine(fields []string) error {
	from, to, found := strings.Cut(fields[0], "..")
	if !found {
		to = from
	}
	low, lowErr := strconv.ParseInt(from, 0, 32)
	high, highErr := strconv.ParseInt(to, 0, 32)
	if lowErr != nil || highErr != nil || len(fields) < 2 {
		return errors.New("expected 0xXXXX or 0xXXXX..0xYYYY, then classes")
	}
	span := lexicon.Range{Low: rune(low), High: rune(high)}
	for _, name := range fields[1:] {
		class, err := r.class(name)
		if err != nil {
			return err
		}
		span.Classes = append(span.Classes, class)
	}
	r.Ranges = append(r.Ranges, span)
	return nil
}

func (r *mecabReader) unknownLine(line string) error {
	row, err := r.entry(line)
	if err != nil {
		return err
	}
	class, err := r.class(row.Surface)
	if err != nil {
		return err
	}
	row.Surface = ""
	r.Classes[class].Rows = append(r.Classes[class].Rows, row)
	return nil
}

func (r *mecabReader) entryLine(line string) error {
	entry, err := r.entry(line)
	if err != nil || entry.Surface == "" { // MeCab too drops an empty word
		return err
	}
	r.Entries = append(r.Entries, entry)
	return lexicon.CheckSurface(entry.Surface)
}

func (r *mecabReader) entry(line string) (lexicon.Entry, error) {
	row, err := lexicon.ParseRow(line)
	switch {
	case err != nil:
		return lexicon.Entry{}, err
	case row.Left == lexicon.Unset || row.Right == lexicon.Unset || row.Cost == lexicon.Unset:
		return lexicon.Entry{}, errors.New("a system dictionary's row needs both ids and a cost")
	}
	entry := lexicon.Entry{
		Surface: row.Surface, Features: row.Features,
		Left: uint16(row.Left), Right: uint16(row.Right), Cost: lexicon.ClampCost(row.Cost),
	}
	return entry, r.Matrix.CheckIDs(row.Left, row.Right)
}

func (r *mecabReader) settingLine(line string) error {
	if line[0] == ';' || line[0] == '#' {
		return nil
	}
	name, value, found := strings.Cut(line, "=")
	if !found {
		return errors.New("expected name = value")
	}
	r.Settings[strings.TrimSpace(name)] = strings.TrimLeft(value, " \t")
	return nil
}

func (r *mecabReader) posLine(line string) error {
	var pattern string
	var id int
	if _, err := fmt.Sscan(line, &pattern, &id); err != nil {
		return errors.New("expected a part of speech and its number")
	}
	r.POSRules = append(r.POSRules, lexicon.POSRule{Pattern: lexicon.Fields(pattern), ID: id})
	return nil
}
