package exact

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/highs"
)

// routesAt reads the routes at a point, with rounded quantities and the solver's times.
func (m *model) routesAt(at highs.Point) plan.Plan {
	var pl plan.Plan
	for _, r := range m.routes {
		route := plan.Route{Vehicle: r.vehicle}
		for _, v := range r.path(at) {
			stop := plan.Stop{Site: v.site, Arrive: at.Value(v.arrive), Depart: at.Value(v.depart)}
			for cargo := range m.Cargo {
				stop.Load = append(stop.Load, m.rounded(at.Value(v.loaded(cargo))))
			}
			route.Stops = append(route.Stops, stop)
		}
		pl.Routes = append(pl.Routes, route)
	}
	return pl
}

// rounded gives whole units or, in a continuous run, takes the noise off a quantity that is whole.
func (in *instance) rounded(quantity float64) float64 {
	const noise = 1e-8
	if whole := math.Round(quantity); !in.Continuous || math.Abs(quantity-whole) < noise {
		return whole + 0 // not -0
	}
	return quantity
}

// settle turns roughly timed routes into a verified plan, or returns nil. Times are worked out
// anew; those given only say who goes first at a port, if that beats first come, first served.
func (in *instance) settle(rough plan.Plan, objective plan.Objective) *plan.Plan {
	rough = in.withoutIdleStops(rough)
	var best *plan.Plan
	consider := func(pl plan.Plan, err error) {
		if err == nil && (best == nil || objective.Better(pl, *best)) && len(plan.Verify(in.Problem, pl)) == 0 {
			best = &pl
		}
	}
	consider(timing.Earliest(in.Problem, rough.Routes))
	for _, share := range []float64{1e-5, 1e-9} {
		if pl, err := timing.Tighten(in.Problem, stretched(rough, share)); !in.overdrawn(pl) {
			consider(pl, err)
		}
	}
	return best
}

// overdrawn reports whether a port's stock dips below 0, even by so little that the verifier forgives it.
func (in *instance) overdrawn(pl plan.Plan) bool {
	for site := range in.Sites {
		for cargo, total := range in.demand {
			short := func(at plan.StockPoint) bool { return at.Quantity < -1e-8*max(total, 1) }
			if in.Sites[site].Kind == problem.Port && slices.ContainsFunc(plan.StockCurve(in.Problem, pl, site, cargo), short) {
				return true
			}
		}
	}
	return false
}

// stretched slows a plan down a little, so that no collection is early by a solver's tolerance.
func stretched(pl plan.Plan, share float64) plan.Plan {
	pl = pl.Clone()
	for _, r := range pl.Routes {
		for i := range r.Stops {
			r.Stops[i].Arrive *= 1 + share
			r.Stops[i].Depart = r.Stops[i].Depart*(1+share) + share
		}
	}
	return pl
}

// withoutIdleStops drops the routes that move nothing, and the stops that move nothing and save no time.
func (in *instance) withoutIdleStops(pl plan.Plan) plan.Plan {
	pl = pl.Clone()
	pl.Routes = slices.DeleteFunc(pl.Routes, func(r plan.Route) bool { return !slices.ContainsFunc(r.Stops, movesCargo) })
	for i, r := range pl.Routes {
		reach := in.reach[r.Vehicle]
		stops := slices.DeleteFunc(r.Stops, func(s plan.Stop) bool { return !movesCargo(s) && !reach.shortcut[s.Site] })
		pl.Routes[i].Stops = reach.withoutIdleDetours(stops)
	}
	return pl
}

func movesCargo(s plan.Stop) bool { return s.Moves() }

// withoutIdleDetours drops each run of idle stops that is no quicker than the leg that it replaces.
// A run between two stops at one site stays, since those would merge.
func (r *reach) withoutIdleDetours(stops []plan.Stop) []plan.Stop {
	var kept, idle []plan.Stop
	from, here := r.depot, r.depot
	minutes := 0.0
	for i, stop := range append(stops, plan.Stop{Site: r.depot}) {
		minutes += r.travel(here, stop.Site)
		here = stop.Site
		if i < len(stops) && !movesCargo(stop) {
			idle = append(idle, stop)
			continue
		}
		if from == here || minutes < r.travel(from, here)-rounding {
			kept = append(kept, idle...)
		}
		kept, idle = append(kept, stop), nil
		from, minutes = here, 0
	}
	return kept[:len(kept)-1]
}

// levelsOf is the most visits of one vehicle to one site, and at least 1.
func levelsOf(pl plan.Plan) int {
	levels := 1
	for _, r := range pl.Routes {
		visits := map[int]int{}
		for _, stop := range r.Stops {
			visits[stop.Site]++
			levels = max(levels, visits[stop.Site])
		}
	}
	return levels
}
