package main

import (
	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/compile"
	"github.com/jparse/jparse/internal/explain"
)

func newTableCommand() *cobra.Command {
	var parser parserFlags
	cmd := &cobra.Command{
		Use:   "table [-g GRAMMAR]",
		Short: "Print a grammar's folded LR table and its conflicts",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			g, err := analysis.ReadGrammar(analysis.Config{Grammar: parser.grammar})
			if err != nil {
				return err
			}
			t, err := compile.Table(g, nil)
			if err != nil {
				return err
			}
			return explain.Table(cmd.OutOrStdout(), t)
		},
	}
	parser.registerGrammar(cmd)
	return cmd
}
