package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/jparse/jparse"
	jparsebeam "github.com/jparse/jparse/beam"
	"github.com/jparse/jparse/beam/internal/storage"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/docfile"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/markup"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/render"
)

const maxShards = 99_999 // a shard's name has five digits

// job is what the flags ask for.
type job struct {
	input, output, failures   string
	shards                    int
	id                        flag.Value
	field, mode               string
	encoding, inputFormat     string
	known                     string
	grammar, userDicts, model string
	synonyms                  string
	config                    jparsebeam.Config // less the files
}

func (j *job) register(flags *flag.FlagSet) {
	flags.StringVar(&j.input, "input", "", "the text files: a `glob`, local or gs://, in which ** is any depth")
	flags.StringVar(&j.output, "output", "", "write `PREFIX`-00000-of-0000N.jsonl and so on")
	flags.StringVar(&j.failures, "failures", "",
		"write the lines that fail under this `prefix` (default PREFIX.failed)")
	flags.IntVar(&j.shards, "shards", 8, "the `number` of output files")
	flags.StringVar(&j.encoding, "encoding", "auto", "the input's encoding: "+decode.EncodingNames)
	flags.StringVar(&j.field, "field", "", "the input is records, and the key or column of this `name` holds the text")
	flags.StringVar(&j.inputFormat, "input-format", document.PlainText,
		"the files' `format`: "+strings.Join(document.Markups, ", ")+", or auto to tell each one's")
	flags.StringVar((*string)(&j.config.Markup), "markup", "", "with --field: the `format` of each record's text")
	flags.StringVar(&j.config.Format, "format", "jsonl", "the output's `format`: jsonl, passages or ruby")
	flags.StringVar(&j.config.Offsets, "offsets", render.SentenceOffsets,
		"`what` start and end count: sentence or source")
	flags.IntVar(&j.config.MaxChars, "max-chars", 0, "a passage has at most `N` characters (default 400)")
	flags.StringVar(&j.known, "known", "", "ruby leaves bare the kanji in this `file`")
	// The SDK has this flag for a worker's own id, and a worker never reads the job's flags.
	id := flag.Lookup("id")
	id.Usage, j.id = "copy the key or column of this `name` to each object (default: number them)", id.Value
	flags.StringVar(&j.mode, "mode", load.Modes[0],
		"normal; search, which cuts compounds into their parts; or index, which gives both")
	flags.StringVar(&j.synonyms, "synonyms", "", "`files` of synonyms in Solr's or Sudachi's format, parted by commas")
	flags.StringVar(&j.grammar, "grammar", "ja", "a grammar `file`, or a shipped grammar such as ja or words")
	flags.StringVar(&j.userDicts, "user-dict", "", "user dictionary `files` in CSV, parted by commas")
	flags.StringVar(&j.model, "model", "", "take trained weights from this `file`")
	flags.StringVar(&j.config.Dictionary, "dict", "",
		"another system dictionary: ja, ipa, or one that is at this `path` here and on every worker")
	flags.StringVar((*string)(&j.config.Engine), "engine", string(jparse.GLR),
		"the parsing `algorithm`: "+load.EngineNames)
	flags.BoolVar(&j.config.Partial, "partial", false,
		"give a sentence outside the grammar the fewest, cheapest pieces that cover it")
	flags.BoolVar(&j.config.Wide, "wide", false, "take the best analysis from the wide beams too, which is slower")
	flags.IntVar(&j.config.NBest, "nbest", 0, "write the `N` best analyses, with their ranks")
	flags.BoolVar(&j.config.Split, "split", false, "find the sentences in each line")
	flags.BoolVar(&j.config.NoConfidence, "no-confidence", false, "leave confidences out, which is faster")
	flags.BoolVar(&j.config.Facts, "facts", false, "add each predicate with its arguments, voice, tense and mood")
}

func (j *job) checkFlags(rest []string) error {
	j.failures = cmp.Or(j.failures, j.output+".failed")
	switch {
	case len(rest) > 0:
		return fmt.Errorf("unexpected argument %q: quote the glob after --input, so that the shell leaves it alone",
			rest[0])
	case strings.TrimSpace(j.input) == "" || strings.TrimSpace(j.output) == "":
		return errors.New("--input and --output are required")
	case j.sharesPrefix():
		return errors.New("--failures must differ from --output")
	case j.shards < 1 || j.shards > maxShards:
		return fmt.Errorf("--shards must be from 1 to %d", maxShards)
	case !load.IsEngine(string(j.config.Engine)):
		return fmt.Errorf("--engine must be %s", load.EngineNames)
	case j.id.String() != "" && j.field == "":
		return errors.New("--id needs --field")
	case !slices.Contains(load.Modes, j.mode):
		return fmt.Errorf("--mode must be one of %s", strings.Join(load.Modes, ", "))
	case j.inputFormat != docfile.Auto && !slices.Contains(document.Markups, j.inputFormat):
		return fmt.Errorf("--input-format must be one of %s, auto", strings.Join(document.Markups, ", "))
	case j.field != "" && markup.Format(j.inputFormat).IsKnown():
		return fmt.Errorf("--input-format is the file's; for records that hold %s, give --markup %[1]s", j.inputFormat)
	case j.field == "" && j.config.Markup != "":
		return errors.New("--markup needs --field")
	case j.config.NBest < 0:
		return errors.New("--nbest must be 1 or more")
	}
	return new(decode.Encoding).Set(j.encoding)
}

// readsWholeFiles reports whether lines that are parsed apart would not do.
func (j *job) readsWholeFiles() bool {
	return j.inputFormat != document.PlainText || j.config.Format != "jsonl" || j.config.Offsets == render.SourceOffsets
}

// loadConfig reads the files that travel with the job, and finds the mistakes
// that can be found before it starts.
func (j *job) loadConfig(ctx context.Context) (config jparsebeam.Config, err error) {
	config = j.config
	config.Search, config.Index = j.mode == "search", j.mode == "index"
	inputs, err := storage.Match(ctx, j.input)
	if err != nil {
		return config, err
	}
	config.ShowFile = len(inputs) > 1
	for _, prefix := range []string{j.output, j.failures} {
		fs, err := filesystem.New(ctx, prefix)
		if err != nil {
			return config, err
		}
		fs.Close()
	}
	if err := j.checkOverlap(ctx, inputs); err != nil {
		return config, err
	}

	config.Grammar.Name = j.grammar
	if !slices.Contains(grammars.Names(), j.grammar) {
		if config.Grammar.Data, err = read(ctx, j.grammar); err != nil {
			return config, fmt.Errorf("grammar %q is neither one of %s nor a file: %w",
				j.grammar, strings.Join(grammars.Names(), ", "), err)
		}
	}
	if config.UserDictionaries, err = readEach(ctx, j.userDicts); err != nil {
		return config, err
	}
	if config.Synonyms, err = readEach(ctx, j.synonyms); err != nil {
		return config, err
	}
	if j.known != "" {
		data, err := read(ctx, j.known)
		if err == nil {
			config.Known, err = decode.File(j.known, data, markup.MaxSize)
		}
		if err != nil {
			return config, err
		}
	}
	if j.model != "" {
		if config.Model, err = read(ctx, j.model); err != nil {
			return config, err
		}
	}
	return config, config.Check()
}

func pathsIn(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
}

func readEach(ctx context.Context, list string) (files []jparsebeam.File, err error) {
	for _, path := range pathsIn(list) {
		data, err := read(ctx, path)
		if err != nil {
			return nil, err
		}
		files = append(files, jparsebeam.File{Name: path, Data: data})
	}
	return files, nil
}

func read(ctx context.Context, path string) ([]byte, error) {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return nil, err
	}
	defer fs.Close()
	return filesystem.Read(ctx, fs, path)
}
