package typing

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/graph"
)

func TestRomajiIsReadAsAnInputMethodDoes(t *testing.T) {
	for keys, want := range map[string]string{
		"kinnyoubi konnnichiha kan'i shinbun hon": "きんようび こんにちは かんい しんぶん ほん",
		"shimbun sampo xtsu ltu xnya":             "しんぶん さんぽ っ っ んや",
		"gakkou matcha kyou zassi":                "がっこう まっちゃ きょう ざっし",
		"fairu pa-thi- qa wha vu dwu t'i jya":     "ふぁいる ぱーてぃー くぁ うぁ ゔ どぅ てぃ じゃ",
		"03-1234 3.14 1,000enn 1/2 3-ka":          "03-1234 3.14 1,000えん 1/2 3ーか",
		"Go desu. [a]/i, u?":                      "Go です。 「あ」・い、 う？",
		"iPhone Wi-Fi AIwo YouTube A4no":          "iPhone Wi-Fi AIを YouTube A4の",
		"猫ky stop sorewww":                        "猫ky sとp それwww",
		"ｋｙｏｕ１２ か\u3099\xff":                      "きょう１２ か\u3099\xff",
	} {
		if got := Romaji(keys).Text(); got != want {
			t.Errorf("%s is %s, want %s", keys, got, want)
		}
	}
}

func TestUnfinishedKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"neko": "ねこ:", "nek": "ね:か き く け こ", "hon": "ほ:な に ぬ ね の ん", "kitt": "き:った っち っつ って っと", "nekq": "ね:",
	} {
		if done, starts := Romaji(keys).Unfinished(); done.Text()+":"+strings.Join(starts, " ") != want {
			t.Errorf("%s gives %s and %q, want %s", keys, done.Text(), starts, want)
		}
	}
}

// meant returns the texts that one slip could have spoilt.
func meant(t Typed) (texts []string) {
	var edges []graph.Edge
	for at := range t {
		edges = t.AppendSlips(edges, at, true, true)
	}
	for _, e := range edges {
		texts = append(texts, t[:e.From].Text()+e.Text+t[e.To:].Text())
	}
	return texts
}

func TestEverySlipOfAKeyIsOffered(t *testing.T) {
	syllables, r := strings.Fields("a i u ka shi tsu nn nya kyo tta ppa ga ze do wo ri me"), rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		keys := ""
		for range 2 + r.IntN(4) {
			keys += syllables[r.IntN(len(syllables))]
		}
		at := r.IntN(len(keys))
		near := neighbours[keys[at]]
		for _, slipped := range []string{"", keys[at:at+1] + keys[at:at+1], string(near[r.IntN(len(near))])} {
			typed, want := Romaji(keys[:at]+slipped+keys[at+1:]), Romaji(keys).Text()
			if typed.Text() != want && !slices.Contains(meant(typed), want) {
				t.Fatalf("%s was typed for %s, and only %s are offered", typed.Text(), keys, meant(typed))
			}
		}
	}
}

func TestSlipsInKana(t *testing.T) {
	for typed, want := range map[string]string{
		"はを":        "ひを ふを へを ほを ばを ぱを はわ はん はー",
		"やや":        "ゆや よや ゃや やゆ やよ やゃ や",
		"猫Aか\u3099": "",
	} {
		if got := strings.Join(meant(Kana(typed)), " "); got != want {
			t.Errorf("%s may be %s, want %s", typed, got, want)
		}
	}
}

func FuzzRomaji(f *testing.F) {
	f.Add("konnichiha, Wi-Fi 3.14 tttcha n' ｋ\u3099 sammai k")
	f.Fuzz(func(t *testing.T, keys string) {
		typed := Romaji(keys)
		if done, _ := typed.Unfinished(); len(typed) == 0 || len(typed) > 100 || !strings.HasPrefix(typed.Text(), done.Text()) {
			return
		}
		edges := typed.AppendOtherReadings(typed.Edges(true))
		for at := range typed {
			edges = typed.AppendSlips(edges, at, true, true)
		}
		if _, err := graph.New(edges); err != nil && len(keys) < graph.MaxLength {
			t.Error(err)
		}
	})
}
