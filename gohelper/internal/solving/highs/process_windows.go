package highs

import (
	"os/exec"

	"golang.org/x/sys/windows"
)

func describeExit(exit *exec.ExitError) string {
	switch windows.NTStatus(exit.ExitCode()) {
	case windows.STATUS_DLL_NOT_FOUND:
		return "lacks a library: it needs highs.dll beside it, and the Microsoft Visual C++ runtime"
	case windows.STATUS_NO_MEMORY, windows.STATUS_COMMITMENT_LIMIT:
		return "ran out of memory"
	}
	return "crashed with " + exit.Error()
}
