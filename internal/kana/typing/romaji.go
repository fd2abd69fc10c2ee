package typing

// This file reads romaji as the usual input methods do.

import (
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
)

const (
	vowels = "aiueo"
	// longestKeys is the most in one syllable, as in xtsu.
	longestKeys = 4
)

// kanaOf has every syllable but those that depend on the next key.
var kanaOf = sync.OnceValue(func() map[string]string {
	all := map[string]string{
		"nn": "ん", "n'": "ん", "xn": "ん", "xtu": "っ", "ltu": "っ", "xtsu": "っ", "ltsu": "っ",
		"xwa": "ゎ", "lwa": "ゎ", "xka": "ヵ", "lka": "ヵ", "xke": "ヶ", "lke": "ヶ", "wyi": "ゐ", "wye": "ゑ",
		"t'i": "てぃ", "t'u": "とぅ", "d'i": "でぃ", "d'u": "どぅ",
		"-": "ー", ",": "、", ".": "。", "?": "？", "!": "！", "[": "「", "]": "」", "/": "・", "~": "〜",
	}
	for consonant, row := range map[string]string{
		"": "あ い う え お", "k": "か き く け こ", "s": "さ し す せ そ", "t": "た ち つ て と", "n": "な に ぬ ね の",
		"h": "は ひ ふ へ ほ", "m": "ま み む め も", "y": "や い ゆ いぇ よ", "r": "ら り る れ ろ", "w": "わ うぃ う うぇ を",
		"g": "が ぎ ぐ げ ご", "z": "ざ じ ず ぜ ぞ", "d": "だ ぢ づ で ど", "b": "ば び ぶ べ ぼ", "p": "ぱ ぴ ぷ ぺ ぽ",
		"c": "か し く せ こ", "j": "じゃ じ じゅ じぇ じょ", "sh": "しゃ し しゅ しぇ しょ", "ch": "ちゃ ち ちゅ ちぇ ちょ",
		"f": "ふぁ ふぃ ふ ふぇ ふぉ", "v": "ゔぁ ゔぃ ゔ ゔぇ ゔぉ", "q": "くぁ くぃ く くぇ くぉ",
		"ts": "つぁ つぃ つ つぇ つぉ", "wh": "うぁ うぃ う うぇ うぉ", "x": "ぁ ぃ ぅ ぇ ぉ", "l": "ぁ ぃ ぅ ぇ ぉ",
	} {
		for i, kana := range strings.Fields(row) {
			all[consonant+vowels[i:i+1]] = kana
		}
	}
	addGlides := func(small string, starts map[string]string) {
		for consonant, start := range starts {
			for i, glide := range []rune(small) {
				all[consonant+vowels[i:i+1]] = start + string(glide)
			}
		}
	}
	addGlides("ゃぃゅぇょ", map[string]string{
		"ky": "き", "sy": "し", "ty": "ち", "cy": "ち", "ny": "に", "hy": "ひ", "my": "み", "ry": "り", "gy": "ぎ", "zy": "じ",
		"jy": "じ", "dy": "ぢ", "by": "び", "py": "ぴ", "fy": "ふ", "vy": "ゔ", "th": "て", "dh": "で", "xy": "", "ly": "",
	})
	addGlides("ぁぃぅぇぉ", map[string]string{"kw": "く", "gw": "ぐ", "sw": "す", "zw": "ず", "tw": "と", "dw": "ど", "fw": "ふ"})
	return all
})

var narrowLetters = sync.OnceValue(func() *strings.Replacer {
	var pairs []string
	for r := 'ａ'; r <= 'ｚ'; r++ {
		pairs = append(pairs, string(r), string(chars.Narrow(r)))
	}
	return strings.NewReplacer(pairs...)
})

// Romaji reads keystrokes, of either width.
func Romaji(keys string) Typed {
	keys = narrowLetters().Replace(keys)
	typed := make(Typed, 0, len(keys)/2)
	for startsWord := true; keys != ""; {
		s := firstSyllable(keys)
		if length := keptLength(keys, startsWord); length > 0 {
			s = Syllable{Keys: keys[:length], Text: keys[:length]}
		}
		typed, keys, startsWord = append(typed, s), keys[len(s.Keys):], s.Keys == " "
	}
	return typed
}

func isSmall(key byte) bool             { return 'a' <= key && key <= 'z' }
func isCapital(key byte) bool           { return 'A' <= key && key <= 'Z' }
func isDigit(key byte) bool             { return '0' <= key && key <= '9' }
func isOneOf(key byte, set string) bool { return strings.IndexByte(set, key) >= 0 }

func keyAt(keys string, at int) byte {
	if at < len(keys) {
		return keys[at]
	}
	return 0
}

func firstSyllable(keys string) Syllable {
	key, next, syllables := keys[0], keyAt(keys, 1), kanaOf()
	for length := 1; length <= min(longestKeys, len(keys)); length++ {
		if kana, found := syllables[keys[:length]]; found {
			return Syllable{Keys: keys[:length], Text: kana}
		}
	}
	switch {
	case !isSmall(key):
		own := keys[:characterLength(keys)]
		return Syllable{Keys: own, Text: own}
	case key == 'n' && next != 'y', key == 'm' && isOneOf(next, "bp"):
		return Syllable{Keys: keys[:1], Text: "ん"}
	case (next == key || key == 't' && next == 'c') && leadsToKana(keys):
		return Syllable{Keys: keys[:1], Text: "っ"}
	}
	return Syllable{Keys: keys[:1], Text: keys[:1], isStray: true}
}

// leadsToKana reports whether a vowel comes soon after a doubled consonant. It does not in www.
func leadsToKana(keys string) bool {
	rest := strings.TrimLeft(keys[:min(len(keys), 2*longestKeys)], keys[:1])
	return strings.ContainsAny(rest[:min(len(rest), longestKeys-1)], vowels)
}

// keptLength returns that of a number or a word with a capital, which stay as they are: 03-1234,
// Wi-Fi and iPhone. After capitals alone, as in AIwo, a small letter starts the kana again.
func keptLength(keys string, startsWord bool) (length int) {
	isWord := startsWord && isSmall(keys[0]) && isCapital(keyAt(keys, 1))
	for ; length < len(keys); length++ {
		key, next := keys[length], keyAt(keys, length+1)
		switch {
		case isCapital(key):
			isWord = isWord || isSmall(next) && (length == 0 || !isCapital(keys[length-1]))
		case isDigit(key):
			isWord = false
		case isSmall(key) && isWord:
		case length > 0 && isOneOf(key, "-.,/~") && (isDigit(next) || key == '-' && isCapital(next)):
		default:
			return length
		}
	}
	return length
}

// otherReadingCost is for a way to type that input methods correct, though their tables lack it.
const otherReadingCost = 400

// AppendOtherReadings appends an edge wherever the second n of nn may also start the next syllable,
// as in konnichiha, or the first m of mm may be ん, as in sammai.
func (t Typed) AppendOtherReadings(edges []graph.Edge) []graph.Edge {
	for i := 1; i < len(t); i++ {
		text := ""
		switch before := t[i-1]; {
		case before.Keys == "nn" && isOneOf(t[i].Keys[0], vowels+"y"):
			text = kanaOf()["n"+t[i].Keys]
		case before.Keys == "m" && before.Text == "っ":
			text = t[i].Text
		}
		if text != "" {
			edges = append(edges, graph.Edge{From: i - 1, To: i + 1, Text: "ん" + text, Cost: otherReadingCost})
		}
	}
	return edges
}

// Unfinished returns the syllables that no further key can change, and what the rest may become. If
// the last is finished, that is just the empty text.
func (t Typed) Unfinished() (done Typed, starts []string) {
	end, keys := len(t), ""
	for ; end > 0 && len(keys) < longestKeys && (t[end-1].isStray || keys == "" && t[end-1].Keys == "n"); end-- {
		keys = t[end-1].Keys + keys
	}
	if keys == "" {
		return t, []string{""}
	}
	for _, more := range []string{"a", "i", "u", "e", "o", "n"} {
		if finished := Romaji(keys + more); more != "n" && !finished.hasStray() || keys+more == "nn" {
			starts = append(starts, finished.Text())
		}
	}
	return t[:end], starts
}

func (t Typed) hasStray() bool {
	return slices.ContainsFunc(t, func(s Syllable) bool { return s.isStray })
}
