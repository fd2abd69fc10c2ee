// Package mecab reads and writes what MeCab does, so that jparse can stand in for it.
package mecab

import (
	"cmp"
	"context"
	"io"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/input/batch"
)

// Grammar names the shipped grammar that finds words as MeCab does.
const Grammar = "mecab"

// Tagger is MeCab with its flags set.
type Tagger struct {
	Analyzer        *analysis.Analyzer // of Grammar
	Layout          *Layout
	NBest           int    // at least 1
	Partial         bool   // the input is blocks of constraints
	UnknownFeatures string // if not empty, replaces those of unknown words
}

// Analyze is a batch.Analyzer. A sentence that fails is written as an empty
// one, so that a reader who waits for EOS stays in step.
func (t *Tagger) Analyze(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	text := in.Text
	var constraints []analysis.Constraint
	if t.Partial {
		text, constraints = readPartial(text)
	}
	session := t.Analyzer.Session()
	defer session.Release()

	start := len(out)
	var layoutErr error
	input := analysis.Input{Text: text, Constraints: constraints}
	err := session.Each(ctx, input, t.NBest, analysis.SameEntries, func(path *analysis.Analysis) {
		var err error
		out, err = t.appendPath(out, path)
		layoutErr = cmp.Or(layoutErr, err)
	})
	if err != nil {
		return append(out[:start], t.Empty()...), err
	}
	out, err = t.appendListEnd(out, text)
	return out, cmp.Or(layoutErr, err)
}

// Empty returns the output for a sentence with no words.
func (t *Tagger) Empty() string {
	// An error in a template is reported with the sentences that are analysed.
	out, _ := t.appendPath(nil, &analysis.Analysis{})
	out, _ = t.appendListEnd(out, "")
	return string(out)
}

// Stream is a batch.Runner's, for a line that is too long to hold its output.
func (t *Tagger) Stream(ctx context.Context, w io.Writer, in batch.Sentence) error {
	if t.Partial || t.NBest > 1 || !t.Analyzer.ParsesInPieces(in.Text) {
		out, err := t.Analyze(ctx, nil, in)
		_, writeErr := w.Write(out)
		return cmp.Or(writeErr, err)
	}
	session := t.Analyzer.Session()
	defer session.Release()
	p := t.startPath(nil, in.Text)
	for piece, err := range session.Pieces(ctx, in.Text) {
		if err != nil {
			p.err = err // the sentence still gets its end
			break
		}
		p.addWords(piece.Words[:piece.OwnWords], nil)
		if _, err := w.Write(p.out); err != nil {
			return err
		}
		p.out = p.out[:0]
	}
	p.end()
	_, err := w.Write(p.out)
	return cmp.Or(err, p.err)
}

func (t *Tagger) appendPath(out []byte, path *analysis.Analysis) ([]byte, error) {
	p := t.startPath(out, path.Text)
	p.addWords(path.Words, path.Result)
	p.end()
	return p.out, p.err
}

// pathWriter writes the nodes of one path, and keeps its first error.
type pathWriter struct {
	*Tagger
	text string
	node node // the last that was written
	out  []byte
	err  error
}

func (t *Tagger) startPath(out []byte, text string) pathWriter {
	p := pathWriter{Tagger: t, text: text, node: node{status: sentenceStart, features: t.Layout.endFeatures}, out: out}
	p.write()
	return p
}

func (p *pathWriter) write() {
	var err error
	if p.out, err = p.Layout.templates[p.node.status].append(p.out, p.text, &p.node); p.err == nil {
		p.err = err
	}
}

// addWords takes the result that they came from, if a constraint may have made one up.
func (p *pathWriter) addWords(words []analysis.Word, result *run.Result) {
	n := &p.node
	for i := range words {
		word := &words[i]
		n.id, n.blanks, n.start, n.end = n.id+1, n.end, int(word.Start), int(word.End)
		n.status, n.features = known, word.Features(p.Analyzer.Lexicon)
		if p.Layout.needsEntry {
			lex := p.Analyzer.Lexicon
			morph := lex.Morph(word.Entry)
			if result != nil {
				w := result.Words.Lattice().Words[word.Index]
				morph = lexicon.Morph{Left: w.Left, Right: w.Right, Cost: w.Cost}
			}
			n.describe(lex, morph, p.text[n.start:n.end])
		}
		if word.Unknown {
			n.status, n.features = unknown, cmp.Or(p.UnknownFeatures, n.features)
		}
		p.write()
	}
}

func (p *pathWriter) end() {
	n, end := &p.node, len(p.text)
	n.id, n.blanks, n.start, n.end = n.id+1, end, end, end
	n.status, n.features = sentenceEnd, p.Layout.endFeatures
	if p.Layout.needsEntry {
		n.describe(p.Analyzer.Lexicon, lexicon.Morph{}, "")
	}
	p.write()
}

func (t *Tagger) appendListEnd(out []byte, text string) ([]byte, error) {
	if t.NBest == 1 {
		return out, nil
	}
	end := node{status: listEnd, blanks: len(text), start: len(text), end: len(text), features: t.Layout.endFeatures}
	return t.Layout.templates[listEnd].append(out, text, &end)
}
