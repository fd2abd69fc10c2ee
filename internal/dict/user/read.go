// Package user reads users' word lists, and adds them to a system dictionary.
package user

// This file reads user dictionaries. What needs the system dictionary, such as
// ids and costs, waits until the two are put together.

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
)

// maxUserSize is the size of the largest user dictionary, in bytes.
const maxUserSize = 1 << 30

// compiledMark is the version and the type in a user dictionary from mecab-dict-index.
const compiledMark = "\x66\x00\x00\x00\x01\x00\x00\x00"

// User is a user dictionary.
type User struct {
	name  string
	words []userWord
}

// userWord has either features, or a reading and a part of speech to make them from.
type userWord struct {
	lexicon.Row
	reading, partOfSpeech string
	line                  int
}

// Read reads a user dictionary. Errors start with name and the line's number.
func Read(name string, r io.Reader) (*User, error) {
	data, err := files.ReadAll(name, r, maxUserSize)
	switch {
	case err != nil:
		return nil, err
	case len(data) > 12 && string(data[4:12]) == compiledMark:
		return nil, fmt.Errorf("%s is a compiled MeCab dictionary; name the CSV file that it was made from", name)
	}
	content, err := decode.File(name, data, maxUserSize)
	if err != nil {
		return nil, err
	}

	user, number, first := &User{name: name}, 0, true
	separator := otherSeparator(content)
	for line := range strings.SplitSeq(content, "\n") {
		number++
		line = asCSV(strings.Trim(line, " "), separator)
		if strings.Trim(line, ", \t\u3000") == "" || line[0] == '#' {
			continue
		}
		columns := columnsOf(line)
		header := first && isHeader(columns)
		if first = false; header {
			continue
		}
		word, err := parseUserRow(line, columns)
		if err == nil {
			word.Surface, word.line = strings.Trim(word.Surface, " \t\v"), number
			err = lexicon.CheckSurface(word.Surface)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
		user.words = append(user.words, word)
	}
	return user, nil
}

// otherSeparator returns what may part columns besides a comma: a tab, as in
// Excel's "Unicode text", or the semicolon of its European CSV if every row has some.
func otherSeparator(content string) string {
	for line := range strings.Lines(content) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' && (strings.Count(line, ";") < 2 || strings.ContainsAny(line, ",\t")) {
			return "\t"
		}
	}
	return ";"
}

// asCSV rewrites a row whose columns are parted by separator.
func asCSV(line, separator string) string {
	first, _, found := strings.Cut(line, separator)
	if _, _, more := lexicon.CutField(first); !found || more {
		return line
	}
	columns := strings.Split(line, separator)
	for i, column := range columns {
		if strings.HasPrefix(column, `"`) {
			columns[i], _, _ = lexicon.CutField(column)
		}
	}
	return lexicon.JoinFields(columns)
}

// columnsOf trims each column, and drops the empty ones that pad a spreadsheet's row.
func columnsOf(line string) []string {
	var columns []string
	for more := true; more; {
		var column string
		column, line, more = lexicon.CutField(strings.TrimLeft(line, " \t"))
		columns = append(columns, strings.Trim(column, " \t"))
	}
	for len(columns) > 1 && columns[len(columns)-1] == "" {
		columns = columns[:len(columns)-1]
	}
	return columns
}

func isHeader(columns []string) bool {
	is := func(column string, names ...string) bool { return slices.Contains(names, strings.ToLower(column)) }
	for i, column := range columns {
		if i >= 2 && is(column, "pos", "part of speech", "part_of_speech", "cost", "品詞", "コスト") {
			return true
		}
	}
	return is(columns[0], "surface", "表層形") ||
		len(columns) > 1 && is(columns[0], "word", "text", "term", "単語", "表記", "見出し", "見出し語", "語句") &&
			is(columns[1], "reading", "yomi", "読み", "よみ", "ヨミ", "読み方", "ふりがな", "フリガナ")
}

func parseUserRow(line string, columns []string) (userWord, error) {
	if strings.HasPrefix(line, `"`) && strings.Count(line, `"`) == 1 {
		return userWord{}, errors.New(`a quote is not closed; write "" for a quote inside quotes`)
	}
	word := userWord{
		Row: lexicon.Row{Surface: columns[0], Left: lexicon.Unset, Right: lexicon.Unset, Cost: lexicon.Unset},
	}
	rest := slices.Concat(columns[1:], []string{"", ""})
	switch {
	case len(columns) <= 3 && !isNumber(rest[0]) || isMainPartOfSpeech(rest[1]):
		word.reading, word.partOfSpeech = rest[0], strings.TrimRight(strings.Join(rest[1:], ","), ",")
	case len(columns) == 4 && rest[0] != "" && (!isNumber(rest[0]) || !isNumber(rest[1])):
		segments, readings := strings.Fields(rest[0]), strings.Fields(rest[1])
		if len(segments) != len(readings) {
			return word, fmt.Errorf("a row in kagome's form has %d segments but %d readings",
				len(segments), len(readings))
		}
		word.reading, word.partOfSpeech = strings.Join(readings, ""), rest[2]
	default:
		// Features are kept as written, unless the ids show that every column is quoted or padded.
		if _, ids, _ := lexicon.CutField(line); strings.HasPrefix(ids, `"`) || strings.HasPrefix(ids, " ") {
			line = lexicon.JoinFields(columns)
		}
		var err error
		if word.Row, err = lexicon.ParseRow(line); err != nil {
			return word, err
		}
		if strings.Trim(word.Features, ",") == "" {
			return word, errors.New("a row in MeCab's form needs features after its cost")
		}
		if word.Cost != lexicon.Unset && word.Cost != int(lexicon.ClampCost(word.Cost)) {
			return word, fmt.Errorf("the cost %d is outside -32768 to 32767", word.Cost)
		}
	}
	return word, nil
}

func isNumber(s string) bool { return s != "" && strings.Trim(s, "-0123456789") == "" }

func isMainPartOfSpeech(s string) bool {
	return strings.HasSuffix(s, "詞") || s == "記号"
}
