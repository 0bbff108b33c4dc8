package timing

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// call is a given stop or, at a port, its deposit or its collection.
type call struct {
	itinerary.Call
	kind     *problem.VehicleType
	stop     int // its index among the given stops
	handling float64
	// atPort says that it changes a port's stock, and queues that it needs a berth.
	atPort, collects, queues bool
	// given is when the given stop departs, and arrives when its cargo could begin to move.
	given, arrives float64

	// At a port: when its deposit begins to flow in, and when its collection ends. They are +Inf until they are known.
	moves, finish float64
}

// run is calls that go into one itinerary.
type run struct{ calls []call }

func (r *run) asked() []itinerary.Call {
	calls := make([]itinerary.Call, len(r.calls))
	for i := range r.calls {
		calls[i] = r.calls[i].Call
	}
	return calls
}

func (r *run) collectsAt(port int) bool {
	return slices.ContainsFunc(r.calls, func(c call) bool { return c.collects && c.Site == port })
}

// callReader turns given stops into runs.
type callReader struct {
	p        *problem.Problem
	timed    bool
	bookings *itinerary.Bookings
	charges  map[int][]problem.Charge // by site
}

func newCallReader(p *problem.Problem, bookings *itinerary.Bookings) *callReader {
	r := &callReader{p: p, timed: p.Traits().Has(problem.Timed), bookings: bookings, charges: map[int][]problem.Charge{}}
	for _, c := range p.Charges() {
		r.charges[c.Site] = append(r.charges[c.Site], c)
	}
	return r
}

// runs ends a run wherever other vehicles come into it: before a collection or a berth, and after a deposit.
// But a vehicle with off hours must know before it takes pickups that it can put them down, so that is one run.
func (r *callReader) runs(vehicle int, stops []plan.Stop) []run {
	runs, hasNights := []run{{}}, r.p.TypeOf(vehicle).Hours != nil
	pickups := r.p.Pickups(r.p.OutsetOf(vehicle).Load)
	hasDeposited := false
	for _, c := range r.calls(vehicle, stops) {
		isBound := hasNights && pickups > rounding || len(runs[len(runs)-1].calls) == 0
		if !isBound && (hasDeposited || c.collects || c.queues) {
			runs = append(runs, run{})
			hasDeposited = false
		}
		last := &runs[len(runs)-1]
		last.calls = append(last.calls, c)
		pickups += r.p.Pickups(c.Load)
		hasDeposited = hasDeposited || c.atPort && !c.collects
	}
	return runs
}

const rounding = 1e-6

func (r *callReader) calls(vehicle int, stops []plan.Stop) (calls []call) {
	var before plan.Stop
	for i := 0; i < len(stops); i++ {
		stop, first := stops[i], i
		for ; !r.timed && i+1 < len(stops) && stops[i+1].Site == stop.Site; i++ {
			stop = merged(stop, stops[i+1])
		}
		if r.timed && !stop.Moves() && !r.isOnTheWay(vehicle, stops, i) {
			continue
		}
		for k, load := range r.parts(stop) {
			c := r.call(vehicle, stop, load)
			c.stop, c.Apart = first, k == 0 && undoes(stop, before)
			calls = append(calls, c)
		}
		before = stop
	}
	return calls
}

func merged(first, second plan.Stop) plan.Stop {
	first.Load, first.Depart = slices.Clone(first.Load), second.Depart
	for cargo, load := range second.Load {
		first.Load[cargo] += load
	}
	return first
}

// undoes reports whether a stop loads what the one before has unloaded at its site, or the other way round.
func undoes(stop, before plan.Stop) bool {
	for cargo := 0; cargo < len(before.Load) && stop.Site == before.Site; cargo++ {
		if stop.Load[cargo]*before.Load[cargo] < 0 {
			return true
		}
	}
	return false
}

// isOnTheWay reports whether a stop without cargo makes the way from the one before to the one after quicker.
func (r *callReader) isOnTheWay(vehicle int, stops []plan.Stop, index int) bool {
	times, via := r.p.TypeOf(vehicle).Times, stops[index].Site
	from, to := r.p.OutsetOf(vehicle).Site, r.p.Vehicles[vehicle].Depot
	if index > 0 {
		from = stops[index-1].Site
	}
	if index+1 < len(stops) {
		to = stops[index+1].Site
	} else if !r.p.GoesHome(r.p.Vehicles[vehicle]) {
		return false
	}
	return times.At(from, via)+times.At(via, to) < times.At(from, to)-rounding
}

// parts returns a stop's load: nil if it only passes, and at a port first its deposit and then its collection.
func (r *callReader) parts(stop plan.Stop) (loads [][]float64) {
	if !stop.Moves() {
		return [][]float64{nil}
	}
	if r.p.Sites[stop.Site].Kind != problem.Port || !stop.Loads() || slices.Min(stop.Load) >= 0 {
		return [][]float64{stop.Load}
	}
	deposit, collection := slices.Clone(stop.Load), slices.Clone(stop.Load)
	for cargo, load := range stop.Load {
		deposit[cargo], collection[cargo] = min(load, 0), max(load, 0)
	}
	return [][]float64{deposit, collection}
}

func (r *callReader) call(vehicle int, stop plan.Stop, load []float64) call {
	vehicleType := r.p.Vehicles[vehicle].Type
	c := call{Call: itinerary.Call{Site: stop.Site, Load: load}, kind: r.p.TypeOf(vehicle), moves: math.Inf(1), finish: math.Inf(1)}
	if load == nil {
		return c
	}
	c.Fetches = stop.Mark == plan.Fetched
	c.handling = plan.Handling(r.p, vehicle, plan.Stop{Load: load})
	c.atPort = r.p.Sites[stop.Site].Kind == problem.Port && !c.Fetches
	c.collects = c.atPort && slices.Max(load) > 0
	c.queues = r.bookings.Limits(stop.Site, vehicleType)
	c.given, c.arrives = stop.Depart, stop.Arrive+r.p.StopTime(vehicleType, stop.Site)
	for _, lot := range r.p.Lots {
		if c.Fetches && lot.Aside && lot.Site == stop.Site && load[lot.Cargo] > 0 {
			c.Ready = max(c.Ready, lot.Ready)
		}
	}
	for _, charge := range r.charges[stop.Site] {
		if load[charge.Cargo] == 0 || charge.Aside != c.Fetches {
			continue
		}
		c.Weight += charge.Weight * math.Abs(load[charge.Cargo])
		if !c.Due.Set || charge.Due < c.Due.Minute {
			c.Due = problem.Deadline{Minute: charge.Due, Set: true}
		}
	}
	return c
}
