package moves

// exchangeTrips swaps runs of trips between two routes, or within one. Either may be nothing, or a route's whole tail.
func (m *Mover) exchangeTrips() bool {
	const requeueChance = 0.5
	d, id := m.d, m.anyStop()
	if id == none {
		return false
	}
	a := tripRun{vehicle: d.VehicleAt(id), from: d.RankOf(d.Stop(id).Trip)}
	b := tripRun{vehicle: m.partner(a.vehicle, d.Stop(id).Point)}
	aTrips, bTrips := len(d.Route(a.vehicle).Trips), len(d.Route(b.vehicle).Trips)
	b.from = m.random.IntN(bTrips + 1)
	if d.Route(a.vehicle).PortStops > 0 && m.random.Chance(0.5) {
		// Behind ports a trip has its time, which is about as far through the other route.
		b.from = min(max(a.from*bTrips/aTrips+m.random.IntN(5)-2, 0), bTrips)
	}
	a.to = m.runEnd(a.vehicle, a.from+1)
	b.to = m.runEnd(b.vehicle, b.from+m.random.IntN(2))
	if a.overlaps(b) || !m.canDrive(b.vehicle, a) || !m.canDrive(a.vehicle, b) {
		return false
	}
	m.swapTrips(a, b)
	if m.judge.IsExact() && m.random.Chance(requeueChance) {
		m.requeue(m.picked)
		m.requeue(m.others)
	}
	return true
}

// tripRun is the trips of ranks [from, to) of a route.
type tripRun struct {
	vehicle  int32
	from, to int
}

// overlaps reports whether to swap two runs is impossible, or changes nothing.
func (a tripRun) overlaps(b tripRun) bool {
	touches := a.vehicle == b.vehicle && a.from <= b.to && b.from <= a.to
	return touches && (a.from < b.to && b.from < a.to || b.from == b.to)
}

// swapTrips leaves the trips of the two runs in picked and others.
func (m *Mover) swapTrips(a, b tripRun) {
	// Within one route the later run goes first, which leaves the other's ranks valid.
	if a.from+a.to < b.from+b.to {
		a, b = b, a
	}
	m.picked = m.d.TakeTrips(a.vehicle, a.from, a.to, m.picked[:0])
	m.others = m.d.TakeTrips(b.vehicle, b.from, b.to, m.others[:0])
	m.d.PutTrips(b.vehicle, b.from, m.picked)
	if a.vehicle == b.vehicle {
		a.from += len(m.picked) - len(m.others)
	}
	m.d.PutTrips(a.vehicle, a.from, m.others)
}

// partner draws a vehicle that reaches a point; it may be the vehicle itself.
func (m *Mover) partner(vehicle, point int32) int32 {
	switch draw := m.random.Float64(); {
	case draw < 0.15:
		return vehicle
	case draw < 0.3:
		return m.d.Idlest(m.in.FleetOf[vehicle])
	case draw < 0.6:
		mates := m.in.FleetFor(vehicle).Vehicles
		return int32(mates[m.random.IntN(len(mates))])
	}
	for range 20 {
		if other := int32(m.random.IntN(len(m.in.Vehicles))); m.in.FleetFor(other).Reaches[point] {
			return other
		}
	}
	return vehicle
}

// runEnd draws the end of a run of trips that goes at least to a rank.
func (m *Mover) runEnd(vehicle int32, least int) int {
	const longestTail = 8
	trips := len(m.d.Route(vehicle).Trips)
	switch draw := m.random.Float64(); {
	case draw < 0.2 && trips-least <= longestTail:
		return trips
	case draw < 0.4:
		least++
	}
	return min(least, trips)
}

// canDrive reports whether a vehicle can make some trips of another.
func (m *Mover) canDrive(vehicle int32, run tripRun) bool {
	for _, trip := range m.d.Route(run.vehicle).Trips[run.from:run.to] {
		if m.in.FleetOf[vehicle] != m.in.FleetOf[run.vehicle] && !m.d.CanMake(vehicle, m.d.Trip(trip).Stops) {
			return false
		}
	}
	return true
}

// requeue lets some trips' collections take the cargo that is there when they come, and not wait for their old turn.
func (m *Mover) requeue(trips []int32) {
	for _, trip := range trips {
		for i := 0; i < len(m.d.Trip(trip).Stops) && m.d.Trip(trip).PortStops > 0; i++ {
			id := m.d.Trip(trip).Stops[i]
			h := m.d.Handover(id)
			h.Ready = 0
			m.d.SetHandover(id, h)
		}
	}
}
