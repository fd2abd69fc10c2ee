package server

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"os/exec"
	"strings"
	"testing"
)

func TestHostPolicy(t *testing.T) {
	for _, test := range []struct {
		config                  Config
		local, allowed, refused string
	}{
		{
			Config{ListenHost: "127.0.0.1"}, "127.0.0.1:8080",
			"localhost:8080 LocalHost.:8080 app.localhost:8080 127.0.0.1:8080 [::1]:8080 192.0.2.1:8080 " +
				"desk:8080 desk.local:8080 DESK.lan.:8080 other.test other.test:443 other.test:99999999999999999999",
			"other.test:8080 OTHER.test.:8080 other.test:08080 localhost.other.test:8080 notlocalhost:8080 " +
				"127.0.0.1.other.test:8080 desk.other.test:8080",
		},
		{Config{ListenHost: "::1"}, "[::1]:80", "localhost [::1] other.test:8080", "other.test other.test: other.test:80"},
		{Config{ListenHost: "Mine.test"}, "127.0.0.1:8080", "mine.test:8080", "other.test:8080"},
		{Config{ListenHost: "0.0.0.0"}, "127.0.1.1:8080", "desk:8080 desk.corp.test:8080 0.0.0.0:8080", "other.test:8080 desktop.test:8080"},
		{Config{ListenHost: "0.0.0.0"}, "192.0.2.1:8080", "desk:8080 alias.test:8080", ""},
		{Config{ListenHost: "0.0.0.0", AllowHosts: []string{"alias.test"}}, "192.0.2.1:8080", "desk:8080 Alias.test.:8080", "other.test:8080"},
		{Config{AllowHosts: []string{"*"}}, "127.0.0.1:8080", "other.test:8080", ""},
	} {
		policy := newHostPolicy(test.config, "Desk.lan")
		local := net.TCPAddrFromAddrPort(netip.MustParseAddrPort(test.local))
		r := httptest.NewRequestWithContext(context.WithValue(t.Context(), http.LocalAddrContextKey, local), http.MethodGet, "/", nil)
		for hosts, want := range map[string]bool{test.allowed: true, test.refused: false} {
			for r.Host = range strings.FieldsSeq(hosts) {
				if got := policy.check(r) == nil; got != want {
					t.Errorf("--listen %s, reached at %s: %s is allowed: %v", test.config.ListenHost, local, r.Host, got)
				}
			}
		}
	}
}

// head returns the response, less its body, to a request with these headers. Host may be one.
func (s site) head(t *testing.T, route string, header ...string) (int, http.Header) {
	t.Helper()
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequestWithContext(t.Context(), method, string(s)+path, strings.NewReader(`{"text": "きた"}`))
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := client.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	return response.StatusCode, response.Header
}

func TestReboundNameIsRefusedOnEveryRoute(t *testing.T) {
	site := start(t, newServer(t, Config{Parser: small, AllowOrigins: []string{"*"}}))
	host := strings.Replace(string(site), "http://127.0.0.1", "other.test", 1)
	for _, route := range []string{
		"POST /v1/parse", "POST /v1/convert", "POST /v1/trace", "OPTIONS /v1/parse",
		"GET /", "GET /healthz", "GET /openapi.json", "GET /v1/grammars", "GET /absent",
	} {
		if status, _ := site.head(t, route, "Host", host, "Origin", "http://"+host); status != http.StatusForbidden {
			t.Errorf("%s: %d", route, status)
		}
	}
}

func TestProxysHostIsAnswered(t *testing.T) {
	site := start(t, newServer(t, Config{Parser: small}))
	if status, _ := site.head(t, "POST /v1/parse", "Host", "proxy.test", "Origin", "https://proxy.test"); status != http.StatusOK {
		t.Errorf("got %d", status)
	}
}

func TestAllowedOriginGetsCORS(t *testing.T) {
	const allowed = "https://app.test"
	site := start(t, newServer(t, Config{Parser: small, AllowOrigins: []string{allowed}}))
	for _, test := range []struct {
		route, origin string
		status        int
	}{
		{"OPTIONS /v1/parse", allowed, 204}, {"POST /v1/parse", allowed, 200}, {"GET /healthz", allowed, 200},
		{"POST /absent", allowed, 404}, {"OPTIONS /v1/parse", "http://app.test", 405}, {"POST /v1/parse", "http://app.test", 403},
	} {
		status, header := site.head(t, test.route, "Origin", test.origin, "Sec-Fetch-Site", "cross-site",
			"Access-Control-Request-Method", "POST", "Access-Control-Request-Headers", "content-type")
		want := map[bool]string{true: allowed}[test.origin == allowed]
		if status != test.status || header.Get("Access-Control-Allow-Origin") != want || header.Get("Vary") != "Origin" {
			t.Errorf("%s from %s: %d %v", test.route, test.origin, status, header)
		}
		if status == http.StatusNoContent && header.Get("Access-Control-Allow-Headers") != "content-type" {
			t.Errorf("the preflight got %v", header)
		}
	}
}

func TestHostsAndOriginsAreReadAsBrowsersSendThem(t *testing.T) {
	for text, want := range map[string]string{
		"*": "*", "App.Test.": "app.test", "app.test:80": "app.test",
		"": "", "http://app.test": "", "*.test": "", "app.test/": "", "猫.test": "",
	} {
		if got, err := ParseHost(text); got != want || (err != nil) != (want == "") {
			t.Errorf("the host %q: got %q, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"*": "*", "HTTPS://App.test:443/": "https://app.test", "http://[::1]:443": "http://[::1]:443", "chrome-extension://abc": "chrome-extension://abc",
		"": "", "app.test": "", "null": "", "https://app.test/page": "", "https://*.test": "", "https://me@app.test": "",
	} {
		if got, err := ParseOrigin(text); got != want || (err != nil) != (want == "") {
			t.Errorf("the origin %q: got %q, %v", text, got, err)
		}
	}
}

func TestCommandRefusesAMalformedHostOrOrigin(t *testing.T) {
	for _, flag := range []string{"--allow-host", "--allow-origin"} {
		cmd := exec.CommandContext(t.Context(), command, "serve", "--listen", "0", "-g", "kita", "--no-cache", flag, "a/b")
		if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 2 || !strings.Contains(string(out), flag+`: "a/b" is not`) {
			t.Errorf("%s: %v\n%s", flag, cmd.ProcessState, out)
		}
	}
}
