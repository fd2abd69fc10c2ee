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
	"github.com/jparse/jparse/format"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/input/split"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

const maxNBest = 10000

// analyzeCommand is jparse with no subcommand.
type analyzeCommand struct {
	parser      parserFlags
	stream      streamFlags
	input       inputFlags
	formatName  string
	options     format.Options
	known       string // a file
	incremental bool
}

func newAnalyzeCommand() *cobra.Command {
	var c analyzeCommand
	var formats []string
	var help strings.Builder
	for _, f := range render.All {
		formats = append(formats, f.Name+"\t"+f.About)
		fmt.Fprintf(&help, "\n  %-9s %s", f.Name, f.About)
	}
	cmd := &cobra.Command{
		Use:   "jparse [flags] [FILE...]",
		Short: "Analyse Japanese into words, bunsetsu and dependencies",
		Long: "jparse analyses Japanese into words, bunsetsu and dependencies.\n" +
			"It reads one sentence a line from the files, or from standard input.\n" +
			"With --input-format, it reads HTML, Markdown or subtitles.\n\nFormats:" + help.String(),
		Example: "  echo 猫が鳴いた。 | jparse\n  jparse --split -f jsonl novel.txt\n" +
			"  jparse --field 感想 --id 番号 -f facts answers.csv\n" +
			"  jparse --input-format auto -f passages manual/*.md\n" +
			"  jparse -g words -f wakati -u names.csv corpus.txt",
		Args:              cobra.ArbitraryArgs,
		RunE:              c.run,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
	}
	c.parser.register(cmd)
	c.parser.registerEngine(cmd)
	c.parser.registerSkip(cmd)
	c.stream.register(cmd, &c.parser)
	c.input.register(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&c.formatName, "format", "f", render.All[0].Name, "the output's `format`")
	flags.IntVarP(&c.options.NBest, "nbest", "n", 1, "print the `N` best analyses, best first")
	flags.StringSliceVar(&c.options.POS, "pos", nil,
		"keep only words of these `parts` of speech, such as 名詞-固有名詞,動詞, in wakati, tsv and csv")
	flags.StringVar(&c.options.Form, "form", "", "wakati prints this `form`: "+strings.Join(render.Forms, ", ")+
		"; facts takes normal")
	flags.StringVar(&c.parser.mode, "mode", load.Modes[0],
		"normal; search, which cuts compounds into their parts; or index, which gives both")
	c.parser.registerSynonyms(cmd)
	flags.IntVar(&c.options.MaxChars, "max-chars", render.DefaultMaxChars, "a passage has at most `N` characters")
	flags.StringVar(&c.known, "known", "", "ruby leaves bare the kanji in this `file`")
	flags.BoolVar(&c.options.Args, "args", false, "show the arguments of symbols in sexp")
	flags.BoolVar(&c.parser.partial, "partial", false,
		"give a sentence outside the grammar the fewest, cheapest pieces that cover it")
	flags.BoolVar(&c.parser.wide, "wide", false, "take the best analysis from the wide beams too, which is slower")
	flags.BoolVar(&c.options.NoConfidence, "no-confidence", false, "leave confidences out of jsonl, which is faster")
	flags.BoolVar(&c.options.Facts, "facts", false,
		"add to jsonl each predicate with its arguments, voice, tense and mood")
	flags.BoolVar(&c.incremental, "incremental", false, "print each structure as soon as it is certain")
	complete(cmd, "format", cobra.ShellCompDirectiveNoFileComp, formats...)
	complete(cmd, "form", cobra.ShellCompDirectiveNoFileComp, render.Forms...)
	complete(cmd, "mode", cobra.ShellCompDirectiveNoFileComp, load.Modes...)
	return cmd
}

func (c *analyzeCommand) run(cmd *cobra.Command, paths []string) error {
	layout, f, err := c.format(cmd)
	if err != nil {
		return err
	}
	relaxCollector()
	p := printer{format: f, showFile: len(paths) > 1}
	if p.parser, err = c.parser.newParser(f.ParserOptions()...); err != nil {
		return err
	}
	if layout.NeedsChunks && !p.parser.HasChunks() {
		return usagef("--format %s needs a grammar that has bunsetsu", layout.Name)
	}
	if (c.options.Facts || layout.ShowsFacts()) && !p.parser.HasFacts() {
		return usageError{render.ErrNoFacts}
	}
	if c.incremental {
		return c.runIncremental(cmd, paths, p, layout)
	}

	t := task{analyze: p.analyze, results: c.options.NBest, document: f, hasHeader: layout.Header != ""}
	if layout.WritesPieces() && c.options.NBest == 0 {
		t.stream = p.stream
	}
	c.input.prepare(&t, layout.Needs(c.options.Offsets, c.options.MaxChars))
	showsSentences := p.parser.HasChunks() && layout.Name != render.Ruby && layout.Name != render.Passages
	if !c.input.splits() && showsSentences && isTerminal(os.Stderr) {
		t.analyze = hintAtSplit(t.analyze, tellTerminal)
	}
	if c.input.format == latticeLines {
		t.analyze, t.stream = p.analyzeLattice, nil
	}
	return c.stream.run(cmd, paths, t)
}

// format checks the flags, and returns the format that they name.
func (c *analyzeCommand) format(cmd *cobra.Command) (layout render.Format, f *format.Format, err error) {
	if c.options.Facts && !cmd.Flags().Changed("format") {
		c.formatName = render.JSONLines
	}
	if layout, err = render.Named(c.formatName); err != nil {
		return layout, nil, usageError{err}
	}
	switch {
	case c.options.NBest < 1 || c.options.NBest > maxNBest:
		return layout, nil, usagef("--nbest must be from 1 to %d", maxNBest)
	case c.input.format == latticeLines && (c.incremental || layout.Name == render.Passages):
		return layout, nil, usagef("--input-format lattice goes with neither --incremental nor --format passages")
	case c.parser.skip != nil && c.incremental:
		return layout, nil, usagef("--skip needs the whole line, and cannot be --incremental")
	case c.options.MaxChars < 1:
		return layout, nil, usagef("--max-chars must be 1 or more")
	case !cmd.Flags().Changed("nbest"):
		c.options.NBest = 0
	}
	if !cmd.Flags().Changed("max-chars") {
		c.options.MaxChars = 0
	}
	c.options.Offsets, c.parser.others = c.input.offsets, append(c.parser.others, c.known)
	if c.options.Known, err = readKnown(c.known); err != nil {
		return layout, nil, err
	}
	if f, err = format.New(c.formatName, c.options); err != nil {
		return layout, nil, usagef("--%v", err) // it starts with the option's name
	}
	if err = c.input.check(cmd); err == nil && c.incremental {
		err = c.checkIncremental()
	}
	if err == nil {
		err = c.checkPOS()
	}
	return layout, f, err
}

// readKnown returns the text of the file that --known names, if it names one.
func readKnown(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	var known strings.Builder
	err := decode.EachLine(path, func(line decode.Line) error {
		known.WriteString(line.Text)
		return line.Err
	})
	return known.String() + "\n", err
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
	format   *format.Format
	showFile bool
}

func (p *printer) analyze(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	return p.format.AppendParse(ctx, out, p.parser, in.Text, p.source(in))
}

func (p *printer) analyzeLattice(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	lattice, id, err := options.Lattice(in.Text)
	if err != nil {
		return out, err
	}
	at := p.source(in)
	at.ID = id
	return p.format.AppendParseLattice(ctx, out, p.parser, lattice, at)
}

func (p *printer) stream(ctx context.Context, out io.Writer, in batch.Sentence) error {
	return p.format.WriteParse(ctx, out, p.parser, in.Text, p.source(in))
}

func (p *printer) source(in batch.Sentence) format.Source {
	at := format.Source{ID: []byte(in.ID.JSON), Line: in.Line, Sentence: in.Index + 1, Serial: in.Serial}
	if at.Place = jparse.Place(origin.Seal(in.Origin)); p.showFile {
		at.File = in.File
	}
	for _, r := range in.Ruby {
		at.Ruby = append(at.Ruby, format.Ruby(r))
	}
	return at
}
