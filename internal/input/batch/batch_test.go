package batch

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/input/decode"
)

var errOdd = errors.New("odd")

// echo fails on every 97th line, and yields so that workers finish out of turn.
func echo(_ context.Context, out []byte, s Sentence) ([]byte, error) {
	if s.Line%97 == 0 {
		runtime.Gosched()
		return out, errOdd
	}
	return fmt.Appendf(out, "%s %d %s\n", s.File, s.Serial, s.Text), nil
}

func lines(input string) decode.Source {
	return decode.NewReader(strings.NewReader(input), decode.Auto)
}

func TestOrderDoesNotDependOnJobs(t *testing.T) {
	const count = 20000
	var input, want strings.Builder
	for i := range count {
		fmt.Fprintln(&input, strings.Repeat("猫", i%40))
	}
	for f, file := range []string{"a", "b"} {
		for i := range count {
			if (i+1)%97 == 0 {
				fmt.Fprintf(&want, "%s:%d: odd\n", file, i+1)
			} else {
				fmt.Fprintln(&want, file, f*count+i+1, strings.Repeat("猫", i%40))
			}
		}
	}
	for _, jobs := range []int{1, 2, 7} {
		var got strings.Builder
		runner := Runner{Analyze: echo, Jobs: jobs, Out: &got, Report: func(s Sentence, err error) {
			fmt.Fprintf(&got, "%s:%d: %v\n", s.File, s.Line, err)
		}}
		for _, file := range []string{"a", "b"} {
			if err := runner.Run(t.Context(), file, lines(input.String())); err != nil {
				t.Fatal(err)
			}
		}
		if got.String() != want.String() {
			t.Errorf("%d jobs: the output differs", jobs)
		}
	}
}

func TestEachLineIsAnsweredBeforeTheNextIsSent(t *testing.T) {
	for _, jobs := range []int{1, 4} {
		in, questions := io.Pipe()
		answers, out := io.Pipe()
		go func() {
			runner := Runner{Analyze: echo, Jobs: jobs, Out: out}
			out.CloseWithError(runner.Run(t.Context(), "-", decode.NewReader(in, decode.Auto)))
		}()
		reader, serial := bufio.NewReader(answers), 0
		long := strings.Repeat("a", batchBytes) // two of these start the workers
		for _, burst := range [][]string{{"猫"}, {long, long}, {""}, {"犬"}} {
			go fmt.Fprintln(questions, strings.Join(burst, "\n"))
			for _, question := range burst {
				serial++
				if got, _ := reader.ReadString('\n'); got != fmt.Sprintln("-", serial, question) {
					t.Fatalf("%d jobs: answer %d is %.20q", jobs, serial, got)
				}
			}
		}
		questions.Close()
		if _, err := reader.ReadByte(); err != io.EOF {
			t.Errorf("%d jobs: %v", jobs, err)
		}
	}
}

type endless struct{}

func (endless) Next() (decode.Line, error) { return decode.Line{Text: "猫", Number: 1}, nil }
func (endless) Ready() bool                { return true }

func TestFailureStopsEndlessInput(t *testing.T) {
	for _, jobs := range []int{1, 4} {
		reader, closed := io.Pipe()
		reader.Close()
		runner := Runner{Analyze: echo, Jobs: jobs, Out: closed}
		if err := runner.Run(t.Context(), "-", endless{}); !errors.As(err, new(*WriteError)) || !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%d jobs, failed write: %v", jobs, err)
		}

		ctx, cancel := context.WithCancel(t.Context())
		runner = Runner{Jobs: jobs, Out: io.Discard, Analyze: func(_ context.Context, out []byte, _ Sentence) ([]byte, error) {
			cancel()
			return out, nil
		}}
		if err := runner.Run(ctx, "-", endless{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%d jobs, cancelled: %v", jobs, err)
		}
	}
}
