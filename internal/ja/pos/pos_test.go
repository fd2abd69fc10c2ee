package pos

import (
	"fmt"
	"math/bits"
	"strings"
	"sync"
	"testing"

	"github.com/jparse/jparse/internal/dict/builtin"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

func TestAWordIsInTheClassOfEachOfItsLevels(t *testing.T) {
	for features, want := range map[string]Class{
		"名詞,固有名詞,人名,姓,*,*,山田,ヤマダ,ヤマダ": Noun | ProperNoun | Person | Surname,
		"名詞,非自立,副詞可能,*,*,*":           Noun | BoundNoun | Adverbial,
		"助動詞,*,*,*,特殊・タ,基本形":          Auxiliary,
		"助詞,格助詞,引用":                   Particle | CaseParticle | Quotative,
		"名詞,数詞,*,*,三,さん":              Noun | Numeral,          // JUMAN's
		"補助記号,一般,*,*,*,*":             OtherSign | OtherSymbol, // UniDic's
		"noun":                        0,
		"":                            0,
	} {
		if got := Of(features).class; got != want {
			t.Errorf("%s: got %b, want %b", features, got, want)
		}
	}
}

func TestInflection(t *testing.T) {
	past, wish := Of("助動詞,*,*,*,特殊・タ,基本形"), Of("助動詞,*,*,*,特殊・タイ,連用タ接続")
	if !past.Conjugates(PastTa) || wish.Conjugates(PastTa) || !past.InForm(Dictionary) || wish.form != BeforeTa|AnyContinuative {
		t.Errorf("got %+v and %+v", past, wish)
	}
	if !past.Inflects() || Of("名詞,一般,*,*,*,*").Inflects() || Of("名詞").Inflects() {
		t.Error("only a word with a form inflects")
	}
}

// A misspelt name would just match nothing.
func TestEveryTraitIsSomeTagsOfIPADIC(t *testing.T) {
	lex, err := lexicon.OpenBuiltIn(builtin.Image(), lexicon.IPA)
	if err != nil {
		t.Fatal(err)
	}
	table, all := NewTable(lex), Tag{class: Demonstrative | OtherSign | OtherSymbol}
	for id, name := range lex.Tags() {
		tag := table.At(uint16(id))
		if tag.Name != name {
			t.Errorf("tag %d is %s, want %s", id, tag.Name, name)
		}
		for class := Noun; class <= OtherSymbol; class <<= 1 {
			if class.Test()(name+",lemma") != tag.Is(class) {
				t.Errorf("the quick test of %s differs for %s", class.Path(), name)
			}
		}
		all.class, all.conjugation, all.form = all.class|tag.class, all.conjugation|tag.conjugation, all.form|tag.form
	}
	if bits.OnesCount64(uint64(all.class)) != bits.Len64(uint64(OtherSymbol)) || all.conjugation != 2*PastTa-1 || all.form != 2*Clipped-1 {
		t.Errorf("IPADIC has only %b, %b and %b", all.class, all.conjugation, all.form)
	}
}

func TestTagName(t *testing.T) {
	if got := Numeral.TagName() + " " + OtherName.TagName(); got != "名詞,数,*,*,*,* 名詞,固有名詞,一般,*,*,*" {
		t.Error(got)
	}
}

func TestMoreTagsThanTheCacheHolds(t *testing.T) {
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() {
			for i := range 3 * len(decoded) {
				name := fmt.Sprint("名詞,", i, ",*,*,*,*")
				if tag := Of(name + ",lemma"); tag.Name != name || !strings.HasSuffix(name, tag.Levels[1]+",*,*,*,*") {
					t.Errorf("%s gives %+v", name, tag)
				}
			}
		})
	}
	group.Wait()
}
