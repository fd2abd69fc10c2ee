package main

import (
	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/layers/explain"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/layers"
)

func newTableCommand() *cobra.Command {
	var parser parserFlags
	var summary bool
	cmd := &cobra.Command{
		Use:   "table [-g GRAMMAR]",
		Short: "Print a grammar's folded LR table and its conflicts",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := parser.checkOutput(""); err != nil {
				return err
			}
			g, err := load.Grammar(load.Config{Grammar: parser.grammar})
			if err != nil {
				return err
			}
			t, err := layers.Build(g, load.Config{CacheDir: parser.cache(), Progress: tellTerminal}.TableOptions())
			if err != nil {
				return err
			}
			if summary {
				return explain.Summary(cmd.OutOrStdout(), t)
			}
			return explain.Table(cmd.OutOrStdout(), t)
		},
	}
	parser.registerGrammar(cmd)
	parser.registerCache(cmd)
	cmd.Flags().BoolVar(&summary, "summary", false, "print only the numbers of states, actions and conflicts")
	return cmd
}
