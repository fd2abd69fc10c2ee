package render

// This file writes the JSON of a line that comes in pieces. Its bunsetsu, entities and facts
// have to wait until all the words are out, and do so compressed.

import (
	"bytes"
	"compress/flate"
	"io"
)

type jsonWriter struct {
	Analysis
	wordsAt, chunksAt, entitiesAt locator
	chunks, entities, facts       heldList
}

func newJSONWriter(a Analysis) pieceWriter { return (&jsonWriter{Analysis: a}).write }

func (w *jsonWriter) write(out *spool, p Piece) {
	if w.Sentence = p.Sentence; p.First {
		w.wordsAt, w.chunksAt, w.entitiesAt = w.locator(), w.locator(), w.locator()
		out.buffer = appendJSONStart(out.buffer, w.Analysis)
	}
	for i := range p.OwnWords() {
		out.buffer = appendJSONWord(appendComma(out.buffer, p.Before.Words+i), &p.Words[i], &w.wordsAt)
	}
	for _, c := range p.OwnChunks() {
		c.FirstWord, c.EndWord, c.Head = p.Before.Words+c.FirstWord, p.Before.Words+c.EndWord, p.Link(&c)
		w.chunks.add(appendJSONChunk(w.chunks.next(), &c, &w.chunksAt, w.ShowConfidence))
	}
	for i := range p.Entities {
		w.entities.add(appendJSONEntity(w.entities.next(), &p.Entities[i], &w.entitiesAt, w.ShowConfidence))
	}
	for i := range p.Facts {
		w.facts.add(appendJSONFact(w.facts.next(), &p.Facts[i]))
	}
	if !p.Last {
		return
	}
	out.buffer = append(out.buffer, `],"chunks":[`...)
	w.chunks.writeTo(out)
	if p.Entities != nil {
		out.buffer = append(out.buffer, `],"entities":[`...)
		w.entities.writeTo(out)
	}
	if p.Facts != nil {
		out.buffer = append(out.buffer, `],"facts":[`...)
		w.facts.writeTo(out)
	}
	out.buffer = append(out.buffer, "]}\n"...)
}

// heldList is the items of a JSON array. Writing to memory cannot fail.
type heldList struct {
	packed bytes.Buffer
	packer *flate.Writer
	item   []byte
}

// next returns the buffer to append an item to.
func (l *heldList) next() []byte {
	if l.packer == nil {
		l.packer, _ = flate.NewWriter(&l.packed, flate.BestSpeed)
		return nil
	}
	return append(l.item[:0], ',')
}

func (l *heldList) add(item []byte) {
	l.item = item
	_, _ = l.packer.Write(item)
}

func (l *heldList) writeTo(out *spool) {
	if out.flush(); l.packer == nil || out.err != nil {
		return
	}
	_ = l.packer.Close()
	_, out.err = io.Copy(out.to, flate.NewReader(&l.packed))
}
