package server

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"
)

// postRaw sends a request on a connection of its own, and leaves that open.
func (s site) postRaw(t *testing.T, path string, request object) *net.TCPConn {
	t.Helper()
	socket, err := net.Dial("tcp", strings.TrimPrefix(string(s), "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { socket.Close() })
	writePost(socket, path, request)
	return socket.(*net.TCPConn)
}

func writePost(socket io.Writer, path string, request object) {
	body := encode(request)
	fmt.Fprintf(socket, "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s", path, len(body), body)
}

func halfClose(t *testing.T, socket *net.TCPConn) *bufio.Reader {
	t.Helper()
	if err := socket.CloseWrite(); err != nil {
		t.Fatal(err)
	}
	return bufio.NewReader(socket)
}

func TestClientThatHalfClosesGetsItsAnswers(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	lines := strings.Repeat("文化がきたから伝わる\n", 100)
	for _, test := range []struct {
		path    string
		request object
	}{
		{"/v1/parse", object{"text": lines}},
		{"/v1/parse", object{"text": lines, "grammar_source": shipped("kita")}},
		{"/v1/parse", object{"text": "がが", "grammar_source": shipped("kita")}},
		{"/v1/convert", object{"text": strings.Repeat("きょうはいいてんきですね。\n", 100)}},
		{"/v1/trace", object{"text": "文化がきたから伝わる", "grammar": "kita"}},
	} {
		want := site.post(t, test.path, test.request)
		socket := site.postRaw(t, test.path, test.request)
		writePost(socket, test.path, test.request)
		responses := halfClose(t, socket)
		for range 2 {
			if status, body := readResponse(t, responses); status != want.status || body != string(want.body) {
				t.Errorf("%s: got %d %.100q, want %d %.100q", test.path, status, body, want.status, want.body)
			}
		}
	}
}

// endless adds a route that works until it is stopped, and reports what stopped it.
func endless(s *Server) (begun chan struct{}, causes chan error) {
	begun, causes = make(chan struct{}, 1), make(chan error, 1)
	s.route(http.MethodPost, "/endless", endpoint(s, func(ctx context.Context, _ *struct{}) ([]byte, error) {
		begun <- struct{}{}
		<-ctx.Done()
		causes <- ctx.Err()
		return nil, ctx.Err()
	}))
	return begun, causes
}

func TestWorkEndsWhenTheClientLeaves(t *testing.T) {
	s := newServer(t, Config{Parser: small})
	begun, causes := endless(s)
	socket := start(t, s).postRaw(t, "/endless", object{})
	<-begun
	socket.Close()
	if cause := <-causes; !errors.Is(cause, context.Canceled) {
		t.Errorf("the work ended with %v", cause)
	}
}

func TestClientThatHalfClosesIsToldOfTheTimeout(t *testing.T) {
	s := newServer(t, Config{Parser: small, Timeout: 500 * time.Millisecond})
	endless(s)
	responses := halfClose(t, start(t, s).postRaw(t, "/endless", object{}))
	if status, body := readResponse(t, responses); status != http.StatusGatewayTimeout {
		t.Errorf("got %d %s", status, body)
	}
}
