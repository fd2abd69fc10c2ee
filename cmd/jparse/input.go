package main

// This file has the flags that say how an input is read as sentences.

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/input/aozora"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/records"
	"github.com/jparse/jparse/internal/input/split"
)

const plainText, aozoraText = "text", "aozora"

var inputFormats = []string{plainText, string(records.CSV), string(records.TSV), string(records.JSONL), aozoraText}

type inputFlags struct {
	format, field, id string
	split, unwrap     bool
	whole             bool // a record is not split into sentences
	records           int  // read so far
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
	complete(cmd, "input-format", cobra.ShellCompDirectiveNoFileComp, inputFormats...)
}

func (f *inputFlags) check(cmd *cobra.Command) error {
	isText := f.format == plainText || f.format == aozoraText
	switch {
	case f.format != "" && !slices.Contains(inputFormats, f.format):
		return usagef("--input-format must be one of %s", strings.Join(inputFormats, ", "))
	case f.field == "" && cmd.Flags().Changed("field"):
		return usagef("--field needs the name of a column or key")
	case f.field != "" && isText:
		return usagef("--field has no meaning with --input-format %s", f.format)
	case f.field == "" && (f.id != "" || f.format != "" && !isText):
		return usagef("name the column or key that holds the text, with --field")
	}
	return nil
}

// splits reports whether a line may give several sentences.
func (f *inputFlags) splits() bool { return f.split || f.unwrap || f.field != "" }

// prepare has a task read as the flags say.
func (f *inputFlags) prepare(t *task) {
	if f.format == aozoraText {
		t.unpack = aozora.Unpack
	}
	t.group = func(name string, lines decode.Source) decode.Source {
		if f.field != "" {
			options := records.Options{Format: records.Format(f.format), Field: f.field, ID: f.id, Count: &f.records}
			if lines = records.NewReader(name, lines, options); f.whole {
				return lines
			}
			return document.Reading{Split: true, Unwrap: f.unwrap}.Records(lines)
		}
		if f.format == aozoraText {
			lines = aozora.NewReader(lines)
		}
		if f.splits() {
			return split.NewSentences(lines, f.unwrap)
		}
		return lines
	}
}
