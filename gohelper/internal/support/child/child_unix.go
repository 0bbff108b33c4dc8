//go:build unix

package child

import (
	"os/exec"
	"runtime"
	"syscall"
)

func run(cmd *exec.Cmd, apart bool) error {
	// The death signal follows the thread that started the child, so that thread must stay.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: apart}
	dieWithParent(cmd.SysProcAttr)
	if apart {
		cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	}
	return cmd.Run()
}
