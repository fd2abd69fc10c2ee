package format_test

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/format"
)

func ExampleWrite() {
	parser, err := jparse.New()
	if err != nil {
		log.Fatal(err)
	}
	sentence, err := parser.Parse(context.Background(), "本を読む")
	if err != nil {
		log.Fatal(err)
	}
	if err := format.Write(os.Stdout, sentence, "ruby"); err != nil {
		log.Fatal(err)
	}
	// Output: <ruby>本<rt>ほん</rt></ruby>を<ruby>読<rt>よ</rt></ruby>む
}

func ExampleWriter() {
	table, err := format.New("tsv", format.Options{POS: []string{"名詞"}})
	if err != nil {
		log.Fatal(err)
	}
	parser, err := jparse.New(table.ParserOptions()...)
	if err != nil {
		log.Fatal(err)
	}
	out := table.NewWriter(os.Stdout)
	for _, answer := range []struct{ id, text string }{{`"007"`, "猫が鳴いた。"}, {`"008"`, "犬も鳴いた。"}} {
		sentence, err := parser.Parse(context.Background(), answer.text)
		if err == nil {
			err = out.Add(sentence, format.Source{ID: json.RawMessage(answer.id)})
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	if err := out.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// id	sentence	surface	lemma	normal	reading	pos	start	end
	// 007	1	猫	猫	猫	ネコ	名詞-一般	0	1
	// 008	1	犬	犬	犬	イヌ	名詞-一般	0	1
}

func ExampleWriter_AddDocument() {
	passages, err := format.New("passages", format.Options{MaxChars: 200})
	if err != nil {
		log.Fatal(err)
	}
	parser, err := jparse.New(passages.ParserOptions()...)
	if err != nil {
		log.Fatal(err)
	}
	out := passages.NewWriter(os.Stdout)
	err = out.AddDocument(context.Background(), parser, "# 傘\n\n雨の日に**忘れた**。", jparse.MarkupMarkdown, format.Source{})
	if err := errors.Join(err, out.Close()); err != nil {
		log.Fatal(err)
	}
	// Output: {"text":"雨の日に忘れた。","line":3,"start":5,"end":17,"headings":["傘"]}
}
