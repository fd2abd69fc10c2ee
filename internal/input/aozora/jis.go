package aozora

import (
	_ "embed"
	"fmt"
	"strings"
)

// jisRows has a line for each row of JIS X 0213:2004: its plane and number, a tab, and its 94
// cells. A cell that is empty, or is no single code point, has a space. A test holds it to iconv.
//
//go:embed jisx0213.txt
var jisRows string

// jisCharacter returns "" if there is none.
func jisCharacter(plane, row, cell int) string {
	_, cells, _ := strings.Cut(jisRows, fmt.Sprintf("%d-%02d\t", plane, row))
	for _, r := range cells {
		if cell--; r == '\n' || cell == 0 && r == ' ' {
			break
		} else if cell == 0 {
			return string(r)
		}
	}
	return ""
}
