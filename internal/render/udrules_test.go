package render

// This file checks CoNLL-U against the rules of UD's validator that our output could
// break. It reads the text, and shares no code with the writer.

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

type udWord struct {
	form, lemma, upos, deprel, misc string
	head                            int
	extPos                          string
}

func (w udWord) relation() string {
	relation, _, _ := strings.Cut(w.deprel, ":")
	return relation
}

func among(s, list string) bool { return slices.Contains(strings.Fields(list), s) }

// What UD lists for Japanese, less the auxiliaries of several words.
const (
	udTags      = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
	udRelations = "acl advcl advmod amod appos aux case cc ccomp compound cop csubj csubj:outer dep det discourse fixed mark nmod nsubj nsubj:outer nummod obj obl punct root"
	udCopulas   = "じゃ ずら だ です なり や"
	udAuxes     = udCopulas + " う き けり ごとし さす させる しめる じ す ず せる そう た たい たがる たり ちまう ちゃう てる できる とく ない ぬ へん べし まい まじ ます みたい む よう らしい られる り れる 下さる 出来る 易い 様 欲しい 為さる 為る 無い 致す 良い 辛い 難い 頂く"
)

var (
	udTagsOf = map[string]string{
		"det": "DET PRON", "nummod": "NUM NOUN SYM", "advmod": "ADV ADJ CCONJ DET PART SYM", "aux": "AUX", "cop": "AUX PRON DET SYM", "punct": "PUNCT",
		"case": "ADP ADV CCONJ INTJ NOUN PART SCONJ SYM VERB X", "mark": "ADP ADV CCONJ PART SCONJ SYM VERB X", "cc": "ADP ADV CCONJ PART SCONJ SYM X",
	}
	udChildrenOf = map[string]string{
		"mark": "advmod obl fixed cc punct", "case": "advmod obl fixed cc punct", "aux": "fixed cc punct", "cop": "fixed cc punct",
		"det": "det case advmod obl fixed compound discourse cc punct", "cc": "fixed punct", "fixed": "punct", "punct": "punct",
	}
	udSpacedWord = regexp.MustCompile(`^[A-Za-z0-9\x{3001}-\x{9FFF}]+( [A-Za-z0-9\x{3001}-\x{9FFF}]+)+$`)
	udMisc       = regexp.MustCompile(`^(_|\w+=[\w-]+(\|\w+=[\w-]+)*)$`)
)

func udSpace(r rune) bool { return unicode.IsSpace(r) || r >= 0x1c && r <= 0x1f }

// udFaults returns the names of the rules that one sentence breaks.
func udFaults(block string) (faults []string) {
	check := func(holds bool, rule string) {
		if !holds {
			faults = append(faults, rule)
		}
	}
	check(norm.NFC.IsNormalString(block), "unicode-normalization")
	text, spelt, words := "", "", []udWord{{}}
	for line := range strings.SplitSeq(block, "\n") {
		if comment, ok := strings.CutPrefix(line, "# "); ok {
			text = strings.TrimPrefix(comment, "text = ")
			continue
		}
		c := strings.Split(line, "\t")
		if len(c) != 10 || slices.Contains(c, "") || c[0] != strconv.Itoa(len(words)) {
			return append(faults, "invalid-line")
		}
		for i, column := range c {
			check(!strings.ContainsFunc(column, udSpace) || (i == 1 || i == 2) && udSpacedWord.MatchString(column), "invalid-whitespace")
		}
		head, err := strconv.Atoi(c[6])
		check(err == nil && udMisc.MatchString(c[9]), "invalid-column")
		words = append(words, udWord{c[1], c[2], c[3], c[7], c[9], head, strings.TrimPrefix(strings.Trim(c[5], "_"), "ExtPos=")})
		check(c[5] == "_" || c[5] == "ExtPos=AUX" && c[3] == "SCONJ", "feature-value-upos-not-permitted")
		if spelt += c[1]; !strings.Contains(c[9], "SpaceAfter=No") {
			spelt += " "
		}
	}
	check(text+" " == spelt, "text-form-mismatch")

	under := func(word, ancestor int) bool {
		for range words {
			if word == ancestor || word <= 0 || word >= len(words) {
				break
			}
			word = words[word].head
		}
		return word == ancestor
	}
	children := map[string]int{} // by head and relation
	for id, w := range words[1:] {
		if !under(id+1, 0) {
			return append(faults, "non-tree")
		}
		children[fmt.Sprint(w.head, w.deprel)]++
	}
	count := func(head int, relations ...string) (n int) {
		for _, relation := range relations {
			n += children[fmt.Sprint(head, relation)]
		}
		return n
	}
	check(count(0, "root") == 1, "multiple-roots")
	for id := 1; id < len(words); id++ {
		w, relation := words[id], words[id].relation()
		parent := words[w.head]
		check(among(w.upos, udTags) && among(w.deprel, udRelations), "unknown-name")
		check(w.head == 0 == (relation == "root"), "root-is-not-0")
		check(udTagsOf[relation] == "" || among(cmp.Or(w.extPos, w.upos), udTagsOf[relation]), "rel-upos-"+relation)
		check(w.upos != "PUNCT" || among(relation, "punct root"), "upos-rel-punct")
		check(relation != "fixed" || w.head < id && w.upos != "PROPN" && parent.upos != "PROPN", "bad-fixed")
		check(udChildrenOf[parent.relation()] == "" || among(relation, udChildrenOf[parent.relation()]), "leaf-"+parent.relation())
		check(count(id, "nsubj", "csubj") <= 1, "too-many-subjects")
		check(count(id, "obj") <= 1, "too-many-objects")
		underPlainNoun := among(parent.upos, "NOUN PROPN PRON") && among(parent.relation(), "nsubj obj obl nmod") &&
			count(w.head, "cop", "nsubj", "csubj", "nsubj:outer", "csubj:outer") == 0
		check(relation != "obl" || !underPlainNoun, "obl-should-be-nmod")
		check(w.upos != "AUX" || among(w.lemma, udAuxes), "aux-lemma")
		check(relation != "cop" || among(w.lemma, udCopulas), "cop-lemma")
		// UD asks this only where punctuation is involved.
		for between := min(id, w.head) + 1; between < max(id, w.head); between++ {
			check(under(between, w.head) || relation != "punct" && words[between].relation() != "punct", "punct-nonproj")
		}
	}
	return faults
}
