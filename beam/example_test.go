package jparsebeam_test

import (
	"context"
	"fmt"
	"log"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/passert"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	jparsebeam "github.com/jparse/jparse/beam"
)

func ExampleParse() {
	beam.Init()
	pipeline, s := beam.NewPipelineWithRoot()
	lines := beam.Create(s,
		jparsebeam.Line{Number: 1, Text: "文化が伝わる"},
		jparsebeam.Line{Number: 2, Text: "文化が文化"},
	)
	objects, failures := jparsebeam.Parse(s, jparsebeam.Config{Grammar: jparsebeam.File{Name: "kita"}}, lines)
	passert.Count(s, objects, "objects", 1)
	passert.Count(s, failures, "failures", 1)

	result, err := beamx.RunWithMetrics(context.Background(), pipeline)
	if err != nil {
		log.Fatal(err)
	}
	for _, counter := range result.Metrics().AllMetrics().Counters() {
		fmt.Println(counter.Name(), counter.Result())
	}
	// Unordered output:
	// parsed 1
	// failed 1
}
