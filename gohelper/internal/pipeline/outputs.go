package pipeline

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"reliefroute/gohelper/internal/support/atomicfile"
)

// probe finds an unwritable place before the work rather than after it.
// The results of a plan have a guard of their own for the record of an operation.
func probe(outputs []string) error {
	if len(outputs) == 1 {
		if err := refuseRecord(outputs[0]); err != nil {
			return err
		}
	}
	for _, path := range outputs {
		if err := atomicfile.Probe(path); err != nil {
			return InputError("--out: " + err.Error())
		}
	}
	return nil
}

func protect(inputs, outputs []string) error {
	for _, output := range outputs {
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, output) }) {
			return InputError(fmt.Sprintf("%s is an input and would be overwritten; choose another --out", output))
		}
	}
	return nil
}

// sameFile sees through links, and through letter case where the file system does.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func inFolder(dir string, names []string) []string {
	paths := make([]string, len(names))
	for i, name := range names {
		paths[i] = filepath.Join(dir, name)
	}
	return paths
}

// writeScenario never replaces a file with another, since people edit their scenarios.
func writeScenario(dir string, files map[string][]byte) error {
	names := slices.Sorted(maps.Keys(files))
	paths := inFolder(dir, names)
	if err := probe(paths); err != nil {
		return err
	}
	for i, path := range paths {
		if existing, err := os.ReadFile(path); err == nil && !bytes.Equal(existing, files[names[i]]) {
			return InputError(fmt.Sprintf("%s exists and differs from what would be written; choose an empty folder for --out", path))
		}
	}
	return atomicfile.WriteAll(dir, files)
}
