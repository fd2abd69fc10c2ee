package distil

// This file keeps the results of stages. A result's file is named for a hash of all that
// went into it, so a run takes up only what it would have made itself. These files are a
// cache: one that is damaged, or is another release's, is made again.

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/wordvec"
)

// method must change with any code that changes the result of a stage.
const method = "2"

type folder struct {
	path   string
	inputs *xxhash.Digest // of the stages so far
}

// openFolder finds out at once if nothing can be kept.
func openFolder(path string) (*folder, error) {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, err
	}
	trial, err := files.Replace(filepath.Join(path, "trial"), 0o666)
	if err != nil {
		return nil, err
	}
	trial.Discard()
	f := &folder{path, xxhash.New()}
	f.dependOn(method)
	return f, nil
}

// apart returns the same folder, for results that depend on some inputs and on no stage.
func (f *folder) apart(inputs ...string) *folder {
	other := &folder{f.path, xxhash.New()}
	other.dependOn(inputs...)
	return other
}

// further returns the same folder, for results that depend on the stages so far and on some more inputs.
func (f *folder) further(inputs ...string) *folder {
	return f.apart(append([]string{fmt.Sprint(f.inputs.Sum64())}, inputs...)...)
}

func (f *folder) dependOn(inputs ...string) {
	for _, input := range inputs {
		fmt.Fprintln(f.inputs, input)
	}
}

func (f *folder) dependOnTreebanks(banks *corpus.Treebanks) {
	// The embedded dictionaries share one image.
	f.dependOn(fmt.Sprint(xxhash.Sum64(banks.Lexicon.Image()), banks.Lexicon.Name))
	for _, word := range banks.Lexicon.UserWords() {
		f.dependOn(fmt.Sprint(word))
	}
	for _, list := range [][]*corpus.Sentence{banks.Sentences, banks.Cases, banks.Names} {
		f.dependOn(fmt.Sprint(len(list)))
		for _, s := range list {
			annotated := s.Gold.Annotated
			annotated.Line = 0
			f.dependOn(fmt.Sprint(annotated, s.Gold.Marks, s.Gold.Unmarked))
		}
	}
}

type result interface {
	[]byte | wordvec.Stored | parameters | []corpus.Labels | []corpus.Meaning | []string | acquaintance |
		labelsAndMeanings
}

// keep returns the result of a stage from its file, or else makes it and writes it there.
func keep[R result](r *run, stage string, work func(progress func(float64)) (R, error)) (R, error) {
	return keepIn(r, r.folder, stage, work)
}

func keepIn[R result](r *run, f *folder, stage string, work func(progress func(float64)) (R, error)) (R, error) {
	made, found := recall[R](f, stage)
	if found {
		r.Say(fmt.Sprintf("%s: kept in %s", stage, r.folder.path))
		return made, nil
	}
	made, err := work(r.Stage(stage))
	if err != nil {
		return made, err
	}
	return made, store(f, stage, made)
}

func (f *folder) pathOf(name string) string {
	return filepath.Join(f.path, fmt.Sprintf("%s-%016x", strings.ReplaceAll(name, " ", "-"), f.inputs.Sum64()))
}

const checksumSize = 8

func recall[R result](f *folder, name string) (made R, found bool) {
	data, err := os.ReadFile(f.pathOf(name))
	end := len(data) - checksumSize
	if err != nil || end < 0 || xxhash.Sum64(data[:end]) != binary.LittleEndian.Uint64(data[end:]) {
		return made, false
	}
	found = gob.NewDecoder(bytes.NewReader(data[:end])).Decode(&made) == nil
	return made, found
}

func store[R result](f *folder, name string, made R) error {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(made); err != nil {
		return err
	}
	sealed := binary.LittleEndian.AppendUint64(data.Bytes(), xxhash.Sum64(data.Bytes()))
	return files.Write(f.pathOf(name), sealed, 0o666)
}
