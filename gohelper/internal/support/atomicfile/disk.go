package atomicfile

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"time"
)

// The user's umask narrows these.
const (
	fileMode   = 0o666
	folderMode = 0o777
)

const onWindows = runtime.GOOS == "windows"

// rename is a variable so that tests can fail or die at each move.
var rename = os.Rename

// renameSoon tries again on Windows, which renames no open file. A virus scanner lets go soon.
func renameSoon(from, to string) error {
	err := rename(from, to)
	for try := 0; onWindows && err != nil && try < 5; try++ {
		time.Sleep(40 * time.Millisecond)
		err = rename(from, to)
	}
	return err
}

// overwrite is for a file that QGIS holds open on Windows: it lets others write into it.
func overwrite(from, to string) error {
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, content, fileMode)
}

func tempName(dir, suffix string) string { return filepath.Join(dir, prefix+rand.Text()[:10]+suffix) }

// create differs from os.CreateTemp in that colleagues may read the file.
func create(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, fileMode)
}

func fill(file *os.File, content func(io.Writer) error) (err error) {
	defer func() { err = errors.Join(err, file.Close()) }()
	buffered := bufio.NewWriter(file)
	if err := content(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return file.Sync()
}

// removeTemp removes a file or a stage. The journal goes first, so that half a stage is never resumed.
func removeTemp(path string) error {
	if info, err := os.Lstat(path); err == nil && info.IsDir() {
		if err := os.Remove(filepath.Join(path, journalName)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		entries, _ := os.ReadDir(path) // a failure shows below
		for _, e := range entries {
			_ = os.Remove(filepath.Join(path, e.Name()))
		}
	}
	return os.Remove(path)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

func sameContent(a, b string) bool {
	first, errA := os.ReadFile(a)
	second, errB := os.ReadFile(b)
	return errA == nil && errB == nil && bytes.Equal(first, second)
}
