package orders

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// way leads from one stop for cargo, fuel or a night to the next, or home.
type way struct {
	from, to string
	via      []string // the sites between
	minutes  float64  // of travel
	arrive   float64
}

// otherWays returns the sites that the crew still has, but reaches by another way. However small the difference
// in time, the way on its old sheet may lead into a flood.
func (c *Crew) otherWays() (sites []string) {
	held := map[[2]string][]way{}
	for _, w := range c.was.waysAhead() {
		ends := [2]string{w.from, w.to}
		held[ends] = append(held[ends], w)
	}
	for _, w := range c.is.waysAhead() {
		known := held[[2]string{w.from, w.to}]
		if len(known) > 0 && w.arrive >= c.orders.now && !slices.ContainsFunc(known, w.same) && !slices.Contains(sites, w.to) {
			sites = append(sites, w.to)
		}
	}
	return sites
}

func (w way) same(other way) bool {
	return math.Abs(w.minutes-other.minutes) <= 0.01 && slices.Equal(w.via, other.via)
}

// waysAhead begins with the leg that is under way. It leaves out a way that the vehicle has to give up.
func (r remainder) waysAhead() (ways []way) {
	from := planfile.Stop{Site: r.Depot, Depart: r.Start}
	if r.first > 0 {
		from = r.Stops[r.first-1]
	}
	home := planfile.Stop{Site: r.Depot, Arrive: r.Duration}
	ahead := append(slices.Clip(r.Stops[r.first:]), home)
	w := way{from: from.Site}
	for i, to := range ahead {
		w.minutes += to.Arrive - to.Delay - from.Depart
		switch {
		case plan.Mark(to.Mark).EndsLeg():
			w = way{from: to.Site}
		case len(to.Load) > 0 || to.OffHours || to.Refuel || i == len(ahead)-1:
			w.to, w.arrive = to.Site, to.Arrive
			w.via = slices.DeleteFunc(slices.Compact(w.via), func(site string) bool { return site == w.from || site == w.to })
			if w.minutes > negligible {
				ways = append(ways, w)
			}
			w = way{from: to.Site}
		default:
			w.via = append(w.via, to.Site)
		}
		from = to
	}
	return ways
}
