package dictionary

// This file reads the data folder.

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/train/spoken"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// Sources is all that the modern dictionary is made from, but IPADIC.
type Sources struct {
	// Earlier, if not nil, gives the normal forms of the image that is replaced.
	Earlier func(tag *pos.Tag, lemma, reading string) string

	mozc       []wordlist.Mozc
	unidic     []wordlist.UniDic
	sudachi    []wordlist.Sudachi
	spoken     []wordlist.Spoken
	pronounced []spoken.Sentence
	texts      []rawText
	treebanks  []treebank.Sentence
	// webSentences is how many of those, from the first, are not from Wikipedia.
	webSentences int
}

// rawText counts for so many tenths.
type rawText struct {
	lines                    []string
	tenths                   int
	isEveryday, isLiterature bool
}

const fullWeight, literature = 10, "literature.txt.gz"

// textTenths weighs down the texts whose spelling or names are dated.
var textTenths = map[string]int{literature: 3, "history.txt.gz": 5}

var everydayTexts = []string{"chat.txt.gz", "everyday.txt.gz"}

// ReadSources reads lexicons/, text/ and the training sets of corpora/ from a folder.
func ReadSources(dir string) (*Sources, error) {
	s := new(Sources)
	lists := filepath.Join(dir, "lexicons")
	var mozcErr, unidicErr, sudachiErr, spokenErr, pronouncedErr error
	s.mozc, mozcErr = wordlist.ReadMozc(lists)
	s.unidic, unidicErr = wordlist.ReadUniDic(lists)
	s.spoken, spokenErr = wordlist.ReadSpoken(lists)
	s.sudachi, sudachiErr = wordlist.ReadSudachi(lists)
	s.pronounced, pronouncedErr = spoken.ReadFile(filepath.Join(dir, "corpora", "spoken-train.tsv.gz"))
	err := errors.Join(mozcErr, unidicErr, sudachiErr, spokenErr, pronouncedErr, s.readTexts(dir))
	for _, name := range []string{"web-train.knp.gz", "wiki-train.knp.gz"} {
		bank, bankErr := treebank.ReadFile(filepath.Join(dir, "corpora", name))
		if err = errors.Join(err, bankErr); bankErr == nil {
			s.treebanks = append(s.treebanks, bank.Sentences...)
			s.webSentences = cmp.Or(s.webSentences, len(s.treebanks))
		}
	}
	return s, err
}

func (s *Sources) readTexts(dir string) error {
	pattern := filepath.Join(dir, "text", "*.txt.gz")
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		return fmt.Errorf("no file matches %s", pattern)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		text := rawText{
			tenths:     cmp.Or(textTenths[name], fullWeight),
			isEveryday: slices.Contains(everydayTexts, name), isLiterature: name == literature,
		}
		err := decode.EachLine(path, func(line decode.Line) error {
			text.lines = append(text.lines, line.Text)
			return line.Err
		})
		if err != nil {
			return err
		}
		s.texts = append(s.texts, text)
	}
	return nil
}
