package system

import (
	"archive/zip"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	kagome "github.com/ikawaha/kagome-dict/dict"
	"github.com/ikawaha/kagome-dict/dict/builder"
	"github.com/ikawaha/kagome-dict/uni"
	"golang.org/x/text/encoding/japanese"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/user"
)

var tinyFolder = map[string]string{
	"matrix.def": "2 2\n0 0 1\n0 1 2\n1 0 3\n1 1 4\n",
	"char.def":   "DEFAULT 0 1 0 # a comment\nKANJI 0 0 2\n0x4E00..0x9FA5 KANJI\n",
	"unk.def":    "DEFAULT,0,0,9,記号,一般\nKANJI,1,1,9,名詞,一般\n",
	"words.csv":  "猫,1,0,7,名詞,ねこです\n鼠,1,1,7,名詞,ねずみ\n",
}

func writeFolder(t *testing.T, dir string, changes map[string]string) string {
	t.Helper()
	files := maps.Clone(tinyFolder)
	maps.Copy(files, changes)
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func openAndLoad(path string, options Options) (*lexicon.Lexicon, error) {
	d, err := Open(path)
	if err != nil {
		return nil, err
	}
	return Load(d, options)
}

func checkTiny(t *testing.T, l *lexicon.Lexicon, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if m := l.Morph(0); l.Features(0) != "名詞,ねこです" || m.Cost != 7 || l.Connection(m.Right, m.Left) != 2 || l.Char('犬').Class != 1 {
		t.Errorf("entry 0 is %v, %s", m, l.Features(0))
	}
}

func TestFolderInShiftJIS(t *testing.T) {
	encoded := map[string]string{}
	for name, content := range tinyFolder {
		encoded[name], _ = japanese.ShiftJIS.NewEncoder().String(content)
	}
	l, err := openAndLoad(writeFolder(t, t.TempDir(), encoded), Options{})
	checkTiny(t, l, err)
}

func TestFolderErrorsNameTheLine(t *testing.T) {
	for _, c := range [][3]string{
		{"matrix.def", "99999 99999\n", "matrix.def:1: expected the matrix's two sizes"},
		{"matrix.def", "2 2\n2 0 1\n", "matrix.def:2: right id 2"},
		{"char.def", "DEFAULT 0 1\n", "char.def:1: expected a class"},
		{"char.def", "DEFAULT 0 1 0\n\n0x20 SPACE\n", `char.def:3: char.def has not defined the class "SPACE"`},
		{"unk.def", "DEFAULT,0,0,9,x\n", "KANJI has no row"},
		{"words.csv", "猫,1,1,1,x\n犬,1,1\n", "words.csv:2: expected a word"},
		{"words.csv", "猫,,,1,x\n", "words.csv:1: a system dictionary's row needs both ids"},
		{"dicrc", "; note\nx\n", "dicrc:2: expected name = value"},
	} {
		_, err := openAndLoad(writeFolder(t, t.TempDir(), map[string]string{c[0]: c[1]}), Options{})
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %q", err, c[2])
		}
	}
}

func TestOpenRefusesOtherThings(t *testing.T) {
	compiled := t.TempDir()
	if err := os.WriteFile(filepath.Join(compiled, "sys.dic"), []byte("x"), 0o644); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		compiled: "a compiled MeCab dictionary", t.TempDir(): "no matrix.def", filepath.Join(compiled, "sys.dic"): "neither",
	} {
		if _, err := Open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, d := range []*Dictionary{{}, FromKagome(nil), FromKagome(&kagome.Dict{})} {
		if _, err := Load(d, Options{}); err == nil {
			t.Error("an empty dictionary was loaded")
		}
	}
}

func TestCacheFollowsTheContents(t *testing.T) {
	builds := 0
	options := Options{CacheDir: t.TempDir(), Building: func() { builds++ }}
	folder := writeFolder(t, t.TempDir(), map[string]string{"words.csv": "猫,1,0,8,名詞,ねこです\n"})
	if _, err := openAndLoad(folder, options); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		l, err := openAndLoad(writeFolder(t, folder, nil), options)
		checkTiny(t, l, err)
	}
	if files, _ := os.ReadDir(options.CacheDir); builds != 2 || len(files) != 1 {
		t.Errorf("%d builds left %v; want 2 builds and one file", builds, files)
	}
}

func TestAnOldBuildIsNotCachedAsNew(t *testing.T) {
	folder := writeFolder(t, t.TempDir(), map[string]string{"words.csv": "猫,1,0,8,名詞,ねこです\n"})
	d, err := Open(folder)
	if err == nil {
		_, err = Load(d, Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	writeFolder(t, folder, nil)
	l, err := Load(d, Options{CacheDir: t.TempDir()})
	checkTiny(t, l, err)
}

func TestOneBuildWithoutAUsableCache(t *testing.T) {
	folder := writeFolder(t, t.TempDir(), nil)
	for _, dir := range []string{"", filepath.Join(folder, "words.csv", "cache")} {
		d, err := Open(folder)
		if err != nil {
			t.Fatal(err)
		}
		builds := 0
		for range 2 {
			l, err := Load(d, Options{CacheDir: dir, Building: func() { builds++ }})
			checkTiny(t, l, err)
		}
		if builds != 1 {
			t.Errorf("%d builds with the cache in %q", builds, dir)
		}
	}
}

func TestKagomeFile(t *testing.T) {
	folder := writeFolder(t, t.TempDir(), nil)
	columns := builder.MorphRecordInfo{ColSize: 6, LeftIDIndex: 1, RightIDIndex: 2, WeightIndex: 3, POSStartIndex: 4, OtherContentsStartIndex: 5}
	unknownColumns := builder.UnkRecordInfo{ColSize: 6, LeftIDIndex: 1, RightIndex: 2, WeightIndex: 3, POSStartIndex: 4, OtherContentsStartIndex: 5}
	d, err := builder.Build(builder.NewConfig(folder, nil, nil, &columns, &unknownColumns))
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Create(filepath.Join(folder, "tiny.dict"))
	if err != nil {
		t.Fatal(err)
	}
	archive := zip.NewWriter(file)
	if err := errors.Join(d.Save(archive), archive.Close(), file.Close()); err != nil {
		t.Fatal(err)
	}
	l, err := openAndLoad(file.Name(), Options{CacheDir: t.TempDir()})
	checkTiny(t, l, err)
	l, err = Load(FromKagome(d), Options{CacheDir: t.TempDir()})
	checkTiny(t, l, err)
}

func TestUniDic(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacking UniDic takes seconds")
	}
	d := uni.Dict()
	l, err := Load(FromKagome(d), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if l.TagSet() != "unidic" || l.SystemWords() < len(d.Morphs)-1 {
		t.Errorf("tag set %q with %d words of %d", l.TagSet(), l.SystemWords(), len(d.Morphs))
	}
	const text = "東京都に住んでいる"
	var got, want []int16
	matches, _ := l.Lookup(nil, []rune(text), 0, false)
	for _, match := range matches {
		for _, m := range l.Morphs(match.Span) {
			got = append(got, m.Cost, l.Connection(0, m.Left), l.Connection(m.Right, m.Left))
		}
	}
	d.Index.CommonPrefixSearchCallback(text, func(id, _ int) {
		m := d.Morphs[id]
		want = append(want, m.Weight, d.Connection.At(0, int(m.LeftID)), d.Connection.At(int(m.RightID), int(m.LeftID)))
	})
	if len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("costs %v, want kagome's %v", got, want)
	}
	words, err := user.Read("user.csv", strings.NewReader("甲乙丙,こうおつへい,名詞"))
	if err == nil {
		l, err = user.Add(l, []*user.User{words}, user.Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := l.Features(int32(l.Entries() - 1)); got != "名詞,普通名詞,一般,*,*,*,コウオツヘイ,*,*,コウオツヘイ,甲乙丙" {
		t.Errorf("a user's word has the features %s", got)
	}
}
