package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// converse starts jparse with pipes at both ends.
func converse(t *testing.T, args ...string) (*exec.Cmd, io.WriteCloser, io.ReadCloser) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "jparse", args...)
	cmd.Stderr = new(bytes.Buffer)
	in, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return cmd, in, out
}

func TestPipeIsAnsweredLineByLine(t *testing.T) {
	for _, args := range [][]string{{"-f", "wakati", "-j", "1"}, {"-f", "wakati", "-j", "4", "--split"}, {"mecab", "-Owakati"}} {
		cmd, in, out := converse(t, args...)
		answers := bufio.NewScanner(out)
		for _, words := range []string{"hello", "猫 が 鳴く", "犬 も 鳴く 。"} {
			fmt.Fprintln(in, strings.ReplaceAll(words, " ", ""))
			if answers.Scan(); strings.TrimSpace(answers.Text()) != words {
				t.Errorf("%v: got %q, want %q", args, answers.Text(), words)
			}
		}
		in.Close()
		if err := cmd.Wait(); err != nil {
			t.Errorf("%v: %v", args, err)
		}
	}
}

func TestClosedPipeEndsItQuietly(t *testing.T) {
	cmd, in, out := converse(t)
	out.Close()
	fmt.Fprintln(in, "猫") // the input stays open: only the output can end the run
	_ = cmd.Wait()        // by SIGPIPE, where there is one
	if stderr := fmt.Sprint(cmd.Stderr); stderr != "" {
		t.Errorf("printed %q", stderr)
	}
}

func TestOutputDoesNotDependOnJobs(t *testing.T) {
	var input strings.Builder
	for i := range 600 {
		fmt.Fprintf(&input, "%d匹の%s猫が庭で鳴いた。\n", i, strings.Repeat("白い犬と", i%5))
	}
	for _, format := range []string{"jsonl", "conllu"} {
		if invoke(t, input.String(), "-f", format, "-j", "1").ok(t) != invoke(t, input.String(), "-f", format, "-j", "5").ok(t) {
			t.Errorf("-f %s differs between one thread and five", format)
		}
	}
}

func TestWindowsHasItsOwnClosedPipe(t *testing.T) {
	noData := &os.PathError{Op: "write", Path: "/dev/stdout", Err: syscall.Errno(232)}
	if !isClosedPipeOn("windows", noData) || isClosedPipeOn("linux", noData) || isClosedPipeOn("windows", io.ErrShortWrite) {
		t.Error("ERROR_NO_DATA is a closed pipe on Windows, and only there")
	}
}
