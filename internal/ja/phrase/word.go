package phrase

import (
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Word is a morpheme with its features in IPADIC's layout.
type Word struct {
	Surface, Features string

	lemma string
	class class
}

var noWord Word

// class is a part of speech. The rules ask for it so often that it is read once.
type class uint8

const (
	otherClass class = iota
	noun
	verb
	adjective
	auxiliary
	particle
	sign
)

// NewWord returns a Word.
func NewWord(surface, features string) Word {
	w := Word{Surface: surface, Features: features, lemma: surface, class: classOf(features)}
	if w.inflects() { // only these have a lemma that matters, and reading one is slow
		if lemma := lexicon.Lemma(features); lemma != "" && lemma != "*" {
			w.lemma = lemma
		}
	}
	return w
}

func classOf(features string) class {
	is := func(major string) bool {
		return strings.HasPrefix(features, major) && (len(features) == len(major) || features[len(major)] == ',')
	}
	switch {
	case is("名詞"):
		return noun
	case is("助詞"):
		return particle
	case is("記号"):
		return sign
	case is("動詞"):
		return verb
	case is("助動詞"):
		return auxiliary
	case is("形容詞"):
		return adjective
	}
	return otherClass
}

func (w *Word) is(tag string) bool { return strings.HasPrefix(w.Features, tag) }

func (w *Word) inflects() bool {
	return w.class == verb || w.class == adjective || w.class == auxiliary
}

func (w *Word) hasForm(start string) bool { return strings.HasPrefix(lexicon.Form(w.Features), start) }
