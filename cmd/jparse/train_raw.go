package main

// This file is `train --raw`.

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/distil"
	"github.com/jparse/jparse/internal/train/encoder"
)

type teachingFlags struct {
	raw, dated, scored []string
	folder, encoder    string
}

// teachingOnly names those flags that are for the stages of --raw.
var teachingOnly = []string{"work", "score", "encoder"}

func (f *teachingFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.raw, "raw", nil,
		"also learn from the plain text in this `file`, or in those that a quoted pattern matches (repeatable)")
	cmd.Flags().StringArrayVar(&f.dated, "dated", nil,
		"like --raw for a `file` whose language is old, and counts for less (repeatable)")
	cmd.Flags().StringVar(&f.encoder, "encoder", "",
		"with --raw, the teachers take their vectors from this `command`, such as \"python -m jparse.encoder NAME\"")
	cmd.Flags().StringVar(&f.folder, "work", "", "keep the stages of --raw in this `folder` (default MODEL.work)")
	cmd.Flags().StringArrayVar(&f.scored, "score", nil,
		"score the stages of --raw on this `treebank`, and learn nothing from it (repeatable)")
}

// texts takes a file that is both raw and dated to be dated, so that a pattern may name it.
func (f *teachingFlags) texts() (modern, dated []string) {
	dated = expandPatterns(f.dated)
	return slices.DeleteFunc(expandPatterns(f.raw), func(path string) bool {
		return slices.ContainsFunc(dated, func(other string) bool { return files.Same(path, other) })
	}), dated
}

// expandPatterns is needed since a shell would hand all but the first file to the treebanks.
func expandPatterns(names []string) (paths []string) {
	for _, name := range names {
		matches, _ := filepath.Glob(name)
		if _, err := os.Stat(name); err == nil || len(matches) == 0 {
			matches = []string{name}
		}
		paths = append(paths, matches...)
	}
	return paths
}

func (f *trainFlags) learnFromRawText(cmd *cobra.Command, paths []string) (data []byte, err error) {
	if !cmd.Flags().Changed("encoder") {
		if err := refuseFlags(cmd, "with --raw and no --encoder", "from"); err != nil {
			return nil, err
		}
	}
	messages := cmd.ErrOrStderr()
	modern, dated := f.teaching.texts()
	if err := f.checkModelPath(slices.Concat(paths, f.cases, modern, dated, f.teaching.scored)); err != nil {
		return nil, err
	}
	options := distil.Options{
		Seed: f.seed, Folder: cmp.Or(f.teaching.folder, f.output+".work"),
		Stage: func(name string) func(float64) { return trainingProgress(messages, name) },
		Say:   func(line string) { fmt.Fprintln(messages, line) },
	}
	if options.From, err = f.continued(); err != nil {
		return nil, err
	}
	if cmd.Flags().Changed("encoder") {
		command, err := encoder.SplitCommand(f.teaching.encoder)
		if err != nil {
			return nil, usagef("--encoder: %v", err)
		}
		if options.Encoder, err = encoder.Start(command, messages); err != nil {
			return nil, err
		}
		defer options.Encoder.Close()
	}
	for _, path := range f.teaching.scored {
		bank, err := readTreebank(path)
		if err != nil {
			return nil, err
		}
		options.Scored = append(options.Scored, bank)
	}
	if options.Names, err = f.names(); err != nil {
		return nil, err
	}
	raw, err := readRaw(cmd.Context(), modern, dated, messages)
	if err != nil {
		return nil, err
	}
	banks, err := f.readCorpus(paths, messages)
	if err != nil {
		return nil, err
	}
	return distil.Train(cmd.Context(), banks, raw, options)
}

func readRaw(ctx context.Context, modern, dated []string, messages io.Writer) (*corpus.Raw, error) {
	raw := new(corpus.Raw)
	for i, path := range slices.Concat(modern, dated) {
		add := raw.Add
		if i >= len(modern) {
			add = raw.AddDated
		}
		err := withInput(path, func(name string, source io.Reader) error { return add(ctx, name, source) })
		if err != nil {
			return nil, err
		}
	}
	fmt.Fprintf(messages, "%7.1f MB of raw text to learn from\n", float64(raw.Size())/1e6)
	if raw.TooLong > 0 {
		fmt.Fprintf(messages, "%7d raw sentences not used: more than %d characters\n", raw.TooLong, corpus.MaxRawRunes)
	}
	return raw, nil
}
