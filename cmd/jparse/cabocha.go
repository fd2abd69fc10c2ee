package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dropin/cabocha"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/split"
)

type cabochaCommand struct {
	parser   parserFlags
	stream   streamFlags
	analyzer cabocha.Analyzer
	entities int
	tagSet   string
	charset  string
}

func newCaboChaCommand() *cobra.Command {
	var c cabochaCommand
	cmd := &cobra.Command{
		Use:   "cabocha [flags] [FILE...]",
		Short: "Stand in for CaboCha, with its flags and output",
		RunE:  c.run,
	}
	answerAs(cmd, "0.69")
	c.parser.registerDictionaries(cmd, "mecab-dicdir", "mecab-userdic")
	c.parser.registerModel(cmd)
	c.parser.registerCache(cmd)
	c.stream.register(cmd, &c.parser)
	flags := cmd.Flags()
	flags.IntVarP((*int)(&c.analyzer.Format), "output-format", "f", 0, "0 tree, 1 lattice, 2 both, 3 XML, 4 CoNLL")
	flags.IntVarP((*int)(&c.analyzer.Input), "input-layer", "I", 0,
		"the input is 0 raw, 1 tagged, 2 or 3 chunked, 4 parsed")
	flags.IntVarP((*int)(&c.analyzer.Output), "output-layer", "O", 4,
		"show 0 text, 1 words, 2 chunks, 3 their head words too, 4 dependencies")
	flags.IntVarP(&c.entities, "ne", "n", 0, "named entities: 0 off, 1 or 2 on")
	flags.StringVarP(&c.tagSet, "posset", "P", "IPA", "the tag set: only IPA is supported")
	flags.StringVarP(&c.charset, "charset", "t", "UTF8", "the output's encoding: only UTF8 is supported")
	const ownModel = "jparse has one model for every layer, which --model replaces"
	refuse(cmd,
		unsupported{"parser-model", "m", true, ownModel},
		unsupported{"chunker-model", "M", true, ownModel},
		unsupported{"ne-model", "N", true, ownModel},
		unsupported{"rcfile", "r", true, "give its settings as flags"},
		unsupported{"mecabrc", "b", true, "name the dictionaries with -d and -u"},
	)
	return cmd
}

func (c *cabochaCommand) run(cmd *cobra.Command, paths []string) (err error) {
	relaxCollector()
	a := &c.analyzer
	switch {
	case a.Format < cabocha.Tree || a.Format > cabocha.CoNLL:
		return usagef("-f must be from 0 to 4")
	case a.Input < cabocha.Raw || a.Input > cabocha.Parsed:
		return usagef("-I must be from 0 to 4")
	case a.Output < cabocha.Raw || a.Output > cabocha.Parsed:
		return usagef("-O must be from 0 to 4")
	case c.entities < 0 || c.entities > 2:
		return usagef("-n must be from 0 to 2")
	case !strings.EqualFold(c.tagSet, "IPA"):
		return usagef("-P %s is not supported: the grammar is written for IPA", c.tagSet)
	case !strings.EqualFold(strings.ReplaceAll(c.charset, "-", ""), "UTF8"):
		return usagef("-t %s is not supported: the output is always UTF-8, and --encoding names the input's", c.charset)
	}
	var options []jparse.Option
	if c.entities > 0 {
		options = append(options, jparse.WithEntities())
	}
	if a.Parser, err = c.parser.newParser(options...); err != nil {
		return err
	}
	if c.entities > 0 && !a.Parser.HasEntities() {
		return fmt.Errorf("%s has not learnt named entities, which -n%d asks for; "+
			"leave out --model, or train it on a treebank that has them", c.parser.model, c.entities)
	}
	t := task{analyze: a.Analyze, stream: a.Stream, lost: a.Empty(), keepsCR: true}
	if a.Input != cabocha.Raw {
		t.group, t.stream = blocks, nil
	}
	return c.stream.run(cmd, paths, t)
}

func blocks(_ string, lines decode.Source) decode.Source { return split.NewBlocks(lines) }
