package mecab

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/render"
)

// A node's status, as %s prints it.
const (
	known = iota
	unknown
	sentenceStart
	sentenceEnd
	listEnd // of the N best
	statuses
)

// node is a word of a path, or one of the path's ends.
type node struct {
	id, status         int
	blanks, start, end int // in bytes of the text: blanks stand from the first to the second
	features           string

	// These are set only if a template needs the entry.
	posID, charClass, left, right int
	wordCost, connectionCost      int
	totalCost                     int
	connectsBy                    uint16 // the right id, as the lexicon numbers it
}

// describe fills in the ids and costs of a word, where n still holds those of
// the node before. The end of a sentence is the zero word, with no surface.
func (n *node) describe(lex *lexicon.Lexicon, word lexicon.Morph, surface string) {
	n.posID, n.charClass = 0, 0
	if first, size := utf8.DecodeRuneInString(surface); size > 0 {
		n.posID, n.charClass = lex.POSID(n.features), int(lex.Char(first).Class)
	}
	n.wordCost, n.connectionCost = int(word.Cost), int(lex.Connection(n.connectsBy, word.Left))
	n.totalCost += n.wordCost + n.connectionCost
	left, right := lex.SourceIDs(word.Left, word.Right)
	n.left, n.right, n.connectsBy = int(left), int(right), word.Right
}

// append writes n, a node of text. A field that n lacks is an error, and is written as empty.
func (t template) append(out []byte, text string, n *node) (_ []byte, err error) {
	var room [16]string
	fields := room[:0]
	for i := range t {
		switch s := &t[i]; s.directive {
		case literal:
			out = append(out, s.text...)
		case surface:
			out = append(out, text[n.start:n.end]...)
		case blanksAndSurface:
			out = append(out, text[n.blanks:n.end]...)
		case blanks:
			out = append(out, text[n.blanks:n.start]...)
		case features:
			out = append(out, n.features...)
		case sentenceText:
			out = append(out, text...)
		case someFields:
			if len(fields) == 0 {
				fields = appendFields(fields, n.features)
			}
			var missing int
			if out, missing = s.appendChosen(out, fields); missing >= 0 {
				err = fmt.Errorf("given index is out of range: %q has no field %d; -U formats unknown words",
					text[n.start:n.end], missing)
			}
		default:
			out = render.AppendInt(out, n.number(s.directive, text))
		}
	}
	return out, err
}

// appendFields splits features, with no allocation unless they hold a quote.
func appendFields(fields []string, features string) []string {
	if strings.Contains(features, `"`) {
		return append(fields, lexicon.Fields(features)...)
	}
	for field := range strings.SplitSeq(features, ",") {
		fields = append(fields, field)
	}
	return fields
}

// appendChosen writes the step's fields, and returns one that is missing, or -1.
func (s *step) appendChosen(out []byte, fields []string) (_ []byte, missing int) {
	missing = -1
	separate := false // the field listed just before was written
	for _, i := range s.fields {
		if i >= len(fields) {
			missing = i
		}
		shown := i < len(fields) && !strings.HasPrefix(fields[i], "*")
		if shown && separate {
			out = append(out, s.text...)
		}
		if shown {
			out = append(out, fields[i]...)
		}
		separate = shown
	}
	return out, missing
}

func (n *node) number(d directive, text string) int {
	switch d {
	case sentenceLength:
		return len(text)
	case status:
		return n.status
	case startByte:
		return n.start
	case endByte:
		return n.end
	case length:
		return n.end - n.start
	case lengthWithBlanks:
		return n.end - n.blanks
	case posID:
		return n.posID
	case charClass:
		return n.charClass
	case wordCost:
		return n.wordCost
	case connectionCost:
		return n.connectionCost
	case nodeCost:
		return n.connectionCost + n.wordCost
	case totalCost:
		return n.totalCost
	case leftID:
		return n.left
	case rightID:
		return n.right
	default:
		return n.id
	}
}
