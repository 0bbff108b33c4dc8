package plan

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// scheduler holds a plan while it is being timed. A time of +Inf is not known yet.
type scheduler struct {
	Plan
	p      *problem.Problem
	atPort map[int][]visit
	stock  Stock
}

// visit is a stop's place in a plan.
type visit struct{ route, index int }

// newScheduler copies the routes in use, in vehicle order and with their stops merged.
func newScheduler(p *problem.Problem, routes []Route) (*scheduler, error) {
	t := &scheduler{Plan: Plan{Routes: routes}.Clone(), p: p, atPort: map[int][]visit{}}
	t.Routes = slices.DeleteFunc(t.Routes, func(r Route) bool { return len(r.Stops) == 0 })
	slices.SortStableFunc(t.Routes, func(a, b Route) int { return a.Vehicle - b.Vehicle })
	for r := range t.Routes {
		route := &t.Routes[r]
		route.Stops = merged(route.Stops)
		if from, to, found := missingPair(p, *route); found {
			return nil, fmt.Errorf("%s cannot go from %s to %s", vehicleName(p, route.Vehicle), p.Sites[from].ID, p.Sites[to].ID)
		}
		for i, s := range route.Stops {
			if p.Sites[s.Site].Kind == problem.Port {
				t.atPort[s.Site] = append(t.atPort[s.Site], visit{r, i})
			}
		}
	}
	return t, nil
}

// merged joins consecutive stops at one site, in place.
func merged(stops []Stop) []Stop {
	kept := stops[:1]
	for _, s := range stops[1:] {
		last := &kept[len(kept)-1]
		if last.Site != s.Site {
			kept = append(kept, s)
			continue
		}
		for cargo, load := range s.Load {
			last.Load[cargo] += load
		}
		last.Depart, last.Refuel = s.Depart, last.Refuel || s.Refuel
	}
	return kept
}

func missingPair(p *problem.Problem, r Route) (from, to int, found bool) {
	kind, depot := p.TypeOf(r.Vehicle), p.Vehicles[r.Vehicle].Depot
	from = p.OutsetOf(r.Vehicle).Site
	for _, s := range r.Stops {
		if !kind.Times.Has(from, s.Site) {
			return from, s.Site, true
		}
		from = s.Site
	}
	return from, depot, kind.Returns && !kind.Times.Has(from, depot)
}

func (t *scheduler) stop(v visit) *Stop { return &t.Routes[v.route].Stops[v.index] }

func (t *scheduler) arrival(v visit) float64 { return arrival(t.p, t.Routes[v.route], v.index) }

func (t *scheduler) workDone(v visit) float64 {
	return t.stop(v).Arrive + Work(t.p, t.Routes[v.route].Vehicle, *t.stop(v))
}

func (t *scheduler) collects(v visit) bool {
	stop := t.stop(v)
	return t.p.Sites[stop.Site].Kind == problem.Port && slices.ContainsFunc(stop.Load, func(q float64) bool { return q > 0 })
}

// earliestDeparture is when a stop at a port can end, given the other transfers known so far.
// Its present departure, if it has one, obeys rule 10, so what happens later does not matter.
func (t *scheduler) earliestDeparture(v visit) float64 {
	departure := t.workDone(v)
	for cargo, load := range t.stop(v).Load {
		if load > 0 {
			t.stockDuring(v, cargo)
			departure = max(departure, t.stock.EarliestDeparture(load, t.perUnit(v, cargo)))
		}
	}
	return departure
}

// stockDuring sets the stock to what the others make of it between a stop's arrival and departure.
func (t *scheduler) stockDuring(v visit, cargo int) {
	stop := t.stop(v)
	t.stock.Reset(stop.Arrive, stop.Depart)
	for _, other := range t.atPort[stop.Site] {
		if s := t.stop(other); other != v && s.Load[cargo] != 0 {
			t.stock.Add(NewTransfer(s.Load[cargo], t.perUnit(other, cargo), s.Arrive+t.stopTime(other), s.Depart))
		}
	}
}

func (t *scheduler) stopTime(v visit) float64 {
	return t.p.StopTime(t.p.Vehicles[t.Routes[v.route].Vehicle].Type, t.stop(v).Site)
}

func (t *scheduler) perUnit(v visit, cargo int) float64 {
	return max(t.p.TypeOf(t.Routes[v.route].Vehicle).Handling[cargo], 0)
}

func (t *scheduler) finish() Plan {
	for r := range t.Routes {
		route := &t.Routes[r]
		route.Start, route.Duration = t.p.OutsetOf(route.Vehicle).Time, duration(t.p, *route)
		for i := range route.Stops {
			s := &route.Stops[i]
			// A vehicle that only collects waits first, and works once its cargo is there.
			if s.Begin, s.Finish = s.Arrive, s.Depart; !slices.ContainsFunc(s.Load, func(q float64) bool { return q < 0 }) {
				s.Begin = max(s.Arrive, s.Depart-Work(t.p, route.Vehicle, *s))
			}
		}
	}
	t.Lateness = Lateness(t.p, t.Plan)
	return t.Plan
}

// arrival is rule 2: the previous departure plus the travel time.
func arrival(p *problem.Problem, r Route, index int) float64 {
	kind, outset := p.TypeOf(r.Vehicle), p.OutsetOf(r.Vehicle)
	from, left := outset.Site, outset.Time
	if index > 0 {
		from, left = r.Stops[index-1].Site, r.Stops[index-1].Depart
	}
	return left + kind.Times.At(from, r.Stops[index].Site)
}

// duration is rule 11.
func duration(p *problem.Problem, r Route) float64 {
	if len(r.Stops) == 0 {
		return 0
	}
	kind, last := p.TypeOf(r.Vehicle), r.Stops[len(r.Stops)-1]
	if kind.Returns {
		return last.Depart + kind.Times.At(last.Site, p.Vehicles[r.Vehicle].Depot)
	}
	return last.Depart
}

func vehicleName(p *problem.Problem, vehicle int) string {
	v := p.Vehicles[vehicle]
	return fmt.Sprintf("%s %s %d", p.Sites[v.Depot].ID, p.Types[v.Type].ID, v.Number)
}
