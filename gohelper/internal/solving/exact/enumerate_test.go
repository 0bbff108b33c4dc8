package exact

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// enumeration tries every route of every vehicle, idle stops included, and every order of
// priority among the collections at ports. It shares nothing with the model.
type enumeration struct {
	*problem.Problem
	levels    int
	limit     float64 // no route is longer
	objective plan.Objective
	routes    []map[string][]plan.Route // by vehicle and effect
	best      *plan.Plan
	tried     int // partial routes and partial plans
}

// enumerate returns the best plan with no route longer than the limit, or nil, and whether it got to the end.
func enumerate(p *problem.Problem, levels int, limit float64, objective plan.Objective) (*plan.Plan, bool) {
	e := &enumeration{Problem: p, levels: levels, limit: limit, objective: objective}
	for vehicle := range p.Vehicles {
		e.routes = append(e.routes, map[string][]plan.Route{})
		e.extend(plan.Route{Vehicle: vehicle, Start: p.TypeOf(vehicle).Start}, make([]float64, len(p.Cargo)))
	}
	e.combine(nil, nil)
	return e.best, !e.exhausted()
}

// exhausted counts one more try, and gives up on the odd problem that would take minutes.
func (e *enumeration) exhausted() bool {
	e.tried++
	return e.tried > 500_000
}

// demand is what must be loaded, net, at a site.
func (e *enumeration) demand(site, cargo int) float64 {
	if e.Sites[site].Kind != problem.Node {
		return 0
	}
	if e.Cargo[cargo].Pickup {
		return e.Sites[site].Quantity[cargo]
	}
	return -e.Sites[site].Quantity[cargo]
}

// effect is what routes load, net, by site and cargo, at nodes and ports.
func (e *enumeration) effect(routes ...plan.Route) []float64 {
	net := make([]float64, len(e.Sites)*len(e.Cargo))
	for _, r := range routes {
		for _, stop := range r.Stops {
			if kind := e.Sites[stop.Site].Kind; kind == problem.Node || kind == problem.Port {
				for cargo, quantity := range stop.Load {
					net[stop.Site*len(e.Cargo)+cargo] += quantity
				}
			}
		}
	}
	return net
}

// extend records a route if it is empty of cargo, and tries every next stop.
func (e *enumeration) extend(r plan.Route, aboard []float64) {
	if e.exhausted() {
		return
	}
	kind, here, clock := e.TypeOf(r.Vehicle), e.Vehicles[r.Vehicle].Depot, e.TypeOf(r.Vehicle).Start
	if n := len(r.Stops); n > 0 {
		here, clock = r.Stops[n-1].Site, r.Stops[n-1].Depart
		if r.Duration = e.end(r); clock > e.limit {
			return
		}
	}
	if slices.Max(aboard) == 0 && r.Duration <= e.limit {
		key := fmt.Sprint(e.effect(r))
		e.routes[r.Vehicle][key] = append(e.routes[r.Vehicle][key], r)
	}
	for site := range e.Sites {
		visits := len(slices.DeleteFunc(slices.Clone(r.Stops), func(s plan.Stop) bool { return s.Site != site }))
		if site == here || e.Sites[site].Kind == problem.Depot || !kind.Times.Has(here, site) || visits == e.levels {
			continue
		}
		for _, load := range e.loads(r, site, aboard, nil) {
			stop := plan.Stop{Site: site, Load: load, Arrive: clock + kind.Times.At(here, site)}
			stop.Depart = stop.Arrive + plan.Work(e.Problem, r.Vehicle, stop)
			stop.Begin, stop.Finish = stop.Arrive, stop.Depart
			after, weight, volume := slices.Clone(aboard), 0.0, 0.0
			for cargo, c := range e.Cargo {
				after[cargo] += load[cargo]
				weight, volume = weight+after[cargo]*c.Weight, volume+after[cargo]*c.Volume
			}
			if weight <= kind.MaxWeight && volume <= kind.MaxVolume {
				e.extend(plan.Route{Vehicle: r.Vehicle, Start: r.Start, Stops: append(slices.Clone(r.Stops), stop)}, after)
			}
		}
	}
}

func (e *enumeration) end(r plan.Route) float64 {
	kind, last := e.TypeOf(r.Vehicle), r.Stops[len(r.Stops)-1]
	if kind.Returns {
		return last.Depart + kind.Times.At(last.Site, e.Vehicles[r.Vehicle].Depot)
	}
	return last.Depart
}

// loads lists every way to complete a stop's load, cargo by cargo.
func (e *enumeration) loads(r plan.Route, site int, aboard, begun []float64) [][]float64 {
	cargo := len(begun)
	if cargo == len(e.Cargo) {
		return [][]float64{begun}
	}
	total := 0.0
	for node := range e.Sites {
		total += math.Abs(e.demand(node, cargo))
	}
	low, high := -aboard[cargo], total-aboard[cargo]
	left := e.demand(site, cargo) - e.effect(r)[site*len(e.Cargo)+cargo]
	switch s := e.Sites[site]; {
	case s.Quantity[cargo] == 0:
		low, high = 0, 0
	case s.Kind == problem.Warehouse:
		low = 0
	case s.Kind == problem.ReliefCentre:
		high = 0
	case s.Kind == problem.Node:
		low, high = max(low, min(left, 0)), min(high, max(left, 0))
	}
	var all [][]float64
	for quantity := low; quantity <= high; quantity++ {
		all = append(all, e.loads(r, site, aboard, append(slices.Clone(begun), quantity))...)
	}
	return all
}

// combine picks an effect for each vehicle, the last being what the others leave undone.
func (e *enumeration) combine(choices [][]plan.Route, samples []plan.Route) {
	if vehicle := len(choices); vehicle < len(e.Vehicles)-1 {
		for _, routes := range e.routes[vehicle] {
			e.combine(append(choices, routes), append(samples, routes[0]))
		}
		return
	}
	undone := e.effect(samples...)
	for i, done := range undone {
		undone[i] = e.demand(i/len(e.Cargo), i%len(e.Cargo)) - done + 0
	}
	if last := e.routes[len(choices)][fmt.Sprint(undone)]; last != nil {
		e.choose(append(choices, last), nil)
	}
}

func (e *enumeration) choose(choices [][]plan.Route, chosen []plan.Route) {
	pl := plan.Plan{Routes: chosen}
	if e.exhausted() || !e.improves(pl) {
		return // more routes and waiting only make it worse
	}
	if len(choices) == 0 {
		e.schedule(pl.Clone(), make([]int, len(chosen)))
		return
	}
	for _, r := range choices[0] {
		if len(r.Stops) == 0 {
			e.choose(choices[1:], chosen)
		} else {
			e.choose(choices[1:], append(slices.Clone(chosen), r))
		}
	}
}

func (e *enumeration) improves(pl plan.Plan) bool {
	return e.best == nil || e.objective.Better(pl, *e.best)
}

// schedule lets each vehicle in turn make its next collection; timed counts the stops that it has left.
func (e *enumeration) schedule(pl plan.Plan, timed []int) {
	finished := true
	for i, r := range pl.Routes {
		for timed[i] < len(r.Stops) && !e.collects(r.Stops[timed[i]]) {
			timed[i]++
		}
		finished = finished && timed[i] == len(r.Stops)
	}
	if finished && pl.Makespan() <= e.limit && e.improves(pl) && len(plan.Verify(e.Problem, pl)) == 0 {
		e.best = &pl
	}
	for i, r := range pl.Routes {
		if timed[i] == len(r.Stops) {
			continue
		}
		wait := e.departure(pl, timed, i) - r.Stops[timed[i]].Depart
		if math.IsInf(wait, 1) {
			continue
		}
		next, nextTimed := pl.Clone(), slices.Clone(timed)
		stops := next.Routes[i].Stops[timed[i]:]
		stops[0].Depart += wait
		for j := 1; j < len(stops); j++ {
			stops[j].Arrive, stops[j].Depart = stops[j].Arrive+wait, stops[j].Depart+wait
		}
		for j := range stops {
			stops[j].Begin, stops[j].Finish = stops[j].Arrive, stops[j].Depart
		}
		next.Routes[i].Duration += wait
		nextTimed[i]++
		e.schedule(next, nextTimed)
	}
}

func (e *enumeration) collects(s plan.Stop) bool {
	return e.Sites[s.Site].Kind == problem.Port && slices.Max(s.Load) > 0
}

// departure is when a route can leave with its next collection, from what the timed stops leave in stock.
func (e *enumeration) departure(pl plan.Plan, timed []int, route int) float64 {
	stop := pl.Routes[route].Stops[timed[route]]
	departure := stop.Depart
	for cargo, quantity := range stop.Load {
		if quantity <= 0 {
			continue
		}
		var stock plan.Stock
		stock.Reset(0, math.Inf(1))
		for i, r := range pl.Routes {
			for j, s := range r.Stops {
				if s.Site == stop.Site && (j < timed[i] || j == timed[i] && s.Load[cargo] < 0) {
					stock.Add(plan.TransferAt(e.Problem, r.Vehicle, s, cargo))
				}
			}
		}
		departure = max(departure, stock.EarliestDeparture(quantity, e.TypeOf(pl.Routes[route].Vehicle).Handling[cargo]))
	}
	return departure
}
