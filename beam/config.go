package jparsebeam

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/format"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

// Config says how [Parse] analyses. It travels with the job, so the workers need
// none of its files. The zero value is the command line's default.
type Config struct {
	// Grammar is a shipped grammar if it has only a Name, and "ja" if it is empty.
	Grammar          File
	UserDictionaries []File
	Synonyms         []File // in Solr's or Sudachi's format
	// Model is weights from `jparse train`, in place of the grammar's own.
	Model []byte
	// Dictionary is "ja", "ipa" or the path of another system dictionary. That is
	// too large to travel, and must be at this path on every worker.
	Dictionary string

	Engine  jparse.Engine // empty for the default
	Partial bool          // a sentence outside the grammar gets the pieces that cover it
	Wide    bool          // the best analysis comes from the wide beams too, which is slower
	Search  bool          // compounds are cut into their parts, for an index
	Index   bool          // they stay whole and have their parts too; it overrules Search

	// NBest, if not 0, asks for that many analyses, with their ranks and costs.
	NBest        int
	Split        bool // a line may hold several sentences
	NoConfidence bool // leave the confidences out, which is faster
	Facts        bool // each object has its predicates with their arguments
	ShowFile     bool // each object names its file

	// The rest are for [ParseRecords] and [ParseDocuments].

	Markup jparse.Markup // of each Record's text
	// Format is jsonl (the default), passages or ruby. For ruby, each record or document
	// gives one object, whose "output" is what the command prints.
	Format   string
	Offsets  string // as in [format.Options], and so are MaxChars and Known
	MaxChars int
	Known    string
}

// File is the contents of a file, with its name for messages. A grammar whose
// name ends in ".pl" is a Prolog DCG, and in ".cfg" or ".pcfg" NLTK's.
type File struct {
	Name string
	Data []byte
}

// Check builds the parser in this process, so that a mistake in a grammar or a
// dictionary shows before a cluster is started.
func (c Config) Check() error {
	_, err := c.parser()
	return err
}

// parsers holds one parser for each Config that this worker has seen. A runner
// makes a DoFn for every thread, and may make more for every bundle.
var parsers = struct {
	sync.Mutex
	byConfig map[[sha256.Size]byte]*jparse.Parser
}{byConfig: map[[sha256.Size]byte]*jparse.Parser{}}

func (c Config) parser() (*jparse.Parser, error) {
	if c.NBest < 0 || c.NBest > analysis.MaxN {
		return nil, fmt.Errorf("the number of analyses must be from 1 to %d, not %d", analysis.MaxN, c.NBest)
	}
	if _, err := c.format(); err != nil {
		return nil, err
	}
	c.NBest, c.Split, c.ShowFile, c.Markup = 0, false, false, "" // they do not change the parser
	encoded, err := json.Marshal(c)
	if err != nil {
		return nil, err
	}
	key := sha256.Sum256(encoded)

	parsers.Lock()
	defer parsers.Unlock()
	if parser := parsers.byConfig[key]; parser != nil {
		return parser, nil
	}
	parser, err := c.build()
	if err == nil {
		parsers.byConfig[key] = parser
	}
	return parser, err
}

const jsonLines = "jsonl"

func (c Config) formatName() string { return cmp.Or(c.Format, jsonLines) }

func (c Config) format() (*format.Format, error) {
	if _, err := document.MarkupNamed(string(c.Markup)); err != nil {
		return nil, err
	}
	if !slices.Contains([]string{jsonLines, render.Passages, render.Ruby}, c.formatName()) {
		return nil, fmt.Errorf("format must be jsonl, passages or ruby, not %q", c.Format)
	}
	return format.New(c.formatName(), format.Options{
		NBest: c.NBest, NoConfidence: c.NoConfidence, Facts: c.Facts,
		Offsets: c.Offsets, MaxChars: c.MaxChars, Known: c.Known,
	})
}

func (c Config) build() (*jparse.Parser, error) {
	f, err := c.format()
	if err != nil {
		return nil, err
	}
	if name := c.Grammar.Name; name != "" && c.Grammar.Data == nil && !slices.Contains(grammars.Names(), name) {
		return nil, fmt.Errorf("grammar %q has no Data, and is not one of %s",
			name, strings.Join(grammars.Names(), ", "))
	}
	config := load.Config{
		Grammar: c.Grammar.Name, Source: c.Grammar.Data, ModelData: c.Model, Engine: string(c.Engine),
		Partial: c.Partial, Wide: c.Wide, Search: c.Search, Index: c.Index,
	}
	if c.Dictionary != "" {
		if config.Dictionary, err = system.OpenOrNamed(c.Dictionary, c.Dictionary); err != nil {
			return nil, err
		}
	}
	for _, file := range c.UserDictionaries {
		words, err := dict.ReadUser(file.Name, bytes.NewReader(file.Data))
		if err != nil {
			return nil, err
		}
		for _, warning := range words.Warnings() {
			log.Warn(context.Background(), warning)
		}
		config.Users = append(config.Users, words)
	}
	for _, file := range c.Synonyms {
		groups, err := dict.ReadSynonyms(file.Name, bytes.NewReader(file.Data))
		if err != nil {
			return nil, err
		}
		config.Synonyms = append(config.Synonyms, groups)
	}
	parser, err := jparse.New(append(options.Of(config), f.ParserOptions()...)...)
	if err == nil && c.Facts && !parser.HasFacts() {
		return nil, render.ErrNoFacts
	}
	return parser, err
}
