package render

// This file writes facts, in JSON and as a table.

import (
	"strconv"
	"strings"

	"github.com/jparse/jparse"
)

func appendJSONFact(out []byte, f *jparse.Fact) []byte {
	out = AppendInt(append(out, `{"chunk":`...), f.Chunk)
	out = append(appendJSONString(append(out, `,"predicate":`...), f.Predicate), `,"arguments":[`...)
	for i, a := range f.Arguments {
		out = AppendInt(append(appendComma(out, i), `{"chunk":`...), a.Chunk)
		out = appendJSONString(append(out, `,"term":`...), a.Term)
		if out = appendJSONString(append(out, `,"role":`...), a.Role); a.Idiom {
			out = append(out, `,"idiom":true`...)
		}
		out = append(out, '}')
	}
	out = append(out, ']')
	for _, field := range [...]struct{ key, value string }{
		{`,"voice":`, f.Voice}, {`,"tense":`, f.Tense}, {`,"mood":`, f.Mood},
	} {
		if field.value != "" {
			out = appendJSONString(append(out, field.key...), field.value)
		}
	}
	if f.Negated {
		out = append(out, `,"negated":true`...)
	}
	return append(out, '}')
}

var factColumns = []string{
	"id", "sentence", "predicate", "voice", "tense", "mood", "negated",
	jparse.RoleGa, jparse.RoleWo, jparse.RoleNi, otherRoles,
}

const otherRoles, firstRoleColumn = "other", 7

func (d *dialect) appendFacts(out []byte, a Analysis) []byte {
	return d.appendFactsPiece(out, &a, Whole(a.Sentence))
}

func (d *dialect) appendFactsPiece(out []byte, a *Analysis, p Piece) []byte {
	for i := range p.Facts {
		f := &p.Facts[i]
		out = d.appendRowStart(out, a)
		out = d.appendCells(out, f.Predicate, f.Voice, f.Tense, f.Mood, strconv.FormatBool(f.Negated))
		for _, column := range factColumns[firstRoleColumn:] {
			out = d.appendCells(out, termsIn(f, column))
		}
		out = append(out, d.rowEnd...)
	}
	return out
}

// termsIn leaves out the noun of an idiom, which the predicate has. A bar in a term is written as
// a wide one, so that a bar always lies between two terms.
func termsIn(f *jparse.Fact, column string) string {
	var cell strings.Builder
	for _, a := range f.Arguments {
		isOther := a.Role != jparse.RoleGa && a.Role != jparse.RoleWo && a.Role != jparse.RoleNi
		if a.Idiom || a.Role != column && (column != otherRoles || !isOther) {
			continue
		}
		if cell.Len() > 0 {
			cell.WriteByte('|')
		}
		if isOther {
			cell.WriteString(a.Role + "=")
		}
		cell.WriteString(strings.ReplaceAll(a.Term, "|", "｜"))
	}
	return cell.String()
}
