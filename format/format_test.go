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

// document is what the command does with one line.
func document(t *testing.T, f *Format, parser *jparse.Parser, text string, at Source) string {
	t.Helper()
	var out bytes.Buffer
	w := f.NewWriter(&out)
	if err := f.WriteParse(t.Context(), w, parser, text, at); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWriteGivesWhatTheCommandDoes(t *testing.T) {
	for _, layout := range render.All {
		name := layout.Name
		f, parser := open(t, name)
		for _, text := range []string{"山田さんは悪くない本を読んだ。", "猫", ""} {
			s, err := parser.Parse(t.Context(), text)
			if err != nil {
				t.Fatal(err)
			}
			var got bytes.Buffer
			if err := Write(&got, s, name); name == "count" {
				if err == nil {
					t.Error("a sentence was written as a count")
				}
			} else if want := document(t, f, parser, text, Source{}); err != nil || got.String() != want {
				t.Errorf("%s gives %q and %v, want %q", name, got.String(), err, want)
			}
		}
	}
}

func TestParserOptionsLeaveOutNothingThatAFormatShows(t *testing.T) {
	const text = "４月１日にＮＨＫの方が京都には行ったが、調査を行った𠮷田さんは1,200円の動画がバズらないと思った。"
	for _, layout := range render.All {
		f, lean := open(t, layout.Name)
		all := render.Needs{Trees: layout.NeedsTree, Entities: true, Roles: true, Confidence: true}
		full, err := jparse.New(all.Options()...)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := document(t, f, lean, text, Source{}), document(t, f, full, text, Source{}); got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", layout.Name, got, want)
		}
	}
}

func TestAResultOwesNothingToOneThatWasWritten(t *testing.T) {
	f, full := open(t, "jsonl")
	_, plain := open(t, "mecab")
	for _, text := range []string{"猫が鳴く", ""} {
		want, err := plain.Parse(t.Context(), text)
		for i := 0; i < 20 && err == nil; i++ { // a pool may drop what it is given
			document(t, f, full, "山田さんは悪くない本を東京で読んだ。", Source{})
			var got *jparse.Sentence
			if got, err = plain.Parse(t.Context(), text); got == want || !reflect.DeepEqual(got, want) {
				t.Fatalf("got %+v, want another %+v", got, want)
			}
		}
		if err != nil {
			t.Fatal(err)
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
	for name, want := range map[string]string{"sexp": "WithTrees", "pairs": "WithRoles", "xml": "unknown format"} {
		if err := Write(io.Discard, s, name); err == nil || !strings.Contains(err.Error(), want) {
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

		lines := strings.Split(document(t, table, parser, text, at), "\n")
		if len(lines) != len(s.Words)+2 {
			t.Fatalf("tsv has the lines %q", lines)
		}
		for i, w := range s.Words {
			if cells := strings.Split(lines[i+1], "\t"); len(cells) != 9 || unescape.Replace(cells[0]) != id || unescape.Replace(cells[2]) != w.Surface {
				t.Errorf("tsv has the row %q", cells)
			}
		}

		rows, err := csv.NewReader(strings.NewReader(document(t, spreadsheet, parser, text, at))).ReadAll()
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

		bare := strings.TrimSuffix(markup.ReplaceAllString(document(t, ruby, parser, text, at), ""), "\n")
		hasControls := strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) })
		if strings.ContainsAny(bare, "<>") || !hasControls && html.UnescapeString(bare) != text {
			t.Errorf("ruby has %q", bare)
		}
	})
}
