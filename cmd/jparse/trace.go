package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/layers/explain"
	"github.com/jparse/jparse/internal/load"
)

// maxTrace is the most bytes of one sentence's trace.
const maxTrace = 64 << 20

type traceCommand struct {
	parser   parserFlags
	stream   streamFlags
	layer    string
	analyzer *analysis.Analyzer
}

func newTraceCommand() *cobra.Command {
	var c traceCommand
	cmd := &cobra.Command{
		Use:     "trace [-g GRAMMAR] [FILE...]",
		Short:   "Print every shift and reduce, with both stacks",
		Example: "  echo abcdef | jparse trace -g layered\n  echo 猫が鳴いた。 | jparse trace --layer phrase",
		RunE:    c.run,
	}
	c.parser.register(cmd)
	c.parser.registerEngine(cmd)
	c.stream.register(cmd, &c.parser)
	cmd.Flags().StringVar(&c.layer, "layer", "", "show only the layer of this `name`")
	return cmd
}

func (c *traceCommand) run(cmd *cobra.Command, paths []string) (err error) {
	if c.analyzer, err = c.parser.newAnalyzer(); err != nil {
		return err
	}
	var names []string
	for _, l := range c.analyzer.Table.Layers {
		names = append(names, l.Name)
	}
	if c.layer != "" && !slices.Contains(names, c.layer) {
		return usagef("the grammar has no layer %q, only %s", c.layer, strings.Join(names, ", "))
	}
	return c.stream.run(cmd, paths, task{analyze: c.trace, results: maxNBest})
}

func (c *traceCommand) trace(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	t, start := c.analyzer.Table, len(out)
	if c.parser.engine == load.LeftCorner {
		out = explain.AppendGoalHeading(out, t)
	} else {
		out = explain.AppendHeading(out, t)
	}
	session := c.analyzer.Session()
	defer session.Release()
	session.Observe = func(event run.Event) {
		switch {
		case len(out)-start > maxTrace:
			cancel(fmt.Errorf("the trace is cut at %d MiB; try a shorter sentence, or --layer", maxTrace>>20))
		case c.layer == "" || c.layer == t.Layers[event.Layer].Name:
			out = explain.AppendEvent(out, t, event)
		}
	}
	_, err := session.Best(ctx, in.Text, nil)
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return append(out, '\n'), err
}
