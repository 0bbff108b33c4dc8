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
	const lateChance = 0.2
	d, vehicle := m.d, m.anyVehicle()
	if m.random.Chance(lateChance) {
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
		if saved := d.Trip(trip).Minutes - short.minutes; slack < 0 && saved > negligible {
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
	r := shuttle{d.Stop(stops[0]).Point, d.Stop(stops[1]).Point, m.anyCargo(stops[0]), d.RoundMinutes(trip, m.in.FleetOf[vehicle])}
	return r, quick.IsFinite(r.minutes)
}

// takeOver ends a route with a shuttle, whose load it takes off other vehicles unless it is waiting anyway.
func (m *Mover) takeOver(vehicle int32, r shuttle) {
	const draws = 8
	d, served := m.d, r.to
	if m.in.Cargo[r.cargo].Pickup {
		served = r.from
	}
	full := m.in.FleetFor(vehicle).Loads[r.cargo]
	for i := 0; i < draws && -d.Spare(served, r.cargo) < full && len(d.Visits(served)) > 0; i++ {
		if id := m.random.Pick(d.Visits(served)); d.VehicleAt(id) != vehicle && d.Load(id, r.cargo)*m.in.Serving[r.cargo] > 0 {
			m.ruin.Clear(id)
		}
	}
	if quantity := min(full, -d.Spare(served, r.cargo)); quantity > 0 && !m.in.Points[served].Single {
		load := d.AddStopAfter(vehicle, d.LastStopBefore(vehicle, len(d.Route(vehicle).Trips)), r.from)
		d.ChangeLoad(load, r.cargo, quantity)
		d.ChangeLoad(d.AddStop(d.Stop(load).Trip, 1, r.to), r.cargo, -quantity)
	}
}
