package wordlist

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/feature"
)

func TestReadNames(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"sudachi.tsv.gz": "Oslo\t1\t名詞-固有名詞-地名-一般\t\tオスロ\tオスロ\t\t\t\n" +
			"ポポラ\t1\t名詞-固有名詞-一般\t\tポポラ\tポポラ\t\t\t\n" +
			"森\t1\t名詞-固有名詞-人名-姓\t\t森\tモリ\t\t\t\n森\t1\t名詞-普通名詞-一般\t\t森\tモリ\t\t\t\n" +
			"猫\t1\t名詞-普通名詞-一般\t\t猫\tネコ\t\t\t\n",
		"synonyms.csv.gz": "1,1,0,1,0,0,0,(企業名/IT),青葉電機,,\n\n2,1,0,1,0,0,0,(料理),寿司,,\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want := Names{feature.NewGazetteer(4), map[string]string{"オスロ": "Oslo"}, []string{"ポポラ"}}
	kinds := []feature.NameKinds{feature.FamilyName | feature.CommonNoun, feature.OrganizationName, feature.OtherName, feature.PlaceName}
	for i, name := range []string{"森", "青葉電機", "ポポラ", "Oslo"} {
		want.Gazetteer.Add(chars.LookupForm(name), kinds[i])
	}
	got, err := ReadNames(dir)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}
