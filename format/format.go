// Package format writes analyses in every format of the jparse command, which uses it.
//
// [Write] writes one sentence. For many, make a [Format] and its [Writer]. Both work out what
// a format shows and the sentence lacks, such as roles or confidences. That costs another parse,
// and uses the default grammar and model. So for speed, or with a grammar, model or dictionary
// of your own, make the Parser with [Format.ParserOptions].
package format

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/render"
)

// Write writes a sentence as the command does for an input of that one line, with the
// header of a table. It does not change the sentence.
func Write(w io.Writer, s *jparse.Sentence, name string) error {
	f, err := New(name, Options{})
	if err != nil {
		return err
	}
	out := f.NewWriter(w)
	if err := out.Add(s, Source{}); err != nil {
		return err
	}
	return out.Close()
}

// Options are the command's flags that change what is written.
type Options struct {
	// POS keeps only words of these parts of speech, such as 名詞 or 名詞-固有名詞, in wakati, tsv and csv.
	POS []string
	// Form is what wakati writes of a word: surface (the default), lemma, normal, reading or pronunciation.
	// For facts and facts-csv it may be normal, which gives each term one spelling.
	Form string
	// NBest, if not 0, has a text that is parsed give so many analyses, with their ranks.
	NBest        int
	Args         bool // sexp shows the arguments of symbols
	NoConfidence bool // jsonl leaves confidences out
	Facts        bool // jsonl has them
	// Offsets is what start and end count: sentence (the default), or source for the document that it is from.
	Offsets string
	// MaxChars is the length of the longest passage, in code points. The default is 400.
	MaxChars int
	// Known holds the kanji that ruby leaves bare, in any order and among any other text.
	Known string
}

// Format is a format with its Options. It is safe for concurrent use.
type Format struct {
	layout render.Format
	style  render.Analysis // what every analysis shares
	needs  document.Needs
	nbest  int
	detail jparse.Detail // that it shows
	// spare holds the sentences that AppendParse has written, for ParseInto.
	spare sync.Pool
}

// New returns the format of a name. NBest, POS, Form, Facts, MaxChars or Known is an error where it
// has no meaning.
func New(name string, o Options) (*Format, error) {
	layout, err := render.Named(name)
	switch {
	case err != nil:
		return nil, err
	case o.NBest != 0 && (layout.Append == nil || layout.Header != "" || name == render.Passages):
		return nil, fmt.Errorf("nbest has no meaning with the format %s", name)
	case len(o.POS) > 0 && !layout.SelectsWords:
		return nil, fmt.Errorf("pos is for the formats wakati, tsv and csv, not %s", name)
	case o.Form != "" && !slices.Contains(render.Forms, o.Form):
		return nil, fmt.Errorf("form must be one of %s, not %q", strings.Join(render.Forms, ", "), o.Form)
	case o.Form != "" && o.Form != "normal" && layout.ShowsFacts():
		return nil, fmt.Errorf("form must be normal for the format %s", name)
	case o.Form != "" && name != "wakati" && !layout.ShowsFacts():
		return nil, fmt.Errorf("form is for the format wakati, not %s", name)
	case o.Facts && name != render.JSONLines && !layout.ShowsFacts():
		return nil, fmt.Errorf("facts is for the format jsonl, not %s; the format facts is a table of them", name)
	case o.Offsets != "" && o.Offsets != render.SentenceOffsets && o.Offsets != render.SourceOffsets:
		return nil, fmt.Errorf("offsets must be sentence or source, not %q", o.Offsets)
	case o.MaxChars < 0:
		return nil, fmt.Errorf("max-chars must be 1 or more, not %d", o.MaxChars)
	case o.MaxChars != 0 && name != render.Passages:
		return nil, fmt.Errorf("max-chars is for the format passages, not %s", name)
	case o.Known != "" && name != render.Ruby:
		return nil, fmt.Errorf("known is for the format ruby, not %s", name)
	}
	f := &Format{
		layout: layout, needs: layout.Needs(o.Offsets, o.MaxChars), nbest: o.NBest,
		detail: layout.Detail(render.Asked{Form: o.Form, NBest: o.NBest, NoConfidence: o.NoConfidence, Facts: o.Facts}),
	}
	f.style.InSource, f.style.MaxChars, f.style.Known = f.needs.Origins, f.needs.MaxChars, memberOf(o.Known)
	f.style.ShowArgs, f.style.ShowConfidence, f.style.Form = o.Args, f.detail.Has(jparse.DetailConfidence), o.Form
	for _, pos := range o.POS {
		f.style.POS = append(f.style.POS, render.Levels(pos))
	}
	return f, nil
}

// memberOf returns a test for the characters of a text, in any of their widths, or nil if it is empty.
func memberOf(text string) func(rune) bool {
	if text == "" {
		return nil
	}
	members := map[string]bool{}
	for _, r := range text {
		members[chars.LookupForm(string(r))] = true
	}
	return func(r rune) bool { return members[chars.LookupForm(string(r))] }
}

// ParserOptions returns those that make a Parser work out what the format shows, and no more.
func (f *Format) ParserOptions() []jparse.Option {
	return []jparse.Option{jparse.WithDetail(f.detail)}
}

var defaultParser = sync.OnceValues(func() (*jparse.Parser, error) { return jparse.New() })

// completed returns a sentence with some more parts, as far as the default Parser can add them.
func completed(s *jparse.Sentence, parts jparse.Detail) *jparse.Sentence {
	missing := parts &^ s.Detail &^ detail.Omissions
	if isOfAnotherGrammar := len(s.Chunks) == 0 && len(s.Words) > 0; missing == 0 || isOfAnotherGrammar {
		return s
	}
	full := *s
	full.Chunks = slices.Clone(s.Chunks)
	parser, err := defaultParser()
	if err != nil || parser.Annotate(context.Background(), &full, missing) != nil {
		return s // the format shows what there is
	}
	return &full
}
