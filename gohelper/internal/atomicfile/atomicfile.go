// Package atomicfile writes files so that a failure leaves the earlier ones whole.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// Write replaces one file with what content writes, and creates its folder.
func Write(path string, content func(io.Writer) error) error {
	d, err := newDraft(path, content)
	if err != nil {
		return err
	}
	defer d.discard()
	drafts.Lock()
	defer drafts.Unlock()
	return d.publish()
}

// WriteAll writes all the files or none, and creates their folder. Other files there stay as they are.
func WriteAll(dir string, files map[string][]byte) error {
	var batch []draft
	defer func() {
		for _, d := range batch {
			d.discard()
		}
	}()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		d, err := newDraft(filepath.Join(dir, filepath.FromSlash(name)), func(w io.Writer) error {
			_, err := w.Write(files[name])
			return err
		})
		if err != nil {
			return err
		}
		batch = append(batch, d)
	}
	return publishAll(batch)
}

// publishAll puts the earlier files back if any draft cannot take its place.
func publishAll(batch []draft) error {
	undo := make([]func() error, len(batch))
	for i, d := range batch {
		earlier, err := os.ReadFile(d.target)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			undo[i] = func() error { return os.Remove(d.target) }
		case err != nil:
			return inUse(d.target, err)
		default:
			undo[i] = func() error { return os.WriteFile(d.target, earlier, fileMode) }
		}
	}
	drafts.Lock()
	defer drafts.Unlock()
	for i, d := range batch {
		if err := d.publish(); err != nil {
			for _, restore := range undo[:i] {
				err = errors.Join(err, restore())
			}
			return err
		}
	}
	return nil
}

// Probe reports why the file could not be written, if so. It leaves nothing behind.
func Probe(path string) error {
	target, err := resolve(path)
	if err != nil {
		return err
	}
	if existing, err := os.OpenFile(target, os.O_WRONLY, 0); err == nil {
		_ = existing.Close() // nothing was written
	} else if _, missing := os.Stat(target); missing == nil {
		return inUse(path, err)
	}
	dir := nearestExisting(filepath.Dir(target))
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("cannot write %s: %s is a file, not a folder", path, dir)
	}
	file, err := createTemp(dir)
	if err != nil {
		return cannotWrite(path, err)
	}
	return errors.Join(file.Close(), os.Remove(file.Name()))
}

func nearestExisting(dir string) string {
	for {
		if _, err := os.Lstat(dir); err == nil || filepath.Dir(dir) == dir {
			return dir
		}
		dir = filepath.Dir(dir)
	}
}

func cannotWrite(path string, err error) error {
	return fmt.Errorf("cannot write %s: %w", path, cause(err))
}

func inUse(path string, err error) error {
	return fmt.Errorf("cannot replace %s (%w); close the program that has it open, or write somewhere else", path, cause(err))
}

// cause drops the name of the temporary file, which means nothing to the user.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
