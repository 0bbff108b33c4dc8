package atomicfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// journalName is the file that lists a stage's moves. Once it is there, they must all be made.
const journalName = "journal"

// stage is a hidden folder in which new files wait until all are complete, and earlier ones until all are replaced.
// Each step can be repeated, so whoever finds a journal can go on where its writer was killed.
type stage struct {
	dir, path string
	moves     []move
}

// move replaces or removes one file.
type move struct {
	Name   string `json:"name"` // within the folder, with slashes
	Remove bool   `json:"remove,omitempty"`
}

func (s stage) target(i int) string { return filepath.Join(s.dir, filepath.FromSlash(s.moves[i].Name)) }
func (s stage) fresh(i int) string  { return filepath.Join(s.path, "new-"+strconv.Itoa(i)) }
func (s stage) old(i int) string    { return filepath.Join(s.path, "old-"+strconv.Itoa(i)) }

// fill writes the new files, several at a time since each waits for the disk.
func (s stage) fill(files map[string][]byte) error {
	const writers = 16
	var failures [writers]error
	var group sync.WaitGroup
	for w := range writers {
		group.Go(func() {
			for i := w; i < len(s.moves) && failures[w] == nil; i += writers {
				if m := s.moves[i]; !m.Remove {
					if err := save(s.fresh(i), files[m.Name]); err != nil {
						failures[w] = cannotWrite(s.target(i), err)
					}
				}
			}
		})
	}
	group.Wait()
	for _, err := range failures {
		if err != nil {
			return err
		}
	}
	return nil
}

func save(path string, content []byte) error {
	file, err := create(path)
	if err != nil {
		return err
	}
	return fill(file, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// commit makes all the moves, or takes them back. It reports whether the folder is whole.
func (s stage) commit() (whole bool, err error) {
	journal := filepath.Join(s.path, journalName)
	listed, err := json.Marshal(s.moves)
	if err == nil {
		err = save(journal+draftSuffix, listed)
	}
	drafts.Lock()
	defer drafts.Unlock()
	if err == nil {
		err = rename(journal+draftSuffix, journal)
	}
	if err != nil {
		return true, cannotWrite(s.dir, err)
	}
	if err = s.forward(); err != nil {
		if undoing := s.back(); undoing != nil {
			delete(drafts.temps, s.path)
			return false, errors.Join(err, undoing)
		}
	}
	return true, err
}

// forward takes all earlier files out before it puts a new one in, so that the two never mix.
func (s stage) forward() error {
	for _, step := range []func(int) error{s.retire, s.install} {
		for i := range s.moves {
			if err := step(i); err != nil {
				return inUse(s.target(i), err)
			}
		}
	}
	return nil
}

// retire moves an earlier file to the stage. It copies a link's file, and one that a program holds open.
func (s stage) retire(i int) error {
	m, target := s.moves[i], s.target(i)
	if !exists(target) || !m.Remove && !exists(s.fresh(i)) {
		return nil
	}
	if m.Remove {
		return renameSoon(target, s.old(i))
	}
	if exists(s.old(i)) || !isLink(target) && renameSoon(target, s.old(i)) == nil {
		return nil
	}
	earlier, err := os.ReadFile(target)
	if errors.Is(err, fs.ErrNotExist) {
		return nil // a link to nothing
	} else if err != nil {
		return err
	}
	return save(s.old(i), earlier)
}

func (s stage) install(i int) error {
	if !exists(s.fresh(i)) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(s.target(i)), folderMode); err != nil {
		return err
	}
	return put(s.fresh(i), s.target(i))
}

// put moves a file, or else writes it into the one that could not be taken out.
func put(from, to string) error {
	if !exists(to) && rename(from, to) == nil {
		return nil
	}
	if err := overwrite(from, to); err != nil {
		return err
	}
	return os.Remove(from)
}

// back retraces the steps of forward.
func (s stage) back() (err error) {
	for i, m := range s.moves {
		if !m.Remove && !exists(s.fresh(i)) && (isLink(s.target(i)) || rename(s.target(i), s.fresh(i)) != nil) && !exists(s.old(i)) {
			err = errors.Join(err, os.Remove(s.target(i)))
		}
	}
	for i := range s.moves {
		if exists(s.old(i)) && !sameContent(s.old(i), s.target(i)) {
			err = errors.Join(err, put(s.old(i), s.target(i)))
		}
	}
	return err
}

// resume makes the moves of a stage that a killed run left, if it got as far as its journal.
func resume(dir, name string) error {
	s := stage{dir: dir, path: filepath.Join(dir, name)}
	listed, err := os.ReadFile(filepath.Join(s.path, journalName))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil || json.Unmarshal(listed, &s.moves) != nil {
		return fmt.Errorf("its list of files cannot be read; delete %s, and write the files again", s.path)
	}
	for _, m := range s.moves {
		// The folder may have come from someone else, and must not reach beyond itself.
		if !staysWithin(dir, filepath.FromSlash(m.Name)) {
			return fmt.Errorf("%q leads out of the folder; delete %s, and write the files again", m.Name, s.path)
		}
	}
	return s.forward()
}

func staysWithin(dir, name string) bool {
	if !filepath.IsLocal(name) {
		return false
	}
	for name = filepath.Clean(name); name != "."; name = filepath.Dir(name) {
		if isLink(filepath.Join(dir, name)) {
			return false
		}
	}
	return true
}
