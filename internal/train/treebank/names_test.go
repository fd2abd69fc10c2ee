package treebank

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const someNames = `{"text": "𠮷田 花子とIBM", "id": 7, "entities": [{"start": 0, "end": 5, "type": "人名"}, {"start": 6, "end": 9, "type": "ORG"}]}

{"text": "夏祭り", "entities": [{"start": 0, "end": 3, "type": "EVENT"}]}
{"text": "猫"}
`

func TestNames(t *testing.T) {
	got, err := Read("n", strings.NewReader("\ufeff"+strings.ReplaceAll(someNames, "\n", "\r\n")))
	if err != nil {
		t.Fatal(err)
	}
	want := &Treebank{Name: "n", NamesOnly: true, Sentences: []Sentence{
		{Text: "𠮷田 花子とIBM", Line: 1, Entities: []Entity{{0, 13, "PERSON"}, {16, 19, "ORGANIZATION"}}},
		{Text: "夏祭り", Line: 3, Entities: []Entity{{0, 9, "EVENT"}}},
		{Text: "猫", Line: 4},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMistakesInNames(t *testing.T) {
	for line, want := range map[string]string{
		`{"text": "猫"`:      "this is not JSON",
		`{"sentence": "猫"}`: `the record has no "text"`,
		`{"text": "猫", "entities": [[0, 1, "PERSON"]]}`:                                        `found a JSON array at "entities"`,
		`{"text": "猫", "entities": [{"start": 0, "end": 1, "label": "ORG"}]}`:                  `entity 1 needs a "start", an "end" and a "type"`,
		`{"text": "猫", "entities": [{"start": 0, "end": 3, "type": "ORG"}]}`:                   "entity 1 runs from 0 to 3, and the text has 1 code points",
		`{"text": "猫と犬", "entities": [{"surface": "犬", "start": 0, "end": 1, "type": "ORG"}]}`: `entity 1 is "犬", and the text has "猫" from 0 to 1`,
	} {
		_, err := Read("n", strings.NewReader(someNames+line))
		if err == nil || !strings.HasPrefix(err.Error(), "n:5: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", line, err, want)
		}
	}
}

func FuzzNames(f *testing.F) {
	f.Add(someNames)
	f.Fuzz(func(t *testing.T, file string) {
		bank, err := Read("n", strings.NewReader(file))
		for i := 0; err == nil && bank.NamesOnly && i < len(bank.Sentences); i++ {
			s := bank.Sentences[i]
			for _, e := range s.Entities {
				if e.Start < 0 || e.End <= e.Start || len(Squeeze(s.Text)) < e.End {
					t.Errorf("%v lies outside %q", e, s.Text)
				}
			}
		}
	})
}
