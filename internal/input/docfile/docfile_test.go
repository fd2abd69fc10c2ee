package docfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/markup"
)

func encoded(t *testing.T, text, charset string) string {
	t.Helper()
	encoding, err := htmlindex.Get(charset)
	if err == nil {
		text, err = encoding.NewEncoder().String(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

func TestAPageIsReadInItsTrueEncoding(t *testing.T) {
	for _, c := range []struct{ page, savedAs string }{
		{"<meta charset=EUC-JP>猫", "euc-jp"}, // which is also UTF-8
		{`<meta content="text/html; charset=x-sjis" http-equiv=Content-Type>` + "\r\n猫\r", "shift_jis"},
		{`<?xml version="1.0" encoding="euc-jp"?>猫`, "euc-jp"},
		{"<meta charset=iso-2022-jp>猫が鳴く\n", "iso-2022-jp"},
		{"<meta charset=latin1>café &#29483;", "latin1"},
		{"<meta charset=gb2312>ねこ猫", "gbk"},
		{"<!-- <meta charset=euc-jp> --><meta name=a content='charset=euc-jp'><meta charset=none>ǭ", "utf-8"},
		{"<meta charset=shift_jis>猫が鳴いた。", "utf-8"},
		{"<meta charset=utf-8>猫が鳴いた。", "shift_jis"},
		{"<meta charset=utf-8>猫が鳴いた。", "iso-2022-jp"},
		{"<meta charset=shift_jis>猫が鳴いたので、窓を開けた。", "euc-jp"},
		{"\uFEFF<meta charset=shift_jis>猫\r\n", "utf-16le"},
		{"\uFEFF<meta charset=shift_jis>猫", "utf-8"},
	} {
		for _, content := range []string{encoded(t, c.page, c.savedAs), gzipped(encoded(t, c.page, c.savedAs))} {
			if f, err := Read(strings.NewReader(content), markup.HTML, decode.Auto, 1<<10); err != nil || f.Text != c.page || f.Faults != nil {
				t.Errorf("%q in %s: got %+v and %v", c.page, c.savedAs, f, err)
			}
		}
	}
}

func TestFaultsAndLimitsAreReported(t *testing.T) {
	f, err := Read(strings.NewReader("猫が鳴いた。\n犬\xff\n"), markup.Markdown, decode.Auto, 100)
	if err != nil || f.Text != "猫が鳴いた。\n犬\uFFFD\n" || len(f.Faults) != 1 || f.Faults[0].Number != 2 || !errors.Is(f.Faults[0].Err, decode.ErrBadBytes) {
		t.Errorf("got %+v and %v", f, err)
	}
	if _, err := Read(strings.NewReader(gzipped(strings.Repeat("a", 101))), markup.HTML, decode.Auto, 100); !errors.Is(err, files.ErrTooLarge) {
		t.Errorf("past the limit: %v", err)
	}
}

func TestAFormatIsToldByNameAndThenByContent(t *testing.T) {
	const srt = "1\r\n00:00:01,000 --> 00:00:02,000\r\n猫\r\n"
	for _, c := range []struct {
		name, content string
		want          markup.Format
	}{
		{"a.HTM", "猫", markup.HTML},
		{"a.md.gz", gzipped("<p>猫</p>"), markup.Markdown},
		{"a.srt", "\uFEFFWEBVTT\n", markup.VTT},
		{"a.txt", encoded(t, "\uFEFF"+srt, "utf-16be"), markup.SRT},
		{"", gzipped("\n<!DOCTYPE html>猫"), markup.HTML},
		{"", "<section>\n<p>猫", markup.HTML},
		{"", "# 題\n猫", markup.Markdown},
		{"", "猫は[ここ](a)。\n\n- 犬", markup.Markdown},
		{"", "<注意> a < b だ。\n- 犬\n#猫", ""},
		{"a.md", "", ""},
	} {
		got, in := Guess(c.name, strings.NewReader(c.content))
		if again, err := io.ReadAll(in); got != c.want || err != nil || string(again) != c.content {
			t.Errorf("%s %q: got %q, and then %q and %v", c.name, c.content, got, again, err)
		}
	}
}
