// Package render lays analyses out, for package format and for the stand-ins. Every format
// is a function that appends to a buffer, and keeps the user's text as text whatever it looks like.
package render

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/origin"
)

// Analysis is a sentence with what a format may say about it.
type Analysis struct {
	*jparse.Sentence
	File   string // shown if not empty
	Line   int
	ID     ID  // of its record, if it has one
	Index  int // its place among the sentences of its record or line, from 0
	Serial int // tells the sentences of one output apart
	Rank   int // from 1 among the N best, or 0 if only the best was asked for
	Ruby   []decode.Ruby
	Origin *origin.Origin // its place in a document, or nil

	ShowConfidence bool            // the chunks' confidences have been computed
	ShowArgs       bool            // symbols are written with their arguments
	InSource       bool            // offsets count the Origin's source
	MaxChars       int             // of a passage
	Known          func(rune) bool // tells the kanji that need no furigana, or is nil
	Selection
}

// ID is a record's. It is the zero value for a sentence that is in none.
type ID = decode.ID

// Format is a way of writing analyses.
type Format struct {
	Name  string
	About string
	// Append is nil for a format that counts trees instead of showing one.
	Append func(out []byte, a Analysis) []byte

	// Shows is the parts of an analysis that it prints, or that it has no use for.
	Shows        jparse.Detail
	NeedsChunks  bool
	SelectsWords bool   // heeds a Selection's POS
	Header       string // what a table starts with
	IsPicture    bool   // the pictures are joined by a Gallery
	HasOffsets   bool

	newWriter func(Analysis) pieceWriter // nil if the format needs the whole sentence
}

const (
	meaning  = jparse.DetailEntities | jparse.DetailRoles
	facts    = jparse.DetailFacts | jparse.DetailRoles | jparse.DetailTerms
	surfaces = detail.Omissions
)

// The formats that have options of their own.
const (
	JSONLines = "jsonl"
	Passages  = "passages"
	Ruby      = "ruby"
)

// All lists the formats, the default first.
var All = []Format{
	{
		Name: "tree", About: "bunsetsu and their arcs, or an indented tree, for people",
		Append: appendTree, newWriter: appending(appendTreePiece),
	},
	{
		Name: "cabocha", About: "CaboCha's lattice (its -f1)", Append: appendCaboCha,
		newWriter: appending(appendCaboChaPiece), Shows: detail.NoNormals,
	},
	{
		Name: "mecab", About: "one word a line, with its features", Append: appendMeCab,
		newWriter: appending(appendMeCabPiece), Shows: detail.NoNormals,
	},
	{
		Name: "wakati", About: "words parted by spaces", Append: appendWakati,
		newWriter: newWakatiWriter, Shows: surfaces, SelectsWords: true,
	},
	{
		Name: JSONLines, About: "one JSON object for each analysis", Append: AppendJSONLine,
		newWriter: newJSONWriter, Shows: meaning | jparse.DetailTerms | jparse.DetailConfidence, HasOffsets: true,
	},
	{
		Name: "conllu", About: "Universal Dependencies", Append: appendCoNLLU,
		newWriter: newCoNLLUWriter, Shows: meaning | jparse.DetailNoReadings | detail.NoNormals,
	},
	{
		Name: "tsv", About: "a row for each word, for programs", Append: tsv.appendWords,
		newWriter: tsv.newWordWriter, Header: tsv.header(wordColumns), SelectsWords: true, HasOffsets: true,
	},
	{
		Name: "csv", About: "the same, for spreadsheets", Append: csv.appendWords,
		newWriter: csv.newWordWriter, Header: csv.header(wordColumns), SelectsWords: true, HasOffsets: true,
	},
	{
		Name: "pairs", About: "a row for each arc: what is said of what", Append: appendPairs,
		newWriter: appendingOf(appendPairsPiece), Header: tsv.header(pairColumns),
		Shows: jparse.DetailRoles | jparse.DetailTerms, NeedsChunks: true,
	},
	{
		Name: "facts", About: "a row for each predicate: who did what", Append: tsv.appendFacts,
		newWriter: appendingOf(tsv.appendFactsPiece), Header: tsv.header(factColumns),
		Shows: facts, NeedsChunks: true,
	},
	{
		Name: "facts-csv", About: "the same, for spreadsheets", Append: csv.appendFacts,
		newWriter: appendingOf(csv.appendFactsPiece), Header: csv.header(factColumns),
		Shows: facts, NeedsChunks: true,
	},
	{Name: Passages, About: "runs of whole sentences in JSON, for retrieval", Append: appendPassages, Shows: surfaces},
	{Name: Ruby, About: "HTML with furigana, or a document with them", Append: appendRuby, newWriter: newRubyWriter},
	{
		Name: "sexp", About: "the phrase structure as an S-expression", Append: appendSexp,
		Shows: jparse.DetailTree | surfaces,
	},
	{
		Name: "svg", About: "a picture of the tree", Append: appendSVG,
		IsPicture: true, Shows: meaning,
	},
	{Name: "count", About: "the exact number of trees"},
}

// Named returns the format of that name.
func Named(name string) (Format, error) {
	names := make([]string, len(All))
	for i, format := range All {
		if format.Name == name {
			return format, nil
		}
		names[i] = format.Name
	}
	return Format{}, fmt.Errorf("unknown format %q: choose from %s", name, strings.Join(names, ", "))
}

// NeedsTree reports whether it shows the phrase structure, even if the grammar has bunsetsu.
func (f Format) NeedsTree() bool { return f.Shows.Has(jparse.DetailTree) }

// ShowsFacts reports whether it is a table of them.
func (f Format) ShowsFacts() bool { return f.Shows.Has(jparse.DetailFacts) }

// Asked is the options that change what a format needs of a parse.
type Asked struct {
	Form                string
	NBest               int
	NoConfidence, Facts bool
}

// Detail returns what a Parser must work out for the format, and no more.
func (f Format) Detail(asked Asked) jparse.Detail {
	wanted := f.Shows
	if asked.NoConfidence {
		wanted &^= jparse.DetailConfidence
	}
	if asked.Facts {
		wanted |= facts
	}
	if f.ShowsFacts() && asked.Form == "normal" {
		wanted |= detail.NormalFacts
	}
	// Analyses that differ only in a reading are still two of the N best.
	if asked.NBest > 0 || cmp.Or(asked.Form, Forms[0]) != Forms[0] {
		wanted &^= surfaces
	}
	return wanted
}

// ErrNoFacts says why a Parser that was asked for facts does not have them.
var ErrNoFacts = errors.New("facts need a grammar that has bunsetsu, weights that have learnt roles, " +
	"and a dictionary with IPADIC's tags; the built-in ones will do")

// Needs returns what the format asks of its input, given what offsets count and the length of a passage.
func (f Format) Needs(offsets string, maxChars int) (needs document.Needs) {
	if f.Name == Passages {
		needs.MaxChars = cmp.Or(maxChars, DefaultMaxChars)
	}
	needs.Origins, needs.Shares = f.HasOffsets && offsets == SourceOffsets || f.Name == Passages, f.Name == Ruby
	return needs
}

// AppendInt appends n in decimal.
func AppendInt(out []byte, n int) []byte {
	if uint(n) < 10 {
		return append(out, byte('0'+n))
	}
	if uint(n) < 100 {
		return append(out, byte('0'+uint(n)/10), byte('0'+uint(n)%10))
	}
	return strconv.AppendInt(out, int64(n), 10)
}
