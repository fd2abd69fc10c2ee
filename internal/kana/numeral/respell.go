package numeral

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/width"
)

// number also takes a decimal, so that its parts are not taken for whole numbers.
var number = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[0-9０-９]+(?:[,，.．][0-9０-９]+)*`)
})

// Respell returns a text with its numbers in each other style that they can all have: 2500 gives
// 二千五百, 2,500, ２５００ and 二五〇〇.
func Respell(text string) (texts []string) {
	if !strings.ContainsAny(text, "0123456789０１２３４５６７８９") {
		return nil
	}
	for _, style := range []func(digits string) string{asSaid, inGroups, width.Widen.String, digitByDigit} {
		fits := true
		respelt := number().ReplaceAllStringFunc(text, func(written string) string {
			narrow := width.Narrow.String(written)
			digits := strings.ReplaceAll(narrow, ",", "")
			other := style(digits)
			fits = fits && other != "" && !strings.Contains(digits, ".") &&
				(digits == narrow || inGroups(digits) == narrow)
			return other
		})
		if fits && respelt != text {
			texts = append(texts, respelt)
		}
	}
	return texts
}

func asSaid(digits string) string {
	n, err := strconv.ParseUint(digits, 10, 64)
	if err != nil || digits[0] == '0' || n >= myriad*myriad*myriad*myriad {
		return ""
	}
	return Kanji(n)
}

func inGroups(digits string) string {
	if digits[0] == '0' {
		return ""
	}
	const size = 3
	first := (len(digits)-1)%size + 1
	grouped := []byte(digits[:first])
	for at := first; at < len(digits); at += size {
		grouped = append(append(grouped, ','), digits[at:at+size]...)
	}
	return string(grouped)
}

func digitByDigit(digits string) string {
	return strings.Map(func(r rune) rune {
		if r == '.' {
			return -1
		}
		return []rune("〇一二三四五六七八九")[r-'0']
	}, digits)
}
