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
	note     *lexicon.Note
}

type resolver struct {
	*lexicon.Lexicon
	left, right []uint16               // the lexicon's id for each of the source's
	tags        map[string]resolvedTag // by the part of speech as the user wrote it
	models      *models                // made when a word first needs them
}

func newResolver(l *lexicon.Lexicon) *resolver {
	r := &resolver{Lexicon: l, tags: map[string]resolvedTag{}}
	r.left, r.right = l.IDsBySource()
	return r
}

// resolvedTag is the system's nearest to a user's part of speech.
type resolvedTag struct {
	lexicon.Morph
	pattern    []string // what was understood of it
	foreign    bool     // the system dictionary has no such name
	unknown    bool     // nor is it a synonym
	conjugates bool
}

// eachWord visits the words of some dictionaries, as the system dictionary settles them. It adds the file
// and the line to an error.
func (r *resolver) eachWord(users []*User, visit func(word) error) error {
	for _, user := range present(users) {
		list, err := user.list()
		if err != nil {
			return err
		}
		for _, w := range list.words {
			if w.layout == SKK {
				w = r.settleSKK(w)
			}
			if err := visit(w); err != nil {
				return fmt.Errorf("%s:%d: %w", user.name, w.line, err)
			}
		}
	}
	return nil
}

// appendEntries appends at least one entry for a word, and its lemma's first.
func (r *resolver) appendEntries(entries []userEntry, w word) ([]userEntry, error) {
	w = w.withEnding()
	tag := r.resolve(cmp.Or(lexicon.TagOf(w.Features), w.label))
	entry := lexicon.Entry{Surface: w.Surface, Left: tag.Left, Right: tag.Right, Cost: tag.Cost, Features: w.Features}
	lefts, rights := r.MatrixSize()
	matrix := lexicon.Matrix{Lefts: lefts, Rights: rights}
	if err := matrix.CheckIDs(max(w.Left, 0), max(w.Right, 0)); err != nil {
		return nil, fmt.Errorf("%w; leave the ids of another dictionary empty", err)
	}
	if w.Left != lexicon.Unset {
		entry.Left = r.left[w.Left]
	}
	if w.Right != lexicon.Unset {
		entry.Right = r.right[w.Right]
	}

	first := len(entries)
	if w.Features == "" {
		reading := r.readingOf(w.Surface, w.reading)
		if isLemma := w.lemma == "" || w.lemma == "*" || w.lemma == w.Surface; isLemma && w.Left == lexicon.Unset {
			entries = r.appendForms(entries, w.Surface, reading, tag)
		}
		entry.Features = r.featuresOf(w, reading, tag)
	}
	if len(entries) == first {
		entries = append(entries, userEntry{Entry: entry, pricedAs: &entry})
	}
	for i := first; i < len(entries) && w.Cost != lexicon.Unset; i++ {
		entries[i].Cost, entries[i].pricedAs = int16(w.Cost), nil
	}
	return entries, nil
}

func (r *resolver) featuresOf(w word, reading string, tag resolvedTag) string {
	fields := r.Scheme.Features(r.TagNames[tag.Tag], cmp.Or(strings.Trim(w.lemma, "*"), w.Surface), reading)
	if !isBlank(w.pronunciation) && r.Scheme.Pronunciation >= 0 {
		fields[r.Scheme.Pronunciation] = r.readingOf(w.Surface, w.pronunciation)
	}
	if w.extras != nil {
		fields = append(fields, w.extras.features...)
	}
	// A label of the user's own is kept for their programs. Another program's is only translated.
	isTranslated := w.layout == InputMethod || w.layout == Sudachi
	if tag.unknown || tag.foreign && !isTranslated {
		fields = append(fields, w.label)
	}
	return lexicon.JoinFields(fields)
}

// readingOf spells a word's reading as the dictionary does. Kana read as themselves.
func (r *resolver) readingOf(surface, given string) string {
	if isBlank(given) {
		given = ""
	}
	reading := chars.LookupForm(cmp.Or(given, surface))
	if given == "" && strings.ContainsFunc(reading, func(c rune) bool { return c < 'ぁ' || c > 'ヾ' }) {
		return "*"
	}
	return r.Scheme.SpellReading(reading)
}

// resolve understands a path such as 名詞-固有名詞-人名, as far as the dictionary has it, a
// lower level alone, such as 人名, or another program's name. Anything else is a proper noun.
func (r *resolver) resolve(label string) resolvedTag {
	if tag, known := r.tags[label]; known {
		return tag
	}
	path := levelsOf(label)
	tag := resolvedTag{pattern: r.understand(path)}
	tag.foreign = len(path) > 0 && tag.pattern == nil
	if translated := inIPADIC(path); translated != nil && (tag.foreign || r.Scheme.Name == "ipa") {
		tag.pattern = r.understand(translated)
	}
	if tag.pattern == nil {
		tag.pattern, tag.unknown = lexicon.Fields(cmp.Or(r.Scheme.ProperNoun, "*")), tag.foreign
	}
	var found bool
	if tag.Morph, found = r.Template(tag.pattern); !found {
		tag.Morph = r.Morph(r.URLRows().First)
	}
	tag.conjugates = conjugates(r.Lexicon, tag.Tag)
	r.tags[label] = tag
	return tag
}

// deepestPath bounds the search in a row that has many columns of notes.
const deepestPath = 16

// understand returns the pattern for the longest start of a path that the dictionary has, or nil.
func (r *resolver) understand(path []string) []string {
	for n := min(len(path), deepestPath); n > 0; n-- {
		pattern := r.expand(path[:n])
		if _, found := r.Template(pattern); found {
			return pattern
		}
	}
	return nil
}

// expand completes a path to the plainest tag that it could mean.
func (r *resolver) expand(path []string) []string {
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
func (r *resolver) levelsDownTo(name string) []string {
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
