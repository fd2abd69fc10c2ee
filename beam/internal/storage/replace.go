package storage

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/jparse/jparse/internal/files"
)

// Replace gives path the content that write writes, once that is whole. It creates the folder.
func Replace(ctx context.Context, path string, write func(io.Writer) error) error {
	if IsLocal(path) {
		return replaceLocal(path, write)
	}
	store, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer store.Close()

	// In an object store, an object appears only when its upload is finished.
	renamer, renames := store.(filesystem.Renamer)
	if !renames || strings.HasPrefix(path, "gs://") {
		return upload(ctx, store, path, write)
	}
	aside := path[:strings.LastIndexByte(path, '/')+1] + "." + rand.Text() + files.AsideSuffix
	if err = upload(ctx, store, aside, write); err == nil {
		err = renamer.Rename(ctx, aside, path)
	}
	if remover, removes := store.(filesystem.Remover); err != nil && removes {
		_ = remover.Remove(ctx, aside) // it may never have been created
	}
	return err
}

func replaceLocal(path string, write func(io.Writer) error) error {
	if dir, _ := filepath.Split(path); dir != "" {
		if err := os.MkdirAll(dir, 0o755); err != nil {
			return err
		}
	}
	replacement, err := files.Replace(path, 0o644)
	if err != nil {
		return err
	}
	defer replacement.Discard()
	if err := write(replacement); err != nil {
		return err
	}
	return replacement.Commit()
}

func upload(ctx context.Context, store filesystem.Interface, path string, write func(io.Writer) error) error {
	ctx, abandon := context.WithCancel(ctx)
	defer abandon()
	object, err := store.OpenWrite(ctx, path)
	if err != nil {
		return err
	}
	if err = write(object); err != nil {
		abandon() // or Close would publish a part
	}
	return errors.Join(err, object.Close())
}
