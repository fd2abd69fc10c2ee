package render

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/train/treebank"
)

func conlluOf(t *testing.T, parser *jparse.Parser, text string) string {
	t.Helper()
	s, err := parser.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSuffix(string(appendCoNLLU(nil, Analysis{Sentence: s})), "\n\n")
}

// wantValid tries each text with roles, and without, as under weights that have none.
func wantValid(t *testing.T, texts []string, options ...jparse.Option) {
	t.Helper()
	for _, more := range [][]jparse.Option{nil, {jparse.WithEntities(), jparse.WithRoles()}} {
		parser, err := jparse.New(append(more, options...)...)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range texts {
			if block := conlluOf(t, parser, text); block != "" && udFaults(block) != nil {
				t.Fatalf("%q breaks %q:\n%s", text, udFaults(block), block)
			}
		}
	}
}

func TestCoNLLUOfAwkwardTextIsValid(t *testing.T) {
	texts := []string{"勉強した。", "猫及び犬が走る。", "猫は走るのが速い。", "そのような本だ。", "か\u3099", "本でございます。", "行くため急ぐ"}
	parts := append(strings.Fields("猫 東京 が を は の に ない 、 。 「 」 ( ) ！ … その でも 及び ため する です ござい ます 😀 _ # | 走る 3 円 ・ あ ㍿ しかし こと そう"),
		" ", "　", "\t", "\x1c", "\u00a0", "\u2028", "\u3099", "\ufa19", "e\u0301", "( ´ ▽ ` )", "New York", "a & b")
	random := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		var text strings.Builder
		for range 1 + random.IntN(12) {
			text.WriteString(parts[random.IntN(len(parts))])
		}
		texts = append(texts, text.String())
	}
	words, err := dict.ReadUser("u.csv", strings.NewReader("New York,にゅーよーく,地名\na & b,えーびー,組織\n"))
	if err != nil {
		t.Fatal(err)
	}
	wantValid(t, texts, jparse.WithUserDictionary(words))
}

func TestCoNLLUOfTheDevSetsAndOfChatIsValid(t *testing.T) {
	var texts []string
	for _, name := range []string{"wiki-dev.knp.gz", "web-dev.knp.gz", "gsd-dev.conllu.gz"} {
		bank, err := treebank.ReadFile(testenv.Corpus(t, name))
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range bank.Sentences {
			texts = append(texts, s.Text)
		}
	}
	chat, err := os.Open(testenv.Text(t, "chat.txt.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer chat.Close()
	lines := decode.NewReader(chat, decode.Auto)
	for range 10_000 {
		line, err := lines.Next()
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, strings.Clone(line.Text))
	}
	wantValid(t, texts)
}

func TestTheRulesOfUDCatchWhatTheyAreFor(t *testing.T) {
	for rule, rows := range map[string]string{
		"aux-lemma":             "勉強 勉強 VERB 0 root, し する AUX 1 aux",
		"cop-lemma":             "猫 猫 NOUN 0 root, ます ます AUX 1 cop",
		"leaf-cc":               "猫 猫 NOUN 2 compound, 及び 及び CCONJ 3 cc, 犬 犬 NOUN 0 root",
		"leaf-det":              "その その DET 3 det, よう よう AUX 1 aux, 本 本 NOUN 0 root",
		"too-many-subjects":     "猫 猫 NOUN 3 nsubj, 走る 走る VERB 3 csubj, 速い 速い ADJ 0 root",
		"too-many-objects":      "猫 猫 NOUN 3 obj, 犬 犬 NOUN 3 obj, 見る 見る VERB 0 root",
		"obl-should-be-nmod":    "家 家 NOUN 2 obl, 猫 猫 NOUN 3 nsubj, いる いる VERB 0 root",
		"rel-upos-mark":         "行く 行く VERB 0 root, ため ため NOUN 1 mark",
		"unicode-normalization": "か\u3099 が ADP 0 root",
		"non-tree":              "猫 猫 NOUN 2 nmod, 犬 犬 NOUN 1 nmod",
		"punct-nonproj":         "猫 猫 NOUN 3 nmod, 、 、 PUNCT 4 punct, 犬 犬 NOUN 4 nmod, 鳥 鳥 NOUN 0 root",
	} {
		var forms, lines []string
		for i, row := range strings.Split(rows, ", ") {
			c := strings.Fields(row)
			forms, lines = append(forms, c[0]), append(lines, strings.Join([]string{string(AppendInt(nil, i+1)), c[0], c[1], c[2], "_", "_", c[3], c[4], "_", "_"}, "\t"))
		}
		if got := slices.Compact(udFaults("# text = " + strings.Join(forms, " ") + "\n" + strings.Join(lines, "\n"))); !slices.Equal(got, []string{rule}) {
			t.Errorf("%s breaks %q, want %s", rows, got, rule)
		}
	}
}

func TestCoNLLUFollowsTheRolesAndMarksEntities(t *testing.T) {
	parser, err := jparse.New(jparse.WithEntities(), jparse.WithRoles())
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for line := range strings.Lines(conlluOf(t, parser, "本は山田太郎が京都と奈良で買った。")) {
		if c := strings.Split(strings.TrimSpace(line), "\t"); len(c) == 10 && c[3] != "ADP" {
			marks := slices.DeleteFunc(strings.Split(c[9], "|"), func(mark string) bool {
				return !strings.HasPrefix(mark, "NE=") && !strings.HasPrefix(mark, "BunsetuArc=")
			})
			got = append(got, strings.Join(append([]string{c[1], c[7]}, marks...), " "))
		}
	}
	want := []string{
		"本 obj", "山田 compound NE=B-PERSON", "太郎 nsubj NE=I-PERSON", "京都 nmod BunsetuArc=P NE=B-LOCATION", "奈良 obl NE=B-LOCATION",
		"買っ root", "た aux", "。 punct",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestAnAsideIsApposed(t *testing.T) {
	parser, err := jparse.New(jparse.WithRoles())
	if err != nil {
		t.Fatal(err)
	}
	const text = "部長（52歳）が来た"
	s, err := parser.Parse(t.Context(), text, jparse.FixChunk(0, len(text)-len("来た")))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for line := range strings.Lines(string(appendCoNLLU(nil, Analysis{Sentence: s}))) {
		if columns := strings.Split(line, "\t"); len(columns) > 7 {
			got = append(got, columns[1]+columns[6]+columns[7])
		}
	}
	if want := "部長7nsubj （4punct 524nummod 歳1appos ）4punct が1case 来0root た7aux"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
