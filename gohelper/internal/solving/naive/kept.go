package naive

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
)

// keptRoute is a kept vehicle's calls, and how far it has come.
type keptRoute struct {
	*hauler
	steps []step
	// unloadsIn and loadsIn are the steps of each call.
	unloadsIn, loadsIn []int
	next               int  // step
	waits              bool // for the cargo of its next steps
}

// step is a call or, at a port, its deposit or its collection: what it collects may depend on what it leaves.
type step struct {
	problem.Call
	loads   []loading
	unloads []*haul
}

// loading is a flow with the index of one of its legs.
type loading struct {
	*haul
	leg int
}

func newKeptRoute(h *hauler, calls []problem.Call) *keptRoute {
	r := &keptRoute{hauler: h}
	h.takePickupsFor(calls)
	for _, call := range calls {
		r.unloadsIn = append(r.unloadsIn, len(r.steps))
		if h.p.Sites[call.Site].Kind == problem.Port && slices.Min(call.Load) < 0 && slices.Max(call.Load) > 0 {
			deposit, collection := slices.Clone(call.Load), slices.Clone(call.Load)
			for cargo, load := range call.Load {
				deposit[cargo], collection[cargo] = min(load, 0), max(load, 0)
			}
			r.steps = append(r.steps, step{Call: problem.Call{Site: call.Site, Load: deposit}})
			call.Load = collection
		}
		r.loadsIn = append(r.loadsIn, len(r.steps))
		r.steps = append(r.steps, step{Call: call})
	}
	return r
}

func (d *dispatcher) findKept(hauls []*haul) {
	d.kept = map[int]*keptRoute{}
	for i, fleet := range d.fleets {
		if kept := d.p.Vehicles[fleet.Vehicles[0]].Kept; kept != nil {
			d.kept[i] = newKeptRoute(d.haulers[fleet.Vehicles[0]], kept.Calls)
		}
	}
	for _, h := range hauls {
		for i, leg := range h.Legs {
			r := d.kept[leg.Fleet]
			if r == nil {
				continue
			}
			end := &r.steps[r.unloadsIn[leg.Unloads]]
			end.unloads = append(end.unloads, h)
			if leg.Loads >= 0 {
				start := &r.steps[r.loadsIn[leg.Loads]]
				start.loads = append(start.loads, loading{h, i})
			}
		}
	}
}

// driveKept has a vehicle go on until it has unloaded at the call with an index, and may wait.
func (d *dispatcher) driveKept(r *keptRoute, call int) {
	if r.waits {
		d.err = cmp.Or(d.err, timing.ErrDeadlock)
	}
	for r.next <= r.unloadsIn[call] && d.err == nil {
		run, ready := r.steps[r.next:r.endOfRun()], 0.0
		var calls []problem.Call
		r.waits = true
		for _, s := range run {
			calls = append(calls, s.Call)
			for _, l := range s.loads {
				d.advance(l.haul, l.leg)
				ready = max(ready, l.ready)
			}
		}
		r.waits = false
		r.next += len(run)
		if !r.makeKeptCalls(calls, ready, r.next == len(r.steps)) {
			d.fail(r.hauler, calls[len(calls)-1].Site)
		}
		for _, s := range run {
			finishLeg(s.unloads, r.lastUnloading())
		}
	}
}

// endOfRun returns the index after the next step from which the vehicle may have to wait, for cargo or for the morning.
func (r *keptRoute) endOfRun() int {
	aboard := r.At.Pickups
	for end := r.next + 1; ; end++ {
		aboard += r.p.Pickups(r.steps[end-1].Load)
		if end == len(r.steps) || aboard < 1e-6 || r.fleet.Kind.Hours == nil {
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
