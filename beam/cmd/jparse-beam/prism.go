package main

// Prism, on loopback.
//
// The SDK's job server listens on every interface, takes any job from anyone, and has no
// option for its address. Its constructor is internal, so this file links to it by name,
// closes the listener before anything is accepted, and serves on one of its own.
// Compare prismServer with jobservices.Server whenever the SDK is upgraded.

import (
	"errors"
	"fmt"
	"net"
	"slices"
	"strconv"
	_ "unsafe" // for go:linkname

	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	"google.golang.org/grpc"
)

// prismServer is the first fields of jobservices.Server that have a size.
type prismServer struct {
	listener net.Listener
	server   *grpc.Server
}

// prismJob stands for jobservices.Job, which is only passed on.
type prismJob struct{}

//go:linkname newPrismServer github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism/internal/jobservices.NewServer
func newPrismServer(port int, execute func(*prismJob)) *prismServer

//go:linkname runPrismJob github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism/internal.RunPipeline
func runPrismJob(*prismJob)

// startPrism starts the job server if the SDK would have, and sets the options as it would.
func startPrism() error {
	if !slices.Contains([]string{"", "prism", "PrismRunner"}, *runners.Runner) || *jobopts.Endpoint != "" {
		return nil
	}
	prism := newPrismServer(0, runPrismJob)
	address, ok := prism.listener.Addr().(*net.TCPAddr)
	if err := prism.listener.Close(); err != nil || !ok {
		return errors.Join(errors.New("starting Prism: its listener cannot be replaced"), err)
	}
	// Prism has already noted this endpoint, to give to its workers.
	endpoint := net.JoinHostPort("localhost", strconv.Itoa(address.Port))
	listener, err := net.Listen("tcp", endpoint)
	if err != nil {
		return fmt.Errorf("starting Prism: %w", err)
	}
	go func() { _ = prism.server.Serve(listener) }() // until the process ends
	*jobopts.Endpoint = endpoint
	if *jobopts.EnvironmentType == "" {
		*jobopts.EnvironmentType = "loopback"
	}
	return nil
}
