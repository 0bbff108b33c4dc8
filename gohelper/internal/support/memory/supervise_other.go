//go:build !linux

package memory

func supervise(func()) {}
