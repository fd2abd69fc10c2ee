package reading

// This file reads words in Latin letters: from a list, or else an acronym by the names of its
// letters, and any other word by its spelling. A letter's sound is found in a decision tree that looks
// at one more neighbour on each level, for as long as the listed words show that it matters.

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/lists"
)

// Latin is what training gives. All readings are katakana.
type Latin struct {
	Words  map[string]string // in lower case, or in capitals where those are read otherwise
	Units  map[string]string // as they are written after a number
	Sounds map[string]string // of a letter, by each start of its Surroundings that is in the tree
}

// The first byte of a key says which of those it is from.
const wordKey, unitKey, soundKey = 'w', 'u', 's'

// neighbourOffsets is the order in which the tree looks around a letter.
var neighbourOffsets = [...]int{0, 1, -1, 2, -2, 3, -3, 4}

// Surroundings returns a letter of a word in lower case, and then its neighbours in that order.
func Surroundings(word string, at int) (letters [len(neighbourOffsets)]byte) {
	for i, offset := range neighbourOffsets {
		if letters[i] = ' '; 0 <= at+offset && at+offset < len(word) {
			letters[i] = word[at+offset]
		}
	}
	if at == 0 {
		letters[0] -= 'a' - 'A' // so that the first has a tree of its own, in which it is never silent
	}
	return letters
}

// latin is a hash table of the offsets of records. A record is a key, a byte for each kana, and a line end.
type latin struct{ slots, records []byte }

// kanaBase leaves each katakana a byte past ASCII.
const kanaBase = 'ァ' - utf8.RuneSelf

func (l Latin) encode() (t latin) {
	t.slots, t.records = make([]byte, 4*((len(l.Words)+len(l.Units)+len(l.Sounds))*3/2+1)), []byte{'\n'}
	for i, readings := range [...]map[string]string{l.Words, l.Units, l.Sounds} {
		kind := [...]byte{wordKey, unitKey, soundKey}[i]
		for _, key := range slices.Sorted(maps.Keys(readings)) {
			binary.LittleEndian.PutUint32(t.slot(kind, key), uint32(len(t.records)))
			t.records = append(append(t.records, kind), key...)
			for _, kana := range readings[key] {
				t.records = append(t.records, byte(kana-kanaBase))
			}
			t.records = append(t.records, '\n')
		}
	}
	return t
}

// slot returns that of a key, or the empty one that it would take.
func (t *latin) slot(kind byte, key string) []byte {
	count := uint64(len(t.slots) / 4)
	for at := (uint64(hash(key).and(Key(kind))*0xd6e8feb86659fd93) >> 32) * count >> 32; ; at = (at + 1) % count {
		slot := t.slots[4*at:]
		offset := binary.LittleEndian.Uint32(slot)
		record, end := t.records[offset:], 1+len(key)
		if offset == 0 || len(record) > end && record[0] == kind && string(record[1:end]) == key &&
			(record[end] == '\n' || record[end] >= utf8.RuneSelf) {
			return slot
		}
	}
}

// find returns the kana of a key, and the rest of the records.
func (t *latin) find(kind byte, key string) (kana []byte, found bool) {
	offset := int(binary.LittleEndian.Uint32(t.slot(kind, key)))
	if offset == 0 {
		return nil, false
	}
	return t.records[offset+1+len(key):], true
}

func appendKana(reading, kana []byte) []byte {
	for i := 0; i < len(kana) && kana[i] != '\n'; i++ {
		reading = utf8.AppendRune(reading, kanaBase+rune(kana[i]))
	}
	return reading
}

func isLatin(r rune) bool {
	r = chars.Narrow(r)
	return 'a' <= r|0x20 && r|0x20 <= 'z' || 'À' <= r && r <= 'ỿ' && unicode.Is(unicode.Latin, r)
}

// unit returns the reading that a word has after a number, or "".
func (t *latin) unit(surface string) string {
	if !isLatin(firstRune(surface)) {
		return ""
	}
	kana, _ := t.find(unitKey, chars.LemmaForm(surface))
	return string(appendKana(nil, kana))
}

// unaccented has the letters that do not come apart into a plain one and a mark.
var unaccented = strings.NewReplacer("ß", "ss", "æ", "ae", "Æ", "Ae", "œ", "oe", "Œ", "Oe", "ø", "o", "Ø", "O",
	"ł", "l", "Ł", "L", "đ", "d", "Đ", "D", "ð", "d", "þ", "th", "ı", "i")

// read returns the reading of a word, or "" if it has more than Latin letters.
func (t *latin) read(surface string) string {
	word := chars.LemmaForm(surface)
	isPlain := func(r rune) bool { return r < utf8.RuneSelf && isLatin(r) }
	if !chars.All(word, isPlain) {
		word = strings.Map(func(r rune) rune {
			if unicode.Is(unicode.Mn, r) {
				return -1
			}
			return r
		}, norm.NFD.String(unaccented.Replace(word)))
	}
	if !chars.All(word, isPlain) {
		return ""
	}
	var buffer [96]byte
	reading, isListed := t.appendListed(buffer[:0], word)
	for rest := word; !isListed && rest != ""; {
		n := firstHump(rest)
		reading, rest = t.appendPart(reading, rest[:n]), rest[n:]
	}
	return string(reading)
}

func isUpper(letter byte) bool { return letter <= 'Z' }

// firstHump returns the length of the first word in a name such as useState or XMLParser.
func firstHump(word string) int {
	for i := 1; i < len(word); i++ {
		startsWord := i+2 < len(word) && !isUpper(word[i+1]) // and is not the s of URLs
		if isUpper(word[i]) && (!isUpper(word[i-1]) || startsWord) {
			return i
		}
	}
	return len(word)
}

// longestAcronym is the most capitals that are read one by one, though they could be a word.
const longestAcronym = 4

func (t *latin) appendListed(reading []byte, word string) (_ []byte, isListed bool) {
	kana, isListed := t.find(wordKey, word)
	if !isListed && len(word) > 1 {
		kana, isListed = t.find(wordKey, strings.ToLower(word))
	}
	return appendKana(reading, kana), isListed
}

var letterNames = strings.Fields("エー ビー シー ディー イー エフ ジー エイチ アイ ジェー ケー エル エム エヌ オー ピー キュー アール " +
	"エス ティー ユー ブイ ダブリュー エックス ワイ ゼット")

func (t *latin) appendPart(reading []byte, word string) []byte {
	if listed, isListed := t.appendListed(reading, word); isListed {
		return listed
	}
	lower, start := strings.ToLower(word), len(reading)
	isAcronym := len(word) == 1 || len(word) <= longestAcronym && isUpper(word[1]) ||
		!strings.ContainsAny(lower, "aeiouy")
	for at := 0; at < len(lower) && !isAcronym; at++ {
		letters := Surroundings(lower, at)
		var sound []byte
		for depth := range letters {
			kana, found := t.find(soundKey, string(letters[:depth+1]))
			if !found {
				break
			}
			sound = kana
		}
		reading = appendKana(reading, sound)
	}
	spelt := reading[start:]
	if len(spelt) > 0 && !strings.ContainsRune(lists.NonInitialKatakana, firstRune(string(spelt))) {
		return reading
	}
	reading = reading[:start]
	for _, letter := range []byte(lower) {
		reading = append(reading, letterNames[letter-'a']...)
	}
	return reading
}
