package moves

import (
	"sort"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	tailPartners = 12               // trips that are asked to swap tails with one
	tailDraws    = 3 * tailPartners // of nodes, to find them
	meanLead     = 2.0              // stops, from the cut to the end of the one that it is made for
)

// cut parts a route before a position of one of its trips.
type cut struct {
	trip     int32
	position int
	from, to int32 // points
	// The vehicle leaves the one at a time, and needs so many minutes to the other.
	leaves, direct float64
	slack          draft.Slack // of its leaving
}

func (m *Mover) keepsWindows() bool { return m.in.Urgency.Windows && m.d.PortStops == 0 }

// swapTails cuts two routes at about the same time, and has each vehicle go on with the rest of the other's.
// Among windows that is how a vehicle is freed for a stop, and it may well take more travel.
func (m *Mover) swapTails() bool {
	d, id := m.d, m.anyNodeStop()
	if id == none || d.IsKept(id) {
		return false
	}
	trip := d.Stop(id).Trip
	line := d.Timeline(trip)
	from, to := m.nodePositions(trip)
	position := d.PositionOf(id) + 1 - int(m.random.ExpFloat64()*meanLead)
	a := m.cutAt(trip, &line, min(max(position, from), to))
	b, found := m.bestCutFor(&a, d.Stop(id).Point)
	if !found {
		return false
	}
	aLater, bLater := m.tripsAfter(a.trip), m.tripsAfter(b.trip)
	m.swapTrips(aLater, bLater)
	m.cross(m.tailOf(&a), m.tailOf(&b), false)
	return true
}

// bestCutFor looks among the trips that pass near a node, and some others.
func (m *Mover) bestCutFor(a *cut, node int32) (best cut, found bool) {
	d, least := m.d, m.judge.Allowance()
	vehicle := d.Trip(a.trip).Vehicle
	m.seen.Reset(d.TripSlots())
	left := tailPartners
	for i := 0; i < tailDraws && left > 0; i++ {
		near := m.random.Pick(m.in.Neighbours[node])
		if i%2 == 1 {
			near = m.random.Pick(m.in.Nodes)
		}
		id := m.anyVisit(near)
		if id == none || !m.seen.Add(d.Stop(id).Trip) {
			continue
		}
		if other := d.VehicleAt(id); other == vehicle || m.in.FleetOf[other] != m.in.FleetOf[vehicle] {
			continue
		}
		left--
		trip := d.Stop(id).Trip
		line := d.Timeline(trip)
		from, to := m.nodePositions(trip)
		passes := from + sort.Search(to-from, func(i int) bool { return line.Leaves(from+i+1) > a.leaves })
		d.Spend(6)
		for position := max(passes-1, from); position <= min(passes+2, to); position++ {
			b := m.cutAt(trip, &line, position)
			if cost := m.costOfLinking(a, &b) + m.costOfLinking(&b, a); cost < least && m.tailsFit(a, &b) {
				best, least = b, cost
				found = true
			}
		}
	}
	return best, found
}

// nodePositions returns the positions [from, to) of a trip without the bases at its ends.
func (m *Mover) nodePositions(trip int32) (from, to int) {
	stops := m.d.Trip(trip).Stops
	return quick.Count(!m.d.AtNode(stops[0])), len(stops) - quick.Count(!m.d.AtNode(stops[len(stops)-1]))
}

func (m *Mover) cutAt(trip int32, line *draft.Timeline, position int) cut {
	d, vehicle := m.d, m.d.Trip(trip).Vehicle
	c := cut{trip: trip, position: position, leaves: line.Leaves(position), slack: line.Onward(position).Slack}
	c.from = d.Origin(vehicle, d.StopBefore(trip, position))
	c.to, c.direct = d.Destination(vehicle, d.StopFrom(trip, position))
	return c
}

// costOfLinking prices the travel and the lateness of reaching the tail of one cut from the head of another.
func (m *Mover) costOfLinking(head, tail *cut) float64 {
	detour := m.in.FleetFor(m.d.Trip(head.trip).Vehicle).Travel(head.from, tail.to) - tail.direct
	lateness := tail.slack.Lateness(head.leaves+detour) - tail.slack.Lateness(tail.leaves)
	return detour + m.judge.Setting().LatenessWeight*lateness
}

// tailOf returns the node stops that follow a cut in its trip.
func (m *Mover) tailOf(c *cut) run {
	stops, end := m.d.Trip(c.trip).Stops, c.position
	for end < len(stops) && m.d.AtNode(stops[end]) {
		end++
	}
	return run{c.trip, c.position, end}
}

// tailsFit reports whether two cuts have anything to swap, and the trips have room for it.
func (m *Mover) tailsFit(a, b *cut) bool {
	if a.to == b.to || a.from == b.from {
		return false
	}
	_, aLoad := m.measure(m.tailOf(a))
	_, bLoad := m.measure(m.tailOf(b))
	return !m.overloads(a.trip, bLoad, aLoad) && !m.overloads(b.trip, aLoad, bLoad)
}

func (m *Mover) tripsAfter(trip int32) tripRun {
	vehicle := m.d.Trip(trip).Vehicle
	return tripRun{vehicle, m.d.RankOf(trip) + 1, len(m.d.Route(vehicle).Trips)}
}
