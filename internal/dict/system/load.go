// Package system reads system dictionaries, in MeCab's form and in kagome's, and
// compiles each once.
package system

import (
	"encoding/binary"
	"errors"
	"fmt"
	"sync"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Dictionary is a system dictionary that is built in, or is compiled when first needed.
type Dictionary struct {
	path        string                     // for messages; "" if it has none
	cacheName   string                     // "" to be named by its contents
	fingerprint func(*xxhash.Digest) error // writes what identifies the contents
	read        func() (*lexicon.Source, error)
	embedded    func() (*lexicon.Lexicon, error) // takes the place of all those in a built-in one

	mutex    sync.Mutex
	inMemory *lexicon.Lexicon // the compiled dictionary, if no cache file holds it
	builtFor uint64           // the key of the contents that inMemory was built from, or 0 if none was taken
}

// Options says how Load may build a lexicon.
type Options struct {
	CacheDir string // where compiled dictionaries are kept; if "", nothing is written
	Building func() // if not nil, called when a slow build starts
}

// Load returns the lexicon of a dictionary, or of IPADIC if d is nil. It is no
// method, since package dict exports the type.
func Load(d *Dictionary, options Options) (*lexicon.Lexicon, error) {
	if d == nil {
		d = IPA()
	}
	if d.embedded != nil {
		return d.embedded()
	}
	if d.read == nil {
		return nil, errors.New("the dictionary was not made by package dict")
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if options.CacheDir == "" {
		err := d.build(options)
		return d.inMemory, err
	}

	item, err := d.cacheItem(options.CacheDir)
	if err != nil {
		return nil, err
	}
	shared := d.inMemory != nil
	image, err := item.Load(func() ([]byte, error) {
		if d.builtFor != item.Key {
			d.inMemory, d.builtFor = nil, 0 // the files may have changed since
		}
		if err := d.build(options); err != nil {
			return nil, err
		}
		d.builtFor = item.Key
		return d.inMemory.Image(), nil
	})
	switch {
	case err != nil:
		return nil, err
	case d.inMemory != nil && &d.inMemory.Image()[0] == &image[0]: // the cache is not writable
		return d.inMemory, nil
	case !shared:
		d.inMemory, d.builtFor = nil, 0
	}
	l, err := lexicon.OpenImage(image, d.path)
	if err == nil {
		l.Key = item.Key
	}
	return l, err
}

// build fills inMemory, if it is empty.
func (d *Dictionary) build(options Options) error {
	if d.inMemory != nil {
		return nil
	}
	if options.Building != nil {
		options.Building()
	}
	source, err := d.read()
	if err != nil {
		return err
	}
	image, err := lexicon.Compile(source)
	if err != nil {
		return fmt.Errorf("dictionary %s: %w", d.path, err)
	}
	d.inMemory, err = lexicon.OpenImage(image, d.path)
	return err
}

func (d *Dictionary) cacheItem(dir string) (cache.Item, error) {
	digest := xxhash.New()
	_, _ = digest.Write(binary.NativeEndian.AppendUint64(nil, lexicon.ImageVersion)) // so byte order counts too
	if err := d.fingerprint(digest); err != nil {
		return cache.Item{}, err
	}
	item := cache.Item{Dir: dir, Name: d.cacheName, Key: digest.Sum64()}
	if item.Name == "" {
		item.Name = fmt.Sprintf("dict-%016x", item.Key)
	}
	return item, nil
}
