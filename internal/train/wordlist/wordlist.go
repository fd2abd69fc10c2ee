// Package wordlist reads the folder of word lists that the dictionary, the converter and the
// entities learn from. CONTRIBUTING.md describes its files. In the rows, surfaces are in their
// look-up form and readings in katakana.
package wordlist

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
)

// MozcScale is the cost of a factor of e in Mozc's list.
const MozcScale = 500

// Mozc is a row of Mozc's dictionary.
type Mozc struct {
	Surface, Reading string
	Left, Right      string // parts of speech, which differ if it is several words
	Cost             int    // given its part of speech
}

// UniDic is a row of UniDic.
type UniDic struct {
	Surface, Reading, POS, Conjugation string
	Lexeme                             string // the same for all the spellings of a word
	Cost                               int
}

// Sudachi is a row of SudachiDict. A word that conjugates has one, for its dictionary form.
type Sudachi struct {
	Surface, Reading, POS, Conjugation string
	Normal                             string
	Parts                              []string // the shortest; none if it is kept whole
	Cost                               int
	HasSynonyms                        bool
}

// Spoken is a word in subtitles.
type Spoken struct {
	Surface, POS    string
	Count, Channels int
}

// Sign is a sign or an emoji, with the kana that people type for it. Both are as they are written.
type Sign struct {
	Text     string
	Readings []string
	IsEmoji  bool
}

// ReadMozc leaves out the shortcuts for typing.
func ReadMozc(dir string) (rows []Mozc, err error) {
	tags := map[string]string{}
	err = readRows(filepath.Join(dir, "mozc-ids.tsv.gz"), "\t", 2, func(row []string) error {
		tags[row[0]] = row[1]
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = readRows(filepath.Join(dir, "mozc.tsv.gz"), "\t", 5, func(row []string) error {
		cost, err := strconv.Atoi(row[3])
		r := Mozc{chars.LookupForm(row[4]), chars.ToKatakana(row[0]), tags[row[1]], tags[row[2]], cost}
		if r.Left == "" || r.Right == "" {
			return errors.New("mozc-ids.tsv.gz lacks one of its ids")
		}
		if Spells(r.Surface, r.Reading) {
			rows = append(rows, r)
		}
		return err
	})
	return rows, err
}

// ReadUniDic keeps the dictionary forms alone, since IPADIC's paradigms give the rest.
func ReadUniDic(dir string) (rows []UniDic, err error) {
	err = readRows(filepath.Join(dir, "unidic.tsv.gz"), "\t", 9, func(row []string) error {
		cost, err := strconv.Atoi(row[1])
		if row[4] == "*" || row[4] == "終止形-一般" && row[0] == row[6] {
			rows = append(rows, UniDic{chars.LookupForm(row[0]), row[7], row[2], row[3], row[5], cost})
		}
		return err
	})
	return rows, err
}

// ReadSudachi reads Sudachi's words, whose parts of speech are UniDic's.
func ReadSudachi(dir string) (rows []Sudachi, err error) {
	err = readRows(filepath.Join(dir, "sudachi.tsv.gz"), "\t", 9, func(row []string) error {
		cost, err := strconv.Atoi(row[1])
		rows = append(rows, Sudachi{
			Surface: chars.LookupForm(row[0]), Reading: row[5], POS: row[2], Conjugation: row[3], Cost: cost,
			Normal: chars.LookupForm(row[4]), HasSynonyms: row[8] != "",
			Parts: strings.FieldsFunc(chars.LookupForm(row[6]), func(r rune) bool { return r == '／' }),
		})
		return err
	})
	return rows, err
}

// ReadSpoken reads the counts in subtitles.
func ReadSpoken(dir string) (rows []Spoken, err error) {
	err = readRows(filepath.Join(dir, "spoken-counts.tsv.gz"), "\t", 4, func(row []string) error {
		count, countErr := strconv.Atoi(row[1])
		channels, err := strconv.Atoi(row[2])
		rows = append(rows, Spoken{chars.LookupForm(row[0]), row[3], count, channels})
		return errors.Join(countErr, err)
	})
	return rows, err
}

// ReadSigns reads Mozc's signs and emoji.
func ReadSigns(dir string) (rows []Sign, err error) {
	err = readRows(filepath.Join(dir, "mozc-signs.tsv.gz"), "\t", 3, func(row []string) error {
		// The list also has some signs as emoji, with a selector that makes them so.
		rows = append(rows, Sign{row[0], strings.Fields(row[1]), row[2] == "emoji" && row[0] >= "\U0001F000"})
		return nil
	})
	return rows, err
}

func readRows(path, separator string, columns int, visit func(row []string) error) error {
	return decode.EachLine(path, func(line decode.Line) error {
		if line.Err != nil {
			return line.Err
		}
		row := strings.Split(line.Text, separator)
		if line.Text == "" { // as between groups of synonyms
			return nil
		}
		if len(row) != columns {
			return fmt.Errorf("expected %d columns, and found %d", columns, len(row))
		}
		return visit(row)
	})
}
