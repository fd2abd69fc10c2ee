package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	jparsebeam "github.com/jparse/jparse/beam"
	"github.com/jparse/jparse/grammars"
)

// asCommand makes the test binary jparse-beam, which saves linking Beam twice.
const asCommand = "JPARSE_BEAM_TEST_AS_COMMAND"

// scratch holds the jparse command and its cache.
var scratch string

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
		return
	}
	var err error
	if scratch, err = os.MkdirTemp("", "jparse-beam-test"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	build := exec.Command("go", "build", "-o", scratch, "./cmd/jparse")
	build.Dir = "../../.."
	if out, err := build.CombinedOutput(); err != nil {
		log.Panicf("building jparse: %v\n%s", err, out)
	}
	m.Run()
}

type outcome struct {
	stdout, stderr string
	code           int
}

func execute(t *testing.T, dir, program string, args ...string) outcome {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	cmd.Env = append(os.Environ(), asCommand+"=1", "JPARSE_CACHE_DIR="+filepath.Join(scratch, "cache"))
	cmd.WaitDelay = time.Second // for a worker that outlives its job
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func runJob(t *testing.T, dir string, args ...string) outcome {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return execute(t, dir, self, append([]string{"--runner", "prism"}, args...)...)
}

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func matching(t *testing.T, dir, glob string) (names []string, content string) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, glob))
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		names, content = append(names, filepath.Base(path)), content+string(data)
	}
	return names, content
}

func sortedLines(s string) []string { return slices.Sorted(strings.Lines(s)) }

func shipped(name string) string {
	source, _ := grammars.Source(name)
	return string(source)
}

func TestEqualsTheCommandLine(t *testing.T) {
	var many strings.Builder
	for i := range 500 {
		fmt.Fprintf(&many, "太郎は花子が読んでいる%d冊の本を次郎に渡した。\n", i%400)
	}
	for name, test := range map[string]struct {
		files  map[string]string
		flags  []string
		counts string
	}{
		"several files, encodings and line ends": {
			files: map[string]string{
				"a.txt": many.String(),
				"b.txt": "\uFEFF猫が鳴いた。\r\n\r\n<b>\"引用\"</b>と𠮷野家👨‍👩‍👧\r最後の行",
				"c.txt": "\x94\x4c\x82\xaa\x96\xc2\x82\xa2\x82\xbd\x81\x42\n", // Shift_JIS
				"d.txt": "",
			},
			counts: "505 lines, 505 sentences parsed, 0 failed",
		},
		"user dictionary, split and n-best": {
			files:  map[string]string{"a.txt": "ぷよぷよ星人が来た。犬も来た。\n\n雨だ。\n", "names.csv": "ぷよぷよ星人,プヨプヨセイジン,名詞\n"},
			flags:  []string{"--user-dict", "names.csv", "--split", "--nbest", "2", "--no-confidence", "--facts"},
			counts: "3 lines, 3 sentences parsed, 0 failed",
		},
		"records in search mode": {
			files:  map[string]string{"a.txt": `{"n":"007","t":"関西国際空港だ。\n雨。"}` + "\n\n" + `{"n":1.50,"t":""}` + "\n" + `{"n":3,` + "\n"},
			flags:  []string{"--field", "t", "--id", "n", "--mode", "search"},
			counts: "3 lines, 3 sentences parsed, 1 failed",
		},
		"documents, with offsets in them": {
			files: map[string]string{
				"a.txt": "<meta charset=euc-jp><p>\xc7\xad&amp;<b>a</b>\r\n<p>b", "b.txt": "# 題\n\n`a.b` と𠮷田。雨。\n",
				"c.txt": "\uFEFF猫だ。\r\n犬だ。",
			},
			flags:  []string{"--input-format", "auto", "--offsets", "source"},
			counts: "7 lines, 7 sentences parsed, 0 failed",
		},
		"passages of records": {
			files:  map[string]string{"a.txt": `{"t":"<h1>題</h1>猫だ。犬だ。鳥だ。"}` + "\n"},
			flags:  []string{"--field", "t", "--markup", "html", "--format", "passages", "--max-chars", "6"},
			counts: "1 lines, 2 sentences parsed, 0 failed",
		},
		"wide beams": {
			files:  map[string]string{"a.txt": "宵ともいう。\n"},
			flags:  []string{"--wide", "--nbest", "2"},
			counts: "1 lines, 1 sentences parsed, 0 failed",
		},
		"partial, on the other engine": {
			files:  map[string]string{"a.txt": "文化がきたから伝わる\n文化が文化\n"},
			flags:  []string{"--grammar", "kita", "--partial", "--engine", "left-corner"},
			counts: "2 lines, 2 sentences parsed, 0 failed",
		},
		"own grammar, with lines that fail": {
			files:  map[string]string{"a.txt": "文化がきたから伝わる\n文化が文化\n伝わる\xff\nきた\n", "own.yaml": shipped("kita")},
			flags:  []string{"--grammar", "own.yaml", "--encoding", "utf-8"},
			counts: "4 lines, 2 sentences parsed, 3 failed",
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := folderWith(t, test.files)
			inputs, _ := matching(t, dir, "*.txt")
			want := execute(t, dir, filepath.Join(scratch, "jparse"), slices.Concat([]string{"-f", "jsonl"}, test.flags, inputs)...)
			got := runJob(t, dir, append(test.flags, "--input", "*.txt", "--output", "out/part", "--shards", "3")...)
			if got.code != want.code || !strings.Contains(got.stderr, test.counts) {
				t.Fatalf("want exit %d and %q, got exit %d and\n%s", want.code, test.counts, got.code, got.stderr)
			}

			written, _ := matching(t, dir, "out/*")
			if diff := cmp.Diff([]string{
				"part-00000-of-00003.jsonl", "part-00001-of-00003.jsonl", "part-00002-of-00003.jsonl", "part.failed-00000-of-00001.jsonl",
			}, written); diff != "" {
				t.Errorf("files (-want +got):\n%s", diff)
			}
			_, objects := matching(t, dir, "out/part-*")
			if diff := cmp.Diff(sortedLines(want.stdout), sortedLines(objects)); diff != "" {
				t.Errorf("objects (-jparse +jparse-beam):\n%s", diff)
			}
			_, failures := matching(t, dir, "out/part.failed-*")
			if lines, messages := sortedLines(failures), sortedLines(want.stderr); len(lines) != len(messages) {
				t.Errorf("got the failures %q, want %q", lines, messages)
			}
			for line := range strings.Lines(failures) {
				var f jparsebeam.Failure
				err := json.Unmarshal([]byte(line), &f)
				if err != nil || f.Text == "" || !strings.Contains(want.stderr, fmt.Sprintf("%s:%d: %s", f.File, f.Line, f.Reason)) {
					t.Errorf("the failure %s is not among\n%s", line, want.stderr)
				}
			}
		})
	}
}

func TestRubyGivesEachDocumentBack(t *testing.T) {
	dir := folderWith(t, map[string]string{"a.md": "# 猫\n\n[犬](x.md)が来た。\n", "known.txt": "犬"})
	flags := []string{"--input-format", "markdown", "--format", "ruby", "--known", "known.txt"}
	want := execute(t, dir, filepath.Join(scratch, "jparse"), append(flags, "a.md")...)
	job := runJob(t, dir, append(flags, "--input", "a.md", "--output", "out/part")...)
	_, object := matching(t, dir, "out/part-*")
	var got struct{ File, Output string }
	if err := json.Unmarshal([]byte(object), &got); err != nil || got.File != "a.md" || got.Output != want.stdout || !strings.Contains(got.Output, "<rt>ねこ") {
		t.Errorf("got %s (%v), want %q\n%s", object, err, want.stdout, job.stderr)
	}
}

// workerScript stands in for Beam's container. It starts the worker in a folder
// that has none of the job's files. Prism puts quotes around the id.
const workerScript = `#!/bin/sh
cd %q && echo started > worker.log
exec %q --worker "$(echo "$1" | tr -d \')" --control_endpoint="${2#*=}" --logging_endpoint="${2#*=}"
`

func TestFilesTravelToAWorkerInAnotherProcess(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the worker is started by a shell script")
	}
	dir := folderWith(t, map[string]string{
		"a.txt": "ぷよぷよ星人が来た\n", "own.yaml": shipped("words"), "names.csv": "ぷよぷよ星人,プヨプヨセイジン,名詞\n",
	})
	elsewhere, script := t.TempDir(), filepath.Join(dir, "worker.sh")
	if err := os.WriteFile(script, fmt.Appendf(nil, workerScript, elsewhere, os.Args[0]), 0o700); err != nil {
		t.Fatal(err)
	}
	flags := []string{"--grammar", "own.yaml", "--user-dict", "names.csv"}
	want := execute(t, dir, filepath.Join(scratch, "jparse"), append(flags, "-f", "jsonl", "a.txt")...)
	got := runJob(t, dir, append(flags, "--input", filepath.Join(dir, "a.txt"), "--output", filepath.Join(dir, "out"),
		"--environment_type", "PROCESS", "--environment_config", fmt.Sprintf(`{"command": %q}`, script), "--worker_binary", script)...)
	_, objects := matching(t, dir, "out-*")
	if _, log := matching(t, elsewhere, "worker.log"); got.code != 0 || log == "" || objects != want.stdout || !strings.Contains(objects, "プヨプヨセイジン") {
		t.Errorf("the worker logged %q and wrote %q, want %q\n%s", log, objects, want.stdout, got.stderr)
	}
}

func TestUnpacksAndReplacesOldShards(t *testing.T) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	fmt.Fprintln(zip, "きた")
	zip.Close()
	dir := folderWith(t, map[string]string{
		"a.gz": packed.String(), "out-00000-of-00002.jsonl": "old\n", "out-00001-of-00002.jsonl": "old\n", "out.failed-00000-of-00001.jsonl": "old\n",
	})
	got := runJob(t, dir, "--grammar", "kita", "--input", "a.gz", "--output", "out", "--shards", "2")
	_, objects := matching(t, dir, "out*")
	if got.code != 0 || strings.Count(objects, "\n") != 1 || !strings.HasPrefix(objects, `{"text":"きた","line":1,`) {
		t.Errorf("exit %d, wrote %q\n%s", got.code, objects, got.stderr)
	}
}

func TestRunAfterAFailedWriteHasEachRowOnce(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the limit on a file's size is set by a shell")
	}
	const old = "p-00000-of-00001.jsonl"
	dir := folderWith(t, map[string]string{"a.txt": strings.Repeat("文化がきたから伝わる\n", 100), "out/" + old: "old\n"})
	args := strings.Fields("--grammar kita --input a.txt --output out/p --shards 2")
	got := execute(t, dir, "sh", append([]string{"-c", `ulimit -f 8 && exec "$0" "$@"`, os.Args[0]}, args...)...)
	left, content := matching(t, dir, "out/*")
	left = slices.DeleteFunc(left, func(name string) bool { return name == "p.failed-00000-of-00001.jsonl" })
	if got.code != exitFailure || !strings.Contains(got.stderr, "of-00002.jsonl: file too large") || len(left) != 1 || content != "old\n" {
		t.Errorf("exit %d, left %q\n%s", got.code, left, got.stderr)
	}
	got = runJob(t, dir, args...)
	if left, content = matching(t, dir, "out/*"); got.code != 0 || len(left) != 3 || strings.Count(content, "\n") != 100 {
		t.Errorf("the second run: exit %d, left %q\n%s", got.code, left, got.stderr)
	}
}

func TestGlobRecursesAndSkipsFolders(t *testing.T) {
	dir := folderWith(t, map[string]string{"c/a[1].txt": "きた\n", "c/s/b.txt": "きた\n", "c/s/s/c.txt": "きた\n"})
	for glob, want := range map[string]int{"c/**/*.txt": 3, "c/*": 1} {
		got := runJob(t, dir, "--grammar", "kita", "--input", glob, "--output", "out")
		if _, objects := matching(t, dir, "out-*"); got.code != 0 || strings.Count(objects, "\n") != want {
			t.Errorf("%s: exit %d, wrote %q\n%s", glob, got.code, objects, got.stderr)
		}
	}
}

func TestRefusesBeforeTheJobStarts(t *testing.T) {
	const shard = "old-00000-of-00001.jsonl"
	dir := folderWith(t, map[string]string{shard: "{}\n", "a.txt": "きた\n", "bad.yaml": strings.Replace(shipped("kita"), "PP S", "PQ S", 1)})
	for _, test := range []struct {
		args, message string
		code          int
	}{
		{"--input a.txt", "--input and --output are required", exitUsage},
		{"--output out --input a.txt b.txt", "quote the glob", exitUsage},
		{"--output out --input a.txt --shards 0", "--shards must be", exitUsage},
		{"--output out --input a.txt --failures out", "must differ", exitUsage},
		{"--output out/p --input a.txt --failures ./out//p", "must differ", exitUsage},
		{"--output old --input *", "is read by --input, and is a shard of --output", exitFailure},
		{"--output out --input * --failures ./old", "is read by --input, and is a shard of --failures", exitFailure},
		{"--output old --input a.txt --grammar " + shard, "is read by --grammar", exitFailure},
		{"--output old --input a.txt --user-dict a.txt,./" + shard, "is read by --user-dict", exitFailure},
		{"--output old --input a.txt --model " + shard, "is read by --model", exitFailure},
		{"--output old --input a.txt --dict " + shard, "is read by --dict", exitFailure},
		{"--output out --input a.txt --encoding latin-9", "unknown encoding", exitUsage},
		{"--output out --input *.text", "no file matches", exitFailure},
		{"--output nowhere://out --input a.txt", `scheme "nowhere"`, exitFailure},
		{"--output out --input a.txt --user-dict absent.csv", "absent.csv", exitFailure},
		{"--output out --input a.txt --grammar bad.yaml", `bad.yaml:11:14: undefined symbol "PQ"`, exitFailure},
	} {
		got := runJob(t, dir, strings.Fields(test.args)...)
		if got.code != test.code || !strings.Contains(got.stderr, test.message) || strings.Contains(got.stderr, "goroutine") {
			t.Errorf("%s: want exit %d and %q, got exit %d and\n%s", test.args, test.code, test.message, got.code, got.stderr)
		}
	}
	if written, _ := matching(t, dir, "out*"); written != nil {
		t.Errorf("wrote %q", written)
	}
}
