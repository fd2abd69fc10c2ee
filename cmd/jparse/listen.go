package main

// This file has what serve and skkserv share.

import (
	"context"
	"net"
	"os"
	"os/signal"
	"strconv"
	"syscall"
)

const loopback = "127.0.0.1"

// listenAddress puts an address that names no host on loopback.
func listenAddress(address string) (string, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		host, port = "", address
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return "", usagef("--listen must be PORT or HOST:PORT, not %q", address)
	}
	if host == "" {
		host = loopback
	}
	return net.JoinHostPort(host, port), nil
}

// untilInterrupted returns a context that one signal ends. A second ends the program at once.
func untilInterrupted(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
