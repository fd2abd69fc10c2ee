package jparse_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/jparse/jparse"
)

// feed gives a stream the pieces, and returns what each made certain. The last
// update is the end's.
func feed(t testing.TB, stream *jparse.Stream, pieces []string) (updates []jparse.Update, whole *jparse.Sentence) {
	t.Helper()
	for _, piece := range pieces {
		update, err := stream.Feed(t.Context(), piece)
		if err != nil {
			t.Fatal(err)
		}
		updates = append(updates, update)
	}
	update, whole, err := stream.End(t.Context())
	if err != nil {
		t.Fatalf("%q: %v", pieces, err)
	}
	return append(updates, update), whole
}

func cutAtRandom(r *rand.Rand, text string) (pieces []string) {
	for text != "" {
		size := min(1+r.IntN(9), len(text))
		pieces, text = append(pieces, text[:size]), text[size:]
	}
	return pieces
}

func TestNothingCertainIsRetracted(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	texts := webDev(t)[:500]
	texts = append(texts, strings.Join(texts[:40], ""), "", " ")
	for i := range 500 {
		texts = append(texts, noise(r, 1+i%40))
	}
	for _, grammar := range []string{"ja", "words", "dates"} {
		parser := mustNew(t, jparse.WithGrammar(grammar))
		stream := parser.NewStream()
		if grammar == "dates" {
			texts = texts[:50]
		}
		for _, text := range texts {
			updates, whole := feed(t, stream, cutAtRandom(r, text))
			if want := mustParse(t, parser, text); !reflect.DeepEqual(whole, want) {
				t.Fatalf("%s, %q: the stream ends with\n%s, and Parse gives\n%s", grammar, text, outline(whole), outline(want))
			}
			var words []jparse.Word
			var chunks, wantChunks []jparse.Span
			for _, update := range updates {
				words, chunks = append(words, update.Words...), append(chunks, update.Chunks...)
			}
			for _, c := range whole.Chunks {
				wantChunks = append(wantChunks, jparse.Span{Surface: c.Surface, Start: c.Start, End: c.End})
			}
			slices.SortFunc(words, func(a, b jparse.Word) int { return a.Start - b.Start })
			slices.SortFunc(chunks, func(a, b jparse.Span) int { return a.Start - b.Start })
			if !slices.Equal(words, whole.Words) || !slices.Equal(chunks, wantChunks) {
				t.Fatalf("%s, %q: reported %v and %v, but the analysis is %s", grammar, text, words, chunks, outline(whole))
			}
		}
	}
}

// meanDelays returns how many characters are read past the end of a word, and of
// a bunsetsu, before it is certain.
func meanDelays(t testing.TB, texts []string) (word, chunk float64) {
	stream := mustNew(t).NewStream()
	var words, chunks float64
	for _, text := range texts {
		pieces := strings.Split(text, "")
		updates, _ := feed(t, stream, pieces)
		for i, update := range updates {
			delay := func(end int) float64 { return float64(min(i+1, len(pieces)) - utf8.RuneCountInString(text[:end])) }
			for _, w := range update.Words {
				word, words = word+delay(w.End), words+1
			}
			for _, c := range update.Chunks {
				chunk, chunks = chunk+delay(c.End), chunks+1
			}
		}
	}
	return word / words, chunk / chunks
}

func TestWordsAreSoonCertain(t *testing.T) {
	word, chunk := meanDelays(t, webDev(t))
	t.Logf("mean delay: %.2f characters for a word, %.2f for a bunsetsu", word, chunk)
	if word > 5 || chunk > 12 {
		t.Error("that is too long")
	}
}

func TestProvisionalKeepsWhatIsCertain(t *testing.T) {
	stream := mustNew(t).NewStream()
	for _, text := range webDev(t)[:30] {
		var certain []jparse.Word
		for at := range len(text) {
			update, _ := stream.Feed(t.Context(), text[at:at+1])
			certain = append(certain, update.Words...)
			guess, err := stream.Provisional(t.Context())
			if err != nil || !utf8.ValidString(guess.Text) || len(guess.Text) < at-2 {
				t.Fatalf("%q: %+v, error %v", text[:at+1], guess, err)
			}
			if i := slices.IndexFunc(certain, func(w jparse.Word) bool { return !slices.Contains(guess.Words, w) }); i >= 0 {
				t.Fatalf("%s lacks %v", outline(guess), certain[i])
			}
		}
		feed(t, stream, nil)
	}
}

func certainTrees(t *testing.T, grammar string, pieces []string) (lines []string) {
	updates, _ := feed(t, mustNew(t, jparse.WithGrammar(grammar)).NewStream(), pieces)
	for piece, update := range updates {
		for _, tree := range update.Trees {
			lines = append(lines, fmt.Sprint(piece+1, " ", tree.WordsRead, " ", tree))
		}
	}
	return lines
}

func TestTelescopeHasThePapersTiming(t *testing.T) {
	counts := make([]int, 9)
	for _, line := range certainTrees(t, "telescope", strings.SplitAfter("I saw her aunt with the telescope .", " ")) {
		if counts[line[0]-'1']++; line[0] != line[2] {
			t.Errorf("the piece and the word differ: %s", line)
		}
	}
	if want := []int{1, 0, 1, 2, 2, 2, 2, 2, 0}; !slices.Equal(counts, want) {
		t.Errorf("trees after each word, and at the end: %v, want %v", counts, want)
	}
}

func TestLeftRecursionGivesFinishedSubtrees(t *testing.T) {
	lines := certainTrees(t, "kita", []string{"文化", "が", "きた", "から", "伝わる"})
	if len(lines) != 4 || lines[0] != "2 2 (PP (n 文化) (p が))" || !strings.HasPrefix(lines[1], "6 5 (S") {
		t.Errorf("got %q", lines)
	}
}

// The n after p could end the subject only if another p came, and v rules that out.
func TestAStackThatTheNextWordEndsIsNotWaitedFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.cfg")
	if err := os.WriteFile(path, []byte("s -> np 'v' 'n' 'n' 'n'\nnp -> 'n' | np pp\npp -> 'p' np"), 0o600); err != nil {
		t.Fatal(err)
	}
	lines := certainTrees(t, path, strings.SplitAfter("n p n v n n n", " "))
	if len(lines) != 2 || lines[0] != "4 4 (np (np n) (pp p (np n)))" {
		t.Errorf("got %q", lines)
	}
}

func TestARepetitionIsReportedPartByPart(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.yaml")
	source := `{start: s, layers: [{rules: ['a -> "a"', 'c -> "c"']}, {rules: [s -> x* c, x -> a a]}]}`
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	if lines := certainTrees(t, path, strings.Split("aaaac", "")); len(lines) != 3 || !strings.HasSuffix(lines[1], "4 (x (a a) (a a))") {
		t.Errorf("got %q", lines)
	}
}

// refines reports whether whole is part with its undecided nodes decided.
func refines(whole, part *jparse.Tree) bool {
	return whole.Symbol == part.Symbol && (part.Undecided || whole.Text == part.Text && slices.EqualFunc(whole.Children, part.Children, refines))
}

func contains(whole, part *jparse.Tree) bool {
	return refines(whole, part) || slices.ContainsFunc(whole.Children, func(child *jparse.Tree) bool { return contains(child, part) })
}

func TestCertainTreesAreInSomeAnalysis(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(4, 4)), 0
	symbols := []string{"x", "y", "x", "y", "s", "t", "u"}
	for range 400 {
		source := "start: s\nlayers:\n  - name: character\n    rules: ['x -> \"a\" | \"ab\"', 'y -> \"b\" | \"a\"']\n  - name: word\n    rules:\n"
		for _, left := range []string{"s", "s", "t", "t", "u", "u"} {
			source += "      - " + left + " ->"
			for range []int{0, 1, 1, 2, 2, 2, 3}[r.IntN(7)] {
				source += " " + symbols[r.IntN(len(symbols))]
			}
			source += "\n"
		}
		parser, err := jparse.New(jparse.WithGrammarSource("g.yaml", []byte(source)))
		if err != nil {
			continue // a cycle
		}
		for n := 2; n < 40; n++ {
			text := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%b", n)[1:])
			all, err := parser.ParseN(t.Context(), text, 200)
			if err != nil || len(all) == 200 {
				continue
			}
			updates, whole := feed(t, parser.NewStream(), strings.Split(text, ""))
			if whole.Tree.String() != all[0].Tree.String() {
				t.Fatalf("%s%q: the stream ends with %s, and Parse gives %s", source, text, whole.Tree, all[0].Tree)
			}
			for _, update := range updates[:len(updates)-1] {
				for _, tree := range update.Trees {
					if checked++; !slices.ContainsFunc(all, func(s *jparse.Sentence) bool { return contains(s.Tree, tree.Tree) }) {
						t.Fatalf("%s%q: no analysis holds %s", source, text, tree)
					}
				}
			}
		}
	}
	if checked < 300 {
		t.Errorf("only %d trees were checked", checked)
	}
}

// BenchmarkStream feeds a character at a time, beside parsing each line whole.
func BenchmarkStream(b *testing.B) {
	parser, texts := mustNew(b), webDev(b)
	b.Run("whole", func(b *testing.B) {
		for b.Loop() {
			for _, text := range texts {
				if _, err := parser.Parse(b.Context(), text); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
	b.Run("characters", func(b *testing.B) {
		stream, ctx := parser.NewStream(), b.Context()
		for b.Loop() {
			for _, text := range texts {
				for at, r := range text {
					_, _ = stream.Feed(ctx, text[at:at+utf8.RuneLen(r)]) // End reports any error
				}
				if _, _, err := stream.End(ctx); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}
