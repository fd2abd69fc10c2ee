// Package spoken reads sentences with their pronunciation, and compares kana by their sound.
package spoken

import (
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
)

// Sentence is a text and what is said for it.
type Sentence struct {
	Kana, Text string
	Line       int
}

// IsFile reports whether a regular file starts with such a sentence, as no treebank does.
func IsFile(path string) (is bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	_ = decode.EachLine(path, func(line decode.Line) error {
		kana, _, hasTab := strings.Cut(line.Text, "\t")
		first, _ := utf8.DecodeRuneInString(kana)
		is = hasTab && chars.IsKana(first)
		return io.EOF // one line tells
	})
	return is
}

// ReadFile reads a line for each sentence: its kana, a tab and its text. The file may be gzipped.
func ReadFile(path string) (sentences []Sentence, err error) {
	err = decode.EachLine(path, func(line decode.Line) error {
		kana, text, _ := strings.Cut(line.Text, "\t")
		text, _, _ = strings.Cut(text, "\t")
		switch {
		case line.Err != nil || line.Text == "":
			return line.Err
		case text == "" || !strings.ContainsFunc(kana, chars.IsKana):
			return errors.New("expected kana, a tab and the text")
		}
		sentences = append(sentences, Sentence{kana, text, line.Number})
		return nil
	})
	return sentences, err
}

var vowelKana = map[byte]rune{'a': 'あ', 'i': 'い', 'u': 'う', 'e': 'え', 'o': 'お'}

// AppendSounds appends kana in hiragana, with one spelling for each sound: おう and おー as おお,
// えい as ええ, and を as お. It keeps kanji, which are then errors, and drops all else.
func AppendSounds(sounds []rune, kana string) []rune {
	for _, r := range chars.ToHiragana(kana) {
		var vowel byte
		if n := len(sounds); n > 0 && !strings.ContainsRune("ゎゐゑゕゖ", sounds[n-1]) {
			vowel = chars.Vowel(sounds[n-1])
		}
		switch {
		case r == 'を':
			r = 'お'
		case r == 'づ':
			r = 'ず'
		case r == 'ぢ':
			r = 'じ'
		case vowel != 0 && (r == 'ー' || vowel == 'o' && r == 'う' || vowel == 'e' && r == 'い'):
			r = vowelKana[vowel]
		case !chars.IsHiragana(r) && r != 'ー' && (r < '一' || r > '鿿'):
			continue
		}
		sounds = append(sounds, r)
	}
	return sounds
}
