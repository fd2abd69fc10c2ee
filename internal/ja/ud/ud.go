// Package ud turns bunsetsu and their arcs into Universal Dependencies between
// words, by rules over IPADIC's tags that follow UD Japanese.
package ud

import (
	"slices"
	"strings"

	"github.com/jparse/jparse"
)

// Token is a word with its place in the tree. Without bunsetsu it has only Word and UPOS.
type Token struct {
	Word       *jparse.Word
	UPOS       string
	Head       int // an index of the tokens, or -1 for the root
	Relation   string
	OpensChunk bool
	Position   string // UD Japanese's BunsetuPositionType
}

// chunk is tokens[start:end], of which tokens[content] is the head.
type chunk struct {
	start, content, end int
	head                int // an index of the chunks, or -1
}

// Convert returns a token for each word that is not white space. If the
// sentence has bunsetsu, the tokens form one tree.
func Convert(s *jparse.Sentence) []Token {
	tokens := make([]Token, 0, len(s.Words))
	before := make([]int, len(s.Words)+1) // how many tokens precede each word
	for i := range s.Words {
		if word := &s.Words[i]; strings.TrimSpace(word.Surface) != "" {
			tokens = append(tokens, Token{Word: word, UPOS: universalPOS(word)})
		}
		before[i+1] = len(tokens)
	}
	if len(s.Chunks) == 0 || len(tokens) == 0 {
		return tokens
	}

	chunks := make([]chunk, len(s.Chunks))
	for i, c := range s.Chunks {
		chunks[i] = chunk{start: before[c.FirstWord], end: before[c.EndWord], head: c.Head}
		if words := tokens[chunks[i].start:chunks[i].end]; len(words) > 0 {
			retag(words)
			chunks[i].content = chunks[i].start + contentWord(words)
			linkInside(tokens, chunks[i])
		}
	}
	linkChunks(tokens, chunks)
	return tokens
}

// contentWord returns the last word of a bunsetsu that can head it.
func contentWord(words []Token) int {
	for _, heads := range []func(Token) bool{isContent, func(t Token) bool { return t.UPOS != "PUNCT" }} {
		for i, word := range slices.Backward(words) {
			// In 行くのが and 行くため the noun only marks the clause.
			marksClause := i > 0 && word.is("名詞,非自立") && !isNominal(words[i-1])
			if heads(word) && (!marksClause || !slices.ContainsFunc(words[:i], isContent)) {
				return i
			}
		}
	}
	return 0
}

// linkInside hangs the words of a bunsetsu on its content word.
func linkInside(tokens []Token, c chunk) {
	function := -1
	for i := c.start; i < c.end; i++ {
		token := &tokens[i]
		token.Head, token.Position = c.content, "CONT"
		switch {
		case i < c.content:
			token.Relation = relationBefore(*token, tokens[c.content])
		case i > c.content:
			token.Relation = relationAfter(*token, tokens[i-1], tokens[c.content])
			if token.Relation == "fixed" { // every part hangs on the first
				if token.Head = i - 1; tokens[i-1].Relation == "fixed" {
					token.Head = tokens[i-1].Head
				}
			}
			if token.UPOS != "PUNCT" && token.UPOS != "SYM" {
				token.Position = "FUNC"
				if function < 0 {
					function = i
				}
			}
		}
	}
	tokens[c.start].OpensChunk = true
	tokens[c.content].Position = "SEM_HEAD"
	if function >= 0 {
		tokens[function].Position = "SYN_HEAD"
	}
}

// linkChunks joins the content words. A chunk of white space alone, or of
// punctuation, can head nothing in UD, so its dependents pass through it.
func linkChunks(tokens []Token, chunks []chunk) {
	canHead := func(c chunk) bool { return c.start < c.end && tokens[c.content].UPOS != "PUNCT" }
	root := -1
	for i := len(chunks) - 1; i >= 0; i-- {
		c := &chunks[i]
		for c.head >= 0 && !canHead(chunks[c.head]) {
			c.head = chunks[c.head].head
		}
		if headless := c.head < 0 && c.start < c.end; headless && (root < 0 || canHead(*c) && !canHead(chunks[root])) {
			root = i
		}
	}

	// UD allows a predicate one subject and one object. The nearest keeps the name.
	type role struct {
		head     int
		relation string
	}
	taken := map[role]bool{}
	for i, c := range slices.Backward(chunks) {
		if c.start == c.end {
			continue
		}
		token := &tokens[c.content]
		if i == root {
			token.Head, token.Relation, token.Position = -1, "root", "ROOT"
			continue
		}
		if c.head < 0 {
			c.head = root
		}
		head := chunks[c.head]
		token.Head = head.content
		token.Relation = relationBetween(tokens[c.content:c.end], tokens[head.content:head.end])
		if !canHead(c) {
			for j := c.start; j < c.end; j++ {
				tokens[j].Head = head.content
			}
		}
		switch r := (role{c.head, token.Relation}); {
		case !taken[r]:
			taken[r] = true
		case r.relation == "nsubj" || r.relation == "csubj":
			token.Relation += ":outer"
		case r.relation == "obj":
			token.Relation = "obl"
		}
	}
}
