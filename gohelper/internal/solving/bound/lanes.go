package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// relay is when one cargo can pass through each store and port, by the calendar.
type relay struct {
	p      *problem.Problem
	cargo  int
	pickup bool
	shifts []*shift // that carry it
	hubs   []int
	// ready is, by site, the earliest that goods can lie there. due is the latest that pickups can, and still be sheltered.
	ready []float64
	due   []latest
}

func newRelay(p *problem.Problem, shifts []*shift, cargo int) *relay {
	r := &relay{p: p, cargo: cargo, pickup: p.Cargo[cargo].Pickup}
	r.shifts = slices.DeleteFunc(slices.Clone(shifts), func(s *shift) bool { return s.load[cargo] == 0 })
	r.ready = slices.Repeat([]float64{math.Inf(1)}, len(p.Sites))
	r.due = slices.Repeat([]latest{never}, len(p.Sites))
	for site := range p.Sites {
		hasLot := !r.pickup && slices.ContainsFunc(p.Lots, func(lot problem.Lot) bool { return lot.Site == site && lot.Cargo == cargo })
		if hasLot || isStore(p, site, cargo) {
			r.ready[site], r.due[site] = 0, whenever
		}
		if hasLot || isStore(p, site, cargo) || transfers(p, site, cargo) {
			r.hubs = append(r.hubs, site)
		}
	}
	for r.passOn() {
	}
	return r
}

// passOn lets each fleet take the cargo one leg further, and reports whether a port's times have changed.
func (r *relay) passOn() (changed bool) {
	for _, s := range r.shifts {
		for _, port := range r.hubs {
			span := r.spanAt(s, port)
			if r.p.Sites[port].Kind != problem.Port || !span.isOpen() {
				continue
			}
			if ready := whenWorked(s.Hours, span.first); !r.pickup && ready < r.ready[port]-instant {
				r.ready[port], changed = ready, true
			}
			if due := s.onCalendar(span.last); r.pickup && due.time > r.due[port].time+instant {
				r.due[port], changed = due, true
			}
		}
	}
	return changed
}

// span is when a fleet can work at a site for the sake of one cargo, with the quickest ways from and to its other hubs.
type span struct {
	first   float64
	last    latest
	out, in float64
}

func (s span) isOpen() bool { return s.first <= s.last.time+instant && !math.IsInf(s.first, 1) }

func (s *shift) holds(cargo int) bool { return s.outset.Load != nil && s.outset.Load[cargo] > 0 }

func (r *relay) spanAt(s *shift, site int) span {
	at := span{first: s.first[site], last: s.last[site], out: math.Inf(1), in: math.Inf(1)}
	hubs := slices.DeleteFunc(slices.Clone(r.hubs), func(hub int) bool {
		return hub == site && r.p.Sites[site].Kind == problem.Port || s.last[hub] == never
	})
	for _, hub := range hubs {
		at.out = min(at.out, s.from(forward, hub)[site])
		at.in = min(at.in, s.from(backward, hub)[site])
	}
	if r.pickup {
		at.last = at.last.andBy(r.lastToShelter(s, site, hubs))
		return at
	}
	supplied, missed := r.firstSupply(s, site, hubs)
	if math.IsInf(supplied, 1) {
		at.last = latest{never.time, missed}
	} else {
		at.first = max(at.first, supplied)
	}
	return at
}

// lastToShelter returns the last moment to leave a site with pickups.
func (r *relay) lastToShelter(s *shift, site int, hubs []int) latest {
	last := never
	for _, hub := range hubs {
		there := s.last[hub].andBy(s.inOwnHours(r.due[hub]))
		last = last.orBy(there.less(s.from(backward, hub)[site]).andBy(s.cutOff(site, hub)))
	}
	return last
}

// firstSupply returns when a fleet can first bring goods to a site. If that is never, an end may be to blame.
func (r *relay) firstSupply(s *shift, site int, hubs []int) (first float64, missed End) {
	if s.holds(r.cargo) {
		return 0, missed
	}
	first = math.Inf(1)
	for _, hub := range hubs {
		loads, last := max(s.first[hub], s.Hours.Worked(r.ready[hub])), s.last[hub].andBy(s.cutOff(hub, site))
		if loads <= last.time+instant {
			first = min(first, loads+s.from(forward, hub)[site])
		} else if !math.IsInf(loads, 1) {
			missed = last.end
		}
	}
	return first, missed
}

// lane is what one fleet can do for one node's need.
type lane struct {
	span
	node int
	most float64 // units, if all its vehicles did nothing else
}

func (r *relay) laneTo(s *shift, node int) lane {
	l := lane{span: r.spanAt(s, node), node: node}
	if !l.isOpen() {
		return l
	}
	load := min(s.load[r.cargo], r.p.Sites[node].Quantity[r.cargo])
	trips := s.tripsWithinTravel(l)
	if r.p.Sites[node].Simultaneous {
		trips = min(trips, 1)
	}
	inTime := unitsWithin(l.last.time-l.first-s.stop[node], l.out+l.in+s.stop[node]+s.StopTime, load, s.Handling[r.cargo])
	if !r.p.Continuous {
		inTime = math.Floor(inTime + instant)
	}
	if trips*load < min(inTime, r.p.Sites[node].Quantity[r.cargo]) && !math.IsInf(s.travel, 1) {
		l.last.end = End{Kind: TravelUsed, Type: s.rules.Type}
	}
	l.most = float64(s.vehicles) * min(inTime, trips*load)
	return l
}

// tripsWithinTravel returns how often a vehicle can call at a lane's node, with a hub in between.
func (s *shift) tripsWithinTravel(l lane) float64 {
	left := s.travel - s.fromOutset(l.node) - s.homeward(l.node) + instant
	if left < 0 {
		return 0
	}
	if math.IsInf(left, 1) {
		return left
	}
	return 1 + math.Floor(left/(l.out+l.in))
}

// unitsWithin returns what one vehicle can move at a node in some minutes, if a round by way of a hub lies between its loads.
// All but one load are also handled at the hub meanwhile.
func unitsWithin(minutes, round, load, handling float64) (units float64) {
	minutes += instant
	perTrip := round + 2*handling*load
	if minutes < 0 {
		return 0
	}
	if math.IsInf(minutes, 1) || perTrip == 0 {
		return math.Inf(1)
	}
	handled := func(minutes float64) float64 { return min(minutes, (minutes+handling*load)/2) / handling }
	units = min(load, handled(minutes))
	full := math.Floor((minutes + handling*load + round) / perTrip)
	for _, trips := range []float64{full, full + 1} {
		if left := minutes - (trips-1)*round; trips > 1 && left > 0 {
			units = max(units, min(trips*load, handled(left)))
		}
	}
	return units
}
