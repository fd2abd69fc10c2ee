package user

// This file finds what each column of a row means. A header decides if there is one.
// Otherwise the row does, since a reading is in kana and a part of speech is one of a
// few names; and where the row could go either way, the rest of the file does.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/input/decode"
)

// compiledMark is the version and the type in a user dictionary from mecab-dict-index.
const compiledMark = "\x66\x00\x00\x00\x01\x00\x00\x00"

// inputMethodMarks start the exports of Microsoft IME, ATOK and Google Japanese Input.
var inputMethodMarks = []string{"!microsoft ime", "!!atok_tango_text_header", "!!dicut", "!dictionary file"}

// foreignMarks start files that hold words, but not in rows.
var foreignMarks = [][2]string{
	{"<?xml", "XML"}, {`{"`, "JSON"}, {"{\n", "JSON"}, {`[{"`, "JSON"}, {"[\n", "JSON"}, {`["`, "JSON"},
	{";; okuri", "an SKK dictionary"}, {";; -*-", "an SKK dictionary"},
}

// mostTitleRows is how many rows of one column may stand above a header as its title.
const mostTitleRows = 3

func readList(name string, data []byte) (*wordList, error) {
	if len(data) > 12 && string(data[4:12]) == compiledMark {
		return nil, fmt.Errorf("%s is a compiled MeCab dictionary; name the CSV file that it was made from", name)
	}
	content, encoding, err := decode.FileAndEncoding(name, data, maxSize)
	if err != nil {
		return nil, err
	}
	opening := strings.ToLower(strings.TrimLeft(content[:min(len(content), 100)], "\n "))
	for _, mark := range foreignMarks {
		if strings.HasPrefix(opening, mark[0]) {
			return nil, fmt.Errorf("%s:1: this is %s; save the words as CSV, one a row", name, mark[1])
		}
	}
	isExport := slices.ContainsFunc(inputMethodMarks, func(mark string) bool {
		return strings.HasPrefix(opening, mark)
	})
	s := newSplitter(content, isExport)
	r := reader{splitter: s, readingFirst: isExport || s.mostlyReadingFirst(content)}
	r.Format = Format{Encoding: encoding.String(), Separator: s.name}
	r.words = make([]word, 0, strings.Count(content, "\n")+1)
	for row := range s.rows(content) {
		if err := r.add(row); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, row.line, err)
		}
	}
	return &r.wordList, nil
}

// reader gathers the words of one file.
type reader struct {
	splitter
	wordList
	header       header // nil unless one has set an order of its own
	readingFirst bool   // what a row of two columns in kana is
	inBody       bool   // a header or a row of several columns has been read
}

func (r *reader) add(row row) error {
	if row.err != nil {
		return row.err
	}
	if r.takeHeading(row) {
		return nil
	}
	r.inBody = r.inBody || len(row.columns) > 1
	w, err := r.read(row)
	if err != nil {
		return err
	}
	if w.label == suppressed {
		r.Skipped = append(r.Skipped, Skipped{row.line, "a word to suppress"})
		return nil
	}
	if err := cmp.Or(lexicon.CheckSurface(w.Surface), checkCost(w.Cost)); err != nil {
		return err
	}
	if strings.Contains(w.Surface+w.reading+w.label, "\n") {
		return errors.New("a cell holds a line break, or a quote is not closed")
	}
	w.line = int32(row.line)
	if r.words = append(r.words, w); w.layout == Sudachi && row.columns[0] != w.Surface {
		w.Surface = unescapeSudachi(row.columns[0]) // Sudachi finds the word in this form too
		r.words = append(r.words, w)
		return lexicon.CheckSurface(w.Surface)
	}
	return nil
}

// takeHeading reports whether a row is a header, or Excel's hint at the separator.
func (r *reader) takeHeading(row row) bool {
	first := len(r.words) == 0 && !r.inBody
	if first && strings.HasPrefix(strings.ToLower(row.csv), "sep=") && len(row.csv) <= len("sep=,,") {
		r.Skipped = append(r.Skipped, Skipped{row.line, "the separator"})
		return true
	}
	// Further down, where files were joined, only a header that leaves no doubt counts.
	if r.inputMethod || r.inBody && !slices.Contains(row.columns, "品詞") && !slices.Contains(row.columns, "読み") {
		return false
	}
	h := readHeader(row.columns)
	named := func(name string) bool { return roleOf(name) == surfaceRole }
	if h == nil && (!first || !isLoneHeader(row)) || r.inBody && !slices.ContainsFunc(row.columns, named) {
		return false
	}
	if !r.inBody && len(r.words) <= mostTitleRows {
		for _, title := range r.words {
			r.Skipped = append(r.Skipped, Skipped{int(title.line), "a title"})
		}
		r.words = r.words[:0]
	}
	r.Skipped = append(r.Skipped, Skipped{row.line, "a header"})
	r.header, r.inBody = h, true
	if h != nil {
		r.readingFirst = false
	}
	if h.isUsual() {
		r.header = nil
	}
	return true
}

func (r *reader) read(row row) (word, error) {
	first, second, third := row.columns[0], row.column(1), row.column(2)
	switch {
	case r.inputMethod:
		return newWord(InputMethod, second, first, third), nil
	case isSudachi(row):
		return readSudachi(row), nil
	case r.header != nil && (!hasIDs(row) || len(row.columns) <= len(r.header)):
		return r.header.read(row)
	case isMeCab(row):
		return readMeCab(row)
	case len(row.columns) == 1:
		return newWord(Plain, first, "", ""), nil
	case r.isReadingFirst(row):
		return newWord(InputMethod, second, first, third), nil
	case isLabel(second) && (!isKana(second) || isKana(third) && !isLabel(third)):
		return readLabelFirst(row), nil
	case isNumber(first) && hasKanji(second) && !spells(second, first):
		return word{}, fmt.Errorf("the first column, %.20s, is a number and not a word; %s", first, addAHeader)
	case isLabel(first) && !isLabel(third) && len(row.columns) == 3 && (hasKanji(second) || hasKanji(third)):
		return word{}, fmt.Errorf("the first column, %.20s, is a part of speech and not a word; %s", first, addAHeader)
	case isKagome(row):
		return readKagome(row)
	case isKana(third) && !isLabel(third) && !isKana(second) && second != "" && second != first:
		return newWord(LabelFirst, first, third, second), nil
	case hasKanji(second) && second != first && third == "":
		return word{}, fmt.Errorf("the second column, %.20s, is neither a reading in kana nor a part of speech; %s",
			second, addAHeader)
	}
	return newWord(Plain, first, second, joinLevels(row.columns[min(2, len(row.columns)):])), nil
}

const addAHeader = "add a header that names the columns, such as 単語,読み,品詞"

func (r *reader) isReadingFirst(row row) bool {
	vote := readingFirstVote(row)
	return vote > 0 && hasKanji(row.columns[1]) || vote >= 0 && r.readingFirst
}

// readingFirstVote is positive for a row in an input method's order, negative for one
// that starts with its word, and 0 if it could be either.
func readingFirstVote(r row) int {
	first, second, third := r.columns[0], r.column(1), r.column(2)
	switch {
	case second == "" || hasKanji(first) || isMeCab(r) || isKagome(r) && spells(second, first):
		return -1
	case !isKana(first):
		if isKana(second) || isLabel(second) {
			return -1
		}
		return 0
	case isLabel(second):
		if isLabel(third) {
			return 0
		}
		return -1
	case isKana(third) && !isLabel(third):
		return -1
	case !isKana(second), isHiragana(first) && (isInputMethodLabel(third) || isMixedKana(second) && r.tabbed):
		return 1
	}
	return 0
}

// mostlyReadingFirst reports whether more of a file's rows are in an input method's order than not.
func (s splitter) mostlyReadingFirst(content string) bool {
	sampled, votes := 0, 0
	for r := range s.rows(content) {
		if len(r.columns) > 1 {
			votes += readingFirstVote(r)
		}
		if sampled++; sampled == rowsToSample {
			break
		}
	}
	return votes > 0
}

// hasIDs reports whether the three columns after the word are numbers, or left to be worked out.
func hasIDs(r row) bool {
	isNumeric := func(column string) bool { return column == "" || column == "*" || isNumber(column) }
	return len(r.columns) > 3 && isNumeric(r.columns[1]) && isNumeric(r.columns[2]) && isNumeric(r.columns[3])
}

// isMeCab also takes a row that is nearly in that form, so that its mistake is named.
func isMeCab(r row) bool {
	left, right := isNumber(r.column(1)), isNumber(r.column(2))
	switch {
	case hasIDs(r):
		return true
	case len(r.columns) == 4:
		return left && right
	case len(r.columns) < 4:
		return left && !isLabel(r.column(2))
	}
	return left && !isLabel(r.columns[2]) || right && isNumber(r.columns[3])
}

func readMeCab(r row) (word, error) {
	// Features are kept as written, unless the ids show that every column is quoted or padded.
	line := r.csv
	_, ids, _ := lexicon.CutField(line)
	start, _ := utf8.DecodeRuneInString(ids)
	rewrite := start == '"' || unicode.IsSpace(start)
	for i := 1; i < min(len(r.columns), 4); i++ {
		whole, isFloat := strings.CutSuffix(r.columns[i], ".0") // as pandas writes a column with gaps
		r.columns[i], rewrite = whole, rewrite || isFloat
	}
	if rewrite {
		line = lexicon.JoinFields(r.columns)
	}
	parsed, err := lexicon.ParseRow(line)
	if err != nil {
		return word{}, err
	}
	if strings.Trim(parsed.Features, ",") == "" {
		return word{}, errors.New("a row in MeCab's form needs features after its cost")
	}
	parsed.Surface = cmp.Or(r.columns[0], strings.Trim(parsed.Surface, " \t\v")) // U+3000 may be a word
	return word{Row: parsed, layout: MeCab}, nil
}

func checkCost(cost int) error {
	if cost != lexicon.Unset && cost != int(lexicon.ClampCost(cost)) {
		return fmt.Errorf("the cost %d is outside -32768 to 32767", cost)
	}
	return nil
}

// readLabelFirst reads Janome's and Lindera's order, or MeCab's features without ids and cost.
func readLabelFirst(r row) word {
	const fewestFeatures = 7 // up to the lemma
	w, rest := newWord(LabelFirst, r.columns[0], "", ""), r.columns[1:]
	if len(rest) >= fewestFeatures && isMainLabel(rest[0]) {
		w.Features, w.layout = lexicon.JoinFields(rest), MeCab
		return w
	}
	if i := slices.IndexFunc(rest[1:], isKana); i >= 0 {
		w.reading, rest = rest[1+i], rest[:1+i]
	}
	w.label = joinLevels(rest)
	return w
}

// joinLevels returns the part of speech that starts some columns. What follows it is notes.
func joinLevels(columns []string) string {
	continues := func(column string) bool {
		return isMainLabel(columns[0]) && !strings.Contains(column, "\n") || isLabel(columns[0]) && isLabel(column)
	}
	levels := min(len(columns), 1)
	for levels < len(columns) && continues(columns[levels]) {
		levels++
	}
	return strings.Join(columns[:levels], ",")
}

// isKagome reports whether a row is a word, its segments, their readings and a label.
func isKagome(r row) bool {
	if len(r.columns) < 4 || r.columns[1] == "" || isMainLabel(r.columns[2]) {
		return false
	}
	segments, readings, label := r.columns[1], r.columns[2], r.columns[3]
	if isLabel(readings) && !isLabel(label) || isLabel(readings) && !isKana(readings) {
		return false
	}
	return spells(segments, r.columns[0]) || !isKana(segments) || isKana(readings) && isLabel(label)
}

func readKagome(r row) (word, error) {
	segments, readings := strings.Fields(r.columns[1]), strings.Fields(r.columns[2])
	if len(segments) != len(readings) {
		return word{}, fmt.Errorf("a row in kagome's form has %d segments but %d readings",
			len(segments), len(readings))
	}
	return newWord(Kagome, r.columns[0], strings.Join(readings, ""), joinLevels(r.columns[3:])), nil
}

// spells reports whether segments, between spaces, make up a word.
func spells(segments, surface string) bool {
	if !strings.ContainsFunc(segments, unicode.IsSpace) && !strings.ContainsFunc(surface, unicode.IsSpace) {
		return segments == surface
	}
	return strings.Join(strings.Fields(segments), "") == strings.Join(strings.Fields(surface), "")
}

// isNumber also takes one as a spreadsheet may write it, such as 1,292 or 100.0.
func isNumber(s string) bool {
	return s != "" && strings.Trim(s, "-0123456789., \u00A0\u202F") == "" && strings.ContainsAny(s, "0123456789")
}

func hasKanji(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return r >= '々' && unicode.Is(unicode.Han, r) })
}

// isKana reports whether s could be a reading: kana of either width, with spaces and dashes.
func isKana(s string) bool {
	found := false
	for _, r := range s {
		kana := 'ぁ' <= r && r <= 'ヾ' || 'ｦ' <= r && r <= 'ﾟ'
		if !kana && (!found || !strings.ContainsRune(" \u3000･〜-−=＝", chars.JISForm(r))) {
			return false
		}
		found = true
	}
	return found
}

func isKatakanaLetter(r rune) bool { return 'ァ' <= r && r <= 'ヺ' || 'ｦ' <= r && r <= 'ﾝ' }

func isHiragana(kana string) bool { return !strings.ContainsFunc(kana, isKatakanaLetter) }

// isMixedKana reports whether kana has both scripts, as ググる has and a reading seldom does.
func isMixedKana(kana string) bool {
	return !isHiragana(kana) && strings.ContainsFunc(kana, func(r rune) bool { return 'ぁ' <= r && r <= 'ゖ' })
}
