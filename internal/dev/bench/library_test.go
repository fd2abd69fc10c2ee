package main

import (
	"strings"
	"testing"

	"github.com/ikawaha/kagome-dict/ipa"
	"github.com/ikawaha/kagome/v2/tokenizer"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
)

// BenchmarkLibrary times one sentence of the training sets, beside kagome in the same process.
func BenchmarkLibrary(b *testing.B) {
	var reader bench
	text := reader.readText([]string{testenv.Corpus(b, "wiki-train.knp.gz"), testenv.Corpus(b, "web-train.knp.gz")})
	kagome, err := tokenizer.New(ipa.Dict(), tokenizer.OmitBosEos())
	if reader.err != nil || err != nil {
		b.Fatal(reader.err, err)
	}
	sentences := strings.Split(strings.TrimSpace(text), "\n")
	each := func(name string, analyse func(b *testing.B, sentence string)) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			const stride = 7919 // a prime, so that a short run has sentences of every kind
			for i := 0; b.Loop(); i++ {
				analyse(b, sentences[i*stride%len(sentences)])
			}
		})
	}
	each("kagome", func(_ *testing.B, sentence string) { kagome.Tokenize(sentence) })
	for _, c := range []struct {
		name    string
		options []jparse.Option
	}{
		{"words", []jparse.Option{jparse.WithGrammar("words")}},
		{"dependencies", nil},
		{"everything", []jparse.Option{jparse.WithConfidence(), jparse.WithEntities(), jparse.WithRoles()}},
	} {
		parser, err := jparse.New(c.options...)
		if err != nil {
			b.Fatal(err)
		}
		each(c.name, func(b *testing.B, sentence string) {
			if _, err := parser.Parse(b.Context(), sentence); err != nil {
				b.Fatal(err)
			}
		})
	}
}
