package reading

import "testing"

func TestAModelChoosesAsItWasEncoded(t *testing.T) {
	free, bound := Choice{Group: 1, Own: 0, Allowed: 0b111}, Choice{Group: 1, Own: 0, Allowed: 0b011, Keeps: Alone}
	var m model
	m.open((&Model{
		Entries: 100, Special: []int32{5}, Choices: map[int32]Choice{7: free, 99: bound},
		Readings: [][]string{{"ア"}, {"ホウ", "カタ", "ガタ"}}, Kanji: map[rune]string{'学': "ガク"},
		Weights: []Weight{
			{1, 10, [MaxReadings]int8{0, OwnWeight + 1, OwnWeight + 2}}, {0, 11, [MaxReadings]int8{0, 100}},
		},
	}).Encode())
	if got, found := m.choiceOf(99); !found || got != bound || !m.looksAt(5) || m.looksAt(6) {
		t.Errorf("entry 99 has %+v", got)
	}
	for _, c := range []struct {
		choice Choice
		key    Key
		want   string
	}{{free, 10, "ガタ"}, {bound, 10, "カタ"}, {free, 11, "ホウ"}} {
		if got := m.reading(1, m.best(c.choice, []Key{c.key})); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
	if got := m.kanji('學'); got != "ガク" {
		t.Errorf("an old kanji reads %q", got)
	}
}
