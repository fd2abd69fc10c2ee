package distil

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cespare/xxhash/v2"
	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/encoder"
	"github.com/jparse/jparse/internal/train/eval"
	"github.com/jparse/jparse/internal/train/teacher"
	"github.com/jparse/jparse/internal/train/traintest"
	"github.com/jparse/jparse/internal/train/treebank"
)

// trial is a run with small teachers.
type trial struct {
	folder          string
	seed, rawSeed   uint64
	marked          bool     // the treebank has entities and relations
	named           bool     // the treebank has none, and a set of names has the entities
	stopAt          string   // a stage
	labelBytes      int      // or 0 for all
	setApart        int      // so many raw sentences are in a file of their own
	encoder         []string // a command
	from            *model.Model
	started, spoken []string
}

func (tr *trial) run(t *testing.T) ([]byte, error) {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	raw := new(corpus.Raw)
	texts := traintest.Texts(traintest.Contrary(100, 2+tr.rawSeed))
	for _, file := range [][]string{texts[:tr.setApart], texts[tr.setApart:]} {
		if err := raw.Add(ctx, "raw", strings.NewReader(strings.Join(file, "\n"))); err != nil {
			t.Fatal(err)
		}
	}
	unseen := traintest.Contrary(30, 9)
	unseen.Name = "unseen"
	small := fullPlan
	if tr.labelBytes > 0 {
		small.labelBytes = tr.labelBytes
	}
	small.size = teacher.Size{Embedding: 16, Hidden: 16, WordLayers: 1, BunsetsuLayers: 1}
	small.schedule.Batch, small.schedule.Rate = 4, 0.01
	small.meaningSchedule.Batch, small.meaningSchedule.Rate, small.meaningSchedule.Epochs = 4, 0.01, 15
	small.encoded.size, small.encoded.schedule.Batch, small.encoded.schedule.Rate = small.size, 4, 0.01
	small.encoded.schedule.Epochs, small.rounds, small.encodedTogether = 20, []round{{60, 1}, {20, 0}}, 20
	var program *encoder.Program
	if tr.encoder != nil {
		var err error
		if program, err = encoder.Start(tr.encoder, io.Discard); err != nil {
			t.Fatal(err)
		}
		defer program.Close()
	}
	bank := traintest.Contrary(20, 1)
	if tr.marked {
		bank = traintest.Marked(20, 1)
	}
	banks := traintest.Ready(t, bank)
	if tr.named {
		banks.Add(traintest.Names(40, 4))
	}
	return (&run{plan: small, banks: banks, raw: raw, Options: Options{
		Seed: tr.seed, Folder: tr.folder, Encoder: program, From: tr.from, Scored: []*treebank.Treebank{unseen},
		Say: func(line string) { tr.spoken = append(tr.spoken, line) },
		Stage: func(name string) func(float64) {
			if tr.started = append(tr.started, name); name == tr.stopAt {
				stop()
			}
			return func(float64) {}
		},
	}}).train(ctx)
}

func (tr *trial) finish(t *testing.T, wantStarted ...string) []byte {
	t.Helper()
	data, err := tr.run(t)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(wantStarted, tr.started); diff != "" {
		t.Error(diff)
	}
	return data
}

var stages = []string{"first model", "word vectors", "teachers", "labels", "the model"}

func TestAStoppedRunGoesOnToTheSameModel(t *testing.T) {
	whole := &trial{folder: t.TempDir()}
	want := whole.finish(t, stages...)
	for _, name := range []string{"teacher 1", "teacher 2", "the model"} {
		if !slices.Contains(whole.spoken, name+": bunsetsu F1 100.00, dependency F1 100.00 on unseen") {
			t.Errorf("%s did not learn the standard: %q", name, whole.spoken)
		}
	}

	folder := t.TempDir()
	for i, stage := range stages {
		stopped := &trial{folder: folder, stopAt: stage}
		if _, err := stopped.run(t); !errors.Is(err, context.Canceled) {
			t.Fatalf("stopped at %s, it gave %v", stage, err)
		}
		if !slices.Equal(stopped.started, stages[max(0, i-1):i+1]) {
			t.Errorf("stopped at %s, it had started %q", stage, stopped.started)
		}
	}
	if got := (&trial{folder: folder}).finish(t, stages[3:]...); !bytes.Equal(got, want) {
		t.Error("the model differs from that of a whole run")
	}
}

func TestOnlyWhatChangedIsMadeAgain(t *testing.T) {
	folder := t.TempDir()
	first := (&trial{folder: folder}).finish(t, stages...)
	if bytes.Equal(first, (&trial{folder: folder, seed: 5}).finish(t, stages[3:]...)) {
		t.Error("another seed gave the same model")
	}

	vectors, _ := filepath.Glob(filepath.Join(folder, "word-vectors-*"))
	if err := os.Truncate(vectors[0], 1000); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(first, (&trial{folder: folder}).finish(t, "word vectors", "labels", "the model")) {
		t.Error("a damaged file changed the model")
	}
	(&trial{folder: folder, rawSeed: 1}).finish(t, stages[1:]...)
}

func TestTeachersPassOnEntitiesAndRelations(t *testing.T) {
	folder := t.TempDir()
	more := []string{"teachers of entities and roles", "entities and roles in the text", "the model's entities and roles"}
	data := (&trial{folder: folder, marked: true}).finish(t, slices.Insert(slices.Clone(stages), 4, more...)...)
	if !bytes.Equal(data, (&trial{folder: folder, marked: true}).finish(t, "labels", more[1], more[2], "the model")) {
		t.Error("the kept stages give another model")
	}

	checkMeaning(t, data)
}

// checkMeaning wants a model that has learnt what traintest.Marked marks.
func checkMeaning(t *testing.T, data []byte) {
	t.Helper()
	if m := meaningOf(t, data); min(m.Entities.F1(), m.Coordination.F1(), m.Roles.F1()) < 95 {
		t.Errorf("the model has %+v", m)
	}
}

func meaningOf(t *testing.T, data []byte) eval.Meaning {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	parser, err := jparse.New(jparse.WithModel(path), jparse.WithEntities(), jparse.WithRoles())
	if err != nil {
		t.Fatal(err)
	}
	r, err := eval.Parser(t.Context(), parser, traintest.Marked(50, 3))
	if err != nil {
		t.Fatal(err)
	}
	return r.Meaning
}

func TestTheEmbeddedDictionariesKeepTheirResultsApart(t *testing.T) {
	pathWith := func(d *system.Dictionary) string {
		lex, err := system.Load(d, system.Options{})
		if err != nil {
			t.Fatal(err)
		}
		f := &folder{inputs: xxhash.New()}
		f.dependOnTreebanks(&corpus.Treebanks{Cutter: corpus.Cutter{Lexicon: lex}})
		return f.pathOf("first model")
	}
	if pathWith(system.JA()) == pathWith(system.IPA()) {
		t.Error("ja would take up what ipa made")
	}
}

// Files have equal shares, so the same sentences in other files give another sample.
func TestLabelsAreKeptForTheirOwnSample(t *testing.T) {
	folder := t.TempDir()
	(&trial{folder: folder, labelBytes: 1000}).finish(t, stages...)
	(&trial{folder: folder, labelBytes: 1000, setApart: 10}).finish(t, stages[3:]...)
	if labels, _ := filepath.Glob(filepath.Join(folder, "labels-*")); len(labels) != 2 {
		t.Errorf("two samples left %q", labels)
	}
}
