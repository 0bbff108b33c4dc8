package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gofrs/flock"
)

// What a run keeps in a folder while it writes there.
const (
	prefix      = ".reliefroute-"
	lockName    = prefix + "lock"
	draftSuffix = ".tmp"
	stageSuffix = ".new"
)

// Mend completes a WriteAll that was killed in a folder, and removes what killed runs left there.
// It waits for a WriteAll that is under way. A sound folder is only listed.
func Mend(dir string) error {
	names := leftovers(dir)
	if len(names) == 0 {
		return nil
	}
	staged := slices.ContainsFunc(names, func(name string) bool { return strings.HasSuffix(name, stageSuffix) })
	release, locked := lock(dir, staged)
	defer release()
	if locked {
		return sweep(dir)
	}
	for _, name := range names {
		if _, err := os.Stat(filepath.Join(dir, name, journalName)); err == nil {
			return fmt.Errorf("a run did not finish writing to %s, and the folder cannot be locked to mend it; "+
				"copy it to a local disk, or write somewhere else", dir)
		}
	}
	return nil
}

// enter creates a folder, waits until no other run writes there, and mends it.
// Where the file system has no locks, it goes on alone and takes no leftover for dead.
func enter(dir string) (leave func(), err error) {
	if err := os.MkdirAll(dir, folderMode); err != nil {
		return nil, cannotWrite(dir, err)
	}
	release, locked := lock(dir, true)
	if locked {
		if err := sweep(dir); err != nil {
			release()
			return nil, err
		}
	}
	return release, nil
}

// lock takes the folder's lock, which the system gives up when its holder is killed.
func lock(dir string, wait bool) (release func(), locked bool) {
	path := filepath.Join(dir, lockName)
	for {
		l := flock.New(path, flock.SetPermissions(fileMode))
		var err error
		if wait {
			err = l.Lock()
		} else {
			_, err = l.TryLock()
		}
		if err != nil {
			return func() { _ = os.Remove(path) }, false // it may not have been created
		} else if !l.Locked() {
			return func() {}, false
		}
		if isCurrent(l) {
			remember(path)
			return func() { unlock(l) }, true
		}
		_ = l.Unlock() // its holder has removed this file
	}
}

func isCurrent(l *flock.Flock) bool {
	held, err := l.Stat()
	if err != nil {
		return true // there is no telling
	}
	current, err := os.Stat(l.Path())
	return !errors.Is(err, fs.ErrNotExist) && (err != nil || os.SameFile(held, current))
}

// unlock removes the file while it is locked, so that whoever waits for it starts again.
// Windows removes it only once nobody has it open, which is as safe.
func unlock(l *flock.Flock) {
	removed := forget(l.Path()) == nil
	_ = l.Unlock() // it ends with the process at the latest
	if !removed && onWindows {
		_ = os.Remove(l.Path()) // or else the next holder does
	}
}

func leftovers(dir string) []string {
	entries, _ := os.ReadDir(dir) // a folder that is not there needs no mending
	var names []string
	for _, e := range entries {
		name := e.Name()
		if name == lockName || strings.HasPrefix(name, prefix) &&
			(e.IsDir() && strings.HasSuffix(name, stageSuffix) || !e.IsDir() && strings.HasSuffix(name, draftSuffix)) {
			names = append(names, name)
		}
	}
	return names
}

// sweep is for the holder of the lock, to whom all that other runs left is dead.
func sweep(dir string) error {
	for _, name := range leftovers(dir) {
		if strings.HasSuffix(name, stageSuffix) {
			if err := resume(dir, name); err != nil {
				return fmt.Errorf("a run did not finish writing to %s, and that cannot be mended: %w", dir, err)
			}
		}
		if name != lockName {
			_ = removeTemp(filepath.Join(dir, name)) // the next run tries again
		}
	}
	return nil
}
