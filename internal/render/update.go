package render

import (
	"bytes"

	"github.com/jparse/jparse"
)

// Progress writes what becomes certain of one line that is read incrementally.
type Progress struct {
	Line int
	JSON bool
	// Args shows the arguments of symbols.
	Args bool
	// TreesOnly leaves out words and bunsetsu, for a grammar whose trees hold them.
	TreesOnly bool

	words   int
	offsets locator
}

// Append appends a line for each part of an update. text is the line so far.
func (p *Progress) Append(out []byte, text string, update jparse.Update) []byte {
	p.offsets.text = text
	for i := range update.Words {
		p.words++
		if word := &update.Words[i]; p.JSON {
			out = append(appendJSONWord(p.open(out, "word", p.words), word, &p.offsets), "}\n"...)
		} else if !p.TreesOnly {
			out = p.appendSexp(out, p.words, &jparse.Tree{Symbol: "word", Text: word.Surface})
		}
	}
	for _, chunk := range update.Chunks {
		if !p.JSON {
			out = p.appendSexp(out, p.words, &jparse.Tree{Symbol: "bunsetsu", Text: chunk.Surface})
			continue
		}
		out = appendJSONString(append(p.open(out, "chunk", p.words), `{"surface":`...), chunk.Surface)
		out = AppendInt(append(out, `,"start":`...), p.offsets.start(chunk.Start))
		out = append(AppendInt(append(out, `,"end":`...), p.offsets.end(chunk.Start, chunk.End)), "}}\n"...)
	}
	for _, tree := range update.Trees {
		if p.JSON {
			out = append(appendJSONTree(p.open(out, "tree", tree.WordsRead), tree.Tree, &p.offsets), "}\n"...)
		} else {
			out = p.appendSexp(out, tree.WordsRead, tree.Tree)
		}
	}
	return out
}

// AppendWhole appends an analysis of all the text so far, given its line of jsonl or sexp.
func (p *Progress) AppendWhole(out []byte, s *jparse.Sentence, line []byte, provisional bool) []byte {
	kind := "sentence"
	if provisional {
		kind = "provisional"
	}
	switch {
	case p.JSON:
		return append(append(p.open(out, kind, len(s.Words)), bytes.TrimSuffix(line, []byte("\n"))...), "}\n"...)
	case s.Tree != nil:
		return append(append(AppendInt(out, len(s.Words)), '\t'), line...)
	}
	return out
}

func (p *Progress) open(out []byte, kind string, words int) []byte {
	out = AppendInt(append(out, `{"line":`...), p.Line)
	out = AppendInt(append(out, `,"words_read":`...), words)
	return append(appendJSONString(append(out, ','), kind), ':')
}

func (p *Progress) appendSexp(out []byte, words int, tree *jparse.Tree) []byte {
	return appendSexp(append(AppendInt(out, words), '\t'), Analysis{
		Sentence: &jparse.Sentence{Tree: tree}, ShowArgs: p.Args,
	})
}
