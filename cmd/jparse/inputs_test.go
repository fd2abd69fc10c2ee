package main

// Text as people bring it, through the whole command.

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/jparse/jparse/internal/input/decode"
)

type jsonWord struct {
	Surface, Lemma, Reading string
	Start, End              int
	POS                     []string
}

type jsonChunk struct {
	Surface          string
	Start, End, Head int
}

type jsonSentence struct {
	Text   string
	Line   int
	Words  []jsonWord
	Chunks []jsonChunk
}

// decodeJSONL also checks that the offsets rebuild the text.
func decodeJSONL(t *testing.T, output string) []jsonSentence {
	t.Helper()
	var sentences []jsonSentence
	for line := range strings.Lines(output) {
		var s jsonSentence
		if err := json.Unmarshal([]byte(line), &s); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		runes, at := []rune(s.Text), 0
		for _, word := range append(slices.Clone(s.Words), jsonWord{Start: len(runes), End: len(runes)}) {
			if string(runes[word.Start:word.End]) != word.Surface || strings.TrimSpace(string(runes[at:word.Start])) != "" {
				t.Errorf("%+v is out of place in %q", word, s.Text)
			}
			at = word.End
		}
		for _, chunk := range s.Chunks {
			if string(runes[chunk.Start:chunk.End]) != chunk.Surface {
				t.Errorf("%+v is out of place in %q", chunk, s.Text)
			}
		}
		sentences = append(sentences, s)
	}
	return sentences
}

func analyse(t *testing.T, input string, args ...string) []jsonSentence {
	t.Helper()
	return decodeJSONL(t, invoke(t, input, append(args, "-f", "jsonl")...).ok(t))
}

func (s jsonSentence) word(t *testing.T, surface string) jsonWord {
	t.Helper()
	i := slices.IndexFunc(s.Words, func(w jsonWord) bool { return w.Surface == surface })
	if i < 0 {
		t.Fatalf("%q is not a word of %+v", surface, s.Words)
	}
	return s.Words[i]
}

// shape is an analysis without its spelling.
func (s jsonSentence) shape() (pos [][]string, heads []int) {
	for _, word := range s.Words {
		pos = append(pos, word.POS)
	}
	for _, chunk := range s.Chunks {
		heads = append(heads, chunk.Head)
	}
	return pos, heads
}

// everyCommand holds a call of each command that reads text.
var everyCommand = [][]string{{"-f", "cabocha"}, {"mecab"}, {"cabocha", "-f1"}}

func encode(t *testing.T, e encoding.Encoding, s string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(s)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEncodingsAndLineEnds(t *testing.T) {
	const clean = "猫が鳴いた。\n\n表を見る\n"
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	variants := map[string]string{
		"BOM": "\uFEFF" + clean, "CRLF": crlf, "CR": strings.ReplaceAll(clean, "\n", "\r"), "no final newline": strings.TrimSpace(clean),
		"Shift_JIS": encode(t, japanese.ShiftJIS, crlf), "EUC-JP": encode(t, japanese.EUCJP, clean),
		"UTF-16LE":         encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE, no BOM": encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
	}
	for _, args := range everyCommand {
		want := invoke(t, clean, args...).ok(t)
		if got := strings.Count(want, "EOS\n"); got != 3 {
			t.Errorf("%v: %d results for 3 lines", args, got)
		}
		for name, input := range variants {
			if got := invoke(t, input, args...).ok(t); got != want {
				t.Errorf("%v, %s: got\n%s", args, name, got)
			}
		}
	}
}

func TestDoubtfulEncodingNamesTheFlag(t *testing.T) {
	input := encode(t, japanese.ShiftJIS, "ﾃﾞｰﾀ\n")
	if got := invoke(t, input); got.code != exitFailure || !strings.Contains(got.stderr, "--encoding") {
		t.Errorf("got %+v", got)
	}
	analyse(t, input, "--encoding", "cp932")[0].word(t, "ﾃﾞｰﾀ")
}

func TestLongLineIsOneResult(t *testing.T) {
	check := func(count int, args ...string) {
		got := invoke(t, strings.Repeat("猫が", count), args...).ok(t)
		if strings.TrimRight(got, " \n") != strings.TrimSpace(strings.Repeat("猫 が ", count)) {
			t.Errorf("%v, %d times: got %.60q", args, count, got)
		}
	}
	check(15000, "-f", "wakati")
	check(15000, "mecab", "-Owakati")
	if !testing.Short() {
		check(10<<20/len("猫が"), "-g", "words", "-f", "wakati") // its cost overflows 32 bits
	}
	if got := analyse(t, strings.Repeat("猫が", 1500)); len(got) != 1 || len(got[0].Chunks) != 1500 {
		t.Errorf("got %d results, the first of %d bunsetsu", len(got), len(got[0].Chunks))
	}
}

func TestLinePastTheLimitIsRefusedAlone(t *testing.T) {
	input := "猫\n" + strings.Repeat("a", decode.MaxLine+1) + "\n犬\n"
	want := outcome{"猫\n犬\n", "<stdin>:2: the line is longer than the limit of 32 MiB\n", exitFailure}
	if got := invoke(t, input, "-f", "wakati"); got != want {
		t.Errorf("got %.200v", got)
	}
}

func TestArchivePastTheLimitIsNamedOnce(t *testing.T) {
	got := invoke(t, "PK\x03\x04"+strings.Repeat("x", 128<<20), "--input-format", "aozora")
	if want := "jparse: <stdin>: the file is larger than the limit of 128 MiB\n"; got.stderr != want {
		t.Errorf("got %q", got.stderr)
	}
}

func TestControlAndBrokenBytes(t *testing.T) {
	for _, control := range []string{"\x00", "\x1b", "\x7f"} {
		s := analyse(t, "猫"+control+"犬\n")[0]
		if len(s.Words) != 3 || s.word(t, control).POS[0] != "記号" {
			t.Errorf("got %+v", s.Words)
		}
	}
	if got := invoke(t, "猫\x00犬\n", "mecab").ok(t); !strings.Contains(got, "\n\x00\t記号,") || !strings.Contains(got, "\n犬\t") {
		t.Errorf("mecab: got %q", got)
	}

	const broken = "猫が鳴く\n犬が\xff走る\n鳥\n"
	for _, args := range everyCommand {
		got := invoke(t, broken, args...)
		if got.code != exitFailure || !strings.HasPrefix(got.stderr, "<stdin>:2: invalid bytes") || !strings.Contains(got.stdout, "走る\t") || !strings.Contains(got.stdout, "鳥\t") {
			t.Errorf("%v: got %+v", args, got)
		}
	}
	if got := decodeJSONL(t, invoke(t, broken, "-f", "jsonl").stdout); len(got) != 3 || got[1].Text != "犬が\uFFFD走る" {
		t.Errorf("got %+v", got)
	}
}

func TestWordsInAwkwardText(t *testing.T) {
	for _, c := range []struct{ text, word, pos, reading string }{
		{"最高👨‍👩‍👧と❤️", "👨‍👩‍👧", "記号", ""},
		{"最高👨‍👩‍👧と❤️", "❤️", "記号", ""},
		{"葛\U000E0100飾区に住む", "葛\U000E0100飾", "名詞", "カツシカ"},
		{"テ\u3099ータを送る", "テ\u3099ータ", "名詞", "データ"},
		{"ﾃﾞｰﾀを送る", "ﾃﾞｰﾀ", "名詞", "データ"},
		{"12,800円と3.5%", "12,800", "名詞-数", ""},
		{"12,800円と3.5%", "3.5", "名詞-数", ""},
		{"詳細はhttps://example.com/a?b=1を見て", "https://example.com/a?b=1", "名詞", ""},
		{"猫,!", ",", "記号", ""},
		{"猫,!", "!", "記号", ""},
		{"ザバリオーネを焼く", "ザバリオーネ", "名詞", "ザバリオーネ"},
	} {
		t.Run(c.word, func(t *testing.T) {
			for _, grammar := range []string{"ja", "words"} {
				got := analyse(t, c.text, "-g", grammar, "--split")[0].word(t, c.word)
				if !strings.HasPrefix(strings.Join(got.POS, "-"), c.pos) || c.reading != "" && got.Reading != c.reading {
					t.Errorf("%s: got %+v", grammar, got)
				}
			}
		})
	}
}

func TestSpellingsThatMeanTheSame(t *testing.T) {
	for _, pair := range [][2]string{
		{"朝〜夜に働く", "朝～夜に働く"},
		{"気温は−3度だ", "気温は－3度だ"},
		{" 猫  と 犬 ", "猫 と 犬"},
		{"猫\tと \t犬", "猫 と 犬"},
		{"か\u3099っこうへ行く", "がっこうへ行く"},
		{"ﾃﾞｰﾀを送る｡", "データを送る。"},
	} {
		both := analyse(t, pair[0]+"\n"+pair[1])
		gotPOS, gotHeads := both[0].shape()
		wantPOS, wantHeads := both[1].shape()
		if diff := cmp.Diff(wantPOS, gotPOS) + cmp.Diff(wantHeads, gotHeads); diff != "" {
			t.Errorf("%q against %q:\n%s", pair[0], pair[1], diff)
		}
	}
}

func TestSentencesAndRoots(t *testing.T) {
	for _, c := range []struct {
		text  string
		args  []string
		trees int
	}{
		{"母は「寒いね。窓を閉めて」と言った。", []string{"--split"}, 1},
		{"雨だ。でも行く", nil, 1},
		{"雨だ。でも行く", []string{"--split"}, 2},
		{"雨が\n降る。でも行く", []string{"--unwrap"}, 2},
	} {
		got := analyse(t, c.text, c.args...)
		if len(got) != c.trees {
			t.Errorf("%s, %v: %d trees", c.text, c.args, len(got))
		}
		for _, s := range got {
			if _, heads := s.shape(); slices.Index(heads, -1) != len(heads)-1 {
				t.Errorf("%s: heads %v", s.Text, heads)
			}
		}
	}
}

func TestCompoundParticleStaysInItsBunsetsu(t *testing.T) {
	want := []jsonChunk{{"台風によって", 0, 6, 1}, {"壊れた", 6, 9, -1}}
	if diff := cmp.Diff(want, analyse(t, "台風によって壊れた")[0].Chunks); diff != "" {
		t.Error(diff)
	}
}

// xmlText returns the text in the elements of one name.
func xmlText(t *testing.T, document, element string) string {
	t.Helper()
	var found strings.Builder
	inside := false
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found.String()
		}
		switch token := token.(type) {
		case nil:
			t.Fatalf("%v in %s", err, document)
		case xml.StartElement:
			inside = token.Name.Local == element
		case xml.EndElement:
			inside = false
		case xml.CharData:
			if inside {
				found.Write(token)
			}
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	lines := []string{`<b>&"'\`, "EOS", "# text = 猫", "* 0 -1D", "(猫))"}
	input := strings.Join(lines, "\n")
	for i, s := range analyse(t, input) {
		if s.Text != lines[i] {
			t.Errorf("jsonl: got %q, want %q", s.Text, lines[i])
		}
	}
	if got := xmlText(t, invoke(t, input, "-f", "svg").ok(t), "title"); got != strings.Join(lines, "") {
		t.Errorf("svg: got %q", got)
	}
	if got := xmlText(t, invoke(t, input, "cabocha", "-f3").ok(t), "tok"); got != strings.Join(strings.Fields(input), "") {
		t.Errorf("cabocha -f3: got %q", got)
	}
	if got := checkCoNLLU(t, invoke(t, input, "-f", "conllu").ok(t)); !slices.Equal(got, lines) {
		t.Errorf("conllu: got %q", got)
	}
	for _, args := range everyCommand {
		if got := strings.Count("\n"+invoke(t, input, args...).ok(t), "\nEOS\n"); got != len(lines) {
			t.Errorf("%v: %d results", args, got)
		}
	}
	for line := range strings.Lines(invoke(t, input, "-f", "sexp").ok(t)) {
		if !isOneSexp(strings.TrimSpace(line)) {
			t.Errorf("sexp: %s", line)
		}
	}
}

func isOneSexp(line string) bool {
	depth, quoted := 0, false
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case c == '(' && !quoted:
			depth++
		case c == ')' && !quoted:
			if depth--; depth == 0 {
				return i == len(line)-1
			}
		}
	}
	return false
}

func TestUserDictionaryAsExcelSavesIt(t *testing.T) {
	const rows = "表層形,読み,品詞\r\n# 製品\r\n\"猫,犬商会\",ネコイヌショウカイ,名詞\r\n,,\r\n\r\nNew York亭,ニューヨークテイ,名詞\r\n"
	const sentence = "猫,犬商会がNew York亭を買う"
	for name, content := range map[string]string{"utf-8": "\uFEFF" + rows, "cp932": encode(t, japanese.ShiftJIS, rows)} {
		path := tempFile(t, name+".csv", content)
		s := analyse(t, sentence, "-u", path)[0]
		if s.word(t, "猫,犬商会").Reading != "ネコイヌショウカイ" || s.word(t, "New York亭").Reading != "ニューヨークテイ" || len(s.Chunks) != 3 {
			t.Errorf("%s: got %+v", name, s)
		}
		if got := invoke(t, sentence, "mecab", "-u", path, "-F", "%m/", "-E", "").ok(t); got != "猫,犬商会/が/New York亭/を/買う/" {
			t.Errorf("%s, mecab: got %s", name, got)
		}
	}

	bad := tempFile(t, "bad.csv", "猫又,ネコマタ,名詞\n\n犬神,1285,1285,many,名詞,一般,*,*,*,*,犬神,イヌガミ,イヌガミ\n")
	for _, args := range everyCommand {
		if got := invoke(t, sentence, append(args, "-u", bad)...); got.code != exitFailure || !strings.Contains(got.stderr, "bad.csv:3:") {
			t.Errorf("%v: got %+v", args, got)
		}
	}
}
