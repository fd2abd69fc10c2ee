package main

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/train"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordlist"
)

type trainFlags struct {
	parserFlags
	output    string
	seed      uint64
	kana      bool
	estimate  estimateFlags
	teaching  teachingFlags
	cases     []string
	wordLists string
	from      string
}

func newTrainCommand() *cobra.Command {
	var flags trainFlags
	cmd := &cobra.Command{
		Use:   "train -o MODEL [TREEBANK...]",
		Short: "Learn a model from treebanks",
		Long: `Learn the costs of bunsetsu, arcs and words from treebanks, and write a model
for --model. A treebank is KNP, CaboCha or CoNLL-U with BunsetuBILabel, plain
or gzipped. Its words need not be the dictionary's. Named entities, coordination
and cases are learnt too, if it marks them. A file of JSON Lines with "text" and
"entities" teaches names alone, and needs no treebank.

With --from ja, go on from the shipped model: a few hundred sentences are enough.
With --raw, learn from raw text too, through large teachers. That takes an hour or
two; a run that is stopped goes on where it was. With --encoder too, the teachers
read the text through a pretrained encoder, which is more accurate and slower, and
a model that --from names helps them to label it.

With --kana, learn conversion instead. It takes --raw too, and some minutes.

With -g and a grammar that has no bunsetsu, learn its probabilities instead, from
trees as -f sexp prints them or from plain sentences, one a line.`,
		Example: `  jparse train -o news.model news.knp.gz extra.cabocha
  jparse train -o news.model --from ja few.cabocha
  jparse train -o news.model names.jsonl
  jparse train -o news.model --raw 'articles/*.txt' news.knp.gz
  jparse --model news.model text.txt`,
		RunE: func(cmd *cobra.Command, args []string) error {
			paths := inputsOf(args)
			if flags.kana {
				return flags.trainModel(cmd, paths)
			}
			estimates, err := flags.estimates()
			if err != nil {
				return err
			}
			if estimates {
				if err := refuseFlags(cmd, "for a grammar's probabilities", modelFlags...); err != nil {
					return err
				}
				return flags.trainGrammar(cmd.Context(), paths, cmd.ErrOrStderr())
			}
			return flags.trainModel(cmd, paths)
		},
	}
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write the model to this `file`")
	cmd.Flags().Uint64Var(&flags.seed, "seed", 1, "the same `number` gives the same model")
	cmd.Flags().BoolVar(&flags.kana, "kana", false, "learn kana-kanji conversion instead, from the treebanks' readings")
	cmd.Flags().StringVar(&flags.from, "from", "", "go on from this `model`: ja, or a file")
	flags.teaching.register(cmd)
	cmd.Flags().StringArrayVar(&flags.cases, "cases", nil,
		"learn only cases from this `treebank`, whose arcs were not checked (repeatable)")
	cmd.Flags().StringVar(&flags.wordLists, "word-lists", "",
		"also learn names, or with --kana conversion, from the word lists in this `folder`")
	flags.registerDictionaries(cmd, "dict", "user-dict")
	flags.registerCache(cmd)
	flags.registerGrammar(cmd)
	flags.estimate.register(cmd)
	return cmd
}

// modelFlags are for the parser's weights alone.
var modelFlags = append([]string{"from", "raw", "dated", "cases", "word-lists"}, teachingOnly...)

// refuseFlags returns an error if one of the flags is given.
func refuseFlags(cmd *cobra.Command, when string, names ...string) error {
	for _, name := range names {
		if cmd.Flags().Changed(name) {
			return usagef("--%s has no meaning %s", name, when)
		}
	}
	return nil
}

func (f *trainFlags) trainModel(cmd *cobra.Command, paths []string) error {
	learn := f.learnFromTreebanks
	if f.kana {
		learn = f.learnConversion
	} else if len(f.teaching.raw)+len(f.teaching.dated) > 0 {
		learn = f.learnFromRawText
	}
	data, err := learn(cmd, paths)
	if err != nil {
		return err
	}
	if err := f.writeModel(data); err != nil {
		return err
	}
	cmd.PrintErrf("wrote %s (%.1f MB)\n", f.output, float64(len(data))/1e6)
	return nil
}

func (f *trainFlags) learnFromTreebanks(cmd *cobra.Command, paths []string) ([]byte, error) {
	if err := refuseFlags(cmd, "without --raw", teachingOnly...); err != nil {
		return nil, err
	}
	if err := f.checkModelPath(slices.Concat(paths, f.cases)); err != nil {
		return nil, err
	}
	banks, err := f.readCorpus(paths, cmd.ErrOrStderr())
	if err != nil {
		return nil, err
	}
	if f.from == "" && len(banks.Sentences) == 0 && len(banks.Names) > 0 {
		f.from = load.DefaultGrammar
		cmd.PrintErrf("there is no treebank, so the model goes on from %s\n", f.from)
	}
	if f.from != "" {
		if err := refuseFlags(cmd, "for a model that goes on from another", "word-lists"); err != nil {
			return nil, err
		}
	}
	options := train.Options{Seed: f.seed}
	if options.From, err = f.continued(); err != nil {
		return nil, err
	}
	names, err := f.names()
	if err != nil {
		return nil, err
	}
	options.Gazetteer, options.Progress = names.Gazetteer, trainingProgress(cmd.ErrOrStderr(), "training")
	return train.Train(cmd.Context(), banks, options)
}

func (f *trainFlags) names() (wordlist.Names, error) {
	if f.wordLists == "" {
		return wordlist.Names{}, nil
	}
	return wordlist.ReadNames(f.wordLists)
}

// continued returns the model that --from names, or nil.
func (f *trainFlags) continued() (*model.Model, error) {
	if f.from == "" {
		return nil, nil
	}
	if shipped, ok := grammars.Model(f.from); ok {
		return model.Load(f.from, []byte(shipped))
	}
	if err := f.checkOutput(f.output, f.from); err != nil {
		return nil, err
	}
	const limit = model.MaxSize + 1<<20 // past the size that Load reports
	data, err := files.Read(f.from, limit)
	if err != nil {
		return nil, err
	}
	return model.Load(f.from, data)
}

// checkModelPath finds out before minutes of training, and not after, that the
// model has nowhere to go.
func (f *trainFlags) checkModelPath(inputs []string) error {
	if f.output == "" {
		return usagef("name the file to write with -o")
	}
	if err := f.checkOutput(f.output, inputs...); err != nil {
		return err
	}
	// Opening a pipe twice would end its reader's input.
	if info, err := os.Stat(f.output); err == nil && info.Mode().Type() == fs.ModeNamedPipe {
		return nil
	}
	file, err := files.Replace(f.output, 0o666)
	if err == nil {
		file.Discard()
	}
	return err
}

func (f *trainFlags) writeModel(data []byte) error { return files.Write(f.output, data, 0o666) }

func (f *trainFlags) readCorpus(paths []string, messages io.Writer) (*corpus.Treebanks, error) {
	lex, err := f.lexicon()
	if err != nil {
		return nil, err
	}
	banks := corpus.NewTreebanks(lex)
	for i, path := range slices.Concat(paths, f.cases) {
		bank, err := readTreebank(path)
		switch {
		case err != nil:
			return nil, err
		case i >= len(paths) && !bank.Marks().Cases:
			return nil, fmt.Errorf("%s marks no case, so --cases has nothing to learn from it", bank.Name)
		case bank.NamesOnly && !slices.ContainsFunc(meaning.Types[:], bank.HasEntity):
			types := strings.Join(meaning.Types[:], ", ")
			return nil, fmt.Errorf("%s has no entity of these types: %s", bank.Name, types)
		case i >= len(paths):
			banks.AddCases(bank)
		default:
			banks.Add(bank)
		}
	}
	if len(banks.Sentences) > 0 || len(banks.Names) == 0 {
		fmt.Fprintf(messages, "%7d sentences to learn from\n", len(banks.Sentences))
	}
	for i, partial := range [][]*corpus.Sentence{banks.Names, banks.Cases} {
		if len(partial) > 0 {
			fmt.Fprintf(messages, "%7d sentences to learn %s from\n", len(partial), [...]string{"names", "cases"}[i])
		}
	}
	for _, reason := range slices.Sorted(maps.Keys(banks.Omitted)) {
		fmt.Fprintf(messages, "%7d %s\n", banks.Omitted[reason], reason)
	}
	return banks, nil
}

func readTreebank(path string) (*treebank.Treebank, error) {
	if path == standardStream {
		return treebank.Read("standard input", os.Stdin)
	}
	return treebank.ReadFile(path)
}

// trainingProgress draws a bar on a terminal, and elsewhere prints each tenth.
func trainingProgress(messages io.Writer, stage string) func(done float64) {
	percent := func(done float64) int { return int(done*100 + 0.5) }
	if isTerminal(os.Stderr) {
		bar := progressbar.NewOptions(100, progressbar.OptionSetWriter(messages),
			progressbar.OptionSetDescription(stage), progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionClearOnFinish())
		return func(done float64) { _ = bar.Set(percent(done)) }
	}
	shown := 0
	return func(done float64) {
		if tenths := percent(done) / 10; tenths > shown {
			shown = tenths
			fmt.Fprintf(messages, "%s: %d%%\n", stage, 10*tenths)
		}
	}
}
