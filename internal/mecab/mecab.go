// Package mecab reads and writes what MeCab does, so that jparse can stand in for it.
package mecab

import (
	"cmp"
	"context"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/batch"
	"github.com/jparse/jparse/internal/lexicon"
)

// Grammar names the shipped grammar that finds words as MeCab does.
const Grammar = "mecab"

// Analyzer is MeCab with its flags set.
type Analyzer struct {
	Parser *jparse.Parser
	Layout *Layout
	// Lexicon is the parser's. It may be nil unless the Layout needs it.
	Lexicon         *lexicon.Lexicon
	NBest           int
	Partial         bool   // the input is blocks of constraints
	UnknownFeatures string // if not empty, replaces those of unknown words
}

// Analyze is a batch.Analyzer. A sentence that fails is written as an empty
// one, so that a reader who waits for EOS stays in step.
func (a *Analyzer) Analyze(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	text := in.Text
	var constraints []jparse.Constraint
	if a.Partial {
		text, constraints = readPartial(text)
	}
	if a.NBest <= 1 {
		sentence, err := a.Parser.Parse(ctx, text, constraints...)
		if err != nil {
			return append(out, a.Empty()...), err
		}
		return a.appendPath(out, sentence)
	}

	sentences, err := a.Parser.ParseN(ctx, text, a.NBest, constraints...)
	if err != nil {
		return append(out, a.Empty()...), err
	}
	for _, sentence := range sentences {
		var pathErr error
		out, pathErr = a.appendPath(out, sentence)
		err = cmp.Or(err, pathErr)
	}
	out, endErr := a.appendListEnd(out, text)
	return out, cmp.Or(err, endErr)
}

// Empty returns the output for a sentence with no words.
func (a *Analyzer) Empty() string {
	// An error in a template is reported with the sentences that are analysed.
	out, _ := a.appendPath(nil, &jparse.Sentence{})
	if a.NBest > 1 {
		out, _ = a.appendListEnd(out, "")
	}
	return string(out)
}

func (a *Analyzer) appendPath(out []byte, s *jparse.Sentence) ([]byte, error) {
	templates := &a.Layout.templates
	n := node{status: sentenceStart, features: a.endFeatures()}
	out, firstErr := templates[sentenceStart].append(out, s.Text, &n)
	for i := range len(s.Words) + 1 {
		n.id, n.blanks = i+1, n.end
		if i < len(s.Words) {
			word := &s.Words[i]
			n.status, n.start, n.end, n.features = known, word.Start, word.End, word.Features
			if word.Unknown {
				n.status = unknown
			}
		} else {
			n.status, n.blanks, n.start, n.end, n.features = sentenceEnd, len(s.Text), len(s.Text), len(s.Text), a.endFeatures()
		}
		if a.Layout.needsEntry {
			n.describe(a.Lexicon, s.Text[n.start:n.end])
		}
		if n.status == unknown && a.UnknownFeatures != "" {
			n.features = a.UnknownFeatures
		}
		var err error
		if out, err = templates[n.status].append(out, s.Text, &n); firstErr == nil {
			firstErr = err
		}
	}
	return out, firstErr
}

func (a *Analyzer) appendListEnd(out []byte, text string) ([]byte, error) {
	end := node{status: listEnd, blanks: len(text), start: len(text), end: len(text), features: a.endFeatures()}
	return a.Layout.templates[listEnd].append(out, text, &end)
}

// endFeatures returns the features of either end of a sentence.
func (a *Analyzer) endFeatures() string {
	if a.Lexicon != nil {
		if features, ok := a.Lexicon.Setting("bos-feature"); ok {
			return features
		}
	}
	return "BOS/EOS,*,*,*,*,*,*,*,*"
}
