package docfile

// This file tells the format of a file by its name, and else by how it starts.

import (
	"bufio"
	"bytes"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/markup"
)

// Auto names the format that is to be guessed.
const Auto = "auto"

var extensions = map[string]markup.Format{
	".html": markup.HTML, ".htm": markup.HTML, ".xhtml": markup.HTML, ".shtml": markup.HTML,
	".md": markup.Markdown, ".markdown": markup.Markdown, ".mdown": markup.Markdown, ".mkd": markup.Markdown,
	".srt": markup.SRT, ".vtt": markup.VTT,
}

// Guess returns the format of a file, or "" for plain text, and a reader of the whole file.
// It looks only at what has arrived, so a pipe is not kept waiting.
func Guess(name string, in io.Reader) (markup.Format, io.Reader) {
	const sampleSize = 8 << 10
	buffered := bufio.NewReaderSize(in, sampleSize)
	if _, err := buffered.Peek(1); err != nil {
		return "", failing{err}
	}
	sample, _ := buffered.Peek(buffered.Buffered())
	lines := firstLines(sample)
	named := extensions[path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))]
	switch {
	case len(lines) > 0 && strings.HasPrefix(lines[0], "WEBVTT"):
		return markup.VTT, buffered
	case named != "":
		return named, buffered
	}
	return guessByContent(lines), buffered
}

// failing gives the error that was met while guessing.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// firstLines returns some of a sample's lines that are not blank.
func firstLines(sample []byte) (found []string) {
	const most = 200
	start, _ := decode.Unpacked(bytes.NewReader(sample), 64*int64(len(sample))) // gzip is cut short
	lines := decode.NewReader(bytes.NewReader(start), decode.Auto)
	for line, err := lines.Next(); err == nil && len(found) < most; line, err = lines.Next() {
		if text := strings.TrimSpace(line.Text); text != "" {
			found = append(found, text)
		}
	}
	return found
}

type patterns struct {
	page, tag *regexp.Regexp
	markdown  []*regexp.Regexp
}

var signs = sync.OnceValue(func() patterns {
	p := patterns{
		page: regexp.MustCompile(`(?i)^<(?:!doctype\s+html|\?xml|html|head|body|meta|title)\b`),
		tag:  regexp.MustCompile(`(?i)^<!--|</(?:p|div|h[1-6]|li|td|a|b|span|ruby|strong)>|<(?:p|div|br ?/?)>`),
	}
	for _, sign := range []string{
		`^#{1,6} \S`, "^(?:```|~~~)", `\]\([^()\s]+\)`, `\*\*[^*\s][^*]*\*\*`, "`[^`\\s][^`]*`", `^[-*] \S`,
		`^\|? *:?-{3,}:? *\|`, `^(?:---|\+\+\+)$`,
	} {
		p.markdown = append(p.markdown, regexp.MustCompile(sign))
	}
	return p
})

func guessByContent(lines []string) markup.Format {
	if len(lines) == 0 {
		return ""
	}
	kinds := 0 // of Markdown's signs; plain text may have any one
	for _, sign := range signs().markdown {
		if slices.ContainsFunc(lines, sign.MatchString) {
			kinds++
		}
	}
	opensWithTitle := signs().markdown[0].MatchString(lines[0])
	switch {
	case slices.ContainsFunc(lines[:min(len(lines), 2)], markup.IsCueTimes):
		return markup.SRT
	case signs().page.MatchString(lines[0]):
		return markup.HTML
	case kinds >= 2, opensWithTitle:
		return markup.Markdown
	case strings.HasPrefix(lines[0], "<") && slices.ContainsFunc(lines, signs().tag.MatchString):
		return markup.HTML
	}
	return ""
}
