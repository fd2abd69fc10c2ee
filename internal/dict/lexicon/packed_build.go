package lexicon

// This file writes what packed.go reads.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
)

// packer collects the records of several dictionaries, each once.
type packer struct {
	packedFeatures
	offsets      map[string]uint32
	withAnyTerms map[string]uint32 // the offset of some record, by its features alone
	codes        map[rune]int
	numbers      map[string]uint32 // of the endings
	err          error
}

// newPacker takes the entries from which to choose the commonest endings.
func newPacker(entries []Entry) *packer {
	counts := map[string]int{"": len(entries) + 1} // so that it is number 0
	for _, e := range entries {
		counts[endingOf(e.Surface, Fields(e.Features))]++
	}
	p := &packer{offsets: map[string]uint32{}, codes: map[rune]int{}, numbers: map[string]uint32{}}
	p.withAnyTerms = map[string]uint32{}
	p.endings = slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), strings.Compare(a, b))
	})
	p.endings = p.endings[:min(len(p.endings), 1<<endingBits)]
	for i, ending := range p.endings {
		p.numbers[ending] = uint32(i)
	}
	return p
}

// endingOf returns the part of a reading that changes with the form.
func endingOf(surface string, fields []string) string {
	if len(fields) <= PronunciationField || fields[tagFields-1] == "*" {
		return ""
	}
	_, size := utf8.DecodeLastRuneInString(fields[LemmaField])
	ending, regular := strings.CutPrefix(surface, fields[LemmaField][:len(fields[LemmaField])-size])
	if ending = chars.ToKatakana(ending); !regular || !strings.HasSuffix(fields[ReadingField], ending) ||
		!strings.HasSuffix(fields[PronunciationField], ending) {
		return ""
	}
	return ending
}

// add returns the reference to an entry's features and terms. One with nil terms may share a record
// that has any, so its own must not be read.
func (p *packer) add(e Entry, terms *Terms) (ref uint32) {
	fields := Fields(e.Features)
	ending, known := p.numbers[endingOf(e.Surface, fields)]
	if !known {
		ending = 0
	}
	lemma := fields[min(LemmaField, len(fields)-1)]
	record := p.text([]byte{0}, lemma)
	with := func(flag byte, text string) {
		record = p.text(record, text)
		record[0] |= flag
	}
	if len(fields) <= PronunciationField {
		record[0] |= isUnread
	} else {
		reading := strings.TrimSuffix(fields[ReadingField], p.endings[ending])
		if reading != chars.ToKatakana(lemma) {
			with(hasReading, reading)
		}
		switch pronunciation := strings.TrimSuffix(fields[PronunciationField], p.endings[ending]); pronunciation {
		case reading:
		case chars.Pronounce(reading):
			record[0] |= isPronounced
		default:
			with(hasPronunciation, pronunciation)
		}
	}
	plain := string(record)
	offset, isShared := p.withAnyTerms[plain]
	if terms != nil && terms.Normal != "" && terms.Normal != lemma {
		with(hasNormal, terms.Normal)
	}
	if terms != nil && len(terms.Cuts) > 0 {
		record[0] |= hasCuts
		record = append(append(record, byte(len(terms.Cuts))), terms.Cuts...)
	}
	if terms != nil || !isShared {
		offset = p.offsetOf(record)
	}
	p.withAnyTerms[plain], ref = offset, offset<<endingBits|ending
	if p.refs = append(p.refs[:0], ref); p.err == nil &&
		string(p.appendFeatures([]byte(TagOf(e.Features)), 0)) != e.Features {
		p.err = fmt.Errorf("the features %q cannot be packed", e.Features)
	}
	return ref
}

func (p *packer) offsetOf(record []byte) uint32 {
	offset, known := p.offsets[string(record)]
	if !known {
		offset = uint32(len(p.records))
		p.offsets[string(record)], p.records = offset, append(p.records, record...)
	}
	if offset >= 1<<(32-endingBits) {
		p.err = errors.New("more than 16 MiB of packed features")
	}
	return offset
}

func (p *packer) text(record []byte, text string) []byte {
	start := len(record)
	record = append(record, 0)
	for _, r := range text {
		if firstKana <= r && r < firstKana+kanaCodes {
			record = append(record, byte(r-firstKana))
			continue
		}
		code, known := p.codes[r]
		if !known {
			code = len(p.letters)
			p.codes[r], p.letters = code, append(p.letters, r)
		}
		record = append(record, byte(kanaCodes+code>>8), byte(code))
	}
	length := len(record) - start - 1
	if record[start] = byte(length); length > math.MaxUint8 || len(p.letters) > (256-kanaCodes)<<8 {
		p.err = fmt.Errorf("%q is too long to pack, or has too rare a letter", text)
	}
	return record
}
