package render

import (
	"fmt"
	"strings"
)

// Sizes, in pixels.
const (
	margin    = 16
	textSize  = 18
	labelSize = 11
)

const (
	inkColor    = "#1f2937"
	faintColor  = "#64748b"
	accentColor = "#2563eb"
)

const (
	svgSize = `<svg width="%d" height="%d"`
	svgOpen = svgSize + ` viewBox="0 0 %[1]d %[2]d" xmlns="http://www.w3.org/2000/svg" text-anchor="middle"` +
		` font-family="'Hiragino Sans','Noto Sans CJK JP','Noto Sans JP','Yu Gothic',Meiryo,sans-serif">`
	// svgPaper keeps the picture legible on a dark page.
	svgPaper = `<rect width="100%" height="100%" rx="8" fill="#fff"/>`
)

// appendSVG appends a whole SVG document on one line: the dependency tree, or
// the phrase tree if the grammar has no bunsetsu, or else the words.
func appendSVG(out []byte, a Analysis) []byte {
	var c canvas
	if len(a.Chunks) == 0 && a.Tree != nil {
		c.drawPhrases(a.Tree)
	} else {
		c.drawDependencies(a.Sentence)
	}
	out = fmt.Appendf(out, svgOpen, c.width+margin, c.height+margin)
	out = append(AppendXML(append(out, "<title>"...), a.Text), "</title>"+svgPaper...)
	return append(append(out, c.shapes...), "</svg>\n"...)
}

// canvas collects shapes, and how far right and down they reach.
type canvas struct {
	shapes        []byte
	width, height int
}

func (c *canvas) reach(x, y int) { c.width, c.height = max(c.width, x), max(c.height, y) }

func (c *canvas) text(centre, baseline, size int, color, s string) {
	c.shapes = fmt.Appendf(c.shapes, `<text x="%d" y="%d" font-size="%d" fill="%s">`, centre, baseline, size, color)
	c.shapes = append(AppendXML(c.shapes, s), "</text>"...)
	c.reach(centre+textWidth(s, size)/2, baseline+size/4)
}

// textWidth is a generous guess, as the viewer chooses the font.
func textWidth(s string, size int) int {
	tenths := 0
	for _, r := range s {
		switch {
		case r > 0x2000 || strings.ContainsRune("MWmw@%", r):
			tenths += 10
		case 'A' <= r && r <= 'Z':
			tenths += 7
		default:
			tenths += 6
		}
	}
	return tenths * size / 10
}

// AppendXML appends s as the text of an element or an attribute.
func AppendXML(out []byte, s string) []byte {
	s = visible(s)
	for i := range len(s) {
		switch s[i] {
		case '"':
			out = append(out, "&quot;"...)
		case '\'':
			out = append(out, "&apos;"...)
		case '<':
			out = append(out, "&lt;"...)
		case '>':
			out = append(out, "&gt;"...)
		case '&':
			out = append(out, "&amp;"...)
		default:
			out = append(out, s[i])
		}
	}
	return out
}
