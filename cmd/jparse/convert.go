package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/kana"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

type convertCommand struct {
	parser     parserFlags
	stream     streamFlags
	format     string
	history    string
	nbest      int
	candidates int
	input      string
	typing     jparse.Typing

	converter *jparse.Converter
}

func newConvertCommand() *cobra.Command {
	var c convertCommand
	cmd := &cobra.Command{
		Use:   "convert [flags] [FILE...]",
		Short: "Convert kana to kanji",
		Long: `Convert hiragana to kanji and kana, one line for each line. Other text passes through.
With --romaji, --forgive and --predict it reads keystrokes, mends slips and completes words.

Formats:
  text   the converted line; with --nbest, the conversions parted by tabs
  jsonl  an object for each conversion, with its bunsetsu and their candidates`,
		Example: "  echo きょうはいいてんきですね。 | jparse convert\n  echo あついおちゃ | jparse convert -f jsonl --candidates 5",
		RunE:    c.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.format, "format", "f", "text", "the output's `format`")
	flags.IntVarP(&c.nbest, "nbest", "n", 1, "print the `N` best conversions, best first")
	flags.IntVar(&c.candidates, "candidates", 10, "in jsonl, list `N` candidates for each bunsetsu")
	flags.StringSliceVarP(&c.parser.userDicts, "user-dict", "u", nil, "user dictionary `files` in CSV")
	flags.StringVar(&c.history, "history", "", "follow the choices that were learned into this `file`")
	flags.StringVar(&c.input, "input-format", "text", "the input's `format`: text, or lattice for uncertain readings")
	registerTyping(cmd, &c.typing)
	complete(cmd, "input-format", cobra.ShellCompDirectiveNoFileComp, "text", latticeLines)
	complete(cmd, "format", cobra.ShellCompDirectiveNoFileComp, "text", "jsonl")
	c.parser.registerModel(cmd)
	c.parser.registerCache(cmd)
	c.stream.register(cmd, &c.parser)
	return cmd
}

func registerTyping(cmd *cobra.Command, typing *jparse.Typing) {
	cmd.Flags().BoolVar(&typing.Romaji, "romaji", false, "the input is keystrokes, such as kyouhaiitenki")
	cmd.Flags().BoolVar(&typing.Forgive, "forgive", false, "allow for slips in the keystrokes or the kana")
	cmd.Flags().BoolVar(&typing.Predict, "predict", false, "let conversions go on past what was typed")
}

func (c *convertCommand) run(cmd *cobra.Command, paths []string) error {
	t := task{analyze: c.appendText, results: c.nbest, lost: "\n"}
	switch {
	case c.nbest < 1 || c.nbest > kana.MaxN:
		return usagef("--nbest must be from 1 to %d", kana.MaxN)
	case c.candidates < 0 || c.candidates > kana.MaxN:
		return usagef("--candidates must be from 0 to %d", kana.MaxN)
	case c.input != "text" && c.input != latticeLines:
		return usagef("unknown input format %q; convert reads text and lattice", c.input)
	case c.input == latticeLines && c.typing != jparse.Typing{}:
		return usagef("--romaji, --forgive and --predict are for text; a lattice has its own alternatives")
	case c.format == "jsonl":
		t.analyze, t.lost = c.appendJSON, ""
	case c.format != "text":
		return usagef("unknown format %q; convert has text and jsonl", c.format)
	case cmd.Flags().Changed("candidates"):
		return usagef("--candidates needs --format jsonl")
	}
	config, err := c.parser.config()
	if err != nil {
		return err
	}
	if c.converter, err = jparse.NewConverter(options.Of(config)...); err != nil {
		return err
	}
	if c.converter, err = c.converter.WithHistory(c.history); err != nil {
		return err
	}
	c.converter, c.parser.others = c.converter.WithTyping(c.typing), []string{c.history}
	return c.stream.run(cmd, paths, t)
}

func (c *convertCommand) lineOf(in batch.Sentence) options.Line {
	return options.Line{Text: in.Text, IsLattice: c.input == latticeLines}
}

func (c *convertCommand) appendText(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	line := c.lineOf(in)
	ranked, _, err := line.Convert(ctx, c.converter, c.nbest)
	return render.AppendConverted(out, line.Unconverted(), ranked), err
}

func (c *convertCommand) appendJSON(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	ranked, id, err := c.lineOf(in).Convert(ctx, c.converter, c.nbest)
	for i := 0; i < len(ranked) && err == nil; i++ {
		out, err = render.AppendConversion(ctx, out, render.Conversion{
			Conversion: ranked[i], ID: id, Line: in.Line, Rank: i + 1,
			Converter: c.converter, Candidates: c.candidates,
		})
	}
	return out, err
}
