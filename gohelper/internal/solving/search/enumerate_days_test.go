package search_test

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// The enumeration tries everything that a vehicle can do next: go to any site, rest until its next window, or move
// any units and refuel. It shares no arithmetic with the search, the itineraries or the calendar.
// It is for problems with one store for each cargo, ample stock and no simultaneous nodes. A port is the end of two units.

const enumeratedDays = 8

// unit is one unit of demand, or one leg of its way. Its loading finishes no sooner than ready.
type unit struct {
	cargo, from, to, node int
	ready                 float64
}

const mostUnits = 4

type span struct{ opens, closes float64 }

// situation is all about a vehicle but the figures of which less is better. Sets of units are bit masks.
type situation struct {
	site, shift, aboard, done int
	worked                    bool // just now; more work in the same windows would belong to that stop
}

// way is one way into a situation. Its last step was a leg, a rest, or work that began at begin.
type way struct {
	situation
	time, travelled, lateness float64
	driven                    float64            // where that is limited
	deposited                 [mostUnits]float64 // by unit: from when it lies at a port
	before                    *way
	begin                     float64
	moved                     int
	refuel, beaten            bool
}

type enumeration struct {
	*problem.Problem
	units   []unit
	vehicle int
	shifts  []span
	ways    map[situation][]*way
	open    []*way
}

// enumerate returns the plans that meet all demand and that no other beats in both lateness and makespan.
func enumerate(p *problem.Problem) []plan.Plan {
	units := unitsOf(p)
	sofar := map[int][]plan.Plan{0: {{}}} // by the units that are done
	for vehicle := range p.Vehicles {
		e := newEnumeration(p, units, vehicle)
		next := map[int][]plan.Plan{}
		for own, routes := range e.routes() {
			for done := range 1 << len(units) {
				for _, others := range sofar[done] {
					for i := 0; i < len(routes) && own&done == 0; i++ {
						both := plan.Plan{Routes: slices.Concat(others.Routes, routes[i].Routes), Lateness: others.Lateness + routes[i].Lateness}
						next[own|done] = keepUnbeaten(next[own|done], both)
					}
				}
			}
		}
		sofar = next
	}
	plans := sofar[1<<len(units)-1]
	slices.SortFunc(plans, func(a, b plan.Plan) int { return cmp.Compare(a.Lateness, b.Lateness) })
	return plans
}

func newEnumeration(p *problem.Problem, units []unit, vehicle int) *enumeration {
	return &enumeration{Problem: p, units: units, vehicle: vehicle, shifts: spansOf(p.TypeOf(vehicle).Hours), ways: map[situation][]*way{}}
}

func keepUnbeaten(plans []plan.Plan, pl plan.Plan) []plan.Plan {
	beats := func(a, b plan.Plan) bool { return a.Lateness <= b.Lateness+1e-9 && a.Makespan() <= b.Makespan()+1e-9 }
	if slices.ContainsFunc(plans, func(other plan.Plan) bool { return beats(other, pl) }) {
		return plans
	}
	return append(slices.DeleteFunc(plans, func(other plan.Plan) bool { return beats(pl, other) }), pl)
}

func unitsOf(p *problem.Problem) []unit {
	var units []unit
	for c, cargo := range p.Cargo {
		store := slices.IndexFunc(p.Sites, func(s problem.Site) bool { return s.Kind == cargo.StoreKind() })
		for node, site := range p.Sites {
			u := unit{cargo: c, from: store, to: node, node: node}
			if cargo.Pickup {
				u.from, u.to = node, store
			}
			if site.Kind == problem.Node {
				units = append(units, slices.Repeat([]unit{u}, int(site.Quantity[c]))...)
			}
		}
	}
	return units
}

func spansOf(hours calendar.Hours) []span {
	if hours == nil {
		return []span{{0, math.Inf(1)}}
	}
	var spans []span
	for day := -1.0; day < enumeratedDays; day++ {
		for _, w := range hours {
			if s := (span{1440*day + w.Opens, 1440*day + w.Opens + w.Length}); s.closes > 0 {
				spans = append(spans, s)
			}
		}
	}
	return spans
}

// routes returns, by the units that it serves, the vehicle's unbeaten routes, each as a plan.
func (e *enumeration) routes() [][]plan.Plan {
	routes := make([][]plan.Plan, 1<<len(e.units))
	routes[0] = []plan.Plan{{}}
	for _, w := range e.endings() {
		routes[w.done] = keepUnbeaten(routes[w.done], e.planOf(w))
	}
	return routes
}

// endings returns the ways with which the vehicle's route may end.
func (e *enumeration) endings() (endings []*way) {
	depot := e.Vehicles[e.vehicle].Depot
	e.add(&way{situation: situation{site: depot}, time: max(e.shifts[0].opens, 0)})
	for ; len(e.open) > 0; e.open = e.open[1:] {
		w := e.open[0]
		if w.beaten {
			continue
		}
		if w.aboard == 0 && (w.site == depot || !e.TypeOf(e.vehicle).Returns) {
			endings = append(endings, w)
		}
		e.travel(w)
		e.rest(w)
		for moved := range 1 << len(e.units) {
			e.work(w, moved, false)
			e.work(w, moved, true)
		}
	}
	return endings
}

// add keeps a way unless another is as good in the same window, where waiting is always allowed.
func (e *enumeration) add(w *way) {
	beats := func(a, b *way) bool {
		return a.time <= b.time && a.travelled <= b.travelled && a.driven <= b.driven && a.lateness <= b.lateness+1e-9 && a.depositsNoLater(b)
	}
	if w.time > e.LastMinute(e.Vehicles[e.vehicle].Type) || w.driven > e.TravelLeft(e.vehicle) {
		return
	}
	known := e.ways[w.situation]
	if w.time > e.shifts[w.shift].closes || slices.ContainsFunc(known, func(other *way) bool { return beats(other, w) }) {
		return
	}
	known = slices.DeleteFunc(known, func(other *way) bool {
		other.beaten = beats(w, other)
		return other.beaten
	})
	e.ways[w.situation], e.open = append(known, w), append(e.open, w)
}

func (w *way) depositsNoLater(other *way) bool {
	for i, time := range w.deposited {
		if time > other.deposited[i] {
			return false
		}
	}
	return true
}

func (w *way) next() *way {
	next := &way{situation: w.situation, time: w.time, travelled: w.travelled, lateness: w.lateness, before: w}
	next.driven, next.deposited = w.driven, w.deposited
	next.worked = false
	return next
}

func (e *enumeration) travel(w *way) {
	kind := e.TypeOf(e.vehicle)
	for site := range e.Sites {
		next, minutes := w.next(), kind.Times.At(w.site, site)
		if next.site, next.time = site, w.time+minutes; kind.Endurance > 0 {
			next.travelled += minutes
		}
		if kind.MaxTravel > 0 {
			next.driven += minutes
		}
		if site != w.site && next.travelled <= kind.Endurance {
			e.add(next)
		}
	}
}

func (e *enumeration) rest(w *way) {
	for i, u := range e.units {
		if w.aboard>>i&1 == 1 && e.Cargo[u.cargo].Pickup {
			return
		}
	}
	if v, next := e.Vehicles[e.vehicle], w.next(); w.shift+1 < len(e.shifts) && e.MaySleep(v, w.site) {
		if next.shift, next.time = w.shift+1, e.shifts[w.shift+1].opens; e.MayRefuel(v, w.site) {
			next.travelled = 0
		}
		e.add(next)
	}
}

func (e *enumeration) work(w *way, moved int, refuel bool) {
	kind, site := e.TypeOf(e.vehicle), &e.Sites[w.site]
	if moved&w.done != 0 || moved == 0 && !refuel || refuel && (w.travelled == 0 || !e.MayRefuel(e.Vehicles[e.vehicle], w.site)) {
		return
	}
	minutes, weight, ready := kind.StopTime+site.StopTime, 0.0, 0.0
	for i, u := range e.units {
		aboard, moves := w.aboard>>i&1 == 1, moved>>i&1 == 1
		if moves && (aboard && u.to != w.site || !aboard && u.from != w.site || !kind.Carries(u.cargo)) {
			return
		}
		if moves {
			minutes += kind.Handling[u.cargo]
			ready = max(ready, u.ready)
		}
		if aboard != moves {
			weight += e.Cargo[u.cargo].Weight
		}
	}
	next := w.next()
	if next.moved, next.refuel, next.aboard, next.done = moved, refuel, w.aboard^moved, w.done|w.aboard&moved; refuel {
		minutes, next.travelled = minutes+kind.RefuelTime, 0
	}
	for _, open := range spansOf(site.Hours) {
		if w.worked && open.opens <= w.time {
			continue
		}
		if next.begin = max(w.time, site.Opens, open.opens, ready-minutes); weight <= kind.MaxWeight && next.begin+minutes <= min(open.closes, site.Closes.OrNever()) {
			for i := range e.units {
				if site.Kind == problem.Port && moved&w.aboard>>i&1 == 1 {
					next.deposited[i] = next.begin + kind.StopTime + site.StopTime
				}
			}
			next.time, next.worked = next.begin+minutes, true
			next.lateness += e.latenessOf(moved, w.site, next.time)
			e.add(next)
			return
		}
	}
}

// latenessOf is rule 16 for the units that a stop moves.
func (e *enumeration) latenessOf(moved, site int, finish float64) float64 {
	lateness := 0.0
	for i, u := range e.units {
		if moved>>i&1 == 0 {
			continue
		}
		if due := e.Sites[site].Due; due.Set && site == u.node {
			lateness += max(finish-due.Minute, 0) / e.Sites[site].Quantity[u.cargo]
		}
		if due := e.Cargo[u.cargo].Due; due.Set && site == u.to {
			nodes, units := map[int]bool{}, 0.0
			for _, other := range e.units {
				if other.cargo == u.cargo {
					nodes[other.node], units = true, units+1
				}
			}
			lateness += max(finish-due.Minute, 0) * float64(len(nodes)) / units
		}
	}
	return lateness
}

// planOf writes a way out with a stop for each of its steps, but for the last leg home.
func (e *enumeration) planOf(last *way) plan.Plan {
	r, w := plan.Route{Vehicle: e.vehicle, Duration: last.time}, last
	if e.TypeOf(e.vehicle).Returns && w.before != nil && w.before.site != w.site {
		w = w.before
	}
	for ; w.before != nil; w = w.before {
		s := plan.Stop{Site: w.site, Load: make([]float64, len(e.Cargo)), Refuel: w.refuel, Arrive: w.before.time, Begin: w.begin, Finish: w.time, Depart: w.time}
		for i, u := range e.units {
			s.Load[u.cargo] += float64(w.aboard>>i&1 - w.before.aboard>>i&1)
		}
		if w.site != w.before.site {
			s.Arrive = w.time
		}
		if !s.Works() {
			s.Begin, s.Finish = s.Arrive, s.Arrive
		}
		r.Stops = append(r.Stops, s)
	}
	r.Start = w.time
	slices.Reverse(r.Stops)
	return plan.Plan{Routes: []plan.Route{r}, Lateness: last.lateness}
}
