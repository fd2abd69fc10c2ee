package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/format"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/split"
)

const maxNBest = 10000

// analyzeCommand is jparse with no subcommand.
type analyzeCommand struct {
	parser       parserFlags
	stream       streamFlags
	formatName   string
	nbest        int
	split        bool
	unwrap       bool
	args         bool
	partial      bool
	wide         bool
	noConfidence bool
	incremental  bool
}

func newAnalyzeCommand() *cobra.Command {
	var c analyzeCommand
	var formats []string
	var help strings.Builder
	for _, f := range format.All {
		formats = append(formats, f.Name+"\t"+f.About)
		fmt.Fprintf(&help, "\n  %-9s %s", f.Name, f.About)
	}
	cmd := &cobra.Command{
		Use:   "jparse [flags] [FILE...]",
		Short: "Analyse Japanese into words, bunsetsu and dependencies",
		Long: "jparse analyses Japanese into words, bunsetsu and dependencies.\n" +
			"It reads one sentence a line from the files, or from standard input.\n\nFormats:" + help.String(),
		Example: "  echo 猫が鳴いた。 | jparse\n  jparse --split -f jsonl novel.txt\n" +
			"  jparse -g words -f wakati -u names.csv corpus.txt",
		Args:              cobra.ArbitraryArgs,
		RunE:              c.run,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
	}
	c.parser.register(cmd)
	c.parser.registerEngine(cmd)
	c.stream.register(cmd, &c.parser)
	flags := cmd.Flags()
	flags.StringVarP(&c.formatName, "format", "f", format.All[0].Name, "the output's `format`")
	flags.IntVarP(&c.nbest, "nbest", "n", 1, "print the `N` best analyses, best first")
	flags.BoolVar(&c.split, "split", false, "find the sentences in running text")
	flags.BoolVar(&c.unwrap, "unwrap", false, "like --split, for text whose sentences run on across line ends")
	flags.BoolVar(&c.args, "args", false, "show the arguments of symbols in sexp")
	flags.BoolVar(&c.partial, "partial", false,
		"give a sentence outside the grammar the fewest, cheapest pieces that cover it")
	flags.BoolVar(&c.wide, "wide", false, "take the best analysis from the wide beams too, which is slower")
	flags.BoolVar(&c.noConfidence, "no-confidence", false, "leave confidences out of jsonl, which is faster")
	flags.BoolVar(&c.incremental, "incremental", false, "print each structure as soon as it is certain")
	complete(cmd, "format", cobra.ShellCompDirectiveNoFileComp, formats...)
	return cmd
}

func (c *analyzeCommand) run(cmd *cobra.Command, paths []string) error {
	f, err := format.Named(c.formatName)
	if err != nil {
		return usageError{err}
	}
	ranked := cmd.Flags().Changed("nbest")
	switch {
	case c.nbest < 1 || c.nbest > maxNBest:
		return usagef("--nbest must be from 1 to %d", maxNBest)
	case ranked && f.Append == nil:
		return usagef("--nbest has no meaning with --format %s", f.Name)
	}
	if c.incremental {
		if err := c.checkIncremental(ranked); err != nil {
			return err
		}
	}

	p := printer{format: f, showFile: len(paths) > 1, style: format.Analysis{
		ShowConfidence: f.ShowsConfidence && !c.noConfidence,
		ShowArgs:       c.args,
	}}
	if ranked {
		p.nbest = c.nbest
	}
	var options []jparse.Option
	if c.partial {
		options = append(options, jparse.WithPartial())
	}
	if c.wide {
		options = append(options, jparse.WithWideBeams())
	}
	if f.NeedsTree {
		options = append(options, jparse.WithTrees())
	}
	if f.HidesReadings && !ranked && !c.incremental {
		options = append(options, jparse.WithoutReadings())
	}
	if p.style.ShowConfidence {
		options = append(options, jparse.WithConfidence())
	}
	if f.ShowsMeaning {
		options = append(options, jparse.WithEntities(), jparse.WithRoles())
	}
	relaxCollector()
	if p.parser, err = c.parser.newParser(options...); err != nil {
		return err
	}
	p.style.ShowEntities = p.parser.HasEntities()
	if c.incremental {
		return c.runIncremental(cmd, paths, p)
	}

	t := task{analyze: p.analyze, results: c.nbest, gallery: f.IsPicture}
	if f.WritesPieces() && !ranked {
		t.stream = p.stream
	}
	if c.split || c.unwrap {
		t.group = func(lines decode.Source) decode.Source { return split.NewSentences(lines, c.unwrap) }
	} else if p.parser.HasChunks() && isTerminal(os.Stderr) {
		t.analyze = hintAtSplit(t.analyze, tellTerminal)
	}
	return c.stream.run(cmd, paths, t)
}

// hintAtSplit tells a person, once, that a line holds several sentences.
func hintAtSplit(analyze batch.Analyzer, tell func(string)) batch.Analyzer {
	var told atomic.Bool
	return func(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
		if !told.Load() && split.HasSeveral(in.Text) && !told.Swap(true) {
			tell(fmt.Sprintf("%s:%d has several sentences, and is parsed as one; --split parts them", in.File, in.Line))
		}
		return analyze(ctx, out, in)
	}
}

// printer parses sentences and appends them in one format.
type printer struct {
	parser   *jparse.Parser
	format   format.Format
	style    format.Analysis // what every analysis shares
	nbest    int             // 0 for the best alone, with no rank
	showFile bool
}

func (p *printer) analyze(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	switch {
	case p.format.Append == nil:
		count, err := p.parser.Count(ctx, in.Text)
		if err != nil {
			return out, err
		}
		return append(count.Append(out, 10), '\n'), nil
	case p.nbest > 0:
		sentences, err := p.parser.ParseN(ctx, in.Text, p.nbest)
		for i, sentence := range sentences {
			out = p.append(out, in, sentence, i+1)
		}
		return out, err
	default:
		sentence, err := p.parser.Parse(ctx, in.Text)
		if err != nil {
			return out, err
		}
		if p.format.IsPicture && len(sentence.Words) > format.MaxPictureWords {
			return out, format.ErrGalleryFull
		}
		return p.append(out, in, sentence, 0), nil
	}
}

func (p *printer) stream(ctx context.Context, out io.Writer, in batch.Sentence) error {
	return p.format.Write(out, p.analysis(in, nil, 0), p.parser.ParseInPieces(ctx, in.Text))
}

func (p *printer) append(out []byte, in batch.Sentence, sentence *jparse.Sentence, rank int) []byte {
	return p.format.Append(out, p.analysis(in, sentence, rank))
}

func (p *printer) analysis(in batch.Sentence, sentence *jparse.Sentence, rank int) format.Analysis {
	a := p.style
	a.Sentence, a.Line, a.Serial, a.Rank = sentence, in.Line, in.Serial, rank
	if p.showFile {
		a.File = in.File
	}
	return a
}
