package moves

import "reliefroute/gohelper/internal/support/quick"

// shuttle is the way of a trip with two stops, and how long it takes a vehicle there and back.
type shuttle struct {
	from, to, cargo int32
	minutes         float64
}

// shortenTrips has a vehicle trade so many trips for shorter ones that it has time for one more or, if it is late, ends in
// time. No single trade gains anything, so random ones would hardly get there.
func (m *Mover) shortenTrips(late int32, limit float64) bool {
	const lateVehicleChance = 0.2
	d, vehicle := m.d, m.anyVehicle()
	if m.random.Chance(lateVehicleChance) {
		vehicle = d.Trip(late).Vehicle
	}
	route := d.Route(vehicle)
	short, found := m.anyShuttle(vehicle)
	if !found {
		return false
	}
	end, _ := d.Lengths(vehicle)
	added := quick.Count(end <= limit)
	slack := limit - end - float64(added)*short.minutes
	m.others = append(m.others[:0], route.Trips...)
	quick.Shuffle(m.others, m.random)
	traded := m.others[:0]
	for _, trip := range m.others {
		saved := d.Trip(trip).Minutes - short.minutes
		if slack < 0 && saved > negligible {
			traded = append(traded, trip)
			slack += saved
		}
	}
	if slack < 0 {
		return false
	}
	if added > 0 {
		m.clearTrip(late)
	}
	for _, trip := range traded {
		m.clearTrip(trip)
	}
	m.unwind()
	for range len(traded) + added {
		m.takeOver(vehicle, short)
	}
	return true
}

// anyShuttle draws a trip, and reports whether it is a shuttle that a vehicle could make too.
func (m *Mover) anyShuttle(vehicle int32) (shuttle, bool) {
	d, id := m.d, m.anyStop()
	if id == none || m.in.FleetFor(vehicle).IsKept {
		return shuttle{}, false
	}
	trip := d.Stop(id).Trip
	stops := d.Trip(trip).Stops
	if len(stops) != 2 || !d.CanMake(vehicle, stops) {
		return shuttle{}, false
	}
	s := shuttle{from: d.Stop(stops[0]).Point, to: d.Stop(stops[1]).Point, cargo: m.anyCargo(stops[0])}
	s.minutes = d.RoundMinutes(trip, m.in.FleetOf[vehicle])
	return s, quick.IsFinite(s.minutes)
}

// takeOver ends a route with a shuttle, whose load it takes off other vehicles unless it is waiting anyway.
func (m *Mover) takeOver(vehicle int32, s shuttle) {
	const draws = 8
	d, served := m.d, s.to
	if m.in.Cargo[s.cargo].Pickup {
		served = s.from
	}
	full := m.in.FleetFor(vehicle).Loads[s.cargo]
	for i := 0; i < draws && -d.Spare(served, s.cargo) < full && len(d.Visits(served)) > 0; i++ {
		id := m.random.Pick(d.Visits(served))
		if d.VehicleAt(id) != vehicle && d.Load(id, s.cargo)*m.in.Serving[s.cargo] > 0 {
			m.ruin.Clear(id)
		}
	}
	quantity := min(full, -d.Spare(served, s.cargo))
	if quantity > 0 && !m.in.Points[served].Single {
		load := d.AddStopAfter(vehicle, d.LastStopBefore(vehicle, len(d.Route(vehicle).Trips)), s.from)
		d.ChangeLoad(load, s.cargo, quantity)
		d.ChangeLoad(d.AddStop(d.Stop(load).Trip, 1, s.to), s.cargo, -quantity)
	}
}
