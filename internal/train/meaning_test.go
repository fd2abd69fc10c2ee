package train

import (
	"bytes"
	"testing"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/eval"
	"github.com/jparse/jparse/internal/train/traintest"
	"github.com/jparse/jparse/internal/train/treebank"
)

func trained(t *testing.T, bank *treebank.Treebank, from *model.Model) ([]byte, *model.Model) {
	t.Helper()
	data, err := Train(t.Context(), traintest.Ready(t, bank), Options{From: from})
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.Load("m", data)
	if err != nil {
		t.Fatal(err)
	}
	return data, m
}

func TestLearnsWhatATreebankMarks(t *testing.T) {
	embedded, _ := grammars.Model("ja")
	shipped, err := model.Load("ja", []byte(embedded))
	if err != nil {
		t.Fatal(err)
	}
	_, plain := trained(t, traintest.Contrary(30, 1), nil)
	for name, from := range map[string]*model.Model{"nothing": nil, "a model that lacks them": plain, "the shipped model": shipped} {
		data, _ := trained(t, traintest.Marked(150, 1), from)
		m := scoreOf(t, data, traintest.Marked(50, 2)).Meaning
		for kind, tally := range map[string]eval.Tally{"entities": m.Entities, "coordination": m.Coordination, "roles": m.Roles} {
			if tally.Gold == 0 || tally.F1() < 95 {
				t.Errorf("from %s, the %s are %+v", name, kind, tally)
			}
		}
	}

	_, continued := trained(t, traintest.Contrary(30, 1), shipped)
	if !bytes.Equal(continued.Meaning.Entities, shipped.Meaning.Entities) || !bytes.Equal(continued.Meaning.Relations, shipped.Meaning.Relations) {
		t.Error("a treebank that marks nothing changed the entities or the relations")
	}
}

func TestANewModelFindsOnlyTheTypesThatItsNamesHave(t *testing.T) {
	banks := traintest.Ready(t, traintest.Contrary(30, 1))
	banks.Add(traintest.Names(100, 4))
	data, err := Train(t.Context(), banks, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := scoreOf(t, data, traintest.Marked(50, 2)).Meaning.Entities; got.F1() < 95 {
		t.Errorf("the entities are %+v", got)
	}
}
