package leftcorner_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/load"
)

var engines = []string{load.GLR, load.LeftCorner}

func session(t testing.TB, config load.Config, engine string) *analysis.Session {
	t.Helper()
	config.Engine = engine
	analyzer, err := load.Analyzer(config)
	if err != nil {
		t.Fatal(err)
	}
	return analyzer.Session()
}

// generator writes grammars that use all that the engines must agree on.
type generator struct {
	*rand.Rand
	strings.Builder
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) arguments() string {
	return g.pick("", "", "", "", "(X)", "(X)", "(Y)", "(p)", "(q)", "(f(X))", "(X, Y)")
}

func (g *generator) grammar(layers int) string {
	fmt.Fprintf(g, "start: S%d\nlayers:\n", layers-1)
	terminals := []string{`"a"`, `"b"`}
	for layer := range layers {
		symbols := strings.Fields(fmt.Sprintf("S%d T%[1]d U%[1]d", layer))
		g.WriteString("- rules:\n")
		for _, left := range symbols {
			fmt.Fprintf(g, "  - %s%s -> %s @ +%d", left, g.arguments(), g.pick(terminals...), g.IntN(50))
			for range g.IntN(3) {
				g.side(symbols, terminals, layer)
			}
			g.WriteString("\n")
		}
		g.table("connect", terminals)
		g.table("boundary", terminals)
		if layer == layers-1 && layer > 0 && g.IntN(4) == 0 {
			g.WriteString("  head: last\n")
		}
		terminals = symbols
	}
	return g.String()
}

func (g *generator) side(symbols, terminals []string, layer int) {
	g.WriteString(" |")
	for range []int{0, 1, 2, 2, 2, 2, 2, 3, 3, 4}[g.IntN(10)] {
		switch name := g.pick(slices.Concat(symbols, terminals)...); {
		case name[0] == '"':
			g.WriteString(" " + g.pick(name, name, name, name, `"a b"`))
		case layer > 0 && slices.Contains(symbols, name) && g.IntN(4) == 0:
			domain := g.pick(name, name, g.pick(symbols...)+"//"+name)
			fmt.Fprintf(g, " %s/(%s%s%s)", domain, g.pick("~", "~", ""), g.pick(slices.Concat(symbols, terminals)...), g.arguments())
		default:
			g.WriteString(" " + name + g.arguments())
		}
	}
	fmt.Fprintf(g, "%s @ +%d", g.pick("", "", "", "", " {X = Y}"), g.IntN(50))
}

func (g *generator) table(key string, terminals []string) {
	var rows []string
	for _, left := range terminals {
		if g.IntN(4) == 0 {
			rows = append(rows, fmt.Sprintf(`%s: {"*": %d, %s: %s}`, left, g.IntN(2)*20, g.pick(append(terminals, "$")...), g.pick("never", "7")))
		}
	}
	fmt.Fprintf(g, "  %s: {%s}\n", key, strings.Join(rows, ", "))
}

// tree is one analysis, with the arguments of every symbol.
type tree struct {
	Text string
	Cost int64
}

func unpack(t *table.Table, result *run.Result, id forest.ID) (trees []tree) {
	node := &result.Forest.Nodes[id]
	if leaf, isLeaf := node.Leaf(); id == forest.None {
		return []tree{{}}
	} else if isLeaf {
		return []tree{{fmt.Sprintf(" %d:%d", node.Label, leaf), node.Cost}}
	}
	for way := range result.Forest.WaysOf(id) {
		rights := unpack(t, result, way.Right)
		for _, left := range unpack(t, result, way.Left) {
			for _, right := range rights {
				text := left.Text + right.Text
				if t.IsSymbol(node.Label) {
					text = fmt.Sprintf(" (%s#%d[%s]%s)", t.Symbols[node.Label].Name, way.Rule, result.Terms.Format(node.Args), text)
				}
				trees = append(trees, tree{text, int64(way.Cost) + left.Cost + right.Cost})
			}
		}
	}
	return trees
}

// outcome is all that an engine says of a sentence.
type outcome struct {
	Count string
	Trees []tree // unless there are very many
	Best  int64
}

func outcomeOf(t *testing.T, s *analysis.Session, text string) (o outcome) {
	t.Helper()
	result, err := s.Forest(t.Context(), text, nil)
	if _, rejected := errors.AsType[*analysis.NoParse](err); rejected {
		return o
	} else if err != nil {
		t.Fatal(err)
	}
	count := result.Forest.Count()
	if o.Count = count.String(); count.BitLen() <= 8 {
		o.Trees = unpack(s.Table, result, result.Forest.Root)
		slices.SortFunc(o.Trees, func(a, b tree) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	}
	best, err := s.Best(t.Context(), text, nil)
	if err != nil {
		t.Fatal(err)
	}
	o.Best = best.Cost
	return o
}

func TestTreesEqualTheGLRs(t *testing.T) {
	sentences := []string{""}
	for i := 0; len(sentences[i]) < 4; i++ {
		sentences = append(sentences, sentences[i]+"a", sentences[i]+"b")
	}
	sentences = append(sentences, " ", " a", "b ", "a b", "b  a", "a ba", "aa b", "ababa")
	var ambiguous, traced int
	for seed := range uint64(1200) {
		g := generator{Rand: rand.New(rand.NewPCG(seed, 6))}
		config := load.Config{Grammar: "random.yaml", Source: []byte(g.grammar([]int{1, 2, 2, 3}[seed%4]))}
		glr, err := load.Analyzer(config)
		if err != nil {
			continue // a cycle, or a slash that nothing satisfies
		}
		want, got := glr.Session(), session(t, config, load.LeftCorner)
		for _, text := range sentences {
			o := outcomeOf(t, want, text)
			if diff := cmp.Diff(o, outcomeOf(t, got, text)); diff != "" {
				t.Fatalf("seed %d, %q (-GLR +left-corner):\n%s\n%s", seed, text, config.Source, diff)
			}
			if len(o.Trees) > 1 {
				ambiguous++
			}
			if len(o.Trees) > 0 && slices.ContainsFunc(glr.Table.Symbols, func(s table.Symbol) bool { return s.Trace }) {
				traced++
			}
		}
	}
	if t.Logf("%d sentences were ambiguous, and %d parsed by a grammar with traces", ambiguous, traced); ambiguous < 1000 || traced < 200 {
		t.Error("the generator is too weak")
	}
}

func TestDictionaryGrammarsGiveTheGLRsAnalyses(t *testing.T) {
	for name, sentences := range map[string][]string{
		"ja":       {"太郎は花子が読んでいる本を次郎に渡した。", "昨日、 駅前の新しい店で2,000円のケーキを買いました", "猫", strings.Repeat("黒い猫が庭で鳴いた。", 40)},
		"words":    {"すもももももももものうち"},
		"relative": {"太郎が愛している女は目が美しい。"},
	} {
		config := load.Config{Grammar: name}
		for _, text := range sentences {
			var answers []string
			for _, engine := range engines {
				a, err := session(t, config, engine).Best(t.Context(), text, nil)
				if err != nil {
					t.Fatal(err)
				}
				answers = append(answers, fmt.Sprint(a.Cost, a.Chunks, len(a.Words)))
			}
			if answers[0] != answers[1] {
				t.Errorf("%s, %s:\n        GLR %s\nleft-corner %s", name, text, answers[0], answers[1])
			}
		}
	}
}

func TestTraceFollowsTheGoals(t *testing.T) {
	s := session(t, load.Config{Grammar: "agreement"}, load.LeftCorner)
	var got []string
	s.Observe = func(e run.Event) {
		if goals, _ := e.Stacks(); e.Layer == 1 {
			got = append(got, fmt.Sprint(e.Action, " ", e.What, " ", goals))
		}
	}
	if _, err := s.Best(t.Context(), "john walks", nil); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"word noun(sg)[john] []",
		"goal s [<s>]",
		"rule np -> noun [<s>]",
		"found np(sg)[john] [<s>]",
		"rule s -> np verb [<s>]",
		"word verb(sg)[walks] [<s>]",
		"goal verb [<s> <verb>]",
		"exit verb [<s> <verb>]",
		"rule np -> np and noun [<s>]",
		"goal and noun [<s> <and noun>]",
		"fail and noun [<s> <and noun>]",
		"found s[john walks] [<s>]",
		"exit s [<s>]",
		"accept s []",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// Without its table BUP would try each of the 10^21 trees.
func TestWorkIsPolynomial(t *testing.T) {
	s := session(t, load.Config{Grammar: "kita"}, load.LeftCorner)
	events := func(phrases int) (n int) {
		s.Observe = func(run.Event) { n++ }
		if _, err := s.Count(t.Context(), analysis.Input{Text: strings.Repeat("きたから", phrases) + "伝わる"}); err != nil {
			t.Fatal(err)
		}
		return n
	}
	if short, long := events(16), events(32); long > 8*short {
		t.Errorf("twice the text took %d actions, after %d", long, short)
	}
}

func TestLimitsLeaveTheWorkerUsable(t *testing.T) {
	config := load.Config{Grammar: "g.yaml", Source: []byte(`{start: s, layers: [{rules: ['s -> "a" s | "b" | t(_)', 't(f(X,X)) -> t(X) "c" | "c"']}]}`)}
	s := session(t, config, load.LeftCorner)
	for _, text := range []string{strings.Repeat("a", 100_001) + "b", strings.Repeat("c", 30)} {
		if _, err := s.Best(t.Context(), text, nil); !errors.Is(err, run.ErrLimit) {
			t.Errorf("%.9s: got %v", text, err)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Best(cancelled, "ab", nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if count, err := s.Count(t.Context(), analysis.Input{Text: "aab"}); err != nil || count.Int64() != 1 {
		t.Errorf("got %v, %v", count, err)
	}
}

func BenchmarkEngines(b *testing.B) {
	for _, c := range []struct{ grammar, text string }{
		{"traces", "the mouse that the cat that has ribbons and likes fish but dislikes meat chased squeaked"},
		{"kita", strings.Repeat("きたから", 15) + "伝わる"},
		{"relative", "太郎を愛している女子を愛している男を花子は愛している。"},
		{"ja", "太郎は花子が読んでいる本を次郎に渡した。"},
	} {
		for _, engine := range engines {
			b.Run(c.grammar+"/"+engine, func(b *testing.B) {
				s := session(b, load.Config{Grammar: c.grammar}, engine)
				b.ReportAllocs()
				for b.Loop() {
					if _, err := s.Best(b.Context(), c.text, nil); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func TestReachBindsBothEngines(t *testing.T) {
	const grammar = `
start: p
layers:
  - rules: ['a -> "a"', 'b -> "b" | "a" "b"']
  - {head: last, reach: %d, rules: ['p -> p p | p p p @ +7 | a @ +3 | b'], connect: {a: {a: 0, b: 5, $: 9}}}`
	random := rand.New(rand.NewPCG(3, 3))
	bound := 0
	for range 60 {
		var text strings.Builder
		for range 3 + random.IntN(5) {
			text.WriteByte("ab"[random.IntN(2)])
		}
		config := load.Config{Grammar: "g.yaml", Source: fmt.Appendf(nil, grammar, 2+random.IntN(3))}
		want := outcomeOf(t, session(t, config, load.GLR), text.String())
		if diff := cmp.Diff(want, outcomeOf(t, session(t, config, load.LeftCorner), text.String())); diff != "" {
			t.Fatalf("%s, %s (-GLR +left-corner):\n%s", &text, config.Source, diff)
		}
		config.Source = fmt.Appendf(nil, grammar, 100)
		if !cmp.Equal(want, outcomeOf(t, session(t, config, load.GLR), text.String())) {
			bound++
		}
	}
	if bound < 20 {
		t.Errorf("the reach removed trees from only %d sentences", bound)
	}
}
