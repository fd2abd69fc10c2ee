package estimate

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/layers/pcfg"
	"github.com/jparse/jparse/internal/load"
)

const compounds = `
start: np
layers:
  - name: character
    rules: ['n -> "a" | "b"']
  - name: word
    rules: [np -> np np | n]
`

func analyzerOf(t *testing.T, grammar string) *analysis.Analyzer {
	t.Helper()
	analyzer, err := load.Analyzer(load.Config{Grammar: "test.yaml", Source: []byte(grammar)})
	if err != nil {
		t.Fatal(err)
	}
	return analyzer
}

// train returns an analyzer with the estimates, which have been through their file.
func train(t *testing.T, grammar, data string, options Options) (*analysis.Analyzer, *pcfg.Model) {
	t.Helper()
	examples, err := Read("data", data)
	if err != nil {
		t.Fatal(err)
	}
	options.Skipped = func(example Example, err error) { t.Errorf("line %d: %v", example.Line, err) }
	teacher, learner := analyzerOf(t, grammar), analyzerOf(t, grammar)
	model, err := Estimate(t.Context(), teacher, examples, options)
	if err != nil {
		t.Fatal(err)
	}
	file, err := model.Encode(teacher.Table)
	if err != nil {
		t.Fatal(err)
	}
	if model, err = pcfg.Decode("file", file, learner.Table); err != nil {
		t.Fatal(err)
	}
	model.Use(learner.Program)
	return learner, model
}

// ranked returns the trees of a text as tokens, and their costs.
func ranked(t *testing.T, analyzer *analysis.Analyzer, text string) (trees [][]Token, costs []int64) {
	t.Helper()
	err := analyzer.Session().Each(t.Context(), analysis.Input{Text: text}, 100, analysis.SameWords, func(a *analysis.Analysis) {
		trees, costs = append(trees, tokensOf(a)), append(costs, a.Cost)
	})
	if err != nil {
		t.Fatal(err)
	}
	return trees, costs
}

func TestRulesAreCountedInTrees(t *testing.T) {
	_, model := train(t, compounds, "(np (np (n a)) (np (n b)))\n(np\n  (n a))", Options{})
	for rule, want := range []float64{2.0 / 3, 1.0 / 3, 1.0 / 4, 3.0 / 4} {
		if math.Abs(model.Rules[rule]-want) > 0.01 {
			t.Errorf("rule %d has probability %.3f, want %.3f", rule, model.Rules[rule], want)
		}
	}
}

// The two bracketings of three nouns use the same rules, so no PCFG can prefer one.
func TestActionsTellApartWhatRulesCannot(t *testing.T) {
	for _, tree := range []string{
		"(np (np (np (n a)) (np (n b))) (np (n a)))",
		"(np (np (n a)) (np (np (n b)) (np (n a))))",
	} {
		byRules, _ := train(t, compounds, tree, Options{})
		if _, costs := ranked(t, byRules, "a b a"); len(costs) != 2 || costs[0] != costs[1] {
			t.Errorf("with rules alone the costs are %v, want a tie", costs)
		}
		byActions, _ := train(t, compounds, tree, Options{Actions: true})
		want, _ := Read("", tree)
		if trees, costs := ranked(t, byActions, "a b a"); len(costs) != 2 || costs[0] >= costs[1] || !slices.Equal(trees[0], want[0].Tree) {
			t.Errorf("trained on %s, the best is %v and the costs are %v", tree, trees[0], costs)
		}
	}
}

// With empty rules too, the probabilities of all sentences sum to one.
func TestActionProbabilitiesSumToOne(t *testing.T) {
	const grammar = `
start: s
layers:
  - name: character
    rules: ['x -> "x"', 'y -> "y"']
  - name: word
    rules: [s -> before x after, before -> y |, after -> y |]
`
	analyzer, _ := train(t, grammar, "x\ny x\ny x\nx y\ny x y", Options{Actions: true, Rounds: 5, Round: func(int, float64) {}})
	total := 0.0
	for text, want := range map[string]float64{"x": 0.2, "y x": 0.4, "x y": 0.2, "y x y": 0.2} {
		_, costs := ranked(t, analyzer, text)
		p := math.Exp(-float64(costs[0]) / 800)
		if total += p; math.Abs(p-want) > 0.07 {
			t.Errorf("%q has probability %.3f, want about %.1f", text, p, want)
		}
	}
	if math.Abs(total-1) > 0.01 {
		t.Errorf("the probabilities sum to %.3f", total)
	}
}

func TestInsideOutsideLearnsFromPlainSentences(t *testing.T) {
	const grammar = `
start: s
layers:
  - name: character
    rules: ['noun -> "fish" | "cats"', 'verb -> "fish" | "swim"']
  - name: word
    rules: [s -> verb noun | noun verb]
`
	var likelihoods []float64
	analyzer, _ := train(t, grammar, "cats swim\nfish swim\nfish fish\ncats fish\n", Options{Rounds: 20, Round: func(_ int, l float64) {
		likelihoods = append(likelihoods, l)
	}})
	if len(likelihoods) < 2 || likelihoods[len(likelihoods)-1] <= likelihoods[0] {
		t.Errorf("the likelihood went %v", likelihoods)
	}
	if trees, costs := ranked(t, analyzer, "fish fish"); trees[0][1].Symbol != "noun" || costs[1]-costs[0] < 2000 {
		t.Errorf("the best tree is %v, and the costs are %v", trees[0], costs)
	}
}

func TestUnusableExamplesAreNamed(t *testing.T) {
	examples, _ := Read("data", "(np (n a))\n(np (n a) (n b))\n(np (n c))")
	var lines []int
	_, err := Estimate(t.Context(), analyzerOf(t, compounds), examples, Options{Skipped: func(e Example, _ error) { lines = append(lines, e.Line) }})
	if err != nil || !slices.Equal(lines, []int{2, 3}) {
		t.Errorf("skipped lines %v, error %v", lines, err)
	}
}

func TestAModelFitsOnlyItsGrammar(t *testing.T) {
	analyzer, model := train(t, compounds, "(np (n a))", Options{})
	file, _ := model.Encode(analyzer.Table)
	other := analyzerOf(t, strings.Replace(compounds, "np np", "np n", 1))
	if _, err := pcfg.Decode("file", file, other.Table); err == nil || !strings.Contains(err.Error(), "np -> np n") {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("(s (np *) (v \"a b\"))\n(s x)")
	f.Add("(s (")
	f.Fuzz(func(t *testing.T, source string) {
		examples, err := Read("data", source)
		if err != nil && !strings.HasPrefix(err.Error(), "data:") {
			t.Errorf("the error does not name the file: %v", err)
		}
		for _, example := range examples {
			if example.Tree != nil && len(bracketsOf(example.Tree, 1)) == 0 {
				t.Error("a tree has no brackets")
			}
		}
	})
}
