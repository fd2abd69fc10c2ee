package server

import (
	"encoding/base64"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"strings"

	"github.com/chromedp/chromedp"
	"golang.org/x/text/encoding/japanese"
)

func (p tab) drop(name string, content []byte) {
	p.Helper()
	p.run(`{
		const transfer = new DataTransfer();
		transfer.items.add(new File([Uint8Array.from(atob(%q), (c) => c.charCodeAt(0))], %q));
		document.querySelector(".drop").dispatchEvent(new DragEvent("drop", { dataTransfer: transfer, bubbles: true, cancelable: true }));
	}`, base64.StdEncoding.EncodeToString(content), name)
	p.settle()
}

// download presses the button, and returns the name and the bytes that the browser is handed.
func (p tab) download() (name, content string) {
	p.Helper()
	return p.downloadWith("#file-download")
}

func (p tab) downloadWith(button string) (name, content string) {
	p.Helper()
	p.watchDownloads()
	p.click(button)
	return evaluate[string](p, "savedName"),
		evaluate[string](p, `savedBlob.arrayBuffer().then((bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes))`)
}

func (p tab) watchDownloads() {
	p.Helper()
	p.run(`{
		window.savedName = window.savedBlob = undefined;
		const create = URL.createObjectURL;
		URL.createObjectURL = (blob) => create(window.savedBlob = blob);
		HTMLAnchorElement.prototype.click = function () { window.savedName = this.download };
	}`)
}

func turnsAFileIntoWords(p tab) {
	p.photograph("file-empty")
	// It takes several batches.
	table := "アンケート結果,,\r\n,,\r\n番号,年齢,感想\r\n007,30,\"電池は長持ちしません。\n音質は、\"\"最高\"\"です\"\r\n=1+1,41,-5点\r\n008,,\r\n009,20,\"閉じない\r\n"
	for i := range 1500 {
		table += fmt.Sprintf("%04d,25,\"画面が%d倍きれいになり、とても満足しています。\"\r\n", i, i)
	}
	saved, err := japanese.ShiftJIS.NewEncoder().String(table)
	if err != nil {
		p.Fatal(err)
	}
	p.drop("回答.csv", []byte(saved))
	p.want("#file-preview th", "番号", "年齢", "感想")
	p.want("#file-preview th.chosen", "感想")
	p.want("#file-status", "回答.csv has 1503 rows.\nLine 8: a quoted cell is not closed, or has a quote in it that is not doubled")
	p.choose("#file-id", "0")
	p.photograph("file")
	want, _ := printed(p.T, saved, "--field", "感想", "--id", "番号", "-f", "csv")
	if name, got := p.download(); name != "回答.words.csv" || got != want || !strings.Contains(got, "\r\n'=1+1,") {
		p.Errorf("%s has %d bytes, and the command prints %d:\n%.600s", name, len(got), len(want), got)
	}
	want, _ = printed(p.T, saved, "--field", "感想", "--id", "番号", "-f", "facts-csv")
	if name, got := p.downloadWith("#file-facts"); name != "回答.facts.csv" || got != want || !strings.Contains(got, "007,1,長持ちする,,,,true,電池,") {
		p.Errorf("%s has %d bytes, and the command prints %d:\n%.600s", name, len(got), len(want), got)
	}

	p.drop("a.tsv", []byte("題\t本文\n"+markup+"\t猫\n"))
	p.choose("#file-text", "0")
	p.want("#file-preview td.chosen", markup)
	p.drop("a.xlsx", []byte("PK\x03\x04\x00\x00"))
	p.wantPart("#file-status.failed", "save it as text or CSV")
	p.wantTrue(`document.querySelector("#file-card").hidden`)
}

func readsFilesAsTheCommandDoes(p tab) {
	for _, f := range awkwardFiles() {
		p.drop(f.name, []byte(f.content))
		p.want("#file-preview th", f.columns...)
		p.want("#file-preview th.chosen", "感想")
		want, _ := printed(p.T, f.content, "--field", "感想", "-f", "csv")
		if _, got := p.download(); got != want {
			p.Errorf("%s gives\n%s\nand the command\n%s", f.name, got, want)
		}
	}

	p.drop("pandas.csv", []byte(",感想\na7,猫\n"))
	p.choose("#file-id", "0")
	if _, got := p.download(); !strings.Contains(got, "\na7,1,猫") {
		p.Errorf("with the unnamed column as the id: %s", got)
	}

	p.drop("huge.csv", []byte("番号,感想\n1,雨\n2,"+strings.Repeat("あ", DefaultMaxBody/3)+"\n3,雪\n"))
	if _, got := p.download(); !strings.Contains(got, "\n1,1,雨") || !strings.Contains(got, "\n3,1,雪") {
		p.Errorf("around a cell that no request can hold: %.300s", got)
	}
	p.wantPart("#file-status.failed", "Line 3: ")
}

func takesDocuments(p tab) {
	page, err := japanese.EUCJP.NewEncoder().String("<meta charset=euc-jp><h1>傘の話</h1>\r\n<p>雨の日に<b>傘</b>を忘れた。<h2>後日</h2>" + html.EscapeString(markup))
	if err != nil {
		p.Fatal(err)
	}
	p.drop("日記.html", []byte(page))
	p.want("#file-status", "日記.html has 2 passages.")
	p.want("#document-preview td", "2", "傘の話", "雨の日に傘を忘れた。", "2", "傘の話 › 後日", markup)
	p.photograph("document")
	for _, c := range [][]string{
		{"words", "日記.words.csv", "-f", "csv", "--offsets", "source"},
		{"passages", "日記.passages.jsonl", "-f", "passages"},
		{"furigana", "日記.furigana.html", "-f", "ruby"},
	} {
		want, _ := printed(p.T, page, append(c[2:], "--input-format", "html")...)
		if name, got := p.downloadWith("#document-" + c[0]); name != c[1] || got != want {
			p.Errorf("%s has\n%s\nand the command prints\n%s", name, got, want)
		}
	}
	p.drop("a.srt", []byte("字幕ではない"))
	p.wantPart("#file-status.failed", "no cue times")
	p.wantTrue(`document.querySelector("#document-card").hidden`)
}

func analysesTheFileThatIsShown(p tab) {
	path := filepath.Join(p.TempDir(), "a.csv")
	for _, text := range []string{"猫", "犬"} {
		if err := os.WriteFile(path, []byte("番号,感想\n1,"+text+"\n"), 0o600); err != nil {
			p.Fatal(err)
		}
		p.do(chromedp.SetUploadFiles(chromedp.CSS("#file-input"), []string{path}))
		p.settle()
		p.want("#file-preview td.chosen", text)
		p.wantValue("#file-input", "") // or a browser takes the same file for no change
	}

	p.watchDownloads()
	p.holdRequests("v1/parse")
	p.run(`document.querySelector("#file-download").click()`)
	p.until(`document.querySelector("#file-status").textContent.startsWith("0 of")`)
	p.drop("b.csv", []byte("番号,感想\n1,鳥\n"))
	p.run(`release()`)
	p.settle()
	p.want("#file-status", "b.csv has 1 row.")
	p.wantTrue(`savedName === undefined`)
	if name, got := p.download(); name != "b.words.csv" || !strings.Contains(got, "鳥") {
		p.Errorf("%s has %s", name, got)
	}
}

func showsFurigana(p tab) {
	p.photograph("furigana")
	p.enter("#furigana-text", "引っ越しは4月1日\n"+markup+"&lt;")
	p.want("#furigana-results p:first-child rt", "ひ", "こ", "し", "がつ", "ついたち")
	p.run(`document.querySelectorAll("#furigana-results rt").forEach((reading) => reading.remove())`)
	p.want("#furigana-results p", "引っ越しは4月1日", markup+"&lt;")
}
