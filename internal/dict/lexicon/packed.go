package lexicon

// This file reads the features of the built-in dictionaries, which take a sixth of
// their printed size. An entry has a tag, and refers to a record that all the forms of
// a word share, and to the ending that its own form adds to the reading. A record is
//
//	flags, lemma, [reading], [pronunciation], [normal form], [cuts]
//
// and a text is its length in bytes, then a byte for each kana and two for any other letter.
// The cuts are their count, then a byte for each.

import (
	"sync/atomic"
	"unicode/utf8"
	"unsafe"

	"github.com/jparse/jparse/internal/dict/chars"
)

// The flags of a record.
const (
	hasReading       = 1 << iota // else it is the lemma in katakana
	hasPronunciation             // else it is the reading, or with isPronounced, chars.Pronounce of it
	isPronounced
	hasNormal // else it is the lemma
	isUnread  // the features end with the lemma
	hasCuts
)

const (
	firstKana  = '\u3040'
	kanaCodes  = 0xC0 // both syllabaries
	endingBits = 8
	// recentSlots holds the words of nearly all running text.
	recentSlots = 1 << 18
)

type packedFeatures struct {
	refs    []uint32 // for each entry, the offset of its record and then its ending
	records []byte
	letters []rune // those that take two bytes
	endings []string
	recent  [recentSlots]atomic.Pointer[unpacked]
}

// unpacked is followed in memory by the features, so that one cache miss fetches both,
// and the collector has no pointer to follow.
type unpacked struct{ entry, length int32 }

const unpackedSize = int(unsafe.Sizeof(unpacked{}))

func (u *unpacked) features() string {
	return unsafe.String((*byte)(unsafe.Add(unsafe.Pointer(u), unpackedSize)), uint32(u.length))
}

// unpack also keeps the result among the recent.
func (p *packedFeatures) unpack(entry int32, tag string) *unpacked {
	var buffer [256]byte
	features := p.appendFeatures(append(buffer[:0], tag...), entry)
	memory := make([]unpacked, 2+len(features)/unpackedSize)
	memory[0] = unpacked{entry, int32(len(features))}
	copy(Bytes(memory[1:]), features)
	p.recent[uint32(entry)%recentSlots].Store(&memory[0])
	return &memory[0]
}

// record is the parts of one, still packed.
type record struct {
	flags                                       byte
	lemma, reading, pronunciation, normal, cuts []byte
}

func (p *packedFeatures) record(entry int32) record {
	data := p.records[p.refs[entry]>>endingBits:]
	r := record{flags: data[0]}
	data = data[1:]
	text := func(present bool) (text []byte) {
		if present {
			text, data = data[1:1+int(data[0])], data[1+int(data[0]):]
		}
		return text
	}
	r.lemma, r.reading = text(true), text(r.flags&hasReading != 0)
	r.pronunciation, r.normal = text(r.flags&hasPronunciation != 0), text(r.flags&hasNormal != 0)
	r.cuts = text(r.flags&hasCuts != 0)
	return r
}

// appendFeatures appends those after the tag.
func (p *packedFeatures) appendFeatures(out []byte, entry int32) []byte {
	r := p.record(entry)
	start := len(out) + 1
	if out = p.appendText(append(out, ','), r.lemma); r.flags&isUnread != 0 {
		return out
	}
	var stem []byte
	if r.flags&hasReading != 0 {
		start = len(out) + 1
		out = p.appendText(append(out, ','), r.reading)
		stem = out[start:]
	} else {
		reading := chars.ToKatakana(string(out[start:]))
		out = append(append(out, ','), reading...)
		stem = out[len(out)-len(reading):]
	}
	ending := p.endings[p.refs[entry]%(1<<endingBits)]
	switch out = append(append(out, ending...), ','); {
	case r.flags&hasPronunciation != 0:
		out = p.appendText(out, r.pronunciation)
	case r.flags&isPronounced != 0:
		out = append(out, chars.Pronounce(string(stem))...)
	default:
		out = append(out, stem...)
	}
	return append(out, ending...)
}

func (p *packedFeatures) appendText(out, text []byte) []byte {
	for i := 0; i < len(text); i++ {
		r := firstKana + rune(text[i])
		if text[i] >= kanaCodes {
			r = p.letters[int(text[i]-kanaCodes)<<8|int(text[i+1])]
			i++
		}
		out = utf8.AppendRune(out, r)
	}
	return out
}

// Normal returns the spelling that an entry of ja shares with its other spellings, or ""
// if that is its lemma.
func (l *Lexicon) Normal(entry int32) string {
	t, i := l.locate(entry)
	if t.packed == nil {
		return ""
	}
	return string(t.packed.appendText(nil, t.packed.record(i).normal))
}

// Cuts returns where the parts of a compound of ja meet, in letters of its lemma.
func (l *Lexicon) Cuts(entry int32) (cuts []int) {
	if t, i := l.locate(entry); t.packed != nil {
		for _, cut := range t.packed.record(i).cuts {
			cuts = append(cuts, int(cut))
		}
	}
	return cuts
}
