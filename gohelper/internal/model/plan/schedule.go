package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// ErrDeadlock says that vehicles wait at ports for cargo that never comes.
var ErrDeadlock = errors.New("vehicles wait at ports for cargo that never comes")

// Work returns the least minutes from a stop's begin to its finish, by rule 12.
func Work(p *problem.Problem, vehicle int, s Stop) float64 {
	if !s.Works() || p.Sites[s.Site].Aboard || s.Mark == Left || s.Mark == Lost {
		return 0
	}
	minutes := p.StopTime(p.Vehicles[vehicle].Type, s.Site) + Handling(p, vehicle, s)
	if s.Refuel {
		minutes += p.TypeOf(vehicle).RefuelTime
	}
	return minutes
}

// Handling returns the minutes that a stop's cargo takes.
func Handling(p *problem.Problem, vehicle int, s Stop) float64 {
	minutes := 0.0
	for cargo, perUnit := range p.TypeOf(vehicle).Handling {
		minutes += math.Abs(s.Load[cargo]) * max(perUnit, 0)
	}
	return minutes
}

// Schedule times routes as early as rule 10 allows, whatever times they carry.
// It knows stop times, but no hours, opening or fuel. A port's stock goes to the vehicle that can leave with it first.
func Schedule(p *problem.Problem, routes []Route) (Plan, error) {
	t, err := newScheduler(p, routes)
	if err != nil {
		return Plan{}, err
	}
	for r := range t.Routes {
		for i := range t.Routes[r].Stops {
			stop := t.stop(visit{r, i})
			stop.Arrive, stop.Depart = math.Inf(1), math.Inf(1)
		}
	}
	var waiting []waiter
	for r := range t.Routes {
		waiting = t.drive(visit{r, 0}, waiting)
	}
	for len(waiting) > 0 {
		first := 0
		for i := range waiting {
			if waiting[i].depart < waiting[first].depart {
				first = i
			}
		}
		w := waiting[first]
		if w.stale {
			waiting[first] = waiter{visit: w.visit, depart: t.earliestDeparture(w.visit)}
			continue
		}
		if math.IsInf(w.depart, 1) {
			return Plan{}, ErrDeadlock
		}
		t.stop(w.visit).Depart = w.depart
		waiting = slices.Delete(waiting, first, first+1)
		t.markStale(waiting, w.visit, 1)
		waiting = t.drive(visit{w.route, w.index + 1}, waiting)
	}
	return t.finish(), nil
}

// waiter is a vehicle at a port, and when it could leave as things stand.
type waiter struct {
	visit
	depart float64
	stale  bool // depart is only a lower bound
}

// drive times a route from a stop up to its next collection, which joins the waiting.
func (t *scheduler) drive(v visit, waiting []waiter) []waiter {
	for ; v.index < len(t.Routes[v.route].Stops); v.index++ {
		t.stop(v).Arrive = t.arrival(v)
		t.markStale(waiting, v, -1)
		if t.collects(v) {
			return append(waiting, waiter{v, t.workDone(v), true})
		}
		t.stop(v).Depart = t.workDone(v)
	}
	return waiting
}

// markStale follows a stop's deposits (sign -1) or collections (sign 1) becoming known.
func (t *scheduler) markStale(waiting []waiter, changed visit, sign float64) {
	by := t.stop(changed)
	for i := range waiting {
		w := &waiting[i]
		if at := t.stop(w.visit); at.Site == by.Site {
			for cargo, load := range at.Load {
				if load > 0 && by.Load[cargo]*sign > 0 {
					w.stale = true
					if sign < 0 {
						w.depart = min(w.depart, max(by.Arrive, t.workDone(w.visit)))
					}
				}
			}
		}
	}
}

// Tighten moves every stop of a plan that obeys rule 10 as early as the others let it.
// So the solver's choice of who goes first at a port stands, and no route ends later.
func Tighten(p *problem.Problem, timed Plan) (Plan, error) {
	t, err := newScheduler(p, timed.Routes)
	if err != nil {
		return Plan{}, err
	}
	var order []visit
	for r, route := range t.Routes {
		for i := range route.Stops {
			order = append(order, visit{r, i})
		}
	}
	// Two slow collections can give way to each other in ever smaller steps.
	const mostPasses = 100
	for pass, moved := 0, true; moved && pass < mostPasses; pass++ {
		slices.SortStableFunc(order, func(a, b visit) int { return cmp.Compare(t.stop(a).Depart, t.stop(b).Depart) })
		moved = false
		for _, v := range order {
			moved = t.tighten(v) || moved
		}
	}
	tight := t.finish()
	if faults := verifyPorts(p, tight); len(faults) > 0 {
		return Plan{}, fmt.Errorf("the given times break %s", faults[0])
	}
	return tight, nil
}

// tighten reports whether the stop's departure moved.
func (t *scheduler) tighten(v visit) bool {
	stop := t.stop(v)
	before := stop.Depart
	stop.Arrive = t.arrival(v)
	if done := t.workDone(v); before > done && t.collects(v) {
		stop.Depart = min(before, t.earliestDeparture(v))
	} else {
		stop.Depart = done
	}
	if next := (visit{v.route, v.index + 1}); next.index < len(t.Routes[v.route].Stops) {
		t.stop(next).Arrive = t.arrival(next)
	}
	return math.Abs(stop.Depart-before) > instant
}
