package bound

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// A berth has only so many minutes before the deadline, like a vehicle. So the work bound takes each group of berths
// for one more worker, whose minutes a unit pays for whenever it is handled there.

// mostBerths bounds the groups of berths that get a price. Those of stores and ports come first, then the largest nodes.
const mostBerths = 24

// berthBound returns the best of a known bound, those of each group of berths alone, and that of all together with the fleets.
func (r *relaxation) berthBound(known float64) float64 {
	if !r.p.Has(problem.BerthLimits) {
		return known
	}
	e := newEconomy(r)
	e.addBerths()
	for _, berths := range e.berths {
		known = max(known, e.boundAt(known, func(r *resource) float64 {
			if r == &berths.minutes[0] {
				return 1
			}
			return 0
		}))
	}
	return max(known, e.bestBound())
}

func (e *economy) addBerths() {
	var sites []int
	for i := range e.p.Sites {
		if len(e.p.Sites[i].Berths) > 0 {
			sites = append(sites, i)
		}
	}
	size := func(site int) float64 {
		if e.p.Sites[site].Kind != problem.Node {
			return math.Inf(1)
		}
		return quick.Sum(e.p.Sites[site].Quantity)
	}
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(size(b), size(a)) })
	for _, site := range sites {
		for group := 0; group < len(e.p.Sites[site].Berths) && len(e.berths) < mostBerths; group++ {
			e.addGroup(site, group)
		}
	}
}

// addGroup gives some berths the minutes in which their vehicles can be there and, as a second limit, those in which the site is open.
func (e *economy) addGroup(site, group int) {
	s := &e.p.Sites[site]
	var users []*worker
	var fleets []*fleet
	before, after := math.Inf(1), math.Inf(1)
	for _, w := range e.workers {
		if s.BerthsFor(w.rules.Type) == group && w.mayWork(site) {
			users, fleets = append(users, w), append(fleets, w.fleet)
			before = min(before, w.readyAt(site, w.beyond(forward, site), 0)-w.stop[site])
			after = min(after, w.beyond(backward, site))
		}
	}
	if math.IsInf(before+after, 1) {
		return
	}
	add := func(hours calendar.Hours, setup float64) {
		f := &fleet{VehicleType: &problem.VehicleType{Hours: hours}, vehicles: s.Berths[group].Count}
		berths := &worker{fleet: f, accounts: []account{{setup: setup}}, minutes: []resource{{weight: 1}}}
		e.berths = append(e.berths, berths)
		for _, w := range users {
			w.berths[site] = append(w.berths[site], &berths.minutes[0])
		}
	}
	add(hoursOf(fleets), before+after)
	if s.Hours != nil {
		add(s.Hours, s.Hours.Worked(s.Opens))
	}
}

// beyond returns the least minutes of a route before its work at a site or, backward, after it.
// What it loads at a warehouse it must still bring somewhere, and what it unloads at a relief centre it has fetched.
func (f *fleet) beyond(d direction, site int) float64 {
	if kind := f.p.Sites[site].Kind; kind != [...]problem.SiteKind{problem.ReliefCentre, problem.Warehouse}[d] {
		return f.margin[d][site]
	}
	least, legs := math.Inf(1), f.from(d.reversed(), site)
	for i := range f.p.Sites {
		if other := &f.p.Sites[i]; (other.Kind == problem.Node || other.Kind == problem.Port) && quick.Sum(other.Quantity) > 0 {
			least = min(least, legs[i]+f.stop[i]+f.margin[d][i])
		}
	}
	return least
}

// berthWork returns the least minutes for which a unit takes a berth at a site.
func (w *worker) berthWork(cargo, site int) float64 {
	if stops := w.accounts[len(w.accounts)-1].stops; stops != nil {
		return w.Handling[cargo] + stops[cargo][site]
	}
	return w.Handling[cargo]
}

// berthCost returns the price of those minutes.
func (w *worker) berthCost(cargo, site int) (cost float64) {
	for _, berths := range w.berths[site] {
		cost += berths.price * w.berthWork(cargo, site)
	}
	return cost
}

func (w *worker) bookBerths(cargo, site int, units float64) {
	for _, berths := range w.berths[site] {
		berths.used += units * w.berthWork(cargo, site)
	}
}
