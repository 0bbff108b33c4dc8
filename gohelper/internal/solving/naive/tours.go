package naive

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// driveTours comes last, since a vehicle cannot return from its tour.
func (d *dispatcher) driveTours(before, after []*haul) {
	through := 0.0 // when all that has been driven so far is at its ports
	for _, h := range before {
		d.advance(h, len(h.Legs))
		through = max(through, h.ready)
	}
	for _, tour := range d.p.Tours {
		h := d.haulers[tour.Vehicle]
		ready := d.lotsFor(h.tour)
		if d.isFedByOthers(h.tour) {
			ready = max(ready, through)
		}
		if !h.ended && d.err == nil && !h.endWith(tour.Calls, ready) {
			d.fail(h, tour.Calls[len(tour.Calls)-1].Site)
		}
		through = max(through, h.At.Time)
	}
	for _, h := range after {
		h.ready = through
		d.advance(h, len(h.Legs))
	}
}

// lotsFor returns when the lots are there at which a tour loads.
func (d *dispatcher) lotsFor(tour *problem.Tour) (ready float64) {
	for _, call := range tour.Calls {
		if slices.Max(call.Load) > 0 {
			ready = max(ready, d.lotsReady(call.Site))
		}
	}
	return ready
}

// isFedByOthers reports whether a tour may collect what flows or other tours bring to a port.
func (d *dispatcher) isFedByOthers(tour *problem.Tour) bool {
	collects := func(deposit problem.Call) bool {
		return slices.ContainsFunc(tour.Calls, func(c problem.Call) bool { return c.Site == deposit.Site && takesBack(c.Load, deposit.Load) >= 0 })
	}
	return len(tour.Before) > 0 || slices.ContainsFunc(d.p.Tours, func(other problem.Tour) bool {
		return other.Vehicle != tour.Vehicle && slices.ContainsFunc(other.Calls, collects)
	})
}

// takesBack returns a cargo that one call loads and another unloads, or -1.
func takesBack(loading, unloading []float64) int {
	for cargo := range loading {
		if loading[cargo] > 0 && unloading[cargo] < 0 {
			return cargo
		}
	}
	return -1
}
