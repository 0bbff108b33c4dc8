package roundtrip

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// Leg returns the calls that take a quantity from one site to another.
func Leg(p *problem.Problem, cargo, from, to int, quantity float64) []problem.Call {
	load := make([]float64, len(p.Cargo))
	load[cargo] = quantity
	return []problem.Call{{Site: from, Load: load}, {Site: to, Load: negated(load)}}
}

func negated(load []float64) []float64 {
	other := make([]float64, len(load))
	for cargo, quantity := range load {
		other[cargo] -= quantity
	}
	return other
}

// Visit returns the trip that serves all of a node's flows in one call. It collects the deliveries that are not aboard
// already, and puts the pickups down in the order of their flows, those that need shelter first.
func Visit(p *problem.Problem, node int, flows []problem.Flow) []problem.Call {
	if len(flows) == 0 {
		return nil
	}
	var collect, sheltered, surplus []problem.Call
	add := func(calls []problem.Call, site, cargo int, load float64) []problem.Call {
		at := slices.IndexFunc(calls, func(c problem.Call) bool { return c.Site == site })
		if at < 0 {
			at, calls = len(calls), append(calls, problem.Call{Site: site, Load: make([]float64, len(p.Cargo))})
		}
		calls[at].Load[cargo] += load
		return calls
	}
	var call []problem.Call
	for _, f := range flows {
		switch cargo := p.Cargo[f.Cargo]; {
		case cargo.NeedsShelter():
			call, sheltered = add(call, node, f.Cargo, f.Quantity), add(sheltered, f.Legs[0].To, f.Cargo, -f.Quantity)
		case cargo.Pickup:
			call, surplus = add(call, node, f.Cargo, f.Quantity), add(surplus, f.Legs[0].To, f.Cargo, -f.Quantity)
		default:
			call = add(call, node, f.Cargo, -f.Quantity)
			if from := f.Legs[len(f.Legs)-1].From; !p.Sites[from].Aboard {
				collect = add(collect, from, f.Cargo, f.Quantity)
			}
		}
	}
	return slices.Concat(collect, call, sheltered, surplus)
}

// Timed returns calls as a driver takes them. Nothing is collected at a port before it is ready there.
func Timed(p *problem.Problem, kind *problem.VehicleType, calls []problem.Call, ready float64) []itinerary.Call {
	timed := make([]itinerary.Call, len(calls))
	for i, call := range calls {
		timed[i].Site = call.Site
		for cargo, load := range call.Load {
			if load != 0 {
				timed[i].Load = call.Load
			}
			if load > 0 && ready > 0 && p.Sites[call.Site].Kind == problem.Port {
				timed[i].Ready = max(timed[i].Ready, ready) + load*kind.Handling[cargo]
			}
		}
	}
	return timed
}

// asked returns calls that are only tested. Goods aboard make no difference to their times.
func asked(p *problem.Problem, calls []problem.Call) []itinerary.Call {
	timed := slices.DeleteFunc(Timed(p, nil, calls, 0), func(c itinerary.Call) bool {
		return p.Sites[c.Site].Aboard && p.Sites[c.Site].Kind == problem.Warehouse
	})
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
