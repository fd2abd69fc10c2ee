package user

// This file conjugates a user's verb or adjective by analogy: it borrows the
// forms of a system word that ends in the same way.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// paradigm is one word of the system dictionary in all its forms.
type paradigm struct {
	lemma, reading string
	kind           string          // the tag of the form that is its lemma
	forms          []lexicon.Entry // that form first
}

type paradigms []paradigm

func conjugates(l *lexicon.Lexicon, tag uint16) bool {
	fields, column := lexicon.Fields(l.TagNames[tag]), l.Scheme.ConjugationColumn()
	return l.Scheme.Name != "" && column < len(fields) && fields[column] != "*"
}

func findParadigms(l *lexicon.Lexicon) *paradigms {
	inflects := make([]bool, len(l.TagNames))
	for tag := range inflects {
		inflects[tag] = conjugates(l, uint16(tag))
	}
	var all paradigms
	index := map[[2]string]int{}
	for entry, form := range l.All() {
		tag := l.Morph(entry).Tag
		if !inflects[tag] {
			continue
		}
		fields := lexicon.Fields(form.Features)
		if len(fields) <= max(l.Scheme.Lemma, l.Scheme.Reading) {
			continue
		}
		lemma := fields[l.Scheme.Lemma]
		name := [2]string{lemma, strings.Join(fields[:l.Scheme.ConjugationColumn()+1], ",")}
		i, seen := index[name]
		if !seen {
			i, index[name] = len(all), len(all)
			all = append(all, paradigm{lemma: lemma})
		}
		p := &all[i]
		if form.Surface == lemma && p.kind == "" {
			p.kind, p.reading = l.TagNames[tag], fields[l.Scheme.Reading]
			p.forms = slices.Insert(p.forms, 0, form)
		} else {
			p.forms = append(p.forms, form)
		}
	}
	return &all
}

// nearest returns the word to copy. Of those whose readings end most like the
// new word's, it is one of the commonest kind.
func (all paradigms) nearest(surface, reading string, pattern []string) *paradigm {
	var best *paradigm
	longest, votes := -1, map[string]int{}
	for i := range all {
		p := &all[i]
		if p.kind == "" || commonSuffix(p.lemma, surface) == "" || !lexicon.Matches(pattern, p.kind) {
			continue
		}
		shared := len(commonSuffix(p.reading, reading))
		if shared > longest {
			longest, best = shared, p
			clear(votes)
		}
		if shared == longest {
			if votes[p.kind]++; votes[p.kind] > votes[best.kind] {
				best = p
			}
		}
	}
	return best
}

func commonSuffix(a, b string) string {
	for i := range a {
		if strings.HasSuffix(b, a[i:]) {
			return a[i:]
		}
	}
	return ""
}

// conjugate returns every form of a word, or nil if it has only one.
func (r *userResolver) conjugate(surface, reading string, tag resolvedTag) []userEntry {
	if !conjugates(r.Lexicon, tag.Tag) {
		return nil
	}
	if r.paradigms == nil {
		r.paradigms = findParadigms(r.Lexicon)
	}
	model := r.paradigms.nearest(surface, reading, tag.pattern)
	if model == nil {
		return nil
	}
	// transfer changes a string as the model's lemma changes to give one form.
	transfer := func(s, modelLemma, modelForm string) string {
		ending := commonSuffix(s, modelLemma)
		changed, regular := strings.CutPrefix(modelForm, strings.TrimSuffix(modelLemma, ending))
		if !regular || ending == "" {
			return ""
		}
		return strings.TrimSuffix(s, ending) + changed
	}

	base := model.forms[0]
	base.Surface = surface
	var forms []userEntry
	for _, form := range model.forms {
		if form.Surface = transfer(surface, model.lemma, form.Surface); form.Surface == "" {
			continue
		}
		formReading := transfer(reading, model.reading, lexicon.Fields(form.Features)[r.Scheme.Reading])
		form.Features = lexicon.JoinFields(r.Scheme.Features(r.Scheme.TagOf(form.Features),
			surface, cmp.Or(formReading, "*")))
		forms = append(forms, userEntry{form, &base})
	}
	return forms
}
