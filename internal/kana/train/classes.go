package train

// This file divides IPADIC's connection classes. Nouns are divided by script,
// the commonest words get a class each, and so does each katakana letter.

import (
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/kana/weights"
)

// ownClassCount is how often a word must occur to have a class of its own.
const ownClassCount = 100

// shape is how a word is written.
type shape uint8

const (
	anyShape shape = iota
	inKanji
	oneKanji
	mixed
	inKatakana
	inHiragana
	shapes
)

func shapeOf(text string) shape {
	switch {
	case weights.All(text, weights.IsKatakana):
		return inKatakana
	case weights.All(text, weights.IsKana):
		return inHiragana
	case !weights.All(text, weights.IsKanji):
		return mixed
	case utf8.RuneCountInString(text) == 1:
		return oneKanji
	}
	return inKanji
}

// class is a connection class of the model.
type class struct {
	left, right uint16 // IPADIC's ids
	tag         string
	shape       shape
	own         spelling // of its only word, or its letter
}

func (c *class) isLetter() bool { return c.tag == weights.LetterTag }

// classify gives every word its classes.
func (v *vocabulary) classify(sentences []sentence) {
	counts := make([]int, len(v.words))
	for _, s := range sentences {
		for _, t := range s.tokens {
			counts[t.word]++
		}
	}
	v.classes = []class{{tag: "BOS/EOS,*,*,*,*,*"}}
	index := map[class]uint16{}
	number := func(c class) uint16 {
		if index[c] == 0 {
			index[c], v.classes = uint16(len(v.classes)), append(v.classes, c)
		}
		return index[c]
	}
	for id := range v.words {
		w := &v.words[id]
		c := class{left: w.ids.Left, right: w.ids.Right, tag: v.tag(w)}
		if counts[id] >= ownClassCount && w.origin <= fromTreebank || w.origin == verbatim && !isWritten(w.text) {
			c.own = w.spelling
		} else if strings.HasPrefix(c.tag, "名詞,") && !strings.HasPrefix(c.tag, "名詞,非自立") {
			c.shape = shapeOf(w.text)
		}
		w.left = number(c)
		w.right = w.left
		letter := class{tag: weights.LetterTag, own: w.spelling}
		if w.origin == middleLetter || w.origin == lastLetter {
			w.left = number(letter)
		}
		if w.origin == firstLetter || w.origin == middleLetter {
			w.right = number(letter)
		}
	}
}
