// Package source finds input files and opens them as UTF-8, however they were saved.
package source

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// File is an input file that exists and is within the size limit.
type File struct {
	// Place is where findings about the file go.
	logbook.Place
	Path string
	Size int64
	// CodePage decodes the file if it is not Unicode. Nil means that the user named none.
	CodePage encoding.Encoding
	// Legacy marks a file of a scenario in format 1 or 2. It keeps the meaning that it had, with a warning where that looks wrong.
	Legacy bool
}

// Extension returns the file's extension, in lower case and with its dot.
func (f File) Extension() string { return strings.ToLower(filepath.Ext(f.Path)) }

// Find looks for a file relative to a folder. As scenarios travel between systems, it takes
// either kind of slash, any letter case, and accents as macOS stores them.
// Its error is worded for the user.
func Find(dir, name string) (File, error) {
	path := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	path = respell(path)
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return File{}, missing(path)
	case err != nil:
		return File{}, unreadable(err)
	case !info.Mode().IsRegular():
		return File{}, fmt.Errorf("%s is a folder or device; name a file", path)
	case info.Size() > limits.FileBytes:
		return File{}, fmt.Errorf("%s is larger than the limit of %d GB; clip it to the area of the operation",
			path, limits.FileBytes>>30)
	}
	return File{Path: path, Size: info.Size()}, nil
}

// respell returns the path as it is spelled on disk, if exactly one spelling is there.
func respell(path string) string {
	if _, err := os.Lstat(path); err == nil || filepath.Dir(path) == path {
		return path
	}
	dir, base := respell(filepath.Dir(path)), filepath.Base(path)
	var matches []string
	for _, name := range names(dir) {
		if text.Fold(name) == text.Fold(base) {
			matches = append(matches, name)
		}
	}
	if len(matches) == 1 {
		base = matches[0]
	}
	return filepath.Join(dir, base)
}

func names(dir string) []string {
	entries, _ := os.ReadDir(dir) // a folder that cannot be listed offers no names
	var names []string
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return names
}

func missing(path string) error {
	if near, ok := text.Typo(filepath.Base(path), names(filepath.Dir(path))); ok {
		return fmt.Errorf("there is no file %s; did you mean %s?", path, text.Quote(near))
	}
	return fmt.Errorf("there is no file %s; put it there, or correct the name", path)
}

func unreadable(err error) error {
	return fmt.Errorf("the file cannot be read (%w); check its permissions, and close any program that locks it", err)
}
