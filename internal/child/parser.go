package child

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

const maxNBest = 10000

// Parser serves the calls that analyse text.
type Parser struct {
	config load.Config
	full   *jparse.Parser                   // works out all that jsonl shows
	words  map[jparse.Detail]*jparse.Parser // for tokenize, made when first needed
	spare  sync.Pool                        // of sentences, for ParseInto
}

// NewParser returns a Parser. If the Config names no grammar, tokenize runs the quick one, words.
func NewParser(config load.Config, asked render.Asked) (*Parser, error) {
	jsonl, err := render.Named(render.JSONLines)
	if err != nil {
		return nil, err
	}
	config.Detail = jsonl.Detail(asked)
	full, err := jparse.New(options.Of(config)...)
	if err != nil {
		return nil, err
	}
	if asked.Facts && !full.HasFacts() {
		return nil, WrongCallf("%w", render.ErrNoFacts)
	}
	p := &Parser{config: config, full: full, words: map[jparse.Detail]*jparse.Parser{}}
	p.spare.New = func() any { return new(jparse.Sentence) }
	return p, nil
}

func (p *Parser) handlerOf(c call) (handler, error) {
	switch c.Op {
	case "tokenize":
		return p.tokenize(c.Form, c.POS)
	case "parse":
		return p.withBest(p.full, func(out []byte, s *jparse.Sentence) []byte {
			return render.AppendRows(withRoom(out, s.Text), p.analysis(s))
		}), nil
	case "rank":
		return p.rank(c.NBest, c.Lattice)
	case "next":
		return p.next(), nil
	case "document":
		return p.withDocument(c.Markup, render.AppendRows)
	case "tokens":
		return p.withDocument(c.Markup, render.AppendTokenRows)
	case "draw":
		return draw, nil
	}
	return nil, WrongCallf("a parser cannot %.40q", c.Op)
}

func (p *Parser) tokenize(form string, pos []string) (handler, error) {
	if !slices.Contains(render.Forms, form) {
		return nil, WrongCallf("form must be one of %s, not %.40q", strings.Join(render.Forms, ", "), form)
	}
	if err := p.checkPOS(pos); err != nil {
		return nil, err
	}
	selection := render.Selection{Form: form}
	for _, levels := range pos {
		selection.POS = append(selection.POS, render.Levels(levels))
	}
	parser, err := p.tokenizer(form)
	return p.withBest(parser, func(out []byte, s *jparse.Sentence) []byte {
		return render.AppendForms(out, s.Words, &selection)
	}), err
}

// tokenizer returns a parser that works out no more than that form of its words.
func (p *Parser) tokenizer(form string) (*jparse.Parser, error) {
	if !load.HasKnownTags(p.config.Grammar) {
		return p.full, nil // a user's grammar is read once, since its file may change
	}
	wakati, err := render.Named("wakati")
	if err != nil {
		return nil, err
	}
	config := p.config
	if config.Detail = wakati.Detail(render.Asked{Form: form}); config.Grammar == "" {
		config.Grammar, config.Model = "words", ""
	}
	if p.words[config.Detail] == nil {
		p.words[config.Detail], err = jparse.New(options.Of(config)...)
	}
	return p.words[config.Detail], err
}

// checkPOS refuses a part of speech that no word could have, where the dictionary is known.
func (p *Parser) checkPOS(pos []string) error {
	if len(pos) == 0 || !load.HasKnownTags(p.config.Grammar) {
		return nil
	}
	config := p.config
	config.Dictionary = cmp.Or(config.Dictionary, dict.JA())
	lex, err := load.Dictionaries(config)
	if err != nil {
		return err
	}
	if err := load.CheckPOS(lex.Tags(), pos); err != nil {
		return WrongCallf("pos: %w", err)
	}
	return nil
}

// withBest returns a handler that writes the best analysis of its text.
func (p *Parser) withBest(parser *jparse.Parser, write func([]byte, *jparse.Sentence) []byte) handler {
	return func(ctx context.Context, out []byte, text string) ([]byte, error) {
		best := p.spare.Get().(*jparse.Sentence)
		defer p.keep(best)
		if err := parser.ParseInto(ctx, best, text); err != nil {
			return out, err
		}
		return write(out, best), nil
	}
}

// keep makes a sentence spare, unless that would hold much memory.
func (p *Parser) keep(s *jparse.Sentence) {
	const mostWords = 4096
	if cap(s.Words) <= mostWords {
		p.spare.Put(s)
	}
}

func (p *Parser) rank(n int, isLattice bool) (handler, error) {
	if n < 1 || n > maxNBest {
		return nil, WrongCallf("nbest must be from 1 to %d", maxNBest)
	}
	parse := func(ctx context.Context, text string) ([]*jparse.Sentence, error) {
		if !isLattice {
			return p.full.ParseN(ctx, text, n)
		}
		lattice, _, err := options.Lattice(text)
		if err != nil {
			return nil, err
		}
		ranked, err := p.full.ParseLatticeN(ctx, lattice, n)
		if err != nil {
			return nil, onLattice{err}
		}
		return ranked, nil
	}
	return func(ctx context.Context, out []byte, text string) ([]byte, error) {
		ranked, err := parse(ctx, text)
		for i, s := range ranked {
			a := p.analysis(s)
			a.Rank = i + 1
			out = render.AppendRows(appendResultEnd(out, i), a)
		}
		return out, err
	}, nil
}

// next answers with the terminals that may follow, and then "" if the text may end.
func (p *Parser) next() handler {
	return func(ctx context.Context, out []byte, text string) ([]byte, error) {
		stream := p.full.NewStream()
		if _, err := stream.Feed(ctx, text); err != nil {
			return out, err
		}
		terminals, mayEnd, err := stream.Next(ctx)
		if mayEnd {
			terminals = append(terminals, "")
		}
		return appendJSON(out, append([]string{}, terminals...)), err
	}
}

func (p *Parser) analysis(s *jparse.Sentence) render.Analysis {
	return render.Analysis{Sentence: s, ShowConfidence: p.config.Detail.Has(jparse.DetailConfidence)}
}

// withRoom returns out with room for the rows of a long text. Growing to that size in steps would take
// three times the memory. Room that is never written takes none.
func withRoom(out []byte, text string) []byte {
	const long, rowBytesPerByte = 256 << 10, 48
	if len(text) < long || cap(out)-len(out) >= rowBytesPerByte*len(text) {
		return out
	}
	return append(make([]byte, 0, len(out)+rowBytesPerByte*len(text)), out...)
}
