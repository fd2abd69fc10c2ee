package markup

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/input/decode"
)

func read(source string, format Format) (lines []decode.Line) {
	r := NewReader(source, format, false)
	for line, err := r.Next(); err == nil; line, err = r.Next() {
		lines = append(lines, line)
	}
	return lines
}

// shown parts sentences with |, and puts inline code in ⟨ ⟩.
func shown(lines []decode.Line) string {
	var texts []string
	for _, line := range lines {
		if line.Err != nil {
			texts = append(texts, fmt.Sprintf("%d: %v", line.Number, line.Err))
			continue
		}
		text := line.Text
		for _, c := range slices.Backward(line.Origin.Code) {
			text = text[:c.Start] + "⟨" + text[c.Start:c.End] + "⟩" + text[c.End:]
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, "|")
}

const cue = "1\n00:00:01,000 --> 00:00:02,500\n"

// proseCases also seed the fuzzers.
var proseCases = map[Format][][2]string{
	HTML: {
		{"<p><ruby>傘<rp>(</rp><rt>かさ</rt><rp>)</rp></ruby>を<b>忘れた</b>。雨だ。</p>", "傘を忘れた。|雨だ。"},
		{"<ruby><rb>漢<rb>字<rt>かん<rt>じ</ruby>だ", "漢字だ"},
		{"<!doctype html><title>題 &amp; <b></title><style>p{}</style><script>if(a<b)'</p>猫'</script><!-- 犬 -->本文", "題 & <b>|本文"},
		{"<ul><li>猫<li>犬</ul><table><tr><td>一<td>二<tr><th>三</table>後", "猫|犬|一|二|三|後"},
		{"前<pre>a。\n<b>b</b></pre>後<template><p>型</template>も<noscript>無</noscript>", "前|後も"},
		{"<a href='猫。' title=犬>鳥</a><img alt=魚>だ", "鳥だ"},
		{"&lt;&#29483;&#x20BB7;&copy2024 &notit; &semi;&bogus; A&B &#0;&nbsp;。", "<猫𠮷©2024 ¬it; ;&bogus; A&B \uFFFD\u00A0。"},
		{"長い\r\n  文章と\nGo\nlang と…\n続き 空白", "長い文章と Go lang と…続き 空白"},
		{"東京都<br>電話番号<br>雨の日は、<br>\n本を<br>読む。猫が<br><br>犬<br>こんにちは<br>母です", "東京都|電話番号|雨の日は、本を読む。|猫が|犬|こんにちは|母です"},
		{"<code>a?. b。</code>と<kbd>C</kbd><kbd> V </kbd>だ。<code>閉じない<p>次", "⟨a?. b。⟩と⟨C⟩ ⟨V⟩ だ。|⟨閉じない⟩|次"},
		{"猫</div>が</td><tr>鳴く</p>犬<b><p>が</b>吠える", "猫が鳴く|犬|が吠える"},
		{"<div><pre>a</div>猫<a><ruby>犬<rt>いぬ</a>だ", "猫犬だ"},
		{"図<svg><title>題</title><style><![CDATA[a<b>c]]></style><path/></svg>と<math><mi>x</mi><mo>=</mo><annotation>y</annotation></math>だ", "図と⟨x=⟩だ"},
		{"<?xml version='1.0'?><title/><script src='a'/><p>猫<![CDATA[&amp;]]></p>", "猫&amp;"},
		{"\uFEFF猫&shy;が\u200B鳴<wbr>く\x00。a < b <", "猫が鳴く。|a < b <"},
		{"猫<a href='", "猫"},
	},
	Markdown: {
		{"---\ntitle: 題。\n---\n# 見出し {#id}\n本文\n===\n\n---\n猫", "見出し|本文|猫"},
		{"\uFEFF+++\r\na = 1\r\n+++\r\n猫\r犬\r\r鳥", "猫犬|鳥"},
		{"---\n猫だ。\n\n---\n犬", "猫だ。|犬"},
		{"`user?.name` と書けます。`` a`。 `` も", "⟨user?.name⟩ と書けます。|⟨a`。⟩ も"},
		{"前\n```go\n猫。\n```\n\n    犬。\n\n後", "前|後"},
		{"[![CI](a.svg)](b) [猫](c \"題\")と[犬][d]と[鳥]、[魚] <https://a.example/?b>\n\n[d]: x\n[鳥]: y '題'", "猫と犬と鳥、[魚] ⟨https://a.example/?b⟩"},
		{"**猫**と*犬*と~~鳥~~、**「魚」**だ。**注意。**次は 1~2 と a*b", "猫と犬と鳥、「魚」だ。|注意。|次は 1~2 と a*b"},
		{`\*猫\* \a &amp; &amp &#x732B; \&lt;`, `*猫* \a & &amp 猫 &lt;`},
		{"> 長い\n> 文\nです\n>\n> - 猫\n>   犬\n> - [x] 鳥\n\n> [!NOTE]\n> 魚", "長い文です|猫犬|鳥|魚"},
		{"一行  \n二行、\\\n続き", "一行|二行、続き"},
		{"前\n| 名 | 説明 |\n|:--|--:|\n|     `a\\|b` | 猫\\|犬 | 余り\n短い\n\n後|ろ", "前|名|説明|⟨a|b⟩|猫|犬|余り|短い|後|ろ"},
		{"<div>\n猫&amp;\n<!--\n犬\n-->\n\n**鳥**\n\n</div>\n\n<ruby>傘<rt>かさ</rt></ruby>と<kbd>C</kbd><!-- 注 -->だ", "猫&|鳥|傘と⟨C⟩だ"},
		{"> <pre>\n> a\n>\n> b</pre>\n\n<script>\n\n猫\n</script>\nタグ<style>の話\n\n犬", "タグ|犬"},
		{"猫[^1]と[^a-z]。\n\n[a]: b\n[^1]: 脚注です。\n[^2]: 二つ目", "猫と[^a-z]。|脚注です。|二つ目"},
	},
	SRT: {
		{"\uFEFF" + cue + "<i>猫が</i>\n{\\an8}鳴いた\n\n2\r\n0:0:3.0-->0:0:4.0 X1:1\r\n<font color=\"red\">犬</font><笑> a<b\r\n", "猫が鳴いた|犬<笑> a<b"},
		{cue + "- 行く？\n<i>- うん\n-5度だ\n" + cue + "42\n\n" + cue + "\n離れた行", "行く？|うん -5度だ|42|離れた行"},
		{cue + "（母）傘（かさ）を忘(わす)れた（笑）", "（母）傘を忘れた（笑）"},
		{"WEBVTT\n\n" + cue + "<c>猫</c>", "猫"},
		{"", ""},
		{"\n字幕ではない", "2: " + errNoCues.Error()},
	},
	VTT: {
		{"WEBVTT - 題\nKind: captions\n\nNOTE 注\n続き\n\nSTYLE\n::cue {}\n\n場面一\n00:01.000 --> 00:02.000 line:0\n<v.a 母>猫&amp;<c.b>犬</c><00:01.500>だ\n<v 父>NOTE", "猫&犬だ|NOTE"},
		{"WEBVTT\n00:01.000 --> 00:02.000\n<ruby>傘<rt>かさ</ruby>と<ruby>雨<rt>あめ\n\n00:02.000 --> 00:03.000\n&lrm;猫（ねこ）", "傘と雨|猫（ねこ）"},
	},
}

func TestOnlyTheProseIsRead(t *testing.T) {
	for format, cases := range proseCases {
		for _, c := range cases {
			if got := shown(read(c[0], format)); got != c[1] {
				t.Errorf("%s %q:\n got %q\nwant %q", format, c[0], got, c[1])
			}
		}
	}
}

func TestASentenceKnowsItsLineAndItsHeadings(t *testing.T) {
	for format, source := range map[Format]string{
		HTML:     "序\r\n<h1>動物<br>図鑑<a>¶</a></h1>\r<h3>猫</h3>\n一。二。\n<h2>犬<p>三</h2>\n<h2><img></h2>\n四",
		Markdown: "序\r\n# 動物<br>図鑑¶\r### 猫\n一。二。\n## 犬<p>三\n##\n四",
	} {
		var got []string
		for _, s := range read(source, format) {
			got = append(got, fmt.Sprint(s.Number, ".", s.Index, s.Origin.Headings(), s.Origin.IsHeading, " ", s.Text))
		}
		want := []string{
			"1.0 [] false 序", "2.0 [] true 動物図鑑¶", "3.0 [動物図鑑] true 猫", "4.0 [動物図鑑 猫] false 一。", "4.1 [動物図鑑 猫] false 二。",
			"5.0 [動物図鑑] true 犬", "5.1 [動物図鑑 犬] false 三", "7.0 [動物図鑑] false 四",
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", format, diff)
		}
	}
}

func TestLimitsLieAboveRealUse(t *testing.T) {
	for _, c := range []struct {
		format         Format
		within, beyond string
		want           error
	}{
		{HTML, strings.Repeat("<font>", maxElementDepth), strings.Repeat("<font>", maxElementDepth+1), errDeepElements},
		{HTML, strings.Repeat("<b><p></b></p><li><a><td>", 20_000), strings.Repeat("<table><td>", 20_000), errDeepElements},
		{Markdown, strings.Repeat("- ", maxBlockDepth/2) + "<a>\n" + strings.Repeat("+ ", maxBlockDepth/2), strings.Repeat("> ", 1_000_000), errDeepBlocks},
		{Markdown, strings.Repeat("<b>\n\n", 100), strings.Repeat("<b>\n\n", maxElementDepth+1), errDeepElements},
		{Markdown, strings.Repeat("\n", 100), strings.Repeat("\n", maxMarkdownLines+1), errManyLines},
		{SRT, cue, strings.Repeat(" ", MaxSize), ErrTooLarge},
	} {
		if got := shown(read(c.within+"猫", c.format)); got != "猫" {
			t.Errorf("%.30q gives %.100q", c.within, got)
		}
		if got := read(c.beyond+"猫", c.format); len(got) != 1 || !errors.Is(got[0].Err, c.want) {
			t.Errorf("%.30q gives %.100q", c.beyond, shown(got))
		}
	}
}

func TestALongBlockLosesNothing(t *testing.T) {
	const times = 30_000
	for format, sentence := range map[Format]string{HTML: "猫が<b>庭&amp;</b>で\n鳴いた。", Markdown: "猫が**庭&amp;**で[鳴いた](a)。"} {
		lines := read(strings.Repeat(sentence, times), format)
		if odd := slices.IndexFunc(lines, func(l decode.Line) bool { return l.Text != "猫が庭&で鳴いた。" }); odd >= 0 || len(lines) != times {
			t.Errorf("%s: %d sentences, with %q", format, len(lines), lines[max(odd, 0)].Text)
		}
	}
	definitions := ""
	for i := range 300 {
		definitions += fmt.Sprintf("[%d]: a\n", i)
	}
	if got := shown(read(definitions+"[299]", Markdown)); got != "299" {
		t.Errorf("after many definitions: %.100q", got)
	}
}
