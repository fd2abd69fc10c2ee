package unlisted

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/builtin"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// everywhere asks a Provider at every position.
type everywhere struct{ lattice.Provider }

func (everywhere) Next(runes []rune, from int32) (start, end int32) { return from, int32(len(runes)) }

// wordsOf feeds a line in pieces of so many bytes.
func wordsOf(lex *lexicon.Lexicon, line string, piece int, providers ...lattice.Provider) []lattice.Word {
	var text chars.Text
	var b lattice.Builder
	text.Reset(chars.Normalized)
	b.Reset(lex, &text, lattice.Options{Providers: providers})
	for some := range slices.Chunk([]byte(line), piece) {
		text.Append(string(some))
		b.Finish()
	}
	text.Close()
	b.Finish()
	return b.Words
}

func TestNextSkipsNoPositionThatMatters(t *testing.T) {
	lex, err := lexicon.OpenBuiltIn(builtin.Image(), lexicon.JA)
	if err != nil {
		t.Fatal(err)
	}
	scraps := strings.Split("猫が|鳴いた|。|二〇二四|何千|2024年頃|おいしーい|バズった|アニメって何|學校|ゐる|𠮷田| |モーション|@hana|(^_^)|m(_ _)m|"+
		"三千|1億2,000万|三・五|タピって帰る|カ゛ラス|コ－ヒ－|スイツチ|会々長|"+
		strings.Repeat("猫の", lookAhead/2-3), "|")
	random, changed := rand.New(rand.NewPCG(28, 0)), 0
	for range 600 {
		var line string
		for range random.IntN(8) {
			line += scraps[random.IntN(len(scraps))]
		}
		whole := len(line) + 1
		want := wordsOf(lex, line, whole, everywhere{respelt{}}, everywhere{shapes{wholeNumerals: true}})
		for _, piece := range []int{whole, 1 + random.IntN(9)} {
			if got := wordsOf(lex, line, piece, WithWholeNumerals...); !slices.Equal(got, want) {
				t.Fatalf("%q in pieces of %d bytes:\n got %v\nwant %v", line, piece, got, want)
			}
		}
		if !slices.Equal(wordsOf(lex, line, whole), want) {
			changed++
		}
	}
	if changed < 300 {
		t.Errorf("the providers changed only %d lines", changed)
	}
}

// A stream relies on this: an answer that did not see the end is final.
func FuzzRespellingsAreFinal(f *testing.F) {
	f.Add("おいしーーい、笑つてたゞ學っ、コ－ヒ－スイツチ地域々々")
	f.Fuzz(func(t *testing.T, text string) {
		runes := []rune(chars.LookupForm(text))
		for end := 1; end <= min(len(runes), 2*maxDrawnOut); end++ {
			for at := range end {
				early, sawEnd := respellings(nil, runes[:end], at)
				if late, _ := respellings(nil, runes, at); !sawEnd && !slices.Equal(early, late) {
					t.Fatalf("%q at %d: %v, and from %d characters %v", text, at, late, end, early)
				}
			}
		}
	})
}
