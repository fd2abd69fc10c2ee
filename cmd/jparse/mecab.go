package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dropin/mecab"
	"github.com/jparse/jparse/internal/load"
)

const maxMeCabNBest = 512

type mecabCommand struct {
	parser   parserFlags
	stream   streamFlags
	tagger   mecab.Tagger
	rcfile   string
	info     bool
	grouping int
}

func newMeCabCommand() *cobra.Command {
	c := mecabCommand{parser: parserFlags{grammar: mecab.Grammar}}
	cmd := &cobra.Command{
		Use:   "mecab [flags] [FILE...]",
		Short: "Stand in for MeCab, with its flags, words and output",
		RunE:  c.run,
	}
	answerAs(cmd, "0.996")
	c.parser.registerDictionaries(cmd, "dicdir", "userdic")
	c.parser.registerCache(cmd)
	c.stream.register(cmd, &c.parser)
	flags := cmd.Flags()
	flags.StringP("output-format-type", "O", "",
		"wakati, yomi, chasen, simple, dump, none, or another `name` in the dictionary's dicrc")
	flags.StringP("node-format", "F", "", "the `format` of a word")
	flags.StringP("unk-format", "U", "", "the `format` of an unknown word")
	flags.StringP("bos-format", "B", "", "the `format` before a sentence")
	flags.StringP("eos-format", "E", "", "the `format` after a sentence")
	flags.StringP("eon-format", "S", "", "the `format` after the N best")
	flags.StringVarP(&c.tagger.UnknownFeatures, "unk-feature", "x", "", "give unknown words these `features`")
	flags.IntVarP(&c.tagger.NBest, "nbest", "N", 1, "print the `N` best analyses")
	flags.BoolVarP(&c.tagger.Partial, "partial", "p", false, "read sentences in pieces, with constraints")
	flags.BoolVarP(&c.info, "dictionary-info", "D", false, "describe the dictionaries")
	flags.StringVarP(&c.rcfile, "rcfile", "r", "", "take further options from this `file`")
	flags.IntVarP(&c.grouping, "max-grouping-size", "M", 24, "the longest run in an unknown word: only 24 is supported")
	flags.IntP("input-buffer-size", "b", 0, "accepted; no line is ever cut")
	flags.BoolP("allocate-sentence", "C", false, "accepted; has no effect")
	const noMarginals = "jparse computes no probabilities of words"
	refuse(cmd,
		unsupported{"all-morphs", "a", false, "-N prints other analyses"},
		unsupported{"marginal", "m", false, noMarginals},
		unsupported{"theta", "t", true, noMarginals},
		unsupported{"cost-factor", "c", true, noMarginals},
		unsupported{"lattice-level", "l", true, "-N needs no lattice level"},
		unsupported{"dump-config", "P", false, "-D describes the dictionaries"},
	)
	return cmd
}

func (c *mecabCommand) run(cmd *cobra.Command, paths []string) (err error) {
	relaxCollector()
	resources, err := c.readResources(cmd)
	if err != nil {
		return err
	}
	tagger := &c.tagger
	switch {
	case tagger.NBest < 1 || tagger.NBest > maxMeCabNBest:
		return usagef("invalid N value: -N must be from 1 to %d", maxMeCabNBest)
	case c.grouping != 24:
		return usagef("-M %d is not supported: only MeCab's default of 24 is", c.grouping)
	}
	config, err := c.parser.config()
	if err != nil {
		return err
	}
	if config.Dictionary == dict.JA() {
		config.Grammar = "words" // much of that dictionary is in how text is looked up
	}
	if tagger.Analyzer, err = load.Analyzer(config); err != nil {
		return err
	}
	if c.info {
		if err := c.parser.checkOutput(""); err != nil {
			return err
		}
		return mecab.WriteInfo(cmd.OutOrStdout(), tagger.Analyzer.Lexicon, strings.Join(c.parser.userDicts, ","))
	}
	if tagger.Layout, err = mecab.NewLayout(settings(cmd, resources, tagger.Analyzer.Lexicon)); err != nil {
		return usageError{err}
	}
	t := task{
		analyze: tagger.Analyze, stream: tagger.Stream, results: tagger.NBest, lost: tagger.Empty(), keepsCR: true,
	}
	if tagger.Partial {
		t.group = blocks
	}
	return c.stream.run(cmd, paths, t)
}

// settings looks among the flags, then in the -r file, then in the dictionary's dicrc.
func settings(cmd *cobra.Command, resources map[string]string, lex *lexicon.Lexicon) mecab.Settings {
	return func(name string) (string, bool) {
		if cmd.Flags().Changed(name) {
			return cmd.Flag(name).Value.String(), true
		}
		if value, ok := resources[name]; ok {
			return value, true
		}
		return lex.Setting(name)
	}
}
