package server

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func trace(t *testing.T, site site, request object) (answer traceAnswer) {
	t.Helper()
	got := site.post(t, "/v1/trace", request)
	if err := json.Unmarshal(got.body, &answer); err != nil || got.status != http.StatusOK {
		t.Fatalf("%d %.300s", got.status, got.body)
	}
	return answer
}

func TestTraceHasTheCommandsSteps(t *testing.T) {
	const sentence = "文化がきたから伝わる"
	site := start(t, newServer(t, Config{}))
	for _, engine := range []string{"glr", "left-corner"} {
		got := trace(t, site, object{"grammar_source": shipped("kita"), "text": sentence, "engine": engine})
		out, _ := printed(t, sentence, "trace", "-g", "kita", "--engine", engine)
		rows := strings.Split(strings.TrimSpace(out), "\n")[1:]
		if len(rows) != len(got.Steps) || got.Count != "3" || got.Truncated || len(got.Findings) > 0 {
			t.Fatalf("%s: %d steps for %d rows, %s trees, %v", engine, len(got.Steps), len(rows), got.Count, got.Findings)
		}
		for i, step := range got.Steps {
			for _, part := range slices.Concat([]string{step.Layer, string(step.Action), step.What}, step.Analysis, step.Input) {
				if !strings.Contains(rows[i], part) {
					t.Errorf("%s: step %d has %q, which is not in %q", engine, i, part, rows[i])
				}
			}
		}
	}
}

func TestTraceCountsCodePointsAsWritten(t *testing.T) {
	const sentence = "ｶﾞｲﾄﾞ𠮷か\u3099"
	got := trace(t, start(t, newServer(t, Config{})), object{"grammar": "words", "text": sentence})
	if last := got.Steps[len(got.Steps)-1]; last.Start != 0 || last.End != len([]rune(sentence)) {
		t.Errorf("the last step is %+v", last)
	}
}

func TestTraceReportsMistakesAndFailures(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	source := strings.Replace(shipped("kita"), "PP S |", "PQ S |", 1)
	path := writeFile(t, "own.yaml", source)
	want, _ := printed(t, "", "check", "-g", path)
	got := ""
	for _, f := range trace(t, site, object{"grammar_source": source, "text": "きた"}).Findings {
		got += fmt.Sprintf("%s:%d:%d: %s%s\n", path, f.Line, f.Column, map[bool]string{true: "warning: "}[f.Warning], f.Message)
	}
	if diff := cmp.Diff(want, got); diff != "" || want == "" {
		t.Errorf("findings (-command +server):\n%s", diff)
	}

	rejected := trace(t, site, object{"grammar": "kita", "text": "文化が文化"})
	if rejected.Failure == nil || rejected.Failure.Code != noParse || len(rejected.Steps) == 0 || rejected.Count != "0" {
		t.Errorf("a rejected sentence gave %+v", rejected)
	}
	long := trace(t, site, object{"grammar": "kita", "text": strings.Repeat("きたから", 45) + "伝わる"})
	if !long.Truncated || len(long.Steps) != maxSteps || len(long.Count) < 20 {
		t.Errorf("a long sentence gave %d steps and %s trees", len(long.Steps), long.Count)
	}
	wantProblem(t, site.post(t, "/v1/trace", object{"text": "きた"}), 400, badRequest, "is required")
	wantProblem(t, site.post(t, "/v1/trace", object{"grammar": "kita", "text": "きた\nきた"}), 400, badRequest, "one line")
}

func oneLayer(rules ...string) string {
	return "start: s\nlayers:\n  - name: only\n    rules:\n      - " + strings.Join(rules, "\n      - ") + "\n"
}

// doubling has rules by which e0 is 2^40 of e40.
func doubling(rules ...string) string {
	for i := range 40 {
		rules = append(rules, fmt.Sprintf("e%d -> e%d e%[2]d", i, i+1))
	}
	return oneLayer(rules...)
}

func TestSmallGrammarsCannotTakeMuch(t *testing.T) {
	if testing.Short() {
		t.Skip("each grammar runs up to a limit")
	}
	// The 24th letter from the end is a, so the table remembers 24 letters.
	table := []string{`s -> "a" s | "b" s | "a" t0`, `t23 -> "c"`}
	for i := range 23 {
		table = append(table, fmt.Sprintf(`t%d -> "a" t%d | "b" t%[2]d`, i, i+1))
	}
	site := start(t, newServer(t, Config{}))
	for name, request := range map[string]object{
		"table":  {"grammar_source": oneLayer(table...), "text": "a"},
		"tree":   {"grammar_source": doubling(`s -> "a" e0`, "e40 ->"), "text": "a"},
		"count":  {"grammar_source": doubling(`s -> "a" e0`, "e40 -> x | y", "x ->", "y ->"), "text": "a", "format": "count"},
		"forest": {"grammar_source": oneLayer(`s -> s s | "a"`), "text": strings.Repeat("a", 5000), "nbest": 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wantProblem(t, site.post(t, "/v1/parse", request), 422, pastLimit, "")
			if got := site.post(t, "/v1/parse", object{"text": "猫"}); got.status != http.StatusOK {
				t.Errorf("afterwards: %d %s", got.status, got.body)
			}
		})
	}
}

// runawayVariable has the test binary run one of the runaways instead of its tests.
const runawayVariable = "JPARSE_TEST_RUNAWAY"

// runaways would each end by themselves, a good way past a limit.
var runaways = map[string]struct {
	run  func()
	exit int
}{
	"time": {func() {
		defer watch(time.Millisecond)()
		time.Sleep(time.Minute)
	}, exitTime},
	"memory": {func() {
		defer watch(time.Hour)()
		kept := make([]byte, 2*sandboxMemory)
		time.Sleep(time.Minute)
		runtime.KeepAlive(kept)
	}, exitMemory},
}

func TestWatchEndsTheProcess(t *testing.T) {
	for name, runaway := range runaways {
		cmd := exec.CommandContext(t.Context(), os.Args[0])
		cmd.Env = append(os.Environ(), runawayVariable+"="+name)
		if err := cmd.Run(); cmd.ProcessState.ExitCode() != runaway.exit {
			t.Errorf("%s: got %v, want exit status %d", name, err, runaway.exit)
		}
	}
}

func TestSubmittedGrammarsCanBeRefused(t *testing.T) {
	s := newServer(t, Config{})
	s.config.Sandbox = nil
	wantProblem(t, start(t, s).post(t, "/v1/parse", object{"grammar_source": shipped("kita"), "text": "きた"}), 403, forbidden, "submitted")
}
