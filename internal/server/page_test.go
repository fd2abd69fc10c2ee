package server

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const markup = `<img/src=x/onerror=alert(1)></textarea><b>猫&amp;</b>`

func TestPage(t *testing.T) {
	if testing.Short() {
		t.Skip("it drives a browser")
	}
	site := start(t, newServer(t, Config{}))
	browser := startChromium(t)
	for _, test := range []struct {
		name, view string
		run        func(tab)
	}{
		{"analyses", "parse", showsTheCommandsAnalyses},
		{"entities and roles", "parse", showsEntitiesAndRoles},
		{"file", "file", turnsAFileIntoWords},
		{"furigana", "furigana", showsFurigana},
		{"markup", "parse", keepsMarkupAsText},
		{"keyboard and language", "parse", worksByKeyboardInBothLanguages},
		{"phone", "parse", fitsAPhone},
		{"conversion", "convert", convertsAsItIsTyped},
		{"steps", "grammar", stepsThroughAParse},
		{"mistakes", "grammar", marksMistakes},
		{"examples", "grammar", acceptsEveryExample},
		{"awkward files", "file", readsFilesAsTheCommandDoes},
		{"documents", "file", takesDocuments},
		{"changed files", "file", analysesTheFileThatIsShown},
		{"long texts", "parse", cutsNoText},
		{"copying", "furigana", copiesWhatIsShown},
		{"blocked storage", "parse", saysWhenWorkIsNotKept},
	} {
		t.Run(test.name, func(t *testing.T) { test.run(openTab(browser, t, site, test.view)) })
	}
	for _, size := range []screen{desktop, phone} {
		for _, test := range []struct {
			name, view string
			run        func(tab)
		}{
			{"texts are kept", "parse", keepsTexts},
			{"grammar is kept", "grammar", keepsAGrammar},
			{"choices are kept", "convert", keepsChoices},
			{"more candidates", "convert", offersMoreCandidates},
			{"differences", "parse", namesDifferences},
			{"counts", "grammar", countsTheTreesThatItLists},
		} {
			t.Run(size.name+" "+test.name, func(t *testing.T) {
				p := openTab(browser, t, site, test.view).on(size)
				test.run(p)
				p.wantTrue(fmt.Sprintf(`document.documentElement.scrollWidth <= %d`, size.width))
			})
		}
	}
}

func showsTheCommandsAnalyses(p tab) {
	p.photograph("parse")
	const sentence = "黒い目の大きな猫が窓の外を見ていた。"
	p.enter("#parse-text", sentence)
	out, _ := printed(p.T, sentence, "-f", "jsonl", "-n", "30")
	trees := map[string]bool{}
	for line := range strings.Lines(out) {
		var analysis struct {
			Words  []struct{ Surface string }
			Chunks []struct {
				Head, End  int
				Confidence float64 `json:"head_confidence"`
			}
		}
		if err := json.Unmarshal([]byte(line), &analysis); err != nil {
			p.Fatal(err)
		}
		tree, rank := "", len(trees)
		for _, chunk := range analysis.Chunks {
			tree += fmt.Sprintln(chunk.End, chunk.Head)
		}
		if trees[tree] || rank == 3 {
			continue
		}
		trees[tree] = true
		p.click(fmt.Sprintf(".choices label:nth-child(%d)", rank+1))
		var words, labels []string
		var heads []int
		for _, word := range analysis.Words {
			words = append(words, word.Surface)
		}
		for _, chunk := range analysis.Chunks[:len(analysis.Chunks)-1] {
			heads, labels = append(heads, chunk.Head), append(labels, fmt.Sprintf("%v%%", math.Round(100*chunk.Confidence)))
		}
		p.want(".surface", words...)
		p.want("td:first-child", words...)
		p.want(".arc text", labels...)
		p.wantTrue(fmt.Sprintf(`Boolean(document.querySelector(".differs")) === %t`, rank > 0))
		pointedAt := evaluate[[]int](p, `[...document.querySelectorAll(".tip")].map((tip) => {
			const { left, right, bottom } = tip.getBoundingClientRect();
			return [...document.querySelectorAll(".chunk")].indexOf(document.elementFromPoint((left + right) / 2, bottom + 8).closest(".chunk"));
		})`)
		if !slices.Equal(pointedAt, heads) {
			p.Errorf("analysis %d: the arrows point at %v, want %v", rank+1, pointedAt, heads)
		}
	}
	if !slices.Contains(p.texts(".reading"), "ねこ") {
		p.Errorf("the readings are %q", p.texts(".reading"))
	}
	p.goDark()
	p.photograph("parse-dark")

	p.enter("#parse-text", strings.Repeat("雨が降ったので、", 4)+"試合は延期された。猫だ。")
	p.wantTrue(`document.querySelectorAll("#parse-results .card").length === 2`)
	p.photograph("parse-long")
	p.enter("#parse-text", " ")
	p.want("#parse-results .card")
}

func showsEntitiesAndRoles(p tab) {
	p.enter("#parse-text", "山田さんは全米で売れた本と雑誌を来月まで読まない。")
	p.want("mark", "山田", "米", "来月")
	p.want(".entities li", "山田person", "米location", "来月date")
	p.want(".facts b", "売れる", "読む")
	p.want(".facts li:last-child > *", "山田さんガ", "本ヲ", "雑誌ヲ", "来月マデ", "読む", "negated")
	p.want(".role", "ガ", "デ", "(ガ)", "and", "ヲ", "マデ", "not")
	p.wantTrue(`document.querySelector(".chunk").title.includes("fills the ガ case of 読む")`)
	p.photograph("roles")
}

func keepsMarkupAsText(p tab) {
	const noElements = `!document.querySelector("main img") && ![...document.querySelectorAll("main b")].some((b) => b.textContent === "猫&")`
	p.enter("#parse-text", markup)
	if got := p.text(".surface"); got != markup {
		p.Errorf("the words spell %q", got)
	}
	p.wantTrue(noElements)
	p.photograph("markup")

	p.click("#convert-tab")
	p.enter("#convert-text", "<B>&LT;</B>")
	p.want("output", "<B>&LT;<・B>") // the slash key types a dot
	p.want("output b")

	p.click("#grammar-tab")
	source := fmt.Sprintf("start: s\nlayers:\n  - name: '%s'\n    rules:\n      - w -> \"%[1]s\"\n  - name: top\n    rules:\n      - s -> w", markup)
	p.enter("#grammar-source", source)
	p.enter("#grammar-text", markup)
	p.want("#grammar-mirror .line", strings.Split(source, "\n")...)
	p.want("#step-text", markup)
	p.want("#step-action small", markup)
	p.want(".tree .leaf", markup)
	p.wantTrue(noElements)

	p.enter("#grammar-source", source+"\n'"+markup+"': 1")
	if got := p.text("#grammar-findings"); !strings.Contains(got, "<img/src") {
		p.Errorf("the mistakes are %q", got)
	}
	p.wantTrue(noElements)
}

func worksByKeyboardInBothLanguages(p tab) {
	p.press(kb.Tab + kb.Tab + kb.Enter)
	p.want("[role=tab]", "解析", "かな漢字変換", "文法", "ファイル", "ふりがな")
	p.want("th", "表層形", "読み", "原形", "品詞")
	p.wantTrue(`document.documentElement.lang === "ja" && !document.body.textContent.includes("undefined")`)
	p.photograph("parse-ja")
	p.do(chromedp.Reload())
	p.settle()
	p.want("#language", "English")
	p.click("#language")
	p.want("[role=tab]", "Parse", "Convert", "Grammar", "File", "Furigana")

	p.run(`document.querySelector("#parse-work .link").focus()`)
	p.press(kb.Tab + kb.ArrowRight + kb.Tab)
	p.wantTrue(`document.querySelectorAll(".choices input")[1].checked && document.querySelector(".chunk:focus.lit") && document.querySelector(".arc.lit")`)

	p.run(`document.querySelector("#parse-tab").focus()`)
	p.press(kb.ArrowLeft)
	p.want("[aria-selected=true]:focus", "Furigana")
	p.wantTrue(`!document.querySelector("#furigana-view").hidden && document.querySelector("#parse-view").hidden`)
}

func fitsAPhone(p tab) {
	p.on(phone)
	p.click("#language")
	// Too wide in any font, even on a machine that has none for Japanese.
	p.enter("#parse-text", "昨日の夜に太郎は花子が図書館で読んでいる古い本を駅前の喫茶店で先生に渡した。")
	p.wantTrue(`document.querySelector(".diagram.vertical")`)
	for _, view := range []string{"parse", "convert", "grammar", "file", "furigana"} {
		p.click("#" + view + "-tab")
		p.wantTrue(`document.documentElement.scrollWidth <= 360`)
		p.photograph("phone-" + view)
	}
	p.click("#language")
}

func convertsAsItIsTyped(p tab) {
	p.photograph("convert")
	p.enter("#convert-text", "a")
	p.press("tsuiochawonomu.")
	const reading = "あついおちゃをのむ。"
	p.want("#convert-status", reading)
	want, _ := printed(p.T, reading, "convert", "-n", "5")
	p.want(".others li", strings.Split(strings.TrimSpace(want), "\t")...)
	p.want("output", p.texts(".others li")[0])

	const first = ".segment:first-child "
	offered := p.texts(first + "label")
	p.click(first + "label")
	p.press(kb.ArrowDown)
	p.press(kb.ArrowDown)
	p.want("output .chosen", offered[2])
	p.want(first+"label", offered...)
	p.want(first+"label:has(:focus)", offered[2])
	p.photograph("convert-chosen")

	length := len([]rune(p.text(first + "h3")))
	p.click(first + "button:first-of-type")
	p.want(first+"h3", string([]rune(reading)[:length-1]))
}

func stepsThroughAParse(p tab) {
	p.want("#grammar-findings", "✓ No mistakes")
	p.want("#input-stack li:first-child", "文")
	p.wantTrue(`document.querySelectorAll("#grammar-trees .choices label").length === 3`)
	p.choose("#step-layer", "morpheme")
	p.click("#step-next")
	p.press(kb.Enter)
	p.want("#step-action > *", "reduce", "PP -> n p", "morpheme")
	p.want("#analysis-stack li > div", "pが", "n文化", "")
	p.want("#step-text mark", "が")
	p.photograph("grammar")

	p.press(kb.Tab + kb.End)
	p.want("#step-action b", "accept")
	p.want("#input-stack li", "$")
	p.choose("#grammar-engine", "left-corner")
	p.want("#analysis-title", "Open goals")
	p.click("#step-next")
	p.want("#step-action b", "goal")
}

func marksMistakes(p tab) {
	p.enter("#grammar-source", strings.Replace(shipped("kita"), "PP S |", "PQ S |", 1))
	p.want("#grammar-mirror .error", "      - S -> PQ S | v")
	p.want("#grammar-findings .error b", "Error, line 11")
	p.wantTrue(`document.querySelector("#stepper").hidden`)
	p.photograph("grammar-mistake")

	p.click("#grammar-findings .error button")
	p.press(kb.ArrowRight + kb.Delete + "P" + kb.End + kb.Enter + "- S -> n")
	p.want("#grammar-findings", "✓ No mistakes")
	p.enter("#grammar-text", "文化")
	p.want(".tree text", "S", "n", "文化")

	p.enter("#grammar-text", "がが")
	if got := p.text("#grammar-status.failed"); !strings.Contains(got, "stopped at character 1") {
		p.Errorf("the status is %q", got)
	}
}

func acceptsEveryExample(p tab) {
	for _, name := range p.texts("#grammar-example option:enabled") {
		p.choose("#grammar-example", name)
		if len(p.texts(".tree")) != 1 || len(p.texts("#grammar-findings button")) > 0 {
			p.Errorf("%s: %s %s", name, p.text("#grammar-status"), p.text("#grammar-findings"))
		}
		p.photograph("example-" + name)
	}
}
