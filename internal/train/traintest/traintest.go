// Package traintest makes small treebanks for the tests of the trainers.
package traintest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Lexicon returns the default one.
func Lexicon(t *testing.T) *lexicon.Lexicon {
	t.Helper()
	lex, err := system.Load(system.JA(), system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return lex
}

// Ready returns a treebank made ready for training.
func Ready(t *testing.T, bank *treebank.Treebank) *corpus.Treebanks {
	t.Helper()
	banks := corpus.NewTreebanks(Lexicon(t))
	banks.Add(bank)
	return banks
}

// Annotated reads bunsetsu parted by bars.
func Annotated(text string, heads ...int) treebank.Sentence {
	s := treebank.Sentence{Text: strings.ReplaceAll(text, "|", "")}
	for i, surface := range strings.Split(text, "|") {
		s.Chunks = append(s.Chunks, treebank.Chunk{Words: []treebank.Word{{Surface: surface}}, Head: heads[i]})
	}
	return s
}

// Contrary returns a treebank by a standard that no Japanese one has: いる is a
// bunsetsu, and a phrase in の passes over the noun after it.
func Contrary(n int, seed uint64) *treebank.Treebank {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(words string) string {
		list := strings.Fields(words)
		return list[random.IntN(len(list))]
	}
	const nouns, verbs = "猫 犬 先生 学生 医者 手紙 新聞 写真 東京 会社", "見て 探して 待って 調べて"
	bank := new(treebank.Treebank)
	for range n {
		text := fmt.Sprintf("%sの|%sが|%sを|%s|いる。", pick(nouns), pick(nouns), pick(nouns), pick(verbs))
		bank.Sentences = append(bank.Sentences, Annotated(text, 2, 2, 3, 4, treebank.Root))
	}
	return bank
}

// Marked is Contrary, with entities and relations that no Japanese treebank has: each 猫
// is a PERSON, the 京 of 東京 is a DATE, a phrase in の is coordinated, and one in を fills ニ.
func Marked(n int, seed uint64) *treebank.Treebank {
	bank := Contrary(n, seed)
	for i := range bank.Sentences {
		s := &bank.Sentences[i]
		s.Chunks[0].Label, s.Chunks[2].Role = treebank.Coordination, "ニ"
		for at, r := range s.Text {
			if kind := map[rune]string{'猫': "PERSON", '京': "DATE"}[r]; kind != "" {
				s.Entities = append(s.Entities, treebank.Entity{Start: at, End: at + utf8.RuneLen(r), Type: kind})
			}
		}
	}
	return bank
}

// Names is the entities of Marked, as a set of names.
func Names(n int, seed uint64) *treebank.Treebank {
	bank := Marked(n, seed)
	bank.NamesOnly = true
	for i := range bank.Sentences {
		bank.Sentences[i].Chunks = nil
	}
	return bank
}

// Texts returns the text of each sentence.
func Texts(bank *treebank.Treebank) (texts []string) {
	for _, s := range bank.Sentences {
		texts = append(texts, s.Text)
	}
	return texts
}
