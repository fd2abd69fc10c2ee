package main

// These tests hold the command to what was released: see testdata/release/README.md.

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/jparse/jparse/internal/dev/testenv"
)

var (
	releaseDir = filepath.Join("testdata", "release")
	freezing   = os.Getenv("FREEZE") != ""
)

// keep fails for each promised line that today lacks, and returns the lines of both.
func keep(t *testing.T, promised string, today []string) []byte {
	t.Helper()
	if promised == "" && !freezing {
		t.Error("nothing is promised; run with FREEZE=1")
	}
	all := slices.Clone(today)
	for line := range strings.Lines(promised) {
		if line = strings.TrimSuffix(line, "\n"); !slices.Contains(today, line) {
			t.Errorf("released, and now gone or changed: %s", line)
			all = append(all, line)
		}
	}
	slices.Sort(all)
	return []byte(strings.Join(slices.Compact(all), "\n") + "\n")
}

func freeze(t *testing.T, path string, content []byte) {
	t.Helper()
	if !freezing {
		return
	}
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestReleasedFlags(t *testing.T) {
	root := newRootCommand()
	root.InitDefaultCompletionCmd()
	path := filepath.Join(releaseDir, "flags.txt")
	freeze(t, path, keep(t, contentOf(t, path), flagsOf(root)))
}

func flagsOf(cmd *cobra.Command) []string {
	cmd.InitDefaultVersionFlag()
	lines := []string{cmd.CommandPath()}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return // it is refused, or is the server's own
		}
		lines = append(lines, fmt.Sprintf("%s --%s %s %q", cmd.CommandPath(), f.Name, f.Value.Type(), f.DefValue))
		if f.Shorthand != "" {
			lines = append(lines, fmt.Sprintf("%s -%s is --%s", cmd.CommandPath(), f.Shorthand, f.Name))
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, flagsOf(sub)...)
	}
	return lines
}

func TestReleasedKeysAndRoutes(t *testing.T) {
	path := filepath.Join(releaseDir, "keys.txtar")
	calls, site := txtar.Parse([]byte(contentOf(t, path))), startServer(t)
	for i, call := range calls.Files {
		t.Run(call.Name, func(t *testing.T) {
			var today []string
			if method, rest, _ := strings.Cut(call.Name, " "); method == http.MethodGet || method == http.MethodPost {
				route, body, _ := strings.Cut(rest, " ")
				today = answerKeys(t, method, site+route, body)
			} else {
				args, input, _ := strings.Cut(call.Name, " < ")
				today = jsonKeys(t, strings.NewReader(invoke(t, input, strings.Fields(args)...).ok(t)))
			}
			calls.Files[i].Data = keep(t, string(call.Data), today)
		})
	}
	freeze(t, path, txtar.Format(calls))
}

// startServer runs jparse serve on loopback until the test ends, and returns its URL.
func startServer(t *testing.T, flags ...string) string {
	t.Helper()
	server := exec.CommandContext(t.Context(), "jparse", append([]string{"serve", "--listen", "0"}, flags...)...)
	messages, err := server.StderrPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // the context has killed it
	line, _ := bufio.NewReader(messages).ReadString('\n')
	site, ok := strings.CutPrefix(strings.TrimSpace(line), "jparse: listening on ")
	if !ok {
		t.Fatalf("the server said %q", line)
	}
	return site
}

func answerKeys(t *testing.T, method, url, body string) []string {
	request, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	answer, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close()
	kind := answer.Header.Get("Content-Type")
	keys := []string{fmt.Sprintf("%d %s", answer.StatusCode, kind)}
	if kind == "application/json" && !strings.HasSuffix(url, "/openapi.json") { // whose keys are a description's
		keys = append(keys, jsonKeys(t, answer.Body)...)
	}
	return keys
}

// jsonKeys lists the keys in a stream of JSON values, as ".words[].start number".
func jsonKeys(t *testing.T, stream io.Reader) (keys []string) {
	var walk func(path string, value json.RawMessage)
	walk = func(path string, value json.RawMessage) {
		var object map[string]json.RawMessage
		var array []json.RawMessage
		switch {
		case value[0] == '{' && json.Unmarshal(value, &object) == nil:
			for key, member := range object {
				walk(path+"."+key, member)
			}
		case value[0] == '[' && json.Unmarshal(value, &array) == nil:
			// A tree's nodes are alike at every depth.
			path = strings.Replace(path+"[]", ".children[].children[]", ".children[]", 1)
			for _, element := range array {
				walk(path, element)
			}
		default:
			keys = append(keys, path+" "+kindOf(value))
		}
	}
	for decoder := json.NewDecoder(stream); decoder.More(); {
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			t.Fatal(err)
		}
		walk("", value)
	}
	return keys
}

func kindOf(scalar json.RawMessage) string {
	switch scalar[0] {
	case '"':
		return "string"
	case 't', 'f':
		return "boolean"
	case 'n':
		return "null"
	}
	return "number"
}

func TestReleasedFormatsAndFiles(t *testing.T) { runScripts(t, filepath.Join(releaseDir, "scripts")) }

// The release's own weights are files that users may have kept, to pin their results.
func TestReleasedWeights(t *testing.T) {
	grammar, model := filepath.Join(releaseDir, "files", "grammars", "ja.yaml"), testenv.Released(t, "grammars/ja.model")
	got := invoke(t, "黒い猫が庭を走っていた。", "-g", grammar, "--model", model, "-n", "1", "-f", "jsonl").ok(t)
	if want := `"cost":10196,`; !strings.Contains(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

// The release itself printed conversions.jsonl, with these flags.
func TestReleasedConversionWeights(t *testing.T) {
	in := func(name string) string { return filepath.Join(releaseDir, "files", filepath.FromSlash(name)) }
	got := invoke(t, "", "convert", "--model", testenv.Released(t, "grammars/kana/weights.bin"), "-f", "jsonl", "-n", "2",
		"--candidates", "6", "-u", in("words/simple.csv"), "--history", in("history.json"), in("readings.txt")).ok(t)
	if diff := cmp.Diff(contentOf(t, in("conversions.jsonl")), got); diff != "" {
		t.Errorf("(-released +now):\n%s", diff)
	}
}
