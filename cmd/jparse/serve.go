package main

import (
	"fmt"
	"net"
	"os"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/server"
)

// serveCommand is jparse serve.
type serveCommand struct {
	parser    parserFlags
	config    server.Config
	listen    string
	noSources bool
	sandbox   bool
}

func newServeCommand() *cobra.Command {
	var c serveCommand
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve an HTTP API and a web page",
		Long: "serve answers POST /v1/parse and /v1/convert, and has a web page at /.\n" +
			"/openapi.json describes the API. On an interrupt it finishes the open requests.",
		Example: "  jparse serve\n  curl -d '{\"text\": \"猫が鳴いた。\"}' http://127.0.0.1:8080/v1/parse",
		Args:    cobra.NoArgs,
		RunE:    c.run,
	}
	c.parser.register(cmd)
	c.parser.registerSynonyms(cmd)
	flags := cmd.Flags()
	flags.StringVar(&c.listen, "listen", loopback+":8080",
		"the `address`; a port alone is on loopback, and 0.0.0.0:8080 on every interface")
	flags.StringSliceVar(&c.config.AllowHosts, "allow-host", nil, "answer to this host `name` too, or * for any")
	flags.StringSliceVar(&c.config.AllowOrigins, "allow-origin", nil,
		"let pages of this `origin` call the API, or * for any")
	flags.IntVarP(&c.config.Jobs, "jobs", "j", 0, "work on `N` requests at once (default all cores)")
	flags.IntVar(&c.config.Queue, "queue", server.DefaultQueue, "let `N` more requests wait")
	flags.DurationVar(&c.config.Timeout, "timeout", server.DefaultTimeout,
		"the `time` that a request may wait and be worked on")
	flags.Int64Var(&c.config.MaxBody, "max-body", server.DefaultMaxBody,
		"the most `bytes` in a request; a file may have 32 times as many, up to 32 MiB")
	flags.BoolVar(&c.noSources, "no-submitted-grammars", false, "refuse grammars that come with a request")
	flags.BoolVar(&c.sandbox, "sandbox", false, "run one submitted grammar for a server")
	cobra.CheckErr(flags.MarkHidden("sandbox"))
	return cmd
}

func (c *serveCommand) run(cmd *cobra.Command, _ []string) error {
	if c.sandbox {
		return server.RunSandbox()
	}
	address, err := listenAddress(c.listen)
	switch {
	case err != nil:
		return err
	case c.config.Jobs < 0 || c.config.Jobs > maxJobs:
		return usagef("--jobs must be from 1 to %d", maxJobs)
	case c.config.Queue < 1 || c.config.Timeout <= 0 || c.config.MaxBody < 1:
		return usagef("--queue, --timeout and --max-body must be more than 0")
	}
	c.config.ListenHost, _, _ = net.SplitHostPort(address) // listenAddress has joined it
	if err := c.parseAllowed(); err != nil {
		return err
	}
	if c.config.Parser, err = c.parser.config(); err != nil {
		return err
	}
	if !c.noSources {
		self, err := os.Executable()
		if err != nil {
			return fmt.Errorf("%w; run with --no-submitted-grammars", err)
		}
		c.config.Sandbox = []string{self, "serve", "--sandbox"}
	}
	s, err := server.New(c.config)
	if err != nil {
		return err
	}

	ctx, stop := untilInterrupted(cmd.Context())
	defer stop()
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return err
	}
	cmd.PrintErrf("jparse: listening on http://%s\n", listener.Addr())
	return s.Serve(ctx, listener)
}

func (c *serveCommand) parseAllowed() (err error) {
	for i, host := range c.config.AllowHosts {
		if c.config.AllowHosts[i], err = server.ParseHost(host); err != nil {
			return usagef("--allow-host: %v", err)
		}
	}
	for i, origin := range c.config.AllowOrigins {
		if c.config.AllowOrigins[i], err = server.ParseOrigin(origin); err != nil {
			return usagef("--allow-origin: %v", err)
		}
	}
	return nil
}
