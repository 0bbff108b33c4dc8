package pipeline

import (
	"fmt"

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
	return memory.Need(workingShare*bytesPerPair*float64(tables)*float64(sites)*float64(sites), advice)
}
