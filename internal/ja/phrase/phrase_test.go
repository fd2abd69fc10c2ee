package phrase_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

// first returns the first bunsetsu of a text. Bars part its bunsetsu, and each depends on the next.
func first(t *testing.T, parser *jparse.Parser, text string) jparse.Chunk {
	t.Helper()
	var fixed []jparse.Constraint
	parts, start := strings.Split(text, "|"), 0
	for i, part := range parts[1:] {
		end := start + len(parts[i])
		fixed, start = append(fixed, jparse.FixArc(start, end, end, end+len(part))), end
	}
	if len(parts) == 1 {
		fixed = append(fixed, jparse.FixChunk(0, len(text)))
	}
	s, err := parser.Parse(t.Context(), strings.Join(parts, ""), fixed...)
	if err != nil {
		t.Fatal(text, err)
	}
	return s.Chunks[0]
}

func newParser(t *testing.T) *jparse.Parser {
	t.Helper()
	parser, err := jparse.New(jparse.WithRoles())
	if err != nil {
		t.Fatal(err)
	}
	return parser
}

func TestTermAndParticle(t *testing.T) {
	parser := newParser(t)
	for text, want := range map[string]string{
		"電池は|持つ": "電池 は", "関西国際空港には|ある": "関西国際空港 には", "田中さんだけでは|足りる": "田中さん だけでは",
		"「猫」を、|見た": "猫 を", "「赤」組が|勝つ": "「赤」組 が", "猫について|話す": "猫 について", "ＮＨＫの|番組": "ＮＨＫ の",
		"長持ちしません。": "長持ちする", "満足しております": "満足する", "ご連絡いたします": "連絡する", "ご確認ください": "確認する", "お使いください": "使う", "お伺いします": "お伺いする", "お茶を|飲む": "お茶 を",
		"ございません": "ある", "なかった": "ある", "減りが|早い": "減り が", "利用できた": "利用できる",
		"分かりにくかったです": "分かりにくい", "使いやすくて|良い": "使いやすい て", "読み始めている": "読み始める", "高すぎます": "高すぎる",
		"食べさせられた": "食べる", "食べちゃった": "食べる", "行きたがっている": "行く", "走るのが|速い": "走る が",
		"綺麗な|花": "綺麗", "学生でした": "学生", "美味しそうだ": "美味しい", "良さそうだ": "良い", "使いにくさが|目立つ": "使いにくさ が",
		"おいしーい！😊": "おいしい", "良くなった": "良くなる", "明らかにした": "明らかにする", "申し訳ない|話": "申し訳ない", "高いに違いない": "高い", "！": "！",
		"佐々木部長（52）が|来た": "佐々木部長 が", "国際連合(UN)の|本部": "国際連合 の", "（笑）": "笑", "山田（仮名）さんが|来た": "山田（仮名）さん が",
	} {
		c := first(t, parser, text)
		if got := strings.TrimSpace(c.Term + " " + c.Particle); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestALongAsideEndsWithTheTermBeforeIt(t *testing.T) {
	parser := newParser(t)
	for text, want := range map[string]string{
		"山田太郎（1950年に生まれた画家）は京都に住む。": "山田太郎", "その計画(昨年、市が決めたもの)は中止になった。": "計画",
		"（山を描く画家）は京都に住む。": "画家",
	} {
		s, err := parser.Parse(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		if c := s.Chunks[slices.IndexFunc(s.Chunks, func(c jparse.Chunk) bool { return c.Particle == "は" })]; c.Term != want {
			t.Errorf("the topic of %s is %s, want %s", text, c.Term, want)
		}
	}
}

func TestNegated(t *testing.T) {
	parser := newParser(t)
	for want, texts := range map[bool]string{
		true: `悪くない 動きません 動きませんでした 悪くはない 悪くは|ない 悪くは|ありません 高くありません 学生ではない 学生では|ない
			静かじゃなかった 壊れていません 食べたくない 食べずに|寝た 行かないでください 知らん 分からへん 行くまい 触るな！
			動かなくなった 良くなさそうだ 良さそうもない 行かないかもしれない 行かないに違いない 行くわけがない 行く|わけがない
			行くはずがない 行くわけには|いかない 行ったことがない 行ったことが|ない 行ってはいけない 行っては|だめだ 行かなくてもいい
			行かなくても|かまわない 行くべきではない お答えできかねます 行かないと|困る 行かなければ|分かる 動かないじゃないか
			ない ありません 良くも|悪くもない 赤でも|青でもない 使えた|もんじゃない 捨てるわけにも|いきません`,
		false: `悪い 動きます なくはない 良くも|悪くも|目立たない 残念でなりません 残念で|ならない 買わずにはいられません 笑わずに|いられない
			壊れないとも|限らない 壊れるかもしんない 駅まで|行かない にもかかわらず お金が|ない 少ない つまらない 仕方ない すみません 行かなければならない 行かなければ|ならない
			行かなくてはいけません 行かねばならぬ 行かないといけない 行かなくちゃ|だめだ 行かなきゃ。 行かないと！ 行かないことはない
			行かないことは|ない 行かない|ことはない 行かないわけではない 行かないわけには|いかない 使えなくもない 悪くなくはない
			行かざるを|得ない 行かずには|いられない 行くかもしれない 行くかもしれません 行くかも|しれない 高いに違いない 行くしかない
			行くしか|ない 子供に|すぎない 安いだけでなく|速い 高いにもかかわらず|売れた いいじゃないか いいじゃない。
			良いのではないでしょうか 教えていただけませんか 壊れかねない 気になって|ならない 困るな 行っても|かまわない`,
	} {
		for text := range strings.FieldsSeq(texts) {
			if first(t, parser, text).Negated != want {
				t.Errorf("%s: negated is %t", text, !want)
			}
		}
	}
}

func TestTheBunsetsuOfASetPhraseAgree(t *testing.T) {
	s, err := newParser(t).Parse(t.Context(), "行かざるを得ない。", jparse.FixChunk(0, len("行かざるを")))
	if err != nil || len(s.Chunks) != 2 || s.Chunks[1].Negated {
		t.Errorf("got %+v, %v", s, err)
	}
}
