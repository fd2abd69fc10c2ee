package jparse_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
)

func TestSpellingsShareANormalForm(t *testing.T) {
	parser, owners := mustNew(t), map[string]string{}
	for _, spellings := range []string{
		"[おいしい] [美味しい] [おいしーい] [美味しかっ]た", "[サーバ] [サーバー] [ｻｰﾊﾞｰ]", "[学校] [學校] [がっこう]で",
		"[バイオリン] [ヴァイオリン]", "[引っ越し]の [引越し]の [引越]の", "[子供] [子ども] [こども]が", "[PC] [ＰＣ]",
		"[1200] [1,200] [１２００]", "[分かる] [わかる] [分から]ない", "[暑い]", "[熱い]", "[箸]を",
		"[味噌汁] [みそ汁]", "[日付]が [日付け]が", "[お喋り]が [おしゃべり]が", "[売り上げ]が [売上]が", "[五]人 [5]人",
		"[三千]円 [3,000]円 [3千]円", "[三]階 [３]階", "[1億2,000万]円 [一億二千万]円", "[コーヒー] [コ－ヒ－]", "[ガラス] [カ゛ラス]",
		"[スイッチ] [スイツチ]", "[すごい] [凄い] [すげえ]", "[言う] [いう] [云う]", "[見る] [観る]", "[やはり] [やっぱり]",
		"[蕎麦]を [そば]を食べた", "[海苔]を [のり]を巻く", "[橋]が [はし]を渡る", "[糊]を [のり]で貼る",
		"[私] [わたし]", "[最中]", "[イエス]", "[イエズス]", "[ちょん]と", "[チョン]", "[クレーム]", "[クリーム]", "[撮る]", "[取る]",
		"[揚げる]", "[上げる]", "[建てる]", "[立てる]", "[診る]", "[効く]", "[聞く]", "[こだわる]", "[かかわる]", "[light]", "[right]",
		"[ライト]", "[Excel]", "[エクセル]",
	} {
		var normals []string
		for text := range strings.FieldsSeq(spellings) {
			normals = append(normals, joined(marked(t, parser, text), jparse.Word.Normal))
		}
		if len(slices.Compact(slices.Clone(normals))) != 1 || owners[normals[0]] != "" {
			t.Errorf("%s have the normal forms %q. Others with the first: %q", spellings, normals, owners[normals[0]])
		}
		owners[normals[0]] = spellings
	}
}

func TestWordsThatStayAsWritten(t *testing.T) {
	onBothGrammars(t, func(t *testing.T, parser *jparse.Parser) {
		for text := range strings.FieldsSeq(`[クレーム]が [宝]の山 [ごく]普通 三年[ぶり] [GOOD] [machine] [ツ] [十分]に [数千]円
			[のり]がある [あめ]をなめる [ぶり]の照り焼き [山田]さん`) {
			words := marked(t, parser, text)
			if got, want := joined(words, jparse.Word.Normal), joined(words, jparse.Word.String); got != want {
				t.Errorf("%s has the normal form %s", text, got)
			}
		}
	})
}

func normals(t *testing.T, text string, options ...jparse.Option) string {
	t.Helper()
	return strings.TrimSpace(joined(mustParse(t, mustNew(t, options...), text).Words, func(w jparse.Word) string { return w.Normal() + " " }))
}

func userWords(t *testing.T, rows string) jparse.Option {
	t.Helper()
	words, err := dict.ReadUser("words.csv", strings.NewReader(rows))
	if err != nil {
		t.Fatal(err)
	}
	return jparse.WithUserDictionary(words)
}

func TestAUsersNormalFormOverrules(t *testing.T) {
	const sudachi = "パワポ,4786,4786,5000,パワポ,名詞,固有名詞,一般,*,*,*,パワポ,パワーポイント,*,*,*,*,*\n"
	const headed = "単語,読み,品詞,正規形\n子供,こども,名詞,子ども\nぐぐる,ぐぐる,動詞,検索する\n"
	// So many rows are compiled into the cache, and read from it the second time.
	many, cache := headed+strings.Repeat("星凪,せな,人名,\n", 300), jparse.WithCacheDir(t.TempDir())
	for _, rows := range []string{headed, many, many} {
		got := normals(t, "子供とこどもがパワポでぐぐった", userWords(t, sudachi), userWords(t, rows), cache)
		if want := "子ども と 子ども が パワーポイント で 検索する た"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSynonyms(t *testing.T) {
	const text = "pcと電子計算機をNew Yorkで購い、腹を立てた"
	for name, file := range map[string]string{
		"Solr's": "パソコン, PC\n電子計算機 => PC\nニューヨーク,New York\n買う,購う\n怒る,腹を立てる\nが,と\n",
		"Sudachi's": "1,1,0,1,0,0,0,(),パソコン,,\n1,1,0,1,0,1,0,(),PC,,\n1,,,,,,,,電子計算機,,\n\n2,,,,,,,,ニューヨーク,,\n" +
			"2,,,,,,,,New York,,\n3,,,,,,,,買う,,\n3,,,,,,,,購う,,\n4,,,,,,,,怒る,,\n4,,,,,,,,腹を立てる,,\n",
	} {
		groups, err := dict.ReadSynonyms(name, strings.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		for _, option := range []jparse.Option{jparse.WithGrammar("words"), jparse.WithSearchMode(), jparse.WithDictionary(dict.IPA())} {
			got := normals(t, text, jparse.WithSynonyms(groups), option)
			if want := "パソコン と パソコン を ニューヨーク で 買う 、 怒る た"; got != want {
				t.Errorf("%s: got %s, want %s", name, got, want)
			}
		}
	}
}

func TestWordsStayComparable(t *testing.T) {
	parser := mustNew(t, jparse.WithIndexMode())
	first, second := mustParse(t, parser, "ゴミ箱のそばを食べた猫").Words, mustParse(t, parser, "ゴミ箱のそばを食べた猫").Words
	cat := first[len(first)-1]
	if !slices.Equal(first, second) || cat != (jparse.Word{Surface: "猫", Start: cat.Start, End: cat.End, Features: cat.Features}) {
		t.Errorf("%#v differs from %#v", first, second)
	}
}
