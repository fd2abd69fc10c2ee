package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/layers/check"
	"github.com/jparse/jparse/internal/load"
)

// checkCommand is jparse check.
type checkCommand struct {
	parser parserFlags
	tests  []string
}

func newCheckCommand() *cobra.Command {
	var c checkCommand
	cmd := &cobra.Command{
		Use:   "check [flags] [GRAMMAR...]",
		Short: "Report a grammar's mistakes",
		Long: "check prints each mistake in a grammar as FILE:LINE:COLUMN: message.\n" +
			"It exits 1 if there is an error, and 0 if there are only warnings.",
		Example: "  jparse check -g mine.yaml",
		RunE:    c.run,
	}
	c.parser.registerGrammar(cmd)
	c.parser.registerDictionaries(cmd, "dict", "user-dict")
	c.parser.registerCache(cmd)
	cmd.Flags().StringSliceVar(&c.tests, "test", nil, "the `names` of tests that a Go program will register")
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, grammars []string) (failed error) {
	config, err := c.parser.config()
	if err != nil {
		return err
	}
	if len(grammars) == 0 || cmd.Flags().Changed("grammar") {
		grammars = append([]string{config.Grammar}, grammars...)
	}
	if err := c.parser.checkOutput("", grammars...); err != nil {
		return err
	}
	for _, config.Grammar = range grammars {
		name, source, err := load.GrammarSource(config)
		if err != nil {
			return err
		}
		findings := check.Grammar(name, source, check.Options{Tests: c.tests, Dictionary: load.ForChecks(config)})
		for _, finding := range findings {
			if _, err := fmt.Fprintln(cmd.OutOrStdout(), finding); err != nil {
				return err
			}
		}
		if check.Failed(findings) {
			failed = errReported
		}
	}
	return failed
}
