package psrgip

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// cluster is a route cluster (S3.3.3): a route for every vehicle, and so one whole solution.
type cluster struct {
	*pool
	routes []route     // by vehicle
	placed []placement // by visit
	// By vehicle: when its route ends, with waiting and without. The first holds only after retime.
	durations, withoutWaiting []float64
	untimed                   []int // vehicles
}

// placement is where and when a visit happens in a cluster: the paper's time tuple.
type placement struct {
	vehicle, position int32
	arrive, wait      float64
}

func newCluster(p *pool) *cluster {
	vehicles := len(p.problem.Vehicles)
	c := &cluster{
		pool:           p,
		routes:         make([]route, vehicles),
		placed:         make([]placement, len(p.visits)),
		durations:      make([]float64, vehicles),
		withoutWaiting: make([]float64, vehicles),
	}
	for i, v := range p.problem.Vehicles {
		c.routes[i] = route{vehicleType: p.problem.TypeOf(i), depot: v.Depot}
	}
	for i := range c.placed {
		c.placed[i].vehicle = none
	}
	return c
}

// ends returns when each route ends, with waiting or without. The cluster must be free of deadlock.
func (c *cluster) ends(waiting bool) []float64 {
	if !waiting {
		return c.withoutWaiting
	}
	c.retime()
	return c.durations
}

// addedMinutes is how much longer a route gets, waiting aside, with visits put before the given positions.
// It is +Inf if that needs a pair that cannot be travelled.
func (c *cluster) addedMinutes(vehicle int, visits, positions []int) float64 {
	r := &c.routes[vehicle]
	added, here := 0.0, none
	if len(r.visits) == 0 {
		added = r.vehicleType.Start
	}
	for i, position := range positions {
		v := &c.visits[visits[i]]
		if i == 0 || positions[i-1] != position {
			here = r.siteAt(position - 1)
			added -= r.leg(here, r.siteAt(position))
		}
		added += r.leg(here, v.site) + v.handling
		here = v.site
		if i == len(positions)-1 || positions[i+1] != position {
			added += r.leg(here, r.siteAt(position))
		}
	}
	return added
}

// insert puts visits before the given positions of the present route.
func (c *cluster) insert(vehicle int, visits, positions []int) {
	r := &c.routes[vehicle]
	c.untime(vehicle, positions[0])
	for i, v := range visits {
		c.untimeVisits(c.visits[v].rivals)
		r.visits = slices.Insert(r.visits, positions[i]+i, v)
	}
	c.renumber(vehicle, positions[0], len(r.visits))
}

// remove undoes insert.
func (c *cluster) remove(vehicle int, visits, positions []int) {
	r := &c.routes[vehicle]
	c.untime(vehicle, positions[0])
	for i, v := range visits {
		r.visits = slices.Delete(r.visits, positions[i], positions[i]+1)
		c.placed[v].vehicle = none
	}
	c.renumber(vehicle, positions[0], len(r.visits))
}

// shift moves a visit to another position in its route.
func (c *cluster) shift(vehicle, from, to int) {
	r := &c.routes[vehicle]
	c.untime(vehicle, min(from, to))
	v := r.visits[from]
	r.visits = slices.Insert(slices.Delete(r.visits, from, from+1), to, v)
	c.renumber(vehicle, min(from, to), max(from, to)+1)
}

// renumber brings sites, loads and placements up to date with a stretch of a route's visits.
func (c *cluster) renumber(vehicle, from, to int) {
	r := &c.routes[vehicle]
	r.sites, r.aboard = resized(r.sites, len(r.visits)), resized(r.aboard, len(r.visits))
	aboard := r.aboardBefore(from)
	for i := from; i < to; i++ {
		v := r.visits[i]
		aboard = aboard.plus(c.visits[v].change)
		r.sites[i], r.aboard[i] = c.visits[v].site, aboard
		c.placed[v].vehicle, c.placed[v].position = int32(vehicle), int32(i)
	}
}

func resized[T any](items []T, length int) []T {
	return slices.Grow(items, max(length-len(items), 0))[:length]
}

// closeRoutes adds the way back to the depot for the types that return (5.4, step 2).
func (c *cluster) closeRoutes() {
	for vehicle := range c.routes {
		if r := &c.routes[vehicle]; r.vehicleType.Returns && len(r.visits) > 0 {
			r.closed = true
			c.withoutWaiting[vehicle] += r.leg(r.siteAt(len(r.visits)-1), none)
			c.untime(vehicle, len(r.visits))
		}
	}
}

// plan writes the cluster out with the heuristic's own times and a stop for each visit.
func (c *cluster) plan() plan.Plan {
	var pl plan.Plan
	for vehicle, duration := range c.ends(true) {
		written := plan.Route{Vehicle: vehicle, Start: c.routes[vehicle].vehicleType.Start, Duration: duration}
		for _, v := range c.routes[vehicle].visits {
			written.Stops = append(written.Stops, plan.Stop{
				Site: c.visits[v].site, Load: slices.Clone(c.visits[v].load),
				Arrive: c.placed[v].arrive, Begin: c.placed[v].arrive, Finish: c.departure(v), Depart: c.departure(v),
			})
		}
		if len(written.Stops) > 0 {
			pl.Routes = append(pl.Routes, written)
		}
	}
	return pl
}
