package server

// Which names the server answers to.
//
// A page can point its own site's name at 127.0.0.1, and the browser then takes this
// server for that site: DNS rebinding. Such a request names the page's host, with the
// port that it came to. One that a proxy passes on names the proxy's port, or none.

import (
	"cmp"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// wildcard stands for every host, or every origin.
const wildcard = "*"

var defaultPorts = map[string]string{"http": "80", "https": "443"}

// hostPolicy holds names as foldName returns them.
type hostPolicy struct {
	names []string
	// machine is the first label of the machine's name, if it is allowed in any domain.
	machine string
	// everyInterface extends the check beyond loopback. Other machines may know this one
	// by any name, so that takes a list from the user.
	everyInterface bool
}

func newHostPolicy(config Config, hostname string) hostPolicy {
	hostname = foldName(hostname)
	machine, _, _ := strings.Cut(hostname, ".")
	policy := hostPolicy{
		names:          []string{foldName(config.ListenHost), hostname, machine, machine + ".local"},
		everyInterface: len(config.AllowHosts) > 0,
	}
	policy.names = append(policy.names, config.AllowHosts...)
	if config.ListenHost != "" && !isLoopbackName(foldName(config.ListenHost)) {
		policy.machine = machine
	}
	return policy
}

// check returns nil if the request may be answered.
func (p hostPolicy) check(r *http.Request) *problem {
	local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	if !ok || !local.IP.IsLoopback() && !p.everyInterface {
		return nil
	}
	host := url.URL{Host: r.Host}
	port, _ := strconv.Atoi(cmp.Or(host.Port(), defaultPorts["http"])) // too large a number is not ours
	if name := foldName(host.Hostname()); port == local.Port && !p.allows(name) {
		return problemf(forbidden, "this server does not answer to the name %.260q; --allow-host allows it", name)
	}
	return nil
}

func (p hostPolicy) allows(name string) bool {
	_, err := netip.ParseAddr(name)
	if needsNoDNS := err == nil || name == "" || isLoopbackName(name); needsNoDNS {
		return true
	}
	isMachine := p.machine != "" && strings.HasPrefix(name, p.machine+".")
	return isMachine || slices.Contains(p.names, name) || slices.Contains(p.names, wildcard)
}

func isLoopbackName(name string) bool {
	return name == "localhost" || strings.HasSuffix(name, ".localhost") || net.ParseIP(name).IsLoopback()
}

// foldName gives the spellings of a DNS name one form.
func foldName(name string) string { return strings.TrimSuffix(strings.ToLower(name), ".") }

// ParseHost returns a host's name as Config.AllowHosts holds it. A port is dropped.
func ParseHost(text string) (string, error) {
	if text == wildcard {
		return text, nil
	}
	parsed, err := url.Parse("//" + text)
	if err != nil || parsed.Host != text || !isPlainName(parsed.Hostname()) {
		return "", fmt.Errorf("%q is not * or a name in ASCII, such as jparse.example", text)
	}
	return foldName(parsed.Hostname()), nil
}

// isPlainName reports whether a browser could send this name or address as it is.
func isPlainName(name string) bool {
	return name != "" && strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz0123456789-_.:") == ""
}
