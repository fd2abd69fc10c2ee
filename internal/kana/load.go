package kana

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/load"
)

// Load returns the Converter for a Config's model and user dictionaries.
func Load(config load.Config) (*Converter, error) {
	if config.Grammar != "" || config.Source != nil || config.Dictionary != nil {
		return nil, errors.New("conversion has its own grammar and system dictionary, and takes no other")
	}
	m, data, err := readModel(config.Model)
	if err != nil {
		return nil, err
	}
	if len(config.Users) == 0 {
		return New(m, AllLayers)
	}
	words, err := compileWithUsers(m, data, config)
	if err != nil {
		return nil, err
	}
	return newConverter(words, AllLayers)
}

// worthCaching is the size of user dictionaries, in bytes, that repays an image: it holds
// the model's own words too, which are some 50 MB.
const worthCaching = 512 << 10

// compileWithUsers takes a model, and the file that it was read from.
func compileWithUsers(m *weights.Model, file []byte, config load.Config) (compiled, error) {
	build := func() (compiled, error) {
		lex, err := load.Dictionaries(config)
		if err != nil {
			return compiled{}, err
		}
		return compile(withUserWords(m, lex))
	}
	if config.CacheDir == "" || user.Size(config.Users) < worthCaching {
		return build()
	}
	system, err := load.Dictionaries(load.Config{})
	if err != nil {
		return compiled{}, err
	}
	item := user.CacheItem(config.CacheDir, system, config.Users)
	item.Name = "convert-" + item.Name
	item.Key = xxhash.Sum64(fmt.Append(nil, imageVersion, lexicon.ImageVersion, item.Key, xxhash.Sum64(file)))
	image, err := item.Load(func() ([]byte, error) {
		words, err := build()
		if err != nil {
			return nil, err
		}
		return words.image(), nil
	})
	if err != nil {
		return compiled{}, err
	}
	return openImage(m, image)
}

// ReadModel reads a file of weights, or the shipped ones if path is empty.
func ReadModel(path string) (*weights.Model, error) {
	m, _, err := readModel(path)
	return m, err
}

func readModel(path string) (m *weights.Model, data []byte, err error) {
	if path == "" {
		_, shipped := grammars.Conversion()
		data = []byte(shipped)
	} else if data, err = files.Read(path, weights.MaxSize); err != nil {
		return nil, nil, err
	}
	if m, err = weights.Decode(data); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", cmp.Or(path, "the shipped weights"), err)
	}
	return m, data, nil
}
