package main

import (
	"context"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/engine/incremental"
	"github.com/jparse/jparse/internal/input/batch"
)

func newNextCommand() *cobra.Command {
	var parser parserFlags
	var stream streamFlags
	cmd := &cobra.Command{
		Use:   "next -g GRAMMAR [flags] [FILE...]",
		Short: "List what may follow the beginning of a sentence",
		Long: "next takes each line as the beginning of a sentence. It prints the characters that can still\n" +
			"lead to a whole sentence, parted by tabs, and $ if the line is one.",
		Example: "  echo きたか | jparse next -g kita",
		RunE: func(cmd *cobra.Command, paths []string) error {
			analyzer, err := parser.newAnalyzer()
			if err != nil {
				return err
			}
			first, err := incremental.NewPredictor(analyzer.Program) // so that a grammar is refused once
			if err != nil {
				return err
			}
			predictors := sync.Pool{New: func() any {
				p, _ := incremental.NewPredictor(analyzer.Program)
				return p
			}}
			predictors.Put(first)
			list := func(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
				p := predictors.Get().(*incremental.Predictor)
				defer predictors.Put(p)
				terminals, mayEnd, err := p.Next(ctx, in.Text)
				return appendFollowers(out, terminals, mayEnd), err
			}
			return stream.run(cmd, paths, task{analyze: list, lost: "\n"})
		},
	}
	cmd.Flags().StringVarP(&parser.grammar, "grammar", "g", "", "a grammar `file`, or a shipped grammar such as kita")
	cobra.CheckErr(cmd.MarkFlagRequired("grammar"))
	parser.registerCache(cmd)
	parser.registerLimit(cmd)
	stream.register(cmd, &parser)
	return cmd
}

// followerEscapes keeps a character apart from the tabs between terminals, and from the end.
var followerEscapes = strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`, "\r", `\r`, "$", `\$`)

func appendFollowers(out []byte, terminals []string, mayEnd bool) []byte {
	for i, terminal := range terminals {
		terminals[i] = followerEscapes.Replace(terminal)
	}
	if mayEnd {
		terminals = append(terminals, "$")
	}
	return append(append(out, strings.Join(terminals, "\t")...), '\n')
}
