package markup

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/input/decode"
)

var kanji = regexp.MustCompile(`\p{Han}+`)

// withRuby offers よ for every run of kanji.
func withRuby(source string, format Format) string {
	var out []byte
	r := NewReader(source, format, true)
	for line, err := r.Next(); err == nil; line, err = r.Next() {
		var readings []decode.Ruby
		for _, run := range kanji.FindAllStringIndex(line.Text, -1) {
			readings = append(readings, decode.Ruby{Start: run[0], End: run[1], Reading: "よ"})
		}
		if !line.Lost() {
			out = AppendRuby(out, line.Text, line.Origin, readings)
		}
	}
	return string(out)
}

var withoutAddedRuby = strings.NewReplacer(emptyRuby, "", "<ruby>", "", "<rt>よ</rt></ruby>", "", "（よ）", "").Replace

func TestRubyGoesOnlyWhereItMay(t *testing.T) {
	expand := strings.NewReplacer("〈", "<ruby>", "〉", "<rt>よ</rt></ruby>", "∅", emptyRuby).Replace
	for format, cases := range map[Format][]string{
		HTML: {
			"\uFEFF<title>題</title>\r\n<p title=猫>〈猫〉と<B>〈&#x72AC;〉</B>、〈東\r\n京〉<!-- 注 -->。\r\n",
			"<ruby>傘<rt>かさ</rt></ruby>と〈雨〉、<code>字</code>と東<b>京</b><select><option>一</select><textarea>二</textarea>",
		},
		Markdown: {
			"---\na: 題\n---\n# 〈題〉\n\n[〈猫〉](犬.md)と[鳥]と`字`、C:\\資料 と a_名_b\n\n[鳥]: x\n",
			"これは∅**〈大事〉な〈点〉**∅です。**〈猫〉**、〈犬〉、「*〈鳥〉*」と **あ**〈魚〉",
		},
		SRT: {cue + "<i>猫（よ）</i>と傘（かさ）\r\nと東（よ）"},
		VTT: {"WEBVTT 題\n\n場面\n00:01.000 --> 00:02.000\n<v 母>〈猫〉と<ruby>傘<rt>かさ</rt></ruby>\n"},
	} {
		for _, c := range cases {
			source := strings.NewReplacer("〈", "", "〉", "", "∅", "", "（よ）", "").Replace(c)
			got := withRuby(source, format)
			if got != expand(c) {
				t.Errorf("%s:\n got %q\nwant %q", format, got, expand(c))
			}
			if again := withRuby(got, format); again != got {
				t.Errorf("%s, a second time: %q", format, again)
			}
		}
	}
}

func TestRubyLeavesMarkdownRenderingAsItDid(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 3))
	pieces := []string{
		"@", "@", "の", "の", "a", " ", "、", "\n", "\n\n", "\n- ", "\n> ", "\n# ", `\`, "a_@_b", "`@`", "[@](x)", "[亜]", "\n\n[亜]: x\n\n",
		"の**@**の", "@**@の**@", "の*の@*の", "の~~@~~の", "の***@***の", " _@_ ", "の**@の*@*の@**の", "、**[@](x)**、",
	}
	for range 5000 {
		markdown := soup(random, pieces, 12)
		annotated := withRuby(markdown, Markdown)
		if got, want := withoutAddedRuby(rendered(t, annotated)), rendered(t, markdown); got != want {
			t.Fatalf("%q\nbecomes %q:\n got %q\nwant %q", markdown, annotated, got, want)
		}
	}
}

func TestAReadingStaysText(t *testing.T) {
	line, _ := NewReader("猫", Markdown, true).Next()
	got := AppendRuby(nil, line.Text, line.Origin, []decode.Ruby{{End: len("猫"), Reading: "<b>*"}})
	if want := "<ruby>猫<rt>&#60;b&#62;&#42;</rt></ruby>"; string(got) != want {
		t.Errorf("got %s", got)
	}
}
