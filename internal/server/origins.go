package server

// Which other sites' pages may call the server, and the CORS that lets them.

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// preflightSeconds is how long a browser may remember the answer to a preflight.
const preflightSeconds = "600"

// ParseOrigin returns an origin as a browser sends it, and Config.AllowOrigins holds it.
func ParseOrigin(text string) (string, error) {
	if text == wildcard {
		return text, nil
	}
	origin := strings.TrimSuffix(strings.ToLower(text), "/")
	parsed, err := url.Parse(origin)
	if err != nil || origin != parsed.Scheme+"://"+parsed.Host || !isPlainName(parsed.Hostname()) {
		return "", fmt.Errorf("%q is not * or an origin in ASCII with no path, such as https://app.example", text)
	}
	return strings.TrimSuffix(origin, ":"+defaultPorts[parsed.Scheme]), nil
}

// guardOrigins refuses posts from the pages of sites that are not allowed. Any site
// that the user visits could otherwise set a loopback server to work.
func guardOrigins(allowed []string, next http.Handler) http.Handler {
	var sameOrigin http.CrossOriginProtection
	allowsAll := slices.Contains(allowed, wildcard)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if len(allowed) > 0 {
			w.Header().Add("Vary", "Origin")
		}
		origin := r.Header.Get("Origin")
		switch {
		case origin != "" && (allowsAll || slices.Contains(allowed, origin)):
			w.Header().Set("Access-Control-Allow-Origin", origin)
			w.Header().Set("Access-Control-Expose-Headers", "Retry-After")
			if r.Method == http.MethodOptions && r.Header.Get("Access-Control-Request-Method") != "" {
				answerPreflight(w, r)
				return
			}
		case sameOrigin.Check(r) != nil:
			problemf(forbidden, "pages of other sites may not call this server; --allow-origin allows one").write(w)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func answerPreflight(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Access-Control-Allow-Methods", "GET, POST")
	header.Set("Access-Control-Max-Age", preflightSeconds)
	if asked := r.Header.Get("Access-Control-Request-Headers"); asked != "" {
		header.Set("Access-Control-Allow-Headers", asked) // no header carries authority here
	}
	if r.Header.Get("Access-Control-Request-Private-Network") == "true" {
		header.Set("Access-Control-Allow-Private-Network", "true")
	}
	w.WriteHeader(http.StatusNoContent)
}
