package main

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

// checkCoNLLU applies the rules of Universal Dependencies that concern this
// output, and returns the text of each sentence.
func checkCoNLLU(t *testing.T, document string) (texts []string) {
	t.Helper()
	tags := strings.Fields("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")
	leaves := strings.Fields("punct case mark aux cop")
	ids := map[string]bool{}
	for block := range strings.SplitSeq(strings.TrimSuffix(document, "\n\n"), "\n\n") {
		lines := strings.Split(block, "\n")
		text, ok := strings.CutPrefix(lines[1], "# text = ")
		if !ok || !strings.HasPrefix(lines[0], "# sent_id = ") || ids[lines[0]] {
			t.Fatalf("bad comments in\n%s", block)
		}
		ids[lines[0]], texts = true, append(texts, text)

		heads, relations := []int{0}, []string{""}
		var rebuilt strings.Builder
		for i, line := range lines[2:] {
			fields := strings.Split(line, "\t")
			if len(fields) != 10 || fields[0] != strconv.Itoa(i+1) || slices.Contains(fields, "") || !slices.Contains(tags, fields[3]) {
				t.Fatalf("bad row %q", line)
			}
			head, err := strconv.Atoi(fields[6])
			if err != nil || head < 0 || head > len(lines)-2 || (head == 0) != (fields[7] == "root") ||
				head > 0 && (fields[3] == "PUNCT") != (fields[7] == "punct") || fields[7] == "fixed" && head > i {
				t.Fatalf("bad link %q", line)
			}
			heads, relations = append(heads, head), append(relations, fields[7])
			if rebuilt.WriteString(fields[1]); !strings.Contains(fields[9], "SpaceAfter=No") {
				rebuilt.WriteByte(' ')
			}
		}
		if rebuilt.String() != text+" " || strings.Count(block, "\t0\troot\t") != 1 {
			t.Fatalf("the rows are not the text under one root:\n%s", block)
		}
		for word := range heads {
			if slices.Contains(leaves, relations[heads[word]]) && relations[word] != "fixed" {
				t.Fatalf("word %d hangs on a function word:\n%s", word, block)
			}
			for steps, at := 0, word; at != 0; steps, at = steps+1, heads[at] {
				if steps > len(heads) {
					t.Fatalf("a cycle in\n%s", block)
				}
			}
		}
	}
	return texts
}

func TestCoNLLUOfOddLines(t *testing.T) {
	lines := []string{"。", "「」", "猫 が 、 。", "。 猫", "がをに", "_", "走る。 ！ ？"}
	if got := checkCoNLLU(t, invoke(t, strings.Join(lines, "\n\n \n"), "-f", "conllu").ok(t)); !slices.Equal(got, lines) {
		t.Errorf("got %q", got)
	}
}

func TestCoNLLUOfRealText(t *testing.T) {
	input := corpusText(t, "web-dev.knp.gz", "gsd-dev.conllu.gz")
	if got := checkCoNLLU(t, invoke(t, input, "-f", "conllu").ok(t)); len(got) != strings.Count(input, "\n") {
		t.Errorf("%d sentences for %d lines", len(got), strings.Count(input, "\n"))
	}
}
