// Package ud turns bunsetsu, their arcs and their roles into Universal Dependencies
// between words, by rules over IPADIC's tags that follow UD Japanese. Whatever the
// analysis, the tree keeps to the rules of UD's validator.
package ud

import (
	"slices"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/ja/phrase"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Token is a word with its place in the tree. Without bunsetsu it has no more than a UPOS.
// Its Form, Lemma and XPOS are fit for a column.
type Token struct {
	Word        *jparse.Word
	Index       int // of the word in the sentence
	Form, Lemma string
	UPOS, XPOS  string
	ExtPos      string // of the fixed expression that it begins, or ""
	Head        int    // an index of the tokens, or -1 for the root
	Relation    string
	OpensChunk  bool
	Position    string // UD Japanese's BunsetuPositionType
	Label       string // of its bunsetsu, if it heads that

	class   *pos.Tag // without its conjugation
	hasRole bool     // its relation comes from a trained role
}

// chunk is tokens[start:end], of which tokens[content] is the head.
type chunk struct {
	start, content, end int
	head                int // an index of the chunks, or -1
	*jparse.Chunk
}

// UsualTokens is enough for most sentences, and so many fit on the stack.
const UsualTokens = 48

// Convert returns a token for each word that is not white space, or several where UD
// allows no space inside one. If the sentence has bunsetsu, the tokens form one tree.
// They are written over room, if they fit.
func Convert(room []Token, s *jparse.Sentence) []Token {
	tokens := slices.Grow(room[:0], len(s.Words))
	before := make([]int32, 1, UsualTokens) // how many tokens precede each word
	for i := range s.Words {
		tokens = appendTokens(tokens, &s.Words[i], i)
		before = append(before, int32(len(tokens)))
	}
	if len(s.Chunks) == 0 || len(tokens) == 0 {
		return tokens
	}

	chunks := slices.Grow(make([]chunk, 0, UsualTokens/2), len(s.Chunks))[:len(s.Chunks)]
	for i := range s.Chunks {
		c := &s.Chunks[i]
		chunks[i] = chunk{start: int(before[c.FirstWord]), end: int(before[c.EndWord]), head: c.Head, Chunk: c}
		if words := tokens[chunks[i].start:chunks[i].end]; len(words) > 0 {
			retag(words)
			content := contentWord(words)
			after := words[content+1:]
			aside := phrase.AsideLength(len(after), func(i int) string { return after[i].Word.Surface })
			retagFunctionWords(after[aside:])
			chunks[i].content = chunks[i].start + content
			linkInside(tokens, chunks[i], aside)
		}
	}
	linkChunks(tokens, chunks)
	settle(tokens)
	return tokens
}

// contentWord returns the last word of a bunsetsu's term that can head it.
func contentWord(tokens []Token) int {
	if !some(tokens[1:], isContent) && isContent(&tokens[0]) { // as in most
		return 0
	}
	words := make([]phrase.Word, 0, 8)
	for i := range tokens {
		from := tokens[i].Word
		w := phrase.Word{Tag: tokens[i].class, Surface: from.Surface, Lemma: from.Surface}
		if w.Is(phrase.Inflecting) {
			w.Tag, w.Lemma = pos.Of(from.Features), from.Lemma()
		}
		words = append(words, w)
	}
	_, end := phrase.TermOf(words)
	for i := end - 1; i >= 0; i-- {
		if isContent(&tokens[i]) {
			return i
		}
	}
	return max(0, indexOf(tokens, func(t *Token) bool { return t.UPOS != "PUNCT" }))
}

// indexOf is slices.IndexFunc without a copy of each token.
func indexOf(tokens []Token, test func(*Token) bool) int {
	for i := range tokens {
		if test(&tokens[i]) {
			return i
		}
	}
	return -1
}

func some(tokens []Token, test func(*Token) bool) bool { return indexOf(tokens, test) >= 0 }

// linkInside hangs the words of a bunsetsu on its content word, after which so many are an aside.
func linkInside(tokens []Token, c chunk, aside int) {
	apposed := c.content + aside
	for apposed > c.content && !isContent(&tokens[apposed]) {
		apposed--
	}
	for i := c.start; i < c.end; i++ {
		token := &tokens[i]
		token.Head, token.Position = c.content, "CONT"
		switch {
		case i < c.content:
			token.Relation = relationBefore(token, &tokens[c.content])
		case i > c.content && i == apposed:
			token.Relation = "appos"
		case i > c.content && i < apposed:
			token.Head, token.Relation = apposed, relationBefore(token, &tokens[apposed])
		case i > c.content:
			if i <= c.content+aside {
				token.Head = apposed
			}
			token.Relation = relationAfter(token, &tokens[i-1], &tokens[token.Head])
			if token.Relation == "fixed" { // every part hangs on the first
				if token.Head = i - 1; tokens[i-1].Relation == "fixed" {
					token.Head = tokens[i-1].Head
				}
			}
			if token.UPOS != "PUNCT" && token.UPOS != "SYM" {
				token.Position = "FUNC"
			}
		}
	}
	tokens[c.start].OpensChunk = true
	tokens[c.content].Position, tokens[c.content].Label = "SEM_HEAD", c.Label
	if head := syntacticHead(tokens[c.content:c.end]); head != nil {
		head.Position = "SYN_HEAD"
	}
	for i := c.content + 1; i+1 < c.end; i++ {
		// Of all fixed expressions, UD lets only these have ExtPos in Japanese: ている, のだ.
		if t := &tokens[i]; t.UPOS == "SCONJ" && t.Relation == "mark" && tokens[i+1].Relation == "fixed" {
			t.ExtPos, t.Relation = "AUX", "aux"
		}
	}
}

// syntacticHead takes a content word and what follows it. As in UD Japanese, it returns the first
// function word, or the last if some form one expression. The する of 勉強する is part of the verb.
func syntacticHead(words []Token) (head *Token) {
	isCompound := some(words, func(t *Token) bool { return t.Relation == "fixed" && !isCopula(t) })
	for i := 1; i < len(words); i++ {
		t := &words[i]
		isLight := i == 1 && words[0].UPOS == "VERB" && words[0].is(pos.Noun) && t.is(pos.Verb)
		if t.Position == "FUNC" && !isLight && (head == nil || isCompound) {
			head = t
		}
	}
	return head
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

	for i, c := range chunks {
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
		token.Relation = relationBetween(c.Chunk, tokens[c.content:c.end], tokens[head.content:head.end])
		token.hasRole = c.Role != ""
		if !canHead(c) {
			for j := c.start; j < c.end; j++ {
				tokens[j].Head = head.content
			}
		}
	}
}
