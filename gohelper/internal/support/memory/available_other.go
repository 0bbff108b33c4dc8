//go:build !linux && !windows && !darwin

package memory

func available() room { return unlimited }
