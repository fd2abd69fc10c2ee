package distil

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/traintest"
)

func TestMain(m *testing.M) {
	traintest.ServeAsEncoder()
	m.Run()
}

var encodedStages = []string{
	"first model", "choice of lines 1", "choice of lines 2", "vectors of the treebanks", "teachers", "labels",
	"the model's entities and roles", "the model",
}

func TestATeacherOverAnEncoderPassesEverythingOn(t *testing.T) {
	tr := &trial{folder: t.TempDir(), marked: true, encoder: traintest.EncoderCommand("", 1)}
	checkMeaning(t, tr.finish(t, encodedStages...))
	if !slices.Contains(tr.spoken, "the teachers: bunsetsu F1 100.00, dependency F1 100.00 on unseen") {
		t.Errorf("the teacher did not learn the standard: %q", tr.spoken)
	}
}

func TestAnEarlierModelLabelsToo(t *testing.T) {
	first := &trial{folder: t.TempDir(), marked: true, encoder: traintest.EncoderCommand("", 1)}
	data := first.finish(t, encodedStages...)
	earlier, err := model.Load("earlier", data)
	if err != nil {
		t.Fatal(err)
	}
	second := &trial{folder: first.folder, marked: true, encoder: first.encoder, from: earlier}
	again := second.finish(t, "labels", "the model's entities and roles", "the model")
	if checkMeaning(t, again); bytes.Equal(again, data) {
		t.Error("it changed nothing")
	}
}

func TestAnEncoderThatFailsLosesNoFinishedWork(t *testing.T) {
	want := (&trial{folder: t.TempDir(), marked: true, encoder: traintest.EncoderCommand("", 1)}).finish(t, encodedStages...)

	// Each run gets two answers beyond the greeting. So it could never finish if it asked for anything twice.
	folder, runs := t.TempDir(), 0
	for ; runs < 10; runs++ {
		fault := []string{"dies", "overflows"}[runs%2]
		got, err := (&trial{folder: folder, marked: true, encoder: traintest.EncoderCommand(fault, 4)}).run(t)
		if err == nil {
			if !bytes.Equal(got, want) {
				t.Error("the model differs from that of a whole run")
			}
			break
		}
		if !strings.HasPrefix(err.Error(), "the encoder ") || !strings.Contains(err.Error(), "kept in "+folder) {
			t.Fatal(err)
		}
	}
	if runs < 2 || runs == 10 {
		t.Errorf("%d runs failed", runs)
	}
}

func TestEncodersAreToldApartByTheirAnswers(t *testing.T) {
	folder := t.TempDir()
	vectorsAfter := func(fault string, from int) int {
		if _, err := (&trial{folder: folder, encoder: traintest.EncoderCommand(fault, from)}).run(t); err != nil {
			t.Fatal(err)
		}
		kept, _ := filepath.Glob(filepath.Join(folder, "vectors-*"))
		return len(kept)
	}
	first := vectorsAfter("", 1)
	if other, again := vectorsAfter("another", 1), vectorsAfter("dies", 2); other != 2*first || again != other {
		t.Errorf("there were %d files of vectors, then %d after another encoder, and %d after the first again", first, other, again)
	}
	_, err := (&trial{folder: t.TempDir(), encoder: traintest.EncoderCommand("blind", 1)}).run(t)
	if err == nil || !strings.Contains(err.Error(), "the same vector") {
		t.Errorf("one that gives only zeros gives %v", err)
	}
}

func TestARoundChoosesByDoubtForLength(t *testing.T) {
	candidates := []candidate{{"はい", 0}, {strings.Repeat("長", 60), 4}, {strings.Repeat("易", 60), 0.1}, {"難しい文だ", 1}}
	for ofLine, want := range map[float32][]string{0: {candidates[1].text, "難しい文だ"}, 1: {"はい", "難しい文だ"}} {
		if got := (round{2, ofLine}).choose(candidates); !slices.Equal(got, want) {
			t.Errorf("with %v for a line, it chooses %q", ofLine, got)
		}
	}
}

func TestNamesTeachEntitiesWhereNoTreebankDoes(t *testing.T) {
	tr := &trial{folder: t.TempDir(), named: true, encoder: traintest.EncoderCommand("", 1)}
	if m := meaningOf(t, tr.finish(t, encodedStages...)); m.Entities.F1() < 95 {
		t.Errorf("the entities are %+v", m.Entities)
	}
}
