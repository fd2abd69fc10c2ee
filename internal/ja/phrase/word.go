package phrase

import (
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Word is a morpheme with its features in IPADIC's layout.
type Word struct {
	Surface, Features string

	class class
}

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
	w := Word{Surface: surface, Features: features}
	switch major, _, _ := strings.Cut(features, ","); major {
	case "名詞":
		w.class = noun
	case "動詞":
		w.class = verb
	case "形容詞":
		w.class = adjective
	case "助動詞":
		w.class = auxiliary
	case "助詞":
		w.class = particle
	case "記号":
		w.class = sign
	}
	return w
}

func (w Word) is(tag string) bool { return strings.HasPrefix(w.Features, tag) }

func (w Word) inflects() bool { return w.class == verb || w.class == adjective || w.class == auxiliary }

func (w Word) hasForm(start string) bool { return strings.HasPrefix(lexicon.Form(w.Features), start) }

// lemma is the surface of a word that does not inflect, which spares most a look at their features.
func (w Word) lemma() string {
	if w.inflects() {
		if lemma := lexicon.Lemma(w.Features); lemma != "" && lemma != "*" {
			return lemma
		}
	}
	return w.Surface
}
