package kana

import (
	"slices"
	"testing"

	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/load"
)

func BenchmarkSentences(b *testing.B) {
	_, wiki := devSet(b, "wiki-dev")
	_, web := devSet(b, "web-dev")
	c, readings := shipped(b, weights.AllLayers), slices.Concat(wiki, web)
	for i := 0; b.Loop(); i++ {
		if _, err := c.Convert(b.Context(), readings[i%len(readings)], nil); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "sentences/s")
}

// BenchmarkKeystroke converts afresh after the fortieth key of each sentence that has one.
func BenchmarkKeystroke(b *testing.B) {
	const keys = 40
	var typed []string
	_, readings := devSet(b, "web-dev")
	for _, reading := range readings {
		if kana := []rune(reading); len(kana) >= keys {
			typed = append(typed, string(kana[:keys]))
		}
	}
	c := shipped(b, weights.AllLayers)
	for _, name := range []string{"sentence", "candidates"} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				best, err := c.Convert(b.Context(), typed[i%len(typed)], nil)
				if err == nil && name == "candidates" {
					_, err = c.Candidates(b.Context(), best.Reading, best.Clauses, len(best.Clauses)-1, 10)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkTyping converts afresh after each kana of each phrase.
func BenchmarkTyping(b *testing.B) {
	var typed []string
	_, readings := devSet(b, "typed-dev")
	for _, reading := range readings {
		for end := range reading + "." {
			typed = append(typed, reading[:end])
		}
	}
	typed = slices.DeleteFunc(typed, func(kana string) bool { return kana == "" })
	for i, name := range []string{"plain", "forgive and predict"} {
		typist := typist(b, Typing{Forgive: i > 0, Predict: i > 0})
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for _, kana := range typed {
					if _, err := typist.ConvertN(b.Context(), kana, 1, nil); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*len(typed)), "µs/keystroke")
		})
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		if _, err := Load(load.Config{}); err != nil {
			b.Fatal(err)
		}
	}
}
