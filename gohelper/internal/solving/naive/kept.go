package naive

import (
	"cmp"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
)

// keptRoute is a kept vehicle's calls, and how far it has come.
type keptRoute struct {
	*hauler
	calls []problem.Call
	next  int
	// By call: the flows that it loads, with the index of their leg, and those that it unloads.
	loads   map[int][]loading
	unloads map[int][]*haul
	waits   bool // for the cargo of its next calls
}

type loading struct {
	*haul
	leg int
}

func (d *dispatcher) findKept(hauls []*haul) {
	d.kept = map[int]*keptRoute{}
	for i, fleet := range d.fleets {
		if v := fleet.Vehicles[0]; d.p.Vehicles[v].Kept != nil {
			d.kept[i] = &keptRoute{hauler: d.haulers[v], calls: d.p.Vehicles[v].Kept.Calls, loads: map[int][]loading{}, unloads: map[int][]*haul{}}
			d.haulers[v].takePickupsFor(d.kept[i].calls)
		}
	}
	for _, h := range hauls {
		for i, leg := range h.Legs {
			if r := d.kept[leg.Fleet]; r != nil {
				r.loads[leg.Loads] = append(r.loads[leg.Loads], loading{h, i})
				r.unloads[leg.Unloads] = append(r.unloads[leg.Unloads], h)
			}
		}
	}
}

// driveKept has a vehicle make its calls up to one with an index, and on until it has no pickups aboard.
func (d *dispatcher) driveKept(r *keptRoute, last int) {
	if r.waits {
		d.err = cmp.Or(d.err, timing.ErrDeadlock)
	}
	for r.next <= last && d.err == nil {
		end, ready := d.endOfRun(r), 0.0
		r.waits = true
		for call := r.next; call < end; call++ {
			for _, l := range r.loads[call] {
				d.advance(l.haul, l.leg)
				ready = max(ready, l.ready)
			}
		}
		r.waits = false
		if !r.makeKeptCalls(r.calls[r.next:end], ready, end == len(r.calls)) {
			d.fail(r.hauler, r.calls[end-1].Site)
		}
		for ; r.next < end; r.next++ {
			finishLeg(r.unloads[r.next], r.lastUnloading())
		}
	}
}

// endOfRun returns the index after the next call from which the vehicle may have to wait, for cargo or for the morning.
func (d *dispatcher) endOfRun(r *keptRoute) int {
	aboard := r.At.Pickups
	for end := r.next + 1; ; end++ {
		aboard += d.p.Pickups(r.calls[end-1].Load)
		if end == len(r.calls) || aboard < 1e-6 || r.fleet.Kind.Hours == nil {
			return end
		}
	}
}

func (h *hauler) makeKeptCalls(calls []problem.Call, ready float64, last bool) bool {
	if last {
		return h.endWith(calls, ready)
	}
	return h.try(h.fleet.Driver, calls, ready, false) || h.makeTrip(calls, ready)
}
