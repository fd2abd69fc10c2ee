package numeral

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// inKanji writes a number from the largest unit down, apart from the code under test.
func inKanji(n int64, r *rand.Rand) (text string) {
	for i, myriad := range []int64{1e12, 1e8, 1e4, 1} {
		group := n / myriad % 1e4
		if group == 0 {
			continue
		}
		if r.IntN(3) == 0 {
			text, group = text+strconv.FormatInt(group, 10), 0
		}
		for j, unit := range []int64{1000, 100, 10, 1} {
			if digit := group / unit % 10; digit > 1 || digit == 1 && unit == 1 {
				text += string([]rune("〇一二三四五六七八九")[digit])
			} else if digit == 0 {
				continue
			}
			text += []string{"千", "百", "十", ""}[j]
		}
		text += []string{"兆", "億", "万", ""}[i]
	}
	return text
}

func TestANumberInKanjiIsReadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(30, 1))
	for range 5000 {
		n := 1 + r.Int64N(int64(1)<<(1+r.IntN(52)))
		text := inKanji(n, r)
		ends := Ends(nil, []rune(text+"円"))
		if got := InDigits(text); got != strconv.FormatInt(n, 10) || ends[len(ends)-1] != len([]rune(text)) {
			t.Fatalf("%s is %q and ends at %v; want %d", text, got, ends, n)
		}
	}
}

func TestOtherForms(t *testing.T) {
	for text, want := range map[string]string{
		"1億2,000万": "120000000", "３．５万": "35000", "二・五": "2.5", "二〇二四": "2024", "007": "007", "1.2.3": "1.2.3",
		"壱萬参千": "13000", "0.00001万": "0.1", "08万": "80000",
		"数千": "", "十数": "", "万": "", "百千": "", "1万2万": "", "1.2.3万": "", "猫": "", "": "",
	} {
		if got := InDigits(text); got != want {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
	for text, want := range map[string][]int{"二三日": {1}, "十二三": {1, 2}, "百万遍": {1, 2}, "万一": nil, "数十万": {1, 2, 3}, "1万20000": {1, 2}} {
		if got := Ends(nil, []rune(text)); !slices.Equal(got, want) {
			t.Errorf("%s ends at %v, want %v", text, got, want)
		}
	}
}

func FuzzNumbers(f *testing.F) {
	f.Add("1億2,000万三・五〇数十.")
	f.Fuzz(func(t *testing.T, text string) {
		runes := []rune(text)
		ends := Ends(nil, runes)
		if !slices.IsSorted(ends) || len(ends) > 0 && ends[len(ends)-1] > min(len(runes), Longest) {
			t.Fatalf("%q ends at %v", text, ends)
		}
		if digits := InDigits(text); InDigits(digits) != digits {
			t.Fatalf("%q is %q, and that is %q", text, digits, InDigits(digits))
		}
	})
}
