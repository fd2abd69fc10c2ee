package render

import (
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/chars"
)

// AppendJSONLine appends one object and a line end.
func AppendJSONLine(out []byte, a Analysis) []byte {
	return append(appendJSON(out, a), '\n')
}

// appendJSON appends one object, on one line. Its offsets count code points.
func appendJSON(out []byte, a Analysis) []byte {
	out = appendJSONStart(out, a)
	offsets := a.locator()
	jsonWords.warm(a.Words)
	for i := range a.Words {
		out = appendJSONWord(appendComma(out, i), &a.Words[i], &offsets)
	}
	out = append(out, `],"chunks":[`...)
	offsets = a.locator()
	for i := range a.Chunks {
		out = appendJSONChunk(appendComma(out, i), &a.Chunks[i], &offsets, a.ShowConfidence)
	}
	out = append(out, ']')
	if a.Entities != nil {
		offsets = a.locator()
		out = append(out, `,"entities":[`...)
		for i := range a.Entities {
			out = appendJSONEntity(appendComma(out, i), &a.Entities[i], &offsets, a.ShowConfidence)
		}
		out = append(out, ']')
	}
	if a.Facts != nil {
		out = append(out, `,"facts":[`...)
		for i := range a.Facts {
			out = appendJSONFact(appendComma(out, i), &a.Facts[i])
		}
		out = append(out, ']')
	}
	if len(a.Skipped) > 0 {
		offsets = a.locator()
		out = append(out, `,"skipped":[`...)
		for i, span := range a.Skipped {
			out = appendJSONString(append(appendComma(out, i), `{"surface":`...), span.Surface)
			out = append(appendJSONExtent(out, &offsets, span.Start, span.End), '}')
		}
		out = append(out, ']')
	}
	if a.Tree != nil && len(a.Chunks) == 0 {
		out = appendJSONTree(append(out, `,"tree":`...), a.Tree, new(a.locator()))
	}
	return append(out, '}')
}

// appendJSONStart appends the object up to its first word.
func appendJSONStart(out []byte, a Analysis) []byte {
	out = appendJSONSource(out, a, a.Text)
	if a.InSource {
		out = appendJSONExtent(out, new(a.locator()), 0, len(a.Text))
	}
	if a.Rank > 0 {
		out = AppendInt(append(out, `,"rank":`...), a.Rank)
		out = strconv.AppendInt(append(out, `,"cost":`...), a.Cost, 10)
	}
	return append(out, `,"words":[`...)
}

// appendJSONSource opens an object with a text, and where that is from.
func appendJSONSource(out []byte, a Analysis, text string) []byte {
	out = append(out, '{')
	if a.ID.JSON != "" {
		out = append(append(append(out, `"id":`...), a.ID.JSON...), ',')
	}
	out = appendJSONString(append(out, `"text":`...), text)
	if a.File != "" {
		out = appendJSONString(append(out, `,"file":`...), a.File)
	}
	return AppendInt(append(out, `,"line":`...), a.Line)
}

func appendJSONExtent(out []byte, offsets *locator, start, end int) []byte {
	out = AppendInt(append(out, `,"start":`...), offsets.start(start))
	return AppendInt(append(out, `,"end":`...), offsets.end(start, end))
}

func appendJSONWord(out []byte, word *jparse.Word, offsets *locator) []byte {
	out = jsonWords.append(appendJSONSpan(out, word, offsets), word, appendJSONEntry)
	if parts := word.Parts(); parts != nil {
		out = append(out, `,"parts":[`...)
		for i := range parts {
			out = appendJSONSpan(appendComma(out, i), &parts[i], offsets)
			out = append(appendJSONString(append(out, `,"normal":`...), parts[i].Normal()), '}')
		}
		out = append(out, ']')
	}
	return append(out, '}')
}

// appendJSONSpan opens a word's object with its surface and its place.
func appendJSONSpan(out []byte, word *jparse.Word, offsets *locator) []byte {
	out = appendJSONString(append(out, `{"surface":`...), word.Surface)
	return appendJSONExtent(out, offsets, word.Start, word.End)
}

var jsonWords memo

// appendJSONEntry appends the keys of a word that do not depend on its place.
func appendJSONEntry(out []byte, word *jparse.Word) []byte {
	out = append(out, `,"pos":[`...)
	for i, part := range word.POS() {
		out = appendJSONString(appendComma(out, i), part)
	}
	out = appendJSONString(append(out, `],"lemma":`...), word.Lemma())
	out = appendJSONString(append(out, `,"normal":`...), word.Normal())
	out = appendJSONString(append(out, `,"reading":`...), word.Reading())
	out = appendJSONString(append(out, `,"pronunciation":`...), word.Pronunciation())
	out = appendJSONString(append(out, `,"features":`...), word.Features)
	if word.Unknown {
		out = append(out, `,"unknown":true`...)
	}
	return out
}

func appendJSONChunk(out []byte, chunk *jparse.Chunk, offsets *locator, confidence bool) []byte {
	out = appendJSONString(append(out, `{"surface":`...), chunk.Surface)
	out = appendJSONExtent(out, offsets, chunk.Start, chunk.End)
	out = AppendInt(append(out, `,"words":[`...), chunk.FirstWord)
	out = AppendInt(append(out, ','), chunk.EndWord)
	out = AppendInt(append(out, `],"head":`...), chunk.Head)
	if confidence {
		out = appendProbability(append(out, `,"confidence":`...), chunk.Confidence)
		out = appendProbability(append(out, `,"head_confidence":`...), chunk.HeadConfidence)
	}
	for _, field := range [...]struct{ key, value string }{
		{`,"term":`, chunk.Term}, {`,"particle":`, chunk.Particle},
		{`,"label":`, chunk.Label}, {`,"role":`, chunk.Role}, {`,"gap":`, chunk.Gap},
	} {
		if field.value != "" {
			out = appendJSONString(append(out, field.key...), field.value)
		}
	}
	if chunk.Negated {
		out = append(out, `,"negated":true`...)
	}
	return append(out, '}')
}

// appendProbability appends four decimals.
func appendProbability(out []byte, p float64) []byte {
	if !(0 <= p && p <= 1) {
		return strconv.AppendFloat(out, p, 'f', 4, 64)
	}
	n := uint32(math.Round(p * 10_000))
	digit := func(place uint32) byte { return '0' + byte(n/place%10) }
	return append(out, digit(10_000), '.', digit(1000), digit(100), digit(10), digit(1))
}

func appendJSONEntity(out []byte, entity *jparse.Entity, offsets *locator, confidence bool) []byte {
	out = appendJSONString(append(out, `{"surface":`...), entity.Surface)
	out = appendJSONExtent(out, offsets, entity.Start, entity.End)
	if out = appendJSONString(append(out, `,"type":`...), entity.Type); entity.Value != "" {
		out = appendJSONString(append(out, `,"value":`...), entity.Value)
	}
	if confidence {
		out = appendProbability(append(out, `,"confidence":`...), entity.Confidence)
	}
	return append(out, '}')
}

func appendJSONTree(out []byte, node *jparse.Tree, offsets *locator) []byte {
	out = appendJSONString(append(out, `{"symbol":`...), node.Symbol)
	if node.Args != "" {
		out = appendJSONString(append(out, `,"args":`...), node.Args)
	}
	if node.Text != "" {
		out = appendJSONString(append(out, `,"text":`...), node.Text)
	}
	if node.Trace {
		out = append(out, `,"trace":true`...)
	}
	if node.Undecided {
		out = append(out, `,"undecided":true`...)
	}
	out = AppendInt(append(out, `,"start":`...), offsets.start(node.Start))
	if len(node.Children) > 0 {
		out = append(out, `,"children":[`...)
		for i, child := range node.Children {
			out = appendJSONTree(appendComma(out, i), child, offsets)
		}
		out = append(out, ']')
	}
	// Written last, so that offsets are asked for in the order of the text.
	out = AppendInt(append(out, `,"end":`...), offsets.end(node.Start, node.End))
	return append(out, '}')
}

func appendComma(out []byte, index int) []byte {
	if index > 0 {
		return append(out, ',')
	}
	return out
}

// appendJSONString also escapes the symbols that some readers take for line ends.
func appendJSONString(out []byte, s string) []byte {
	const hex = "0123456789abcdef"
	out = append(out, '"')
	plain := 0 // s[plain:at] needs no escape
	for at := chars.LeadingKanaOrKanji(s); at < len(s); {
		if chars.StartsWithKanaOrKanji(s[at:]) {
			at += 3
			continue
		}
		r, size := utf8.DecodeRuneInString(s[at:])
		switch {
		case r == '"' || r == '\\':
			out = append(append(out, s[plain:at]...), '\\')
			plain = at
		case r == '\n':
			out, plain = append(append(out, s[plain:at]...), `\n`...), at+size
		case r < ' ' || r == '\u0085' || r == '\u2028' || r == '\u2029' || r == utf8.RuneError:
			out = append(append(out, s[plain:at]...), '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
			plain = at + size
		}
		at += size
	}
	return append(append(out, s[plain:]...), '"')
}
