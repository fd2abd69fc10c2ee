package main

// What testdata/script/safety.txtar cannot stage: signals, caps on memory, and files
// that change under a run.

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAKillInMidWriteKeepsTheOldFile(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux removes an unfinished file after a kill")
	}
	for _, signal := range []os.Signal{os.Kill, os.Interrupt} {
		path := tempFile(t, "out.txt", "keep\n")
		cmd := exec.CommandContext(t.Context(), "jparse", "-j1", "-o", path)
		in, err := cmd.StdinPipe()
		must(t, err)
		must(t, cmd.Start())
		// This is more than the pipe and the reader hold, so results have been written when it returns.
		_, err = io.WriteString(in, strings.Repeat("猫が鳴いた。\n", 100_000))
		must(t, err)
		must(t, cmd.Process.Signal(signal))
		waitErr := cmd.Wait()
		kept, _ := os.ReadFile(path)
		if left, _ := os.ReadDir(filepath.Dir(path)); waitErr == nil || string(kept) != "keep\n" || len(left) != 1 {
			t.Errorf("%v: ended with %v, and left %v with %.20q", signal, waitErr, left, kept)
		}
	}
}

func TestACacheThatIsCutShortIsAnError(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not let a mapped file be cut")
	}
	dir := t.TempDir()
	var stderr bytes.Buffer
	for name, content := range map[string]string{
		"words.csv": "犬,0,0,0,n\n", "matrix.def": "1 1\n0 0 0\n", "char.def": "DEFAULT 0 1 0\n", "unk.def": "DEFAULT,0,0,9,x\n",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	cmd := exec.CommandContext(t.Context(), "jparse", "-fwakati", "-gwords", "-d", dir, "--cache-dir", dir)
	cmd.Stderr = &stderr
	in, err := cmd.StdinPipe()
	must(t, err)
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	_, _ = io.WriteString(in, "猫\n")
	_, err = bufio.NewReader(out).ReadString('\n')
	must(t, err)
	caches, _ := filepath.Glob(filepath.Join(dir, "*.jpcache"))
	must(t, os.Truncate(caches[0], 100))
	_, _ = io.WriteString(in, "犬が走る\n")
	must(t, in.Close())
	_ = cmd.Wait()
	if got := stderr.String(); cmd.ProcessState.ExitCode() != exitFailure || !strings.Contains(got, "cut short") ||
		strings.Contains(got, "goroutine") {
		t.Errorf("exit code %d: %.300s", cmd.ProcessState.ExitCode(), got)
	}
}

func TestAHugeLineParsesUnderACapOnMemory(t *testing.T) {
	const sentences = 1_800_000
	input := strings.Repeat("猫が鳴いた。", sentences) + "\n次の行だ。\n"
	got := invokeProgram(t, testenv.Command(t, "prlimit"), input, "--as=4294967296", "jparse", "-fwakati").ok(t)
	if want := strings.Repeat("猫 が 鳴い た 。 ", sentences); got != strings.TrimSpace(want)+"\n次 の 行 だ 。\n" {
		t.Errorf("got %d bytes that end in %q", len(got), got[max(len(got)-60, 0):])
	}
}

func TestPackedAndBinaryInputs(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, "# 猫が鳴く\n") // a comment in every kind of file
	must(t, w.Close())
	for _, args := range [][]string{{"-fmecab"}, {"mecab"}, {"--incremental"}} {
		if got := invoke(t, packed.String(), args...).ok(t); !strings.Contains(got, "鳴く") {
			t.Errorf("%v: %s", args, got)
		}
	}
	for content, want := range map[string]string{
		"PK\x03\x04\x14\x00xl/workbook.xml": "a spreadsheet",
		"%PDF-1.7\n%\xE2\xE3":               "a PDF file",
		packed.String()[:packed.Len()-6]:    "cut short",
	} {
		path := tempFile(t, "in", content)
		for _, args := range [][]string{{path}, {"convert", path}, {"-u", path}, {"-g", path}, {"eval", path}} {
			got := invoke(t, "", args...)
			if got.code != exitFailure || !strings.Contains(got.stderr, want) || strings.Contains(got.stderr, "--encoding") {
				t.Errorf("%v on %s: exit code %d: %s", args, want, got.code, got.stderr)
			}
		}
	}
}
