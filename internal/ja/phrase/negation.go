package phrase

// This file decides what is negated. What follows a term is respelt as a row of plain
// words, with no tense and no politeness and with N for every negative. Set phrases that
// deny nothing are struck out, and an odd number of N is then a negation.
//
// A set phrase may run over several bunsetsu, as 行かざるを|得ない does. They are read as
// one, and share the answer.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/usage"
)

const negative = "N"

func isNegative(w *Word) bool {
	if !w.Is(pos.Auxiliary | pos.Adjective) {
		return false
	}
	switch first, _ := utf8.DecodeRuneInString(w.Surface); first {
	case 'な', '無', 'ぬ', 'ね', 'ず', 'ざ', 'ん', 'ま', 'へ', 'ひ', 'ナ':
		return isOneOf(w, lists.Negatives...)
	}
	return false
}

func plain(w *Word) string {
	lemma := w.Lemma
	switch {
	case isSign(w):
		return ""
	case isNegative(w) && w.InForm(pos.ContractedConditional): // なきゃ
		return negative + " ば"
	case isNegative(w):
		return negative
	case w.hidesNegative:
		return lemma + " " + negative
	case w.Is(pos.Auxiliary) && lemma == "た" && w.InForm(pos.Conditional|pos.ContractedConditional):
		return "ば"
	case w.Is(pos.CaseParticle) && lemma == "で": // as IPADIC often has the copula
		return "だ"
	case w.Is(pos.Conjunctive) && lemma == "で":
		return "て"
	case w.Is(pos.Conjunctive) && lemma == "じゃ":
		return "て は"
	case w.Is(pos.FinalParticle) && w.Surface == "な":
		return "な!"
	}
	if respelt, listed := lists.PlainWords()[lemma]; listed {
		return respelt
	}
	return lemma
}

func appendPlain(row []byte, words []Word) []byte {
	for i := range words {
		if word := plain(&words[i]); word != "" {
			row = append(append(row, word...), ' ')
		}
	}
	return row
}

// row returns what follows the term, after a letter for what that is: V for a verb that
// could be forbidden, P for another predicate, and T for the rest.
func (c *chunk) row() []byte {
	kind := "T "
	switch last := &c.words[c.term-1]; {
	case c.isBareNegative(), last.hidesNegative:
		kind = "P N "
	case last.Is(pos.Verb) && last.InForm(pos.Dictionary|pos.Clipped) && !c.sighs():
		kind = "V "
	case last.Is(Inflecting):
		kind = "P "
	}
	return appendPlain([]byte(kind), c.words[c.term:])
}

// sighs reports whether な after its verb is no prohibition, as in 疲れるな.
func (c *chunk) sighs() bool {
	if c.term == len(c.words) || c.words[c.term].Surface != "な" {
		return false
	}
	verb := c.words[c.term-1].Lemma
	if c.term > 1 && c.words[c.term-2].Is(pos.Noun|pos.Adverb) && verb == "する" {
		verb = c.words[c.term-2].Surface + verb
	}
	traits, isShouted := usage.Of(verb), strings.ContainsAny(c.words[len(c.words)-1].Surface, "!！")
	return slices.Contains(lists.StativeVerbs, verb) || traits.Has(usage.Potential) ||
		traits.Has(usage.Unwilled) && !isShouted
}

func anyOf(patterns ...string) *regexp.Regexp { return regexp.MustCompile(strings.Join(patterns, "|")) }

// rules is compiled when first needed, since a run that prints no phrases must not pay.
type rules struct{ joints, harmless, denials *regexp.Regexp }

func compileRules() rules {
	return rules{
		// Where a set phrase goes on in the next bunsetsu, which starts after the bar.
		joints: anyOf(
			`(^P| だ| N| たい)( は| も)? \| (N|ある) `,                           // 悪くは|ない
			`^[VP] (.* )?\| (こと|わけ|はず|ほか|もの だ は) `,                        // 行く|わけがない
			`^[VP] (.* )?(こと|わけ|はず|ほか|そう|よう|まで)( が| は| も| だ)* \| (N|ある) `, // 行ったことが|ない
			` しか \| (N|ある) `, ` わけ に( は| も)? \| いく `, // 行くしか|ない, 行くわけには|いかない
			`( N (ば|と|て)| て は) \| (なる|いける|だめ) `, // 行かなくちゃ|だめだ
			` N を \| 得る `, ` N に( は)? \| (は )?(いる|おく) `, // 行かざるを|得ない
			` に \| (すぎる|違い|ほか) `, ` も \| (しれる|かかわる|かまう) `, ` て \| (たまる|なる|仕方|やむ) `,
			` だ \| なる `, ` N と (は|も) \| 限る `, // 残念で|ならない, 壊れないとも|限らない
			` (違い|仕方|かまう)( が| は)? \| (N|ある) `,
		),
		harmless: anyOf(
			`(かも|か も) (しれる|わかる|分かる) N`, `に (すぎる|違い( は)?|ほか なる) N`, `も かかわる N`, `^T だ なる N`,
			`(しか|ほか( は)?) N`,
			`(だけ|ばかり|のみ) (だ( は)?|なる|なり) N`, `て (たまる|なる|やむ|仕方( が)?) N`, `も かまう N`,
			`もらえる N (だ )?(か|の)`,                 // a request
			`だ は N (だ )?(か|かな|かしら) `,            // 学生ではないか
			`^[VP] (N )?だ は N (だ )?(の )?(。|$)`,  // いいじゃない
			`N (ば|と|て は) ((ね|な!|なあ|なぁ|よ|だ) )*。`, // 行かなきゃ。
		),
		denials: anyOf(`(N (ば|と|て)|て は) だめ`, `^V な!`),
	}
}

var compiled = sync.OnceValue(compileRules)

// mostWords bounds what is read of a bunsetsu's tail, and mostJoined how many bunsetsu.
const mostWords, mostJoined = 32, 4

// answers remembers what the patterns said of some rows, since the same few endings keep coming.
type answers map[string]bool

func (a *answers) get(row []byte, work func(string) bool) bool {
	const mostKept, longestKept = 4096, 256
	answer, known := (*a)[string(row)]
	if known {
		return answer
	}
	if *a == nil || len(*a) == mostKept {
		*a = answers{}
	}
	if answer = work(string(row)); len(row) <= longestKept {
		(*a)[string(row)] = answer
	}
	return answer
}

func (r *Reader) markNegated(phrases []analysis.Phrase, chunks []chunk) {
	for i := range chunks {
		c := &chunks[i]
		for w := 0; len(c.words) <= mostWords && w < len(c.words) && !c.mayDeny; w++ {
			c.mayDeny = couldCount(&c.words[w])
		}
	}
	for i := 0; i < len(chunks); i++ {
		if !mayDeny(chunks[i:]) {
			continue
		}
		first, row := i, chunks[i].row()
		for ; i-first < mostJoined && chunks[i].headsNext && !chunks[i+1].startsAfresh(); i++ {
			next := appendPlain(nil, chunks[i+1].words)
			if !r.joints.get(slices.Concat(row, []byte("| "), next), compiled().joints.MatchString) {
				break
			}
			row = append(row, next...)
		}
		if chunks[i].isRoot {
			row = append(row, "。"...)
		}
		negated := r.negations.get(row, isNegated)
		for j := first; j <= i; j++ {
			phrases[j].Negated, chunks[j].last = negated, i
		}
		if negated && chunks[first].startsNor() {
			for j := first - 1; j >= 0 && chunks[j].headsNext && chunks[j].awaitsNor(); j-- {
				phrases[j].Negated = true
			}
		}
	}
}

// startsNor reports whether a bunsetsu could share its negative, as in 良くも悪くもない.
func (c *chunk) startsNor() bool {
	last, row := &c.words[c.term-1], string(c.row())
	return last.Is(pos.Adjective) && strings.HasPrefix(row, "P も ") || strings.HasPrefix(row, "T だ も ")
}

func (c *chunk) awaitsNor() bool { return c.startsNor() && strings.HasSuffix(string(c.row()), " も ") }

// mayDeny spares most bunsetsu the patterns. Either the first has a word that could count,
// or one has that a set phrase could lead to.
func mayDeny(chunks []chunk) bool {
	for i := range min(len(chunks), mostJoined) {
		if chunks[i].mayDeny {
			return !slices.ContainsFunc(chunks[1:i+1], func(c chunk) bool { return c.startsAfresh() })
		}
		if !chunks[i].headsNext {
			break
		}
	}
	return false
}

// continuers lists the words that any of the joints has after its bar.
var continuers = []string{
	negative, "ある", "こと", "わけ", "はず", "ほか", "もの", "いく", "なる", "いける", "だめ", "得る", "は", "いる", "おく", "すぎる",
	"違い", "しれる", "かかわる", "かまう", "たまる", "仕方", "やむ", "限る",
}

func (c *chunk) startsAfresh() bool {
	first, _, _ := strings.Cut(plain(&c.words[0]), " ")
	return !slices.Contains(continuers, first)
}

func couldCount(w *Word) bool {
	return slices.Contains(lists.Prohibitions, w.Surface) || isNegative(w) || w.hidesNegative ||
		w.Surface == "な" && w.Is(pos.Particle) ||
		strings.HasPrefix(w.Surface, "かね") || strings.HasPrefix(w.Surface, "兼ね")
}

// isNegated takes a row that has 。 after it if it ends the sentence.
func isNegated(row string) bool {
	row = strings.ReplaceAll(row, "ある N", negative)
	if plain := strings.TrimSuffix(row[len("T "):], "。"); plain == negative+" " { // as most are
		return true
	}
	count := len(compiled().denials.FindAllString(row, -1))
	row = compiled().harmless.ReplaceAllString(row, "")
	for word := range strings.FieldsSeq(row) {
		if word == negative {
			count++
		}
	}
	return count%2 == 1
}
