package dictionary

import (
	"bytes"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
)

// dataFolder writes sources of a few rows each. They are not gzipped, which the reader detects.
func dataFolder(t *testing.T, change map[string]string) string {
	t.Helper()
	sample, err := os.ReadFile(testenv.Sample("train.knp"))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for name, content := range map[string]string{
		"lexicons/mozc-ids.tsv.gz": "1\t名詞,固有名詞,人名,名,*,*,*\n2\t名詞,一般,*,*,*,*,*\n",
		"lexicons/mozc.tsv.gz":     "せな\t1\t1\t3000\t星凪\nあたらしいげんごうのなまえ\t2\t2\t3000\t令和\n",
		"lexicons/unidic.tsv.gz": "淹れる\t100\t動詞-一般\t下一段-ラ行\t終止形-一般\t入れる\t淹れる\tイレル\tイレル\n" +
			"入れる\t100\t動詞-一般\t下一段-ラ行\t終止形-一般\t入れる\t入れる\tイレル\tイレル\n",
		"lexicons/spoken-counts.tsv.gz": "学校\t90000\t9000\t名詞-普通名詞-一般\n",
		"lexicons/sudachi.tsv.gz": "淹れる\t100\t動詞-一般\t下一段-ラ行\t入れる\tイレル\t\t\t\n" +
			"入れる\t100\t動詞-一般\t下一段-ラ行\t入れる\tイレル\t\t\t\ntest\t100\t名詞-普通名詞-一般\t\tテスト\tテスト\t\t\t\n",
		"corpora/spoken-train.tsv.gz": "がっこーにいれる\t学校に入れる。\n",
		"text/chat.txt.gz":            strings.Repeat("ザブズクに入れる。学校に入れる。\n", 5),
		"corpora/web-train.knp.gz":    string(sample), "corpora/wiki-train.knp.gz": string(sample),
	} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content+change[name]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// smallIPADIC keeps the words that the sources need, and one in a hundred of the others.
func smallIPADIC(t *testing.T) *lexicon.Source {
	t.Helper()
	whole, err := system.Load(system.IPA(), system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	source := whole.Frame()
	source.Tags = whole.TagNames
	for _, e := range whole.All() {
		lemma, tag := lexicon.Lemma(e.Features), lexicon.TagOf(e.Features)
		if crc32.ChecksumIEEE([]byte(lemma))%100 == 0 || classOf(tag) == closed || classOf(tag) == affix || slices.Contains([]string{"学校", "入れる", "走る", "重い"}, lemma) {
			source.Entries = append(source.Entries, e)
		}
	}
	return source
}

func TestBuildTakesEachSourceAndIsRepeatable(t *testing.T) {
	var images [2][]byte
	for i := range images {
		sources, err := ReadSources(dataFolder(t, nil))
		if err == nil {
			images[i], err = Build(smallIPADIC(t), sources, func(string) {})
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(images[0], images[1]) {
		t.Error("two builds differ")
	}
	l, err := lexicon.OpenBuiltIn(images[0], lexicon.JA)
	if err != nil {
		t.Fatal(err)
	}
	for surface, want := range map[string]string{
		"星凪": "名詞,固有名詞,人名,名,*,*,星凪,セナ,セナ ", "淹れれ": "動詞,自立,*,*,一段,仮定形,淹れる,イレレ,イレレ 入れる",
		"ザブズク": "名詞,一般,*,*,*,*,ザブズク,ザブズク,ザブズク ", "がっこう": "名詞,一般,*,*,*,*,がっこう,ガッコウ,ガッコー 学校",
		"令和": "", // its reading is a shortcut for typing it
	} {
		got := ""
		if span := l.Find(surface); span.Count > 0 {
			got = l.Features(span.First) + " " + l.Normal(span.First)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", surface, got, want)
		}
	}
}

func TestABadRowIsNamed(t *testing.T) {
	_, err := ReadSources(dataFolder(t, map[string]string{"lexicons/mozc.tsv.gz": "ねこ\t猫\n"}))
	if err == nil || !strings.Contains(err.Error(), "mozc.tsv.gz:3: expected 5 columns") {
		t.Errorf("got %v", err)
	}
}

func TestCutByShape(t *testing.T) {
	for sound, want := range map[string]string{"アイサツ": "アイ サツ", "ビワ": "ビ ワ", "チュウチョ": "チュウ チョ", "ヒマワリ": ""} {
		if got := strings.Join(cutByShape(sound, 2), " "); got != want {
			t.Errorf("%s: got %q, want %q", sound, got, want)
		}
	}
}
