package lexicon

// This file keeps what a user's dictionary says of a word beyond its features. A note is stored as
// fields that NUL separates: the normal form, a flag, and then each part and its reading.

import (
	"strings"
	"unsafe"
)

// Note is that, for one entry.
type Note struct {
	Normal     string // or "" to leave it to the system dictionary
	Parts      []Part
	StaysWhole bool // search mode does not cut it into its parts
}

// Part is one of the words in a compound. Its reading may be empty.
type Part struct{ Surface, Reading string }

const noteSeparator, staysWhole = "\x00", "whole"

// notes is empty if no entry has one.
type notes struct {
	ends       []uint32 // of each entry's, in the text
	text       string
	hasNormals bool
}

func packNotes(all []*Note) (n notes) {
	var text strings.Builder
	n.ends = make([]uint32, len(all))
	for i, note := range all {
		if note != nil {
			fields := []string{note.Normal, ""}
			if note.StaysWhole {
				fields[1] = staysWhole
			}
			for _, part := range note.Parts {
				fields = append(fields, part.Surface, part.Reading)
			}
			for i := range fields {
				fields[i] = strings.ReplaceAll(fields[i], noteSeparator, "")
			}
			text.WriteString(strings.Join(fields, noteSeparator))
			n.hasNormals = n.hasNormals || note.Normal != ""
		}
		n.ends[i] = uint32(text.Len())
	}
	if n.text = text.String(); n.text == "" {
		return notes{}
	}
	return n
}

const noteSections = 3

func (n *notes) sections() [][]byte {
	var hasNormals []byte
	if n.hasNormals {
		hasNormals = []byte{1}
	}
	return [][]byte{Bytes(n.ends), []byte(n.text), hasNormals}
}

func openNotes(sections [][]byte) notes {
	text := unsafe.String(unsafe.SliceData(sections[1]), len(sections[1]))
	return notes{View[uint32](sections[0]), text, len(sections[2]) > 0}
}

// HasUserNotes reports whether any user's entry has a Note.
func (l *Lexicon) HasUserNotes() bool { return l.notes.text != "" }

// HasUserNormals reports whether any Note has a normal form.
func (l *Lexicon) HasUserNormals() bool { return l.notes.hasNormals }

// UserNote returns that of a user's entry. Its strings may lie in the image.
func (l *Lexicon) UserNote(entry int32) (note Note) {
	if !l.HasUserNotes() {
		return note
	}
	_, i := l.locate(entry)
	text := l.notes.text[:l.notes.ends[i]]
	if i > 0 {
		text = text[l.notes.ends[i-1]:]
	}
	next := func() (field string) {
		field, text, _ = strings.Cut(text, noteSeparator)
		return field
	}
	for note.Normal, note.StaysWhole = next(), next() == staysWhole; text != ""; {
		note.Parts = append(note.Parts, Part{next(), next()})
	}
	return note
}
