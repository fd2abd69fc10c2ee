package render

// This file writes what the Python package reads. It is JSON with no keys: a word or a chunk is
// an array, in the order of the fields of its class in python/src/jparse/_results.py.

import (
	"cmp"
	"strconv"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/ja/ud"
)

// sectionEnd ends each list of a sentence, so that each can be decoded alone. JSON never has it.
const sectionEnd = '\x1f'

// AppendForms appends an array of the words that wakati would print.
func AppendForms(out []byte, words []jparse.Word, s *Selection) []byte {
	out = append(out, '[')
	for i, kept := 0, 0; i < len(words); i++ {
		if s.keeps(&words[i]) {
			out = appendJSONString(appendComma(out, kept), s.spell(&words[i]))
			for _, part := range words[i].Parts() {
				out = appendCells(out, s.spell(&part))
			}
			kept++
		}
	}
	return append(out, ']')
}

// AppendRows appends all that jsonl says of a sentence, in sections: the sentence's own row, its
// words, its chunks, its entities, the nodes of its tree, what was skipped, and its facts if it has them.
func AppendRows(out []byte, a Analysis) []byte {
	out = appendJSONString(append(out, '['), a.Text)
	out = appendSpan(out, 0, len(a.Text), new(a.locator()))
	out = AppendInt(append(out, ','), cmp.Or(a.Line, 1))
	out = AppendInt(append(out, ','), cmp.Or(a.Rank, 1))
	out = append(strconv.AppendInt(append(out, ','), a.Cost, 10), ']', sectionEnd)

	wordRows.warm(a.Words)
	out = appendSection(out, a, a.Words, appendWordRow)
	out = appendSection(out, a, a.Chunks, func(out []byte, chunk *jparse.Chunk, offsets *locator) []byte {
		return appendChunkRow(out, chunk, offsets, a.ShowConfidence)
	})
	out = appendSection(out, a, a.Entities, func(out []byte, entity *jparse.Entity, offsets *locator) []byte {
		return appendEntityRow(out, entity, offsets, a.ShowConfidence)
	})
	var nodes []nodeRow
	if a.Tree != nil && len(a.Chunks) == 0 {
		nodes = appendNodes(nil, a.Tree, new(a.locator()))
	}
	out = appendSection(out, a, nodes, appendNodeRow)
	if out = appendSection(out, a, a.Skipped, appendSkippedRow); a.Facts != nil {
		out = appendSection(out, a, a.Facts, appendFactRow)
	}
	return out
}

func appendSection[T any](out []byte, a Analysis, items []T, appendRow func([]byte, *T, *locator) []byte) []byte {
	out = append(out, '[')
	offsets := a.locator()
	for i := range items {
		out = append(appendRow(append(appendComma(out, i), '['), &items[i], &offsets), ']')
	}
	return append(out, ']', sectionEnd)
}

func appendSpan(out []byte, start, end int, offsets *locator) []byte {
	out = AppendInt(append(out, ','), offsets.start(start))
	return AppendInt(append(out, ','), offsets.end(start, end))
}

func appendCells(out []byte, cells ...string) []byte {
	for _, cell := range cells {
		out = appendJSONString(append(out, ','), cell)
	}
	return out
}

var wordRows memo

func appendWordRow(out []byte, word *jparse.Word, offsets *locator) []byte {
	out = appendSpan(appendJSONString(out, word.Surface), word.Start, word.End, offsets)
	out = wordRows.append(out, word, appendEntryCells)
	parts := word.Parts()
	if parts == nil {
		return out
	}
	out = append(out, ",["...)
	for i, part := range parts {
		out = appendJSONString(append(appendComma(out, i), '['), part.Surface)
		out = append(appendCells(appendSpan(out, part.Start, part.End, offsets), part.Normal()), ']')
	}
	return append(out, ']')
}

func appendEntryCells(out []byte, word *jparse.Word) []byte {
	out = append(out, ",["...)
	for i, level := range word.POS() {
		out = appendJSONString(appendComma(out, i), level)
	}
	out = appendCells(append(out, ']'), word.Lemma(), word.Normal())
	out = appendCells(out, word.Reading(), word.Pronunciation(), word.Features)
	return strconv.AppendBool(append(out, ','), word.Unknown)
}

func appendChunkRow(out []byte, chunk *jparse.Chunk, offsets *locator, confidence bool) []byte {
	out = appendSpan(appendJSONString(out, chunk.Surface), chunk.Start, chunk.End, offsets)
	out = AppendInt(append(out, ",["...), chunk.FirstWord)
	out = AppendInt(append(out, ','), chunk.EndWord)
	out = AppendInt(append(out, "],"...), chunk.Head)
	out = appendCells(out, chunk.Term, chunk.Particle, chunk.Label, chunk.Role, chunk.Gap)
	out = strconv.AppendBool(append(out, ','), chunk.Negated)
	if !confidence {
		return append(out, ",null,null"...)
	}
	out = appendProbability(append(out, ','), chunk.Confidence)
	return appendProbability(append(out, ','), chunk.HeadConfidence)
}

func appendEntityRow(out []byte, entity *jparse.Entity, offsets *locator, confidence bool) []byte {
	out = appendSpan(appendJSONString(out, entity.Surface), entity.Start, entity.End, offsets)
	if out = appendCells(out, entity.Type, entity.Value); confidence {
		out = appendProbability(append(out, ','), entity.Confidence)
	}
	return out
}

func appendSkippedRow(out []byte, span *jparse.Span, offsets *locator) []byte {
	return appendSpan(appendJSONString(out, span.Surface), span.Start, span.End, offsets)
}

func appendFactRow(out []byte, f *jparse.Fact, _ *locator) []byte {
	out = append(appendCells(AppendInt(out, f.Chunk), f.Predicate), ",["...)
	for i, a := range f.Arguments {
		out = appendCells(AppendInt(append(appendComma(out, i), '['), a.Chunk), a.Term, a.Role)
		out = append(strconv.AppendBool(append(out, ','), a.Idiom), ']')
	}
	out = appendCells(append(out, ']'), f.Voice, f.Tense, f.Mood)
	return strconv.AppendBool(append(out, ','), f.Negated)
}

// nodeRow is a node of a tree, with the offsets that are printed for it.
type nodeRow struct {
	*jparse.Tree
	start, end int
}

// appendNodes lists each node after its children. A tree may be too deep for Python to read as nested JSON.
func appendNodes(nodes []nodeRow, node *jparse.Tree, offsets *locator) []nodeRow {
	start := offsets.start(node.Start)
	for _, child := range node.Children {
		nodes = appendNodes(nodes, child, offsets)
	}
	return append(nodes, nodeRow{node, start, offsets.end(node.Start, node.End)})
}

// appendNodeRow has the number of its children in place of them.
func appendNodeRow(out []byte, node *nodeRow, _ *locator) []byte {
	out = AppendInt(append(appendJSONString(out, node.Symbol), ','), node.start)
	out = appendCells(AppendInt(append(out, ','), node.end), node.Text, node.Args)
	out = strconv.AppendBool(append(out, ','), node.Trace)
	return AppendInt(append(out, ','), len(node.Children))
}

// AppendTokenRows appends an array of the tokens that conllu would print, for python/src/jparse/_spacy.py.
// A token's head is given by its start, and the root is its own head.
func AppendTokenRows(out []byte, a Analysis) []byte {
	var room [ud.UsualTokens]ud.Token
	tokens, entities, offsets := ud.Convert(room[:], a.Sentence), EntityTags(a.Sentence), a.locator()
	starts := make([]int, len(tokens))
	for i := range tokens {
		starts[i] = offsets.start(tokens[i].Word.Start)
	}
	out = append(out, '[')
	for i, token := range tokens {
		head, word := i, token.Word
		if token.Relation != "" && token.Head >= 0 {
			head = token.Head
		}
		out = AppendInt(append(appendComma(out, i), '['), starts[head])
		out = appendCells(appendSpan(out, word.Start, word.End, &offsets), token.Lemma, word.Normal(), word.Reading())
		out = append(appendCells(out, token.UPOS, token.XPOS, token.Relation, entityOf(tokens, i, entities)), ']')
	}
	return append(out, ']')
}
