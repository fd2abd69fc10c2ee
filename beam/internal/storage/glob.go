package storage

// A local glob is filepath.Glob's, matched one segment at a time, with two changes:
// a segment "**" stands for any depth of folders, and what cannot be read is an error.
// A "**" enters each folder once however many links lead to it, so a loop of links ends.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"

	"github.com/jparse/jparse/internal/files"
)

const (
	anyDepth  = "**"
	separator = string(filepath.Separator)
)

// Match returns the files that a glob matches, and no folders. It fails if there is none.
func Match(ctx context.Context, glob string) ([]string, error) {
	list := listRemote
	if IsLocal(glob) {
		list = listLocal
	}
	paths, err := list(ctx, glob)
	if err != nil {
		return nil, fmt.Errorf("matching %q: %w", glob, err)
	}
	// An object store marks a folder with an empty object.
	paths = slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "/") })
	if len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %q", glob)
	}
	slices.Sort(paths)
	return slices.Compact(paths), nil
}

func listLocal(ctx context.Context, glob string) ([]string, error) {
	root, segments := splitGlob(glob)
	if segments == nil {
		return listNamed(glob)
	}
	for _, segment := range segments {
		if _, err := filepath.Match(segment, ""); err != nil {
			return nil, err
		}
	}
	if segments[len(segments)-1] == anyDepth {
		segments = append(segments, "*")
	}
	folders, last := []string{root}, len(segments)-1
	for _, segment := range segments[:last] {
		var err error
		if segment == anyDepth {
			folders, err = descend(ctx, folders)
		} else {
			folders, err = subfolders(ctx, folders, segment)
		}
		if err != nil {
			return nil, err
		}
	}
	return filesIn(folders, segments[last])
}

// splitGlob returns the folder that comes before any wildcard, and the segments after
// it. A glob without wildcards has no segments.
func splitGlob(glob string) (root string, segments []string) {
	wildcards := `*?[\`
	if separator == `\` {
		wildcards = `*?[`
	}
	volume := len(filepath.VolumeName(glob))
	first := strings.IndexAny(glob[volume:], wildcards)
	if first < 0 {
		return glob, nil
	}
	root, _ = filepath.Split(glob[:volume+first])
	segments = strings.Split(filepath.ToSlash(glob[len(root):]), "/")
	// Cleaning would cancel a link against a ".." after it.
	if resolved, err := filepath.EvalSymlinks(root + "."); err == nil && !files.Same(resolved, filepath.Clean(root)) {
		root = resolved
	}
	return filepath.Clean(root), segments
}

// listNamed takes anything but a folder, since a user who names a pipe means it.
func listNamed(path string) ([]string, error) {
	info, err := os.Stat(path)
	switch {
	case isAbsent(err):
		return nil, nil
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("it is a folder; %q matches the files under it", filepath.Join(path, anyDepth))
	}
	return []string{path}, nil
}

func isAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

// entry is something in a folder.
type entry struct {
	path string
	mode fs.FileMode // the type of what a link leads to
	err  error       // why a link leads nowhere
}

func entriesIn(folders []string, pattern string) (entries []entry, err error) {
	for _, folder := range folders {
		listed, err := os.ReadDir(folder)
		if err != nil && !isAbsent(err) {
			return nil, err
		}
		for _, child := range listed {
			matches, err := filepath.Match(pattern, child.Name())
			if err != nil {
				return nil, err
			}
			if matches {
				entries = append(entries, follow(filepath.Join(folder, child.Name()), child.Type()))
			}
		}
	}
	return entries, nil
}

func follow(path string, mode fs.FileMode) entry {
	if mode&(fs.ModeSymlink|fs.ModeIrregular) == 0 { // a junction on Windows is irregular
		return entry{path: path, mode: mode}
	}
	info, err := os.Stat(path)
	if err != nil {
		return entry{path: path, err: err}
	}
	return entry{path: path, mode: info.Mode()}
}

func filesIn(folders []string, pattern string) (paths []string, err error) {
	entries, err := entriesIn(folders, pattern)
	for _, e := range entries {
		switch {
		case e.err != nil:
			return nil, fmt.Errorf("a link cannot be followed: %w", e.err)
		case e.mode&(fs.ModeNamedPipe|fs.ModeSocket) != 0:
			return nil, fmt.Errorf("%s is a pipe or a socket, and not a file", e.path)
		case !e.mode.IsDir():
			paths = append(paths, e.path)
		}
	}
	return paths, err
}

func subfolders(ctx context.Context, folders []string, pattern string) (paths []string, err error) {
	entries, err := entriesIn(folders, pattern)
	for _, e := range entries {
		switch {
		case errors.Is(e.err, fs.ErrPermission):
			return nil, e.err
		case e.err != nil: // it may have been a folder, on a disk that is not mounted
			log.Warnf(ctx, "skipping a link that leads nowhere: %v", e.err)
		case e.mode.IsDir():
			paths = append(paths, e.path)
		}
	}
	return paths, err
}

// descend returns the roots and all the folders under them. Links wait until last, so
// that a folder goes by its own name if it has one.
func descend(ctx context.Context, roots []string) (folders []string, err error) {
	entered := map[string]bool{}
	var links []string
	for pending := slices.Clone(roots); len(pending)+len(links) > 0; pending = pending[1:] {
		if len(pending) == 0 {
			pending, links = links[:1:1], links[1:]
		}
		place := Place(pending[0])
		if entered[place] {
			continue
		}
		entered[place] = true
		folders = append(folders, pending[0])
		children, err := subfolders(ctx, pending[:1], "*")
		if err != nil {
			return nil, err
		}
		for _, child := range children {
			if _, err := os.Readlink(child); err == nil {
				links = append(links, child)
			} else {
				pending = append(pending, child)
			}
		}
	}
	return folders, nil
}
