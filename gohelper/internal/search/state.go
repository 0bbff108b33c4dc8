package search

import (
	"math"
	"slices"
)

// state is a plan as the search holds it: routes of stops, and shipments that call at them.
// A stop exists while a shipment calls there. It is all flat slices, so a copy is quick.
type state struct {
	*model
	routes    []route
	stops     []stop
	load      []float64 // by stop and cargo
	span      []float64 // by stop and cargo: the minutes that it takes to handle
	shipments []shipment
	calls     []call // by shipment, 2×maxLegs each
	freeStops []int32
	freeShips []int32

	open    []float64 // by demand: what no shipment carries yet
	shipped []int32   // by demand: its first shipment
	spare   []float64 // by site and cargo: stock or capacity left
	// rough confines timing to the routes that changed. See roughly.
	rough     bool
	edited    bool // since the last copy
	unplanned int  // demands that are open
}

type route struct {
	stops    []int32
	duration float64
	// The first timed stops have valid departures, and the last tailed ones valid tails.
	timed, tailed int32
	stale         bool // the duration is out of date
	busy          bool // being timed: meeting it again is a deadlock
}

type stop struct {
	site, vehicle, position int32
	firstCall               int32
	atPort                  bool
	// approach is the travel time from the site cameFrom. Looking it up afresh would miss the cache.
	cameFrom int32
	approach float64

	work                     float64 // minutes of handling
	weight, volume           float64 // what the stop adds to the load
	spareWeight, spareVolume float64 // on leaving
	arrive, depart           float64
	waited                   float64 // on the route so far
	// The longest paths from the arrival and the departure to the end of any route.
	tailIn, tailOut float64
}

// shipment is a quantity of one demand on one chain of legs. Leg k loads at call 2k and
// unloads at call 2k+1.
type shipment struct {
	quantity            float64
	demand, cargo, legs int32 // no legs: the slot is free
	next                int32 // the demand's next shipment
}

// call is a shipment's loading or unloading at a stop.
type call struct {
	stop, shipment, cargo int32
	next                  int32 // the stop's next call
	// partner is the stop at the other side of a handover, or none.
	partner int32
}

func loads(call int32) bool { return call&1 == 0 }

// otherEnd returns the call at the far end of the same leg.
func otherEnd(call int32) int32 { return call ^ 1 }

func newState(m *model) *state {
	s := &state{model: m, routes: make([]route, len(m.Vehicles)), unplanned: len(m.demands)}
	for _, d := range m.demands {
		s.open = append(s.open, d.quantity)
		s.shipped = append(s.shipped, none)
	}
	for _, site := range m.Sites {
		s.spare = append(s.spare, site.Quantity...)
	}
	return s
}

// copyFrom makes s equal to from, reusing its memory.
func (s *state) copyFrom(from *state) {
	for v := range s.routes {
		stops := append(s.routes[v].stops[:0], from.routes[v].stops...)
		s.routes[v] = from.routes[v]
		s.routes[v].stops = stops
	}
	s.stops = append(s.stops[:0], from.stops...)
	s.load = append(s.load[:0], from.load...)
	s.span = append(s.span[:0], from.span...)
	s.shipments = append(s.shipments[:0], from.shipments...)
	s.calls = append(s.calls[:0], from.calls...)
	s.freeStops = append(s.freeStops[:0], from.freeStops...)
	s.freeShips = append(s.freeShips[:0], from.freeShips...)
	copy(s.open, from.open)
	copy(s.shipped, from.shipped)
	copy(s.spare, from.spare)
	s.unplanned, s.edited = from.unplanned, false
}

func (s *state) loadAt(stop, cargo int32) float64 { return s.load[int(stop)*len(s.Cargo)+int(cargo)] }

func (s *state) spanAt(stop, cargo int32) float64 { return s.span[int(stop)*len(s.Cargo)+int(cargo)] }

func (s *state) loadsAt(stop int32) []float64 {
	return s.load[int(stop)*len(s.Cargo):][:len(s.Cargo)]
}

func (s *state) spareAt(site, cargo int32) *float64 {
	return &s.spare[int(site)*len(s.Cargo)+int(cargo)]
}

// siteAt is the site of a route's stop, the depot before the first and home after the last.
func (s *state) siteAt(vehicle int32, position int) int32 {
	switch stops := s.routes[vehicle].stops; {
	case position < 0:
		return int32(s.Vehicles[vehicle].Depot)
	case position >= len(stops):
		return s.home(vehicle)
	default:
		return s.stops[stops[position]].site
	}
}

// addStop puts a stop without calls into a route.
func (s *state) addStop(vehicle int32, position int, site int32) int32 {
	id := int32(len(s.stops))
	if n := len(s.freeStops); n > 0 {
		id, s.freeStops = s.freeStops[n-1], s.freeStops[:n-1]
		clear(s.loadsAt(id))
	} else {
		s.stops = append(s.stops, stop{})
		for range s.Cargo {
			s.load, s.span = append(s.load, 0), append(s.span, 0)
		}
	}
	s.stops[id] = stop{site: site, firstCall: none, cameFrom: none, atPort: s.isPort(site)}
	r := &s.routes[vehicle]
	r.stops = slices.Insert(r.stops, position, id)
	s.renumber(vehicle, position, position+1)
	return id
}

func (s *state) removeStop(id int32) {
	vehicle, position := s.stops[id].vehicle, int(s.stops[id].position)
	r := &s.routes[vehicle]
	r.stops = slices.Delete(r.stops, position, position+1)
	s.renumber(vehicle, position, position)
	s.freeStops = append(s.freeStops, id)
}

// renumber follows a change that left the route's stops outside [from, to) as they were.
func (s *state) renumber(vehicle int32, from, to int) {
	r := &s.routes[vehicle]
	for i := from; i < len(r.stops); i++ {
		at := &s.stops[r.stops[i]]
		at.vehicle, at.position = vehicle, int32(i)
	}
	s.invalidate(vehicle, int32(from), int32(to))
}

// invalidate forgets the times from one position on, and the tails before another.
func (s *state) invalidate(vehicle, from, to int32) {
	r := &s.routes[vehicle]
	r.timed = min(r.timed, from)
	r.tailed = min(r.tailed, int32(len(r.stops))-to)
	r.stale, s.edited = true, true
}

// changeLoad adds to what a stop loads.
func (s *state) changeLoad(id, cargo int32, change float64) {
	load := &s.loadsAt(id)[cargo]
	if *load += change; math.Abs(*load) < negligible {
		*load = 0
	}
	s.weigh(id)
}

// weigh derives a stop's work, weight and volume from its load.
func (s *state) weigh(id int32) {
	at := &s.stops[id]
	handling := s.kindOf(at.vehicle).Handling
	at.work, at.weight, at.volume = 0, 0, 0
	for c, load := range s.loadsAt(id) {
		span := math.Abs(load) * handling[c]
		s.span[int(id)*len(s.Cargo)+c] = span
		at.work += span
		at.weight += load * s.Cargo[c].Weight
		at.volume += load * s.Cargo[c].Volume
	}
	s.invalidate(at.vehicle, at.position, at.position+1)
}

// visitTo returns a stop at a node, or none.
func (s *state) visitTo(node int32) int32 {
	for _, d := range s.demandsAt[node] {
		for id := s.shipped[d]; id != none; id = s.shipments[id].next {
			if at := s.calls[s.nodeCall(id)].stop; at != none {
				return at
			}
		}
	}
	return none
}

// visits counts a vehicle's visits to a site. Consecutive stops are one visit.
func (s *state) visits(vehicle, site int32) int {
	count, last := 0, int32(none)
	for _, id := range s.routes[vehicle].stops {
		if s.stops[id].site == site && last != site {
			count++
		}
		last = s.stops[id].site
	}
	return count
}
