package jparse

import (
	"context"
	"errors"
	"math/big"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/load"
)

// Parser analyses sentences. It is safe for concurrent use.
type Parser struct {
	analyzer *analysis.Analyzer
	columns  columns
	hasTrees bool
	mapped   bool    // the dictionary may lie in a cache file
	partial  *Parser // for what the grammar rejects, or nil
}

// New returns a Parser, in milliseconds. A dictionary that is not embedded takes a few
// seconds to compile, once in a process, unless [WithCacheDir] lets it be kept on disk.
func New(options ...Option) (_ *Parser, err error) {
	defer cache.Guard().Recover(&err)
	config := configOf(options)
	analyzer, err := load.Analyzer(config)
	if err != nil {
		return nil, err
	}
	parser := newParser(analyzer, config)
	if analyzer.Partial != nil {
		parser.partial = newParser(analyzer.Partial, config)
	}
	return parser, nil
}

func newParser(analyzer *analysis.Analyzer, config load.Config) *Parser {
	return &Parser{
		analyzer: analyzer, columns: columnsOf(analyzer.Lexicon), hasTrees: analyzer.HasTrees(),
		mapped: config.CacheDir != "" && cache.InUse(),
	}
}

// HasChunks reports whether the grammar has bunsetsu and dependencies.
func (p *Parser) HasChunks() bool { return p.analyzer.HasChunks() }

// HasTrees reports whether the grammar's result is a phrase structure: it has no
// bunsetsu, and its sentences are more than lists of words.
func (p *Parser) HasTrees() bool { return p.hasTrees }

// HasEntities reports whether the Parser finds named entities: it was made [WithEntities],
// and its model has learnt them, as the built-in one has.
func (p *Parser) HasEntities() bool {
	return (p.analyzer.Detail & p.analyzer.Finds()).Has(DetailEntities)
}

// HasRoles is the same for [WithRoles], and the Label, Role and Gap of a Chunk.
func (p *Parser) HasRoles() bool { return (p.analyzer.Detail & p.analyzer.Finds()).Has(DetailRoles) }

// Parse returns the best analysis of one sentence that respects the constraints.
// A blank sentence has no words. A sentence that the grammar rejects, which the
// default grammar never does, gives a [*NoParseError].
func (p *Parser) Parse(ctx context.Context, text string, constraints ...Constraint) (*Sentence, error) {
	s := new(Sentence)
	if err := p.ParseInto(ctx, s, text, constraints...); err != nil {
		return nil, err
	}
	return s, nil
}

// ParseInto is Parse for a loop that has finished with each result before the next. It overwrites
// s, and reuses the memory of its Words and Chunks, so copy those that you keep. After an
// error s is empty.
func (p *Parser) ParseInto(ctx context.Context, s *Sentence, text string, constraints ...Constraint) error {
	err := p.parse(ctx, s, text, unwrap(constraints), p.analyzer.Detail)
	if yieldTo(err, constraints) {
		return p.ParseInto(ctx, s, text)
	}
	if err != nil {
		*s = Sentence{}
	}
	return publicError(err)
}

func (p *Parser) parse(
	ctx context.Context, s *Sentence, text string, fixed []analysis.Constraint, wanted Detail,
) (err error) {
	defer cache.Guard().Recover(&err)
	if len(fixed) == 0 && p.parsesInPieces(text, wanted) {
		err = p.joinPieces(ctx, s, text, wanted)
	} else {
		err = p.parseWhole(ctx, s, text, fixed, wanted)
	}
	if p.leavesToPartial(err) {
		return p.partial.parse(ctx, s, text, fixed, wanted)
	}
	return err
}

func (p *Parser) parseWhole(
	ctx context.Context, s *Sentence, text string, fixed []analysis.Constraint, wanted Detail,
) error {
	session := p.analyzer.Session()
	defer session.Release()
	session.Detail = wanted
	best, err := session.Best(ctx, text, fixed)
	if err != nil {
		return err
	}
	return addConfidence(ctx, session, fixed, p.export(s, best, wanted))
}

// ParseN returns up to n analyses, best first. Any two differ in some word's
// span, part of speech, lemma or reading, or in the tree. The first is the one
// that Parse returns. The rest come from wider beams, cheapest first, so the first
// may cost more than the second unless the Parser was made [WithWideBeams].
func (p *Parser) ParseN(ctx context.Context, text string, n int, constraints ...Constraint) (_ []*Sentence, err error) {
	defer cache.Guard().Recover(&err)
	if n == 1 && len(constraints) == 0 && p.parsesInPieces(text, p.analyzer.Detail) {
		best, err := p.Parse(ctx, text)
		if err != nil {
			return nil, err
		}
		return []*Sentence{best}, nil
	}
	in := analysis.Input{Text: text, Constraints: unwrap(constraints)}
	sentences, err := p.list(ctx, in, n)
	if yieldTo(err, constraints) {
		return p.ParseN(ctx, text, n)
	}
	if p.leavesToPartial(err) {
		return p.partial.ParseN(ctx, text, n, constraints...)
	}
	return sentences, publicError(err)
}

func (p *Parser) list(ctx context.Context, in analysis.Input, n int) (sentences []*Sentence, err error) {
	session := p.analyzer.Session()
	defer session.Release()
	byText := map[string][]*Sentence{}
	err = session.Each(ctx, in, n, analysis.SameWords, func(a *analysis.Analysis) {
		s := p.export(new(Sentence), a, session.Detail)
		sentences, byText[s.Text] = append(sentences, s), append(byText[s.Text], s)
	})
	for _, same := range byText {
		if err == nil {
			err = addConfidence(ctx, session, in.Constraints, same...)
		}
	}
	if err != nil {
		return nil, err
	}
	return sentences, nil
}

func (p *Parser) leavesToPartial(err error) bool {
	if p.partial == nil {
		return false
	}
	_, rejected := errors.AsType[*analysis.NoParse](err)
	return rejected || errors.Is(err, ErrUnsatisfiable)
}

// Count returns the exact number of trees of a sentence, within the grammar's
// wide beams if it has any. It is 0 for a sentence that the grammar rejects.
func (p *Parser) Count(ctx context.Context, text string) (_ *big.Int, err error) {
	defer cache.Guard().Recover(&err)
	session := p.analyzer.Session()
	defer session.Release()
	return session.Count(ctx, analysis.Input{Text: text})
}
