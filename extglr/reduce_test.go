package extglr

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/engine/run"
)

const longRule = `
start: s
layers:
  - name: character
    rules: ['w -> "a"']
  - name: word
    rules: [s -> s s s s s | s s | w]
`

func shippedWorker(t testing.TB, name string) *worker {
	t.Helper()
	source, _ := grammars.Source(name)
	return workerFor(t, string(source))
}

func workerFor(t testing.TB, source string) *worker {
	t.Helper()
	w, err := newTestWorker("test.yaml", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// In the paper, PP -> NP p is reduced twice over "ab": for the lookahead n[c],
// and again when n[cd] arrives.
func TestNoReductionIsRepeated(t *testing.T) {
	for _, how := range []struct{ eager, stepwise bool }{{false, false}, {false, true}, {true, true}} {
		done := map[string]int{}
		lookaheads := 0
		observe := func(e run.Event) {
			if e.Action == run.Reduce {
				done[fmt.Sprint(e.What, " at ", e.Span)]++
				if e.What == "PP -> NP p" && e.Span.End == 2 {
					lookaheads = e.Lookaheads
				}
			}
		}
		f := parse(t, shippedWorker(t, "layered"), "abcdef", run.Request{Packed: true, Eager: how.eager, Observe: observe}, how.stepwise)
		if f.Count().Int64() != 2 || len(done) != 15 {
			t.Errorf("%+v: %v trees from the reductions %v, want 2 from 15", how, f.Count(), done)
		}
		for reduction, times := range done {
			if times > 1 {
				t.Errorf("%+v: %s was done %d times", how, reduction, times)
			}
		}
		if !how.eager && lookaheads != 2 {
			t.Errorf("%+v: the paper's reduction served %d lookahead trees, want 2", how, lookaheads)
		}
	}
}

// ambiguous returns a highly ambiguous grammar, and its sentence of about so many words.
func ambiguous(t testing.TB, name string, words int) (*worker, string) {
	if name == "kita" {
		return shippedWorker(t, name), strings.Repeat("きたから", words/2) + "伝わる"
	}
	return workerFor(t, longRule), strings.Repeat("a", words)
}

func TestWorkIsCubicHoweverLongTheRules(t *testing.T) {
	for _, name := range []string{"kita", "five-symbol"} {
		var steps []int64
		for _, words := range []int{50, 100} {
			w, sentence := ambiguous(t, name, words)
			parse(t, w, sentence, run.Request{Packed: true}, false)
			steps = append(steps, w.steps)
		}
		// Twice the words is 8 times the work if cubic, and 16 if quartic.
		if steps[1] > 10*steps[0] {
			t.Errorf("%s takes %v steps", name, steps)
		}
	}
}

func BenchmarkAmbiguous(b *testing.B) {
	for _, name := range []string{"kita", "five-symbol"} {
		for _, words := range []int{50, 100, 200, 400} {
			b.Run(fmt.Sprint(name, "/", words), func(b *testing.B) {
				w, sentence := ambiguous(b, name, words)
				for b.Loop() {
					parse(b, w, sentence, run.Request{}, false)
				}
				b.ReportMetric(float64(w.steps), "steps")
			})
		}
	}
}
