package modern

// This file reads the data folder.

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/ja/treebank"
)

// Sources is all that the modern dictionary is made from, but IPADIC.
type Sources struct {
	mozc      []mozcRow
	unidic    []unidicRow
	spoken    []spokenRow
	texts     []rawText
	treebanks []treebank.Sentence
	// webSentences is how many of those, from the first, are not from Wikipedia.
	webSentences int
}

// In the rows, surfaces are in their look-up form and readings in katakana.
type (
	mozcRow struct {
		surface, reading string
		left, right      string // parts of speech, which differ if it is several words
		cost             int
	}
	unidicRow struct {
		surface, reading, pos, conjugation string
		lexeme                             string // the same for all the spellings of a word
		cost                               int
	}
	spokenRow struct {
		surface, pos    string
		count, channels int
	}
)

// rawText counts for so many tenths.
type rawText struct {
	lines      []string
	tenths     int
	isEveryday bool
}

const fullWeight = 10

// textTenths weighs down the texts whose spelling or names are dated.
var textTenths = map[string]int{"literature.txt.gz": 3, "history.txt.gz": 5}

var everydayTexts = []string{"chat.txt.gz", "everyday.txt.gz"}

// ReadSources reads lexicons/, text/ and the training sets of corpora/ from a folder.
func ReadSources(dir string) (*Sources, error) {
	s := new(Sources)
	lists := filepath.Join(dir, "lexicons")
	err := errors.Join(s.readMozc(lists), s.readUniDic(lists), s.readSpoken(lists), s.readTexts(dir))
	for _, name := range []string{"web-train.knp.gz", "wiki-train.knp.gz"} {
		bank, bankErr := treebank.ReadFile(filepath.Join(dir, "corpora", name))
		if err = errors.Join(err, bankErr); bankErr == nil {
			s.treebanks = append(s.treebanks, bank.Sentences...)
			s.webSentences = cmp.Or(s.webSentences, len(s.treebanks))
		}
	}
	return s, err
}

func (s *Sources) readMozc(dir string) error {
	tags := map[string]string{}
	err := readRows(filepath.Join(dir, "mozc-ids.tsv.gz"), 2, func(row []string) error {
		tags[row[0]] = row[1]
		return nil
	})
	if err != nil {
		return err
	}
	return readRows(filepath.Join(dir, "mozc.tsv.gz"), 5, func(row []string) error {
		cost, err := strconv.Atoi(row[3])
		r := mozcRow{chars.LookupForm(row[4]), chars.ToKatakana(row[0]), tags[row[1]], tags[row[2]], cost}
		if spells(r.surface, r.reading) {
			s.mozc = append(s.mozc, r)
		}
		return err
	})
}

// readUniDic keeps the dictionary forms alone, since IPADIC's paradigms give the rest.
func (s *Sources) readUniDic(dir string) error {
	return readRows(filepath.Join(dir, "unidic.tsv.gz"), 9, func(row []string) error {
		cost, err := strconv.Atoi(row[1])
		if row[4] == "*" || row[4] == "終止形-一般" && row[0] == row[6] {
			s.unidic = append(s.unidic, unidicRow{chars.LookupForm(row[0]), row[7], row[2], row[3], row[5], cost})
		}
		return err
	})
}

func (s *Sources) readSpoken(dir string) error {
	return readRows(filepath.Join(dir, "spoken-counts.tsv.gz"), 4, func(row []string) error {
		count, countErr := strconv.Atoi(row[1])
		channels, err := strconv.Atoi(row[2])
		s.spoken = append(s.spoken, spokenRow{chars.LookupForm(row[0]), row[3], count, channels})
		return errors.Join(countErr, err)
	})
}

func (s *Sources) readTexts(dir string) error {
	pattern := filepath.Join(dir, "text", "*.txt.gz")
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		return fmt.Errorf("no file matches %s", pattern)
	}
	for _, path := range paths {
		text := rawText{tenths: fullWeight, isEveryday: slices.Contains(everydayTexts, filepath.Base(path))}
		if tenths, dated := textTenths[filepath.Base(path)]; dated {
			text.tenths = tenths
		}
		err := readLines(path, func(line string) error {
			text.lines = append(text.lines, line)
			return nil
		})
		if err != nil {
			return err
		}
		s.texts = append(s.texts, text)
	}
	return nil
}

func readRows(path string, columns int, visit func(row []string) error) error {
	return readLines(path, func(line string) error {
		row := strings.Split(line, "\t")
		if len(row) != columns {
			return fmt.Errorf("expected %d columns, and found %d", columns, len(row))
		}
		return visit(row)
	})
}

func readLines(path string, visit func(line string) error) error {
	return decode.EachLine(path, func(line decode.Line) error {
		if line.Err != nil {
			return line.Err
		}
		return visit(line.Text)
	})
}

// spells reports whether a reading can be that of a surface, and is no shortcut for typing
// it: the kana are there in order, with one to four for each kanji or letter between them.
func spells(surface, reading string) bool {
	return spellsRunes([]rune(chars.ToKatakana(surface)), []rune(reading))
}

func spellsRunes(surface, reading []rune) bool {
	const mostKana, longest = 4, 16
	switch {
	case len(surface) == 0 || len(surface) > longest:
		return len(surface) == 0 && len(reading) == 0
	case len(reading) > mostKana*len(surface):
		return false
	case chars.IsKana(surface[0]) && surface[0] != 'ヶ':
		return len(reading) > 0 && reading[0] == surface[0] && spellsRunes(surface[1:], reading[1:])
	}
	// A run of kanji or letters is matched whole, since 百舌鳥 has fewer kana than kanji.
	run := 1
	for run < len(surface) && !chars.IsKana(surface[run]) {
		run++
	}
	for n := min(len(reading), mostKana*run); n >= (run+1)/2; n-- {
		if spellsRunes(surface[run:], reading[n:]) {
			return true
		}
	}
	return false
}
