package ud

import (
	"slices"
	"strings"
)

// relationBefore names the link from a word to the content word after it.
func relationBefore(word, content Token) string {
	switch {
	case word.UPOS == "PUNCT":
		return "punct"
	case word.UPOS == "NUM" && content.is("名詞,接尾,助数詞"):
		return "nummod"
	}
	return "compound"
}

// relationAfter names the link from a word that follows the content word.
func relationAfter(word, previous, content Token) string {
	switch {
	case word.UPOS == "PUNCT":
		return "punct"
	case word.UPOS == "SYM":
		return "dep"
	case previous.Word != content.Word && isFixed(previous, word):
		return "fixed"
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
func isFixed(first, second Token) bool {
	auxiliary := second.is("動詞,非自立") || second.is("形容詞,非自立")
	explanatory := first.is("名詞") && isCopula(second)
	formalCopula := isCopula(first) && second.Word.Lemma() == "ある"
	return formalCopula || first.UPOS == "SCONJ" && (auxiliary || explanatory)
}

// relationBetween names the link between two bunsetsu, each given from its content word on.
func relationBetween(dependent, head []Token) string {
	content := dependent[0]
	switch content.UPOS {
	case "PUNCT":
		return "punct"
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
		return slices.ContainsFunc(dependent[1:], func(t Token) bool {
			return t.UPOS == "ADP" && t.spelled(particles...)
		})
	}
	last := content // the last word that is not a symbol
	for _, t := range dependent {
		if t.UPOS != "PUNCT" && t.UPOS != "SYM" {
			last = t
		}
	}
	marksArgument := last.is("助詞,係助詞") || last.is("助詞,格助詞,一般") && !last.spelled("の", "と")
	modifiesNoun := isNominal(head[0]) && !marksArgument && last.UPOS != "SCONJ"

	if !isNominal(content) || slices.ContainsFunc(dependent, isCopula) {
		nominalized := slices.ContainsFunc(dependent, func(t Token) bool { return t.UPOS == "SCONJ" && t.is("名詞") })
		switch {
		case nominalized && has("が", "は"):
			return "csubj"
		case modifiesNoun && (len(head) == 1 || !isCopula(head[1]) || !continues(last)):
			return "acl"
		case last.is("助詞,格助詞,引用"), nominalized && has("を"):
			return "ccomp"
		}
		return "advcl"
	}

	switch {
	case has("を"):
		return "obj"
	case has("が"), last.is("助詞,係助詞") && !slices.ContainsFunc(dependent, func(t Token) bool { return t.is("助詞,格助詞") }):
		return "nsubj"
	case modifiesNoun, last.is("助詞,連体化"), last.is("助詞,並立助詞"):
		return "nmod"
	}
	return "obl"
}

// continues reports whether a word is in its continuative form, which modifies no noun.
func continues(t Token) bool { return strings.Contains(t.Word.Features, ",連用") }
