package split

// This file knows the marks that people end a message with: emoji, faces, laughter and
// notes. After a stop they belong to its sentence, and without one they may end it.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/face"
)

// marks is a run of them.
type marks struct {
	length int
	// showsFeeling says that one cannot stand for a noun, as the apple does in 私は🍎が好き.
	showsFeeling bool
}

func (s *splitter) marksAt(text string) (m marks) {
	for m.length < len(text) {
		size, showsFeeling := s.markLength(text[m.length:], m.length > 0)
		if size == 0 {
			break
		}
		m.length, m.showsFeeling = m.length+size, m.showsFeeling || showsFeeling
	}
	return m
}

func (s *splitter) markLength(text string, continues bool) (length int, showsFeeling bool) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case chars.IsKana(r) && r != 'ヽ' && r != 'ヾ' || chars.IsKanji(r):
		return 0, false
	case isEmoji(r):
		return size, isFeeling(r)
	case continues && (r == '\u200D' || unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf)):
		return size, false
	case r == 'w' || r == 'ｗ':
		rest := strings.TrimLeft(text, "wｗ")
		if next, _ := utf8.DecodeRuneInString(rest); chars.IsAlphanumeric(next) || next == '.' {
			return 0, false
		}
		return len(text) - len(rest), false
	}
	if length = asideLength(text); length == 0 {
		length = s.faceLength(text)
	}
	return length, true
}

// isEmoji leaves out the arrows and shapes that head an item.
func isEmoji(r rune) bool {
	isOldSign := '\u2600' <= r && r <= '\u2764' && !strings.ContainsRune("☎☐☑✅✓✔♂♀♯♭", r)
	return 0x1F1E6 <= r && r <= 0x1FAFF || isOldSign || r == '⭐'
}

func isFeeling(r rune) bool {
	return 0x1F600 <= r && r <= 0x1F64F || 0x1F910 <= r && r <= 0x1F92F || 0x1F970 <= r && r <= 0x1F97A ||
		0x1F493 <= r && r <= 0x1F49F || 0x1FAE0 <= r && r <= 0x1FAE8 || strings.ContainsRune("♪♫♬♡♥❤☺✨👍👏👌💦💢🎉🎵🎶", r)
}

// asideLength finds the likes of (笑).
func asideLength(text string) int {
	const feelings = " 笑 泣 汗 涙 怒 爆 照 苦笑 爆笑 微笑 号泣 大泣 大汗 冷汗 笑笑 驚 困 喜 嬉 悲 焦 謎 恥 震え声 わら "
	opener, size := utf8.DecodeRuneInString(text)
	if widen(opener) != '（' {
		return 0
	}
	text = text[size:min(len(text), maxAside)]
	rest := strings.TrimLeftFunc(text, func(r rune) bool { return chars.IsKanji(r) || chars.IsHiragana(r) })
	inside := text[:len(text)-len(rest)]
	closer, closerSize := utf8.DecodeRuneInString(rest)
	if widen(closer) == '）' && strings.Contains(feelings, " "+inside+" ") {
		return size + len(inside) + closerSize
	}
	return 0
}

// maxAside is in bytes, with the brackets.
const maxAside = 15

func (s *splitter) faceLength(text string) int {
	_, size := utf8.DecodeRuneInString(text)
	// Some letters are arms, but only before a bracket. This spares Latin text the look ahead.
	if size == 1 && len(text) > 1 && text[1] < utf8.RuneSelf && text[1] != '(' && !hasAnyPrefix(text, "(", "^", ">") {
		return 0
	}
	if first, _ := utf8.DecodeRuneInString(chars.LookupForm(text[:size])); !face.MayStart(first) {
		return 0
	}
	s.window.Set(chars.Normalized, text[:min(len(text), face.Longest*len("（"))])
	length, _ := face.Length(s.window.Runes)
	return int(s.window.Offsets[length])
}

// endsWithoutStop reports whether some marks end the sentence before them.
func (m marks) endsWithoutStop(before, after string) bool {
	previous, _ := utf8.DecodeLastRuneInString(before)
	rest := strings.TrimLeftFunc(after, unicode.IsSpace)
	next, _ := utf8.DecodeRuneInString(rest)
	switch {
	case !strings.ContainsFunc(lastBytes(before), isWriting),
		isStop(next), isComma(next), isComma(previous), goesOn(rest):
		return false
	case hasAnySuffix(before, "にちは", "ばんは", "かも"):
		return true
	case strings.ContainsRune("はがをにのでともへやて", previous):
		return false
	}
	endsPredicate := chars.IsHiragana(previous) || strings.ContainsRune("〜～…", previous) ||
		hasAnySuffix(before, "ねー", "よー", "なー", "すー")
	// An adjective may go on to the picture, as in かわいい🐱.
	mayModify := hasAnySuffix(before, "い", "な") && !hasAnySuffix(before, "ない", "たい", "さい", "かな")
	return m.showsFeeling || endsPredicate && (len(rest) < len(after) || !mayModify)
}

// lastBytes returns enough of a text to tell whether it has begun.
func lastBytes(text string) string { return text[max(0, len(text)-maxAside):] }

func isWriting(r rune) bool { return chars.IsKana(r) || chars.IsKanji(r) || chars.IsAlphanumeric(r) }

var (
	continuations = strings.Fields("を が は に の で と も へ や だ って けど から など なの みたい さん ちゃん")
	lookalikes    = strings.Fields(`でも では でき ですが ですの とて ところ とに とり とっ とも もう もし もっ もち もの もと
		はい はじ はや やっ やは やば やす やさ やめ だか だい だって がん がっ のん にぎ へえ へー`)
)

// goesOn reports whether a text starts with a particle or an ending, and not with a word that only looks like one.
func goesOn(text string) bool {
	return hasAnyPrefix(text, continuations...) && !hasAnyPrefix(text, lookalikes...)
}

func hasAnySuffix(s string, suffixes ...string) bool {
	return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(s, suffix) })
}

// trailLength returns the length of what belongs to the stops that end at an offset: marks, and
// the closing of Markdown's emphasis. A mark after a space may rather head the next sentence.
func (s *splitter) trailLength(at int) int {
	end := at
	for {
		rest := s.text[end:]
		size := s.marksAt(rest).length
		start := rest[:min(len(rest), len("　"))]
		if gap := len(start) - len(strings.TrimLeft(start, " 　")); size == 0 && gap > 0 {
			if m := s.marksAt(rest[gap:]); m.showsFeeling {
				size = gap + m.length
			}
		}
		if size == 0 {
			size = s.emphasisLength(end)
		}
		if size == 0 {
			return end - at
		}
		end += size + stopsLength(rest[size:])
	}
}

// emphasisLength returns the length of the ** or the like at an offset, if it closes an earlier one.
func (s *splitter) emphasisLength(at int) int {
	for i, delimiter := range emphases {
		if e := &s.emphases[i]; strings.HasPrefix(s.text[at:], delimiter) && e.counted <= at {
			e.count, e.counted = e.count+strings.Count(s.text[e.counted:at], delimiter), at
			if e.count%2 == 1 {
				return len(delimiter)
			}
		}
	}
	return 0
}

var emphases = [...]string{"**", "__", "~~", "*"}

// emphasis is how many of one delimiter the text has before an offset.
type emphasis struct{ count, counted int }
