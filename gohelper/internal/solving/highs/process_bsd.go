//go:build unix && !linux

package highs

import "syscall"

// dieWithParent has nothing to set: macOS has no death signal. An orphaned HiGHS
// ends of SIGPIPE at its next line of log, or at its own time limit.
func dieWithParent(*syscall.SysProcAttr) {}
