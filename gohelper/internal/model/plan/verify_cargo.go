package plan

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

func (v *verifier) checkLoads(r Route) {
	kind := v.p.TypeOf(r.Vehicle)
	aboard := v.loadAtOutset(r.Vehicle)
	for i, s := range r.Stops {
		weight, volume := 0.0, 0.0
		for c, cargo := range v.p.Cargo {
			aboard[c] += s.Load[c]
			weight += aboard[c] * cargo.Weight
			volume += aboard[c] * cargo.Volume
			if s.Load[c] != 0 {
				v.checkMove(r, i, c)
			}
			if s.Load[c] < 0 && aboard[c] < -quantitySlack {
				v.failAt(5, r, i, "unloads %g more %s than is aboard", -aboard[c], cargo.ID)
			}
		}
		if v.underWay && (v.isPast(s.Begin) || !s.Loads()) {
			continue // the limits may have been others when this was loaded
		}
		if weight > kind.MaxWeight+limitSlack {
			v.failAt(5, r, i, "the load weighs %g, above the limit of %g", weight, kind.MaxWeight)
		}
		if volume > kind.MaxVolume+limitSlack {
			v.failAt(5, r, i, "the load has volume %g, above the limit of %g", volume, kind.MaxVolume)
		}
	}
	for c, left := range aboard {
		if left > quantitySlack {
			v.fail(5, "%s ends with %g %s aboard", v.p.VehicleLabel(r.Vehicle), left, v.p.Cargo[c].ID)
		}
	}
}

// checkMove judges one cargo's loading or unloading at one stop.
func (v *verifier) checkMove(r Route, index, c int) {
	s := &r.Stops[index]
	site := &v.p.Sites[s.Site]
	cargo, load := v.p.Cargo[c], s.Load[c]
	if !v.p.TypeOf(r.Vehicle).Carries(c) && !v.isExempt(s) {
		v.failAt(4, r, index, "this vehicle type does not carry %s", cargo.ID)
	}
	if !v.p.Continuous && load != math.Round(load) {
		v.failAt(4, r, index, "moves %g %s, but units are whole", math.Abs(load), cargo.ID)
	}
	if s.Mark.Aside() || v.underWay && s.Returns(v.p, c) {
		return
	}
	if site.Kind == problem.Port {
		if site.Quantity[c] <= 0 && !v.isPast(s.Begin) && (load < 0 || !v.underWay) {
			v.failAt(9, r, index, "the port does not allow %s", cargo.ID)
		}
		return
	}
	source, sink := cargo.StoreKind(), problem.Node
	if cargo.Pickup {
		source, sink = sink, source
	}
	if load > 0 && site.Kind != source {
		v.failAt(6, r, index, "%s cannot be loaded at a %s", cargo.ID, site.Kind)
	}
	if load < 0 && site.Kind != sink {
		v.failAt(6, r, index, "%s cannot be unloaded at a %s", cargo.ID, site.Kind)
	}
}

func (v *verifier) checkSites(pl Plan) {
	cargoes := len(v.p.Cargo)
	visits, loaded := make([]int, len(v.p.Sites)), make([]float64, len(v.p.Sites)*cargoes)
	visitedInPast := make([]bool, len(v.p.Sites))
	for _, r := range pl.Routes {
		for i, s := range r.Stops {
			if s.Mark.Aside() {
				continue
			}
			// The past counts as one visit: the node may have taken several then.
			if past := v.isPast(s.Begin); v.isVisit(r, i) && (!past || !visitedInPast[s.Site]) {
				visits[s.Site]++
				visitedInPast[s.Site] = visitedInPast[s.Site] || past
			}
			for c, load := range s.Load {
				loaded[s.Site*cargoes+c] += load
			}
		}
	}
	for _, lot := range v.p.Lots {
		if !lot.Aside {
			loaded[lot.Site*cargoes+lot.Cargo] -= lot.Quantity
		}
	}
	for i, site := range v.p.Sites {
		if site.Simultaneous && visits[i] > 1 {
			v.fail(8, "%s takes a single visit, but gets %d", site.ID, visits[i])
		}
		for c, cargo := range v.p.Cargo {
			moved := math.Abs(loaded[i*cargoes+c])
			if site.Kind == problem.Warehouse {
				moved = loaded[i*cargoes+c] // it may get back more than it gave
			}
			switch {
			case site.Kind == problem.Node && !near(moved, site.Quantity[c], quantitySlack):
				v.fail(7, "%s is served %g %s instead of %g", site.ID, moved, cargo.ID, site.Quantity[c])
			case site.Kind == problem.Port && v.past == nil && !near(moved, 0, quantitySlack):
				v.fail(9, "%s does not end empty: deposits and collections of %s differ by %g", site.ID, cargo.ID, moved)
			case site.Kind == cargo.StoreKind() && moved > site.Quantity[c]+quantitySlack:
				v.fail(6, "%s handles %g %s, above its %g", site.ID, moved, cargo.ID, site.Quantity[c])
			}
		}
	}
}

// isVisit reports whether a stop counts for rule 8. Passing by does, but a pause for fuel or rest does not.
func (v *verifier) isVisit(r Route, index int) bool {
	s := &r.Stops[index]
	if s.Moves() || v.past != nil { // a vehicle on its way to a node goes on to it, whatever it does there
		return s.Moves()
	}
	stays := index > 0 && r.Stops[index-1].Site == s.Site || index+1 < len(r.Stops) && r.Stops[index+1].Site == s.Site
	stays = stays || index == 0 && s.Site == v.p.OutsetOf(r.Vehicle).Site
	return !s.Refuel && !s.SpendsOffHours(v.p.TypeOf(r.Vehicle)) && (!stays || !v.Pauses)
}
