package main

// This file is `train --kana`.

import (
	"errors"
	"io"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/train/converter"
	"github.com/jparse/jparse/internal/train/wordlist"
)

func (f *trainFlags) learnConversion(cmd *cobra.Command, paths []string) ([]byte, error) {
	unused := []string{"grammar", "dict", "user-dict", "actions", "rounds", "from", "cases"}
	if err := refuseFlags(cmd, "with --kana", slices.Concat(unused, teachingOnly)...); err != nil {
		return nil, err
	}
	raw, dated := f.teaching.texts()
	if err := f.checkModelPath(slices.Concat(paths, raw, dated)); err != nil {
		return nil, err
	}
	sources, err := f.conversionSources(paths, raw, dated)
	if err != nil {
		return nil, err
	}
	m, err := converter.Train(cmd.Context(), sources, f.seed, func(stage string) { cmd.PrintErrln("training:", stage) })
	if err != nil {
		return nil, err
	}
	return m.Encode(), nil
}

func (f *trainFlags) conversionSources(treebanks, raw, dated []string) (s converter.Sources, err error) {
	for _, path := range treebanks {
		bank, err := readTreebank(path)
		if err != nil {
			return s, err
		}
		s.Treebanks = append(s.Treebanks, bank.Sentences...)
	}
	for i, path := range slices.Concat(raw, dated) {
		err := withInput(path, func(name string, source io.Reader) (err error) {
			s.Texts, err = converter.ReadText(s.Texts, name, source, i >= len(raw))
			return err
		})
		if err != nil {
			return s, err
		}
	}
	if dir := f.wordLists; dir != "" {
		if s.Mozc, err = wordlist.ReadMozc(dir); err != nil {
			return s, err
		}
		if s.Spoken, err = wordlist.ReadSpoken(dir); err != nil {
			return s, err
		}
		// Earlier releases took a folder without these two.
		if s.Sudachi, err = wordlist.ReadSudachi(dir); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return s, err
		}
		if s.Signs, err = wordlist.ReadSigns(dir); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return s, err
		}
	}
	s.Parser, err = load.Analyzer(load.Config{ForConverter: true})
	return s, err
}
