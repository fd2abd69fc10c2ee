package lexicon

// This file conjugates a user's verb or adjective by analogy: it borrows the
// forms of a system word that ends in the same way.

import (
	"cmp"
	"slices"
	"strings"
)

// paradigm is one word of the system dictionary in all its forms.
type paradigm struct {
	lemma, reading string
	kind           string  // the tag of the form that is its lemma
	forms          []Entry // that form first
}

type paradigms []paradigm

// conjugationColumn returns the field for the type of conjugation. The form follows it.
func (s tagScheme) conjugationColumn() int {
	if s.Name == "juman" {
		return 2
	}
	return 4
}

func (l *Lexicon) conjugates(tag uint16) bool {
	fields, column := Fields(l.TagNames[tag]), l.Scheme.conjugationColumn()
	return l.Scheme.Name != "" && column < len(fields) && fields[column] != "*"
}

func (l *Lexicon) findParadigms() *paradigms {
	conjugates := make([]bool, len(l.TagNames))
	for tag := range conjugates {
		conjugates[tag] = l.conjugates(uint16(tag))
	}
	var all paradigms
	index := map[[2]string]int{}
	for entry, form := range l.All() {
		tag := l.Morph(entry).Tag
		if !conjugates[tag] {
			continue
		}
		fields := Fields(form.Features)
		if len(fields) <= max(l.Scheme.Lemma, l.Scheme.Reading) {
			continue
		}
		lemma := fields[l.Scheme.Lemma]
		name := [2]string{lemma, strings.Join(fields[:l.Scheme.conjugationColumn()+1], ",")}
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
		if p.kind == "" || commonSuffix(p.lemma, surface) == "" || !Matches(pattern, p.kind) {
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
	if !r.conjugates(tag.Tag) {
		return nil
	}
	if r.paradigms == nil {
		r.paradigms = r.findParadigms()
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
		formReading := transfer(reading, model.reading, Fields(form.Features)[r.Scheme.Reading])
		form.Features = JoinFields(r.Scheme.fields(r.Scheme.tagOf(form.Features), surface, cmp.Or(formReading, "*")))
		forms = append(forms, userEntry{form, &base})
	}
	return forms
}
