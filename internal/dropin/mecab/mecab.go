// Package mecab reads and writes what MeCab does, so that jparse can stand in for it.
package mecab

import (
	"cmp"
	"context"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/lattice"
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
	err := session.Each(ctx, text, t.NBest, analysis.SameEntries, constraints, func(path *analysis.Analysis) {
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

func (t *Tagger) appendPath(out []byte, path *analysis.Analysis) ([]byte, error) {
	layout, text := t.Layout, path.Text
	n := node{status: sentenceStart, features: layout.endFeatures}
	out, firstErr := layout.templates[sentenceStart].append(out, text, &n)
	for i := range path.Words {
		word := &path.Words[i]
		n.id, n.blanks, n.start, n.end = i+1, n.end, int(word.Start), int(word.End)
		n.status, n.features = known, word.Features
		if layout.needsEntry {
			n.describe(t.Analyzer.Lexicon, path.Result.Words.Lattice().Words[word.Index], text[n.start:n.end])
		}
		if word.Unknown {
			n.status, n.features = unknown, cmp.Or(t.UnknownFeatures, word.Features)
		}
		var err error
		if out, err = layout.templates[n.status].append(out, text, &n); firstErr == nil {
			firstErr = err
		}
	}

	n.id, n.blanks, n.start, n.end = n.id+1, len(text), len(text), len(text)
	n.status, n.features = sentenceEnd, layout.endFeatures
	if layout.needsEntry {
		n.describe(t.Analyzer.Lexicon, lattice.Word{}, "")
	}
	out, err := layout.templates[sentenceEnd].append(out, text, &n)
	return out, cmp.Or(firstErr, err)
}

func (t *Tagger) appendListEnd(out []byte, text string) ([]byte, error) {
	if t.NBest == 1 {
		return out, nil
	}
	end := node{status: listEnd, blanks: len(text), start: len(text), end: len(text), features: t.Layout.endFeatures}
	return t.Layout.templates[listEnd].append(out, text, &end)
}
