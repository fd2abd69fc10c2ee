package jparsebleve

import (
	"bytes"
	"context"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/blevesearch/bleve/v2/analysis"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/pos"
)

type tokenizer struct {
	words    *jparse.Tokenizer
	hasParts bool
}

// Tokenize implements analysis.Tokenizer. A word that is dropped keeps its position, as under Bleve's
// own stop filters, so that a phrase does not match across it. White space takes none.
func (t tokenizer) Tokenize(input []byte) analysis.TokenStream {
	s := stream{tokenizer: t}
	for s.offset < len(input) {
		text := nextStretch(input[s.offset:])
		// The grammar takes any text of this size, and Bleve has no way to hear of an error.
		if words, err := t.words.Tokenize(context.Background(), withListedCase(text)); err == nil {
			s.addWords(words)
		}
		s.offset += len(text)
	}
	return s.tokens
}

type stream struct {
	tokenizer
	tokens           analysis.TokenStream
	offset, position int // of the stretch, and of the last word
}

// addWords puts a compound at the position of its first part, and each part at one of its own. So a
// phrase matches whether or not its words were taken for a compound.
func (s *stream) addWords(words []jparse.Word) {
	for i := 0; i < len(words); i++ {
		w := words[i]
		if strings.TrimSpace(w.Surface) == "" {
			continue
		}
		s.position++
		if !isIndexed(w) {
			continue
		}
		token := s.add(w)
		for _, sign := range signsOfName(words[i:]) {
			token.Term, token.End = append(token.Term, byte(narrowSign(sign))), s.offset+sign.End
			i++
		}
		for n, part := range s.partsOf(w) {
			if s.position += min(n, 1); isIndexed(part) && !strings.EqualFold(part.Normal(), w.Normal()) {
				s.add(part)
			}
		}
	}
}

// partsOf gives all the spellings of a word as many parts as its normal form has. Else they would take
// more positions or fewer, and a phrase would find only its own spelling.
func (s *stream) partsOf(w jparse.Word) []jparse.Word {
	own := w.Parts()
	if !s.hasParts || !pos.Of(w.Features).Is(pos.Noun) || w.Normal() == w.Lemma() {
		return own
	}
	var parts []jparse.Word
	if normal, err := s.words.Tokenize(context.Background(), w.Normal()); err == nil && len(normal) == 1 {
		parts = normal[0].Parts()
	}
	if len(parts) == len(own) {
		return own
	}
	for i := range parts {
		parts[i].Start, parts[i].End = w.Start, w.End
	}
	return parts
}

func (s *stream) add(w jparse.Word) *analysis.Token {
	token := &analysis.Token{
		Term: []byte(strings.ToLower(w.Normal())), Position: s.position,
		Start: s.offset + w.Start, End: s.offset + w.End,
	}
	switch term := string(token.Term); {
	case strings.ContainsFunc(term, chars.IsJapanese):
		token.Type = analysis.Ideographic
	case !strings.ContainsFunc(term, unicode.IsLetter):
		token.Type = analysis.Numeric
	}
	s.tokens = append(s.tokens, token)
	return token
}

// signsOfName returns the signs that end a name such as C++ or F#, if some words start with one.
func signsOfName(words []jparse.Word) []jparse.Word {
	const mostSigns = 2
	touches := func(i int) bool { return i < len(words) && words[i-1].End == words[i].Start }
	end := 1
	for end <= mostSigns && touches(end) && narrowSign(words[end]) != 0 {
		end++
	}
	if end == 1 || !chars.All(words[0].Surface, isLatin) {
		return nil
	}
	// One sign between two words joins them, as in a+b, and C++11 is a version of C++.
	if touches(end) {
		next, _ := utf8.DecodeRuneInString(words[end].Surface)
		if isLatin(next) || end == 2 && narrowSign(words[1]) == '+' && unicode.IsDigit(next) {
			return nil
		}
	}
	return words[1:end]
}

// narrowSign returns + or #, or 0 for any other word.
func narrowSign(w jparse.Word) rune {
	switch w.Surface {
	case "+", "＋":
		return '+'
	case "#", "＃", "♯":
		return '#'
	}
	return 0
}

func isLatin(r rune) bool { return unicode.Is(unicode.Latin, r) }

// nextStretch returns a line, or as much of a huge one as is parsed at once.
func nextStretch(input []byte) []byte {
	const longest = 1 << 20
	if end := bytes.IndexByte(input[:min(len(input), longest)], '\n'); end >= 0 {
		return input[:end+1]
	}
	if len(input) <= longest {
		return input
	}
	if end := bytes.LastIndex(input[:longest], []byte("。")); end >= 0 {
		return input[:end+len("。")]
	}
	end := longest
	for end > longest-utf8.UTFMax && !utf8.RuneStart(input[end]) {
		end--
	}
	return input[:end]
}

// functionWords say nothing of a text's subject.
const functionWords = pos.Particle | pos.Auxiliary | pos.Filler | pos.Conjunction | pos.BoundVerb | pos.VerbSuffix |
	pos.BoundNoun | pos.SpecialNoun | pos.AuxiliaryStem

func isIndexed(w jparse.Word) bool {
	tag := pos.Of(w.Features)
	isNoSign := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }
	return !tag.Is(functionWords) && !tag.Conjugates(pos.Suru) && strings.ContainsFunc(w.Surface, isNoSign)
}
