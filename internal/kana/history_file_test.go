package kana

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

const historyStart = `{"format":"jparse conversion history","version":`

func TestBadHistoryIsRefusedAndKept(t *testing.T) {
	for content, want := range map[string]string{
		"a,b\n":                          "not a conversion history",
		`{"version":1}`:                  "not a conversion history",
		historyStart + `1,"les`:          "damaged",
		historyStart + `2,"lessons":{}}`: "version 2",
		historyStart + `1,"lessons":[{"reading":"あ","clauses":[{"reading":"ああ","text":"x"}]}]}`: "lesson 1",
	} {
		path := filepath.Join(t.TempDir(), "history")
		h, err := OpenHistory(path)
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := OpenHistory(path); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("%s gives %v, want %q", content, err, want)
		}
		err = h.add(t.Context(), lessonOf(1))
		if kept, _ := os.ReadFile(path); err == nil || string(kept) != content {
			t.Errorf("%s was overwritten", content)
		}
	}
}

func TestOldestLessonsAreForgotten(t *testing.T) {
	var lessons []lesson
	for i := range maxLessons + 1 {
		reading := strconv.Itoa(i)
		lessons = append(lessons, lesson{cue{Reading: reading}, []lessonClause{{reading, "x"}}})
	}
	var h History
	if err := h.add(t.Context(), learned{Lessons: lessons}); err != nil || len(h.Lessons) != maxLessons || h.Lessons[0].Reading != "1" {
		t.Errorf("%d lessons are kept, from %q: %v", len(h.Lessons), h.Lessons[0].Reading, err)
	}
}

func FuzzHistory(f *testing.F) {
	f.Add(historyStart + `1,"lessons":[{"reading":"あ","stem":true,"clauses":[{"reading":"あ","text":"亜"}]}]}`)
	plain := &Conversion{Reading: "あをみる。", Clauses: []Clause{{0, 6, "阿を"}, {6, 15, "見る。"}}}
	f.Fuzz(func(t *testing.T, data string) {
		saved, _ := parseHistory([]byte(data))
		h := History{memory: remember(saved)}
		for _, c := range h.recall(plain, nil) {
			if c.Start >= c.End || c.End > len(plain.Reading) {
				t.Errorf("recalled %v", c)
			}
		}
	})
}

func lessonOf(i int) learned {
	reading := "あ" + strconv.Itoa(i)
	return learned{Lessons: []lesson{{cue{Reading: reading}, []lessonClause{{reading, "亜"}}}}}
}

// Each History locks a file of its own opening, as another process would.
func TestLessonsLearnedAtOnceAreAllKept(t *testing.T) {
	const writers, each = 3, 40
	path := filepath.Join(t.TempDir(), "history")
	var group sync.WaitGroup
	for writer := range writers {
		group.Go(func() {
			h, err := OpenHistory(path)
			for i := 0; i < each && err == nil; i++ {
				err = h.add(t.Context(), lessonOf(writer*each+i))
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	saved, err := readHistory(path)
	if left, _ := os.ReadDir(filepath.Dir(path)); len(saved.Lessons) != writers*each || len(left) != 1 {
		t.Errorf("%d lessons are kept in %v: %v", len(saved.Lessons), left, err)
	}
}

func TestHistoryAsAnEditorSavesIt(t *testing.T) {
	const saved = historyStart + `1,"lessons":[{"reading":"あめがふる","clauses":[{"reading":"あめがふる","text":"飴が降る"}]}]}`
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(saved + "\r\n")
	cp932, _ := japanese.ShiftJIS.NewEncoder().String(saved)
	for content, refusal := range map[string]string{"\uFEFF" + saved: "", utf16: "", cp932: "save it as UTF-8"} {
		path := filepath.Join(t.TempDir(), "history")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		saved, err := readHistory(path)
		if refusal == "" && len(saved.Lessons) != 1 || refusal != "" && !strings.Contains(fmt.Sprint(err), refusal) {
			t.Errorf("%.20q: got %v, %v", content, saved, err)
		}
	}
}
