package cache

import (
	"bytes"
	"encoding/gob"
	"unsafe"
)

// Part is a variable that an entry is stored from and loaded into.
type Part interface {
	bytes() ([]byte, error)
	// room returns where to read so many bytes, and accept takes them once they are known to be whole.
	room(length int) []byte
	accept([]byte) error
}

// Flat is a slice whose elements hold no pointers, strings or slices. It is kept as it lies in memory,
// since decoding millions of elements would take as long as computing them.
func Flat[T any](slice *[]T) Part { return flat[T]{slice} }

type flat[T any] struct{ slice *[]T }

func (f flat[T]) bytes() ([]byte, error) { return bytesOf(*f.slice), nil }

func (f flat[T]) room(length int) []byte {
	var element T
	*f.slice = make([]T, length/int(unsafe.Sizeof(element)))
	return bytesOf(*f.slice)
}

func (flat[T]) accept([]byte) error { return nil }

func bytesOf[T any](slice []T) []byte {
	var element T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(slice))), len(slice)*int(unsafe.Sizeof(element)))
}

// Value is a small value of any shape, of which the exported fields are kept.
func Value[T any](value *T) Part { return encoded[T]{value} }

type encoded[T any] struct{ value *T }

func (e encoded[T]) bytes() ([]byte, error) {
	var buffer bytes.Buffer
	err := gob.NewEncoder(&buffer).Encode(e.value)
	return buffer.Bytes(), err
}

func (encoded[T]) room(length int) []byte { return make([]byte, length) }

func (e encoded[T]) accept(raw []byte) error {
	return gob.NewDecoder(bytes.NewReader(raw)).Decode(e.value)
}
