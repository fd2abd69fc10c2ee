package render

// This file writes what jparse match finds.

import "github.com/jparse/jparse"

// MatchFormat appends the matches in a.Text, a line for each.
type MatchFormat func(out []byte, a Analysis, matches []jparse.Match) []byte

// MatchFormats holds them by name.
var MatchFormats = map[string]MatchFormat{
	"text": func(out []byte, a Analysis, matches []jparse.Match) []byte {
		for _, m := range matches {
			out = append(appendTSVCell(appendMatchPlace(out, &a), m.Surface), '\n')
		}
		return out
	},
	"sexp": func(out []byte, a Analysis, matches []jparse.Match) []byte {
		for _, m := range matches {
			a.Tree = m.Tree
			out = appendSexp(appendMatchPlace(out, &a), a)
		}
		return out
	},
	"jsonl": appendMatchesJSON,
}

// appendMatchPlace appends a record's id or else the line, and a tab.
func appendMatchPlace(out []byte, a *Analysis) []byte {
	if a.ID.JSON != "" {
		return append(appendTSVCell(out, a.ID.Text), '\t')
	}
	if a.File != "" {
		out = append(appendTSVCell(out, a.File), ':')
	}
	return append(AppendInt(out, a.Line), '\t')
}

func appendMatchesJSON(out []byte, a Analysis, matches []jparse.Match) []byte {
	offsets := a.locator()
	for _, m := range matches {
		out = appendJSONSource(out, a, m.Surface)
		out = appendJSONExtent(out, &offsets, m.Start, m.End)
		out = append(appendJSONTree(append(out, `,"tree":`...), m.Tree, &offsets), "}\n"...)
	}
	return out
}
