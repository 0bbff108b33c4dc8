package memory

import "golang.org/x/sys/unix"

// available is all physical memory: macOS compresses and swaps other programs to make way.
func available() room {
	physical, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unlimited
	}
	return room{max(float64(physical)-taken(), 0), "use a computer with more memory"}
}
