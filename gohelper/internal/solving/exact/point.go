package exact

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/highs"
)

// point returns the value of every column in a plan that is timed as early as it can be,
// or nil if the model has no place for the plan.
func (m *model) point(pl plan.Plan) highs.Point {
	at := make(highs.Point, len(m.lp.Columns))
	for _, f := range m.fleets {
		for i, given := range m.inFleetOrder(pl, f.Vehicles) {
			if !m.routes[f.Vehicles[i]].trace(at, given, len(m.Cargo)) {
				return nil
			}
		}
	}
	for _, d := range m.derived {
		at[d.column] = d.value(at)
	}
	return at
}

// inFleetOrder returns the routes of a fleet as breakSymmetry wants them.
func (m *model) inFleetOrder(pl plan.Plan, vehicles []int) []plan.Route {
	routes := slices.DeleteFunc(slices.Clone(pl.Routes), func(r plan.Route) bool { return !slices.Contains(vehicles, r.Vehicle) })
	key := func(r plan.Route) float64 {
		if m.ranked {
			return r.Duration
		}
		reach := m.reach[r.Vehicle]
		minutes, here := 0.0, reach.depot
		for _, stop := range r.Stops {
			minutes, here = minutes+reach.travel(here, stop.Site), stop.Site
		}
		return minutes + reach.travel(here, reach.depot)
	}
	slices.SortStableFunc(routes, func(a, b plan.Route) int { return cmp.Compare(key(b), key(a)) })
	return routes
}

// trace sets the columns of a route, and reports whether it has them all.
func (r *route) trace(at highs.Point, given plan.Route, cargoes int) bool {
	at[r.depot.made], at[r.duration] = 1, given.Duration
	here, leave := r.depot, r.depot.firstDeparture
	aboard := make([]float64, cargoes)
	for _, stop := range given.Stops {
		next := slices.IndexFunc(r.visits, func(v *visit) bool { return v.site == stop.Site && at[v.made] == 0 })
		if next < 0 || !here.arcTo(r.visits[next]).trace(at, leave, aboard) || !r.visits[next].trace(at, stop) {
			return false
		}
		here, leave = r.visits[next], stop.Depart
		for cargo, quantity := range stop.Load {
			aboard[cargo] += quantity
		}
	}
	return here.arcTo(r.depot).trace(at, leave, aboard)
}

func (a *arc) trace(at highs.Point, leave float64, aboard []float64) bool {
	if a == nil {
		return false
	}
	at[a.taken], at[a.leave] = 1, leave
	for _, l := range a.loads {
		at[l.quantity] = max(aboard[l.cargo], 0)
	}
	return true
}

func (v *visit) trace(at highs.Point, stop plan.Stop) bool {
	at[v.made] = 1
	for cargo, quantity := range stop.Load {
		for _, d := range []direction{loading, unloading} {
			if moved := d.sign() * quantity; moved > rounding {
				mv := v.move(cargo, d)
				if mv == nil {
					return false
				}
				at[mv.quantity] = moved
			}
		}
	}
	return true
}

// path returns the visits of the route at a point, in order.
func (r *route) path(at highs.Point) []*visit {
	var path []*visit
	for here := r.depot; len(path) < len(r.visits); {
		next := slices.IndexFunc(here.out, func(a *arc) bool { return at[a.taken] > 0.5 })
		if next < 0 || here.out[next].to == r.depot {
			break
		}
		here = here.out[next].to
		path = append(path, here)
	}
	return path
}

// position counts the visits before v, and is 0 if v is not made.
func (r *route) position(at highs.Point, v *visit) int { return max(slices.Index(r.path(at), v), 0) }
