// Package atomicfile writes files so that a failure leaves the earlier ones whole,
// and neither a kill nor a second run leaves files of two runs in one folder.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces one file with what content writes, and creates its folder.
func Write(path string, content func(io.Writer) error) error {
	target, err := resolve(path)
	if err != nil {
		return err
	}
	leave, err := enter(filepath.Dir(target))
	if err != nil {
		return err
	}
	defer leave()
	temp := tempName(filepath.Dir(target), draftSuffix)
	remember(temp)
	defer func() { _ = forget(temp) }() // a published draft is gone already
	file, err := create(temp)
	if err == nil {
		err = fill(file, content)
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	drafts.Lock()
	defer drafts.Unlock()
	if err = renameSoon(temp, target); err != nil && onWindows {
		err = overwrite(temp, target)
	}
	if err != nil {
		return inUse(target, err)
	}
	return nil
}

// WriteAll writes all the files or none, and creates their folders. A name may have slashes, and nil content
// removes a file. Other files there stay as they are. If the run is killed on the way, Mend completes the work.
func WriteAll(dir string, files map[string][]byte) error {
	return Update(dir, func() (map[string][]byte, error) { return files, nil })
}

// resolve follows links, and refuses to replace a folder or a device.
func resolve(path string) (string, error) {
	if _, name := filepath.Split(path); name == "" {
		return "", fmt.Errorf("cannot write %s: give the name of a file, not of a folder", path)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", fmt.Errorf("cannot write %s: a folder or device has that name", path)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target, nil
	}
	return path, nil
}

// Probe reports why the file could not be written, if so. It mends the folder, and leaves nothing behind.
func Probe(path string) error {
	target, err := resolve(path)
	if err != nil {
		return err
	}
	if err := Mend(filepath.Dir(target)); err != nil {
		return err
	}
	if existing, err := os.OpenFile(target, os.O_WRONLY, 0); err == nil {
		_ = existing.Close() // nothing was written
	} else if _, missing := os.Stat(target); missing == nil && !errors.Is(err, fs.ErrNotExist) {
		return inUse(path, err)
	}
	dir := nearestExisting(filepath.Dir(target))
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return fmt.Errorf("cannot write %s: %s is a file, not a folder", path, dir)
	}
	file, err := create(tempName(dir, draftSuffix))
	if err != nil {
		return cannotWrite(path, err)
	}
	err = file.Close()
	_ = os.Remove(file.Name()) // another run may have swept it
	return err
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
