package converter

// This file turns the sources into a vocabulary and blocks of sentences.

import (
	"context"
	"errors"
	"slices"

	"github.com/jparse/jparse/internal/train/treebank"
)

func (t *trainer) read(ctx context.Context, sources Sources, report func(stage string)) error {
	if !slices.ContainsFunc(sources.Treebanks, func(s treebank.Sentence) bool { return s.Reading() != "" }) {
		return errors.New("no sentence has readings to learn conversion from")
	}
	report("listing the words")
	v := newVocabulary(sources.Parser.Lexicon)
	t.lists = v.addLists(sources.Mozc, sources.Spoken)
	v.addCompounds(t.lists, sources.Sudachi)
	if t.addTreebanks(v, sources.Treebanks); len(t.blocks) == 0 {
		return errors.New("no sentence is fit to learn conversion from: each has white space, or is too long")
	}
	report("parsing the text")
	if err := t.addTexts(ctx, v, sources); err != nil {
		return err
	}
	if err := t.addMadeUp(ctx, v, sources); err != nil {
		return err
	}
	t.background = newBackground(v, t.lists, t.blocks)
	return nil
}

func (t *trainer) addTreebanks(v *vocabulary, gold []treebank.Sentence) {
	const fewestBlocks = 10
	var aligned []sentence
	for _, g := range gold {
		if s, ok := v.align(g); ok {
			aligned = append(aligned, s)
		}
	}
	for sentences := range slices.Chunk(aligned, min(blockSize, len(aligned)/fewestBlocks+1)) {
		t.blocks = append(t.blocks, &block{sentences: sentences, weight: treebankWeight, isExample: true})
	}
}

// addTexts takes no example from a dated text.
func (t *trainer) addTexts(ctx context.Context, v *vocabulary, sources Sources) error {
	var current [][]*block
	for i, text := range sources.Texts {
		blocks, err := v.parse(ctx, sources.Parser, text.blocks(false))
		if err != nil {
			return err
		}
		for _, b := range blocks {
			if b.source = i + 1; text.Dated {
				b.weight = datedWeight
			}
		}
		if t.blocks = append(t.blocks, blocks...); !text.Dated {
			current = append(current, blocks)
		}
	}
	chooseExamples(current, rawExamples, t.random)
	return nil
}

// addMadeUp adds the phrases that rules make, as one more source.
func (t *trainer) addMadeUp(ctx context.Context, v *vocabulary, sources Sources) error {
	const exampleEvery = 8
	phrases, sample := v.countingPhrases(t.blocks, t.random)
	blocks, err := v.parse(ctx, sources.Parser, slices.AppendSeq([][]string{phrases}, slices.Chunk(sample, blockSize)))
	if err != nil {
		return err
	}
	first := blocks[0]
	first.sentences = slices.Concat(first.sentences, v.withOlderSounds(first.sentences), v.compoundVerbs(),
		v.compoundsAsClauses(t.lists.collocations))
	for i, b := range blocks {
		b.source, b.isExample = len(sources.Texts)+1, i%exampleEvery == 1
	}
	t.blocks = append(t.blocks, blocks...)
	return nil
}
