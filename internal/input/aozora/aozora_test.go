package aozora

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/input/decode"
)

// shown writes each reading after its base, which is in brackets.
func shown(text string, ruby []decode.Ruby) string {
	out, at := "", 0
	for _, r := range ruby {
		out, at = out+text[at:r.Start]+"["+text[r.Start:r.End]+"]"+r.Reading, r.End
	}
	return out + text[at:]
}

func TestMarkup(t *testing.T) {
	for line, want := range map[string]string{
		"犬が吠《ほ》えた。":                                            "犬が[吠]ほえた。",
		"一疋の｜野良犬《のらいぬ》と時々《ときどき》":                               "一疋の[野良犬]のらいぬと[時々]ときどき",
		"山《やま》川《かわ》":                                           "[山]やま[川]かわ",
		"あのＣＡＴ《キャット》とランプ《灯》":                                   "あの[ＣＡＴ]キャットと[ランプ]灯",
		"［＃３字下げ］一［＃「一」は中見出し］":                                  "一",
		"草を※［＃「てへん＋劣」、第3水準1-84-77］《むし》る":                       "草を[挘]むしる",
		"※［＃「口＋世」、U+546D、12-3］※［＃「木＋謎」、23-4］":                  "呭※",
		"猫［＃「※［＃「魚＋師」、第4水準2-93-37］」に傍点］だ":                      "猫だ",
		"猫［＃「猫」に傍点］《ねこ》":                                       "[猫]ねこ",
		"※［＃始め二重山括弧、1-1-52］序※［＃終わり二重山括弧、1-1-53］":               "《序》",
		"国［＃割り注］東は海［＃改行］西は山［＃割り注終わり］へ":                         "国（東は海西は山）へ",
		"国（［＃ここから割り注］東［＃ここで割り注終わり］）へ":                          "国（東）へ",
		"山城［＃（ノ）］國に登［＃二］［＃（ル）］":                                "山城ノ國に登ル",
		"※［＃半濁点付き平仮名か、1-4-87］※［＃濁点付き片仮名ヰ、面区点番号1-7-83］":         "か\u309Aヸ",
		"※［＃「口＋世」、ucs-546d］※［＃「木＋謎」、112-3-4］":                  "呭※",
		"私はいろ／＼としみ／″＼思ひ／＼に":                                    "私はいろいろとしみじみ思ひ思ひに",
		"又ちょい／＼とガタン／＼、ぶらり／＼":                                   "又ちょいちょいとガタンガタン、ぶらりぶらり",
		"一人／＼が時々《とき／″＼》":                                       "一人一人が[時々]ときどき",
		"朝の〔cafe'〕《カフェ》に入った。":                                  "朝の[café]カフェに入った。",
		"〔A` la franc,aise〕《フランス風》、〔Mu:ller《ミュラー》 l'oe&uf s&〕": "[À la française]フランス風、[Müller]ミュラー l'œuf ß",
		"〔注〕と〔Paris〕《パリ》と〔e'":                                  "〔注〕と[〔Paris〕]パリと〔e'",
		"／＼と「／″＼」":                                             "／＼と「／″＼」",
		"《題》と｜と［＃閉じない《":                                        "《題》と｜と［＃閉じない《",
	} {
		if got := shown(plain(line)); got != want {
			t.Errorf("%s gives %s, want %s", line, got, want)
		}
	}
}

func TestHeaderAndFooter(t *testing.T) {
	const rule = "-------------------------------------------------------\n"
	const header = "題\n作者\n\n" + rule + "【テキスト中に現れる記号について】\n\n《》：ルビ\n（例）吠《ほ》\n" + rule
	const thanks = "このファイルは、青空文庫で作られました。入力にあたったのは、ボランティアの皆さんです。\n"
	for text, want := range map[string][]string{
		header + "犬。\n底本：全集\n\n" + thanks + header + "猫。\n底本：全集\n" + thanks + "\x1a": {"10 犬。", "23 猫。"},
		header + "犬。\n底本：全集\n入力：某\n" + header + "猫。\n底本：全集\n":                        {"10 犬。", "22 猫。"},
		header + "犬。\n底本：全集\n" + thanks + "題\n猫。\n\n底本：「全集」\n":                       {"10 犬。", "13 題", "14 猫。", "15 "},
		"犬。\n\n底本：「全集」\n入力：某\n題\n猫。\n\n底本：「全集」\n":                                    {"1 犬。", "2 ", "5 題", "6 猫。", "7 "},
		header + "犬。\n［＃本文終わり］\n\n底本：全集\n" + rule + "訳注\n" + rule:                    {"10 犬。"},
		header + "犬。\n［＃改ページ］\n\n猫。\n底本：全集\n入力：某\n":                                  {"10 犬。", "12 ", "13 猫。"},
		"題\n犬。\n\n底本：「全集」\n":                                                         {"1 題", "2 犬。", "3 "},
		"犬。\n底本：これ\n":                                                                {"1 犬。", "2 底本：これ"},
		"犬。\n" + rule + "猫。\n" + rule:                                                {"1 犬。", "2 " + rule[:len(rule)-1], "3 猫。", "4 " + rule[:len(rule)-1]},
	} {
		var got []string
		for r := NewReader(decode.Lines(text)); ; {
			line, err := r.Next()
			if err != nil {
				break
			}
			got = append(got, fmt.Sprint(line.Number, " ", line.Text))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestUnpack(t *testing.T) {
	for names, want := range map[string]string{"fig.png work.TXT": "work.TXT", "a.txt b.txt": "the archive has 2 text files, and not one; unpack it"} {
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		for name := range strings.FieldsSeq(names) {
			file, _ := w.Create(name)
			_, _ = io.WriteString(file, name)
		}
		w.Close()
		text, err := Unpack(&archive)
		got := fmt.Sprint(err)
		if err == nil {
			content, _ := io.ReadAll(text)
			got = string(content)
		}
		if got != want {
			t.Errorf("%s gives %q", names, got)
		}
	}
}

func TestJISKanjiEqualIconv(t *testing.T) {
	var codes []byte
	var want strings.Builder
	for plane, rows := range map[int][2]int{1: {14, 94}, 2: {1, 94}} {
		for row := rows[0]; row <= rows[1]; row++ {
			for cell := 1; cell <= 94; cell++ {
				if character := jisCharacter(plane, row, cell); character != "" {
					codes = append(append(codes, "\x8f"[:plane-1]...), byte(0xa0+row), byte(0xa0+cell))
					want.WriteString(character)
				}
			}
		}
	}
	iconv := exec.CommandContext(t.Context(), testenv.Command(t, "iconv"), "-f", "EUC-JISX0213", "-t", "UTF-8")
	iconv.Stdin = bytes.NewReader(codes)
	got, err := iconv.Output()
	if diff := cmp.Diff([]rune(want.String()), []rune(string(got))); err != nil || diff != "" || utf8.RuneCount(got) != 10_050 {
		t.Errorf("%d kanji, %v: %s", utf8.RuneCount(got), err, diff)
	}
}

func FuzzMarkup(f *testing.F) {
	f.Add("｜ゃ／″＼《a／＼》［＃割り注］［＃（ノ）］")
	f.Add("｜猫《ね※［＃、1-2-22］》※《こ》［＃a］｜《》｜《a》")
	f.Fuzz(func(t *testing.T, line string) {
		text, ruby := plain(strings.ToValidUTF8(line, ""))
		end := 0
		for _, r := range ruby {
			if r.Start < end || r.End <= r.Start || r.End > len(text) || !utf8.ValidString(text[r.Start:r.End]) {
				t.Fatalf("%+v is out of place in %q", r, text)
			}
			end = r.End
		}
	})
}
