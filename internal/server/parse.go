package server

// POST /v1/parse

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/format"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/split"
	"github.com/jparse/jparse/internal/load"
)

// grammarOptions says what a text is parsed with.
type grammarOptions struct {
	Grammar string  `json:"grammar"`
	Source  *string `json:"grammar_source"`
	Syntax  string  `json:"grammar_syntax"`
	Engine  string  `json:"engine"`
	Partial bool    `json:"partial"`
}

// sourceNames gives a submitted grammar the name by which its syntax is known.
var sourceNames = map[string]string{"": "grammar.yaml", "yaml": "grammar.yaml", "dcg": "grammar.pl"}

func (o *grammarOptions) check() error {
	o.Engine = cmp.Or(o.Engine, load.GLR)
	switch {
	case o.Engine != load.GLR && o.Engine != load.LeftCorner:
		return problemf(badRequest, `"engine" must be %s or %s`, load.GLR, load.LeftCorner)
	case o.Grammar != "" && o.Source != nil:
		return problemf(badRequest, `give "grammar" or "grammar_source", not both`)
	case o.Grammar != "" && !slices.Contains(grammars.Names(), o.Grammar):
		return problemf(badRequest, `"grammar" must be one of %s; send your own as "grammar_source"`,
			strings.Join(grammars.Names(), ", "))
	case sourceNames[o.Syntax] == "":
		return problemf(badRequest, `"grammar_syntax" must be yaml or dcg`)
	case o.Source != nil && len(*o.Source) > maxSource:
		return problemf(tooLarge, `"grammar_source" is larger than the limit of %d KiB`, maxSource>>10)
	}
	return nil
}

type parseRequest struct {
	Text *string `json:"text"`
	grammarOptions
	Format       string `json:"format"`
	NBest        *int   `json:"nbest"`
	Wide         bool   `json:"wide"`
	Split        bool   `json:"split"`
	Unwrap       bool   `json:"unwrap"`
	Args         bool   `json:"args"`
	NoConfidence bool   `json:"no_confidence"`
}

func (r *parseRequest) format() (format.Format, error) {
	f, err := format.Named(cmp.Or(r.Format, jsonLines))
	switch {
	case err != nil:
		return f, problemf(badRequest, "%.300v", err)
	case r.NBest != nil && f.Append == nil:
		return f, problemf(badRequest, `"nbest" has no meaning with the format %s`, f.Name)
	}
	f.ShowsConfidence = f.ShowsConfidence && !r.NoConfidence
	return f, nil
}

func (s *Server) parse(ctx context.Context, r *parseRequest) ([]byte, error) {
	if r.Text == nil {
		return nil, errNoText
	}
	_, err := r.format()
	if err := cmp.Or(err, r.check(), checkNBest(r.NBest)); err != nil {
		return nil, err
	}
	if r.Source != nil {
		return s.inSandbox(ctx, job{Parse: r})
	}
	return r.answer(ctx, s.parsers)
}

func (r *parseRequest) answer(ctx context.Context, parsers *parsers) ([]byte, error) {
	f, err := r.format()
	if err != nil {
		return nil, err
	}
	parser, err := parsers.get(variant{
		grammar: r.Grammar, engine: r.Engine,
		partial: r.Partial, confidence: f.ShowsConfidence, trees: f.NeedsTree, wide: r.Wide,
		meaning: f.ShowsMeaning,
	})
	if err != nil {
		return nil, problemf(badGrammar, "%v", err)
	}
	sentences := linesOf(*r.Text)
	if r.Split || r.Unwrap {
		sentences = split.NewSentences(sentences, r.Unwrap)
	}
	out, failures, err := answerEach(ctx, sentences, r.printer(parser, f))
	if err != nil {
		return nil, err
	}
	if f.Name == jsonLines {
		return envelope("sentences", arrayOf(out), failures)
	}
	if f.IsPicture {
		var document bytes.Buffer
		gallery := format.NewGallery(&document)
		_, err := gallery.Write(out)
		if err := cmp.Or(err, gallery.Close()); err != nil {
			return nil, problemf(pastLimit, "%v", err)
		}
		out = document.Bytes()
	}
	return textEnvelope(out, failures)
}

func (r *parseRequest) printer(parser *jparse.Parser, f format.Format) answerer {
	return func(ctx context.Context, out []byte, in decode.Line, serial int) ([]byte, error) {
		if f.Append == nil {
			count, err := parser.Count(ctx, in.Text)
			if err != nil {
				return out, err
			}
			return append(count.Append(out, 10), '\n'), nil
		}
		a := format.Analysis{
			Line: in.Number, Serial: serial,
			ShowConfidence: f.ShowsConfidence, ShowEntities: parser.HasEntities(), ShowArgs: r.Args,
		}
		if r.NBest == nil {
			var err error
			if a.Sentence, err = parser.Parse(ctx, in.Text); err != nil {
				return out, err
			}
			return f.Append(out, a), nil
		}
		ranked, err := parser.ParseN(ctx, in.Text, *r.NBest)
		for i := 0; i < len(ranked) && len(out) <= maxAnswer; i++ {
			a.Sentence, a.Rank = ranked[i], i+1
			out = f.Append(out, a)
		}
		return out, err
	}
}
