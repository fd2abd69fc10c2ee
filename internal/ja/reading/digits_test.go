package reading

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/chars"
)

var (
	spokenValues = map[string]uint64{
		"イチ": 1, "イッ": 1, "ニ": 2, "サン": 3, "ヨン": 4, "ゴ": 5, "ロク": 6, "ロッ": 6, "ナナ": 7, "ハチ": 8, "ハッ": 8, "キュウ": 9,
		"ジュウ": 10, "ジュッ": 10, "ヒャク": 100, "ビャク": 100, "ピャク": 100, "セン": 1000, "ゼン": 1000,
		"マン": 1e4, "オク": 1e8, "チョウ": 1e12, "ケイ": 1e16,
	}
	spokenPart = regexp.MustCompile(`イ[チッ]|ニ|サン|ヨン|ゴ|ロ[クッ]|ナナ|ハ[チッ]|キュウ|ジュ[ウッ]|[ヒビピ]ャク|[セゼ]ン|マン|オク|チョウ|ケイ`)
)

// heard returns the number that a listener would write down.
func heard(reading string) (total uint64) {
	var group, digit uint64
	for _, part := range spokenPart.FindAllString(reading, -1) {
		switch value := spokenValues[part]; {
		case value < 10:
			digit = value
		case value < 1e4:
			group, digit = group+max(digit, 1)*value, 0
		default:
			total, group, digit = total+(group+digit)*value, 0, 0
		}
	}
	return total + group + digit
}

func TestANumberIsHeardAsItWasWritten(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	unsaid := []string{"イチジュウ", "イチヒャク", "イチセン", "サンヒャク", "ロクヒャク", "ハチヒャク", "サンセン", "ハチセン", "イチチョウ"}
	for i := range uint64(30_000) {
		n := i + 1
		if i%2 == 0 {
			n = 1 + r.Uint64()>>(1+r.IntN(50))
		}
		reading := readDigits(strconv.FormatUint(n, 10), false)
		if heard(reading) != n || slices.ContainsFunc(unsaid, func(s string) bool { return strings.Contains(reading, s) }) {
			t.Fatalf("%d reads %s", n, reading)
		}
	}
}

func TestOtherNumerals(t *testing.T) {
	for surface, want := range map[string]string{
		"0": "ゼロ", "007": "ゼロゼロナナ", "1.5": "イッテンゴ", "３．１４": "サンテンイチヨン", "1.2.3": "イチテンニテンサン",
		"10,000,000": "イッセンマン", "一九九〇": "センキュウヒャクキュウジュウ",
	} {
		if got := readDigits(digitsOf(surface), false); got != want {
			t.Errorf("%s reads %s, want %s", surface, got, want)
		}
	}
}

func FuzzDigits(f *testing.F) {
	f.Add("1,200.50.")
	f.Add("123456789012345678901234567890")
	f.Fuzz(func(t *testing.T, surface string) {
		if digits := digitsOf(surface); digits != "" && !chars.All(readDigits(digits, false), chars.IsKatakana) {
			t.Errorf("%q reads %q", surface, readDigits(digits, false))
		}
	})
}
