package grammars_test

import (
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

// onBothEngines runs a test with a parser of each engine.
func onBothEngines(t *testing.T, name string, test func(*testing.T, *jparse.Parser), options ...jparse.Option) {
	for _, engine := range []jparse.Engine{jparse.GLR, jparse.LeftCorner} {
		t.Run(name+"/"+string(engine), func(t *testing.T) {
			parser, err := jparse.New(append([]jparse.Option{jparse.WithGrammar(name), jparse.WithEngine(engine)}, options...)...)
			if err != nil {
				t.Fatal(err)
			}
			test(t, parser)
		})
	}
}

func bestTree(t *testing.T, parser *jparse.Parser, text string) *jparse.Tree {
	t.Helper()
	sentence, err := parser.Parse(t.Context(), text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return sentence.Tree
}

// example is a sentence and what is known of it. Empty fields are not checked.
type example struct{ text, count, tree, args string }

func kita(times int) string { return strings.Repeat("きたから", times) + "伝わる" }

var papers = map[string][]example{
	"layered": {
		{text: "abcdef", count: "2"},
		{text: "def", count: "1", tree: "(S (PP (NP (n d)) (p e)) (v f))"},
		{text: "abf", count: "0"},
	},
	"kita": {
		{text: "文化が伝わる", count: "1", tree: "(S (PP (n 文化) (p が)) (S (v 伝わる)))"},
		{text: kita(1), count: "2"},
		{text: kita(2), count: "6"},
		{text: kita(3), count: "22"},
		{text: kita(4), count: "90"},
		{text: kita(15), count: "3937603038"},
	},
	"telescope": {{text: "I saw her aunt with the telescope .", count: "2"}},
	"agreement": {
		{text: "john walks", count: "1", tree: "(s (np (noun john)) (verb walks))"},
		{text: "john and mary walk", count: "1"},
		{text: "john walk", count: "0"},
	},
	"traces": {
		{
			text: "the mouse that the cat that has ribbons and likes fish but dislikes meat chased squeaked", count: "1",
			tree: "(s (np (det the) (n mouse) (rel (relpn that) (cs (s (np (det the) (n cat) (rel (relpn that) " +
				"(cs (cs (cs (s (np *) (vp (vt has) (np (n ribbons))))) (conj and) (s (np *) (vp (vt likes) (np (n fish))))) " +
				"(conj but) (s (np *) (vp (vt dislikes) (np (n meat))))))) (vp (vt chased) (np *)))))) (vp (vi squeaked)))",
		},
		{text: "the mouse that the cat chased squeaked", count: "1"},
		{text: "the mouse that the cat chased fish squeaked", count: "0"},
		{text: "the mouse that the cat that chased likes fish squeaked", count: "0"},
	},
	"testdata/whose.yaml": {
		{
			text: "the man whose name is well known", count: "1",
			tree: `(np (det the) (n man) (rel (whose whose) (s (np (det *) (n name) (of *) (np *)) (be is) (adj "well known"))))`,
		},
		{text: "the man whose name of the man is well known", count: "1"},
		{text: "the man whose the name is well known", count: "0"},
	},
	"testdata/conditional.yaml": {
		{
			text: "if not specified, A is used", count: "1", args: "if(not(a,specified),is(a,used))",
			tree: "(sentence (condition (if if) (s (np *) (be *) (not not) (participle specified))) (comma ,) (s (np (name A)) (be is) (participle used)))",
		},
		{text: "if is not specified, A is used", count: "0"},
	},
	"request": {{text: "うまではしってください", tree: "(request (argument (noun うま) (particle で)) (request (verb はしっ) (te て) (please ください)))"}},
	"relative": {
		{text: "太郎は目が美しい女子を愛している。", args: "do(愛す,太郎,that(女子,has(女子,is(目,美しい))))"},
		{text: "太郎を愛している女子を愛している男を花子は愛している。", args: "do(愛す,花子,that(男,do(愛す,男,that(女子,do(愛す,女子,太郎)))))"},
		{text: "太郎が愛している女は目が美しい。", args: "has(that(女,do(愛す,太郎,女)),is(目,美しい))"},
		{text: "本を読んだ。", args: "do(読む,someone,本)"},
	},
}

func TestThePapersExamplesOnBothEngines(t *testing.T) {
	for name, examples := range papers {
		onBothEngines(t, name, func(t *testing.T, parser *jparse.Parser) {
			for _, e := range examples {
				if count, err := parser.Count(t.Context(), e.text); err != nil || e.count != "" && count.String() != e.count {
					t.Errorf("%s has %v trees, want %s; error %v", e.text, count, e.count, err)
				}
				if e.count == "0" {
					continue
				}
				if tree := bestTree(t, parser, e.text); e.tree != "" && tree.String() != e.tree || e.args != "" && tree.Args != e.args {
					t.Errorf("%s\n got %v %s\nwant %s %s", e.text, tree, tree.Args, e.tree, e.args)
				}
			}
		})
	}
}

func TestDates(t *testing.T) {
	onBothEngines(t, "dates", func(t *testing.T, parser *jparse.Parser) {
		for text, want := range map[string]string{
			"会議は2024年3月5日(火)の午後3時半から17時30分までで、参加費は1,500円です。": "date 2024年3月5日(火); time 午後3時半; time 17時30分; amount 1,500円",
			"令和六年十二月一日に三万五千円と２０ドルを払った":                       "date 令和六年十二月一日; amount 三万五千円; amount ２０ドル",
			"平成元年11月の売上は1.5億円、月曜日の10:30に$5と¥300":             "date 平成元年11月; amount 1.5億円; date 月曜日; time 10:30; amount $5; amount ¥300",
			"一緒に十分休んで、三日間と３時間だけ一時帰国した。":                      "",
		} {
			var found []string
			for _, item := range bestTree(t, parser, text).Children {
				if item.Symbol != "word" {
					found = append(found, item.Symbol+" "+text[item.Start:item.End])
				}
			}
			if got := strings.Join(found, "; "); got != want {
				t.Errorf("%s\n got %s\nwant %s", text, got, want)
			}
		}
	})
}
