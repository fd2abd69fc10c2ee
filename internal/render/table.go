package render

// This file writes tables of words and of arcs. A cell is always one cell, and never a formula.

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse"
)

var (
	wordColumns = []string{"id", "sentence", "surface", "lemma", "normal", "reading", "pos", "start", "end"}
	pairColumns = []string{"id", "sentence", "term", "particle", "role", "head", "negated"}
)

// dialect is a way of writing rows.
type dialect struct {
	start, rowEnd string
	separator     byte
	appendCell    func(out []byte, text string) []byte
	words         *memo
}

var (
	tsv = &dialect{rowEnd: "\n", separator: '\t', appendCell: appendTSVCell, words: &tsvWords}
	// Without a byte-order mark, Excel takes a file for the system's own encoding.
	csv = &dialect{start: "\uFEFF", rowEnd: "\r\n", separator: ',', appendCell: appendCSVCell, words: &csvWords}

	tsvWords, csvWords memo
)

func (d *dialect) header(columns []string) string {
	return d.start + strings.Join(columns, string(d.separator)) + d.rowEnd
}

var tsvEscapes = strings.NewReplacer("\\", `\\`, "\t", `\t`, "\n", `\n`, "\r", `\r`)

func appendTSVCell(out []byte, text string) []byte {
	for i := range len(text) {
		if b := text[i]; b == '\\' || b <= '\r' {
			return append(out, tsvEscapes.Replace(text)...)
		}
	}
	return append(out, text...)
}

func appendCSVCell(out []byte, text string) []byte {
	if isFormula(text) {
		text = "'" + text
	}
	// Some locales part cells at semicolons.
	if !strings.ContainsAny(text, "\",;\t\r\n") {
		return append(out, text...)
	}
	return append(append(append(out, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// isFormula reports whether a spreadsheet might compute a cell. Japanese Excel takes wide signs too.
func isFormula(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, unicode.IsSpace))
	return strings.ContainsRune("=+-@＝＋－＠", first) || strings.HasPrefix(text, "\t") || strings.HasPrefix(text, "\r")
}

// appendRowStart appends the id and the sentence's number, with no separator after them.
func (d *dialect) appendRowStart(out []byte, a *Analysis) []byte {
	if a.ID.JSON == "" {
		out = AppendInt(out, a.Line)
	} else {
		out = d.appendCell(out, a.ID.Text)
	}
	return AppendInt(append(out, d.separator), a.Index+1)
}

func (d *dialect) appendCells(out []byte, cells ...string) []byte {
	for _, cell := range cells {
		out = d.appendCell(append(out, d.separator), cell)
	}
	return out
}

func (d *dialect) appendWords(out []byte, a Analysis) []byte {
	return d.appendWordRows(out, &a, a.Words, new(a.locator()))
}

func (d *dialect) newWordWriter(a Analysis) pieceWriter {
	var offsets locator
	return func(out *spool, p Piece) {
		if a.Sentence = p.Sentence; p.First {
			offsets = a.locator()
		}
		out.buffer = d.appendWordRows(out.buffer, &a, p.OwnWords(), &offsets)
	}
}

func (d *dialect) appendWordRows(out []byte, a *Analysis, words []jparse.Word, offsets *locator) []byte {
	for i := range words {
		if w := &words[i]; a.keeps(w) {
			out = d.appendWordRow(out, a, w, offsets)
			for _, part := range w.Parts() {
				out = d.appendWordRow(out, a, &part, offsets)
			}
		}
	}
	return out
}

func (d *dialect) appendWordRow(out []byte, a *Analysis, w *jparse.Word, offsets *locator) []byte {
	out = d.words.append(d.appendRowStart(out, a), w, d.appendEntry)
	out = AppendInt(append(out, d.separator), offsets.start(w.Start))
	return append(AppendInt(append(out, d.separator), offsets.end(w.Start, w.End)), d.rowEnd...)
}

func (d *dialect) appendEntry(out []byte, w *jparse.Word) []byte {
	return d.appendCells(out, w.Surface, w.Lemma(), w.Normal(), w.Reading(), strings.Join(w.POS(), "-"))
}

func appendPairs(out []byte, a Analysis) []byte { return appendPairsPiece(out, &a, Whole(a.Sentence)) }

// appendPairsPiece turns a relative clause round, so that it reads as the plain one does.
func appendPairsPiece(out []byte, a *Analysis, p Piece) []byte {
	for i := range p.OwnChunks() {
		dependent := &p.Chunks[i]
		if dependent.Head < 0 {
			continue
		}
		head, particle, role := &p.Chunks[dependent.Head], dependent.Particle, dependent.Role
		if dependent.Gap != "" {
			dependent, head, particle, role = head, dependent, "", dependent.Gap
		}
		out = tsv.appendRowStart(out, a)
		out = tsv.appendCells(out, termOf(dependent), particle, role, termOf(head), strconv.FormatBool(head.Negated))
		out = append(out, tsv.rowEnd...)
	}
	return out
}

// termOf falls back on the surface, for a grammar that does not have IPADIC's tags.
func termOf(c *jparse.Chunk) string { return cmp.Or(c.Term, c.Surface) }
