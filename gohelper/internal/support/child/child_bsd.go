//go:build unix && !linux

package child

import "syscall"

// dieWithParent has nothing to set: macOS has no death signal. An orphan ends of SIGPIPE at its next line of output.
func dieWithParent(*syscall.SysProcAttr) {}
