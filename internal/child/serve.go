// Package child is the process that the Python package starts and talks to through pipes.
// The protocol is private, since both ends ship together. Its other end is
// python/src/jparse/_protocol.py.
//
// A request is a call, in JSON, and then one or more texts. The bytes that separate them never
// occur in UTF-8, so a text may hold anything and needs no escapes:
//
//	{"op":"parse"} FE 猫が鳴いた。 FE 犬も鳴いた。 FF
//
// The answer is one line, with an outcome for each text. An outcome is a list of results, or "!"
// and a failure. All of it is JSON, so control characters can separate the parts:
//
//	result 1E result 1D !{"kind":"limit","message":"…"} 0A
//
// The child speaks first, with one outcome: its warnings, or why it could not start. After that it
// reads a whole request before it writes, and Python reads a whole answer before it writes.
// So neither can block on a full pipe while the other does.
package child

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
)

const (
	fieldEnd   = "\xfe"
	requestEnd = 0xff
	resultEnd  = 0x1e
	outcomeEnd = 0x1d
	answerEnd  = '\n'
)

const (
	pipeSize = 64 << 10
	// maxRequest is above all that Python sends: a batch whose last text has 32 MiB.
	maxRequest = 40 << 20
	// maxKept is the most bytes in a buffer that is kept for the next text.
	maxKept = 4 << 20
	// maxCalls is how many different calls are remembered. Most programs make two or three.
	maxCalls = 64
)

// call says what to do with each text of a request.
type call struct {
	Op         string
	Form       string
	POS        []string
	Markup     string
	NBest      int
	Candidates int
	Lattice    bool // each text is one, in JSON
}

// handler appends the results for one text. It is safe for concurrent use.
type handler func(ctx context.Context, out []byte, text string) ([]byte, error)

// Service is a parser or a converter.
type Service interface {
	handlerOf(call) (handler, error)
}

// Refuse tells Python why there is no service.
func Refuse(out io.Writer, cause error) error {
	_, err := out.Write(append(appendFailure(nil, cause, ""), answerEnd))
	return err
}

// Serve passes on the warnings, and answers requests until they end. The texts of
// one request are shared among so many jobs.
func Serve(ctx context.Context, in io.Reader, out io.Writer, service Service, warnings []string, jobs int) error {
	s := server{service: service, answers: bufio.NewWriterSize(out, pipeSize), handlers: map[string]handler{}}
	s.buffers = make([][]byte, jobs)
	requests := bufio.NewReaderSize(in, pipeSize)
	for outcomes := [][]byte{appendJSON(nil, append([]string{}, warnings...))}; ; {
		if err := s.write(outcomes); err != nil {
			return err
		}
		request, err := readRequest(requests)
		if errors.Is(err, io.EOF) { // even half way, as after Ctrl-C: nobody waits for an answer
			return nil
		} else if err != nil {
			return err
		}
		encoded, texts, _ := strings.Cut(request, fieldEnd)
		outcomes = s.outcomesOf(ctx, s.handler(encoded), strings.Split(texts, fieldEnd))
	}
}

func readRequest(in *bufio.Reader) (string, error) {
	var request strings.Builder
	for request.Len() <= maxRequest {
		piece, err := in.ReadSlice(requestEnd)
		if err == nil {
			request.Write(piece[:len(piece)-1])
			return request.String(), nil
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return "", err
		}
		request.Write(piece)
	}
	return "", fmt.Errorf("a request has more than %d MiB", maxRequest>>20)
}

type server struct {
	service  Service
	answers  *bufio.Writer
	handlers map[string]handler // by the JSON of their calls
	buffers  [][]byte           // one for each job
}

// write writes an answer, and lets go of its outcomes, which may be large.
func (s *server) write(outcomes [][]byte) error {
	for i, outcome := range outcomes {
		if i > 0 {
			_ = s.answers.WriteByte(outcomeEnd) // Flush reports an error
		}
		_, _ = s.answers.Write(outcome)
	}
	clear(outcomes)
	_ = s.answers.WriteByte(answerEnd)
	return s.answers.Flush()
}

// handler returns that of a call. If the call is wrong, it fails every text.
func (s *server) handler(encoded string) handler {
	if known, ok := s.handlers[encoded]; ok {
		return known
	}
	var c call
	var handle handler
	err := json.Unmarshal([]byte(encoded), &c)
	if err != nil {
		err = wrongCall{err}
	} else {
		handle, err = s.service.handlerOf(c)
	}
	if err != nil {
		return func(context.Context, []byte, string) ([]byte, error) { return nil, err }
	}
	if len(s.handlers) == maxCalls {
		clear(s.handlers)
	}
	s.handlers[strings.Clone(encoded)] = handle
	return handle
}

// outcomesOf has each job take the next text as soon as it is free, since texts differ in length.
// The outcomes are valid until the next request.
func (s *server) outcomesOf(ctx context.Context, handle handler, texts []string) [][]byte {
	outcomes := make([][]byte, len(texts))
	var taken atomic.Int64
	work := func(job int) {
		buffer := s.buffers[job][:0]
		for i := int(taken.Add(1)) - 1; i < len(texts); i = int(taken.Add(1)) - 1 {
			start := len(buffer)
			if longer, err := handle(ctx, buffer, texts[i]); err == nil {
				buffer = longer
			} else {
				buffer = appendFailure(buffer, err, texts[i])
			}
			if outcomes[i] = buffer[start:]; cap(buffer) > maxKept {
				buffer = nil
			}
		}
		s.buffers[job] = buffer
	}
	var others sync.WaitGroup
	for job := 1; job < min(len(s.buffers), len(texts)); job++ {
		others.Go(func() { work(job) })
	}
	work(0) // so one text wakes no other thread
	others.Wait()
	return outcomes
}

// appendResultEnd separates the result of that index from the one before.
func appendResultEnd(out []byte, index int) []byte {
	if index > 0 {
		return append(out, resultEnd)
	}
	return out
}
