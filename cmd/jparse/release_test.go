package main

// These tests hold the command to what was released: see testdata/release/README.md.

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"

	"github.com/jparse/jparse/internal/dev/testenv"
)

var (
	releaseDir = filepath.Join("testdata", "release")
	freezing   = os.Getenv("FREEZE") != ""
)

func releasedFile(name string) string {
	return filepath.Join(releaseDir, "files", filepath.FromSlash(name))
}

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
		if !sub.Hidden { // the Python package's, which is private
			lines = append(lines, flagsOf(sub)...)
		}
	}
	return lines
}

func TestReleasedKeysAndRoutes(t *testing.T) {
	path := filepath.Join(releaseDir, "keys.txtar")
	calls, site := txtar.Parse([]byte(contentOf(t, path))), startServer(t, "serve")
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

// startServer runs serve or skkserv on loopback until the test ends, and returns its URL or address.
func startServer(t *testing.T, command string, flags ...string) string {
	t.Helper()
	server := exec.CommandContext(t.Context(), "jparse", append([]string{command, "--listen", "0"}, flags...)...)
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
	site, _, _ = strings.Cut(site, ",") // skkserv goes on to name its encoding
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
		case strings.HasSuffix(path, ".code"): // programs compare an error's code, so its value is promised too
			keys = append(keys, path+" "+kindOf(value), path+" is "+string(value))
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

// A release's own weights are files that users may have kept, to pin their results.
// The grammar names the dictionary ipa, so the costs do not follow ja.
func TestReleasedWeights(t *testing.T) {
	const marked = "山田さんは京都で買った本を読まない。"
	const meaning = `"cost":12971,.*"role":"ガ".*"role":"デ".*"gap":"ヲ".*"role":"ヲ".*"type":"PERSON".*"type":"LOCATION"`
	for commit, c := range map[string]struct{ text, want string }{
		"ac51e35": {"黒い猫が庭を走っていた。", `"cost":10196,`}, // version 1
		"429fbf9": {marked, meaning},                 // version 2
		"4f35e7f": {marked, meaning},                 // version 3
	} {
		t.Run(commit, func(t *testing.T) {
			model := testenv.ReleasedAt(t, commit, "grammars/ja.model")
			got := invoke(t, c.text, "-g", releasedFile("grammars/ja.yaml"), "--model", model, "-n", "1", "-f", "jsonl").ok(t)
			if !regexp.MustCompile(c.want).MatchString(got) {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

// Each release itself printed its conversions.jsonl, with these flags.
func TestReleasedConversionWeights(t *testing.T) {
	for commit, c := range map[string]struct {
		folder string
		flags  []string
	}{
		"ac51e35": {"", []string{"--candidates", "6", "-u", releasedFile("words/simple.csv")}},
		"4f35e7f": {"4f35e7f/", []string{"--candidates", "4"}},
	} {
		t.Run(commit, func(t *testing.T) {
			got := invoke(t, "", append([]string{
				"convert", "--model", testenv.ReleasedAt(t, commit, "grammars/kana/weights.bin"), "-f", "jsonl", "-n", "2",
				"--history", releasedFile(c.folder + "history.json"), releasedFile(c.folder + "readings.txt"),
			}, c.flags...)...).ok(t)
			if diff := cmp.Diff(contentOf(t, releasedFile(c.folder+"conversions.jsonl")), got); diff != "" {
				t.Errorf("(-released +now):\n%s", diff)
			}
		})
	}
}

// The order of candidates follows the shipped weights, and is not promised.
func TestReleasedSKKRequests(t *testing.T) {
	for name, code := range map[string]encoding.Encoding{"euc-jp": japanese.EUCJP, "utf-8": encoding.Nop} {
		address := startServer(t, "skkserv", "--encoding", name, "-u", releasedFile("words/simple.csv"))
		for request, want := range map[string]string{
			"1かんじ ":      `^1(/.+)?/漢字/(.+/)?\n$`,
			"1かk ":       `^1(/.+)?/書/(.+/)?\n$`,
			"1うんかいこーひー ": `^1/雲海珈琲/(.+/)?\n$`,
			"1abc ":      `^4abc \n$`,
			"4としょか ":     `^1(/.+)?/としょかん/(.+/)?\n$`,
			"2":          `^jparse\.\S+ $`,
			"3":          `^\S*:127\.0\.0\.1: $`,
			"9":          `^0\n$`,
		} {
			if got := askSKK(t, address, code, request); !regexp.MustCompile(want).MatchString(got) {
				t.Errorf("in %s, %q is answered with %q, want %s", name, request, got, want)
			}
		}
	}
}

// askSKK sends a request and then 0, and returns what the server says before it hangs up.
func askSKK(t *testing.T, address string, code encoding.Encoding, request string) string {
	t.Helper()
	server, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	_ = server.SetDeadline(time.Now().Add(time.Minute)) // it fails only once closed
	if _, err := io.WriteString(code.NewEncoder().Writer(server), request+"0"); err != nil {
		t.Fatal(err)
	}
	answer, err := io.ReadAll(code.NewDecoder().Reader(server))
	if err != nil {
		t.Fatal(err)
	}
	return string(answer)
}
