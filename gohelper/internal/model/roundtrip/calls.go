package roundtrip

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// Leg returns the calls that take a quantity from one site to another. Cargo aboard needs no call to load it.
func Leg(p *problem.Problem, cargo int, origin problem.Origin, from, to int, quantity float64) []problem.Call {
	unload := add(p, nil, problem.Call{Site: to}, cargo, -quantity)
	return append(load(p, nil, origin, from, cargo, quantity), unload...)
}

// add puts a load on the call that is like a given one, and appends that if there is none.
func add(p *problem.Problem, calls []problem.Call, like problem.Call, cargo int, quantity float64) []problem.Call {
	at := slices.IndexFunc(calls, func(c problem.Call) bool { return c.Site == like.Site && c.Fetches == like.Fetches })
	if at < 0 {
		like.Load = make([]float64, len(p.Cargo))
		at, calls = len(calls), append(calls, like)
	}
	calls[at].Load[cargo] += quantity
	return calls
}

func load(p *problem.Problem, calls []problem.Call, origin problem.Origin, site, cargo int, quantity float64) []problem.Call {
	if origin == problem.FromAboard {
		return calls
	}
	return add(p, calls, problem.Call{Site: site, Fetches: origin == problem.FromAside}, cargo, quantity)
}

// OriginOf returns where a flow's leg with an index finds its cargo.
func OriginOf(f problem.Flow, leg int) problem.Origin {
	if leg > 0 {
		return problem.FromSite
	}
	return f.Origin
}

// Visit returns the trip that serves all of a node's flows in one call, or that empties a vehicle of its pickups.
// It collects the deliveries first, and puts the pickups down in the order of their flows.
func Visit(p *problem.Problem, flows []problem.Flow) []problem.Call {
	var collect, call, putDown []problem.Call
	for _, f := range flows {
		if p.Cargo[f.Cargo].Pickup {
			call = load(p, call, f.Origin, f.Node, f.Cargo, f.Quantity)
			putDown = add(p, putDown, problem.Call{Site: f.Legs[0].To}, f.Cargo, -f.Quantity)
			continue
		}
		last := len(f.Legs) - 1
		collect = load(p, collect, OriginOf(f, last), f.Legs[last].From, f.Cargo, f.Quantity)
		call = add(p, call, problem.Call{Site: f.Node}, f.Cargo, -f.Quantity)
	}
	return slices.Concat(collect, call, putDown)
}

// Timed returns calls as a driver takes them. Nothing is fetched, or collected at a port, before it is ready.
func Timed(p *problem.Problem, kind *problem.VehicleType, calls []problem.Call, ready float64) []itinerary.Call {
	timed := make([]itinerary.Call, len(calls))
	for i, call := range calls {
		timed[i] = itinerary.Call{Site: call.Site, Fetches: call.Fetches}
		for cargo, load := range call.Load {
			if load != 0 {
				timed[i].Load = call.Load
			}
			if call.Fetches {
				timed[i].Ready = ready
			} else if load > 0 && ready > 0 && p.Sites[call.Site].Kind == problem.Port {
				timed[i].Ready = max(timed[i].Ready, ready) + load*kind.Handling[cargo]
			}
		}
	}
	return timed
}

// asked returns calls that are only tested.
func asked(p *problem.Problem, calls []problem.Call) []itinerary.Call {
	timed := Timed(p, nil, calls, 0)
	for i := 0; p.Continuous && i < len(timed); i++ {
		// The largest fraction that fits today must fit on any other day, whose times round differently.
		const margin = 1 + 2e-10
		timed[i].Load = slices.Clone(timed[i].Load)
		for cargo := range timed[i].Load {
			timed[i].Load[cargo] *= margin
		}
	}
	return timed
}

// Most returns the largest part of a quantity that fits, given that any smaller one then does. It may be 0.
func Most(p *problem.Problem, quantity float64, fits func(float64) bool) float64 {
	if quantity <= 0 || fits(quantity) {
		return quantity
	}
	low, high := 0.0, quantity
	for high-low > 1e-6*max(low, 1) {
		middle := (low + high) / 2
		if !p.Continuous {
			middle = math.Floor(middle)
		}
		if middle == low {
			break
		}
		if fits(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
