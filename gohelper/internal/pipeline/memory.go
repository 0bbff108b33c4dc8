package pipeline

import (
	"fmt"
	"runtime/debug"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/support/memory"
)

// fitInMemory refuses, before any is made, tables of travel times that the machine cannot hold.
func (op *operation) fitInMemory() error {
	const bytesPerPair, workingShare = 8, 1.05
	sites, tables := len(op.scenario.Sites), network.Tables(op.scenario)
	advice := fmt.Sprintf("merge nearby nodes or plan one region at a time (half of its %d sites take a quarter of the memory)", sites)
	if tables > 1 {
		advice += ", give more vehicle types the same networks and speed"
	}
	bytes := bytesPerPair * float64(tables) * float64(sites) * float64(sites)
	collectSooner(bytes)
	return memory.Need(workingShare*bytes, advice)
}

// collectSooner keeps large tables from counting twice: left alone, the collector lets garbage grow as large as all
// that is in use. Tables hold no pointers, so they make no collection slower.
func collectSooner(tableBytes float64) {
	const garbageBytes, leastPercent = 200e6, 10
	if tableBytes > garbageBytes {
		debug.SetGCPercent(max(int(100*garbageBytes/tableBytes), leastPercent))
	}
}

// collectWhileWriting lowers the peak of a run: making the result files leaves more garbage than all else.
func collectWhileWriting() (restore func()) {
	const percent = 30
	before := debug.SetGCPercent(percent)
	debug.SetGCPercent(min(before, percent))
	return func() { debug.SetGCPercent(before) }
}
