package usage

import "testing"

func TestBase(t *testing.T) {
	for verb, want := range map[string]string{
		"読める": "読む", "買える": "買う", "見れる": "見る", "泳げる": "泳ぐ", "待たす": "待つ", "買わす": "買う",
		"見る": "", "起きる": "", "ねる": "", "起こす": "", "読む": "", "る": "", "": "", "abcdる": "",
	} {
		if got := Base(verb); got != want {
			t.Errorf("the base of %s is %q, want %q", verb, got, want)
		}
	}
}

func TestEveryFormOfAnotherVerbHasABase(t *testing.T) {
	for verb, traits := range verbs() {
		if traits == 0 || traits.Has(Potential|Causative) && Base(verb) == "" {
			t.Errorf("%s has the traits %b", verb, traits)
		}
	}
}
