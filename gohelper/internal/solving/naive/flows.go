package naive

import (
	"errors"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// Plan returns a naive plan that carries out the allocation's flows, one leg after another.
// Every collection follows its deposit in that order, so the plan cannot deadlock.
func Plan(p *problem.Problem) (plan.Plan, error) {
	if roundtrip.Matter(p) {
		return fromTimedFlows(p)
	}
	d := dispatcher{p: p, fleets: p.Fleets(), routes: make([]plan.Route, len(p.Vehicles))}
	for v := range d.routes {
		d.routes[v].Vehicle = v
	}
	byNode := make([][]problem.Flow, len(p.Sites))
	for _, f := range p.Flows {
		byNode[f.Node] = append(byNode[f.Node], f)
	}
	for node, flows := range byNode {
		if len(flows) > 0 && p.Sites[node].Simultaneous {
			d.serveInOneVisit(node, flows)
			continue
		}
		for _, f := range flows {
			d.shuttle(f, f.Legs, 0)
		}
	}
	d.driveTours()
	if d.err != nil {
		return plan.Plan{}, d.err
	}
	return plan.Tighten(p, plan.Plan{Routes: d.routes})
}

// dispatcher appends to routes, timing each stop so that no stock is borrowed from another flow.
type dispatcher struct {
	p      *problem.Problem
	fleets []problem.Fleet
	routes []plan.Route
	err    error
}

// shuttle takes a flow over some of its legs, from when its cargo is ready, and returns when it is through.
func (d *dispatcher) shuttle(f problem.Flow, legs []problem.Leg, ready float64) float64 {
	for _, leg := range legs {
		kind := &d.p.Types[d.fleets[leg.Fleet].Type]
		full := d.p.Fit(f.Cargo, kind.MaxWeight, kind.MaxVolume)
		if full <= 0 {
			d.err = errors.New("a flow uses a vehicle that cannot lift its cargo")
			return ready
		}
		through := ready
		for left := f.Quantity; left > 1e-9; left -= full {
			vehicle, load := d.firstFree(leg.Fleet), min(left, full)
			d.collect(vehicle, leg, f.Cargo, load, ready)
			through = max(through, d.visit(vehicle, leg.To, f.Cargo, -load, 0))
		}
		ready = through
	}
	return ready
}

// serveInOneVisit gathers a simultaneous node's deliveries, calls once, and hands its pickups on.
func (d *dispatcher) serveInOneVisit(node int, flows []problem.Flow) {
	var deliveries, pickups []problem.Flow
	ready, fleet := 0.0, 0
	for _, f := range flows {
		if last := len(f.Legs) - 1; d.p.Cargo[f.Cargo].Pickup {
			pickups, fleet = append(pickups, f), f.Legs[0].Fleet
		} else {
			deliveries, fleet = append(deliveries, f), f.Legs[last].Fleet
			ready = max(ready, d.shuttle(f, f.Legs[:last], 0))
		}
	}
	vehicle := d.firstFree(fleet)
	for _, f := range deliveries {
		d.collect(vehicle, f.Legs[len(f.Legs)-1], f.Cargo, f.Quantity, ready)
	}
	for _, f := range deliveries {
		d.visit(vehicle, node, f.Cargo, -f.Quantity, 0)
	}
	for _, f := range pickups {
		d.visit(vehicle, node, f.Cargo, f.Quantity, 0)
	}
	for _, f := range pickups {
		ready = d.visit(vehicle, f.Legs[0].To, f.Cargo, -f.Quantity, 0)
	}
	for _, f := range pickups {
		d.shuttle(f, f.Legs[1:], ready)
	}
}

// driveTours comes last, since a vehicle cannot return from its tour.
func (d *dispatcher) driveTours() {
	ready, through := 0.0, 0.0
	for _, tour := range d.p.Tours {
		for _, f := range tour.Before {
			ready = max(ready, d.shuttle(f, f.Legs, 0))
		}
	}
	for _, tour := range d.p.Tours {
		ready = max(ready, through) // it may collect what the tours before it left at a port
		for _, call := range tour.Calls {
			if !slices.ContainsFunc(call.Load, func(load float64) bool { return load != 0 }) {
				d.visit(tour.Vehicle, call.Site, 0, 0, 0)
			}
			for _, sign := range []float64{-1, 1} {
				for cargo, load := range call.Load {
					if load*sign > 0 {
						through = max(through, d.visit(tour.Vehicle, call.Site, cargo, load, ready))
					}
				}
			}
		}
	}
	for _, tour := range d.p.Tours {
		for _, f := range tour.After {
			d.shuttle(f, f.Legs, through)
		}
	}
}

// firstFree returns the fleet's vehicle whose last stop ends soonest.
func (d *dispatcher) firstFree(fleet int) int {
	best, soonest := d.fleets[fleet].Vehicles[0], math.Inf(1)
	for _, v := range d.fleets[fleet].Vehicles {
		if slices.ContainsFunc(d.p.Tours, func(t problem.Tour) bool { return t.Alone && t.Vehicle == v }) {
			continue
		}
		stops := d.routes[v].Stops
		if len(stops) == 0 {
			return v
		}
		if free := stops[len(stops)-1].Depart; free < soonest {
			best, soonest = v, free
		}
	}
	return best
}

// collect loads at a leg's start. If the vehicle has just left the same cargo there, it drives
// off first: a merged stop would have only the net, and another vehicle may need the deposit.
func (d *dispatcher) collect(vehicle int, leg problem.Leg, cargo int, load, ready float64) {
	stops, deposited := d.routes[vehicle].Stops, false
	for len(stops) > 0 && stops[len(stops)-1].Site == leg.From {
		deposited = deposited || stops[len(stops)-1].Load[cargo] < 0
		stops = stops[:len(stops)-1]
	}
	if deposited {
		// The site must be one that can be visited again, so never a node.
		away := leg.To
		for _, s := range stops {
			if !d.p.Cargo[cargo].Pickup && s.Load[cargo] > 0 && s.Site != leg.From {
				away = s.Site
			}
		}
		d.visit(vehicle, away, cargo, 0, 0)
	}
	d.visit(vehicle, leg.From, cargo, load, ready)
}

// visit appends a stop whose work starts no sooner than ready, and returns its departure.
func (d *dispatcher) visit(vehicle, site, cargo int, load, ready float64) float64 {
	route := &d.routes[vehicle]
	route.Stops = append(route.Stops, plan.Stop{Site: site, Load: make([]float64, len(d.p.Cargo))})
	last := len(route.Stops) - 1
	stop := &route.Stops[last]
	stop.Load[cargo] = load
	from, at := d.p.Vehicles[vehicle].Depot, d.p.TypeOf(vehicle).Start
	if last > 0 {
		from, at = route.Stops[last-1].Site, route.Stops[last-1].Depart
	}
	stop.Arrive = at + d.p.TypeOf(vehicle).Times.At(from, site)
	stop.Depart = max(stop.Arrive, ready) + plan.Work(d.p, vehicle, *stop)
	return stop.Depart
}
