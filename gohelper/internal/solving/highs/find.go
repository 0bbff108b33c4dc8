package highs

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// PathVariable is the environment variable that names the HiGHS program.
const PathVariable = "RELIEFROUTE_HIGHS"

// Program is the absolute path of the HiGHS program.
type Program string

// Find looks for HiGHS in PathVariable, then beside the running program, then on PATH.
func Find() (Program, error) {
	if path := os.Getenv(PathVariable); path != "" {
		if program, ok := programAt(path); ok {
			return program, nil
		}
		return "", fmt.Errorf("HiGHS was not found at %s, which %s names; set it to the highs program, or unset it",
			path, PathVariable)
	}
	if program, ok := besideSelf(); ok {
		return program, nil
	}
	if path, err := exec.LookPath(fileName()); err == nil {
		return Program(path), nil
	}
	return "", errors.New("HiGHS was not found; put " + fileName() +
		" and its library beside reliefroute or on PATH, or name it in " + PathVariable)
}

func fileName() string {
	if runtime.GOOS == "windows" {
		return "highs.exe"
	}
	return "highs"
}

func besideSelf() (Program, bool) {
	self, err := os.Executable()
	if err != nil {
		return "", false
	}
	if target, err := filepath.EvalSymlinks(self); err == nil {
		self = target
	}
	program, ok := programAt(filepath.Join(filepath.Dir(self), fileName()))
	if ok {
		program.restoreExecutableBit()
	}
	return program, ok
}

// programAt makes the path absolute, because HiGHS runs in a folder of its own.
func programAt(path string) (Program, bool) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", false
	}
	info, err := os.Stat(path)
	return Program(path), err == nil && info.Mode().IsRegular()
}

// restoreExecutableBit undoes what installing from a ZIP does. If it cannot, starting the program says so.
func (p Program) restoreExecutableBit() {
	if info, err := os.Stat(string(p)); err == nil && info.Mode()&0o100 == 0 && runtime.GOOS != "windows" {
		_ = os.Chmod(string(p), info.Mode()|0o111)
	}
}
