// Package server is the HTTP API and the web page of `jparse serve`.
// openapi.yaml describes the API, and docs/server.md is its manual.
package server

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"os"
	"runtime"
	"sync"
	"time"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/render"
)

// The defaults of a Config.
const (
	DefaultTimeout = 30 * time.Second
	DefaultMaxBody = 1 << 20
	DefaultQueue   = 256
)

const (
	maxHeader     = 16 << 10
	headerTimeout = 10 * time.Second
	idleTimeout   = time.Minute
)

// Config says what a Server runs, and its limits. A limit that is 0 has its default.
type Config struct {
	// Parser is the grammar of a request that names none, with the dictionaries.
	Parser load.Config
	// Sandbox is the command line of a program that calls [RunSandbox]. Without
	// one, submitted grammars are refused.
	Sandbox []string

	ListenHost   string   // the name or address that the listener was asked for
	AllowHosts   []string // more names to answer to, from [ParseHost]
	AllowOrigins []string // other sites whose pages may call, from [ParseOrigin]

	Jobs    int           // requests that are worked on at once
	Queue   int           // requests that may wait for that
	Timeout time.Duration // to read a request, then to wait and work, then to write
	MaxBody int64         // in bytes
	Log     *slog.Logger  // for faults of the server; requests are not logged
}

// Server answers HTTP requests.
type Server struct {
	config    Config
	converter func() (*jparse.Converter, error) // loads it once, when it is first used
	tags      func() ([]string, error)          // of the dictionaries, likewise
	gate      *gate
	parsers   *parsers
	hosts     hostPolicy
	routes    *http.ServeMux
	guarded   http.Handler // routes, behind the check of origins
}

// New returns a Server whose default parser is ready.
func New(config Config) (*Server, error) {
	config.Jobs = cmp.Or(config.Jobs, runtime.GOMAXPROCS(0))
	config.Queue = cmp.Or(config.Queue, DefaultQueue)
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	config.MaxBody = cmp.Or(config.MaxBody, DefaultMaxBody)
	config.Log = cmp.Or(config.Log, slog.Default())
	s := &Server{
		config: config, gate: newGate(config.Jobs, config.Queue),
		parsers: &parsers{base: config.Parser}, routes: http.NewServeMux(),
	}
	hostname, _ := os.Hostname() // a machine without one is not called by it
	s.hosts, s.guarded = newHostPolicy(config, hostname), guardOrigins(config.AllowOrigins, s.routes)
	s.converter = sync.OnceValues(func() (*jparse.Converter, error) { return newConverter(config.Parser) })
	s.tags = sync.OnceValues(func() ([]string, error) { return tagsOf(config.Parser) })
	layout, _ := render.Named(jsonLines)
	if _, err := s.parsers.get(variant{engine: load.GLR, detail: layout.Shows}); err != nil {
		return nil, err
	}

	s.route(http.MethodPost, "/v1/parse", endpoint(s, s.parse))
	s.route(http.MethodPost, "/v1/convert", endpoint(s, s.convert))
	s.route(http.MethodPost, "/v1/trace", endpoint(s, s.trace))
	s.route(http.MethodPost, "/v1/columns", s.fileEndpoint(columnsOf))
	s.route(http.MethodPost, "/v1/records", s.fileEndpoint(recordsOf))
	s.route(http.MethodPost, "/v1/document", s.fileEndpoint(s.parseFile))
	s.route(http.MethodGet, "/healthz", unchanging("application/json", []byte(`{"status":"ok"}`+"\n")))
	s.routes.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		problemf(notFound, "there is no %.80q here; /openapi.json lists the routes", r.URL.Path).write(w)
	})
	return s, s.routeDocuments()
}

// route answers other methods itself, since ServeMux would not in JSON.
func (s *Server) route(method, path string, handler http.Handler) {
	s.routes.Handle(method+" "+path, handler)
	s.routes.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Allow", method)
		problemf(wrongMethod, "%s takes %s", r.URL.Path, method).write(w)
	})
}

// contentPolicy lets the page load only from this server, and has the browser
// refuse any script that would turn a string into markup.
const contentPolicy = "default-src 'self'; base-uri 'none'; form-action 'none'; " +
	"frame-ancestors 'none'; require-trusted-types-for 'script'"

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Security-Policy", contentPolicy)
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if refusal := s.hosts.check(r); refusal != nil {
		refusal.write(w)
		return
	}
	s.guarded.ServeHTTP(w, r)
}

// Serve answers on listener until ctx is done, and then finishes the open requests.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	longest := 3 * s.config.Timeout // reading, working and writing
	server := &http.Server{
		Handler: s, MaxHeaderBytes: maxHeader, ErrorLog: slog.NewLogLogger(s.config.Log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: headerTimeout, ReadTimeout: s.config.Timeout,
		WriteTimeout: longest, IdleTimeout: idleTimeout, ConnContext: withConnection,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(probingListener{listener}) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), headerTimeout+longest)
	defer cancel()
	return errors.Join(server.Shutdown(grace), server.Close())
}
