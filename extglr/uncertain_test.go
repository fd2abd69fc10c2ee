package extglr_test

import (
	"errors"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/internal/dev/lattices"
)

type trial struct {
	*jparse.Parser
	*rand.Rand
	layers int
	costs  func(text string) ([]int64, bool)
}

// trials yields random grammars of one to three layers, under each engine. It stops at the first that fails.
func trials(t *testing.T, options ...jparse.Option) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		for seed := range uint64(*extglr.GrammarCount) {
			r, layers := rand.New(rand.NewPCG(seed, 35)), 1+int(seed%3)
			source, costs := extglr.RandomGrammar(r, layers)
			engine := []jparse.Engine{jparse.GLR, jparse.TwoStack, jparse.LeftCorner}[seed/3%3]
			p, err := jparse.New(append(options, jparse.WithGrammarSource("g.yaml", []byte(source)), jparse.WithEngine(engine))...)
			if err != nil && strings.Contains(err.Error(), "cycle") {
				continue
			}
			if err != nil {
				t.Fatal(err)
			}
			if more := yield(trial{p, r, layers, costs}); t.Failed() || !more {
				t.Logf("seed %d, engine %v:\n%s", seed, engine, source)
				return
			}
		}
	}
}

// treesOf returns the cost of each tree of some paths, by its text.
func (g trial) treesOf(paths []lattices.Path) (byText map[string][]int64, all []int64, ok bool) {
	byText = map[string][]int64{}
	for _, path := range paths {
		costs, ok := g.costs(path.Text)
		if !ok {
			return nil, nil, false
		}
		for _, cost := range costs {
			byText[path.Text], all = append(byText[path.Text], cost+path.Cost), append(all, cost+path.Cost)
		}
	}
	return byText, all, true
}

// checkBest wants the least of some costs, or a rejection if there is none.
func checkBest(t *testing.T, s *jparse.Sentence, err error, costs []int64) bool {
	t.Helper()
	switch _, rejected := errors.AsType[*jparse.NoParseError](err); {
	case len(costs) == 0 && (rejected || err == nil && strings.TrimSpace(s.Text) == ""):
		return false
	case err != nil || len(costs) == 0 || s.Cost != slices.Min(costs):
		t.Errorf("got %+v and %v, want the least of %v", s, err, costs)
		return false
	}
	return true
}

func TestALatticeEqualsBruteForceOnItsPaths(t *testing.T) {
	contested := 0
	for g := range trials(t) {
		for i := 0; i < 6 && !t.Failed(); i++ {
			pieces := []string{"a", "b", "a", "b", "ab", "ba", "", " ", "a b"}
			if g.layers == 1 {
				pieces = pieces[:7] // brute force knows white space only between layers
			}
			lattice := lattices.Random(g.Rand, 1+g.IntN(4), pieces...)
			byText, all, ok := g.treesOf(lattices.Paths(lattice))
			if !ok {
				continue
			}
			if count, err := g.CountLattice(t.Context(), lattice); err != nil || count.Int64() != int64(len(all)) {
				t.Errorf("counted %v and %v, want %d", count, err, len(all))
			}
			s, err := g.ParseLattice(t.Context(), lattice)
			if checkBest(t, s, err, all) && !slices.Contains(byText[s.Text], s.Cost) {
				t.Errorf("%q has no tree at %d", s.Text, s.Cost)
			}
			ranked, _ := g.ParseLatticeN(t.Context(), lattice, 5)
			for i, s := range ranked {
				if len(all) > 0 && (!slices.Contains(byText[s.Text], s.Cost) || i > 0 && s.Cost < ranked[i-1].Cost) {
					t.Errorf("rank %d is %q at %d", i, s.Text, s.Cost)
				}
			}
			texts := map[string]bool{} // those that differ in white space alone may be one analysis
			for text := range byText {
				texts[strings.ReplaceAll(text, " ", "")] = true
			}
			if contested += min(len(texts)/2, 1); t.Failed() || len(ranked) < min(len(texts), 5) {
				t.Errorf("%d analyses of %d texts in %v", len(ranked), len(texts), lattice)
			}
		}
	}
	if contested < *extglr.GrammarCount/4 {
		t.Errorf("only %d lattices had two texts with a parse: the generator is too weak", contested)
	}
}

// skipped returns a text with each set of its letters taken out.
func skipped(text string, cost int, mark string) (paths []lattices.Path) {
	for set := range uint(1) << len(text) {
		path := lattices.Path{Cost: int64(cost * bits.OnesCount(set))}
		for i, r := range text {
			switch {
			case set>>i&1 == 0:
				path.Text += string(r)
			case r == ' ':
				path.Text += "?" // which has no tree
			default:
				path.Text += mark
			}
		}
		paths = append(paths, path)
	}
	return paths
}

func TestSkippingEqualsBruteForce(t *testing.T) {
	const cost = 30
	skipping := 0
	for g := range trials(t, jparse.WithSkip(cost)) {
		for i := 0; i < 6 && !t.Failed(); i++ {
			// Brute force lets _ stand between words. One layer has none, and may skip anywhere.
			text, letters, mark := "", "aabbx ", "_"
			if g.layers == 1 {
				letters, mark = "aabbx", ""
			}
			for range 1 + g.IntN(5) {
				text += string(letters[g.IntN(len(letters))])
			}
			_, all, ok := g.treesOf(skipped(text, cost, mark))
			if !ok {
				continue
			}
			if count, err := g.Count(t.Context(), text); err != nil || count.Int64() != int64(len(all)) {
				t.Errorf("counted %v and %v, want %d", count, err, len(all))
			}
			if s, err := g.Parse(t.Context(), text); checkBest(t, s, err, all) {
				rest := lattices.Path{Text: text}
				for _, span := range slices.Backward(s.Skipped) {
					letters := len(span.Surface) - strings.Count(span.Surface, " ")
					rest.Text = rest.Text[:span.Start] + strings.Repeat(mark, span.End-span.Start) + rest.Text[span.End:]
					rest.Cost += int64(cost * letters)
				}
				if _, own, _ := g.treesOf([]lattices.Path{rest}); !slices.Contains(own, s.Cost) {
					t.Errorf("it skips %v, but %v has the costs %v and not %d", s.Skipped, rest, own, s.Cost)
				}
				skipping += min(len(s.Skipped), 1)
			}
			if t.Failed() {
				t.Logf("in %q", text)
			}
		}
	}
	if skipping < *extglr.GrammarCount {
		t.Errorf("only %d parses skipped: the generator is too weak", skipping)
	}
}

func (g trial) next(t *testing.T, text string) (terminals []string, mayEnd bool) {
	stream := g.NewStream()
	_, err := stream.Feed(t.Context(), text)
	if err == nil {
		terminals, mayEnd, err = stream.Next(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return terminals, mayEnd
}

// finish returns a sentence that starts with a text, by following what Next lists, breadth first.
func (g trial) finish(t *testing.T, text string) (sentence string, found bool) {
	const patience = 20_000
	for queue, tried := []string{text}, 0; len(queue) > 0 && tried < patience; queue, tried = queue[1:], tried+1 {
		terminals, mayEnd := g.next(t, queue[0])
		if mayEnd {
			return queue[0], true
		}
		for _, terminal := range terminals {
			queue = append(queue, queue[0]+terminal)
		}
	}
	return "", false
}

// Nothing is missing, since every short sentence is listed at each step. Nothing is spare, since
// all that is listed leads to a sentence.
func TestNextIsExact(t *testing.T) {
	listed, withheld := 0, 0
	for g := range trials(t) {
		var sentences []string
		for _, text := range extglr.ShortStrings(6) {
			if count, _ := g.Count(t.Context(), text); count.Sign() > 0 && !strings.Contains(text, " ") {
				sentences = append(sentences, text)
			}
		}
		for _, text := range []string{"", "a", "b", "ab", "bba"} {
			terminals, mayEnd := g.next(t, text)
			if count, _ := g.Count(t.Context(), text); mayEnd != (count.Sign() > 0) {
				t.Errorf("%q has %v trees, and mayEnd is %v", text, count, mayEnd)
			}
			for _, letter := range []string{"a", "b"} {
				if !slices.Contains(terminals, letter) {
					withheld++
					if i := slices.IndexFunc(sentences, func(s string) bool { return strings.HasPrefix(s, text+letter) }); i >= 0 {
						t.Errorf("after %q it lists %q, but %q is a sentence", text, terminals, sentences[i])
					}
					continue
				}
				listed++
				sentence, found := g.finish(t, text+letter)
				if count, _ := g.Count(t.Context(), sentence); !found || count.Sign() == 0 {
					t.Errorf("after %q it lists %s, which leads to no sentence", text, letter)
				}
			}
		}
	}
	if min(listed, withheld) < *extglr.GrammarCount {
		t.Errorf("%d letters were listed and %d were not: the generator is too weak", listed, withheld)
	}
}
