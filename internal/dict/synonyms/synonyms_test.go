package synonyms

import (
	"fmt"
	"strings"
	"testing"
)

func TestGroups(t *testing.T) {
	for file, want := range map[string]string{
		"": "[]",
		"\uFEFF# note\r\n\r\n猫 , ネコ,,\r\n,,,\r\n": "[{猫 [猫 ネコ]}]",
		"a, b => c, d\n":          "[{c [a b c d]}]",
		`1\,000, "千", \#x, a\=>b`: "[{1,000 [1,000 千 #x a=>b]}]",
		"000008,1,0,1,0,0,0,(),支払い,,\n000009,,,,,,,,\"a,b\",,\n8,1,1,3,0,0,0,(),勘定,,\n8,1,2,3,0,0,0,(),誤り,,\n8,,,,,,,,支払": "[{支払い [支払い 支払]} {a,b [a,b]}]",
		"\x94\x4c,\x83\x6c\x83\x52\n": "[{猫 [猫 ネコ]}]",
	} {
		s, err := Read("s.txt", strings.NewReader(file))
		if got := fmt.Sprint(Groups(s)); err != nil || got != want {
			t.Errorf("%q gives %s, %v; want %s", file, got, err, want)
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for file, want := range map[string]string{
		"a,b\na => b => c":               "s.txt:2: a line may have one =>",
		"# note\n=> b":                   "s.txt:2: => needs a word on each side",
		"猫、ネコ":                           "s.txt:1: separate the words of a group with commas",
		"猫\tネコ":                          "s.txt:1: separate the words of a group with commas",
		"1,,,,,,,,猫,,\n猫,ネコ":             "s.txt:2: expected a row in Sudachi's format",
		"1,,,,,,,,,,":                    "s.txt:1: the word is empty",
		"a," + strings.Repeat("b", 5000): "s.txt:1: the word is longer than",
	} {
		if _, err := Read("s.txt", strings.NewReader(file)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.30q gives %v, want %s", file, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("a, b\\, => c\n#\n\"d\",e")
	f.Add("1,1,0,1,0,0,0,(),猫,,\n1,,1,,,,,,\"a\"")
	f.Fuzz(func(t *testing.T, file string) {
		s, err := Read("s.txt", strings.NewReader(file))
		if err != nil && !strings.HasPrefix(err.Error(), "s.txt") {
			t.Fatal(err)
		}
		for _, group := range Groups(s) {
			for _, word := range append(group.Members, group.First) {
				if word == "" {
					t.Fatalf("%q has an empty word", file)
				}
			}
		}
	})
}
