package document

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/markup"
	"github.com/jparse/jparse/internal/input/origin"
)

func all(units decode.Source) (found []decode.Line) {
	for unit, err := units.Next(); err == nil; unit, err = units.Next() {
		found = append(found, unit)
	}
	return found
}

func randomText(random *rand.Rand) string {
	pieces := []string{"猫が", "鳴いた", "𠮷", "。", "。", "word", " ", "　", "\n", "\r\n", "\r", "\n\n", "\n\uFEFF犬"}
	text := []string{"", "\uFEFF"}[random.IntN(2)] + "猫"
	for range random.IntN(30) {
		text += pieces[random.IntN(len(pieces))]
	}
	return text
}

// Both a string and a file that arrives byte by byte are tried.
func TestPlainTextKeepsThePlaceOfEveryCharacter(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 5))
	for range 500 {
		text := randomText(random)
		for _, reading := range []Reading{{}, {Split: true}, {Unwrap: true}, {Needs: Needs{MaxChars: 8}}} {
			reading.Origins = true
			file := decode.NewReader(iotest.OneByteReader(strings.NewReader(text)), decode.UTF8)
			for _, units := range []decode.Source{reading.Text(text), reading.Lines(file.Located())} {
				if got, want := charactersAt([]rune(text), all(units)), strings.Join(strings.Fields(text), ""); got != strings.ReplaceAll(want, "\uFEFF", "") {
					t.Fatalf("%q as %+v: the offsets lead to %q", text, reading, got)
				}
			}
		}
	}
}

// charactersAt returns what the source has where the units say that their characters are.
func charactersAt(source []rune, units []decode.Line) (found string) {
	for _, unit := range units {
		var at origin.Point
		for _, r := range unit.Text {
			start := unit.Origin.Start(at)
			if at = at.Past(string(r)); strings.TrimSpace(string(r)) != "" {
				found += string(source[start.Char:unit.Origin.End(at).Char])
			}
		}
	}
	return found
}

func TestAPassageOfPlainTextIsItsSourceAndIsFull(t *testing.T) {
	const most = 20
	random := rand.New(rand.NewPCG(31, 6))
	for range 500 {
		text := strings.ReplaceAll(randomText(random), "\uFEFF", "")
		passages := all(Reading{Needs: Needs{Origins: true, MaxChars: most}}.Text(text))
		sentences := all(Reading{Split: true, Needs: Needs{Origins: true}}.Text(text))
		for _, p := range passages {
			start, end := p.Origin.Extent()
			count := 0
			for count < len(sentences) && endOf(sentences[count]) <= end.Char {
				count++
			}
			sentences = sentences[count:]
			isTooLong, hasRoom := utf8.RuneCountInString(p.Text) > most, len(sentences) > 0 && endOf(sentences[0])-start.Char <= most
			if p.Text != text[start.Byte:end.Byte] || isTooLong && count > 1 || hasRoom {
				t.Fatalf("%q has the passage %q", text, p.Text)
			}
		}
	}
}

func endOf(unit decode.Line) int {
	_, end := unit.Origin.Extent()
	return end.Char
}

func TestAPassageNeverCrossesAHeading(t *testing.T) {
	const manual = "序。\n# 甲\n## 乙\n一。二。\n\n三。\n## 乙\n四。\n## 空。だ\n##\n五。\n# 終"
	var got []string
	for _, p := range all(Reading{Markup: markup.Markdown, Needs: Needs{Origins: true, MaxChars: 100}}.Text(manual)) {
		start, end := p.Origin.Extent()
		got = append(got, fmt.Sprintf("%v %q %q", p.Origin.Headings(), p.Text, manual[start.Byte:end.Byte]))
	}
	want := []string{
		`[] "序。" "序。"`, `[甲 乙] "一。二。\n三。" "一。二。\n\n三。"`, `[甲 乙] "四。" "四。"`,
		`[甲] "空。だ" "空。だ"`, `[甲] "五。" "五。"`, `[] "終" "終"`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
