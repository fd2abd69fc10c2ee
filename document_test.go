package jparse_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
)

func TestEachWordOfADocumentLeadsBackToItsSource(t *testing.T) {
	parser := mustNew(t)
	for _, c := range []struct {
		markup         jparse.Markup
		document, want string
	}{
		{jparse.MarkupNone, "\uFEFF猫だ。 犬\xffだ。\r\n\r\n　鳥だ", "1 猫|だ|。\n1 犬|\xff|だ|。\n3 鳥|だ\n"},
		{jparse.MarkupHTML, "<h1>雨</h1>\n<p><ruby>傘<rt>かさ</rt></ruby>を<b>忘</b>れた&#x3002;</p>", "1 雨\n2 雨/傘|を|忘</b>れ|た|&#x3002;\n"},
		{jparse.MarkupMarkdown, "# 式\n\n## 例\n`user?.name` と`a 。b`は\n書け\nる。", "1 式\n3 式/例\n4 式/例/user?.name|と|a 。b|は|書け\nる|。\n"},
		{jparse.MarkupMarkdown, "`ｶ`ﾞｽだ", "1 ｶ`ﾞｽ|だ\n"}, // code that ends inside a character
		{jparse.MarkupSRT, "1\r\n00:00:01,000 --> 00:00:02,000\r\n<i>猫が</i>\r\n来た\r\n", "3 猫|が|来|た\n"},
		{jparse.MarkupVTT, "WEBVTT\n\n00:01.000 --> 00:02.000\n<v 母>猫&amp;犬\n", "4 猫|&amp;|犬\n"},
	} {
		var got strings.Builder
		for s, err := range parser.ParseDocument(t.Context(), c.document, c.markup) {
			if err != nil {
				t.Fatal(err)
			}
			var written []string
			for _, w := range s.Words {
				start, end := s.Span(w.Start, w.End)
				written = append(written, c.document[start:end])
			}
			if start, end := s.Span(0, len(s.Text)); start != s.Start || end != s.End {
				t.Errorf("%q is from %d to %d, and its text from %d to %d", s.Text, s.Start, s.End, start, end)
			}
			fmt.Fprintln(&got, s.Line, strings.Join(append(s.Headings, strings.Join(written, "|")), "/"))
		}
		if diff := cmp.Diff(c.want, got.String()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.markup, diff)
		}
	}
}

func TestADocumentGoesOnPastASentenceThatFails(t *testing.T) {
	parser := mustNew(t, jparse.WithGrammarSource("g.cfg", []byte("S -> '猫'")))
	var got []string
	for s, err := range parser.ParseDocument(t.Context(), "<p>犬\n<p><code>猫</code>", jparse.MarkupHTML) {
		got = append(got, fmt.Sprint(s.Text, s.Start, errors.As(err, new(*jparse.NoParseError))))
	}
	if diff := cmp.Diff([]string{"犬3 true", "猫16 false"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestADocumentEndsWithAnErrorThatHasNoSentence(t *testing.T) {
	parser := mustNew(t)
	last := func(ctx context.Context, document string, markup jparse.Markup) (last error) {
		for s, err := range parser.ParseDocument(ctx, document, markup) {
			if last != nil || (s == nil) != (err != nil) {
				t.Errorf("got %v and %v after %v", s, err, last)
			}
			last = err
		}
		return last
	}
	if err := last(t.Context(), "猫\n"+strings.Repeat("<div>", 20_000), jparse.MarkupHTML); !errors.Is(err, jparse.ErrLimit) || !strings.HasPrefix(err.Error(), "line 2: ") {
		t.Errorf("deep elements: %v", err)
	}
	if err := last(t.Context(), "猫", "pdf"); err == nil {
		t.Error("an unknown markup was read")
	}
	done, cancel := context.WithCancel(t.Context())
	cancel()
	if err := last(done, "猫。犬。", jparse.MarkupNone); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

// checkWordsOfPage reads each word's span of a page again, and wants that word.
func checkWordsOfPage(t *testing.T, parser *jparse.Parser, page string) {
	for s, err := range parser.ParseDocument(t.Context(), page, jparse.MarkupHTML) {
		if err != nil {
			t.Fatal(err)
		}
		for _, w := range s.Words {
			start, end := s.Span(w.Start, w.End)
			again := ""
			for part, err := range parser.ParseDocument(t.Context(), page[start:end], jparse.MarkupHTML) {
				if err != nil {
					t.Fatal(err)
				}
				again += part.Text
			}
			if again != w.Surface {
				t.Fatalf("in %q, %q is at %q, which reads %q", page, w.Surface, page[start:end], again)
			}
		}
	}
}

// pageOf takes a piece of a page for each byte.
func pageOf(choices []byte) (page string) {
	pieces := strings.Split("東|京|都|に|行っ|た|。|、|𠮷|野家|Go|12| |\r\n|&#x4EAC;|&#134071;|&amp;|&copy|&shy;|<b>|</b>|<p>|</p>|<br>|"+
		"<!-- 。 -->|<ruby>行<rt>い</rt></ruby>|<code>a?.b</code>|<a href='>'>|</a>|<script>猫</script>|<h1>", "|")
	for _, choice := range choices {
		page += pieces[int(choice)%len(pieces)]
	}
	return page
}

func FuzzAWordsSpanReadAgainIsThatWord(f *testing.F) {
	random := rand.NewChaCha8([32]byte{31})
	for range 300 {
		choices := make([]byte, 30)
		_, _ = random.Read(choices)
		f.Add(choices)
	}
	parser, err := jparse.New()
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, choices []byte) { checkWordsOfPage(t, parser, pageOf(choices)) })
}
