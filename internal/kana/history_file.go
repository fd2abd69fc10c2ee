package kana

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
)

const (
	historyFormat  = "jparse conversion history"
	historyVersion = 1
	maxHistorySize = 64 << 20
)

type historyFile struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	learned
}

// OpenHistory reads the history in a file, which need not exist yet. With no
// path, the history is kept in memory.
func OpenHistory(path string) (*History, error) {
	h := &History{path: path}
	if path == "" {
		return h, nil
	}
	saved, err := readHistory(path)
	if err != nil {
		return nil, err
	}
	h.memory = remember(saved)
	return h, nil
}

func readHistory(path string) (learned, error) {
	data, err := files.Read(path, maxHistorySize)
	if errors.Is(err, fs.ErrNotExist) {
		return learned{}, nil
	}
	if err != nil {
		return learned{}, err
	}
	text, encoding, err := decode.FileAndEncoding(path, data, maxHistorySize)
	switch {
	case err != nil:
		return learned{}, err
	case !encoding.IsUnicode():
		// What that encoding lacks may be lost already, and Learn would write over the rest.
		return learned{}, fmt.Errorf("%s: the history is in %s; save it as UTF-8", path, encoding)
	case strings.TrimSpace(text) == "":
		return learned{}, nil
	}
	saved, err := parseHistory([]byte(text))
	if err != nil {
		return learned{}, fmt.Errorf("%s: %w", path, err)
	}
	return saved, nil
}

func parseHistory(data []byte) (learned, error) {
	var file historyFile
	err := json.Unmarshal(data, &file)
	switch {
	case file.Format == historyFormat && file.Version != historyVersion && (err == nil || file.Version != 0):
		return learned{}, fmt.Errorf("the history is of version %d, and this jparse reads version %d",
			file.Version, historyVersion)
	case err != nil:
		return learned{}, fmt.Errorf("not a conversion history, or a damaged one: %w", err)
	case file.Format != historyFormat:
		return learned{}, errors.New("not a conversion history")
	}
	for i, l := range file.Lessons {
		// Composing comes first, since NFD can make a lesson longer than its limit.
		if file.Lessons[i] = l.composed(); !file.Lessons[i].isSound() {
			return learned{}, fmt.Errorf("lesson %d is damaged: its clauses do not make up its reading", i+1)
		}
	}
	return file.learned, nil
}

// lockPatience is how long Learn waits for another process that is saving.
const lockPatience = 30 * time.Second

// updateHistory replaces what the file holds with what change makes of it, unless it
// makes nil. A lock beside the file keeps other processes from doing so in between.
// Only its owner may read a new file, since it holds what was typed.
func updateHistory(ctx context.Context, path string, change func(saved learned) *learned) error {
	target, err := files.Resolve(path)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, lockPatience)
	defer cancel()
	unlock, err := files.Lock(ctx, target)
	if err != nil {
		return fmt.Errorf("%s: cannot lock the history: %w", path, err)
	}
	defer unlock()

	saved, err := readHistory(path)
	if err != nil {
		return err
	}
	next := change(saved)
	if next == nil {
		return nil
	}
	data, err := json.Marshal(historyFile{historyFormat, historyVersion, *next})
	if err != nil {
		return err
	}
	return files.Write(path, append(data, '\n'), 0o600)
}
