package verbs

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writeGzip(t *testing.T, path, content string) {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(content)); err != nil || w.Close() != nil || os.MkdirAll(filepath.Dir(path), 0o777) != nil {
		t.Fatal(path, err)
	}
	if err := os.WriteFile(path, packed.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestTheListsProposeAndTheTextDecides(t *testing.T) {
	dir := t.TempDir()
	var sudachi strings.Builder
	for _, row := range []string{"読む 読む ヨム", "読める 読む ヨメル", "切る 切る キル", "切れる 切れる キレル", "待つ 待つ マツ", "待たす 待たす マタス", "動く 動く ウゴク", "動かす 動かす ウゴカス"} {
		cells := strings.Fields(row)
		sudachi.WriteString(cells[0] + "\t0\t動詞-一般\t五段\t" + cells[1] + "\t" + cells[2] + "\t\t\t\n")
	}
	for name, content := range map[string]string{
		"lexicons/sudachi.tsv.gz":  sudachi.String(),
		"lexicons/mozc-ids.tsv.gz": "1\t動詞,自立,*,*,一段,基本形,*\n2\t名詞,一般,*,*,*,*,*\n",
		"lexicons/mozc.tsv.gz":     "きをつける\t1\t1\t0\t気をつける\nしゃしんをみせる\t2\t1\t0\t写真を見せる\n",
		"text/a.txt.gz": strings.Repeat("疲れるなあ。\n待ってください。\n客が待たされた。\n動いてください。\n机を動かす。\n"+
			"何も食べられない。\n先生に褒められた。\n車に気を付ける。\n写真を見せる。\n", 25),
	} {
		writeGzip(t, filepath.Join(dir, name), content)
	}
	got, err := Learn(t.Context(), dir)
	want := Lists{Verbs: "待たす causative\n疲れる unwilled\n読める potential\n食べる able\n", Idioms: "気 を つける\n気 を 付ける\n"}
	if err != nil || got != want {
		t.Errorf("got %q, %v", got, err)
	}
}
