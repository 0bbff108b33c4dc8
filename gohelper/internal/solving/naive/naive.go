// Package naive carries out an allocation one leg after another, each with its own trips. The plan is slow, but there
// always is one: every collection follows its own deposit, and a vehicle can always wait at its base for a day like
// that on which the allocation tested the trip. Where time can run out, the plan may be too slow, and that is an error.
package naive

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/model/timing"
)

// dispatcher gives the flows to the vehicles.
type dispatcher struct {
	p       *problem.Problem
	fleets  []*roundtrip.Fleet
	haulers []*hauler       // by vehicle
	visits  map[int][]*haul // by simultaneous node
	// rounds are, by fleet, the simultaneous nodes for which it still has goods aboard. It does nothing else before.
	rounds map[int][]int
	kept   map[int]*keptRoute // by fleet
	err    error
}

// haul is a flow on its way.
type haul struct {
	problem.Flow
	done  int     // legs
	ready float64 // when it is at the start of the next
}

// Plan returns routes that carry out the Flows and Tours of an allocated problem.
func Plan(p *problem.Problem) (plan.Plan, error) {
	tables := p.Compile()
	d := dispatcher{p: p, fleets: roundtrip.Fleets(p, tables), visits: map[int][]*haul{}, rounds: map[int][]int{}}
	bookings := itinerary.NewBookings(p)
	for _, fleet := range d.fleets {
		for _, v := range fleet.Vehicles {
			d.haulers = append(d.haulers, newHauler(p, v, fleet, bookings, tables.Traits.Has(problem.Timed)))
		}
	}
	hauls := d.haulsOf(p.Flows)
	var before, after []*haul
	for i, tour := range p.Tours {
		d.haulers[tour.Vehicle].tour = &p.Tours[i]
		before = append(before, d.haulsOf(tour.Before)...)
		after = append(after, d.haulsOf(tour.After)...)
	}
	for _, h := range hauls {
		if d.isVisit(h) {
			d.visits[h.Node] = append(d.visits[h.Node], h)
		}
	}
	d.findKept(hauls)
	d.unloadWhatIsAboard(slices.Concat(hauls, before, after))
	for _, h := range d.byUrgency(hauls) {
		d.advance(h, len(h.Legs))
	}
	d.driveTours(before, after)
	return d.plan()
}

func (d *dispatcher) haulsOf(flows []problem.Flow) (hauls []*haul) {
	for _, f := range flows {
		h := &haul{Flow: f}
		if f.Origin != problem.FromSite && f.Origin != problem.FromAboard {
			h.ready = d.lotsReady(f.Legs[0].From)
		}
		hauls = append(hauls, h)
	}
	return hauls
}

// lotsReady returns when all lots at a site are there.
func (d *dispatcher) lotsReady(site int) (ready float64) {
	for _, lot := range d.p.Lots {
		if lot.Site == site {
			ready = max(ready, lot.Ready)
		}
	}
	return ready
}

// byUrgency puts last what has to wait for a site to open, and first what has a deadline or a priority.
func (d *dispatcher) byUrgency(hauls []*haul) []*haul {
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

func (d *dispatcher) fail(h *hauler, site int) {
	d.err = cmp.Or(d.err, fmt.Errorf("%s has not the time or the fuel for its trip to %s", d.p.VehicleLabel(h.Vehicle), d.p.Sites[site].ID))
}

// plan ends every route. A vehicle that is under way goes home even if it has no work, unless it cannot.
func (d *dispatcher) plan() (pl plan.Plan, err error) {
	for _, h := range d.haulers {
		works := slices.ContainsFunc(h.Stops, func(s plan.Stop) bool { return s.Moves() })
		if !works && (!h.fleet.GoesHome || h.fleet.Start.Site == h.fleet.Depot) {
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
	switch traits := d.p.Traits(); {
	case !traits.Has(problem.Timed):
		return timing.Tighten(d.p, pl)
	case traits.Has(problem.Ends):
		return timing.InTurn(d.p, pl.Routes) // the allocation's trips know of no ends and no hazards in time
	}
	pl.Lateness = plan.Lateness(d.p, pl)
	return pl, nil
}
