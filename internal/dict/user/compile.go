package user

// This file compiles users' dictionaries, and keeps the result in the cache.

import (
	"encoding/binary"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// compilerVersion must rise with any change to the entries or the warnings that a file gives.
const compilerVersion = 3

// Sizes of all the files together, in bytes.
const (
	worthCaching = 4 << 10 // less compiles about as fast as it loads
	slowToBuild  = 1 << 20
)

// Options says how Add may compile.
type Options struct {
	CacheDir string // if "", nothing is written
	Building func() // if not nil, called when a slow build starts
}

func (o Options) announce(users []*User) {
	if Size(users) >= slowToBuild && o.Building != nil {
		o.Building()
	}
}

// Add returns a lexicon with the words of l and of the users' dictionaries.
func Add(l *lexicon.Lexicon, users []*User, options Options) (*lexicon.Lexicon, error) {
	if len(users) == 0 {
		return l, nil
	}
	users = present(users)
	build := func() (*lexicon.Lexicon, error) {
		options.announce(users)
		return compile(l, users)
	}
	if options.CacheDir == "" || l.Key == 0 || Size(users) < worthCaching {
		return build()
	}
	image, err := CacheItem(options.CacheDir, l, users).Load(func() ([]byte, error) {
		combined, err := build()
		if err != nil {
			return nil, err
		}
		return combined.UserImage(len(l.TagNames)), nil
	})
	if err != nil {
		return nil, err
	}
	return l.WithUserImage(image)
}

// present leaves out nil and the zero User, which have no words.
func present(users []*User) []*User {
	return slices.DeleteFunc(slices.Clone(users), func(user *User) bool { return user == nil || user.list == nil })
}

// Size returns that of the dictionaries' files together, in bytes.
func Size(users []*User) (size int64) {
	for _, user := range present(users) {
		size += user.size
	}
	return size
}

// CacheItem identifies some dictionaries over l. It is named by the files' places, so that
// an edited file replaces its old image.
func CacheItem(dir string, l *lexicon.Lexicon, users []*User) cache.Item {
	places := []string{l.Path(), l.Name}
	key := binary.NativeEndian.AppendUint64([]byte{compilerVersion}, l.Key)
	for _, user := range present(users) {
		place, _ := filepath.Abs(user.name) // any name will do
		places, key = append(places, place), binary.NativeEndian.AppendUint64(key, user.hash)
	}
	name := fmt.Sprintf("user-%016x", xxhash.Sum64String(strings.Join(places, "\n")))
	return cache.Item{Dir: dir, Name: name, Key: xxhash.Sum64(key), Personal: true}
}

func compile(l *lexicon.Lexicon, users []*User) (*lexicon.Lexicon, error) {
	r := newResolver(l)
	var words []userEntry
	for _, user := range users {
		if list, err := user.list(); err == nil { // eachWord reports it
			words = slices.Grow(words, len(list.words))
		}
	}
	err := r.eachWord(users, func(w word) (err error) {
		if w.use.parses() {
			first := len(words)
			words, err = r.appendEntries(words, w.asRead())
			for i, note := first, w.note(); i < len(words); i++ {
				words[i].note = note
			}
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	sorted, entries := make([]userEntry, len(words)), make([]lexicon.Entry, len(words))
	notes := make([]*lexicon.Note, len(words))
	for i, from := range lexicon.OrderBySurface(len(words), func(i int32) string { return words[i].Surface }) {
		sorted[i], entries[i], notes[i] = words[from], words[from].Entry, words[from].note
	}
	combined, err := l.WithUserWords(entries, notes, func(combined *lexicon.Lexicon, morphs []lexicon.Morph) {
		p := pricer{Lexicon: combined, neighbours: commonNeighbours(l)}
		p.price(sorted, morphs)
	})
	if err != nil {
		return nil, fmt.Errorf("user dictionaries: %w", err)
	}
	return combined, nil
}
