package plan

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// This file holds what a plan for the rest of an operation owes to the vehicles and the cargo that it finds under way.

func (v *verifier) loadAtOutset(vehicle int) []float64 {
	aboard := make([]float64, len(v.p.Cargo))
	copy(aboard, v.p.OutsetOf(vehicle).Load)
	return aboard
}

// checkCargoUnderWay makes sure that no vehicle or load is forgotten, and that each lot that was left is fetched once it is there.
func (v *verifier) checkCargoUnderWay(pl Plan, hasRoute map[int]bool) {
	if v.past != nil {
		return
	}
	for i, vehicle := range v.p.Vehicles {
		if hasRoute[i] {
			continue
		}
		v.checkLoads(Route{Vehicle: i})
		if v.p.GoesHome(vehicle) && v.p.TypeOf(i).Times.At(v.p.OutsetOf(i).Site, vehicle.Depot) > 0 {
			v.fail(11, "%s is away from its depot, and has no route home", v.p.VehicleLabel(i))
		}
	}
	type place struct{ site, cargo int }
	fetches := map[place][]Stop{}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for c, load := range s.Load {
				if at := (place{s.Site, c}); s.Mark == Fetched && load != 0 {
					fetches[at] = append(fetches[at], s)
				}
			}
		}
	}
	// unfetched is what lies at a place by a time, less what the stops begun by then fetch.
	unfetched := func(at place, time float64) (quantity float64) {
		for _, lot := range v.p.Lots {
			if lot.Aside && lot.Site == at.site && lot.Cargo == at.cargo && notBefore(time, lot.Ready) {
				quantity += lot.Quantity
			}
		}
		for _, s := range fetches[at] {
			if s.Begin <= time {
				quantity -= s.Load[at.cargo]
			}
		}
		return quantity
	}
	for at, stops := range fetches {
		if slices.ContainsFunc(stops, func(s Stop) bool { return unfetched(at, s.Begin) < -quantitySlack }) {
			v.fail(17, "more %s is fetched at %s than has been left there", v.p.Cargo[at.cargo].ID, v.p.Sites[at.site].ID)
		}
	}
	for _, lot := range v.p.Lots {
		if left := unfetched(place{lot.Site, lot.Cargo}, pl.Makespan()+lot.Ready); lot.Aside && left > quantitySlack {
			v.fail(17, "%g %s that was left at %s is not fetched", left, v.p.Cargo[lot.Cargo].ID, v.p.Sites[lot.Site].ID)
		}
	}
}

// checkKept checks rule 26. Work that a night divides counts as one call.
func (v *verifier) checkKept(pl Plan) {
	calls := make([][]problem.Call, len(v.p.Vehicles))
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			if v.p.Vehicles[r.Vehicle].Kept != nil {
				calls[r.Vehicle] = append(calls[r.Vehicle], problem.Call{Site: s.Site, Load: s.Load})
			}
		}
	}
	sameCall := func(a, b problem.Call) bool {
		return a.Site == b.Site && slices.EqualFunc(a.Load, b.Load, func(x, y float64) bool { return near(x, y, quantitySlack) })
	}
	for i, vehicle := range v.p.Vehicles {
		if vehicle.Kept != nil && !slices.EqualFunc(netCalls(calls[i]), netCalls(vehicle.Kept.Calls), sameCall) {
			v.fail(26, "%s was to keep its stops and loads, but has others", v.p.VehicleLabel(i))
		}
	}
}

// netCalls adds up the calls that follow each other at one site, and leaves out those that move nothing.
func netCalls(calls []problem.Call) (net []problem.Call) {
	for _, call := range calls {
		switch n := len(net); {
		case !slices.ContainsFunc(call.Load, func(load float64) bool { return load != 0 }):
		case n > 0 && net[n-1].Site == call.Site:
			for c, load := range call.Load {
				net[n-1].Load[c] += load
			}
		default:
			net = append(net, problem.Call{Site: call.Site, Load: slices.Clone(call.Load)})
		}
	}
	return net
}
