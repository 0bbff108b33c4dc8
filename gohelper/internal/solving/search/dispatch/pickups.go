package dispatch

import (
	"math"
	"slices"
)

// This file keeps people from waiting at ports. Left to the pace of their last leg they would all be taken on at the very
// end, and brought whenever a vehicle has nothing else to do.

// takersLead is the minutes of other work that a fleet may still have before it when people set out for its port.
const takersLead = 240

// pickupPorts returns those from which a job takes pickups or, for sign -1, to which it brings them.
func (x *Dispatcher) pickupPorts(j *job, sign float64) (ports []int32) {
	for _, call := range j.calls {
		if x.in.Pickups(x.d.Loads(call.stop))*sign > negligible {
			ports = append(ports, x.d.Stop(call.stop).Point)
		}
	}
	return ports
}

// advancePickups follows pace, and has those at ports go before the goods that have no deadline.
func (x *Dispatcher) advancePickups(jobs []*job, deadlinesMet float64) {
	due := deadlinesMet + onwardFactor*x.in.LongestChain // so that their first legs come after those too
	for _, j := range jobs {
		if j.feeds && !math.IsInf(j.due, 1) {
			due = max(due, j.due+j.busy+onwardFactor*x.in.LongestChain)
		}
	}
	for _, j := range jobs {
		if !j.feeds && len(x.pickupPorts(j, 1)) > 0 {
			j.due = min(j.due, due)
		}
	}
}

// findTakers comes before pace. It tells each job that brings pickups to a port, and has no deadline, which other fleets
// take them on.
func (x *Dispatcher) findTakers(jobs []*job) {
	fleetOf := func(j *job) int32 { return x.in.FleetOf[x.d.Trip(j.trip).Vehicle] }
	takers := map[int32][]int32{}
	for _, j := range jobs {
		for _, port := range x.pickupPorts(j, 1) {
			if !slices.Contains(takers[port], fleetOf(j)) {
				takers[port] = append(takers[port], fleetOf(j))
			}
		}
	}
	for _, j := range jobs {
		fleet := &x.in.Fleets[fleetOf(j)]
		if !math.IsInf(j.due, 1) || fleet.IsKept || j.first == fleet.Origin {
			continue
		}
		for _, port := range x.pickupPorts(j, -1) {
			j.takers = append(j.takers, takers[port]...)
		}
		j.takers = slices.DeleteFunc(j.takers, func(taker int32) bool { return taker == fleetOf(j) })
	}
}

// isPremature reports whether all fleets that could take a job's pickups on have hours of more urgent work before them.
func (x *Dispatcher) isPremature(j *job) bool {
	isReady := func(fleet int32) bool { return x.workBefore(fleet, j.due) <= takersLead+j.minutes }
	return x.waitsForTakers && len(j.takers) > 0 && !slices.ContainsFunc(j.takers, isReady)
}

// workBefore returns the minutes, for each of a fleet's vehicles, of its open jobs that are due before a time.
func (x *Dispatcher) workBefore(fleet int32, due float64) (minutes float64) {
	for _, line := range x.open[fleet] {
		for i := 0; i < min(len(line), x.choices) && line[i].due < due; i++ {
			minutes += line[i].busy
		}
	}
	return minutes / float64(len(x.in.Fleets[fleet].Vehicles))
}
