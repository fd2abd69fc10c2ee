package server

import (
	"context"
	"encoding/json"
	"io"
	"log"
	"log/slog"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jparse/jparse/grammars"
)

// The jparse command, which is the tests' reference and their sandbox, and its cache.
var command, cacheDir string

func TestMain(m *testing.M) {
	if name := os.Getenv(runawayVariable); name != "" {
		runaways[name].run()
		return
	}
	dir, err := os.MkdirTemp("", "jparse-server-test")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	command, cacheDir = filepath.Join(dir, "jparse.exe"), filepath.Join(dir, "cache")
	if out, err := exec.Command("go", "build", "-o", command, "../../cmd/jparse").CombinedOutput(); err != nil {
		log.Panicf("building jparse: %v\n%s", err, out)
	}
	m.Run()
}

// printed returns what the command writes for an input, whether or not it fails.
func printed(t *testing.T, input string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	cmd := exec.CommandContext(t.Context(), command, append(args, "--cache-dir", cacheDir)...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &out, &messages
	if err := cmd.Run(); cmd.ProcessState == nil || cmd.ProcessState.ExitCode() > 1 {
		t.Fatalf("jparse %q: %v\n%s", args, err, &messages)
	}
	return out.String(), messages.String()
}

func newServer(t *testing.T, config Config) *Server {
	t.Helper()
	config.Parser.CacheDir, config.Sandbox = cacheDir, []string{command, "serve", "--sandbox"}
	config.Log = slog.New(slog.NewTextHandler(t.Output(), nil))
	s, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// site is the address of a running server.
type site string

// start serves on loopback until the test ends.
func start(t *testing.T, s *Server) site {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- s.Serve(ctx, listener) }()
	t.Cleanup(func() {
		client.CloseIdleConnections()
		stop()
		if err := <-ended; err != nil {
			t.Errorf("Serve: %v", err)
		}
	})
	return site("http://" + listener.Addr().String())
}

var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: loadClients}}

// reply is a response, with the fields that most routes share.
type reply struct {
	status int
	header http.Header
	body   []byte

	Sentences   []json.RawMessage
	Conversions []json.RawMessage
	Output      string
	Errors      []problem
	Error       problem
}

// lines returns the sentences or conversions as JSON Lines.
func (r reply) lines() string {
	var lines strings.Builder
	for _, sentence := range append(r.Sentences, r.Conversions...) {
		lines.WriteString(string(sentence) + "\n")
	}
	return lines.String()
}

// send reports a failure with Error, so that any goroutine may call it.
func (s site) send(t *testing.T, method, path string, body io.Reader, header ...string) (r reply) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, string(s)+path, body)
	if err != nil {
		t.Error(err)
		return r
	}
	for i := 0; i < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	response, err := client.Do(request)
	if err != nil {
		t.Error(err)
		return r
	}
	defer response.Body.Close()
	r.status, r.header = response.StatusCode, response.Header
	if r.body, err = io.ReadAll(response.Body); err == nil {
		err = json.Unmarshal(r.body, &r)
	}
	if err != nil || r.header.Get("Content-Type") != "application/json" {
		t.Errorf("%s %s: the answer is not JSON (%v): %.200s", method, path, err, r.body)
	}
	return r
}

type object = map[string]any

// post also holds the answer to the API's description.
func (s site) post(t *testing.T, path string, request object) reply {
	t.Helper()
	r := s.send(t, http.MethodPost, path, strings.NewReader(encode(request)))
	checkDescribed(t, http.MethodPost, path, r)
	return r
}

func encode(value any) string {
	encoded, _ := json.Marshal(value)
	return string(encoded)
}

func shipped(name string) string {
	source, _ := grammars.Source(name)
	return string(source)
}

func wantProblem(t *testing.T, got reply, status int, kind code, message string) {
	t.Helper()
	if got.status != status || got.Error.Code != kind || !strings.Contains(got.Error.Message, message) {
		t.Errorf("want %d %s with %q, got %d %.300s", status, kind, message, got.status, got.body)
	}
}
