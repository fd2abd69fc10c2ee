package records

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/input/decode"
)

// readAll asks Ready before each record, as a batch does.
func readAll(name string, in io.Reader, options Options) (all []string) {
	for r := NewReader(name, decode.NewReader(in, decode.UTF8), options); ; {
		r.Ready()
		switch record, err := r.Next(); {
		case errors.Is(err, io.EOF):
			return all
		case err != nil:
			return append(all, err.Error())
		case record.Lost():
			all = append(all, fmt.Sprintf("%d: %v", record.Number, record.Err))
		default:
			all = append(all, fmt.Sprintf("%d %s %s", record.Number, record.ID.JSON, record.Text))
		}
	}
}

func TestRead(t *testing.T) {
	const badQuote = "a quoted cell is not closed, or has a quote in it that is not doubled"
	for name, c := range map[string]struct {
		id, input string
		want      []string
	}{
		"excel.csv": {"no", "\ufeff調査,\r\n作成日,2024/1/1\r\n,\r\n\"n\no\", text \r\n007,\"a\r\n\"\"b\"\",\"\r\n,\r\n\r\n8,\r\n9,5\"型,,\r\n",
			[]string{"6 \"007\" a\n\"b\",", `10 "8" `, `11 "9" 5"型`}},
		"a title that is the column's name": {"", "text,\nid,text\n1,a\n", []string{"3 1 a"}},
		"one column":                        {"", "text\ntext\n\nb", []string{"2 1 text", "4 2 b"}},
		"broken.csv": {"", "id,text\n1,\"open\n2,b\n3,\"c\"\n4\n5,e,f\n6,\"g\"h\n7,i\n8,\"end\n9,j", []string{
			"2: " + badQuote, "3 2 b", "4 3 c", "5: the record has 1 cells, and the header 2", "6: the record has 3 cells, and the header 2",
			"7: " + badQuote, "8 7 i", "9: " + badQuote, "10 9 j",
		}},
		"tabs":           {"id", "id\ttext\tn\n1\t\"a\nb\"\t\n2\t\"最高\"です\t\n3\t\"open\t\n4\tx\t5\"\n", []string{"2 \"1\" a\nb", `4 "2" "最高"です`, `5 "3" "open`, `6 "4" x`}},
		"semicolons.csv": {"id", "sep=;\nid;text\n1;\"a;b\"\n", []string{`3 "1" a;b`}},
		"tabs.csv":       {"", "id\ttext\n1\ta,b\n", []string{"2 1 a,b"}},
		"objects": {"id", `{"id":1.50,"text":"a\nb"}` + "\n\n" + `{"id":"\u0041","text":null}` + "\n{\n[]\n" + `{"id":3}` + "\n" + `{"id": [1, 2],"text":5}` + "\n" + `{"id":4,"text":{}}`, []string{
			"1 1.50 a\nb", `3 "\u0041" `, "4: the record is not JSON: unexpected end of JSON input, at byte 1", "5: the record is not a JSON object",
			`6: the record has no key "text"; it has "id"`, "7 [1,2] 5", `8: "text" is not a string`,
		}},
		"no column.csv": {"", "題,,\nid,本文,点\n1,a,2\n", []string{`there is no column "text"; line 2 has "id", "本文", "点"`}},
		"no id.csv":     {"no", "id,text\n1,a\n", []string{`there is no column "no"; line 1 has "id", "text"`}},
		"twice.csv":     {"", "text,text\n", []string{`line 1 has two columns named "text"; rename one`}},
		"no key":        {"", `{"b":1}` + "\n" + `{"a":1}`, []string{`there is no key "text"; the keys are "a", "b"`}},
		"array.json":    {"", `[{"text":"a"}]`, []string{"this is a JSON array; JSON Lines has one object on each line, as `jq -c '.[]'` writes"}},
		"empty.csv":     {"", "\n", nil},
	} {
		for _, in := range []io.Reader{strings.NewReader(c.input), iotest.OneByteReader(strings.NewReader(c.input))} {
			if diff := cmp.Diff(c.want, readAll(name, in, Options{Field: "text", ID: c.id})); diff != "" {
				t.Errorf("%s: %s", name, diff)
			}
		}
	}
}

func TestReadsWhatPackageCSVWrites(t *testing.T) {
	random, parts := rand.New(rand.NewPCG(1, 0)), []string{"猫", ",", "\t", `"`, "\n", " ", "a", `\`}
	cell := func() (s string) {
		for range random.IntN(5) {
			s += parts[random.IntN(len(parts))]
		}
		return s
	}
	for format, separator := range map[Format]rune{CSV: ',', TSV: '\t'} {
		var file bytes.Buffer
		var want []string
		rows, line := [][]string{{"id", "other", "text"}}, 2
		for i := range 3000 {
			row := []string{fmt.Sprint(cell(), i), cell(), cell()}
			rows, want = append(rows, row), append(want, fmt.Sprintf("%d %s %s", line, Named(row[0]).JSON, row[2]))
			line += 1 + strings.Count(strings.Join(row, ""), "\n")
		}
		w := csv.NewWriter(&file)
		w.Comma = separator
		if err := w.WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, readAll("", &file, Options{Format: format, Field: "text", ID: "id"})); diff != "" {
			t.Errorf("%s: %.2000s", format, diff)
		}
	}
}

func TestARecordIsAnsweredBeforeTheNextArrives(t *testing.T) {
	for _, start := range []string{"id,text\n1,a\n2,\"b\n", `{"text":"a"}` + "\n"} {
		waits := iotest.ErrReader(errors.New("it waited for more"))
		r := NewReader("", decode.NewReader(io.MultiReader(strings.NewReader(start), waits), decode.UTF8), Options{Field: "text"})
		if record, err := r.Next(); err != nil || record.Text != "a" || r.Ready() {
			t.Errorf("%q gives %+v, %v, and then is ready: %t", start, record, err, r.Ready())
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("id,text\n1,\"a\n\"\"\",\n\"")
	f.Add("text\t\"\n\"\t\n")
	f.Add(`{"text":"a","id":[ ]}` + "\n{")
	f.Fuzz(func(t *testing.T, input string) {
		options := Options{Field: "text"}
		whole := readAll("", strings.NewReader(input), options)
		if lines := strings.Count(input, "\n") + strings.Count(input, "\r") + 1; len(whole) > lines {
			t.Errorf("%d records from %d lines", len(whole), lines)
		}
		if diff := cmp.Diff(whole, readAll("", iotest.OneByteReader(strings.NewReader(input)), options)); diff != "" {
			t.Error(diff)
		}
	})
}
