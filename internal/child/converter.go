package child

import (
	"context"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/kana"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

// Converter serves the call "convert". Each result is an object of `jparse convert -f jsonl`.
type Converter struct{ *jparse.Converter }

func (s Converter) handlerOf(c call) (handler, error) {
	switch {
	case c.Op != "convert":
		return nil, WrongCallf("a converter cannot %.40q", c.Op)
	case c.NBest < 1 || c.NBest > kana.MaxN:
		return nil, WrongCallf("nbest must be from 1 to %d", kana.MaxN)
	case c.Candidates < 0 || c.Candidates > kana.MaxN:
		return nil, WrongCallf("candidates must be from 0 to %d", kana.MaxN)
	}
	return func(ctx context.Context, out []byte, reading string) ([]byte, error) {
		ranked, _, err := options.Line{Text: reading, IsLattice: c.Lattice}.Convert(ctx, s.Converter, c.NBest)
		for i := 0; i < len(ranked) && err == nil; i++ {
			out, err = render.AppendConversion(ctx, appendResultEnd(out, i), render.Conversion{
				Conversion: ranked[i], Rank: i + 1, Converter: s.Converter, Candidates: c.Candidates,
			})
			if err == nil {
				out = out[:len(out)-1] // its line end would end the answer
			}
		}
		return out, err
	}, nil
}
