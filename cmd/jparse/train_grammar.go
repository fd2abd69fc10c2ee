package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/layers/pcfg/estimate"
	"github.com/jparse/jparse/internal/load"
)

// maxExamples is the most bytes in one file of trees or sentences.
const maxExamples = 256 << 20

// estimateFlags are the flags of `train -g`.
type estimateFlags struct {
	actions bool
	rounds  int
}

func (e *estimateFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&e.actions, "actions", false,
		"with -g, put probabilities on the table's actions, which see state and lookahead")
	cmd.Flags().IntVar(&e.rounds, "rounds", 50, "with -g, the most `rounds` of inside-outside over plain sentences")
}

// estimates reports whether the flags name a grammar that has no bunsetsu, and so
// takes probabilities rather than weights.
func (f *trainFlags) estimates() (bool, error) {
	g, err := load.Grammar(load.Config{Grammar: f.grammar})
	if err != nil {
		return false, err
	}
	hasBunsetsu := g.Layers[len(g.Layers)-1].HeadFinal
	if hasBunsetsu && f.estimate.actions {
		return false, usagef("--actions needs -g, with a grammar that has no bunsetsu")
	}
	return !hasBunsetsu, nil
}

func (f *trainFlags) trainGrammar(ctx context.Context, paths []string, messages io.Writer) error {
	if f.estimate.rounds < 1 {
		return usagef("--rounds must be 1 or more")
	}
	if err := f.checkModelPath(paths); err != nil {
		return err
	}
	config, err := f.config()
	if err != nil {
		return err
	}
	config.NoModel = true
	analyzer, err := load.Analyzer(config)
	if err != nil {
		return err
	}
	examples, err := readExamples(paths)
	if err != nil {
		return err
	}
	skipped := 0
	model, err := estimate.Estimate(ctx, analyzer, examples, estimate.Options{
		Actions: f.estimate.actions, Rounds: f.estimate.rounds,
		Skipped: func(example estimate.Example, err error) {
			skipped++
			fmt.Fprintf(messages, "%s:%d: not used: %v\n", example.File, example.Line, err)
		},
		Round: func(round int, likelihood float64) {
			fmt.Fprintf(messages, "round %d: log likelihood %.3f\n", round, likelihood)
		},
	})
	if err != nil {
		return err
	}
	data, err := model.Encode(analyzer.Table)
	if err != nil {
		return err
	}
	if err := f.writeModel(data); err != nil {
		return err
	}
	fmt.Fprintf(messages, "wrote %s from %d of %d sentences\n", f.output, len(examples)-skipped, len(examples))
	return nil
}

func readExamples(paths []string) (examples []estimate.Example, err error) {
	for _, path := range paths {
		err := withInput(path, func(name string, in io.Reader) error {
			data, err := files.ReadAll(name, in, maxExamples)
			if err != nil {
				return err
			}
			source, err := decode.File(name, data, maxExamples)
			if err != nil {
				return err
			}
			more, err := estimate.Read(name, source)
			examples = append(examples, more...)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return examples, nil
}
