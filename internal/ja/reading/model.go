package reading

// This file holds what the dictionary keeps for this package: sections, each after its length in
// four bytes. Numbers are little-endian.

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/ja/lists"
)

// Model is what training gives.
type Model struct {
	Entries int
	// Readings has a classifier for each spelling that has several readings, and Senses for each in kana
	// that several words share. The labels of those are normal forms.
	Readings, Senses Classifiers
	Kanji            map[rune]string
	Latin            Latin
}

type model struct {
	readings, senses classifiers
	kanjiReadings    func() map[rune]string
	latin            latin
}

// Encode returns the data for New.
func (m *Model) Encode() (data []byte) {
	var kanji []byte
	for _, letter := range slices.Sorted(maps.Keys(m.Kanji)) {
		kanji = append(append(utf8.AppendRune(kanji, letter), m.Kanji[letter]...), '\n')
	}
	latin := m.Latin.encode()
	sections := append(m.Readings.sections(m.Entries), kanji, latin.slots, latin.records)
	for _, section := range append(sections, m.Senses.sections(m.Entries)...) {
		data = append(binary.LittleEndian.AppendUint32(data, uint32(len(section))), section...)
	}
	return data
}

func (m *model) open(data []byte) {
	next := func() (section []byte) {
		end := 4 + binary.LittleEndian.Uint32(data)
		section, data = data[4:end], data[end:]
		return section
	}
	m.readings = openClassifiers(next)
	kanji := next()
	m.latin = latin{next(), next()}
	m.senses = openClassifiers(next)
	m.kanjiReadings = sync.OnceValue(func() map[rune]string {
		all := map[rune]string{}
		for line := range strings.FieldsSeq(string(kanji)) {
			letter, size := utf8.DecodeRuneInString(line)
			all[letter] = line[size:]
		}
		return all
	})
}

// kanji returns the likeliest reading of one in a compound, or "" if no word has it.
func (m *model) kanji(letter rune) string {
	if reading := m.kanjiReadings()[letter]; reading != "" {
		return reading
	}
	return m.kanjiReadings()[firstRune(lists.StandardKanji(string(letter)))]
}
