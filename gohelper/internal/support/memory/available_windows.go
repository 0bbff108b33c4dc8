package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var globalMemoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length, _          uint32
	_, _               uint64 // physical memory
	_, availableCommit uint64
	_, _, _            uint64 // address space
}

// available is what the process can still commit, in memory or in the page file.
func available() room {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	if ok, _, _ := globalMemoryStatus.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return unlimited
	}
	return room{float64(status.availableCommit), closePrograms}
}
