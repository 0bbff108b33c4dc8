package bound

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// shipment is the part of a cargo's demand that only stores that open late can meet.
type shipment struct {
	cargo    int
	quantity float64
	shuttles []shuttle // by fleet
}

// shuttle is the least time, handling aside, that a vehicle needs to work at some stores.
type shuttle struct {
	begin, end  float64 // until it can first work at one, and from then until its route ends
	there, back float64 // from a store to a node or port, and back again, each with the stop that follows
}

// lateShipments has one for each time at which stores open, unless those before it are enough.
func (r *relaxation) lateShipments() []shipment {
	var shipments []shipment
	for cargo := range r.p.Cargo {
		var late []int
		left := 0.0
		for i := range r.p.Sites {
			switch site := &r.p.Sites[i]; {
			case site.Kind == problem.Node:
				left += site.Quantity[cargo]
			case isStore(r.p, i, cargo):
				left -= site.Quantity[cargo]
				if firstOpen(site) > 0 {
					late = append(late, i)
				}
			}
		}
		slices.SortStableFunc(late, func(a, b int) int { return cmp.Compare(firstOpen(&r.p.Sites[b]), firstOpen(&r.p.Sites[a])) })
		never := math.Inf(1)
		shuttles := slices.Repeat([]shuttle{{never, never, never, never}}, len(r.fleets))
		for _, store := range late {
			for i, f := range r.fleets {
				shuttles[i].add(f, store, cargo)
			}
			const rounding = 1e-4
			left += r.p.Sites[store].Quantity[cargo]
			if left > rounding {
				shipments = append(shipments, shipment{cargo, left - rounding, slices.Clone(shuttles)})
			}
		}
	}
	return shipments
}

// add lets the vehicle work at one more store.
func (s *shuttle) add(f *fleet, store, cargo int) {
	if f.load[cargo] == 0 || !f.mayWork(store) {
		return
	}
	s.begin = min(s.begin, f.readyAt(store, f.margin[forward][store], 0))
	pickup := f.p.Cargo[cargo].Pickup
	if pickup {
		s.end = min(s.end, f.margin[backward][store])
	}
	out, in := f.from(forward, store), f.from(backward, store)
	for i := range f.p.Sites {
		if site := &f.p.Sites[i]; (site.Kind == problem.Node || site.Kind == problem.Port) && site.Quantity[cargo] > 0 {
			s.there, s.back = min(s.there, out[i]+f.stop[i]), min(s.back, in[i]+f.stop[store])
			if !pickup {
				s.end = min(s.end, out[i]+f.stop[i]+f.margin[backward][i])
			}
		}
	}
}

// fallsShort reports whether all vehicles together cannot move a shipment by the deadline.
func (r *relaxation) fallsShort(s shipment, deadline float64) bool {
	most := 0.0
	for i, f := range r.fleets {
		minutes := workedBy(f.Hours, deadline) - s.shuttles[i].begin - s.shuttles[i].end
		if minutes < 0 {
			continue
		}
		if r.p.Cargo[s.cargo].Pickup { // the first load can be aboard by then
			minutes += f.Handling[s.cargo] * min(f.load[s.cargo], math.Ceil(s.quantity))
		}
		most += float64(f.vehicles) * r.mostMoved(f, s.cargo, minutes, s.shuttles[i].there+s.shuttles[i].back)
	}
	return most < s.quantity
}
