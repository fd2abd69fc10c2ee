package kana

// This file opens weights of any version, and adds users' words to them.

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strings"
	"unsafe"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/kana/legacy"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/load"
)

// Load returns the Converter for a Config's model and user dictionaries.
func Load(config load.Config) (*Converter, error) {
	if config.Grammar != "" || config.Source != nil || config.Dictionary != nil {
		return nil, errors.New("conversion has its own grammar and system dictionary, and takes no other")
	}
	f, err := readWeights(config)
	switch {
	case err != nil:
		return nil, err
	case f.old != nil:
		return loadLegacy(f.old, config)
	case len(config.Users) > 0:
		if f.model, err = withUsers(f, config); err != nil {
			return nil, err
		}
	}
	return New(f.model, weights.AllLayers)
}

// weightsFile has one of its two models.
type weightsFile struct {
	weights.Header
	model *weights.Model
	old   *legacy.Model
}

// readWeights reads a Config's model, or else the shipped weights. Those are not
// checked, so that only the pages in use are read.
func readWeights(config load.Config) (f weightsFile, err error) {
	path := config.Model
	_, shipped := grammars.Conversion()
	data := unsafe.Slice(unsafe.StringData(shipped), len(shipped))
	if path != "" {
		if data, err = config.ReadModel(weights.MaxSize); err != nil {
			return f, err
		}
	}
	if f.Header, data, err = weights.ReadHeader(data); err == nil && path != "" {
		err = f.Verify(data)
	}
	switch {
	case err != nil:
	case f.Version == 1:
		f.old, err = legacy.Decode(data)
	default:
		f.model, err = f.Open(data, path == "")
	}
	if err != nil {
		return f, fmt.Errorf("%s: %w", cmp.Or(path, "the shipped weights"), err)
	}
	return f, nil
}

func loadLegacy(m *legacy.Model, config load.Config) (*Converter, error) {
	lex, err := m.Lexicon()
	if err != nil {
		return nil, err
	}
	if len(config.Users) > 0 {
		words, err := userWords(config)
		if err != nil {
			return nil, err
		}
		m = m.WithUserWords(words, dictionary{m, lex}.cheapest)
		if lex, err = m.Lexicon(); err != nil {
			return nil, err
		}
	}
	c, err := newConverter(legacy.Grammar, dictionary{m, lex}, m.Scorers())
	if err == nil {
		c.isLegacy = true
	}
	return c, err
}

const (
	// worthCaching is the size of user dictionaries, in bytes, that repays an image.
	worthCaching = 16 << 10
	// userImageVersion must rise with any change to how users' words are priced.
	userImageVersion = 4
)

func withUsers(f weightsFile, config load.Config) (*weights.Model, error) {
	build := func() ([]byte, error) {
		words, err := userWords(config)
		if err != nil {
			return nil, err
		}
		return f.model.UserImage(words)
	}
	compile := build
	if config.CacheDir != "" && user.Size(config.Users) >= worthCaching {
		system, err := load.Dictionaries(load.Config{})
		if err != nil {
			return nil, err
		}
		item := user.CacheItem(config.CacheDir, system, config.Users)
		item.Name = "convert-" + item.Name
		item.Key = xxhash.Sum64(fmt.Append(nil, userImageVersion, lexicon.ImageVersion, item.Key, f.Checksum))
		compile = func() ([]byte, error) { return item.Load(build) }
	}
	image, err := compile()
	if err != nil {
		return nil, err
	}
	return f.model.WithUserImage(image)
}

// nameBreaks removes what stands between the parts of a reading, and is not typed.
var nameBreaks = strings.NewReplacer(" ", "", "\u3000", "", "・", "", "＝", "")

// userWords leaves out those with no reading in kana, which cannot be typed.
func userWords(config load.Config) (iter.Seq[weights.UserWord], error) {
	system, err := load.Dictionaries(load.Config{})
	if err != nil {
		return nil, err
	}
	words, err := user.Typed(system, config.Users, load.UserOptions(config))
	return func(yield func(weights.UserWord) bool) {
		for _, w := range words {
			w.Reading = chars.ToHiragana(nameBreaks.Replace(w.Reading))
			canBeTyped := len(w.Reading) <= longestSpelled && chars.All(w.Reading, weights.IsKana)
			if canBeTyped && !yield(weights.UserWord(w)) {
				return
			}
		}
	}, err
}
