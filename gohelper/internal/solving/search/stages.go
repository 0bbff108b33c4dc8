package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// haul is all that the allocation's flows move one way between two sites.
type haul struct {
	site, via int32 // the ends towards the node, and towards the store
	pickup    bool
	due       float64 // of its cargo
	items     []item
}

// buildInStages packs each leg of the allocation's flows into trips, without regard to time, and then dispatches the
// trips. The legs between ports and stores come out as full loads, which no plan that is built node by node has.
func (w *worker) buildInStages() {
	s := w.state
	s.copyFrom(newState(w.m))
	w.exact, w.method = false, method{joins: true, chains: true, scope: newTrips, careful: w.m.dated}
	w.priceFirstPlan(stageWorkCost)
	w.pricing.horizon, w.pricing.hurry = max(w.m.longestChain*stageHorizon, shortestHorizon), 0
	packed := true
	for _, h := range w.m.hauls() {
		w.move = s.commit()
		if packed = !w.overdue() && w.pack(h) && s.tidy(&w.move); !packed {
			break
		}
		for _, touched := range s.journal.routes {
			w.pricing.horizon = max(w.pricing.horizon, s.routes[touched.id].minutes*firstHorizon)
		}
	}
	if w.request.via = none; packed && s.faults == 0 {
		w.dispatch()
	}
}

// hauls lists the legs at nodes, the most remote first, and then the others. What is aboard
// goes before all, and then cargo with a deadline, apart from other cargo.
func (m *model) hauls() []haul {
	type key struct {
		site, via int32
		pickup    bool
		due       float64
	}
	var hauls []haul
	index := map[key]int{}
	for _, f := range m.Flows {
		for _, leg := range f.Legs {
			k := key{int32(leg.To), int32(leg.From), m.Cargo[f.Cargo].Pickup, m.dueOf(int32(f.Node), int32(f.Cargo))}
			if k.pickup {
				k.site, k.via = k.via, k.site
			}
			if m.Sites[k.site].Simultaneous {
				k.due = m.earliestDue(k.site)
			}
			i, found := index[k]
			if !found {
				i, index[k], hauls = len(hauls), len(hauls), append(hauls, haul{site: k.site, via: k.via, pickup: k.pickup, due: k.due})
			}
			hauls[i].add(int32(f.Cargo), f.Quantity)
		}
	}
	aboard := func(h haul) int { return count(m.Sites[h.site].Aboard || m.Sites[h.via].Aboard) }
	slices.SortStableFunc(hauls, func(a, b haul) int {
		return cmp.Or(aboard(b)-aboard(a), cmp.Compare(a.due, b.due),
			cmp.Compare(m.remoteness[b.site], m.remoteness[a.site]), cmp.Compare(b.site, a.site), count(a.pickup)-count(b.pickup))
	})
	return hauls
}

func (h *haul) add(cargo int32, quantity float64) {
	for i := range h.items {
		if h.items[i].cargo == cargo {
			h.items[i].quantity += quantity
			return
		}
	}
	h.items = append(h.items, item{cargo, quantity})
}

// pack puts a haul on trips in parcels of the same mix, so that no cargo has to wait for all of another.
func (w *worker) pack(h haul) bool {
	q, parcels := &w.request, w.m.parcels(h)
	q.via = h.via
	for k := range parcels {
		w.parcel = w.parcel[:0]
		for _, it := range h.items {
			if quantity := w.m.share(it.quantity, k+1, parcels) - w.m.share(it.quantity, k, parcels); quantity > 0 {
				w.parcel = append(w.parcel, item{it.cargo, quantity})
			}
		}
		if q.items = append(q.items[:0], w.parcel...); len(q.items) > 1 {
			if q.describe(h.site, 1, false); w.insert(false) > 0 {
				continue
			}
		}
		for _, it := range w.parcel {
			for left := it.quantity; left > negligible; {
				placed := w.sendUnits(h.site, it.cargo, left)
				if left -= placed; placed == 0 {
					return false
				}
			}
		}
	}
	return true
}

// parcels is into how many a haul of mixed cargo is divided: several to a load of the smallest vehicle that can take it.
func (m *model) parcels(h haul) int {
	if len(h.items) == 1 || m.Sites[h.site].Simultaneous {
		return 1
	}
	loads := 0.0
	for _, f := range m.fleets {
		if f.reaches[h.site] && f.reaches[h.via] {
			loads = max(loads, m.loadsOf(h.items, f.kind))
		}
	}
	if m.isNode(h.site) && loads <= 1 {
		return 1
	}
	return int(min(math.Ceil(loads*parcelsPerLoad), mostParcels))
}

// loadsOf returns how many loads of a type some items make, as far as it carries them.
func (m *model) loadsOf(items []item, kind *problem.VehicleType) float64 {
	var total bulk
	for _, it := range items {
		if unit := m.Cargo[it.cargo]; kind.Carries(int(it.cargo)) && m.Fit(int(it.cargo), kind.MaxWeight, kind.MaxVolume) > 0 {
			total = bulk{total.weight + it.quantity*unit.Weight, total.volume + it.quantity*unit.Volume}
		}
	}
	return max(total.weight/max(kind.MaxWeight, negligible), total.volume/max(kind.MaxVolume, negligible), negligible)
}

// share returns the first k of so many equal parts of a quantity.
func (m *model) share(quantity float64, k, parts int) float64 {
	if k == parts {
		return quantity
	}
	if quantity *= float64(k) / float64(parts); m.Continuous {
		return quantity
	}
	return math.Round(quantity)
}

// reachesLegsOf reports whether a fleet reaches the other end of each leg that the allocation has at a node.
func (m *model) reachesLegsOf(f *fleet, node int32) bool {
	for _, flow := range m.flowsOf[node] {
		via := flow.Legs[len(flow.Legs)-1].From
		if m.Cargo[flow.Cargo].Pickup {
			via = flow.Legs[0].To
		}
		if !f.reaches[via] {
			return false
		}
	}
	return true
}
