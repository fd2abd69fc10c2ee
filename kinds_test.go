package jparse_test

// These are kinds of sentence that the treebanks have few of. The sentences and their answers are
// model-labelled. The first of each kind must be right, and most of the rest.

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

func checkKinds(t *testing.T, kinds map[string]string, isRight func(s *jparse.Sentence, marked []string) bool) {
	options := []jparse.Option{jparse.WithEntities()}
	if path := os.Getenv("JPARSE_WEIGHTS"); path != "" { // so that the figures of other weights can be printed
		options = append(options, jparse.WithModel(path))
	}
	parser := mustNew(t, options...)
	for kind, cases := range kinds {
		var wrong []string
		all := strings.Split(cases, "\n")
		for i, line := range all {
			parts := strings.Split(strings.TrimSpace(line), "|")
			if !isRight(mustParse(t, parser, strings.Join(parts, "")), append(parts, kind)) {
				if wrong = append(wrong, strings.Join(parts, "")); i == 0 {
					t.Errorf("%s is wrong", wrong[0])
				}
			}
		}
		if t.Logf("%s: %d of %d, all but %s", kind, len(all)-len(wrong), len(all), wrong); 10*len(wrong) > 3*len(all) {
			t.Errorf("too many of the kind %s are wrong", kind)
		}
	}
}

// The dependent ends at the first |, and its head starts at the second.
func TestKindsOfArc(t *testing.T) {
	checkKinds(t, map[string]string{
		"a speaker": `私は|彼が来ると|思った。
			母は|雨が降ると|言った。
			警察は|男が逃げたと|みている。
			先生は|試験が難しいと|話した。
			田中さんは|値段が高いと|考えた。
			医師は|手術が必要だと|説明した。
			祖父は|腰が痛いと|こぼした。
			監督は|守備が課題だと|語った。
			妹は|鍵が見つからないと|言っている。
			会社側は|対応が遅れたと|認めた。`,
		"a thing's topic": `北海道は|冬が|長いと聞いた。
			今日は|雨が|降ると思う。
			この店は|料理が|うまいと思う。
			沖縄は|海が|きれいだと聞いた。
			この本は|字が|小さいと感じた。
			京都は|坂が|少ないと言われる。
			あの映画は|音楽が|いいと聞いています。
			新しい機種は|電池が|長持ちすると聞いた。
			冬は|日が|短いと感じる。
			この道は|車が|多いと思います。`,
		"an announcement": `政府は10日、|来年度から税率を引き下げると|発表した。
			市は3日、|古い橋を架け替えると|発表した。
			同社は21日、|工場を来春に閉鎖すると|明らかにした。
			気象庁は5日、|関東が梅雨に入ったと|発表した。
			県は18日、|知事が入院したと|公表した。
			大学は7日、|新しい学部を作る方針を|示した。
			協会は12日、|大会を中止することを|決めた。
			日銀は30日、|金利を据え置くと|発表した。
			県警は9日、|会社員の男を逮捕したと|発表した。
			球団は25日、|監督が今季で退任すると|発表した。`,
		"a clause with no comma": `夕食も||美味しくまた来たいです。
			部屋も||広く快適に過ごせました。
			駅も||近くとても便利でした。
			値段も||安くまた利用したいです。
			景色も||良くゆっくりできました。
			画面も||大きく動画をよく見ます。
			お湯も||熱くよく温まりました。
			量も||多くすぐ満腹になった。
			音も||小さく夜でも使えます。
			店員も||優しく安心して買えた。`,
		"a bracket after a name": `佐々木部長（52）が|会見を|開いた。
			森本容疑者（34）は|容疑を|認めた。
			会社員の石川さん（28）が|けがを|した。
			原田選手（19）が|大会で|優勝した。
			青木教授（61）は|研究を|続ける。
			長男（7）が|川で|遊んでいた。
			小野社長（58）が|辞任を|表明した。
			運転手の男性（45）は|病院に|運ばれた。
			中島知事（70）が|現地を|視察した。
			女性（83）が|財布を|落とした。`,
	}, func(s *jparse.Sentence, marked []string) bool {
		at := slices.IndexFunc(s.Chunks, func(c jparse.Chunk) bool { return c.End == len(marked[0]) })
		return at >= 0 && s.Chunks[at].Head >= 0 && s.Chunks[s.Chunks[at].Head].Start == len(marked[0]+marked[1]) &&
			!strings.HasPrefix(s.Chunks[at].Surface, "（")
	})
}

// The name stands between two |, and its type is the first word of its kind.
func TestKindsOfEntity(t *testing.T) {
	checkKinds(t, map[string]string{
		"PERSON at work": `経理部の|大山|です。
			|川崎|部長に確認します。
			総務課の|福島|と申します。
			|山口|課長は外出中です。
			担当の|千葉|からご連絡します。
			営業の|松本|が伺います。
			|長野|主任に資料を渡した。
			人事部の|石川|までお送りください。
			|宮崎|さんはいらっしゃいますか。
			|秋田|係長の承認が必要です。`,
		"ORGANIZATION of today": `|メルカリ|がラクスルと提携した。
			メルカリが|ラクスル|と提携した。
			|Google|が発表した。
			|ニトリ|が新店舗を開いた。
			|Netflix|は値上げを決めた。
			|ワークマン|が増益となった。
			|サイボウズ|に転職した。
			|Spotify|が人員を削減する。
			|テスラ|は工場を建設する。
			|マネーフォワード|が子会社を設立した。`,
		"PERSON in letters": `|Laura Bennett|教授
			|David Miller|氏が講演した。
			|Emma|さんに会った。
			|Paul Turner|博士の論文を読む。
			同僚の|Michael|が来日する。`,
		"LOCATION in letters": `|Paris|へ出張する
			|London|に住んでいる。
			来月|Berlin|へ行きます。
			|Boston|の大学に留学した。
			|Sydney|で会議がある。`,
		"none for a length of time": `創業|80年|
			創業|120年|の老舗です。
			築|30年|の家を買った。
			勤続|25年|で表彰された。
			この道|40年|の職人だ。
			結婚して|10年|になる。
			保証は|3年|です。
			懲役|5年|の判決が出た。
			完成まで|2年|かかった。
			樹齢|300年|の杉がある。`,
	}, func(s *jparse.Sentence, marked []string) bool {
		found := ""
		for _, e := range s.Entities {
			if e.Start < len(marked[0]+marked[1]) && len(marked[0]) < e.End {
				found += e.Type + " " + e.Surface
			}
		}
		want, _, _ := strings.Cut(marked[len(marked)-1], " ")
		return cmp.Or(found, "none "+marked[1]) == want+" "+marked[1]
	})
}
