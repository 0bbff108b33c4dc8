// Package timing is the exact timer of a whole plan. Package itinerary times each vehicle; this one lets the vehicles
// take their turns, so that none collects cargo before it has come to the port, or takes a berth that another holds.
package timing

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// ErrDeadlock says that vehicles wait at ports for cargo that never comes.
var ErrDeadlock = errors.New("vehicles wait at ports for cargo that never comes")

// NoWay is the error of a route that cannot be driven.
type NoWay struct {
	Vehicle int
	// Stop is the index of the given stop that it cannot make. It is the number of stops for the way home.
	Stop    int
	message string
}

func (e *NoWay) Error() string { return e.message }

// Earliest times routes by every rule, whatever times they carry, and puts in their nights and refuelling anew.
// A port's stock goes to the vehicle that can leave with it first, and a berth to the one that comes first.
// A vehicle under way goes home even if it has no route.
func Earliest(p *problem.Problem, routes []plan.Route) (plan.Plan, error) {
	return newTimer(p, routes).pass()
}

// InTurn is Earliest, but the stock of a port goes to the vehicles in the order in which the given stops depart.
func InTurn(p *problem.Problem, routes []plan.Route) (plan.Plan, error) {
	t := newTimer(p, routes)
	t.inTurn = true
	return t.pass()
}

// Tighten moves every stop of a plan that obeys rule 10 as early as the others let it. So the solver's choice of who
// goes first at a port stands, and no route ends later. The problem must not be timed.
func Tighten(p *problem.Problem, timed plan.Plan) (plan.Plan, error) {
	t := newTimer(p, timed.Routes)
	t.inTurn = true
	t.ports.reserveGivenTimes(t.routes)
	// Two slow collections can give way to each other in ever smaller steps.
	const mostPasses = 100
	tight, err := t.pass()
	for pass := 1; err == nil && t.ports.moved && pass < mostPasses; pass++ {
		tight, err = t.pass()
	}
	if faults := plan.VerifyPorts(p, tight); len(faults) > 0 {
		return plan.Plan{}, fmt.Errorf("the given times break %s", faults[0])
	}
	return tight, err
}

// timer holds a plan while it is being timed.
type timer struct {
	p        *problem.Problem
	routes   []*route
	ports    *ports
	bookings *itinerary.Bookings
	inTurn   bool
}

func newTimer(p *problem.Problem, given []plan.Route) *timer {
	t := &timer{p: p, bookings: itinerary.NewBookings(p)}
	stops := make([][]plan.Stop, len(p.Vehicles))
	for _, r := range given {
		stops[r.Vehicle] = r.Stops
	}
	reader := newCallReader(p, t.bookings)
	for _, fleet := range p.Fleets() {
		var driver *itinerary.Driver
		for _, v := range fleet.Vehicles {
			isAway := p.GoesHome(p.Vehicles[v]) && p.OutsetOf(v).Site != fleet.Depot
			if len(stops[v]) == 0 && !isAway {
				continue
			}
			if driver == nil {
				driver = itinerary.NewDriver(p, v)
				driver.Bookings = t.bookings
			}
			t.routes = append(t.routes, &route{vehicle: v, driver: driver, runs: reader.runs(v, stops[v]), stops: len(stops[v])})
		}
	}
	t.ports = newPorts(p, t.routes)
	return t
}

// route is a vehicle's calls, and how far they have been timed.
type route struct {
	vehicle int
	driver  *itinerary.Driver
	runs    []run
	stops   int // that were given

	journey *Journey
	next    int // run
	// turn decides when the next run is timed. If it is stale, it is only a lower bound.
	turn  float64
	stale bool
}

// pass times each route once. The run that is timed next is always the one whose turn is earliest,
// so whatever could let it go sooner is known by then.
func (t *timer) pass() (plan.Plan, error) {
	t.ports.moved = false
	if t.bookings != nil {
		t.bookings.Clear()
	}
	for _, r := range t.routes {
		r.journey, r.next = NewJourney(t.p, r.vehicle, r.driver), 0
		r.turn, r.stale = math.Inf(-1), true
	}
	for waiting := slices.Clone(t.routes); len(waiting) > 0; {
		i := firstInTurn(waiting)
		r := waiting[i]
		switch {
		case r.stale:
			r.turn, r.stale = t.turnOf(r), false
			continue
		case math.IsInf(r.turn, 1):
			return plan.Plan{}, ErrDeadlock
		}
		if err := t.drive(r, waiting); err != nil {
			return plan.Plan{}, err
		}
		if r.next == len(r.runs) {
			waiting = slices.Delete(waiting, i, i+1)
		}
	}
	return t.written(), nil
}

func firstInTurn(routes []*route) (first int) {
	for i, r := range routes {
		if r.turn < routes[first].turn {
			first = i
		}
	}
	return first
}

// turnOf returns when the next run's first collection can end, or else when the vehicle gets to a berth.
// A run that depends on no other vehicle need not wait for its turn.
func (t *timer) turnOf(r *route) float64 {
	run, kind := &r.runs[r.next], t.p.TypeOf(r.vehicle)
	site, time := r.journey.At.Site, r.journey.At.Time
	turn, mayBeSupplied := math.Inf(-1), true
	for i := range run.calls {
		c := &run.calls[i]
		time += min(kind.Times.At(site, c.Site), math.MaxFloat32)
		site = c.Site
		own := time
		if c.collects {
			c.Ready = t.ports.ready(c, time)
			mayBeSupplied = mayBeSupplied && !math.IsInf(c.Ready, 1)
			own = max(time+c.handling, c.Ready)
			// The run's later collections must leave it its cargo.
			defer func(known float64) { c.finish = known }(c.finish)
			c.finish = c.Ready
		}
		if c.collects && t.inTurn {
			own = c.given
		}
		if (c.collects || c.queues) && math.IsInf(turn, -1) {
			turn = own
		}
		time += c.handling
	}
	if !mayBeSupplied {
		return math.Inf(1)
	}
	return turn
}

// drive times a route's next run, and tells the vehicles that wait at its ports.
func (t *timer) drive(r *route, waiting []*route) error {
	run := &r.runs[r.next]
	r.next++
	calls, spans := run.asked(), make([]itinerary.Span, len(run.calls))
	if !r.journey.Drive(calls, r.next == len(r.runs)) {
		return t.noWay(r, run)
	}
	r.driver.Spans(spans)
	r.turn, r.stale = math.Inf(-1), true
	for i := range run.calls {
		c := &run.calls[i]
		if !c.atPort {
			continue
		}
		t.ports.record(c, spans[i])
		for _, other := range waiting {
			if other == r || !other.runs[other.next].collectsAt(c.Site) {
				continue
			}
			other.stale = true
			if !c.collects {
				other.turn = min(other.turn, spans[i].Moves)
			}
		}
	}
	return nil
}

// noWay names the first pair of a run that cannot be travelled or, failing that, its last stop.
func (t *timer) noWay(r *route, run *run) error {
	v, name := t.p.Vehicles[r.vehicle], t.p.VehicleLabel(r.vehicle)
	calls, from := run.calls, r.journey.At.Site
	if r.next == len(r.runs) && t.p.GoesHome(v) {
		calls = append(slices.Clip(calls), call{Call: itinerary.Call{Site: v.Depot}, stop: r.stops})
	}
	for _, c := range calls {
		if !t.p.Types[v.Type].Times.Has(from, c.Site) {
			return &NoWay{r.vehicle, c.stop, fmt.Sprintf("%s cannot go from %s to %s", name, t.p.Sites[from].ID, t.p.Sites[c.Site].ID)}
		}
		from = c.Site
	}
	failed := calls[len(calls)-1]
	for end := range run.calls {
		if _, ok := r.driver.Drive(r.journey.At, run.asked()[:end+1], false); !ok {
			failed = calls[end]
			break
		}
	}
	lacks := "the hours or the fuel"
	if t.p.Traits().Has(problem.Ends) {
		lacks = "the time, the fuel or an open way"
	}
	return &NoWay{r.vehicle, failed.stop, fmt.Sprintf("%s has not %s to get to %s and away", name, lacks, t.p.Sites[failed.Site].ID)}
}

func (t *timer) written() plan.Plan {
	var pl plan.Plan
	for _, r := range t.routes {
		if len(r.journey.Stops) > 0 || r.journey.Duration > 0 {
			pl.Routes = append(pl.Routes, r.journey.Route)
		}
	}
	pl.Lateness = plan.Lateness(t.p, pl)
	return pl
}
