package lattice_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/ja/unlisted"
)

func loadModern(t *testing.T) *lexicon.Lexicon {
	t.Helper()
	lex, err := system.Load(system.JA(), system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return lex
}

// mixedLines strings together scraps that take every rule, and runs that make many nodes arrive at once.
func mixedLines(count int) []string {
	scraps := strings.Split("猫が|鳴いた|。|、|すもももももも|東京都|十二|三百|何千|2024年頃|3.5|おいしーい|バズった|學校|ゐる|葛\U000E0100飾|𠮷|"+
		"きゃ|ょ| |　|ザバリオーネモーションカルパッチョ|NHK|@hana|(^_^)|https://example.com/|ない|い|のんのんびより|ググっ|\xff", "|")
	random, lines := rand.New(rand.NewPCG(19, 0)), make([]string, count)
	for i := range lines {
		for range random.IntN(12) {
			lines[i] += scraps[random.IntN(len(scraps))]
		}
	}
	return append(lines, strings.Join(lines[:300], ""))
}

func TestShortCutsChangeNothing(t *testing.T) {
	lexicons := []*lexicon.Lexicon{loadModern(t), lattice.LoadIPA(t, "のんのんびより", "ググる,ググる,動詞", "い,イ,名詞")}
	oddTags := func(_ int32, tag uint16) bool { return tag%7 != 0 }
	var text chars.Text
	var quick, general lattice.Builder
	for _, line := range mixedLines(1500) {
		text.Set(chars.Normalized, line)
		for _, lex := range lexicons {
			for _, options := range []lattice.Options{
				{}, {Hasty: true}, {Beam: 600, Hasty: true}, {Beam: 5000}, {Beam: -1}, {Beam: 600, Keep: oddTags},
			} {
				options.Providers = system.Providers(lex, chars.Normalized, true)
				quick.Reset(lex, &text, options)
				quick.Finish()
				general.Reset(lex, &text, lattice.WithoutShortCuts(options))
				general.Finish()
				if !slices.Equal(quick.Words, general.Words) || !slices.Equal(quick.Links, general.Links) {
					t.Fatalf("%q under %+v:\n got %v\nwant %v", line, options, quick.Words, general.Words)
				}
			}
		}
	}
}

func TestHasteSeldomChangesTheBestPath(t *testing.T) {
	lex, lines, changed := loadModern(t), lattice.Sentences(t, lattice.DevSets...), 0
	thorough, hasty := lattice.Options{Providers: unlisted.Providers}, lattice.Options{Providers: unlisted.Providers, Hasty: true}
	for _, line := range lines {
		if lattice.Analyse(lex, chars.Normalized, line, hasty) != lattice.Analyse(lex, chars.Normalized, line, thorough) {
			changed++
		}
	}
	if changed*200 > len(lines) {
		t.Errorf("%d of %d sentences change", changed, len(lines))
	}
}

// The last kana is held back in case a voicing mark follows, and so comes with the end.
func TestATextThatClosesLaterHasItsLastWord(t *testing.T) {
	lex := loadModern(t)
	var text chars.Text
	var b lattice.Builder
	text.Reset(chars.Normalized)
	b.Reset(lex, &text, lattice.Options{})
	text.Append("私は行きます")
	b.Finish()
	text.Close()
	b.Finish()
	if last := b.Words[len(b.Words)-2]; string(text.Runes[last.Start:last.End]) != "ます" {
		t.Errorf("it ends with %q", string(text.Runes[last.Start:last.End]))
	}
}
