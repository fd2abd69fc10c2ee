// Command jparse-beam analyses text files on an Apache Beam runner, and writes
// sharded JSON Lines. docs/beam.md is its manual.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/metrics"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/jparse/jparse"
	jparsebeam "github.com/jparse/jparse/beam"
	"github.com/jparse/jparse/beam/internal/storage"
	"github.com/jparse/jparse/internal/input/docfile"
)

// Exit codes, as jparse's.
const (
	exitFailure = 1
	exitUsage   = 2
)

func init() { beam.RegisterFunction(encodeFailure) }

func main() {
	var j job
	j.register(flag.CommandLine)
	flag.Parse()
	beam.Init() // on a worker, this does not return
	log.SetLogger(discreetLogger{&log.Structural{}})

	if err := j.checkFlags(flag.Args()); err != nil {
		fmt.Fprintf(os.Stderr, "jparse-beam: %v\nRun 'jparse-beam --help' for usage.\n", err)
		os.Exit(exitUsage)
	}
	if err := j.run(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, "jparse-beam:", err)
		os.Exit(exitFailure)
	}
}

func (j *job) run(ctx context.Context) error {
	config, err := j.loadConfig(ctx)
	if err != nil {
		return err
	}
	pipeline, s := beam.NewPipelineWithRoot()
	objects, unread, unparsed := j.analyse(s, config)
	jparsebeam.WriteShards(s.Scope("Objects"), j.output, j.shards, objects)
	failures := beam.ParDo(s, encodeFailure, beam.Flatten(s, unread, unparsed))
	jparsebeam.WriteShards(s.Scope("Failures"), j.failures, 1, failures)

	if err := startPrism(); err != nil {
		return err
	}
	result, err := beamx.RunWithMetrics(ctx, pipeline)
	if err != nil || !hasRun(result) || *jobopts.Async {
		return err
	}
	counts := countersOf(result.Metrics())
	if len(counts) > 0 {
		fmt.Fprintf(os.Stderr, "jparse-beam: %d lines, %d sentences parsed, %d failed\n",
			counts["lines"], counts["parsed"], counts["failed"])
	}
	if counts["failed"] > 0 {
		return errors.New("the reasons are in " + storage.ShardPath(j.failures, 0, 1))
	}
	return nil
}

func (j *job) analyse(s beam.Scope, config jparsebeam.Config) (objects, unread, unparsed beam.PCollection) {
	var texts beam.PCollection
	switch {
	case j.field != "":
		columns := jparsebeam.Columns{Text: j.field, ID: j.id.String()}
		texts, unread = jparsebeam.ReadRecords(s, j.input, j.encoding, columns)
		objects, unparsed = jparsebeam.ParseRecords(s, config, texts)
	case j.readsWholeFiles():
		var kind jparse.Markup
		if j.inputFormat != docfile.Auto {
			kind = jparse.Markup(j.inputFormat)
		}
		texts, unread = jparsebeam.ReadDocuments(s, j.input, j.encoding, kind)
		objects, unparsed = jparsebeam.ParseDocuments(s, config, texts)
	default:
		texts, unread = jparsebeam.ReadLines(s, j.input, j.encoding)
		objects, unparsed = jparsebeam.Parse(s, config, texts)
	}
	return objects, unread, unparsed
}

func encodeFailure(failure jparsebeam.Failure) (string, error) {
	object, err := json.Marshal(failure)
	return string(object), err
}

// countersOf adds up each counter over the steps.
func countersOf(results metrics.Results) map[string]int64 {
	counts := map[string]int64{}
	for _, counter := range results.AllMetrics().Counters() {
		if counter.Namespace() == jparsebeam.Namespace {
			counts[counter.Name()] += counter.Result()
		}
	}
	return counts
}
