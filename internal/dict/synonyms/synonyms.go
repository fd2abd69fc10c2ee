// Package synonyms reads groups of synonyms, in Solr's format or in Sudachi's.
package synonyms

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
)

// maxSize is the size of the largest file, in bytes. Sudachi's own has 3 MB.
const maxSize = 64 << 20

// Synonyms is the groups of one file.
type Synonyms struct {
	name   string
	groups []Group
}

// Group is some words, and the word whose normal form they get.
type Group struct {
	First   string
	Members []string
}

// Groups returns those of a file, in order. It is no method, since package dict exports the type.
func Groups(s *Synonyms) []Group {
	if s == nil {
		return nil
	}
	return s.groups
}

// Name returns that of the file.
func Name(s *Synonyms) string { return s.name }

// Open is Read for a file.
func Open(path string) (*Synonyms, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(path, file)
}

// Read reads a file. Errors start with name and the line's number.
func Read(name string, r io.Reader) (*Synonyms, error) {
	data, err := files.ReadAll(name, r, maxSize)
	if err != nil {
		return nil, err
	}
	text, err := decode.File(name, data, maxSize)
	if err != nil {
		return nil, err
	}
	s := &Synonyms{name: name}
	var add func(line string) error
	for number, at := 1, 0; at < len(text); number++ {
		var line string
		line, at = decode.CutLine(text, at)
		if strings.Trim(line, ", \t　") == "" || strings.HasPrefix(strings.TrimSpace(line), "#") {
			continue
		}
		if add == nil {
			if add = s.addSolr; sudachiRow.MatchString(line) {
				add = (&sudachiReader{s, map[string]int{}}).add
			}
		}
		if err := add(line); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	return s, nil
}

// addSolr reads "a, b, c", or "b, c => a".
func (s *Synonyms) addSolr(line string) error {
	sides := splitSolr(line)
	words := slices.Concat(sides...)
	for _, word := range words {
		if err := lexicon.CheckSurface(word); err != nil {
			return err
		}
	}
	members, targets := sides[0], sides[len(sides)-1]
	switch {
	case len(sides) > 2:
		return errors.New("a line may have one =>")
	case len(members) == 0 || len(targets) == 0:
		return errors.New("=> needs a word on each side")
	case len(sides) == 1 && len(members) == 1 && strings.ContainsAny(members[0], "\t、，;；"):
		return errors.New("separate the words of a group with commas (,)")
	}
	s.groups = append(s.groups, Group{targets[0], words})
	return nil
}

// splitSolr returns the words on each side of =>. A backslash makes the next character plain.
func splitSolr(line string) [][]string {
	sides := [][]string{nil}
	var word []byte
	endWord := func() {
		text := strings.TrimSpace(string(word))
		if unquoted, after, closed := lexicon.CutQuoted(text); closed && after == "" { // as a spreadsheet saves it
			text = unquoted
		}
		if word = word[:0]; text != "" {
			sides[len(sides)-1] = append(sides[len(sides)-1], text)
		}
	}
	for i := 0; i < len(line); i++ {
		switch {
		case line[i] == '\\' && i+1 < len(line):
			i++
			word = append(word, line[i])
		case line[i] == ',':
			endWord()
		case strings.HasPrefix(line[i:], "=>"):
			endWord()
			sides, i = append(sides, nil), i+1
		default:
			word = append(word, line[i])
		}
	}
	endWord()
	return sides
}

// sudachiRow starts with its group's number and six flags, which may be empty.
var sudachiRow = regexp.MustCompile(`^"?\d+"?(, *"?[\d/]*"?){6},`)

// The columns of Sudachi's rows that are read.
const sudachiGroup, sudachiExpansion, sudachiWord = 0, 2, 8

type sudachiReader struct {
	*Synonyms
	places map[string]int // of each group, by its number
}

func (r *sudachiReader) add(line string) error {
	reader := csv.NewReader(strings.NewReader(line))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	row, err := reader.Read()
	if err != nil || len(row) <= sudachiWord || !sudachiRow.MatchString(line) {
		return errors.New("expected a row in Sudachi's format, as the first is: a number, seven flags and a word")
	}
	word, expansion := strings.TrimSpace(row[sudachiWord]), strings.TrimSpace(row[sudachiExpansion])
	// An ambiguous word may stand for others, but no other stands for it.
	const ambiguous, withdrawn = "1", "2"
	if err := lexicon.CheckSurface(word); err != nil || expansion == withdrawn {
		return err
	}
	number := strings.TrimLeft(row[sudachiGroup], "0")
	place, known := r.places[number]
	if !known {
		place = len(r.groups)
		r.places[number], r.groups = place, append(r.groups, Group{First: word})
	}
	if expansion != ambiguous {
		r.groups[place].Members = append(r.groups[place].Members, word)
	}
	return nil
}
