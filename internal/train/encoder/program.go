// Package encoder gets a vector for each word from another program, which runs a
// pretrained encoder. docs/training.md specifies the exchange.
package encoder

import (
	"bufio"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/train/corpus"
)

// MaxWidth is the most numbers in a word's vector.
const MaxWidth = 4096

// patience is how long a program may be silent.
type patience struct {
	beforeAnswer time.Duration // allows for downloading a model
	inAnswer     time.Duration
	atEnd        time.Duration // once its input or its output is closed
}

var usualPatience = patience{time.Hour, time.Minute, 10 * time.Second}

// Program is a running encoder, for one goroutine. After an error it gives only that error.
type Program struct {
	name     string
	process  *os.Process
	requests io.WriteCloser
	output   *os.File
	answers  *bufio.Reader
	failure  error
	width    int // 0 until the first answer

	patience patience
	ended    chan struct{}
	exit     error // set before ended is closed
}

// Start runs a command, which is a program and its arguments. What it prints to its
// standard error goes to messages.
func Start(command []string, messages io.Writer) (*Program, error) {
	cmd := exec.Command(command[0], command[1:]...)
	// Unlike StdoutPipe's, this one can still be read once the program has ended.
	output, theirs, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer theirs.Close()
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = theirs, messages, time.Second
	requests, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		output.Close()
		return nil, fmt.Errorf("the encoder cannot be started: %w", err)
	}
	p := &Program{
		name: strings.Join(command, " "), process: cmd.Process, requests: requests, output: output,
		answers: bufio.NewReader(output), patience: usualPatience, ended: make(chan struct{}),
	}
	go func() {
		p.exit = cmd.Wait()
		close(p.ended)
	}()
	return p, nil
}

// Close ends the program.
func (p *Program) Close() {
	p.requests.Close()
	p.output.Close()
	if !p.endsSoon() {
		p.kill()
		<-p.ended
	}
}

func (p *Program) endsSoon() bool {
	select {
	case <-p.ended:
		return true
	case <-time.After(p.patience.atEnd):
		return false
	}
}

// kill also ends any read, even if the program has children that keep its output open.
func (p *Program) kill() {
	_ = p.process.Kill() // it may have ended
	p.output.Close()
}

// Request returns the line that asks for the vectors of some sentences' words.
func Request(sentences []*corpus.Sentence) []byte {
	type asked struct {
		Text  string   `json:"text"`
		Words [][2]int `json:"words"`
	}
	all := make([]asked, len(sentences))
	for i, s := range sentences {
		codePoints := func(char int32) int { return utf8.RuneCountInString(s.Source[:s.Text.Offsets[char]]) }
		all[i].Text = s.Source
		for _, w := range s.Path.Words[1 : s.Last()+1] {
			all[i].Words = append(all[i].Words, [2]int{codePoints(w.Start), codePoints(w.End)})
		}
	}
	line, _ := json.Marshal(all) // strings and numbers cannot fail
	return append(line, '\n')
}

// Encode returns the vectors of the words of one or more sentences.
func (p *Program) Encode(ctx context.Context, sentences []*corpus.Sentence) (Vectors, error) {
	if p.failure != nil {
		return Vectors{}, p.failure
	}
	words := 0
	for _, s := range sentences {
		words += int(s.Last())
	}
	defer context.AfterFunc(ctx, p.kill)()
	var silent atomic.Bool
	watchdog := time.AfterFunc(p.patience.beforeAnswer, func() {
		silent.Store(true)
		p.kill()
	})
	defer watchdog.Stop()

	// A program that does not read must not block us. If the write fails, so will the read.
	go func() { _, _ = p.requests.Write(Request(sentences)) }()
	vectors, err := p.read(words, func() { watchdog.Reset(p.patience.inAnswer) })
	switch {
	case ctx.Err() != nil:
		return Vectors{}, ctx.Err()
	case silent.Load():
		err = errors.New("fell silent before its answer was complete")
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		err = errors.New("ended before its answer was complete")
		if p.endsSoon() && p.exit != nil {
			err = fmt.Errorf("%w (%w)", err, p.exit)
		}
	}
	if err != nil {
		p.kill()
		p.failure = fmt.Errorf("the encoder %q %w", p.name, err)
	}
	return vectors, p.failure
}

// read calls heard after each piece of the answer.
func (p *Program) read(words int, heard func()) (Vectors, error) {
	if err := p.readHeader(words); err != nil {
		return Vectors{}, err
	}
	v, row := Vectors{Width: p.width, Values: make([]float32, words*p.width)}, make([]byte, 4*p.width)
	for vector := range slices.Chunk(v.Values, p.width) {
		heard()
		if _, err := io.ReadFull(p.answers, row); err != nil {
			return Vectors{}, err
		}
		for i := range vector {
			const largest = 1e12 // far above any real one; bytes of another type soon pass it
			x := math.Float32frombits(binary.LittleEndian.Uint32(row[4*i:]))
			vector[i] = x
			if isSane := -largest < x && x < largest; !isSane {
				return Vectors{}, fmt.Errorf("gave %g in a vector, where little-endian float32 was due", x)
			}
		}
	}
	if p.answers.Buffered() > 0 {
		return Vectors{}, fmt.Errorf("gave more than the %d bytes that %d words take", words*len(row), words)
	}
	return v, nil
}

func (p *Program) readHeader(words int) error {
	line, err := p.answers.ReadSlice('\n')
	if err != nil && len(line) == 0 {
		return err
	}
	var header struct{ Words, Width int }
	switch err := json.Unmarshal(line, &header); {
	case err != nil:
		return fmt.Errorf(`printed %.60q, where a line such as {"words": %d, "width": 768} was due`, line, words)
	case header.Words != words:
		return fmt.Errorf("gave vectors for %d words, and was asked for %d", header.Words, words)
	case header.Width < 1 || header.Width > MaxWidth:
		return fmt.Errorf("gave vectors of %d numbers; they may have from 1 to %d", header.Width, MaxWidth)
	case p.width != 0 && header.Width != p.width:
		return fmt.Errorf("gave vectors of %d numbers, after vectors of %d", header.Width, p.width)
	}
	p.width = header.Width
	return nil
}
