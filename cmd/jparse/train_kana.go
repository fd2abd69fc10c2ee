package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/ja/treebank"
	"github.com/jparse/jparse/internal/kana/train"
)

// trainConversion is `train --kana`.
func (f *trainFlags) trainConversion(cmd *cobra.Command, paths []string) error {
	unused := append([]string{"grammar", "dict", "user-dict", "seed", "actions", "rounds"}, modelFlags...)
	if err := refuseFlags(cmd, "with --kana", unused...); err != nil {
		return err
	}
	if err := f.checkModelPath(paths); err != nil {
		return err
	}
	var sentences []treebank.Sentence
	for _, path := range paths {
		bank, err := readTreebank(path)
		if err != nil {
			return err
		}
		sentences = append(sentences, bank.Sentences...)
	}
	ipadic, err := f.lexicon(dict.IPA())
	if err != nil {
		return err
	}
	m, err := train.Train(cmd.Context(), ipadic, sentences, func(stage string) { cmd.PrintErrln("training:", stage) })
	if err != nil {
		return err
	}
	data := m.Encode()
	if err := f.writeModel(data); err != nil {
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "wrote %s (%.1f MB)\n", f.output, float64(len(data))/1e6)
	return nil
}
