// Package child runs other programs so that they do not outlive this one, however it ends.
package child

import "os/exec"

// Run runs a command, which an interrupt from the terminal also ends.
func Run(cmd *exec.Cmd) error { return run(cmd, false) }

// RunApart runs a command, made with a context, in a process group of its own. It does not get the terminal's
// interrupt, and when its context ends it is killed together with its children.
func RunApart(cmd *exec.Cmd) error { return run(cmd, true) }
