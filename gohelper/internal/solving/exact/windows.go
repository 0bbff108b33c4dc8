package exact

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// windows says when one cargo can be where, in any plan within a scope. It takes the place of
// the paper's single big M, and leaves out of the model whatever cannot happen in time.
//
// Unloading mirrors loading, with time running backwards. So both are held as a lead: the least
// time since the operation began before loading starts, or until the horizon after unloading ends.
type windows struct {
	*instance
	scope
	cargo int
	lead  [2][][]float64 // by direction, vehicle and site; +Inf where the move cannot be made
}

func newWindows(in *instance, s scope, cargo int) *windows {
	w := &windows{instance: in, scope: s, cargo: cargo}
	for _, d := range []direction{loading, unloading} {
		w.lead[d] = make([][]float64, len(in.Vehicles))
		for v := range in.Vehicles {
			w.lead[d][v] = make([]float64, len(in.Sites))
			for site := range in.Sites {
				w.lead[d][v][site] = math.Inf(1)
			}
		}
		for changed := true; changed; {
			changed = w.relax(d)
		}
	}
	return w
}

// relax carries the leads one port further, and reports whether any fell.
func (w *windows) relax(d direction) bool {
	changed := false
	for v, r := range w.reach {
		if w.room(v, w.cargo) == 0 {
			continue
		}
		for _, site := range r.sites {
			if w.allowance(site, w.cargo, d) == 0 {
				continue
			}
			lead := r.out(site)
			if d == unloading {
				lead = w.horizon() - w.limits[v] + r.home(site)
			}
			if w.Sites[site].Kind == problem.Port {
				lead = max(lead, w.partnerLead(d, v, site))
			}
			if lead < w.lead[d][v][site] {
				w.lead[d][v][site], changed = lead, true
			}
		}
	}
	return changed
}

// partnerLead is the least lead with which another visit brings the cargo to a port, or takes it on.
func (w *windows) partnerLead(d direction, vehicle, port int) float64 {
	least := math.Inf(1)
	for partner := range w.Vehicles {
		if (partner != vehicle || w.levels > 1) && w.reach[partner].shortest.Has(w.Vehicles[partner].Depot, port) {
			least = min(least, w.elsewhere(d, partner, port)+w.unit*w.perUnit(partner))
		}
	}
	return least
}

// elsewhere is the least lead, less handling, with which a vehicle is at a site having loaded the
// cargo at another, or bound to unload it at another. Cargo that a vehicle would bring back to
// the port where it took it can as well stay there.
func (w *windows) elsewhere(d direction, vehicle, site int) float64 {
	r, least := w.reach[vehicle], math.Inf(1)
	for _, other := range r.sites {
		if other == site {
			continue
		}
		minutes := r.shortest.At(other, site)
		if d == unloading {
			minutes = r.shortest.At(site, other)
		}
		least = min(least, w.lead[d][vehicle][other]+minutes)
	}
	return least
}

// aboard is like elsewhere, but the cargo may be loaded or unloaded at the site itself.
func (w *windows) aboard(d direction, vehicle, site int) float64 {
	return min(w.lead[d][vehicle][site], w.elsewhere(d, vehicle, site))
}

func (w *windows) perUnit(vehicle int) float64 { return max(w.TypeOf(vehicle).Handling[w.cargo], 0) }

// most is how much a vehicle can load and unload when the given time is spent on other things.
func (w *windows) most(vehicle int, spent float64) float64 {
	spare, room := w.horizon()-spent, w.room(vehicle, w.cargo)
	if spare < 0 {
		return 0
	}
	if perUnit := w.perUnit(vehicle); perUnit > 0 {
		return min(room, w.whole(spare/(2*perUnit)))
	}
	return room
}

// mostMoved is how much a vehicle can move at one stop.
func (w *windows) mostMoved(d direction, vehicle, site int) float64 {
	spent := w.lead[d][vehicle][site] + w.elsewhere(d.opposite(), vehicle, site)
	return min(w.most(vehicle, spent), w.whole(w.allowance(site, w.cargo, d)))
}
