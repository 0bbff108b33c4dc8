// Package memory turns a lack of memory into one plain line. The Go runtime would end with a stack dump,
// or the system would kill the process without a word.
package memory

import (
	"fmt"
	"math"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// room is how much more the process may take, and what sets that limit.
type room struct {
	bytes  float64
	remedy string // how to get more
}

var unlimited = room{bytes: math.Inf(1)}

const closePrograms = "close other programs or use a computer with more memory"

func (r room) orLess(other room) room {
	if other.bytes < r.bytes {
		return other
	}
	return r
}

// taken returns the bytes that the Go runtime holds.
func taken() float64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return float64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}

// Need returns an error if the process cannot take so many more bytes. The advice says how to need less.
func Need(bytes float64, advice string) error {
	if bytes <= available().bytes {
		return nil
	}
	debug.FreeOSMemory()
	r, held := available(), taken()
	if bytes <= r.bytes {
		return nil
	}
	return fmt.Errorf("not enough memory: this scenario needs about %s, and %s can be had; %s, or %s",
		size(held+bytes), size(held+r.bytes), advice, r.remedy)
}

// exhausted is for a run that has used up its memory on the way, so that its full need is not known.
func exhausted(limit room) error {
	return fmt.Errorf("not enough memory: this scenario needs more than the %s that can be had; "+
		"use fewer sites, vehicle types or threads, clip the layers to the area of the operation, or %s", size(limit.bytes), limit.remedy)
}

func size(bytes float64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", bytes/1e6)
	}
	return fmt.Sprintf("%.1f GB", bytes/1e9)
}

// Guard calls fail, which must end the process, if memory runs out where Need did not see it coming.
// It must be the first thing that main does, since it may run the program again as a child, and not return.
func Guard(fail func(error)) {
	limit := available()
	if math.IsInf(limit.bytes, 1) {
		return
	}
	limit.bytes += taken()
	supervise(func() { fail(exhausted(limit)) })
	// Left alone, the collector lets garbage grow as large as all that is in use.
	debug.SetMemoryLimit(min(int64(0.85*limit.bytes), debug.SetMemoryLimit(-1)))
	go func() { fail(watch(limit, taken, available)) }()
}

// watch returns when the process has taken nearly all that it could at the start, and no more has come free.
func watch(limit room, taken func() float64, available func() room) error {
	const interval = 20 * time.Millisecond
	margin := min(max(0.03*limit.bytes, 32e6), 0.2*limit.bytes) // what can be touched between two looks
	for taken() < limit.bytes-2*margin || available().bytes > margin {
		time.Sleep(interval)
	}
	return exhausted(limit)
}
