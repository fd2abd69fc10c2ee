package explain

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/load"
)

// paperTable is figure 1 of the extended GLR paper, with rules spelt out.
var paperTable = []string{
	0:  "a sh11, c sh10, d sh9, n sh1, NP sh2, PP sh3, S sh4",
	1:  "b sh13, d sh9, e sh12, n NP->n, p NP->n",
	2:  "n sh5, p sh6",
	3:  "n sh1, v sh7, NP sh2, PP sh3, S sh8",
	4:  "$ accept",
	5:  "e sh12, n NP->NPn, p NP->NPn",
	6:  "c sh10, f sh14, n PP->NPp, v PP->NPp",
	7:  "$ S->PPv",
	8:  "$ S->PPS",
	9:  "e n->d",
	10: "d n->c, d sh15",
	11: "b n->a",
	12: "f p->e",
	13: "c p->b",
	14: "$ v->f",
	15: "e n->cd",
}

func TestLayeredCompilesToThePapersTable(t *testing.T) {
	analyzer, err := load.Analyzer(load.Config{Grammar: "layered"})
	if err != nil {
		t.Fatal(err)
	}
	tbl := analyzer.Table
	if States(tbl) != len(paperTable) {
		t.Fatalf("%d states, want %d", States(tbl), len(paperTable))
	}
	// Our states take the paper's numbers by following the same shifts.
	numbers := map[table.StateID]int{0: 0}
	for queue := []table.StateID{0}; len(queue) > 0; queue = queue[1:] {
		want, got := map[string]bool{}, map[string]bool{}
		for action := range strings.SplitSeq(paperTable[numbers[queue[0]]], ", ") {
			want[action] = true
		}
		for _, cell := range Row(tbl, queue[0]) {
			name := tbl.Symbols[cell.Lookahead].Name
			for _, rule := range cell.Reduces {
				got[name+" "+strings.ReplaceAll(tbl.RuleString(rule), " ", "")] = true
			}
			if cell.Accept {
				got[name+" accept"] = true
			}
			if cell.Shift == 0 {
				continue
			}
			for number := range paperTable {
				if _, known := numbers[cell.Shift]; !known && want[fmt.Sprintf("%s sh%d", name, number)] {
					numbers[cell.Shift], queue = number, append(queue, cell.Shift)
				}
			}
			got[fmt.Sprintf("%s sh%d", name, numbers[cell.Shift])] = true
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("state %d (-paper +ours):\n%s", numbers[queue[0]], diff)
		}
	}
}
