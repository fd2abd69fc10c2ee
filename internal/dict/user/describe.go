package user

// This file says how a dictionary was understood.

import (
	"fmt"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Layout is an order of columns.
type Layout uint8

// The layouts.
const (
	Plain       Layout = iota // word, reading, part of speech
	LabelFirst                // word, part of speech, reading
	InputMethod               // reading, word, part of speech
	Headed                    // as the file's header says
	MeCab
	Kagome
	Sudachi
)

func (l Layout) String() string {
	return [...]string{"plain", "Janome", "input method", "header", "MeCab", "kagome", "Sudachi"}[l]
}

// Format is how a file is written.
type Format struct {
	Encoding, Separator string
	Skipped             []Skipped
}

// Skipped is a row that gives no word and is not blank, such as a header or a comment.
type Skipped struct {
	Line int
	As   string
}

// Understood is a word as the parser has it.
type Understood struct {
	Line             int
	Layout           Layout
	Surface, Reading string
	Tag              string // the system dictionary's
	Forms            int    // how many entries it gave
	// UnknownLabel is its part of speech as written, if that meant nothing here.
	UnknownLabel string
}

// Describe returns the words of a user dictionary, in order, as Add gives them to l.
func Describe(l *lexicon.Lexicon, user *User) (Format, []Understood, error) {
	list, err := user.list()
	if err != nil {
		return Format{}, nil, err
	}
	r := newResolver(l)
	all := make([]Understood, len(list.words))
	for i, w := range list.words {
		entries, err := r.appendEntries(nil, w)
		if err != nil {
			return Format{}, nil, fmt.Errorf("%s:%d: %w", user.name, w.line, err)
		}
		first := entries[0]
		all[i] = Understood{
			Line: int(w.line), Layout: w.layout, Surface: first.Surface, Reading: "*",
			Tag: l.Scheme.TagOf(first.Features), Forms: len(entries),
		}
		if reading, found := lexicon.Field(first.Features, l.Scheme.Reading); found {
			all[i].Reading = reading
		}
		if r.resolve(w.label).unknown {
			all[i].UnknownLabel = w.label
		}
	}
	return list.Format, all, nil
}
