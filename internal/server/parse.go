package server

// POST /v1/parse

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/format"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/docfile"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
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
var sourceNames = map[string]string{
	"": "grammar.yaml", "yaml": "grammar.yaml", "dcg": "grammar.pl",
	"nltk": "grammar.cfg", // which may have probabilities too
}

func (o *grammarOptions) check() error {
	o.Engine = cmp.Or(o.Engine, load.GLR)
	switch {
	case !load.IsEngine(o.Engine):
		return problemf(badRequest, `"engine" must be %s`, load.EngineNames)
	case o.Grammar != "" && o.Source != nil:
		return problemf(badRequest, `give "grammar" or "grammar_source", not both`)
	case o.Grammar != "" && !slices.Contains(grammars.Names(), o.Grammar):
		return problemf(badRequest, `"grammar" must be one of %s; send your own as "grammar_source"`,
			strings.Join(grammars.Names(), ", "))
	case sourceNames[o.Syntax] == "":
		return problemf(badRequest, `"grammar_syntax" must be yaml, dcg or nltk`)
	case o.Source != nil && len(*o.Source) > maxSource:
		return problemf(tooLarge, `"grammar_source" is larger than the limit of %d KiB`, maxSource>>10)
	}
	return nil
}

type parseRequest struct {
	Text      *string   `json:"text"`
	Documents *[]record `json:"documents"`
	grammarOptions
	Format       string   `json:"format"`
	NBest        *int     `json:"nbest"`
	Wide         bool     `json:"wide"`
	Skip         *int     `json:"skip"`
	Mode         string   `json:"mode"`
	POS          []string `json:"pos"`
	Form         string   `json:"form"`
	Split        bool     `json:"split"`
	Unwrap       bool     `json:"unwrap"`
	Args         bool     `json:"args"`
	NoConfidence bool     `json:"no_confidence"`
	Facts        bool     `json:"facts"`
	Markup       string   `json:"markup"`
	InputFormat  string   `json:"input_format"` // the same, by the name of the flag for a file
	Offsets      string   `json:"offsets"`
	MaxChars     *int     `json:"max_chars"`
	Known        string   `json:"known"`

	file *docfile.File // that Text is from, or nil
}

func (r *parseRequest) formatOptions() format.Options {
	asked := format.Options{
		POS: r.POS, Form: r.Form, Args: r.Args, NoConfidence: r.NoConfidence, Facts: r.Facts,
		Offsets: r.Offsets, Known: r.Known,
	}
	if r.MaxChars != nil {
		asked.MaxChars = *r.MaxChars
	}
	if r.NBest != nil {
		asked.NBest = *r.NBest
	}
	return asked
}

func (r *parseRequest) format() (*format.Format, error) {
	r.Format = cmp.Or(r.Format, jsonLines)
	f, err := format.New(r.Format, r.formatOptions())
	if err != nil {
		return nil, problemf(badRequest, "%.300s", strings.Replace(err.Error(), "max-chars", "max_chars", 1))
	}
	return f, nil
}

func (s *Server) parse(ctx context.Context, r *parseRequest) ([]byte, error) {
	switch {
	case r.Text == nil && r.Documents == nil:
		return nil, errNoText
	case r.Text != nil && r.Documents != nil:
		return nil, problemf(badRequest, `give "text" or "documents", not both`)
	case r.Mode != "" && !slices.Contains(load.Modes, r.Mode):
		return nil, problemf(badRequest, `"mode" must be one of %s`, strings.Join(load.Modes, ", "))
	case r.MaxChars != nil && (*r.MaxChars < 1 || *r.MaxChars > maxPassage):
		return nil, problemf(badRequest, `"max_chars" must be from 1 to %d`, maxPassage)
	case r.Skip != nil && (*r.Skip < 0 || *r.Skip > graph.MaxCost):
		return nil, problemf(badRequest, `"skip" must be from 0 to %d`, graph.MaxCost)
	}
	_, err := r.format()
	if err := cmp.Or(err, r.settleMarkup(), r.check(), checkNBest(r.NBest)); err != nil {
		return nil, err
	}
	if r.Source != nil {
		return s.inSandbox(ctx, job{Parse: r})
	}
	if err := s.checkPOS(r); err != nil {
		return nil, err
	}
	return r.answer(ctx, s.parsers)
}

// settleMarkup leaves a known name in Markup, and nothing but lattice in InputFormat.
func (r *parseRequest) settleMarkup() error {
	switch {
	case r.Markup != "" && r.InputFormat != "":
		return problemf(badRequest, `give "markup" or "input_format", not both`)
	case r.InputFormat != options.LatticeLines:
	case r.Documents != nil || r.Split || r.Unwrap || r.Offsets == render.SourceOffsets || r.Format == render.Passages:
		return problemf(badRequest,
			`a lattice is one sentence on a line of "text", and has no source to split or place it in`)
	default:
		return nil
	}
	if r.Markup, r.InputFormat = r.Markup+r.InputFormat, ""; r.Markup == docfile.Auto && r.Text != nil {
		guessed, _ := docfile.Guess("", strings.NewReader(*r.Text))
		r.Markup = string(guessed)
	}
	if _, err := document.MarkupNamed(r.Markup); err != nil {
		return problemf(badRequest, "%v", err)
	}
	return nil
}

// checkPOS refuses a part of speech that no word could have, where the dictionary is known.
func (s *Server) checkPOS(r *parseRequest) error {
	if len(r.POS) == 0 || !load.HasKnownTags(cmp.Or(r.Grammar, s.config.Parser.Grammar)) {
		return nil
	}
	tags, err := s.tags()
	if err != nil {
		return err
	}
	if err := load.CheckPOS(tags, r.POS); err != nil {
		return problemf(badRequest, `"pos": %v`, err)
	}
	return nil
}

func tagsOf(config load.Config) ([]string, error) {
	config.Dictionary = cmp.Or(config.Dictionary, dict.JA())
	lex, err := load.Dictionaries(config)
	if err != nil {
		return nil, err
	}
	return lex.Tags(), nil
}

func (r *parseRequest) answer(ctx context.Context, parsers *parsers) ([]byte, error) {
	f, err := r.format()
	if err != nil {
		return nil, err
	}
	layout, _ := render.Named(r.Format)
	parser, err := parsers.get(variant{
		grammar: r.Grammar, engine: r.Engine, partial: r.Partial, wide: r.Wide, mode: cmp.Or(r.Mode, load.Modes[0]),
		skip: r.Skip, detail: layout.Detail(render.Asked{
			Form: r.Form, NBest: r.formatOptions().NBest, NoConfidence: r.NoConfidence, Facts: r.Facts,
		}),
	})
	if err != nil {
		return nil, problemf(badGrammar, "%v", err)
	}
	if layout.NeedsChunks && !parser.HasChunks() {
		return nil, problemf(badRequest, "the format %s needs a grammar that has bunsetsu", r.Format)
	}
	if (r.Facts || layout.ShowsFacts()) && !parser.HasFacts() {
		return nil, problemf(badRequest, "%v", render.ErrNoFacts)
	}
	answer := func(ctx context.Context, out []byte, in decode.Line, serial int) ([]byte, error) {
		at := format.Source{ID: []byte(in.ID.JSON), Line: in.Number, Sentence: in.Index + 1, Serial: serial}
		if r.InputFormat != options.LatticeLines {
			at.Place = jparse.Place(origin.Seal(in.Origin))
			return f.AppendParse(ctx, out, parser, in.Text, at)
		}
		lattice, id, err := options.Lattice(in.Text)
		if at.ID = id; err != nil {
			return out, err
		}
		return f.AppendParseLattice(ctx, out, parser, lattice, at)
	}
	if r.Documents != nil && r.Format == jsonLines {
		return r.answerDocuments(ctx, answer)
	}
	out, failures, err := answerEach(ctx, r.sentences(), "", answer)
	if err != nil {
		return nil, err
	}
	if r.Format == jsonLines {
		return envelope("sentences", arrayOf(out), failures)
	}
	var output bytes.Buffer
	writer := f.NewWriter(&output)
	_, err = writer.Write(out)
	if err := cmp.Or(err, writer.Close()); err != nil {
		return nil, problemf(pastLimit, "%v", err)
	}
	return textEnvelope(output.Bytes(), failures)
}

func (r *parseRequest) sentences() decode.Source {
	layout, _ := render.Named(r.Format)
	needs := layout.Needs(r.Offsets, r.formatOptions().MaxChars)
	reading := document.Reading{Split: r.Split, Unwrap: r.Unwrap, Needs: needs}
	switch reading.Markup, _ = document.MarkupNamed(r.Markup); {
	case r.Documents != nil:
		reading.Split = true
		return reading.Records(&recordSource{all: *r.Documents})
	case r.file != nil:
		return r.file.Units(reading)
	case reading.Markup != "", reading.Origins:
		return reading.Text(*r.Text)
	}
	return reading.Lines(decode.Lines(*r.Text))
}
