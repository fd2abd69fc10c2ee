package estimate

import (
	"errors"
	"testing"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
)

func TestMoreStepsLetActionsRefineALargerForest(t *testing.T) {
	analyzer, _ := train(t, compounds, "(np (np (n a)) (np (n b)))", Options{Actions: true})
	// Ways that no node has count against the limit, and their pages are never touched.
	const ways = 31_000_000
	padded := make([]forest.Way, ways, ways+1000)
	for steps, want := range map[int64]error{run.DefaultSteps: run.ErrMoreSteps, 2 * run.DefaultSteps: nil} {
		result, err := analyzerOf(t, compounds).Session().Forest(t.Context(), "ab", nil)
		if err != nil {
			t.Fatal(err)
		}
		copy(padded, result.Forest.Ways)
		result.Forest.Ways, analyzer.MaxSteps = padded, steps
		if err := analyzer.Refine(t.Context(), result.Forest); !errors.Is(err, want) {
			t.Errorf("with %d steps: got %v, want %v", steps, err, want)
		}
	}
}
