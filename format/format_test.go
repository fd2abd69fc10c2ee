package format

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"html"
	"io"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/render"
)

func open(t testing.TB, name string) (*Format, *jparse.Parser) {
	t.Helper()
	f, err := New(name, Options{})
	if err != nil {
		t.Fatal(err)
	}
	parser, err := jparse.New(f.ParserOptions()...)
	if err != nil {
		t.Fatal(err)
	}
	return f, parser
}

// wholeOutput is what the command does with one line.
func wholeOutput(t *testing.T, f *Format, parser *jparse.Parser, text string, at Source) string {
	t.Helper()
	var out bytes.Buffer
	w := f.NewWriter(&out)
	if err := f.WriteParse(t.Context(), w, parser, text, at); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWriteGivesWhatTheCommandDoes(t *testing.T) {
	_, plain := open(t, "mecab")
	for _, layout := range render.All {
		name := layout.Name
		f, fitted := open(t, name)
		for _, text := range []string{"山田さんは悪くない本を読んだ。", "京都には行ったが、調査は行っていない。", "猫", ""} {
			for _, parser := range []*jparse.Parser{fitted, plain} {
				s, before := parse(t, parser, text), parse(t, parser, text)
				var got bytes.Buffer
				if err := Write(&got, s, name); name == "count" {
					if err == nil {
						t.Error("a sentence was written as a count")
					}
				} else if want := wholeOutput(t, f, fitted, text, Source{}); err != nil || got.String() != want {
					t.Errorf("%s gives %q and %v, want %q", name, got.String(), err, want)
				}
				if !reflect.DeepEqual(s, before) {
					t.Errorf("%s changed the sentence", name)
				}
			}
		}
	}
}

func parse(t *testing.T, parser *jparse.Parser, text string) *jparse.Sentence {
	t.Helper()
	s, err := parser.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWriteTakesASentenceThatNoParserMade(t *testing.T) {
	for want, s := range map[string]*jparse.Sentence{
		"\t猫\tが\tガ\t鳴く\t": {
			Text:   "猫が鳴く",
			Words:  []jparse.Word{{Surface: "猫", End: 3, Features: "名詞,一般"}, {Surface: "が", Start: 3, End: 6, Features: "助詞,格助詞,一般"}, {Surface: "鳴く", Start: 6, End: 12, Features: "動詞,自立"}},
			Chunks: []jparse.Chunk{{End: 6, EndWord: 2, Head: 1}, {Start: 6, End: 12, FirstWord: 2, EndWord: 3, Head: -1}},
		},
		// Nothing can be added to this one, whose head is on the left.
		"\tcats\t\tobj\tfeed\t": {
			Text:   "feed cats",
			Words:  []jparse.Word{{Surface: "feed", End: 4, Features: "v"}, {Surface: "cats", Start: 5, End: 9, Features: "n"}},
			Chunks: []jparse.Chunk{{End: 4, EndWord: 1, Head: -1, Term: "feed"}, {Start: 5, End: 9, FirstWord: 1, EndWord: 2, Term: "cats", Role: "obj"}},
		},
	} {
		for _, name := range []string{"jsonl", "conllu", "svg", "pairs"} {
			var out strings.Builder
			if err := Write(&out, s, name); err != nil || name == "pairs" && !strings.Contains(out.String(), want) {
				t.Errorf("%s of %s gives %q and %v", name, s.Text, out.String(), err)
			}
		}
	}
}

func TestParserOptionsLeaveOutNothingThatAFormatShows(t *testing.T) {
	const text = "４月１日にＮＨＫの方が京都には行ったが、調査を行った𠮷田さんは1,200円の動画がバズらないと思った。"
	for _, layout := range render.All {
		f, lean := open(t, layout.Name)
		full, err := jparse.New(jparse.WithEntities(), jparse.WithRoles(), jparse.WithConfidence(), jparse.WithDetail(layout.Shows&(jparse.DetailTree|jparse.DetailFacts)))
		if err != nil {
			t.Fatal(err)
		}
		if got, want := wholeOutput(t, f, lean, text, Source{}), wholeOutput(t, f, full, text, Source{}); got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", layout.Name, got, want)
		}
	}
}

func TestWriteParseSaysThatPairsNeedBunsetsu(t *testing.T) {
	f, _ := open(t, "pairs")
	words, err := jparse.New(jparse.WithGrammar("words"))
	if err != nil {
		t.Fatal(err)
	}
	if err := f.WriteParse(t.Context(), io.Discard, words, "猫が鳴く", Source{}); err == nil {
		t.Error("it writes no rows, and says nothing")
	}
}

func TestWriteSaysWhatItLacks(t *testing.T) {
	_, parser := open(t, "mecab")
	s, err := parser.Parse(t.Context(), "猫が鳴く")
	if err != nil {
		t.Fatal(err)
	}
	words, err := jparse.New(jparse.WithGrammar("words"))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"sexp": "WithTrees", "pairs": "bunsetsu", "xml": "unknown format"} {
		if err := Write(io.Discard, parse(t, words, s.Text), name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", name, err, want)
		}
	}
	f, _ := open(t, "jsonl")
	if out, err := f.Append(nil, s, Source{}); err != nil || bytes.Contains(out, []byte("confidence")) || bytes.Contains(out, []byte("entities")) {
		t.Errorf("it shows what was not worked out: %s, %v", out, err)
	}
	if _, err := f.Append(nil, s, Source{ID: []byte("007")}); err == nil {
		t.Error("an id that is not JSON was taken")
	}
}

func FuzzTextStaysText(f *testing.F) {
	for _, seed := range []string{"=1+1", "-猫\t@犬\r\n＝鳥", `"a",\n;b\`, " +1", "<rt>猫</ruby>&amp;"} {
		f.Add(seed, seed)
	}
	spreadsheet, parser := open(f, "csv")
	table, _ := open(f, "tsv")
	ruby, _ := open(f, "ruby")
	unescape, markup := strings.NewReplacer(`\\`, `\`, `\t`, "\t", `\n`, "\n", `\r`, "\r"), regexp.MustCompile(`<ruby>|<rt>[^<]*</rt></ruby>`)
	f.Fuzz(func(t *testing.T, id, text string) {
		s, err := parser.Parse(t.Context(), text)
		if err != nil || !utf8.ValidString(id) || !utf8.ValidString(text) {
			t.Skip()
		}
		quoted, _ := json.Marshal(id)
		at := Source{ID: quoted}

		lines := strings.Split(wholeOutput(t, table, parser, text, at), "\n")
		if len(lines) != len(s.Words)+2 {
			t.Fatalf("tsv has the lines %q", lines)
		}
		for i, w := range s.Words {
			if cells := strings.Split(lines[i+1], "\t"); len(cells) != 9 || unescape.Replace(cells[0]) != id || unescape.Replace(cells[2]) != w.Surface {
				t.Errorf("tsv has the row %q", cells)
			}
		}

		rows, err := csv.NewReader(strings.NewReader(wholeOutput(t, spreadsheet, parser, text, at))).ReadAll()
		if err != nil || len(rows) != len(s.Words)+1 || rows[0][0] != "\ufeffid" {
			t.Fatalf("csv has %q, %v", rows, err)
		}
		for _, row := range rows {
			for _, cell := range row {
				if first, _ := utf8.DecodeRuneInString(strings.TrimSpace(cell)); strings.ContainsRune("=+-@＝", first) {
					t.Errorf("csv has the formula %q", cell)
				}
			}
		}

		bare := strings.TrimSuffix(markup.ReplaceAllString(wholeOutput(t, ruby, parser, text, at), ""), "\n")
		hasControls := strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) })
		if strings.ContainsAny(bare, "<>") || !hasControls && html.UnescapeString(bare) != text {
			t.Errorf("ruby has %q", bare)
		}
	})
}
