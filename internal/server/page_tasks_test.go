package server

import (
	"encoding/base64"
	"fmt"
	"strings"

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
	p.run(`{
		const create = URL.createObjectURL;
		URL.createObjectURL = (blob) => create(window.savedBlob = blob);
		HTMLAnchorElement.prototype.click = function () { window.savedName = this.download };
	}`)
	p.click("#file-download")
	return evaluate[string](p, "savedName"),
		evaluate[string](p, `savedBlob.arrayBuffer().then((bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes))`)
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
	p.want("#file-status", "回答.csv has 1503 rows. Left out as broken or too long: line 8.")
	p.choose("#file-id", "0")
	p.photograph("file")
	want, _ := printed(p.T, saved, "--field", "感想", "--id", "番号", "-f", "csv")
	if name, got := p.download(); name != "回答.words.csv" || got != want || !strings.Contains(got, "\r\n'=1+1,") {
		p.Errorf("%s has %d bytes, and the command prints %d:\n%.600s", name, len(got), len(want), got)
	}

	p.drop("a.tsv", []byte("題\t本文\n"+markup+"\t猫\n"))
	p.choose("#file-text", "0")
	p.want("#file-preview td.chosen", markup)
	p.drop("a.xlsx", []byte("PK\x03\x04\x00\x00"))
	p.want("#file-status.failed", "This is not a text file. In Excel, save it as CSV.")
	p.wantTrue(`document.querySelector("#file-card").hidden`)
}

func showsFurigana(p tab) {
	p.photograph("furigana")
	p.enter("#furigana-text", "引っ越しは4月1日\n"+markup+"&lt;")
	p.want("#furigana-results p:first-child rt", "ひ", "こ", "し", "がつ", "ついたち")
	p.run(`document.querySelectorAll("#furigana-results rt").forEach((reading) => reading.remove())`)
	p.want("#furigana-results p", "引っ越しは4月1日", markup+"&lt;")
}
