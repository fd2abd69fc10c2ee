package markup

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/jparse/jparse/internal/input/origin"
)

// checkPlaces holds every character to its place: the source there, read again, is that character.
// It also checks that furigana change nothing else.
func checkPlaces(t *testing.T, source string, format Format) {
	isValid, reached := utf8.ValidString(source), 0
	for _, s := range read(source, format) {
		if s.Lost() || !isValid {
			continue
		}
		var at origin.Point
		for _, r := range s.Text {
			start := s.Origin.Start(at)
			at = at.Past(string(r))
			end := s.Origin.End(at)
			if r == ' ' {
				continue
			}
			written := source[start.Byte:end.Byte]
			isEncoded := written == `\`+string(r) || written[0] == '&' && strings.ContainsRune(html.UnescapeString(written), r)
			if written != string(r) && !isEncoded || start.Byte < reached && !isEncoded {
				t.Fatalf("%s %q: %q of %q is at %q", format, source, r, s.Text, written)
			}
			if start != (origin.Point{}).Past(source[:start.Byte]) || end != start.Past(written) {
				t.Fatalf("%s %q: %q of %q is from %v to %v", format, source, r, s.Text, start, end)
			}
			reached = end.Byte
		}
	}
	if got := withRuby(source, format); withoutAddedRuby(got) != withoutAddedRuby(source) && !strings.Contains(source, "よ") {
		t.Fatalf("%s %q with ruby is %q", format, source, got)
	}
}

func TestEveryCharacterKeepsItsPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 4))
	pieces := append(tagsOf("p b code ruby rt br"), markdownPieces...)
	pieces = append(pieces, "𠮷", "😀", "。", "\r", "\t", "&#x20BB7;", "&NotEqualTilde;", "&copy", "\uFEFF", "（かな）", "\n\n"+cue, `\|`)
	for range 3000 {
		source := soup(random, pieces, 30)
		for format := range proseCases {
			checkPlaces(t, source, format)
		}
	}
}

func fuzz(f *testing.F, formats ...Format) {
	for _, format := range formats {
		for _, c := range proseCases[format] {
			f.Add(c[0])
		}
	}
	f.Fuzz(func(t *testing.T, source string) {
		for _, format := range formats {
			checkPlaces(t, source, format)
		}
	})
}

func FuzzHTML(f *testing.F)      { fuzz(f, HTML) }
func FuzzMarkdown(f *testing.F)  { fuzz(f, Markdown) }
func FuzzSubtitles(f *testing.F) { fuzz(f, SRT, VTT) }
