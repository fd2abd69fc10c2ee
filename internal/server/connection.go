package server

// Telling a client that has left from one that has only finished sending.
//
// Both look like the end of input, at which net/http cancels the request. Only a
// write tells them apart: a closed socket answers it with a reset, which fails the
// next write. Every response opens with the same few bytes, so those are sent ahead,
// one at a time, and left out of the response when it comes. A client that is still
// reading sees nothing unusual.

import (
	"context"
	"net"
	"time"
)

const responseOpening = "HTTP/1."

// firstProbePause comes before the first byte, and each later pause is probeBackoff
// times the last. The seven bytes last 11 s; after them, only the timeout ends the work.
const (
	firstProbePause = 10 * time.Millisecond
	probeBackoff    = 3
)

// connection can send the opening of its next response ahead.
type connection struct {
	*net.TCPConn
	sentAhead int // bytes of responseOpening
}

func (c *connection) Write(data []byte) (int, error) {
	skipped := min(c.sentAhead, len(data))
	c.sentAhead -= skipped
	n, err := c.TCPConn.Write(data[skipped:])
	return skipped + n, err
}

// hasLeft probes the client until a write fails, the bytes run out or ctx is done.
func (c *connection) hasLeft(ctx context.Context) bool {
	for pause := firstProbePause; c.sentAhead < len(responseOpening); pause *= probeBackoff {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(pause):
		}
		if _, err := c.TCPConn.Write([]byte{responseOpening[c.sentAhead]}); err != nil {
			return true
		}
		c.sentAhead++
	}
	return false
}

// probingListener accepts connections that can be probed.
type probingListener struct{ net.Listener }

func (l probingListener) Accept() (net.Conn, error) {
	accepted, err := l.Listener.Accept()
	if tcp, ok := accepted.(*net.TCPConn); ok {
		return &connection{TCPConn: tcp}, err
	}
	return accepted, err
}

type connectionKey struct{}

func withConnection(ctx context.Context, c net.Conn) context.Context {
	return context.WithValue(ctx, connectionKey{}, c)
}

// whileClientStays returns a context that, unlike the request's, is cancelled only if
// the client has really left. No response may be written until stop has returned.
func whileClientStays(request context.Context) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(request))
	c, ok := request.Value(connectionKey{}).(*connection)
	if !ok {
		return ctx, cancel
	}
	probed := make(chan struct{})
	preventProbe := context.AfterFunc(request, func() {
		defer close(probed)
		if c.hasLeft(ctx) {
			cancel()
		}
	})
	return ctx, func() {
		cancel()
		if !preventProbe() {
			<-probed
		}
	}
}
