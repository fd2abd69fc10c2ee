package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/layers/explain/graphviz"
)

func newForestCommand() *cobra.Command {
	var parser parserFlags
	var stream streamFlags
	cmd := &cobra.Command{
		Use:     "forest [flags] [FILE...]",
		Short:   "Write each sentence's packed forest for Graphviz",
		Example: "  echo きたから伝わる | jparse forest -g kita | dot -Tsvg > forest.svg",
		RunE: func(cmd *cobra.Command, paths []string) error {
			analyzer, err := parser.newAnalyzer()
			if err != nil {
				return err
			}
			return stream.run(cmd, paths,
				task{analyze: func(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
					if strings.TrimSpace(in.Text) == "" {
						return out, nil
					}
					session := analyzer.Session()
					defer session.Release()
					result, err := session.Forest(ctx, in.Text, nil)
					if err != nil {
						return out, err
					}
					return graphviz.Append(out, analyzer.Table, in.Text, result)
				}})
		},
	}
	parser.register(cmd)
	parser.registerEngine(cmd)
	stream.register(cmd, &parser)
	return cmd
}
