package rota

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// findWays gives each need and port its sources, and a guess at what a unit takes to get there.
func (in *instance) findWays() {
	in.quayAt = in.byPlace()
	stores := make([][]int, len(in.p.Cargo))
	for _, c := range in.classes {
		if stores[c.cargo] == nil {
			stores[c.cargo] = in.findStores(c.cargo)
		}
	}
	for cheaper := true; cheaper; {
		cheaper = false
		for i := range in.quays {
			was := in.quays[i].unit
			in.link(&in.quays[i], stores[in.quays[i].cargo])
			cheaper = cheaper || in.quays[i].unit < was
		}
	}
	for i := range in.needs {
		in.link(&in.needs[i].sink, stores[in.needs[i].cargo])
	}
}

// findStores returns the warehouses that have a cargo and the ports that allow it, and makes quays of the latter.
func (in *instance) findStores(cargo int) []int {
	stores := []int{}
	for site := range in.p.Sites {
		at := in.place(site, cargo)
		if in.isPort(site) && in.p.Sites[site].Quantity[cargo] > 0 {
			in.quayAt[at] = len(in.quays)
			in.quays = append(in.quays, sink{site: site, cargo: cargo, need: none, unit: math.Inf(1)})
		}
		if in.stock[at] > 0 || in.quayAt[at] != none {
			stores = append(stores, site)
		}
	}
	return stores
}

// unitAt returns the minutes that a unit has taken to get to a store: 0 for a warehouse, and +Inf where none can.
func (in *instance) unitAt(store, cargo int) float64 {
	if quay := in.quayAt[in.place(store, cargo)]; quay != none {
		return in.quays[quay].unit
	}
	return 0
}

func (in *instance) link(s *sink, stores []int) {
	units := map[int]float64{}
	s.sources, s.unit = nil, math.Inf(1)
	for _, store := range stores {
		unit, trip := math.Inf(1), 0.0
		for _, c := range in.fleets {
			if store == s.site || !c.serves(s) || !c.Works[store] || !c.kind.Times.Has(store, s.site) {
				continue
			}
			perUnit := in.roundTrip(c, store, s.site)/c.loadOf(s.cargo) + 2*c.kind.Handling[s.cargo]
			trip = max(trip, in.roundTrip(c, store, s.site)+2*c.fullHandling(s.cargo))
			unit = min(unit, in.unitAt(store, s.cargo)+c.worth*perUnit)
			s.load = max(s.load, c.loadOf(s.cargo))
			s.lag = max(s.lag, in.lagOf(c, store, s))
		}
		if unit < s.unit {
			s.trip = trip
		}
		if unit <= math.MaxFloat64 {
			s.sources = append(s.sources, store)
			s.unit = min(s.unit, unit)
			units[store] = unit
		}
	}
	slices.SortStableFunc(s.sources, func(a, b int) int { return cmp.Compare(units[a], units[b]) })
}

func (in *instance) roundTrip(c *fleet, store, site int) float64 {
	there := c.minutes(store, site)
	return there + min(c.minutes(site, store), 2*there) + in.p.StopTime(c.Type, store) + in.p.StopTime(c.Type, site)
}

// lagOf errs on the long side: a day more wherever a night, or the hours of a site, could come between.
func (in *instance) lagOf(c *fleet, store int, s *sink) int {
	minutes := min(c.minutes(c.Depot, store), c.minutes(in.p.OutsetOf(c.Vehicles[0]).Site, store)) + c.minutes(store, s.site)
	mayWait := in.p.Sites[store].Hours != nil || in.p.Sites[s.site].Hours != nil || 2*minutes > c.kind.Hours.Longest()
	mayWait = mayWait || c.kind.Hours == nil || slices.ContainsFunc(c.kind.Hours, in.crossesMidnight)
	lag := int(min(minutes/c.kind.Hours.Daily(), float64(in.p.Days)))
	if mayWait {
		lag++
	}
	return lag
}

// findNeighbours lists the needs that are nearest to each, and guesses from them what a need is worth.
func (in *instance) findNeighbours() {
	const most = 48
	kinds := in.typesInUse()
	minutes := make([]float64, len(in.needs))
	order := make([]int, 0, len(in.needs))
	for i := range in.needs {
		n := &in.needs[i]
		order = order[:0]
		for j := range in.needs {
			minutes[j] = quickest(kinds, n.site, in.needs[j].site)
			isNearer := func(other int) bool { return minutes[j] < minutes[other] }
			if j != i && minutes[j] <= math.MaxFloat64 && (len(order) < most || isNearer(order[most-1])) {
				at, _ := slices.BinarySearchFunc(order, minutes[j], func(other int, m float64) int { return cmp.Compare(minutes[other], m) })
				order = slices.Insert(order, at, j)[:min(len(order)+1, most)]
			}
		}
		n.neighbours = slices.Clone(order)
		if len(n.sources) == 0 {
			continue
		}
		nearest := quickest(kinds, n.sources[0], n.site)
		if at := slices.IndexFunc(order, func(j int) bool { return minutes[j] > 0 }); at != none {
			nearest = min(nearest, minutes[order[at]])
		}
		in.spacing += nearest / float64(len(in.needs))
		in.appraise(n, nearest)
	}
}

func (in *instance) typesInUse() (kinds []*problem.VehicleType) {
	for _, c := range in.fleets {
		if !slices.Contains(kinds, c.kind) {
			kinds = append(kinds, c.kind)
		}
	}
	return kinds
}

func quickest(kinds []*problem.VehicleType, from, to int) float64 {
	minutes := math.Inf(1)
	for _, kind := range kinds {
		minutes = min(minutes, kind.Times.At(from, to))
	}
	return minutes
}

func (in *instance) appraise(n *need, nearest float64) {
	const leastDetour = 0.01
	stop := math.Inf(1)
	for _, c := range in.fleets {
		if c.serves(&n.sink) {
			stop = min(stop, in.p.StopTime(c.Type, n.site))
		}
	}
	n.detour = max(nearest+stop, leastDetour)
	visits := 1.0
	if n.PerDay > 0 {
		visits = max(n.total/n.Room, 1)
	}
	n.worth = n.total*n.unit + visits*n.detour
}
