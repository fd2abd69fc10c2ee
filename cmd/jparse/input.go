package main

// This file has the flags that say how an input is read as sentences.

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/input/aozora"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/docfile"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/markup"
	"github.com/jparse/jparse/internal/input/records"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

const aozoraText, latticeLines = "aozora", options.LatticeLines

var (
	recordFormats = []string{string(records.CSV), string(records.TSV), string(records.JSONL)}
	inputFormats  = slices.Concat(document.Markups, []string{docfile.Auto, aozoraText, latticeLines}, recordFormats)
)

type inputFlags struct {
	format, field, id string
	markup, offsets   string
	split, unwrap     bool
	whole             bool // a record of plain text is not split into sentences
	records           int  // read so far
	hasHinted         bool
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.split, "split", false, "find the sentences in running text")
	flags.BoolVar(&f.unwrap, "unwrap", false, "like --split, for text whose sentences run on across line ends")
	f.registerRecords(cmd)
}

func (f *inputFlags) registerRecords(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.field, "field", "", "the input is records, and the column or key of this `name` holds the text")
	flags.StringVar(&f.id, "id", "", "copy the column or key of this `name` to each result (default: number them)")
	flags.StringVar(&f.format, "input-format", "",
		"the input's `format`: "+strings.Join(inputFormats, ", ")+" (default text, or with --field by the file)")
	flags.StringVar(&f.markup, "markup", "", "with --field: each record's text is in this `format`, html or markdown")
	flags.StringVar(&f.offsets, "offsets", render.SentenceOffsets,
		"`what` start and end count: sentence, or source for the file or record as it is written")
	complete(cmd, "input-format", cobra.ShellCompDirectiveNoFileComp, inputFormats...)
	complete(cmd, "markup", cobra.ShellCompDirectiveNoFileComp, document.Markups...)
	complete(cmd, "offsets", cobra.ShellCompDirectiveNoFileComp, render.SentenceOffsets, render.SourceOffsets)
}

func (f *inputFlags) check(cmd *cobra.Command) error {
	isRecords := slices.Contains(recordFormats, f.format)
	_, badMarkup := document.MarkupNamed(f.markup)
	switch {
	case f.format != "" && !slices.Contains(inputFormats, f.format):
		return usagef("--input-format must be one of %s", strings.Join(inputFormats, ", "))
	case badMarkup != nil:
		return usagef("--%v", badMarkup)
	case f.offsets != render.SentenceOffsets && f.offsets != render.SourceOffsets:
		return usagef("--offsets must be %s or %s", render.SentenceOffsets, render.SourceOffsets)
	case f.field == "" && cmd.Flags().Changed("field"):
		return usagef("--field needs the name of a column or key")
	case f.field != "" && markup.Format(f.format).IsKnown():
		return usagef("--input-format is the file's; for records that hold %s, give --markup %[1]s", f.format)
	case f.field != "" && f.format != "" && f.format != docfile.Auto && !isRecords:
		return usagef("--field has no meaning with --input-format %s", f.format)
	case f.format == latticeLines && (f.split || f.unwrap || f.offsets == render.SourceOffsets):
		return usagef("a lattice is one sentence, and has no source: leave out --split, --unwrap and --offsets")
	case f.field == "" && f.markup != "":
		return usagef("--markup is for records, with --field; for a whole file, give --input-format %s", f.markup)
	case f.field == "" && (f.id != "" || isRecords):
		return usagef("name the column or key that holds the text, with --field")
	}
	return nil
}

// splits reports whether a line may give several sentences.
func (f *inputFlags) splits() bool {
	return f.split || f.unwrap || f.field != "" || f.format == docfile.Auto || markup.Format(f.format).IsKnown()
}

// prepare has a task read as the flags say, and as its output needs.
func (f *inputFlags) prepare(t *task, needs document.Needs) {
	t.open = func(name string, in io.Reader, encoding decode.Encoding) (decode.Source, error) {
		reading := document.Reading{Split: f.split, Unwrap: f.unwrap, Needs: needs}
		switch {
		case f.field != "":
			return f.openRecords(name, decode.NewReader(in, encoding), reading), nil
		case f.format == latticeLines:
			return decode.NewReader(in, encoding), nil
		case f.format == aozoraText:
			text, err := aozora.Unpack(in)
			return reading.Lines(aozora.NewReader(docfile.Lines(text, encoding, needs))), err
		case f.format == docfile.Auto:
			reading.Markup, in = docfile.Guess(name, in)
		case f.format != "":
			reading.Markup, _ = document.MarkupNamed(f.format)
		case isTerminal(os.Stderr):
			in = f.hintAtMarkup(name, in, tellTerminal)
		}
		return docfile.Units(in, encoding, reading)
	}
}

func (f *inputFlags) openRecords(name string, lines decode.Source, reading document.Reading) decode.Source {
	options := records.Options{Field: f.field, ID: f.id, Count: &f.records}
	if f.format != docfile.Auto {
		options.Format = records.Format(f.format)
	}
	reading.Markup, _ = document.MarkupNamed(f.markup)
	found := records.NewReader(name, lines, options)
	if reading.Split = true; f.whole && reading.Markup == "" {
		return found // whose offsets count the record's text as it is
	}
	return reading.Records(found)
}

// hintAtMarkup tells a person, once, that a file which is read as text looks like a document.
func (f *inputFlags) hintAtMarkup(name string, in io.Reader, tell func(string)) io.Reader {
	format, in := docfile.Guess(name, in)
	if format != "" && !f.hasHinted {
		f.hasHinted = true
		tell(fmt.Sprintf("%s is read as plain text; if it is %s, give --input-format %[2]s", name, format))
	}
	return in
}
