package exact

import (
	"fmt"

	"reliefroute/gohelper/internal/solving/highs"
)

// rounding is the error that sums of times and quantities may carry.
const rounding = 1e-9

// route is the graph on which a vehicle's route is a cycle through the depot.
type route struct {
	vehicle  int
	depot    *visit // made if the vehicle is used
	visits   []*visit
	arcs     []*arc
	duration highs.Var
}

// arc is a leg that a vehicle may travel.
type arc struct {
	from, to *visit
	minutes  float64
	loads    []*load
	taken    highs.Var // the paper's x
	leave    highs.Var // when the leg starts, or 0 if it is not taken: the paper's t, less the travel
}

// load is one cargo on an arc.
type load struct {
	cargo       int
	least, most float64   // if the arc is taken
	quantity    highs.Var // the paper's y
}

// String names the arc in the model's columns.
func (a *arc) String() string { return fmt.Sprintf("%s_%s", a.from, a.to.place()) }

func (m *model) newRoute(vehicle int) *route {
	limit, reach := m.limits[vehicle], m.reach[vehicle]
	r := &route{vehicle: vehicle, duration: m.continuous(limit, "duration_v%d", vehicle+1)}
	r.depot = &visit{
		vehicle: vehicle, site: reach.depot, made: m.binary("used_v%d", vehicle+1),
		firstArrival: reach.kind.Start, firstDeparture: reach.kind.Start, lastArrival: limit, lastDeparture: limit,
	}
	for _, site := range reach.sites {
		r.visits = append(r.visits, m.visitsAt(vehicle, site)...)
	}
	for _, v := range r.visits {
		m.declareVisit(v)
		m.connect(r, r.depot, v)
		m.connect(r, v, r.depot)
		for _, to := range r.visits {
			if to.site != v.site {
				m.connect(r, v, to)
			}
		}
	}
	return r
}

// connect adds an arc, unless no plan within the scope needs it.
func (m *model) connect(r *route, from, to *visit) {
	a := &arc{from: from, to: to, minutes: m.reach[r.vehicle].travel(from.site, to.site)}
	switch {
	case from.firstDeparture+a.minutes > to.lastArrival,
		from == r.depot && (to.level > 1 || to.busy && !to.can(loading)),
		to == r.depot && from.busy && !from.can(unloading),
		!m.findLoads(a):
		return
	}
	a.taken = m.binary("x_%s", a)
	a.leave = m.continuous(to.lastArrival-a.minutes, "t_%s", a)
	for _, l := range a.loads {
		l.quantity = m.continuous(l.most, "y_%s_c%d", a, l.cargo+1)
	}
	r.arcs = append(r.arcs, a)
	from.out = append(from.out, a)
	to.in = append(to.in, a)
	from.depart.Add(1, a.leave)
	to.arrive.Add(1, a.leave)
	to.arrive.Add(a.minutes, a.taken)
}

// findLoads lists the cargo that can be on an arc, and reports whether all that must be, can.
// Nothing leaves or enters the depot (equations 6 and 7).
func (m *model) findLoads(a *arc) bool {
	vehicle, horizon := a.from.vehicle, m.horizon()
	for cargo, w := range m.windows {
		l := &load{cargo: cargo}
		if a.from.level > 0 && a.to.level > 0 {
			before := max(a.from.firstArrival, w.aboard(loading, vehicle, a.from.site))
			after := max(horizon-a.to.lastDeparture, w.aboard(unloading, vehicle, a.to.site))
			l.most = w.most(vehicle, before+a.minutes+after)
		}
		for _, mv := range []*move{a.from.move(cargo, loading), a.to.move(cargo, unloading)} {
			if mv != nil {
				l.least = max(l.least, mv.least)
			}
		}
		if l.most < l.least-rounding {
			return false
		}
		if l.most > 0 {
			l.most = max(l.most, l.least)
			a.loads = append(a.loads, l)
		}
	}
	return true
}
