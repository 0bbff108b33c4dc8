package memory

import (
	"bytes"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime"
	"syscall"
)

const (
	childMark   = "RELIEFROUTE_SUPERVISED"
	childStderr = 3 // the child's messages go here, so that its descriptor 2 has only a crash
)

var lackOfMemory = regexp.MustCompile(`(?i)out of memory|cannot allocate|failed to (reserve|create new OS thread)|pthread_create failed|bad_alloc`)

// supervise runs the program again as a child, if address space is limited. A single allocation can then fail with no
// warning, and nothing inside a Go process survives that. It returns in the process that is to do the work.
func supervise(outOfMemory func()) {
	if os.Getenv(childMark) != "" {
		_ = os.Unsetenv(childMark)
		syscall.CloseOnExec(childStderr)
		os.Stderr = os.NewFile(childStderr, "/dev/stderr")
		return
	}
	program, err := os.Executable()
	if err != nil || addressRoom(os.DirFS("/")) == unlimited {
		return
	}
	var crash bytes.Buffer
	child := exec.Command(program, os.Args[1:]...)
	// The C library would reserve 64 MB of address space for each thread.
	child.Env = append(os.Environ(), childMark+"=1", "MALLOC_ARENA_MAX=1")
	child.Stdin, child.Stdout = os.Stdin, os.Stdout
	child.Stderr = &crash
	child.ExtraFiles = []*os.File{os.Stderr}
	// In its own group the child gets each Ctrl-C once, from here. Its death signal follows this thread.
	child.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread()
	if child.Start() != nil {
		runtime.UnlockOSThread()
		return
	}
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		for s := range signals {
			_ = child.Process.Signal(s)
		}
	}()
	if child.Wait() != nil && lackOfMemory.Match(crash.Bytes()) {
		outOfMemory()
	}
	_, _ = crash.WriteTo(os.Stderr)
	if status, ok := child.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		os.Exit(128 + int(status.Signal()))
	}
	os.Exit(child.ProcessState.ExitCode())
}
