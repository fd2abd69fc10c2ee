package jparsebleve

// This file reads the settings of a custom analyzer or tokenizer.

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
)

// config is how Bleve hands over a component's settings.
type config = map[string]any

const dictionariesKey, synonymsKey = "user_dictionaries", "synonyms"

// mode makes the tokenizers of one type.
type mode struct {
	option   jparse.Option
	hasParts bool
	plain    func() (*jparse.Tokenizer, error) // serves every index that names no file
}

func newMode(name string) mode {
	m := mode{option: jparse.WithSearchMode()}
	if name == IndexName {
		m = mode{option: jparse.WithIndexMode(), hasParts: true}
	}
	m.plain = sync.OnceValues(func() (*jparse.Tokenizer, error) { return jparse.NewTokenizer(m.option) })
	return m
}

func (m mode) newTokenizer(settings config) (tokenizer, error) {
	options := []jparse.Option{m.option}
	for _, key := range []string{dictionariesKey, synonymsKey} {
		paths, err := pathsUnder(settings, key)
		if err != nil {
			return tokenizer{}, err
		}
		for _, path := range paths {
			option, err := open(key, path)
			if err != nil {
				return tokenizer{}, err
			}
			options = append(options, option)
		}
	}
	build := m.plain
	if len(options) > 1 {
		build = func() (*jparse.Tokenizer, error) { return jparse.NewTokenizer(options...) }
	}
	words, err := build()
	return tokenizer{words, m.hasParts}, err
}

// pathsUnder also makes the paths absolute in the settings. Bleve stores those with the index, which
// then opens from any folder.
func pathsUnder(settings config, key string) (paths []string, err error) {
	if settings[key] == nil {
		return nil, nil
	}
	// The list is of strings when it is given, and of any type once the index is opened again.
	listed, err := json.Marshal(settings[key])
	if err != nil || json.Unmarshal(listed, &paths) != nil {
		return nil, fmt.Errorf("%s must be a list of paths", key)
	}
	if !slices.ContainsFunc(paths, isRelative) {
		return paths, nil
	}
	for i := range paths {
		if paths[i], err = filepath.Abs(paths[i]); err != nil {
			return nil, err
		}
	}
	settings[key] = paths
	return paths, nil
}

func isRelative(path string) bool { return !filepath.IsAbs(path) }

func open(key, path string) (jparse.Option, error) {
	if key == synonymsKey {
		groups, err := dict.OpenSynonyms(path)
		return jparse.WithSynonyms(groups), err
	}
	words, err := dict.OpenUser(path)
	if err != nil {
		return nil, err
	}
	for _, warning := range words.Warnings() {
		log.Print("jparse: ", warning) // Bleve gives a tokenizer no other way to report
	}
	return jparse.WithUserDictionary(words), nil
}

// withoutLostFiles keeps an old index opening. Its analyzer ignored these settings, so a relative path
// in them may never have led anywhere. A list that was stored is of another type than one that is given.
func withoutLostFiles(settings config) config {
	stored, _ := settings[dictionariesKey].([]any)
	for _, value := range stored {
		path, _ := value.(string)
		if _, err := os.Stat(path); isRelative(path) && errors.Is(err, fs.ErrNotExist) {
			log.Printf("jparse: the analyzer goes without its %s: %v", dictionariesKey, err)
			settings = maps.Clone(settings)
			delete(settings, dictionariesKey)
			break
		}
	}
	return settings
}
