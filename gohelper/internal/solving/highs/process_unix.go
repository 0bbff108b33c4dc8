//go:build unix

package highs

import (
	"os/exec"
	"syscall"
)

func describeExit(exit *exec.ExitError) string {
	if status, ok := exit.Sys().(syscall.WaitStatus); ok && status.Signaled() && status.Signal() == syscall.SIGKILL {
		return "was killed, most likely because memory ran out"
	}
	return "crashed with " + exit.Error()
}
