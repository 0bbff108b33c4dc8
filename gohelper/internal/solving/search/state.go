package search

import "reliefroute/gohelper/internal/model/problem"

// state is a plan as the search holds it: each vehicle drives trips, and each trip makes stops.
// Nothing records whose cargo is whose. Stores and ports only have to balance.
type state struct {
	m *model

	routes []route // by vehicle
	trips  []trip
	stops  []stop
	load   []float64 // by stop and cargo
	// handovers is, by stop, what a stop at a port knows of the other vehicles there.
	handovers []handover
	visits    [][]int32 // by site: its stops
	// spare is, by site and cargo, what can still be sent towards the nodes: stock, room in a relief centre, or
	// either of them left over at a port. Where it is negative the site is in need, as a node is at first.
	spare []float64
	totals
	// overlap lets a collection load while its deposit is still being unloaded, as rule 10 does. Without it the times
	// are a little late, but no change in a port's order has effects that its stops cannot foresee.
	overlap bool

	// workdays is, by fleet, how its trips fall into days while moves are judged roughly. It is nil at other times.
	workdays []workday

	// work counts what has been done to the state, in steps of about equal cost. Unlike a clock, it is reproducible.
	work int

	freeStops, freeTrips []int32
	journal              journal
	times                routeTimes
	idle                 idleVehicles
	aboard               []float64 // scratch space, by cargo
}

// totals are kept up to date by every edit.
type totals struct {
	open     int // demands of nodes that are not met in full
	faults   int // ports out of balance, overdrawn stores, and pairs that cannot be travelled
	crumbs   int // loads too small to be worth handling
	allStops int
	allTrips int
	allPorts int     // stops at ports
	effort   float64 // minutes of travel and handling
	// uncleared counts the stocks that must be taken, and are not. They count as open too.
	uncleared int

	// As of the last timing of a dated plan.
	lateness   float64
	overhead   float64 // minutes of travel and work for nights and fuel
	stay       float64 // the minutes that pickups spend at ports, by their weights
	redirected int     // vehicles
}

type route struct {
	trips []int32
	routeTotals
}

type routeTotals struct {
	minutes  float64 // of travel and work, the way home included
	homeward link
	// waiting is what the last timing added to the minutes: a late start, and the time lost at ports.
	waiting float64
	// While moves are judged roughly: its lateness with its overtime, and the minutes that are left over in the evenings.
	lateness, idle   float64
	stops, portStops int32
}

// trip is a run of stops before and after which the vehicle is empty.
type trip struct {
	stops []int32
	tripTotals
}

type tripTotals struct {
	vehicle  int32 // none: the slot is free
	position int32 // in the route, roughly; see locate
	// bases counts the stops at stores and ports.
	bases, portStops int32
	minutes          float64 // of travel to its stops, and handling
	weight, volume   float64 // of all that it loads
}

// stop is a visit to a site. One at a store or port either loads or unloads; a vehicle that does both has two.
type stop struct {
	site     int32
	trip     int32 // none: the slot is free
	position int32 // in the trip, roughly; see locate
	slot     int32 // in the site's visits
	approach link
	work     float64 // minutes of handling
	// span is, at a port, how long its slowest cargo takes. It is 0 where handovers overlap.
	span float64
	// What the stop adds to the load.
	weight, volume, units float64
	cargoes               int32 // how many it moves
}

// link is the travel to a stop or depot. A pair that cannot be travelled counts as a fault, and takes no time.
type link struct {
	minutes float64
	broken  bool
}

// handover ties a stop at a port to the rest of the plan, as it was when last timed in full.
type handover struct {
	// moment is its place in the port's order: a deposit's arrival plus its span, or a collection's departure less its span.
	moment float64
	ready  float64 // the earliest moment of a collection
	tail   float64 // the longest path from its moment; for a deposit, through the collections that it feeds
}

func newState(m *model) *state {
	s := &state{m: m, routes: make([]route, len(m.Vehicles)), visits: make([][]int32, len(m.Sites)), overlap: m.dated}
	s.open, s.aboard = m.demands, make([]float64, len(m.Cargo))
	for _, site := range m.Sites {
		for _, quantity := range site.Quantity {
			switch {
			case site.Kind == problem.Port || quantity <= negligible:
				quantity = 0
			case site.Kind == problem.Node:
				quantity = -quantity
			}
			s.spare, s.uncleared = append(s.spare, quantity), s.uncleared+count(site.Cleared && quantity > 0)
		}
	}
	s.journal.routeSaved = make([]int, len(m.Vehicles))
	s.journal.orderSaved = make([]int, len(m.Vehicles))
	s.times.routes = make([]routeTime, len(m.Vehicles))
	s.idle, s.open = newIdleVehicles(m), s.open+s.uncleared
	for v := range int32(len(m.Vehicles)) {
		if m.fleetFor(v).isAway() {
			s.relink(v, none, none)
		}
	}
	s.commit()
	return s
}

// copyFrom makes s equal to from, reusing its memory. Edits that from could still undo are final in s.
func (s *state) copyFrom(from *state) {
	for v := range s.routes {
		r := &s.routes[v]
		r.trips, r.routeTotals = append(r.trips[:0], from.routes[v].trips...), from.routes[v].routeTotals
		s.times.routes[v] = routeTime{edited: from.times.routes[v].edited}
		s.idle.changed(int32(v))
	}
	for len(s.trips) < len(from.trips) {
		s.growTrips()
	}
	for len(s.stops) < len(from.stops) {
		s.growStops()
	}
	s.freeTrips, s.freeStops = s.freeTrips[:0], s.freeStops[:0]
	for id := len(s.trips) - 1; id >= 0; id-- {
		t := &s.trips[id]
		t.stops, t.vehicle, s.times.trips[id] = t.stops[:0], none, tripTime{}
		if id < len(from.trips) {
			t.stops, t.tripTotals = append(t.stops, from.trips[id].stops...), from.trips[id].tripTotals
			s.times.trips[id].pause, s.times.trips[id].moved = from.times.trips[id].pause, from.times.trips[id].moved
		}
		if t.vehicle == none {
			s.freeTrips = append(s.freeTrips, int32(id))
		}
	}
	copy(s.stops, from.stops)
	for id := len(s.stops) - 1; id >= 0; id-- {
		if id >= len(from.stops) || s.stops[id].trip == none {
			s.stops[id].trip, s.freeStops = none, append(s.freeStops, int32(id))
		}
	}
	for site := range s.visits {
		s.visits[site] = append(s.visits[site][:0], from.visits[site]...)
	}
	copy(s.load, from.load)
	copy(s.handovers, from.handovers)
	copy(s.spare, from.spare)
	s.totals, s.overlap = from.totals, from.overlap
	s.journal.forget()
	s.commit()
}

func (s *state) growTrips() int32 {
	s.trips = append(s.trips, trip{tripTotals: tripTotals{vehicle: none}})
	s.times.trips = append(s.times.trips, tripTime{})
	s.journal.tripSaved = append(s.journal.tripSaved, 0)
	return int32(len(s.trips) - 1)
}

func (s *state) growStops() int32 {
	s.stops, s.handovers = append(s.stops, stop{trip: none}), append(s.handovers, handover{})
	s.journal.stopSaved = append(s.journal.stopSaved, 0)
	for range s.m.Cargo {
		s.load = append(s.load, 0)
	}
	return int32(len(s.stops) - 1)
}

func (s *state) loadAt(stop, cargo int32) float64 { return s.load[s.m.entry(stop, cargo)] }

func (s *state) loadsAt(stop int32) []float64 { return s.load[s.m.entry(stop, 0):][:len(s.m.Cargo)] }

func (s *state) spareAt(site, cargo int32) float64 { return s.spare[s.m.entry(site, cargo)] }

func (s *state) vehicleAt(stop int32) int32 { return s.trips[s.stops[stop].trip].vehicle }

// loads reports which way a stop at a store or port moves cargo.
func (at *stop) loads() bool { return at.units > 0 }
