package main

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/train/eval"
	"github.com/jparse/jparse/internal/train/spoken"
	"github.com/jparse/jparse/internal/train/treebank"
)

type evalFlags struct {
	parserFlags
	system   string
	errors   bool
	examples int
	json     bool
}

func newEvalCommand() *cobra.Command {
	var flags evalFlags
	cmd := &cobra.Command{
		Use:   "eval GOLD",
		Short: "Score the parser against a treebank",
		Long: `Parse the raw text of a treebank, and print bunsetsu F1, dependency F1 and the
share of sentences with no error, in percent. GOLD is KNP, CaboCha or CoNLL-U
with BunsetuBILabel, plain or gzipped. Bunsetsu are compared by character span.

Where the treebank has readings and names, it also prints the shares of words with
a kanji that are misread, of numbers that are, and of names and katakana that are cut.
Where it has them, it prints the F1 of named entities, of coordination, and of the
cases ガ, ヲ and ニ as roles, as gaps, in facts, and in the facts that no arc joins.

GOLD may be a set of names in JSON Lines. Then it prints the F1 of people, places and
organisations.

GOLD may instead have a line for each sentence, with its pronunciation in kana, a tab
and its text. Then it prints the shares of kana and of sentences that are wrong.`,
		Example: "  jparse eval --errors dev.knp.gz\n  jparse eval --system other-parser.cabocha dev.knp.gz",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if flags.examples < 0 {
				return usagef("--examples must be 0 or more")
			}
			flags.others = []string{flags.system}
			if err := flags.checkOutput("", args...); err != nil {
				return err
			}
			listsErrors := flags.errors || cmd.Flags().Changed("examples")
			if spoken.IsFile(args[0]) {
				return flags.scoreSpoken(cmd, args[0], listsErrors)
			}
			gold, err := readTreebank(args[0])
			if err != nil {
				return err
			}
			report, err := flags.score(cmd.Context(), gold)
			if err != nil {
				return err
			}
			out := bufio.NewWriter(cmd.OutOrStdout())
			flags.printScores(out, report, gold)
			if listsErrors {
				flags.printMistakes(out, report, gold.Name)
			}
			return out.Flush()
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.system, "system", "", "score the analyses in this `file` instead of parsing")
	cmd.Flags().BoolVar(&flags.errors, "errors", false, "list the errors by kind")
	cmd.Flags().IntVar(&flags.examples, "examples", 3, "list this `number` of errors of each kind")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print the scores as JSON")
	cmd.MarkFlagsMutuallyExclusive("json", "errors")
	cmd.MarkFlagsMutuallyExclusive("json", "examples")
	return cmd
}

func (f *evalFlags) score(ctx context.Context, gold *treebank.Treebank) (*eval.Report, error) {
	if f.system != "" {
		found, err := readTreebank(f.system)
		if err != nil {
			return nil, err
		}
		return eval.Output(found, gold)
	}
	parser, err := f.newParser(jparse.WithEntities(), jparse.WithFacts())
	if err != nil {
		return nil, err
	}
	if !parser.HasChunks() {
		return nil, usagef("the grammar %s has no bunsetsu to score", f.grammar)
	}
	return eval.Parser(ctx, parser, gold)
}

func (f *evalFlags) scoreSpoken(cmd *cobra.Command, path string, listsErrors bool) error {
	if f.system != "" {
		return usagef("--system needs a treebank, and %s has pronunciations", path)
	}
	parser, err := f.newParser()
	if err != nil {
		return err
	}
	p, err := eval.Spoken(cmd.Context(), parser, path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	format := "sentences       %6d\nkana error      %6.2f\nsentences wrong %6.2f\n"
	if f.json {
		format = `{"sentences": %d, "kana_error": %.2f, "sentences_wrong": %.2f}` + "\n"
	}
	fmt.Fprintf(out, format, p.Sentences.Tried, p.Kana.Percent(), p.Sentences.Percent())
	for i := 0; listsErrors && i < min(len(p.Mistakes), f.examples); i++ {
		fmt.Fprintf(out, "%s:%d: %s is said as %s\n", path, p.Mistakes[i].Line, p.Mistakes[i].Text, p.Mistakes[i].Kana)
	}
	return out.Flush()
}

func (f *evalFlags) printScores(out io.Writer, r *eval.Report, gold *treebank.Treebank) {
	start, format, f1, end := "sentences       %6d", "\n%-15s %6.2f", " F1", "\n"
	if f.json {
		start, format, f1, end = `{"sentences": %d`, `, %q: %.2f`, "_f1", "}\n"
	}
	fmt.Fprintf(out, start, r.Sentences)
	if !gold.NamesOnly {
		fmt.Fprintf(out, format+format+format,
			"bunsetsu"+f1, r.Bunsetsu.F1(), "dependency"+f1, r.Dependencies.F1(), "exact", r.ExactPercent())
	}
	for i, trials := range []eval.Trials{r.Words.Misread, r.Words.Numbers, r.Words.Shredded} {
		if trials.Tried > 0 {
			fmt.Fprintf(out, format, [...]string{"misread", "numbers", "shredded"}[i], trials.Percent())
		}
	}
	for _, figure := range r.Figures(gold) {
		if !figure.OfParse {
			fmt.Fprintf(out, format, figure.Name+f1, figure.F1())
		}
	}
	fmt.Fprint(out, end)
}

func (f *evalFlags) printMistakes(out io.Writer, r *eval.Report, file string) {
	fmt.Fprintln(out)
	for _, kind := range r.ByKind() {
		fmt.Fprintf(out, "%5d  %s\n", len(kind), kind[0].Kind)
		for _, m := range kind[:min(len(kind), f.examples)] {
			fmt.Fprintf(out, "         %s:%d: %s\n", file, m.Line, m.Example)
		}
	}
}
