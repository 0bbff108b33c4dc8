package moves

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// spareDay hands all trips of a vehicle's last day to others that have time left on a day which is paid for.
// No one of those trips gains anything by moving.
func (m *Mover) spareDay() bool {
	const mostTrips = 12
	d, vehicle := m.d, m.idleOfSome()
	if vehicle == none {
		return false
	}
	tariff := &m.in.FleetFor(vehicle).Tariff
	end, _ := d.Lengths(vehicle)
	days := tariff.Days(end)
	for count := 0; tariff.Days(end) == days && len(d.Route(vehicle).Trips) > 0; count++ {
		trips := d.Route(vehicle).Trips
		trip := trips[len(trips)-1]
		taker := m.takerOf(trip)
		switch {
		case count == mostTrips || d.IsKept(d.Trip(trip).Stops[0]):
			return false
		case taker != none:
			d.GiveTrip(trip, taker, m.random.Float64())
		case count == 0 && d.Trip(trip).PortStops > 0:
			return false
		default:
			return m.dissolveLastDay(vehicle, days)
		}
		end, _ = d.Lengths(vehicle)
	}
	return true
}

// idleOfSome draws a few vehicles that pay by the day, and returns the one that uses the least of its last; or none.
func (m *Mover) idleOfSome() int32 {
	const draws = 3
	chosen, least := int32(none), 0.0
	for range draws {
		vehicle := int32(m.random.IntN(len(m.in.Vehicles)))
		fleet, route := m.in.FleetFor(vehicle), m.d.Route(vehicle)
		if fleet.Tariff.PerDay == 0 || route.Stops == 0 || fleet.IsKept {
			continue
		}
		end, _ := m.d.Lengths(vehicle)
		if used := end - fleet.Tariff.LastDayBegins(end); chosen == none || used < least {
			chosen, least = vehicle, used
		}
	}
	return chosen
}

// takerOf draws another vehicle of the same type that has paid for the time which a trip takes; or none.
func (m *Mover) takerOf(trip int32) int32 {
	const draws = 12
	d, t := m.d, m.d.Trip(trip)
	for range draws {
		d.Spend(1)
		other := m.partner(t.Vehicle, d.Stop(t.Stops[0]).Point)
		fleet := m.in.FleetFor(other)
		if other == t.Vehicle || fleet.IsKept || fleet.Type != m.in.FleetFor(t.Vehicle).Type || d.Route(other).Stops == 0 {
			continue
		}
		end, _ := d.Lengths(other)
		if end+t.Minutes <= fleet.Tariff.PaidUntil(end) && d.CanMake(other, t.Stops) {
			return other
		}
	}
	return none
}

// dissolveLastDay has the cargo of what is left of that day inserted anew, at the full price of a day.
func (m *Mover) dissolveLastDay(vehicle int32, days float64) bool {
	d, tariff := m.d, &m.in.FleetFor(vehicle).Tariff
	m.picked = m.picked[:0]
	for rank, trip := range slices.Backward(d.Route(vehicle).Trips) {
		if ends, _ := d.SetsOut(vehicle, rank+1); tariff.Days(ends) < days {
			break
		}
		m.picked = append(m.picked, d.Trip(trip).Stops...)
	}
	if len(m.picked) > mostDissolved {
		return false
	}
	for _, id := range m.picked {
		m.ruin.Clear(id)
	}
	return m.unwind()
}

const mostDissolved = 30 // stops

func (m *Mover) paysByTheDay() bool {
	return slices.ContainsFunc(m.in.Fleets, func(f instance.Fleet) bool { return f.Tariff.PerDay > 0 })
}

// drawTariffs completes the pricing of a rebuild in a priced instance.
func (m *Mover) drawTariffs() {
	const noiseChance = 0.3
	p := &m.inserter.Pricing
	p.Overrun = m.judge.Setting().OverrunWeight
	// A day is seldom worth its rate for one load, but may be for all that follow.
	p.DayShare = min(2*m.random.Float64(), 1)
	// Chains are priced by their usual metres, and not by their own.
	if m.d.Stops < FewStops && m.random.Chance(noiseChance) {
		p.LegNoise = m.random.Float64() * m.d.Price / float64(1+m.d.Stops)
	}
}

// awaitWay holds a trip back until a hazard has ended, or lets one go that is held. Waiting is free, and a detour is not.
func (m *Mover) awaitWay() bool {
	d, id := m.d, m.anyStop()
	if id == none {
		return false
	}
	trip, vehicle := d.Stop(id).Trip, d.VehicleAt(id)
	first := d.Trip(trip).Stops[0]
	if d.Stop(first).NotBefore > 0 {
		d.Hold(first, 0)
		return true
	}
	setsOut, _ := d.SetsOut(vehicle, d.RankOf(trip))
	opens := m.in.FleetFor(vehicle).Kind.NextOpening(m.in.Clock.Minute(setsOut))
	if !quick.IsFinite(opens) || m.in.KindOf(d.Stop(first).Point) == instance.Aboard {
		return false
	}
	d.Hold(first, opens)
	return true
}

func (m *Mover) paysForDetours() bool {
	return m.in.IsPriced && slices.ContainsFunc(m.in.Fleets, func(f instance.Fleet) bool { return f.Kind.Changing != nil })
}
