package markup

// These tests compare the scanners with the libraries' own trees, on random documents.

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	renderer "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"

	"github.com/jparse/jparse/internal/input/decode"
)

// soup joins some random pieces. Each @ becomes another kanji, so that no text can pass for another.
func soup(random *rand.Rand, pieces []string, most int) string {
	var s strings.Builder
	for range 1 + random.IntN(most) {
		s.WriteString(pieces[random.IntN(len(pieces))])
	}
	next := '亜'
	return strings.Map(func(r rune) rune {
		if r != '@' {
			return r
		}
		next++
		return next
	}, s.String())
}

func withoutSpaces(s string) string { return strings.Join(strings.Fields(s), "") }

// blocksOfTree returns the text of each block in the tree that a browser builds, without white space.
func blocksOfTree(t *testing.T, page string) []string {
	root, err := html.Parse(strings.NewReader("<!doctype html><body>" + page))
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	var walk func(*html.Node)
	walk = func(n *html.Node) {
		edge := ""
		if slices.Contains(strings.Fields("p div li ul ol dl dd dt h1 h2 pre table td th tr button blockquote hr"), n.Data) {
			edge = "\x00"
		}
		if n.Type == html.TextNode {
			text.WriteString(withoutSpaces(n.Data))
			return
		}
		text.WriteString(edge)
		if !slices.Contains(strings.Fields("pre rt rp script template"), n.Data) {
			for child := range n.ChildNodes() {
				walk(child)
			}
		}
		text.WriteString(edge)
	}
	walk(root)
	return strings.FieldsFunc(text.String(), func(r rune) bool { return r == 0 })
}

func blocksOf(sentences []decode.Line) (blocks []string) {
	for _, s := range sentences {
		if s.Origin.Gap == "\n" {
			blocks = append(blocks, "")
		}
		blocks[len(blocks)-1] += withoutSpaces(s.Text)
	}
	return blocks
}

func tagsOf(names string) (tags []string) {
	for name := range strings.FieldsSeq(names) {
		tags = append(tags, "<"+name+">", "</"+name+">", "@")
	}
	return tags
}

func TestBrokenHTMLIsReadAsTheTreeBuilderReadsIt(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 1))
	for _, pieces := range [][]string{
		append(tagsOf("p div li ul dl dd dt h1 h2 pre span ruby rt rp button td script template"), "<hr>", "<!--", "-->", "&amp", "&#x732b;"),
		append(tagsOf("p div b a pre span li"), "<ruby>@<rt>@</ruby>"),
		append(tagsOf("p div pre span"), "<table><td>", "<td>", "<tr><th>", "</td><td>", "</tr><td>", "</table>", "<table><td>"),
	} {
		for range 5000 {
			page := soup(random, pieces, 24)
			if got, want := blocksOf(read(page, HTML)), blocksOfTree(t, page); !slices.Equal(got, want) {
				t.Fatalf("%q:\n got %q\nwant %q", page, got, want)
			}
		}
	}
}

var markdownPieces = []string{
	"@", "@", "@", "@", "@", "@", " ", "a", "\n", "\n", "\r\n", "\n\n", "\n\n", "*", "_", "`", "[", "]", "](x)", "![", "[r]", "\n\n[r]: x\n",
	"**@**", "~~@~~", "> ", "- ", "1. ", "\n# ", "\n===\n", "\n***\n", "    ", "\n```\n", `\*`, "&amp;", "&#x732B;", "<i>@</i>", "<!-- @ -->",
	"\n\n| @ | @ |\n|-|-|\n| @ | `@` |\n\n", "\n\n<div>\n@\n</div>\n\n",
}

func rendered(t *testing.T, markdown string) string {
	var page bytes.Buffer
	converter := goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough), goldmark.WithRendererOptions(renderer.WithUnsafe()))
	if err := converter.Convert([]byte(markdown), &page); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

// Where marks stand beside signs, the scanner departs from CommonMark on purpose. So they are not compared.
var marks = regexp.MustCompile("[*~_]")

func TestMarkdownHasTheProseOfItsHTML(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 2))
	prose := func(blocks []string) string { return marks.ReplaceAllString(strings.Join(blocks, ""), "") }
	for range 10_000 {
		markdown := soup(random, markdownPieces, 20)
		got, want := blocksOf(read(markdown, Markdown)), blocksOfTree(t, rendered(t, markdown))
		isPlain := !strings.Contains(markdown, "**") && !strings.Contains(markdown, "~~") && !strings.Contains(markdown, "  ")
		if prose(got) != prose(want) || isPlain && !slices.Equal(got, want) {
			t.Fatalf("%q:\n got %q\nwant %q", markdown, got, want)
		}
	}
}
