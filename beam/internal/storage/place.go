package storage

import (
	"os"
	"path/filepath"
	"strings"
)

// maxLinks is how many links one path may go through, as in Linux.
const maxLinks = 40

// Place returns one spelling for all the paths that lead to the same place. Neither
// the file nor its folders need exist yet, since a job creates them.
func Place(path string) string {
	if !IsLocal(path) {
		return path
	}
	// Not filepath.Abs at once, which would cancel a link against a ".." after it.
	links := maxLinks
	path = followLinks(path, &links)
	if workDir, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = filepath.Join(followLinks(workDir, &links), path)
	}
	return path
}

func followLinks(path string, linksLeft *int) string {
	dir, name := filepath.Split(strings.TrimRight(filepath.FromSlash(path), separator))
	if name == "" {
		return filepath.Clean(path)
	}
	dir = followLinks(dir, linksLeft)
	path = filepath.Join(dir, name)
	target, err := os.Readlink(path)
	if isLink := err == nil; !isLink || *linksLeft == 0 {
		return path
	}
	*linksLeft--
	if !filepath.IsAbs(target) {
		target = dir + separator + target
	}
	return followLinks(target, linksLeft)
}
