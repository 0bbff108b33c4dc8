package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"
)

// The user's umask narrows these.
const (
	fileMode   = 0o666
	folderMode = 0o777
)

// draft is a complete temporary file beside the file that it will replace.
type draft struct {
	temp, target string
}

// drafts are the temporary files on disk. The lock is also held while drafts are published.
var drafts = struct {
	sync.Mutex
	temps map[string]bool
}{temps: map[string]bool{}}

// Abandon prepares for the process to exit at once: it lets files that are being
// published finish, removes all drafts, and blocks every later write.
func Abandon() {
	drafts.Lock()
	for temp := range drafts.temps {
		_ = os.Remove(temp) // nobody is left to tell
	}
}

func newDraft(path string, content func(io.Writer) error) (draft, error) {
	target, err := resolve(path)
	if err != nil {
		return draft{}, err
	}
	if err := os.MkdirAll(filepath.Dir(target), folderMode); err != nil {
		return draft{}, cannotWrite(path, err)
	}
	drafts.Lock()
	file, err := createTemp(filepath.Dir(target))
	if err != nil {
		drafts.Unlock()
		return draft{}, cannotWrite(path, err)
	}
	drafts.temps[file.Name()] = true
	drafts.Unlock()

	d := draft{temp: file.Name(), target: target}
	if err := fill(file, content); err != nil {
		d.discard()
		return draft{}, cannotWrite(path, err)
	}
	return d, nil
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

// createTemp differs from os.CreateTemp in that colleagues may read the file.
func createTemp(dir string) (*os.File, error) {
	name := filepath.Join(dir, ".reliefroute-"+rand.Text()[:10]+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, fileMode)
}

func fill(file *os.File, content func(io.Writer) error) (err error) {
	defer func() { err = errors.Join(err, file.Close()) }()
	buffered := bufio.NewWriterSize(file, 1<<16)
	if err := content(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return file.Sync()
}

func (d draft) discard() {
	drafts.Lock()
	defer drafts.Unlock()
	_ = os.Remove(d.temp) // a published draft is gone already
	delete(drafts.temps, d.temp)
}

func (d draft) publish() error {
	err := os.Rename(d.temp, d.target)
	if err != nil && runtime.GOOS == "windows" {
		err = d.publishWhileOpen()
	}
	if err != nil {
		return inUse(d.target, err)
	}
	return nil
}

// publishWhileOpen is for Windows, which renames nothing over an open file. A virus
// scanner lets go soon. QGIS does not, but it lets others write into its files.
func (d draft) publishWhileOpen() error {
	for range 5 {
		time.Sleep(40 * time.Millisecond)
		if os.Rename(d.temp, d.target) == nil {
			return nil
		}
	}
	content, err := os.ReadFile(d.temp)
	if err != nil {
		return err
	}
	return os.WriteFile(d.target, content, fileMode)
}
