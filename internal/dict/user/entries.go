package user

// This file turns users' words into entries of a particular system dictionary.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// userEntry is an entry whose cost may still have to be worked out.
type userEntry struct {
	lexicon.Entry
	pricedAs *lexicon.Entry // the word whose winning cost it takes; nil if its cost is given
}

// Add returns a lexicon with the words of l and of the users' dictionaries.
func Add(l *lexicon.Lexicon, users []*User) (*lexicon.Lexicon, error) {
	if len(users) == 0 {
		return l, nil
	}
	resolver := userResolver{Lexicon: l, tags: map[string]resolvedTag{}}
	resolver.left, resolver.right = l.IDsBySource()
	var words []userEntry
	for _, user := range users {
		if user == nil {
			continue
		}
		for _, word := range user.words {
			entries, err := resolver.entries(word)
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %w", user.name, word.line, err)
			}
			words = append(words, entries...)
		}
	}
	slices.SortStableFunc(words, func(a, b userEntry) int { return strings.Compare(a.Surface, b.Surface) })
	entries := make([]lexicon.Entry, len(words))
	for i, word := range words {
		entries[i] = word.Entry
	}

	combined, err := l.WithUserWords(entries, func(combined *lexicon.Lexicon, morphs []lexicon.Morph) {
		p := pricer{Lexicon: combined, neighbours: commonNeighbours(l)}
		p.price(words, morphs)
	})
	if err != nil {
		return nil, fmt.Errorf("user dictionaries: %w", err)
	}
	return combined, nil
}

type userResolver struct {
	*lexicon.Lexicon
	left, right []uint16               // the lexicon's id for each of the source's
	tags        map[string]resolvedTag // by the part of speech as the user wrote it
	paradigms   *paradigms             // made when a word first needs them
}

// resolvedTag is the system's nearest to a user's part of speech.
type resolvedTag struct {
	lexicon.Morph
	pattern []string // what was understood of it
	foreign bool     // it is the user's own label
}

func (r *userResolver) entries(word userWord) ([]userEntry, error) {
	tag := r.resolve(cmp.Or(lexicon.TagOf(word.Features), word.partOfSpeech))
	entry := lexicon.Entry{
		Surface: word.Surface, Left: tag.Left, Right: tag.Right, Cost: tag.Cost, Features: word.Features,
	}
	lefts, rights := r.MatrixSize()
	if err := (lexicon.Matrix{Lefts: lefts, Rights: rights}).CheckIDs(max(word.Left, 0),
		max(word.Right, 0)); err != nil {
		return nil, err
	}
	if word.Left != lexicon.Unset {
		entry.Left = r.left[word.Left]
	}
	if word.Right != lexicon.Unset {
		entry.Right = r.right[word.Right]
	}
	if word.Cost != lexicon.Unset {
		entry.Cost = int16(word.Cost)
		return []userEntry{{Entry: entry}}, nil
	}
	if word.Features != "" {
		return []userEntry{{entry, &entry}}, nil
	}

	reading := r.readingOf(word)
	if forms := r.conjugate(word.Surface, reading, tag); forms != nil {
		return forms, nil
	}
	fields := r.Scheme.Features(r.TagNames[tag.Tag], word.Surface, reading)
	if tag.foreign {
		fields = append(fields, word.partOfSpeech)
	}
	entry.Features = lexicon.JoinFields(fields)
	return []userEntry{{entry, &entry}}, nil
}

// readingOf spells a word's reading as the dictionary does. Kana read as themselves.
func (r *userResolver) readingOf(word userWord) string {
	reading := chars.LookupForm(cmp.Or(word.reading, word.Surface))
	if word.reading == "" && strings.ContainsFunc(reading, func(c rune) bool { return c < 'ぁ' || c > 'ヾ' }) {
		return "*"
	}
	return r.Scheme.SpellReading(reading)
}

// resolve understands a path such as 名詞-固有名詞-人名, as far as the dictionary
// has it, or a lower level alone, such as 人名. Anything else is a proper noun.
func (r *userResolver) resolve(partOfSpeech string) resolvedTag {
	if tag, known := r.tags[partOfSpeech]; known {
		return tag
	}
	path := strings.FieldsFunc(partOfSpeech, func(c rune) bool { return strings.ContainsRune(",-/ \u3000", c) })
	tag := resolvedTag{foreign: len(path) > 0}
	for n := len(path); n > 0 && tag.foreign; n-- {
		tag.pattern = r.expand(path[:n])
		_, found := r.Template(tag.pattern)
		tag.foreign = !found
	}
	if len(path) == 0 || tag.foreign {
		tag.pattern = lexicon.Fields(cmp.Or(r.Scheme.ProperNoun, "*"))
	}
	var found bool
	if tag.Morph, found = r.Template(tag.pattern); !found {
		tag.Morph = r.Morph(r.URLRows().First)
	}
	r.tags[partOfSpeech] = tag
	return tag
}

// expand completes a path to the plainest tag that it could mean.
func (r *userResolver) expand(path []string) []string {
	if _, found := r.Template(path); !found {
		name := strings.TrimPrefix(path[0], "カスタム") // the prefix in kagome's examples
		if _, found := r.Template([]string{name}); found {
			path = append([]string{name}, path[1:]...)
		} else {
			path = append(r.levelsDownTo(name), path[1:]...)
		}
	}
	for len(path) > 1 && path[len(path)-1] == "*" {
		path = path[:len(path)-1]
	}
	for _, level := range []string{"普通名詞", "一般"} {
		plainer := append(slices.Clip(path), level)
		if _, found := r.Template(plainer); found {
			path = plainer
		}
	}
	return path
}

// levelsDownTo returns the path to a lower level, in the commonest tag that has it.
func (r *userResolver) levelsDownTo(name string) []string {
	if name == "地名" && r.Scheme.Name == "ipa" {
		name = "地域"
	}
	path, most := []string{name}, 0
	for tag, usage := range r.Usages() {
		fields := lexicon.Fields(r.TagNames[tag])
		if level := slices.Index(fields, name); level > 0 && usage.Count > most {
			path, most = fields[:level+1], usage.Count
		}
	}
	return path
}
