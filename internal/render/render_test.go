package render

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
)

// build makes an analysis of one-word bunsetsu.
func build(heads []int, surfaces ...string) Analysis {
	s := &jparse.Sentence{}
	for i, surface := range surfaces {
		start, end := len(s.Text), len(s.Text)+len(surface)
		s.Text += surface
		s.Words = append(s.Words, jparse.Word{Surface: surface, Start: start, End: end, Features: "名詞,一般,*,*,*,*,*"})
		s.Chunks = append(s.Chunks, jparse.Chunk{Surface: surface, Start: start, End: end, FirstWord: i, EndWord: i + 1, Head: heads[i]})
	}
	return Analysis{Sentence: s, Line: 1, Serial: 1}
}

// chain is n bunsetsu that each depend on the next.
func chain(n int) Analysis {
	heads := make([]int, n)
	for i := range heads {
		heads[i] = i + 1
	}
	heads[n-1] = -1
	return build(heads, strings.Fields(strings.Repeat("猫 ", n))...)
}

func TestHeadAndFunction(t *testing.T) {
	for features, want := range map[string][2]int{
		"名詞 助詞 記号":        {0, 1},
		"動詞,自立 助詞 動詞,非自立": {0, 2},
		"名詞,数 名詞,接尾":      {1, 1},
		"記号 名詞 記号":        {1, 1},
		"名詞 助詞 名詞":        {2, 2},
		"助詞":              {0, 0},
		"記号 記号":           {0, 0},
		"形容詞,自立 助詞 形容詞,非自立 助動詞": {0, 3},
	} {
		var words []jparse.Word
		for f := range strings.FieldsSeq(features) {
			words = append(words, jparse.Word{Features: f})
		}
		if head, function := HeadAndFunction(words); [2]int{head, function} != want {
			t.Errorf("%s: got %d/%d, want %v", features, head, function, want)
		}
	}
}

func TestFastFormatsDoNotAllocate(t *testing.T) {
	a, out := chain(200), make([]byte, 0, 1<<16)
	for _, name := range []string{"cabocha", "mecab", "wakati"} {
		f, _ := Named(name)
		if n := testing.AllocsPerRun(10, func() { f.Append(out, a) }); n > 0 {
			t.Errorf("%s allocates %v times", name, n)
		}
	}
}

func TestTreeDrawsHeadsOnEitherSide(t *testing.T) {
	const want = `   ┌─ 甲   甲/名詞
┌─ 乙      乙/名詞
├─ x␛      x␛/名詞
丁         丁/名詞
├─ 戊      戊/名詞
└─ 己      己/名詞

`
	got := appendTree(nil, build([]int{1, 3, 3, -1, 3, 3}, "甲", "乙", "x\x1b", "丁", "戊", "己"))
	if diff := cmp.Diff(want, string(got)); diff != "" {
		t.Error(diff)
	}
}

func TestOutputIsLinearInADeepTree(t *testing.T) {
	nested := func(n int) Analysis {
		a := chain(n)
		a.Chunks = nil
		for range n {
			a.Tree = &jparse.Tree{Symbol: "S", Children: append([]*jparse.Tree{{Symbol: "n", Text: "猫"}}, childrenOf(a.Tree)...)}
		}
		return a
	}
	for _, f := range All {
		for _, deep := range []func(int) Analysis{chain, nested} {
			if f.Append != nil && len(f.Append(nil, deep(5000))) > 13*len(f.Append(nil, deep(500))) {
				t.Errorf("%s grows faster than its input", f.Name)
			}
		}
	}
}

func childrenOf(only *jparse.Tree) []*jparse.Tree {
	if only == nil {
		return nil
	}
	return []*jparse.Tree{only}
}

func TestJSONTree(t *testing.T) {
	a := Analysis{Line: 3, Rank: 2, Sentence: &jparse.Sentence{Text: "𠮷 a", Cost: -5, Tree: &jparse.Tree{
		Symbol: "s", End: 6, Children: []*jparse.Tree{
			{Symbol: "n", Args: "pl", Text: "𠮷", End: 4}, {Symbol: "np", Trace: true, Start: 4, End: 4}, {Text: "a", Start: 5, End: 6},
		}}}}
	const want = `{"text":"𠮷 a","line":3,"rank":2,"cost":-5,"words":[],"chunks":[],"tree":{"symbol":"s","start":0,"children":[` +
		`{"symbol":"n","args":"pl","text":"𠮷","start":0,"end":1},{"symbol":"np","trace":true,"start":1,"end":1},` +
		`{"symbol":"","text":"a","start":2,"end":3}],"end":3}}`
	if diff := cmp.Diff(want, string(appendJSON(nil, a))); diff != "" {
		t.Error(diff)
	}
	a.ShowArgs = true
	if got := string(appendSexp(nil, a)); got != `(s ("n(pl)" 𠮷) (np *) a)`+"\n" {
		t.Errorf("got %s", got)
	}
}

func TestArcsRiseAboveThoseTheySpan(t *testing.T) {
	var levels []int
	for _, a := range nestedArcs(build([]int{5, 2, 3, 5, 5, -1}, strings.Split("abcdef", "")...).Chunks) {
		levels = append(levels, a.dependent, a.level)
	}
	if diff := cmp.Diff([]int{1, 1, 2, 1, 4, 1, 3, 2, 0, 3}, levels); diff != "" {
		t.Error(diff)
	}
}

type svgDocument struct {
	XMLName xml.Name      `xml:"http://www.w3.org/2000/svg svg"`
	Y       int           `xml:"y,attr"`
	Height  int           `xml:"height,attr"`
	Title   string        `xml:"title"`
	Inner   []svgDocument `xml:"svg"`
}

func readSVG(t *testing.T, data []byte) (document svgDocument) {
	t.Helper()
	decoder := xml.NewDecoder(bytes.NewReader(data))
	if err := decoder.Decode(&document); err != nil {
		t.Fatalf("%v in %s", err, data)
	}
	if err := decoder.Decode(new(svgDocument)); !errors.Is(err, io.EOF) {
		t.Fatalf("a second root in %s", data)
	}
	return document
}

func TestGalleryStacksPictures(t *testing.T) {
	for _, count := range []int{0, 2, 5} {
		var out bytes.Buffer
		gallery := NewGallery(&out)
		for i := range count {
			if _, err := gallery.Write(appendSVG(nil, chain(i+1))); err != nil {
				t.Fatal(err)
			}
		}
		if err := gallery.Close(); err != nil {
			t.Fatal(err)
		}
		document, bottom := readSVG(t, out.Bytes()), 0
		for _, picture := range document.Inner {
			if picture.Y != bottom {
				t.Errorf("a picture at %d follows one that ends at %d", picture.Y, bottom)
			}
			bottom += picture.Height
		}
		if len(document.Inner) != count || document.Height < bottom {
			t.Errorf("%d pictures: got %+v", count, document)
		}
	}
}

func TestGalleryHasALimit(t *testing.T) {
	picture := appendSVG(nil, chain(1000))
	if _, err := NewGallery(io.Discard).Write(bytes.Repeat(picture, maxGallery/len(picture)+1)); err == nil {
		t.Error("no error")
	}
}

func FuzzTextStaysText(f *testing.F) {
	f.Add("<b>&\"\\\x00\n\u2028\uffff\xff]]>")
	f.Fuzz(func(t *testing.T, text string) {
		a := build([]int{-1}, text)
		var got struct{ Text string }
		if err := json.Unmarshal(appendJSON(nil, a), &got); err != nil || got.Text != string([]rune(text)) {
			t.Errorf("JSON gives %q, %v", got.Text, err)
		}
		picture := appendSVG(nil, a)
		if title := readSVG(t, picture).Title; title != visible(text) || bytes.Count(picture, []byte("\n")) != 1 {
			t.Errorf("SVG gives %q", title)
		}
	})
}

func TestATermStaysOneTermInATableOfFacts(t *testing.T) {
	arguments := []jparse.Argument{{Term: "a|b", Role: jparse.RoleGa}, {Term: "c\td", Role: jparse.RoleGa}, {Term: "=1", Role: jparse.RoleWo}}
	a := Analysis{Line: 1, Sentence: &jparse.Sentence{Facts: []jparse.Fact{{Predicate: "見る", Arguments: arguments}}}}
	for d, want := range map[*dialect]string{
		tsv: "1\t1\t見る\t\t\t\tfalse\ta｜b|c\\td\t=1\t\t\n", csv: "1,1,見る,,,,false,\"a｜b|c\td\",'=1,,\r\n",
	} {
		if got := string(d.appendFacts(nil, a)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
