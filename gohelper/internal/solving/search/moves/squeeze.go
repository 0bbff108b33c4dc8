package moves

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/insert"
)

// Squeeze returns a move that helps a trip which ends after a limit. It clears some trips, and their cargo goes wherever
// there is time for it before the limit, however much work that takes.
func Squeeze(late int32, limit float64) Move {
	return Move{Name: "squeeze", apply: func(m *Mover) bool { return m.squeeze(late, limit) }}
}

func (m *Mover) squeeze(late int32, limit float64) bool {
	const (
		shorteningChance = 0.85 // most draws find nothing to shorten, and cost little
		// The penalty is a wall that begins just before the limit.
		wallShare, squarings = 0.999, 11
		leastWork, mostWork  = 0.001, 0.3
		mostNoise            = 3.0
	)
	if !m.random.Chance(shorteningChance) {
		m.clearSome(late, limit)
	} else if !m.shortenTrips(late, limit) {
		return false
	}
	m.explore()
	m.inserter.Method.Splitting = 0
	m.inserter.Pricing = insert.Pricing{
		Horizon: wallShare * limit, Squarings: squarings, VehicleNoise: mostNoise * m.random.Float64(),
		Work: leastWork * math.Pow(mostWork/leastWork, m.random.Float64()),
	}
	return true
}

// clearSome clears a late trip or another of its route, a few of other routes, or both.
func (m *Mover) clearSome(late int32, limit float64) {
	const (
		mateChance = 0.5 // that any trip of its route stands for the late one
		mostOthers = 5
		bothChance = 0.3
		busyShare  = 0.25 // of the limit; a vehicle with less work needs no room made
	)
	d := m.d
	if m.random.Chance(mateChance) {
		late = m.random.Pick(d.Route(d.Trip(late).Vehicle).Trips)
	}
	others := m.random.IntN(mostOthers + 1)
	if others == 0 || m.random.Chance(bothChance) {
		m.clearTrip(late)
	}
	for range others {
		if route := d.Route(m.anyVehicle()); len(route.Trips) > 0 && route.Minutes > busyShare*limit {
			m.clearTrip(m.random.Pick(route.Trips))
		}
	}
	m.unwind()
}

func (m *Mover) anyVehicle() int32 { return int32(m.random.IntN(len(m.in.Vehicles))) }

func (m *Mover) clearTrip(trip int32) {
	m.picked = append(m.picked[:0], m.d.Trip(trip).Stops...)
	for _, id := range m.picked {
		m.ruin.Clear(id)
	}
}
