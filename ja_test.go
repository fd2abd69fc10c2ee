package jparse_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/train/treebank"
)

func mustNew(t testing.TB, options ...jparse.Option) *jparse.Parser {
	t.Helper()
	parser, err := jparse.New(options...)
	if err != nil {
		t.Fatal(err)
	}
	return parser
}

func mustParse(t testing.TB, parser *jparse.Parser, text string, constraints ...jparse.Constraint) *jparse.Sentence {
	t.Helper()
	sentence, err := parser.Parse(t.Context(), text, constraints...)
	if err != nil {
		t.Fatalf("%.40q: %v", text, err)
	}
	return sentence
}

func webDev(t testing.TB) (lines []string) {
	t.Helper()
	bank, err := treebank.ReadFile(testenv.Corpus(t, "web-dev.knp.gz"))
	if err != nil {
		t.Fatal(err)
	}
	for _, sentence := range bank.Sentences {
		lines = append(lines, sentence.Text)
	}
	return lines
}

// outline writes an analysis as 猫|が>1 鳴い|た>-1.
func outline(s *jparse.Sentence) string {
	var chunks []string
	for _, c := range s.Chunks {
		var words []string
		for _, w := range s.Words[c.FirstWord:c.EndWord] {
			words = append(words, w.Surface)
		}
		chunks = append(chunks, fmt.Sprintf("%s>%d", strings.Join(words, "|"), c.Head))
	}
	return strings.Join(chunks, " ")
}

// editedJa returns a parser for a copy of ja with some text replaced.
func editedJa(t testing.TB, oldAndNew ...string) *jparse.Parser {
	t.Helper()
	source, _ := grammars.Source("ja")
	edited := string(source)
	for pair := range slices.Chunk(oldAndNew, 2) {
		if !strings.Contains(edited, pair[0]) {
			t.Fatalf("ja does not hold %q", pair[0])
		}
		edited = strings.Replace(edited, pair[0], pair[1], 1)
	}
	return mustNew(t, jparse.WithGrammarSource("copy.yaml", []byte(edited)))
}

// checkWellFormed wants words that cover the text, and one projective head-final tree.
func checkWellFormed(t *testing.T, s *jparse.Sentence) {
	t.Helper()
	end := 0
	for _, w := range s.Words {
		if w.Start < end || w.End <= w.Start || strings.Trim(s.Text[end:w.Start], " \t\v\r\n") != "" {
			t.Fatalf("%.60q: the word %+v does not follow byte %d", s.Text, w, end)
		}
		end = w.End
	}
	if strings.Trim(s.Text[end:], " \t\v\r\n") != "" {
		t.Fatalf("%.60q: the words end at byte %d", s.Text, end)
	}
	words, heads := 0, []int{}
	for i, c := range s.Chunks {
		for len(heads) > 0 && heads[len(heads)-1] == i {
			heads = heads[:len(heads)-1]
		}
		last := i == len(s.Chunks)-1
		if c.FirstWord != words || last != (c.Head == -1) || !last && (c.Head <= i || len(heads) > 0 && c.Head > heads[len(heads)-1]) {
			t.Fatalf("%.60q: chunk %d is %+v", s.Text, i, c)
		}
		words, heads = c.EndWord, append(heads, c.Head)
	}
	if words != len(s.Words) {
		t.Fatalf("%.60q: the chunks hold %d of %d words", s.Text, words, len(s.Words))
	}
}

func TestEachLayerOfJaShapesTheAnalysis(t *testing.T) {
	const text = "黒い猫が庭を走った。"
	if got := outline(mustParse(t, mustNew(t), text)); got != "黒い>1 猫|が>3 庭|を>3 走っ|た|。>-1" {
		t.Fatalf("unedited: %s", got)
	}
	for _, c := range []struct{ layer, old, new, want string }{
		{"character", "    boundary:\n", "    boundary:\n      黒: {\"*\": 0, い: never}\n      い: {\"*\": 0, 猫: never}\n", "黒い猫|"},
		{"morpheme", "particle: 6000", "particle: -60000", " が>"},
		{"phrase", "phrase -> phrase phrase", "phrase -> nominal phrase | verbal phrase | marked phrase", "黒い>3 "},
	} {
		if got := outline(mustParse(t, editedJa(t, c.old, c.new), text)); !strings.Contains(got, c.want) {
			t.Errorf("with the %s layer edited: %s, want %s in it", c.layer, got, c.want)
		}
	}
}

func TestAFullStopInsideALineEndsItsBunsetsu(t *testing.T) {
	lines, parser := webDev(t)[:200], mustNew(t)
	for pair := range slices.Chunk(lines, 2) {
		s := mustParse(t, parser, pair[0]+pair[1])
		if strings.HasSuffix(pair[0], "。") && !slices.ContainsFunc(s.Chunks, func(c jparse.Chunk) bool { return c.End == len(pair[0]) }) {
			t.Error(outline(s))
		}
	}
}

func TestThePhraseTableOverturnsTheLayersBelow(t *testing.T) {
	const text = "黒い猫"
	if got := outline(mustParse(t, editedJa(t, "opened: [$]", "opened verbal: [$]", "nominal verbal: {", "nominal: {"), text)); got != "黒い|猫>-1" {
		t.Errorf("when nothing may follow a verbal bunsetsu: %s", got)
	}
}

// noise returns text made to be awkward.
func noise(r *rand.Rand, pieces int) string {
	parts := []string{"「", "」", "（", "、", "。", "が", "を", "は", "の", "た", "だ", "お", "猫", "東京", "きゃ", "ゃ", "ー", "ｶﾞ", "\u3099", " ", "　",
		"1", ",", ".", "a", "http://a.jp/", "👨‍👩‍👧", "\x00", "\xff", "する", "ない", "さん", "々",
		"^", "(", ")", "＠", "つ", "っ", "學", "ゝ", "ぃ", "バズ", "る", "二", "十", "日", "本", "年", "頃", "方", "！"}
	var b strings.Builder
	for range pieces {
		b.WriteString(parts[r.IntN(len(parts))])
	}
	return b.String()
}

func TestJaAnalysesAnything(t *testing.T) {
	parser, r := mustNew(t), rand.New(rand.NewPCG(1, 1))
	for i := range 3000 {
		checkWellFormed(t, mustParse(t, parser, noise(r, 1+i%12)))
	}
	for range 30 {
		checkWellFormed(t, mustParse(t, parser, noise(r, 1000)))
	}
	for _, piece := range []string{"猫が", "あ", "は", "「", "。", "猫", "a ", "東京都"} {
		checkWellFormed(t, mustParse(t, parser, strings.Repeat(piece, 1000)))
	}
}

func TestAVeryLongLineIsPrunedAndStillWhole(t *testing.T) {
	parser := mustNew(t, jparse.WithConfidence())
	checkWellFormed(t, mustParse(t, parser, strings.Repeat("あ", 70_000)))
	s := mustParse(t, mustNew(t), strings.Repeat("黒い猫が庭を走った。", 7000))
	if checkWellFormed(t, s); len(s.Chunks) != 4*7000 {
		t.Errorf("%d bunsetsu", len(s.Chunks))
	}
}

func TestASentencePastALimitLeavesTheParserUsable(t *testing.T) {
	parser := mustNew(t, jparse.WithGrammar("kita"))
	ctx := run.WithNodeLimit(t.Context(), 10_000)
	if _, err := parser.Count(ctx, strings.Repeat("きたから", 200)+"伝わる"); !errors.Is(err, jparse.ErrLimit) {
		t.Errorf("got %v", err)
	}
	if count, err := parser.Count(ctx, "きたから伝わる"); err != nil || count.Int64() != 2 {
		t.Errorf("after that, got %v and %v", count, err)
	}
}

func FuzzParse(f *testing.F) {
	parser := mustNew(f)
	f.Add("「猫が、12,800円で買った。")
	f.Fuzz(func(t *testing.T, text string) { checkWellFormed(t, mustParse(t, parser, text)) })
}

func TestLongLinesHaveConfidences(t *testing.T) {
	s := mustParse(t, mustNew(t, jparse.WithConfidence()), strings.Repeat("黒い猫が庭を走った。", 60))
	for _, c := range s.Chunks {
		if c.Confidence < 0.5 || c.Confidence > 1 || c.HeadConfidence <= 0 {
			t.Fatalf("%+v", c)
		}
	}
}

func TestACancelledContextStopsAParse(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	parser := mustNew(t, jparse.WithGrammarSource("g.yaml", []byte(`
start: s
layers:
  - name: character
    rules: ['w(a) -> "a"']
  - name: word
    rules: ['s -> s s | w(X) {cancel(X)}']
`)), jparse.WithTest("cancel", func([]string) bool { cancel(); return true }))
	if _, err := parser.Parse(ctx, strings.Repeat("a", 5000)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if s := mustParse(t, parser, "aa"); len(s.Words) != 2 {
		t.Errorf("after that, got %+v", s)
	}
}

func TestAParserIsSharedAndItsResultsLast(t *testing.T) {
	parser, r := mustNew(t), rand.New(rand.NewPCG(2, 2))
	var sentences []*jparse.Sentence
	var want []string
	for range 200 {
		s := mustParse(t, parser, noise(r, 10))
		sentences, want = append(sentences, s), append(want, outline(s))
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for i, kept := range sentences {
				if again, err := parser.Parse(t.Context(), kept.Text); err != nil || outline(again) != want[i] || outline(kept) != want[i] {
					t.Errorf("%q changed, error %v", kept.Text, err)
				}
			}
		})
	}
	group.Wait()
}
