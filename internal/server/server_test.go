package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/jparse/jparse/internal/load"
)

const loadClients = 64

var small = load.Config{Grammar: "kita"}

func TestLoadGetsTheCommandsAnswersInFlatMemory(t *testing.T) {
	const rounds, requestsPerRound = 4, 5 // for each client
	nouns := strings.Fields("猫 太郎 先生 政府 新しい会社 東京の大学 黒い目の大きな犬 昨日届いた手紙")
	texts, want := make([]string, loadClients), make([]string, loadClients)
	for i := range texts {
		texts[i] = fmt.Sprintf("%sは%sが読んでいる%d冊の本を次郎に渡した。", nouns[i%8], nouns[i/8], i)
	}
	out, _ := printed(t, strings.Join(texts, "\n"), "-f", "jsonl")
	for i, line := range strings.SplitAfter(out, "\n")[:loadClients] {
		want[i] = strings.Replace(line, fmt.Sprintf(`"line":%d,`, i+1), `"line":1,`, 1)
	}

	site := start(t, newServer(t, Config{}))
	var live [rounds]int64
	for round := range rounds {
		var clients sync.WaitGroup
		for client := range loadClients {
			clients.Go(func() {
				for request := 0; request < requestsPerRound && !t.Failed(); request++ {
					i := (client + 7*request) % len(texts)
					if got := site.send(t, http.MethodPost, "/v1/parse", strings.NewReader(encode(object{"text": texts[i]}))); got.lines() != want[i] {
						t.Errorf("got %d %s, want %s", got.status, got.body, want[i])
					}
				}
			})
		}
		clients.Wait()
		runtime.GC()
		runtime.GC() // the second empties the pools
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		live[round] = int64(memory.HeapAlloc)
	}
	// Keeping every other answer would be more than this.
	if grown := live[rounds-1] - live[0]; grown > 1<<20 {
		t.Errorf("the live heap after each round: %v", live)
	}
}

// hold adds a route whose requests say that they have begun, and wait to be released.
func hold(s *Server) (begun, release chan struct{}) {
	begun, release = make(chan struct{}, 10), make(chan struct{})
	s.route(http.MethodPost, "/hold", endpoint(s, func(context.Context, *struct{}) ([]byte, error) {
		begun <- struct{}{}
		<-release
		return []byte("{}"), nil
	}))
	return begun, release
}

func TestRequestsPastTheQueueAreTurnedAway(t *testing.T) {
	s := newServer(t, Config{Parser: small, Jobs: 1, Queue: 1})
	begun, release := hold(s)
	site := start(t, s)
	replies := make(chan reply)
	for range 3 {
		go func() { replies <- site.send(t, http.MethodPost, "/hold", strings.NewReader("{}")) }()
	}
	<-begun
	refused := <-replies
	if wantProblem(t, refused, 503, busy, "too many"); refused.header.Get("Retry-After") == "" || len(begun) > 0 {
		t.Errorf("Retry-After is %q, and %d more are at work", refused.header.Get("Retry-After"), len(begun))
	}
	if health := site.send(t, http.MethodGet, "/healthz", nil); health.status != http.StatusOK {
		t.Errorf("a busy server's health is %d", health.status)
	}
	close(release)
	if first, second := <-replies, <-replies; first.status != http.StatusOK || second.status != http.StatusOK {
		t.Errorf("the admitted requests got %d and %d", first.status, second.status)
	}
}

func TestTimeIsLimited(t *testing.T) {
	site := start(t, newServer(t, Config{Parser: small, Timeout: 500 * time.Millisecond}))
	endless := strings.Repeat(strings.Repeat("きたから", 1000)+"伝わる\n", 20)
	wantProblem(t, site.post(t, "/v1/parse", object{"text": endless}), 504, timedOut, "500ms")
	wantProblem(t, site.post(t, "/v1/parse", object{"text": endless, "grammar_source": shipped("kita")}), 504, timedOut, "500ms")

	stalled, _ := openRequest(t, strings.TrimPrefix(string(site), "http://"), 100)
	if status, body := readResponse(t, stalled); status != http.StatusRequestTimeout {
		t.Errorf("a body that never came got %d %s", status, body)
	}
}

func TestForestIsLimited(t *testing.T) {
	got := start(t, newServer(t, Config{Parser: small})).post(t, "/v1/parse", object{"text": strings.Repeat("きたから", 400) + "伝わる", "format": "count"})
	wantProblem(t, got, 422, pastLimit, fmt.Sprintf("more than %d nodes", maxNodes))
}

func TestPanicIsAnErrorOfOneRequest(t *testing.T) {
	s := newServer(t, Config{Parser: small, Jobs: 1})
	s.route(http.MethodPost, "/panic", endpoint(s, func(context.Context, *struct{}) ([]byte, error) { panic("on purpose") }))
	site := start(t, s)
	for range 2 {
		wantProblem(t, site.send(t, http.MethodPost, "/panic", strings.NewReader("{}")), 500, fault, "its log")
	}
}

// openRequest returns once the server is waiting for a body of that length.
func openRequest(t *testing.T, address string, length int) (*bufio.Reader, io.Writer) {
	t.Helper()
	connection, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { connection.Close() })
	fmt.Fprintf(connection, "POST /v1/parse HTTP/1.1\r\nHost: %s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n", address, length)
	responses := bufio.NewReader(connection)
	if status, body := readResponse(t, responses); status != http.StatusContinue {
		t.Fatalf("%d %s", status, body)
	}
	return responses, connection
}

func readResponse(t *testing.T, responses *bufio.Reader) (status int, body string) {
	t.Helper()
	response, err := http.ReadResponse(responses, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	content, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(content)
}

func TestCommandListensOnLoopbackAndFinishesOpenRequests(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send the signal")
	}
	cmd := exec.CommandContext(t.Context(), command, "serve", "--listen", ":0", "-g", "kita", "--no-cache")
	messages, _ := cmd.StderrPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	var address string
	if _, err := fmt.Fscanf(messages, "jparse: listening on http://%s\n", &address); err != nil || !strings.HasPrefix(address, "127.0.0.1:") {
		t.Fatalf("listening on %q: %v", address, err)
	}

	request := encode(object{"text": "きた", "grammar_source": shipped("kita")})
	responses, body := openRequest(t, address, len(request))
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	for {
		connection, err := net.Dial("tcp", address)
		if err != nil {
			break // it has begun to shut down
		}
		connection.Close()
		time.Sleep(10 * time.Millisecond)
	}
	fmt.Fprint(body, request)
	if status, answer := readResponse(t, responses); status != http.StatusOK || !strings.Contains(answer, `"surface":"きた"`) {
		t.Errorf("the open request got %d %s", status, answer)
	}
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
}
