package kana

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/jparse/jparse/internal/files"
)

const (
	historyFormat  = "jparse conversion history"
	historyVersion = 1
	maxHistorySize = 64 << 20
)

type historyFile struct {
	Format  string   `json:"format"`
	Version int      `json:"version"`
	Lessons []lesson `json:"lessons"`
}

// OpenHistory reads the history in a file, which need not exist yet. With no
// path, the history is kept in memory.
func OpenHistory(path string) (*History, error) {
	h := &History{path: path}
	if path == "" {
		return h, nil
	}
	lessons, err := readLessons(path)
	if err != nil {
		return nil, err
	}
	h.set(lessons)
	return h, nil
}

func readLessons(path string) ([]lesson, error) {
	data, err := files.Read(path, maxHistorySize)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(data) == 0 {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	lessons, err := parseLessons(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return lessons, nil
}

func parseLessons(data []byte) ([]lesson, error) {
	var file historyFile
	err := json.Unmarshal(data, &file)
	switch {
	case file.Format == historyFormat && file.Version != historyVersion:
		return nil, fmt.Errorf("the history is of version %d, and this jparse reads version %d",
			file.Version, historyVersion)
	case err != nil:
		return nil, fmt.Errorf("not a conversion history, or a damaged one: %w", err)
	case file.Format != historyFormat:
		return nil, errors.New("not a conversion history")
	}
	for i, l := range file.Lessons {
		if !l.isSound() {
			return nil, fmt.Errorf("lesson %d is damaged: its clauses do not make up its reading", i+1)
		}
	}
	return file.Lessons, nil
}

// writeLessons replaces the file by renaming, so that a reader or a crash finds
// all of the old one or all of the new. Only its owner may read what was typed.
func writeLessons(path string, lessons []lesson) error {
	data, err := json.Marshal(historyFile{historyFormat, historyVersion, lessons})
	if err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*.partial")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(append(data, '\n'))
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
