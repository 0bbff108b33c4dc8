package atomicfile

import (
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestAFileThatExcelHoldsStopsAllWithAdvice(t *testing.T) {
	dir := earlierResults(t)
	name, err := syscall.UTF16PtrFromString(filepath.Join(dir, "c"))
	must(t, err)
	held, err := syscall.CreateFile(name, syscall.GENERIC_READ|syscall.GENERIC_WRITE, syscall.FILE_SHARE_READ, nil, syscall.OPEN_EXISTING, 0, 0)
	must(t, err)
	for _, err := range []error{
		Probe(filepath.Join(dir, "c")),
		WriteAll(dir, map[string][]byte{"a": []byte("a"), "b": []byte("b"), "c": []byte("c")}),
	} {
		if err == nil || !strings.Contains(err.Error(), "close the program that has it open") {
			t.Errorf("error %v", err)
		}
	}
	must(t, syscall.CloseHandle(held))
	expect(t, dir, map[string]string{"b": "old b", "c": "old c"})
}
