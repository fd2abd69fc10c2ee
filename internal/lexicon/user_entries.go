package lexicon

// This file turns users' words into entries of a particular system dictionary.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/chars"
)

// userEntry is an entry whose cost may still have to be worked out.
type userEntry struct {
	Entry
	pricedAs *Entry // the word whose winning cost it takes; nil if its cost is given
}

// withUsers returns a lexicon that shares l's arrays, with a second table for
// the users' words.
func (l *Lexicon) withUsers(users []*User) (*Lexicon, error) {
	resolver := userResolver{Lexicon: l, left: places(l.sourceLeft), right: places(l.sourceRight), tags: map[string]resolvedTag{}}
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
	entries := make([]Entry, len(words))
	for i, word := range words {
		entries[i] = word.Entry
	}

	combined := *l
	combined.TagNames = slices.Clip(l.TagNames)
	var err error
	if combined.user, err = combined.buildTable(entries, len(entries), int32(len(l.system.morphs))); err != nil {
		return nil, fmt.Errorf("user dictionaries: %w", err)
	}
	combined.priceUserWords(words)
	return &combined, nil
}

type userResolver struct {
	*Lexicon
	left, right []uint16               // the lexicon's id for each of the source's
	tags        map[string]resolvedTag // by the part of speech as the user wrote it
	paradigms   *paradigms             // made when a word first needs them
}

// resolvedTag is the system's nearest to a user's part of speech.
type resolvedTag struct {
	Morph
	pattern []string // what was understood of it
	foreign bool     // it is the user's own label
}

func (r *userResolver) entries(word userWord) ([]userEntry, error) {
	tag := r.resolve(cmp.Or(tagOf(word.features), word.partOfSpeech))
	entry := Entry{word.surface, tag.Left, tag.Right, tag.Cost, word.features}
	lefts, rights := r.MatrixSize()
	if err := (Matrix{Lefts: lefts, Rights: rights}).checkIDs(max(word.left, 0), max(word.right, 0)); err != nil {
		return nil, err
	}
	if word.left != unset {
		entry.Left = r.left[word.left]
	}
	if word.right != unset {
		entry.Right = r.right[word.right]
	}
	if word.cost != unset {
		entry.Cost = int16(word.cost)
		return []userEntry{{Entry: entry}}, nil
	}
	if word.features != "" {
		return []userEntry{{entry, &entry}}, nil
	}

	reading := r.readingOf(word)
	if forms := r.conjugate(word.surface, reading, tag); forms != nil {
		return forms, nil
	}
	fields := r.Scheme.fields(r.TagNames[tag.Tag], word.surface, reading)
	if tag.foreign {
		fields = append(fields, word.partOfSpeech)
	}
	entry.Features = JoinFields(fields)
	return []userEntry{{entry, &entry}}, nil
}

// readingOf spells a word's reading as the dictionary does. Kana read as themselves.
func (r *userResolver) readingOf(word userWord) string {
	reading := chars.LookupForm(cmp.Or(word.reading, word.surface))
	if word.reading == "" && strings.ContainsFunc(reading, func(c rune) bool { return c < 'ぁ' || c > 'ヾ' }) {
		return "*"
	}
	return r.Scheme.spellReading(reading)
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
		tag.pattern = Fields(cmp.Or(r.Scheme.ProperNoun, "*"))
	}
	var found bool
	if tag.Morph, found = r.Template(tag.pattern); !found {
		tag.Morph = r.Morph(r.AddressRows().First)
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
	for tag, usage := range r.usages() {
		fields := Fields(r.TagNames[tag])
		if level := slices.Index(fields, name); level > 0 && usage.count > most {
			path, most = fields[:level+1], usage.count
		}
	}
	return path
}
