package jparse

import (
	"context"
	"errors"
	"slices"
)

// Tokenizer cuts text into words, as MeCab does. It finds no bunsetsu, and so takes about a
// third of a Parser's time. A few of its words differ from a Parser's, whose syntax can
// overrule the dictionary. It is safe for concurrent use.
type Tokenizer struct {
	parser *Parser
}

// NewTokenizer returns a Tokenizer. The options that matter to it are [WithUserDictionary],
// [WithDictionary], [WithSearchMode], [WithIndexMode], [WithSynonyms], [WithoutReadings],
// [WithCacheDir] and [WithProgress]. A grammar or a model is an error.
func NewTokenizer(options ...Option) (*Tokenizer, error) {
	if config := configOf(options); config.Grammar != "" || config.Source != nil || config.Model != "" {
		return nil, errors.New("a Tokenizer takes no grammar and no model; use New for those")
	}
	parser, err := New(append(slices.Clip(options), WithGrammar("words"))...)
	if err != nil {
		return nil, err
	}
	return &Tokenizer{parser}, nil
}

// Tokenize returns the words of a text, which may have any number of sentences and lines.
// White space is not a word. Offsets are in bytes of the text.
func (t *Tokenizer) Tokenize(ctx context.Context, text string) ([]Word, error) {
	var s Sentence
	err := t.parser.ParseInto(ctx, &s, text)
	return s.Words, err
}
