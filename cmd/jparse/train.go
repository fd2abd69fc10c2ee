package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/ja/train"
	"github.com/jparse/jparse/internal/ja/treebank"
)

type trainFlags struct {
	parserFlags
	output   string
	seed     uint64
	kana     bool
	estimate estimateFlags
}

func newTrainCommand() *cobra.Command {
	var flags trainFlags
	cmd := &cobra.Command{
		Use:   "train -o MODEL [TREEBANK...]",
		Short: "Learn a model from treebanks",
		Long: `Learn the costs of bunsetsu, arcs and words from treebanks, and write a model
for --model. A treebank is KNP, CaboCha or CoNLL-U with BunsetuBILabel, plain
or gzipped. Its words need not be the dictionary's.

With -g and a grammar that has no bunsetsu, learn its probabilities instead, from
trees as -f sexp prints them or from plain sentences, one a line.`,
		Example: "  jparse train -o news.model news.knp.gz extra.cabocha\n  jparse --model news.model text.txt",
		RunE: func(cmd *cobra.Command, args []string) error {
			paths := inputsOf(args)
			if flags.kana {
				return flags.trainConversion(cmd, paths)
			}
			estimates, err := flags.estimates()
			if err != nil {
				return err
			}
			if estimates {
				return flags.trainGrammar(cmd.Context(), paths, cmd.ErrOrStderr())
			}
			return flags.trainModel(cmd.Context(), paths, cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write the model to this `file`")
	cmd.Flags().Uint64Var(&flags.seed, "seed", 1, "the same `number` gives the same model")
	cmd.Flags().BoolVar(&flags.kana, "kana", false, "learn kana-kanji conversion instead, from the treebanks' readings")
	flags.registerDictionaries(cmd, "dict", "user-dict")
	flags.registerCache(cmd)
	flags.registerGrammar(cmd)
	flags.estimate.register(cmd)
	return cmd
}

func (f *trainFlags) trainModel(ctx context.Context, paths []string, messages io.Writer) error {
	if err := f.checkModelPath(paths); err != nil {
		return err
	}
	corpus, err := f.readCorpus(paths, messages)
	if err != nil {
		return err
	}
	data, err := train.Train(ctx, corpus, train.Options{Seed: f.seed, Progress: trainingProgress(messages)})
	if err != nil {
		return err
	}
	if err := f.writeModel(data); err != nil {
		return err
	}
	fmt.Fprintf(messages, "wrote %s (%.1f MB)\n", f.output, float64(len(data))/1e6)
	return nil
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

func (f *trainFlags) readCorpus(paths []string, messages io.Writer) (*train.Corpus, error) {
	lex, err := f.lexicon(dict.JA())
	if err != nil {
		return nil, err
	}
	corpus := train.NewCorpus(lex)
	for _, path := range paths {
		bank, err := readTreebank(path)
		if err != nil {
			return nil, err
		}
		corpus.Add(bank)
	}
	fmt.Fprintf(messages, "%7d sentences to learn from\n", corpus.Len())
	for _, reason := range slices.Sorted(maps.Keys(corpus.Omitted)) {
		fmt.Fprintf(messages, "%7d %s\n", corpus.Omitted[reason], reason)
	}
	return corpus, nil
}

func readTreebank(path string) (*treebank.Treebank, error) {
	if path == standardStream {
		return treebank.Read("standard input", os.Stdin)
	}
	return treebank.ReadFile(path)
}

// trainingProgress draws a bar on a terminal, and elsewhere prints each tenth.
func trainingProgress(messages io.Writer) func(done float64) {
	percent := func(done float64) int { return int(done*100 + 0.5) }
	if isTerminal(os.Stderr) {
		bar := progressbar.NewOptions(100, progressbar.OptionSetWriter(messages),
			progressbar.OptionSetDescription("training"), progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionClearOnFinish())
		return func(done float64) { _ = bar.Set(percent(done)) }
	}
	shown := 0
	return func(done float64) {
		if tenths := percent(done) / 10; tenths > shown {
			shown = tenths
			fmt.Fprintf(messages, "training: %d%%\n", 10*tenths)
		}
	}
}
