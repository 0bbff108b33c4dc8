package naive

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// timedDispatcher carries out flows under hours, opening and fuel, and from wherever the vehicles are.
type timedDispatcher struct {
	p       *problem.Problem
	fleets  []*roundtrip.Fleet
	haulers []*hauler // by vehicle
	byNode  [][]*haul
	// rounds are, by fleet, the simultaneous nodes for which it still has goods aboard. It does nothing else before.
	rounds [][]int
	err    error
}

// haul is a flow on its way.
type haul struct {
	problem.Flow
	done  int     // legs
	ready float64 // when it is at the start of the next
}

func fromTimedFlows(p *problem.Problem) (plan.Plan, error) {
	d := timedDispatcher{p: p, fleets: roundtrip.Fleets(p), haulers: make([]*hauler, len(p.Vehicles)), byNode: make([][]*haul, len(p.Sites))}
	d.rounds = make([][]int, len(d.fleets))
	for _, fleet := range d.fleets {
		for _, v := range fleet.Vehicles {
			d.haulers[v] = newHauler(p, v, fleet)
		}
	}
	hauls, before, after := haulsOf(p.Flows), []*haul{}, []*haul{}
	for i, tour := range p.Tours {
		d.haulers[tour.Vehicle].tour = &p.Tours[i]
		before, after = append(before, haulsOf(tour.Before)...), append(after, haulsOf(tour.After)...)
	}
	for _, h := range hauls {
		d.byNode[h.Node] = append(d.byNode[h.Node], h)
	}
	d.unloadWhatIsAboard(slices.Concat(hauls, before, after))
	for _, h := range d.byUrgency(hauls) {
		if p.Sites[h.Node].Simultaneous && !d.isVisited(h) {
			d.serveInOneVisit(h.Node)
		}
		d.shuttle(h, len(h.Legs))
	}
	d.driveTours(before, after)
	return d.plan()
}

func haulsOf(flows []problem.Flow) []*haul {
	hauls := make([]*haul, len(flows))
	for i, f := range flows {
		hauls[i] = &haul{Flow: f}
	}
	return hauls
}

// byUrgency puts last what has to wait for a site to open, and first what has a deadline or a priority.
func (d *timedDispatcher) byUrgency(hauls []*haul) []*haul {
	opens := func(h *haul) (minute float64) {
		for _, leg := range h.Legs {
			minute = max(minute, d.p.Sites[leg.From].Opens, d.p.Sites[leg.To].Opens)
		}
		return minute
	}
	due := func(h *haul) float64 {
		minute := math.Inf(1)
		for _, deadline := range []problem.Deadline{d.p.Sites[h.Node].Due, d.p.Cargo[h.Cargo].Due} {
			if deadline.Set {
				minute = min(minute, deadline.Minute)
			}
		}
		return minute
	}
	return slices.SortedStableFunc(slices.Values(hauls), func(a, b *haul) int {
		return cmp.Or(cmp.Compare(opens(a), opens(b)), cmp.Compare(due(a), due(b)), cmp.Compare(d.p.Sites[b.Node].Priority, d.p.Sites[a.Node].Priority))
	})
}

// isVisited reports whether a flow has been at its node.
func (d *timedDispatcher) isVisited(h *haul) bool {
	return h.done == len(h.Legs) || h.done > 0 && d.p.Cargo[h.Cargo].Pickup
}

// drive has a vehicle make a trip, and returns a time by which it is over.
func (d *timedDispatcher) drive(h *hauler, calls []problem.Call, ready float64) float64 {
	if d.err == nil && !h.makeTrip(calls, ready) {
		d.fail(h, calls[len(calls)-1].Site)
	}
	return h.At.Time
}

func (d *timedDispatcher) fail(h *hauler, site int) {
	d.err = cmp.Or(d.err, fmt.Errorf("%s has not the time or the fuel for its trip to %s", d.p.TypeOf(h.Vehicle).ID, d.p.Sites[site].ID))
}

// shuttle takes a flow on until so many of its legs are done.
func (d *timedDispatcher) shuttle(h *haul, legs int) {
	for ; h.done < legs && d.err == nil; h.done++ {
		leg := h.Legs[h.done]
		fleet, fromAboard := d.fleets[leg.Fleet], d.p.Sites[leg.From].Aboard
		callsFor := func(load float64) []problem.Call {
			calls := roundtrip.Leg(d.p, h.Cargo, leg.From, leg.To, load)
			if fromAboard {
				return calls[1:]
			}
			return calls
		}
		if !fromAboard {
			d.makeRound(leg.Fleet)
		}
		full, through := d.fullLoad(fleet, h, callsFor), h.ready
		if full <= 0 {
			d.fail(d.haulers[fleet.Vehicles[0]], leg.To)
		}
		for left := h.Quantity; left > 1e-9 && d.err == nil; left -= full {
			vehicle, calls := d.firstFree(leg.Fleet), callsFor(min(left, full))
			if fleet.InOneGo(h.Cargo) {
				d.drive(vehicle, calls, h.ready)
			} else if !vehicle.goesStraightOn(calls, h.ready) {
				for i := range calls {
					d.drive(vehicle, calls[i:i+1], h.ready)
				}
			}
			through = max(through, vehicle.At.Time)
		}
		h.ready = through
	}
}

// fullLoad returns how much of a flow one trip has the room and the time for.
func (d *timedDispatcher) fullLoad(fleet *roundtrip.Fleet, h *haul, callsFor func(load float64) []problem.Call) float64 {
	if fleet.Shuttle == nil {
		return 0
	}
	kind := &d.p.Types[fleet.Type]
	return roundtrip.Most(d.p, min(h.Quantity, d.p.Fit(h.Cargo, kind.MaxWeight, kind.MaxVolume)), func(load float64) bool {
		calls := callsFor(load)
		if fleet.InOneGo(h.Cargo) {
			return fleet.Repeats(calls)
		}
		return !slices.ContainsFunc(calls, func(call problem.Call) bool { return !fleet.Repeats([]problem.Call{call}) })
	})
}

// serveInOneVisit gathers a simultaneous node's deliveries, calls once, and puts its pickups down.
func (d *timedDispatcher) serveInOneVisit(node int) {
	ready, fleet := 0.0, 0
	for _, h := range d.byNode[node] {
		if last := len(h.Legs) - 1; d.p.Cargo[h.Cargo].Pickup {
			fleet = h.Legs[0].Fleet
		} else {
			d.shuttle(h, last)
			ready, fleet = max(ready, h.ready), h.Legs[last].Fleet
		}
	}
	d.makeRound(fleet)
	d.afterVisit(node, d.drive(d.firstFree(fleet), d.visitTo(node), ready))
}

func (d *timedDispatcher) visitTo(node int) []problem.Call {
	var flows []problem.Flow
	for _, h := range d.byNode[node] {
		flows = append(flows, h.Flow)
	}
	return roundtrip.Visit(d.p, node, flows)
}

func (d *timedDispatcher) afterVisit(node int, time float64) {
	for _, h := range d.byNode[node] {
		h.done, h.ready = h.done+1, time
	}
}

// driveTours comes last, since a vehicle cannot return from its tour.
func (d *timedDispatcher) driveTours(before, after []*haul) {
	ready := 0.0
	for _, h := range before {
		d.shuttle(h, len(h.Legs))
		ready = max(ready, h.ready)
	}
	for _, tour := range d.p.Tours {
		h := d.haulers[tour.Vehicle]
		if !h.ended && d.err == nil && !h.endWith(h.tourCalls(), ready) {
			d.fail(h, tour.Calls[len(tour.Calls)-1].Site)
		}
		ready = max(ready, h.At.Time) // the next may collect what it has left at a port
	}
	for _, h := range after {
		h.ready = ready
		d.shuttle(h, len(h.Legs))
	}
}

// firstFree returns the fleet's vehicle whose last stop ends soonest.
func (d *timedDispatcher) firstFree(fleet int) *hauler {
	var best *hauler
	for _, v := range d.fleets[fleet].Vehicles {
		if h := d.haulers[v]; (h.tour == nil || !h.tour.Alone) && (best == nil || h.At.Time < best.At.Time) {
			best = h
		}
	}
	return best
}

// plan ends every route. A vehicle that is under way goes home even if it has no work, unless it cannot.
func (d *timedDispatcher) plan() (plan.Plan, error) {
	var pl plan.Plan
	for _, h := range d.haulers {
		works := slices.ContainsFunc(h.Stops, func(s plan.Stop) bool { return s.Moves() })
		if !works && (!d.p.TypeOf(h.Vehicle).Returns || h.fleet.Start.Site == h.fleet.Depot) {
			continue
		}
		if h.ended || h.endWith(nil, 0) {
			pl.Routes = append(pl.Routes, h.Route)
		} else if works {
			d.fail(h, h.fleet.Depot)
		}
	}
	if d.err != nil {
		return plan.Plan{}, d.err
	}
	pl.Lateness = plan.Lateness(d.p, pl)
	return pl, nil
}
