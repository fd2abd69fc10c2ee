package reading

import "testing"

func TestAModelChoosesAsItWasEncoded(t *testing.T) {
	free, bound := Choice{Group: 1, Own: 0, Allowed: 0b111}, Choice{Group: 1, Own: 0, Allowed: 0b011, Keeps: Alone}
	var all model
	all.open((&Model{Entries: 100, Kanji: map[rune]string{'学': "ガク"}, Readings: Classifiers{
		Special: []int32{5}, Choices: map[int32]Choice{7: free, 99: bound},
		Labels: [][]string{{"ア"}, {"ホウ", "カタ", "ガタ"}},
		Weights: []Weight{
			{1, 10, [MaxLabels]int8{0, OwnWeight + 1, OwnWeight + 2}}, {0, 11, [MaxLabels]int8{0, 100}},
		},
	}}).Encode())
	m := all.readings
	if got, found := m.choiceOf(99); !found || got != bound || !m.looksAt(5) || m.looksAt(6) {
		t.Errorf("entry 99 has %+v", got)
	}
	for _, c := range []struct {
		choice Choice
		key    Key
		want   string
	}{{free, 10, "ガタ"}, {bound, 10, "カタ"}, {free, 11, "ホウ"}} {
		if got := m.label(1, m.best(c.choice, []Key{c.key})); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
	if got := all.kanji('學'); got != "ガク" {
		t.Errorf("an old kanji reads %q", got)
	}
}
