package decode

import (
	"testing"
	"unicode/utf8"
)

func FuzzIsUTF8(f *testing.F) {
	for _, seed := range []string{"", "猫がa𠮷é", "猫\xe3\x81", "\xe3\x81が", "\xed\xa0\x80", "猫\uFFFD", "\xe9\xc0\x80"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, line []byte) {
		if got := isUTF8(line); got != utf8.Valid(line) {
			t.Errorf("%q gives %v", line, got)
		}
	})
}
