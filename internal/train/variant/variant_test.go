package variant

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/traintest"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// variantsOf returns each as 猫が1 鳴く-1.
func variantsOf(t *testing.T, sentences ...treebank.Sentence) (outlines []string) {
	banks := traintest.Ready(t, &treebank.Treebank{Sentences: sentences})
	for _, s := range Of(banks.Sentences, banks.Lexicon) {
		var chunks []string
		for _, c := range s.Analysis().Chunks {
			chunks = append(chunks, fmt.Sprint(c.Surface(), c.Head))
		}
		outlines = append(outlines, strings.Join(chunks, " "))
	}
	slices.Sort(outlines)
	return slices.Compact(outlines)
}

func TestClausesRunOn(t *testing.T) {
	got := variantsOf(t,
		traintest.Annotated("部屋が|広く、|よく|眠れました。", 1, 3, 3, -1),
		traintest.Annotated("早く、|帰ろう", 1, -1), // an adverb keeps its comma
		traintest.Annotated("駅が|静かでした。", 1, -1),
		traintest.Annotated("とても|驚いた。", 1, -1),
	)
	if len(got) != 2 || got[0] != "部屋が1 広く3 よく3 眠れました。-1" ||
		got[1] != "駅も1 静かで3 とても3 驚いた。-1" && got[1] != "駅も1 静かで2 驚いた。-1" {
		t.Errorf("got %q", got)
	}
}

func TestOnlyATopicThatCanSpeakPassesOverAQuotation(t *testing.T) {
	sentences := []treebank.Sentence{
		traintest.Annotated("母は|帰ると|言った。", 2, 2, -1),
		traintest.Annotated("雨が|降る。", 1, -1),
		traintest.Annotated("京都は|夏が|暑いですね。", 2, 2, -1),
		traintest.Annotated("母は|背が|高い。", 2, 2, -1), // who would have heard that?
	}
	for _, verb := range []string{"聞いた。", "聞いた", "聞いたよ", "聞いたの"} {
		sentences = append(sentences, traintest.Annotated("帰ると|"+verb, 1, -1))
	}
	got := slices.DeleteFunc(variantsOf(t, sentences...), func(s string) bool { return !strings.Contains(s, "は") })
	if len(got) != 2 || !strings.HasPrefix(got[0], "京都は2 夏が2 暑いと3 聞いた") || got[1] != "母は3 雨が2 降ると3 言った。-1" {
		t.Errorf("got %q", got)
	}
}

func TestNamesAreRespeltAndReplaced(t *testing.T) {
	s := traintest.Annotated("ジョン・スミスは|パリと|京都の|ルノーに|行く", 4, 2, 3, 4, -1)
	for name, kind := range map[string]string{"ジョン・スミス": "PERSON", "パリ": "LOCATION", "京都": "LOCATION", "ルノー": "ORGANIZATION"} {
		start := strings.Index(s.Text, name)
		s.Entities = append(s.Entities, treebank.Entity{Start: start, End: start + len(name), Type: kind})
	}
	banks := traintest.Ready(t, &treebank.Treebank{Sentences: []treebank.Sentence{s}})
	latin := map[string]string{"ジョン": "John", "スミス": "Smith", "パリ": "Paris", "ルノー": "Renault"}
	made := Renamed(slices.Repeat([]*corpus.Sentence{banks.Sentences[0]}, 30), banks.Lexicon, wordlist.Names{Latin: latin, Brands: []string{"ポポラ"}})
	if len(made) != 20 || made[0].Source != "John SmithはParisと京都のポポラに行く" || !strings.Contains(made[3].Source, "パリ") {
		t.Fatalf("got %d variants", len(made))
	}
	var got []string
	for _, e := range made[0].LikeliestEntities() {
		got = append(got, treebank.Squeeze(made[0].Source)[e.Start:e.End]+" "+e.Type)
	}
	if want := []string{"JohnSmith PERSON", "Paris LOCATION", "京都 LOCATION", "ポポラ ORGANIZATION"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
