package extglr_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/load"
)

// The table of loops in docs/architecture.md says the same.
func TestWhichLoopRunsWhen(t *testing.T) {
	const text = "5月1日に猫が庭で鳴いた。"
	ctx := t.Context()
	best := func(s *analysis.Session) error {
		_, err := s.Best(ctx, text, nil)
		return err
	}
	for name, c := range map[string]struct {
		config load.Config
		do     func(*analysis.Session) error
		want   string
	}{
		"the best tree":    {load.Config{}, best, "sequence dependency"},
		"with confidences": {load.Config{Detail: detail.Confidence}, best, "sequence dependency"},
		"wide beams":       {load.Config{Wide: true}, best, "sequence dependency"},
		"words alone":      {load.Config{Grammar: "words"}, best, "sequence"},
		"two-stack":        {load.Config{Engine: load.TwoStack}, best, "general general"},
		"two-stack words":  {load.Config{Engine: load.TwoStack, Grammar: "words"}, best, "general"},
		"another grammar": {load.Config{Grammar: "kita"}, func(s *analysis.Session) error {
			_, err := s.Best(ctx, "きたから伝わる", nil)
			return err
		}, "general general"},
		"a fixed boundary": {load.Config{}, func(s *analysis.Session) error {
			_, err := s.Best(ctx, text, []analysis.Constraint{{Kind: analysis.FixBoundary, Start: 1}})
			return err
		}, "sequence dependency"},
		"a fixed bunsetsu": {load.Config{}, func(s *analysis.Session) error {
			_, err := s.Best(ctx, text, []analysis.Constraint{{Kind: analysis.FixChunk, End: 1}})
			return err
		}, "general dependency"},
		"N-best": {load.Config{}, func(s *analysis.Session) error {
			return s.Each(ctx, analysis.Input{Text: text}, 2, analysis.SameWords, func(*analysis.Analysis) {})
		}, "general general"},
		"count": {load.Config{}, func(s *analysis.Session) error {
			_, err := s.Count(ctx, analysis.Input{Text: text})
			return err
		}, "general general"},
		"trace": {load.Config{}, func(s *analysis.Session) error {
			s.Observe = func(run.Event) {}
			return best(s)
		}, "general general"},
		"match": {load.Config{Grammar: "dates"}, func(s *analysis.Session) error {
			return s.Matches(ctx, text, func(*analysis.Analysis, int) {})
		}, "search"},
	} {
		analyzer, err := load.Analyzer(c.config)
		if err != nil {
			t.Fatal(err)
		}
		engine := analyzer.NewEngine()
		analyzer.NewEngine = func() run.Engine { return engine }
		if err := c.do(analyzer.Session()); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		loops, usedStacks := extglr.LastRun(engine)
		if got := strings.Join(loops, " "); got != c.want {
			t.Errorf("%s takes %s, want %s", name, got, c.want)
		}
		for i, loop := range loops {
			if isFast := slices.Contains([]string{"sequence", "dependency"}, loop); isFast == usedStacks[i] {
				t.Errorf("%s: the %s loop used the stacks: %v", name, loop, usedStacks[i])
			}
		}
	}
}
