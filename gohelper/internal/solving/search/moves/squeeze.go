package moves

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/insert"
)

// Squeeze returns a move that clears a trip which ends after a limit, a few others, or both. Their cargo goes wherever
// there is time for it before the limit, however much work that takes.
func Squeeze(late int32, limit float64) Move {
	return Move{Name: "squeeze", apply: func(m *Mover) bool { return m.squeeze(late, limit) }}
}

func (m *Mover) squeeze(late int32, limit float64) bool {
	const (
		mostOthers, lateChance = 5, 0.3
		busyShare              = 0.25 // of the limit; a vehicle with less work needs no room made
		// The penalty is a wall that begins just before the limit.
		wallShare, squarings           = 0.999, 11
		leastWork, mostWork, mostNoise = 0.001, 0.3, 3.0
	)
	others := m.random.IntN(mostOthers + 1)
	if others == 0 || m.random.Chance(lateChance) {
		m.clearTrip(late)
	}
	for range others {
		if route := m.d.Route(int32(m.random.IntN(len(m.in.Vehicles)))); len(route.Trips) > 0 && route.Minutes > busyShare*limit {
			m.clearTrip(m.random.Pick(route.Trips))
		}
	}
	m.unwind()
	m.explore()
	m.inserter.Method.Splitting = 0
	m.inserter.Pricing = insert.Pricing{
		Horizon: wallShare * limit, Squarings: squarings, VehicleNoise: mostNoise * m.random.Float64(),
		Work: leastWork * math.Pow(mostWork/leastWork, m.random.Float64()),
	}
	return true
}

func (m *Mover) clearTrip(trip int32) {
	m.picked = append(m.picked[:0], m.d.Trip(trip).Stops...)
	for _, id := range m.picked {
		m.ruin.Clear(id)
	}
}
