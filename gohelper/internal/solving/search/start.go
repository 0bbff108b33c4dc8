package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// fromPlan returns a timed state with all of a given plan that is still valid.
func fromPlan(m *model, given plan.Plan) *state {
	if len(plan.Verify(m.given, given)) > 0 {
		given = validPart(m, given)
	}
	s := newState(m)
	empty := s.mark()
	s.overlap = true
	for _, route := range given.Routes {
		s.addRoute(route)
		s.times.routes[route.Vehicle].edited = false // the given order at the ports stands
	}
	// A dated plan may have trips without an itinerary, which the workers drop.
	t := newTimetable(s)
	if s.faults > 0 || !m.dated && !t.retime() || !s.tidy(&empty) || s.faults > 0 || !t.retime() && !m.dated {
		return newState(m)
	}
	s.commit()
	return s
}

func (s *state) addRoute(route plan.Route) {
	vehicle, trip, aboard := int32(route.Vehicle), int32(none), 0.0
	for _, given := range route.Stops {
		site := int32(given.Site)
		for _, sign := range []float64{-1, 1} {
			if !slices.ContainsFunc(given.Load, func(load float64) bool { return load*sign > negligible }) {
				continue
			}
			if aboard < negligible {
				trip = s.addTrip(vehicle, len(s.routes[vehicle].trips))
			}
			id := s.addStop(trip, len(s.trips[trip].stops), site)
			for cargo, load := range given.Load {
				if load*sign > negligible {
					s.changeLoad(id, int32(cargo), load)
					aboard += load
				}
			}
			s.handovers[id].moment = s.m.turnOf(&given, sign > 0)
		}
	}
}

// turnOf returns the place of a given stop's deposit or collection in its port's order. In a dated plan a night may
// lie between a stop's arrival and its work.
func (m *model) turnOf(given *plan.Stop, collects bool) float64 {
	deposit, collection := given.Arrive, given.Depart
	if m.dated && given.Finish > 0 {
		deposit, collection = m.clock.at(given.Begin), m.clock.at(given.Finish)
	}
	if collects {
		return collection
	}
	return deposit
}

// salvage rebuilds a given plan, parcel by parcel.
type salvage struct {
	m    *model
	kept plan.Plan
	// left is, by site and cargo, the stock, room or demand that no kept parcel uses.
	left    []float64
	room    [][]bulk           // by route and stop: what is free on leaving
	visitTo map[int32]planStop // by simultaneous node
}

// validPart returns a plan that moves as much of a given plan's cargo as is still needed, in stock and allowed.
// Its times only give the order of its stops.
func validPart(m *model, given plan.Plan) plan.Plan {
	k := salvage{m: m, kept: given.Clone(), visitTo: map[int32]planStop{}}
	seen := map[int]bool{}
	k.kept.Routes = slices.DeleteFunc(k.kept.Routes, func(r plan.Route) bool {
		twice := seen[r.Vehicle]
		seen[r.Vehicle] = true
		return twice
	})
	parcels := trace(m, k.kept)
	for _, site := range m.Sites {
		k.left = append(k.left, site.Quantity...)
	}
	for _, route := range k.kept.Routes {
		kind := m.TypeOf(route.Vehicle)
		k.room = append(k.room, slices.Repeat([]bulk{{kind.MaxWeight, kind.MaxVolume}}, len(route.Stops)))
		for _, stop := range route.Stops {
			clear(stop.Load)
		}
	}
	// What is under way already has the first claim on the needs.
	slices.SortStableFunc(parcels, func(a, b parcel) int { return k.haste(b) - k.haste(a) })
	for _, p := range parcels {
		k.keep(p)
	}
	return k.kept
}

func (k *salvage) stop(at planStop) *plan.Stop { return &k.kept.Routes[at.route].Stops[at.index] }

func (k *salvage) haste(p parcel) int {
	from := &k.m.Sites[k.stop(p.calls[0]).Site]
	return count(from.Cleared) + 2*count(from.Aboard)
}

func (k *salvage) keep(p parcel) {
	unit, atStore, atNode := k.m.Cargo[p.cargo], p.calls[0], p.calls[len(p.calls)-1]
	if unit.Pickup {
		atStore, atNode = atNode, atStore
	}
	store, node := int32(k.stop(atStore).Site), int32(k.stop(atNode).Site)
	if !k.m.isNode(node) || k.m.kinds[store] != unit.StoreKind() || !k.allowed(p) {
		return
	}
	if visit, visited := k.visitTo[node]; visited && visit != atNode {
		return
	}
	quantity := min(p.quantity, k.left[k.m.entry(node, p.cargo)], k.left[k.m.entry(store, p.cargo)])
	for leg := range slices.Chunk(p.calls, 2) {
		for _, room := range k.room[leg[0].route][leg[0].index:leg[1].index] {
			quantity = min(quantity, k.m.Fit(int(p.cargo), room.weight, room.volume))
		}
	}
	if !k.m.Continuous {
		quantity = math.Floor(quantity + negligible)
	}
	if quantity < negligible {
		return
	}
	k.left[k.m.entry(node, p.cargo)] -= quantity
	k.left[k.m.entry(store, p.cargo)] -= quantity
	if k.m.Sites[node].Simultaneous {
		k.visitTo[node] = atNode
	}
	for leg := range slices.Chunk(p.calls, 2) {
		k.stop(leg[0]).Load[p.cargo] += quantity
		k.stop(leg[1]).Load[p.cargo] -= quantity
		for i := leg[0].index; i < leg[1].index; i++ {
			k.room[leg[0].route][i].weight -= quantity * unit.Weight
			k.room[leg[0].route][i].volume -= quantity * unit.Volume
		}
	}
}

func (k *salvage) allowed(p parcel) bool {
	for _, at := range p.calls {
		site, fleet := k.stop(at).Site, k.m.fleetFor(int32(k.kept.Routes[at.route].Vehicle))
		if !fleet.reaches[site] || !fleet.kind.Carries(int(p.cargo)) ||
			k.m.kinds[site] == problem.Port && k.m.Sites[site].Quantity[p.cargo] <= 0 {
			return false
		}
	}
	return true
}
