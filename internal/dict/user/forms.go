package user

// This file conjugates a user's verb or adjective by analogy: it borrows the
// forms of a system word that ends in the same way.

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// paradigm is one word of the system dictionary in all its forms.
type paradigm struct {
	lemma, reading string
	kind           string  // the tag of the form that is its lemma
	entries        []int32 // that form first
	forms          []form  // the same, spelled out when first needed
}

type form struct {
	lexicon.Entry
	tag, reading string
}

// models finds the paradigm that a new word is to follow.
type models struct {
	*lexicon.Lexicon
	all   []*paradigm
	spell func(entry int32) string
	roots map[rootName]*ending
}

// rootName is what all the models for a word share with it.
type rootName struct {
	pattern string
	last    rune
}

// ending is the paradigms whose readings end in the same so many bytes. Endings form a
// trie from the right, which grows as words are looked up.
type ending struct {
	paradigms []*paradigm
	longer    map[rune]*ending // by the kana before it
	typical   *paradigm
}

func conjugates(l *lexicon.Lexicon, tag uint16) bool {
	column := l.Scheme.ConjugationColumn()
	conjugation, found := lexicon.Field(l.TagNames[tag], column)
	return l.Scheme.Name != "" && found && conjugation != "*"
}

// classesOf numbers the tags that conjugate, from 1, alike if they differ only in the form.
func classesOf(l *lexicon.Lexicon) []int {
	classes, numbers := make([]int, len(l.TagNames)), map[string]int{}
	for tag := range classes {
		if conjugates(l, uint16(tag)) {
			name := strings.Join(lexicon.Fields(l.TagNames[tag])[:l.Scheme.ConjugationColumn()+1], ",")
			numbers[name] = cmp.Or(numbers[name], len(numbers)+1)
			classes[tag] = numbers[name]
		}
	}
	return classes
}

func findModels(l *lexicon.Lexicon) *models {
	type name struct {
		lemma string
		class int
	}
	m := &models{Lexicon: l, spell: l.Speller(), roots: map[rootName]*ending{}}
	classes, index := classesOf(l), map[name]*paradigm{}
	for entry := range int32(l.SystemWords()) {
		class := classes[l.Morph(entry).Tag]
		if class == 0 {
			continue
		}
		lemma, found := lexicon.Field(l.Features(entry), l.Scheme.Lemma)
		if !found {
			continue
		}
		p := index[name{lemma, class}]
		if p == nil {
			p = &paradigm{lemma: lemma}
			index[name{lemma, class}], m.all = p, append(m.all, p)
		}
		p.entries = append(p.entries, entry)
	}
	m.all = slices.DeleteFunc(m.all, func(p *paradigm) bool { return !m.findLemma(p) })
	return m
}

// findLemma moves the form that is spelled as the lemma to the front, if there is one.
func (m *models) findLemma(p *paradigm) (found bool) {
	runes := []rune(p.lemma)
	matches, _ := m.Lookup(make([]lexicon.Match, 0, 8), runes, 0, false)
	if len(matches) == 0 || int(matches[len(matches)-1].End) != len(runes) {
		return false
	}
	span := matches[len(matches)-1].Span
	i := slices.IndexFunc(p.entries, func(entry int32) bool {
		return span.First <= entry && entry < span.First+span.Count
	})
	if i < 0 {
		return false
	}
	entry := p.entries[i]
	copy(p.entries[1:], p.entries[:i])
	p.entries[0], p.kind = entry, m.TagNames[m.Morph(entry).Tag]
	p.reading, found = lexicon.Field(m.Features(entry), m.Scheme.Reading)
	return found
}

// nearest returns the word to copy. Of those whose readings end most like the
// new word's, it is one of the commonest kind.
func (m *models) nearest(surface, reading string, pattern []string) *paradigm {
	last, size := utf8.DecodeLastRuneInString(surface)
	name := rootName{strings.Join(pattern, ","), last}
	e := m.roots[name]
	if e == nil {
		e = narrowed(m.all, func(p *paradigm) bool {
			return strings.HasSuffix(p.lemma, surface[len(surface)-size:]) && lexicon.Matches(pattern, p.kind)
		})
		m.roots[name] = e
	}
	for start := len(reading); start > 0; {
		kana, size := utf8.DecodeLastRuneInString(reading[:start])
		start -= size
		if e.longer[kana] == nil {
			e.longer[kana] = narrowed(e.paradigms, func(p *paradigm) bool {
				return strings.HasSuffix(p.reading, reading[start:])
			})
		}
		if e.longer[kana].typical == nil {
			break
		}
		e = e.longer[kana]
	}
	return e.typical
}

func narrowed(all []*paradigm, keep func(*paradigm) bool) *ending {
	e, votes := &ending{longer: map[rune]*ending{}}, map[string]int{}
	for _, p := range all {
		if !keep(p) {
			continue
		}
		e.paradigms = append(e.paradigms, p)
		if votes[p.kind]++; e.typical == nil || votes[p.kind] > votes[e.typical.kind] {
			e.typical = p
		}
	}
	return e
}

func (m *models) formsOf(p *paradigm) []form {
	for _, entry := range p.entries[len(p.forms):] {
		morph, features := m.Morph(entry), m.Features(entry)
		reading, _ := lexicon.Field(features, m.Scheme.Reading)
		p.forms = append(p.forms, form{
			lexicon.Entry{Surface: m.spell(entry), Left: morph.Left, Right: morph.Right, Cost: morph.Cost},
			m.TagNames[morph.Tag], reading,
		})
	}
	return p.forms
}

func commonSuffix(a, b string) string {
	for i := range a {
		if strings.HasSuffix(b, a[i:]) {
			return a[i:]
		}
	}
	return ""
}

// transfer changes a string as a model's lemma changes to give one form.
func transfer(s, modelLemma, modelForm string) string {
	ending := commonSuffix(s, modelLemma)
	changed, regular := strings.CutPrefix(modelForm, strings.TrimSuffix(modelLemma, ending))
	if !regular || ending == "" {
		return ""
	}
	return strings.TrimSuffix(s, ending) + changed
}

// appendForms appends every form of a word, or nothing if it has only one.
func (r *resolver) appendForms(entries []userEntry, surface, reading string, tag resolvedTag) []userEntry {
	if !tag.conjugates {
		return entries
	}
	if r.models == nil {
		r.models = findModels(r.Lexicon)
	}
	model := r.models.nearest(surface, reading, tag.pattern)
	if model == nil {
		return entries
	}
	forms := r.models.formsOf(model)
	base := forms[0].Entry
	base.Surface = surface
	for _, f := range forms {
		if f.Surface = transfer(surface, model.lemma, f.Surface); f.Surface == "" {
			continue
		}
		formReading := transfer(reading, model.reading, f.reading)
		f.Features = lexicon.JoinFields(r.Scheme.Features(f.tag, surface, cmp.Or(formReading, "*")))
		entries = append(entries, userEntry{Entry: f.Entry, pricedAs: &base})
	}
	return entries
}
