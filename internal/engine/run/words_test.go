package run

import (
	"slices"
	"testing"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/layers"
)

// shortest leaves only the words of one character, in a stretch of the text.
type shortest struct {
	start, end int32
	asked      *[]int32
}

func (p shortest) Next(runes []rune, from int32) (start, end int32) {
	if from >= p.end {
		return int32(len(runes)), int32(len(runes))
	}
	return p.start, p.end
}

func (p shortest) Provide(s *lattice.Site) (sawEnd bool) {
	*p.asked = append(*p.asked, s.At)
	s.Filter(func(_, end int32) bool { return end == s.At+1 })
	return false
}

func TestAProgramsProvidersChangeItsWordsOnlyWhereTheyAsk(t *testing.T) {
	compiled, err := layers.Compile("g.yaml", []byte(`{start: s, layers: [{dictionary: ipa, words: {w: ["*"]}, beam: 0}, {rules: ["s -> w+"]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	lex, err := system.Load(system.IPA(), system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var asked []int32
	program := NewProgram(table.Reveal(compiled), lex, nil)
	program.Providers = []lattice.Provider{shortest{3, 5, &asked}}
	var text chars.Text
	text.Set(program.Mode(), "東京と東京と東京")
	w := NewWorkspace(program)
	w.Request.Text = &text
	w.Reset()
	w.Words.Advance()
	var got []string
	for word := range w.Words.Lattice().Words {
		got = append(got, string(w.Words.Runes(int32(word))))
	}
	if want := []string{"", "東京", "と", "東", "京", "と", "東京", ""}; !slices.Equal(got, want) || !slices.Equal(asked, []int32{3, 4}) {
		t.Errorf("got %q, after asking at %v", got, asked)
	}
}

func TestTheBeamOfARequest(t *testing.T) {
	short, long := &chars.Text{}, &chars.Text{Runes: make([]rune, LongText+1)}
	words, rules := &grammar.Layer{Dictionary: &grammar.Dictionary{}, Beam: 600, WideBeam: 5000}, &grammar.Layer{Beam: 1800, WideBeam: 4000}
	for name, c := range map[string]struct {
		request      Request
		words, rules int32
	}{
		"plain":  {Request{Text: short}, 600, 1800},
		"long":   {Request{Text: long}, 0, 1800},
		"piece":  {Request{Text: short, Piece: true}, 0, 1800},
		"wide":   {Request{Text: long, Wide: true}, 5000, 4000},
		"wider":  {Request{Text: short, Wide: true, Wider: 2}, 45000, 36000},
		"search": {Request{Text: short, Search: true}, 0, grammar.NoBeam},
	} {
		if ofWords, ofRules := c.request.Beam(words), c.request.Beam(rules); ofWords != c.words || ofRules != c.rules {
			t.Errorf("%s has the beams %d and %d", name, ofWords, ofRules)
		}
	}
}
