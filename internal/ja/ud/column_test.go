package ud

import (
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse/internal/dict/chars"
)

func TestPlainTextNeedsNoChange(t *testing.T) {
	plain := 0
	for r := range rune(1 << 16) {
		if s := "か" + string(r) + "a"; isPlainJapanese(s) {
			if plain++; chars.IsSeparator(r) || !norm.NFC.IsNormalString(s) {
				t.Errorf("%U is taken for plain", r)
			}
		}
	}
	if plain < 20_000 || isPlainJapanese("猫\xe3\x81") {
		t.Errorf("%d characters are plain, or a broken one is", plain)
	}
}
