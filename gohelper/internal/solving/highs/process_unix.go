//go:build unix

package highs

import (
	"os/exec"
	"runtime"
	"syscall"
)

// runTied runs the command so that it does not outlive this process.
func runTied(cmd *exec.Cmd) error {
	// The death signal follows the thread that started the child, so that thread must stay.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	// In its own group HiGHS does not get the terminal's Ctrl-C, which would look like a crash,
	// and a wrapper script is killed together with its children.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd.Run()
}

func describeExit(exit *exec.ExitError) string {
	if status, ok := exit.Sys().(syscall.WaitStatus); ok && status.Signaled() && status.Signal() == syscall.SIGKILL {
		return "was killed, most likely because memory ran out"
	}
	return "crashed with " + exit.Error()
}
