package ud

import (
	"strings"

	"github.com/jparse/jparse"
)

// relationBefore names the link from a word to the content word after it.
func relationBefore(word, content *Token) string {
	switch {
	case word.UPOS == "PUNCT":
		return "punct"
	case word.UPOS == "NUM" && content.is("名詞,接尾,助数詞"):
		return "nummod"
	}
	return "compound"
}

// relationAfter names the link from a word that follows the content word.
func relationAfter(word, previous, content *Token) string {
	switch {
	case word.UPOS == "PUNCT":
		return "punct"
	case word.UPOS == "SYM":
		return "dep"
	case previous.Word != content.Word && isFixed(previous, word):
		return "fixed"
	case word.UPOS == "CCONJ":
		return "cc"
	case word.UPOS == "ADP":
		return "case"
	case isCopula(word) && isNominal(content):
		return "cop"
	case word.UPOS == "AUX":
		return "aux"
	case word.UPOS == "VERB":
		return "compound"
	}
	return "mark"
}

// isFixed recognises function words written in two parts: ている, である, のだ.
func isFixed(first, second *Token) bool {
	auxiliary := second.is("動詞,非自立") || second.is("形容詞,非自立")
	explanatory := first.is("名詞") && isCopula(second)
	closesSetPhrase := second.UPOS == "VERB" && (isCopula(first) || first.UPOS == "ADP") // かもしれない
	return closesSetPhrase || first.UPOS == "SCONJ" && (auxiliary || explanatory)
}

// relationBetween names the link between two bunsetsu, each given from its content word on.
func relationBetween(c *jparse.Chunk, dependent, head []Token) string {
	isClause := !isNominal(&dependent[0]) || some(dependent, isCopula)
	either := func(ofClause, ofNoun string) string {
		if isClause {
			return ofClause
		}
		return ofNoun
	}
	switch {
	case dependent[0].UPOS == "PUNCT":
		return "punct"
	case c.Gap != "":
		return "acl"
	case c.Role == "ガ":
		return either("csubj", "nsubj")
	case c.Role == "ガ２":
		return either("csubj:outer", "nsubj:outer")
	case c.Role == "ヲ", c.Role == "ト" && isClause && dependent[len(dependent)-1].is("助詞,格助詞"):
		return either("ccomp", "obj")
	case c.Role != "" && !isClause:
		return "obl"
	case c.Label == "P" && !isClause, c.Label == "A" && !isClause:
		return "nmod"
	}
	return relationByParticle(dependent, head, isClause)
}

// relationByParticle is for a bunsetsu with no role, as under a predicate that is a bare noun.
func relationByParticle(dependent, head []Token, isClause bool) string {
	content := &dependent[0]
	switch content.UPOS {
	case "CCONJ":
		return "cc"
	case "DET":
		return "det"
	case "INTJ":
		return "discourse"
	case "ADV":
		return "advmod"
	}
	if content.is("連体詞") {
		return "amod"
	}

	has := func(particles ...string) bool {
		return some(dependent[1:], func(t *Token) bool {
			return t.UPOS == "ADP" && t.spelled(particles...)
		})
	}
	last := content // the last word that is not a symbol
	for i := range dependent {
		if t := &dependent[i]; t.UPOS != "PUNCT" && t.UPOS != "SYM" {
			last = t
		}
	}
	marksArgument := last.is("助詞,係助詞") || last.is("助詞,格助詞,一般") && !last.spelled("の", "と")
	modifiesNoun := isNominal(&head[0]) && !marksArgument && last.UPOS != "SCONJ"

	if isClause {
		nominalized := some(dependent, func(t *Token) bool { return t.UPOS == "SCONJ" && t.is("名詞") })
		switch {
		case nominalized && has("が", "は"):
			return "csubj"
		case modifiesNoun && (len(head) == 1 || !isCopula(&head[1]) || !continues(last)):
			return "acl"
		case last.is("助詞,格助詞,引用"), nominalized && has("を"):
			return "ccomp"
		}
		return "advcl"
	}

	switch {
	case has("を"):
		return "obj"
	case has("が"), last.is("助詞,係助詞") && !some(dependent, func(t *Token) bool { return t.is("助詞,格助詞") }):
		return "nsubj"
	case modifiesNoun, last.is("助詞,連体化"), last.is("助詞,並立助詞"):
		return "nmod"
	}
	return "obl"
}

// continues reports whether a word is in its continuative form, which modifies no noun.
func continues(t *Token) bool { return strings.Contains(t.Word.Features, ",連用") }
