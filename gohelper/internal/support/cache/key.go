package cache

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"os"
	"path/filepath"
	"sync"
)

// Key names an entry. The zero Key names none: nothing is loaded or stored under it.
type Key [sha256.Size]byte

const extension = ".cache"

func (k Key) path() string { return filepath.Join(folder, hex.EncodeToString(k[:])+extension) }

// With returns the key of something that follows from what k stands for, and from some values as fmt prints them.
func (k Key) With(values ...any) Key {
	if k == (Key{}) {
		return k
	}
	d := NewDigest(values...)
	Add(d, k[:])
	return d.Key()
}

// program tells this build from others, which may compute or lay out an entry differently. It is empty if unknown.
var program = sync.OnceValue(func() string {
	path, err := os.Executable()
	if err != nil {
		return ""
	}
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	return fmt.Sprint(info.Size(), info.ModTime().UnixNano())
})

// Digest gathers what an entry is computed from.
type Digest struct {
	hash   hash.Hash
	buffer *bufio.Writer
}

// NewDigest begins with some values as fmt prints them.
func NewDigest(values ...any) *Digest {
	d := &Digest{hash: sha256.New()}
	d.buffer = bufio.NewWriterSize(d.hash, 32<<10)
	_, _ = fmt.Fprintf(d.buffer, "%s %#v\n", program(), values) // a hash does not fail
	return d
}

// Add adds values that hold neither pointers nor padding.
func Add[T any](d *Digest, values []T) { _, _ = d.buffer.Write(bytesOf(values)) }

// AddFile adds a file's content.
func (d *Digest) AddFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	size, err := io.Copy(d.buffer, file)
	Add(d, []int64{size})
	return err
}

// Key returns the key of all that was added.
func (d *Digest) Key() Key {
	_ = d.buffer.Flush()
	return Key(d.hash.Sum(nil))
}
