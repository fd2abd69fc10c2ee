package numeral

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestKnownNumbers(t *testing.T) {
	for kanji, want := range map[string][2]string{
		"一": {"1", "1"}, "十": {"10", "10"}, "千九百九十四": {"1994", "1994"}, "一千": {"1000", "1000"},
		"一万二千": {"12000", "1万2000"}, "三億五": {"300000005", "3億5"}, "百兆": {"100000000000000", "100兆"},
		"": {}, "二三": {}, "万": {}, "億一万": {}, "十百": {}, "一万一億": {}, "何百": {}, "一万二万": {},
	} {
		if plain, mixed, ok := Digits(kanji); ok != (want[0] != "") || ok && [2]string{plain, mixed} != want {
			t.Errorf("%q gives %q, %q, %v", kanji, plain, mixed, ok)
		}
	}
	if got := Kanji(10_011_994); got != "千一万千九百九十四" {
		t.Errorf("got %s", got)
	}
}

func TestDigitsUndoesKanji(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 10_000 {
		n := 1 + random.Uint64N(1e16-1)>>random.IntN(54)
		if got, _, _ := Digits(Kanji(n)); got != strconv.FormatUint(n, 10) {
			t.Fatalf("%d is %s, and then %q", n, Kanji(n), got)
		}
	}
}

func TestRespell(t *testing.T) {
	for text, want := range map[string]string{
		"2500円": "二千五百円 2,500円 ２５００円 二五〇〇円", "１,０００": "千 1,000 １０００ 一〇〇〇", "007": "００７ 〇〇七", "3.14": "", "1,23": "", "猫": "",
	} {
		if got := strings.Join(Respell(text), " "); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}
