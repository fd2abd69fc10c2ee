package kana

import (
	"errors"
	"fmt"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/load"
)

// Load returns the Converter for a Config's model and user dictionaries.
func Load(config load.Config) (*Converter, error) {
	if config.Grammar != "" || config.Source != nil || config.Dictionary != nil {
		return nil, errors.New("conversion has its own grammar and system dictionary, and takes no other")
	}
	m, err := ReadModel(config.Model)
	if err != nil {
		return nil, err
	}
	if len(config.Users) > 0 {
		lex, err := load.Dictionaries(load.Config{Users: config.Users, CacheDir: config.CacheDir})
		if err != nil {
			return nil, err
		}
		m = withUserWords(m, lex)
	}
	return New(m, AllLayers)
}

// ReadModel reads a file of weights, or the shipped ones if path is empty.
func ReadModel(path string) (*weights.Model, error) {
	if path == "" {
		_, shipped := grammars.Conversion()
		return weights.Decode([]byte(shipped))
	}
	data, err := files.Read(path, weights.MaxSize)
	if err != nil {
		return nil, err
	}
	m, err := weights.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return m, nil
}
