package decode

import (
	"bytes"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jparse/jparse/internal/dev/testenv"
)

func readAll(t testing.TB, source Source) []Line {
	t.Helper()
	var lines []Line
	for {
		line, err := source.Next()
		if errors.Is(err, io.EOF) {
			return lines
		}
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, line)
	}
}

func numbered(texts ...string) []Line {
	var lines []Line
	for i, text := range texts {
		lines = append(lines, Line{Text: text, Number: i + 1})
	}
	return lines
}

func checkLines(t *testing.T, source Source, want []Line) {
	t.Helper()
	if diff := cmp.Diff(want, readAll(t, source), cmpopts.EquateErrors()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func iconv(t *testing.T, text, encoding string) []byte {
	t.Helper()
	cmd := exec.Command(testenv.Command(t, "iconv"), "-f", "UTF-8", "-t", encoding)
	cmd.Stdin = strings.NewReader(text)
	encoded, err := cmd.Output()
	if err != nil {
		t.Fatalf("iconv to %s: %v", encoding, err)
	}
	return encoded
}

func TestEncodingsAreDetectedAndNamed(t *testing.T) {
	samples := []string{"猫が鳴いた。\n", "雨だ。", "title\r\n\r\n東京都に住む上司\r\nﾃﾞｰﾀを送る\r\n", strings.Repeat("ascii\n", 9000) + "最後の行\n"}
	for _, name := range []string{"UTF-8", "CP932", "EUC-JP", "ISO-2022-JP", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"} {
		for _, sample := range samples {
			if name == "ISO-2022-JP" {
				sample = strings.ReplaceAll(sample, "ﾃﾞｰﾀ", "データ")
			}
			encoded := iconv(t, sample, name)
			want := strings.ReplaceAll(sample, "\r", "")
			if got, err := File("f", encoded, MaxLine); got != want || err != nil {
				t.Errorf("%s: Decode = %.40q, %v; want %.40q", name, got, err, want)
			}
			var named Encoding
			if named.Set(name) == nil {
				checkLines(t, NewReader(bytes.NewReader(encoded), named), numbered(strings.Split(strings.TrimSuffix(want, "\n"), "\n")...))
			}
		}
	}
}

func TestSignsAreDecodedAsIconvDoes(t *testing.T) {
	for name, sample := range map[string]string{"EUC-JP": "朝〜夜は−‖¢£¬です", "CP932": "朝～夜は－∥①髙です"} {
		if got, err := File("f", iconv(t, sample, name), MaxLine); got != sample || err != nil {
			t.Errorf("%s: Decode = %q, %v", name, got, err)
		}
	}
}

func TestLines(t *testing.T) {
	for input, want := range map[string][]Line{
		"":                       nil,
		"\uFEFF":                 nil,
		"\n":                     numbered(""),
		"a\nb\r\nc\rd":           numbered("a", "b", "c", "d"),
		"\r\r\n\n\r":             numbered("", "", "", ""),
		"\uFEFF猫\n\uFEFF犬\n":     numbered("猫", "犬"),
		"猫\x00犬\n":               numbered("猫\x00犬"),
		"\x00\n":                 numbered("\x00"),
		"a\x00b\n":               numbered("a\x00b"),
		"a\x01b\x00\n":           numbered("a\x01b\x00"),
		"café\n猫\uFFFD\n":        numbered("café", "猫\uFFFD"),
		"猫が\xff鳴く\n犬\n":          {{Text: "猫が\uFFFD鳴く", Number: 1, Err: ErrBadBytes}, {Text: "犬", Number: 2}},
		"猫\x80犬\n":               {{Text: "猫\uFFFD犬", Number: 1, Err: ErrBadBytes}},
		"猫\xe3\x81\n":            {{Text: "猫\uFFFD", Number: 1, Err: ErrBadBytes}},
		"\xff\n犬\n":              {{Text: "\uFFFD", Number: 1, Err: ErrBadBytes}, {Text: "犬", Number: 2}},
		"\xc3\xde\xb0\xc0\nok\n": {{Text: "", Number: 1, Err: ErrUnsure}, {Text: "ok", Number: 2}}, // ﾃﾞｰﾀ in Shift_JIS, 偵淫 in EUC-JP
	} {
		checkLines(t, NewReader(strings.NewReader(input), Auto), want)
		checkLines(t, NewReader(iotest.OneByteReader(strings.NewReader(input)), Auto), want)
		checkLines(t, NewReader(iotest.DataErrReader(strings.NewReader(input)), Auto), want)
	}
}

func TestDecodeNamesTheLine(t *testing.T) {
	_, err := File("user.csv", []byte("猫\n犬\xff\n"), MaxLine)
	if want := "user.csv:2: invalid bytes for UTF-8; save the file as UTF-8"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestLineLimit(t *testing.T) {
	longest := strings.Repeat("a", MaxLine)
	lines := readAll(t, NewReader(io.MultiReader(
		strings.NewReader(longest), strings.NewReader("\n"), strings.NewReader(longest), strings.NewReader("a\r\n猫\n"),
		strings.NewReader(longest), strings.NewReader(longest[:readSize])), Auto))
	if len(lines) != 4 || lines[0].Text != longest || !errors.Is(lines[1].Err, ErrTooLong) ||
		!cmp.Equal(lines[2], Line{Text: "猫", Number: 3}) || !errors.Is(lines[3].Err, ErrTooLong) {
		t.Errorf("got %.20v", lines)
	}
}

// A pipe that has delivered one line must not be read again before that line is returned.
func TestNeverReadsAhead(t *testing.T) {
	for _, name := range []string{"UTF-8", "CP932", "UTF-16", "UTF-16LE", "UTF-16BE"} {
		for _, end := range []string{"\n", "\r", "\r\n"} {
			blocked := readFunc(func([]byte) (int, error) {
				t.Errorf("%s, %q: read past the line", name, end)
				return 0, io.EOF
			})
			r := NewReader(io.MultiReader(bytes.NewReader(iconv(t, "猫が鳴く"+end, name)), blocked), Auto)
			if line, err := r.Next(); line.Text != "猫が鳴く" || err != nil || r.Ready() {
				t.Errorf("%s, %q: got %v, %v, ready %v", name, end, line, err, r.Ready())
			}
		}
	}
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

func TestReadErrorComesAfterWholeLines(t *testing.T) {
	r := NewReader(io.MultiReader(strings.NewReader("猫\n犬"), iotest.ErrReader(io.ErrClosedPipe)), Auto)
	line, _ := r.Next()
	if _, err := r.Next(); line.Text != "猫" || !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, then %v", line, err)
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range []string{"猫\r\n犬\r", "\xff\xfe\x2b\x73\n\x00\x00", "\x94\x4c\x82\xaa\n", "\x1b$B$\"\x1b(B\n", "\x00\x00\xfe\xff\x00"} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		encoding := Encoding(choice) % (utf16Either + 1)
		var texts strings.Builder
		for i, line := range readAll(t, NewReader(bytes.NewReader(data), encoding)) {
			if line.Number != i+1 || !utf8.ValidString(line.Text) || strings.ContainsAny(line.Text, "\r\n") {
				t.Fatalf("line %d is %+v", i+1, line)
			}
			texts.WriteString(line.Text)
		}
		clean := utf8.Valid(data) && !bytes.ContainsFunc(data, func(r rune) bool { return isControl(r) || r == '\uFEFF' })
		if want := strings.NewReplacer("\r", "", "\n", "").Replace(string(data)); clean && encoding <= UTF8 && texts.String() != want {
			t.Fatalf("got %q, want %q", texts.String(), want)
		}
	})
}
