package files

// This file is the one way that jparse writes a file: aside, synced, then renamed.
// A reader, a full disk or a kill finds all of the old content or all of the new.

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"syscall"
)

// Replacement is the new content of a file, which takes its place on Commit.
type Replacement struct {
	path   string // as it was given, for messages
	target string // what links lead to, or "" for a stream, which is written directly
	file   *os.File

	mutex sync.Mutex // lets another goroutine call Discard
	aside string     // the name of file, or "" while it has none
	err   error      // the first failure, after which nothing is committed
}

// Replace starts to replace the file at path, or to create it with perm less the
// umask. A link is followed, and a file keeps its permissions and, if the system
// allows, its owner. A pipe, a device or /dev/stdout is just written to.
func Replace(path string, perm fs.FileMode) (*Replacement, error) {
	target, err := Resolve(path)
	if err != nil {
		return nil, err
	}
	old, err := os.Stat(path)
	exists := err == nil
	switch {
	case !exists && !errors.Is(err, fs.ErrNotExist):
		return nil, err
	case exists && (!old.Mode().IsRegular() || isDescriptor(target)):
		// Appending leaves alone what the shell's >> has opened.
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		return &Replacement{path: path, file: file}, err
	case exists:
		if err := checkWritable(path); err != nil {
			return nil, err // a rename would not ask
		}
		perm = 0o600 // until it has the old owner
	}
	r := &Replacement{path: path, target: target}
	err = r.create(filepath.Dir(target), perm)
	if exists && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)) {
		err = r.create(os.TempDir(), perm) // the file may be written, and its folder may not
	}
	if err != nil {
		return nil, r.blame(err)
	}
	if exists {
		copyOwner(r.file, old)
		_ = r.file.Chmod(old.Mode()) // some file systems have no permissions
	}
	return r, nil
}

// Write replaces the file at path with data, as Replace does.
func Write(path string, data []byte, perm fs.FileMode) error {
	r, err := Replace(path, perm)
	if err != nil {
		return err
	}
	_, _ = r.Write(data) // Commit returns its error
	return r.Commit()
}

func checkWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// create opens the file aside. Where the system allows, it has no name until it
// is whole, so that not even a kill leaves anything behind.
func (r *Replacement) create(dir string, perm fs.FileMode) (err error) {
	if r.file, err = createUnnamed(dir, perm); err == nil {
		return nil
	}
	name := asideName(dir)
	if r.file, err = os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, perm); err == nil {
		r.aside = name
	}
	return err
}

// AsideSuffix ends the name of a file that is not yet in place.
const AsideSuffix = ".jparse-partial"

// asideName is hidden and unlike the target's, so that no glob for results finds it.
func asideName(dir string) string { return filepath.Join(dir, "."+rand.Text()+AsideSuffix) }

// Stream returns the file that is written directly, or nil if one is being replaced.
func (r *Replacement) Stream() *os.File {
	if r.target != "" {
		return nil
	}
	return r.file
}

func (r *Replacement) Write(data []byte) (int, error) {
	n, err := r.file.Write(data)
	if err != nil {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.err = r.blame(err)
		return n, r.err
	}
	return n, nil
}

// Commit puts the new content in place. If it fails, or a Write has, the old stays.
func (r *Replacement) Commit() error {
	defer r.Discard()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	switch {
	case r.err != nil:
		return r.err
	case r.target == "":
		return r.blame(r.file.Close())
	}
	if err := r.file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return r.blame(err)
	}
	return r.blame(r.putInPlace())
}

func (r *Replacement) putInPlace() error {
	dir := filepath.Dir(r.target)
	if r.aside == "" {
		name := asideName(dir)
		if err := giveName(r.file, name); err != nil {
			return r.copyIfUnmovable(r.file, err)
		}
		r.aside = name
	}
	if err := r.file.Close(); err != nil { // Windows renames no open file
		return err
	}
	if err := os.Rename(r.aside, r.target); err != nil {
		whole, openErr := os.Open(r.aside)
		if openErr != nil {
			return err
		}
		defer whole.Close()
		return r.copyIfUnmovable(whole, err)
	}
	r.aside = ""
	if folder, err := os.Open(dir); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // not every system syncs a folder
	}
	return nil
}

// copyIfUnmovable writes over a file that cannot be replaced, such as one that is
// mounted into a container. The new content is whole by then, which is the best that
// can be done. For any other cause, it returns that.
func (r *Replacement) copyIfUnmovable(whole *os.File, cause error) error {
	if !errors.Is(cause, fs.ErrPermission) && !isUnmovable(cause) {
		return cause
	}
	size, err := whole.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	target, err := os.OpenFile(r.target, os.O_WRONLY, 0)
	if err != nil {
		return cause
	}
	if _, err = io.Copy(target, io.NewSectionReader(whole, 0, size)); err == nil {
		err = errors.Join(target.Truncate(size), target.Sync())
	}
	return errors.Join(err, target.Close())
}

// Discard leaves the old content, unless Commit has replaced it.
func (r *Replacement) Discard() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	_ = r.file.Close() // it may be closed already, and its content is not wanted
	if r.aside != "" {
		_ = os.Remove(r.aside)
		r.aside = ""
	}
}

// blame names the user's file in an error, and not the one aside.
func (r *Replacement) blame(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return &fs.PathError{Op: pathErr.Op, Path: r.path, Err: pathErr.Err}
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return &fs.PathError{Op: linkErr.Op, Path: r.path, Err: linkErr.Err}
	}
	return err
}
