package typing

// This file offers what may have been meant where a finger slipped.

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/graph"
)

// What a correction must gain. These were chosen on slips that were put into held-out training text.
const (
	slipCost, voicingCost = 10_000, 7_000
	// A shorter reading is cheaper for that alone. This takes it back, for each kana.
	kanaCost = 1_000
	// strayCost is for a letter that makes no kana, so that it is corrected if it can be.
	strayCost = 12_000
)

// rows are the kana that share a key of a phone.
var rows = strings.Fields(`あいうえお かきくけこ さしすせそ たちつてと なにぬねの はひふへほ まみむめも やゆよ らりるれろ わをんー
	がぎぐげご ざじずぜぞ だぢづでど ばびぶべぼ ぱぴぷぺぽ ぁぃぅぇぉ ゃゅょ`)

// Each kana of the first text lacks the mark, or the small size, of its like in the second. ば and ぱ
// are one press apart.
const (
	unmarked = "かきくけこさしすせそたちつてとはひふへほはひふへほばびぶべぼぱぴぷぺぽうつやゆよあいうえお"
	marked   = "がぎぐげござじずぜぞだぢづでどばびぶべぼぱぴぷぺぽぱぴぷぺぽばびぶべぼゔっゃゅょぁぃぅぇぉ"
)

type correction struct {
	kana string
	cost int
}

var corrections = sync.OnceValue(func() map[rune][]correction {
	all := map[rune][]correction{}
	for _, row := range rows {
		for _, typed := range row {
			for meant := range strings.SplitSeq(strings.Replace(row, string(typed), "", 1), "") {
				all[typed] = append(all[typed], correction{meant, slipCost})
			}
		}
	}
	for at, typed := range unmarked {
		all[typed] = append(all[typed], correction{marked[at:][:utf8.RuneLen(typed)], voicingCost})
	}
	return all
})

// neighbours are the letters around each on a QWERTY keyboard.
var neighbours = func() (all [utf8.RuneSelf]string) {
	keyboard := []string{"qwertyuiop", "asdfghjkl", "zxcvbnm"}
	for y, row := range keyboard {
		for x := range row {
			for _, step := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {1, -1}, {-1, 1}, {0, 1}} {
				x2, y2 := x+step[0], y+step[1]
				if uint(y2) < uint(len(keyboard)) && uint(x2) < uint(len(keyboard[y2])) {
					all[row[x]] += keyboard[y2][x2 : x2+1]
				}
			}
		}
	}
	return all
}()

// AppendSlips appends an edge for each way in which one slip could have given a syllable: in its
// kana, in its keys, or both. A stray letter overrules those, since it shows where the slip is.
func (t Typed) AppendSlips(edges []graph.Edge, at int, inKana, inKeys bool) []graph.Edge {
	const near = 4
	if t[max(at-near, 0):min(at+near+1, len(t))].hasStray() {
		inKana, inKeys = false, t[max(at-2, 0):min(at+2, len(t))].hasStray()
	}
	s, first := t[at], len(edges)
	add := func(from, to int, text string, cost int) {
		typed := 0
		for _, s := range t[from:to] {
			if !s.isStray {
				typed += utf8.RuneCountInString(s.Text)
			}
		}
		edge := graph.Edge{From: from, To: to, Text: text, Cost: cost + kanaCost*(typed-utf8.RuneCountInString(text))}
		isSame := func(e graph.Edge) bool { return e.From == from && e.To == to && e.Text == text }
		if !slices.ContainsFunc(edges[first:], isSame) && text != t[from:to].Text() {
			edges = append(edges, edge)
		}
	}
	for offset, typed := range s.Text {
		if hasMarks := s.Text == s.Keys && len(s.Text) > utf8.RuneLen(typed); inKana && !hasMarks {
			for _, c := range corrections()[typed] {
				add(at, at+1, s.Text[:offset]+c.kana+s.Text[offset+len(c.kana):], c.cost)
			}
		}
	}
	if s.isLetters() && inKeys {
		t.eachKeySlip(at, func(from, to int, text string) { add(from, to, text, slipCost) })
	} else if last, _ := utf8.DecodeLastRuneInString(s.Text); inKana && at > 0 && t[at-1] == s &&
		corrections()[last] != nil {
		add(at-1, at+1, s.Text, slipCost)
	}
	return edges
}

// isLetters reports whether its keys are small letters that are read as romaji.
func (s Syllable) isLetters() bool { return isSmall(s.Keys[0]) && (s.isStray || s.Text != s.Keys) }

// eachKeySlip visits the kana that a syllable's keys give with one of them changed, added or taken
// away. That may change its neighbours too, so it also names the syllables that the kana replace.
func (t Typed) eachKeySlip(at int, visit func(from, to int, text string)) {
	from, before := at, ""
	for ; from > 0 && len(before) < longestKeys && t[from-1].heedsNext(); from-- {
		before = t[from-1].Keys + before
	}
	var after strings.Builder
	for _, s := range t[at+1 : min(len(t), at+1+longestKeys)] {
		after.WriteString(s.Keys)
	}
	try := func(own string) {
		if to, text, ok := t.reread(before+own+after.String(), at+1, after.Len()); ok {
			visit(from, to, text)
		}
	}
	keys := t[at].Keys
	for i := range len(keys) + 1 {
		for letter := 'a'; letter <= 'z' && (i < len(keys) || at+1 == len(t) || !t[at+1].isLetters()); letter++ {
			if !strings.ContainsRune("clqvx", letter) { // few type with these
				try(keys[:i] + string(letter) + keys[i:])
			}
		}
		if i == len(keys) {
			break
		}
		for letter := range strings.SplitSeq(neighbours[keys[i]], "") {
			try(keys[:i] + letter + keys[i+1:])
		}
		if i > 0 && keys[i] == keys[i-1] || i == 0 && at > 0 && strings.HasSuffix(t[at-1].Keys, keys[:1]) {
			try(keys[:i] + keys[i+1:])
		}
	}
}

// heedsNext reports whether it is a lone consonant, whose reading depends on the key after it.
func (s Syllable) heedsNext() bool {
	return len(s.Keys) == 1 && s.isLetters() && !isOneOf(s.Keys[0], vowels)
}

// reread reads keys until what is left of them is whole syllables of t. The last so many keys are
// those of the syllables from next on. It is not ok if a letter is left stray.
func (t Typed) reread(keys string, next, unchanged int) (to int, text string, ok bool) {
	for len(keys) > unchanged {
		s := firstSyllable(keys)
		if s.isStray {
			return 0, "", false
		}
		for text, keys = text+s.Text, keys[len(s.Keys):]; len(keys) < unchanged; next++ {
			unchanged -= len(t[next].Keys)
		}
	}
	return next, text, true
}
