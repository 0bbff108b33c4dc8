package moves

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// switchSite makes a stop at another store, or a handover at another port, with the same cargo.
func (m *Mover) switchSite() bool {
	const wholeHandoverChance = 0.8
	d, id := m.d, m.anyStop()
	if id == none || !d.AtPort(id) && m.in.KindOf(d.Stop(id).Point) != instance.Store {
		return false
	}
	from, points := d.Stop(id).Point, m.in.FleetFor(d.VehicleAt(id)).Ports
	m.picked = append(m.picked[:0], id)
	if !m.in.IsPort(from) {
		points = m.in.Stores[m.anyCargo(id)]
	} else if m.random.Chance(wholeHandoverChance) {
		m.pickHandover()
	}
	if len(points) == 0 {
		return false // a port that can be reached one way only is none of the fleet's
	}
	to := m.random.Pick(points)
	if to == from || slices.ContainsFunc(m.picked, func(id int32) bool { return !m.mayMove(id, to) }) {
		return false
	}
	for _, id := range m.picked {
		m.moveStop(id, to)
	}
	return true
}

// mayMove reports whether a stop at a base can do its work at another.
func (m *Mover) mayMove(id, to int32) bool {
	return m.takesCargoOf(to, id) && m.in.FleetFor(m.d.VehicleAt(id)).Reaches[to]
}

// takesCargoOf reports whether a base has, or transfers, all that a stop moves.
func (m *Mover) takesCargoOf(to, id int32) bool {
	for c, load := range m.d.Loads(id) {
		transfers := m.in.IsPort(to) && m.in.Transfers(to, int32(c))
		if load != 0 && !transfers && m.in.SpareAtFirst(to, int32(c)) <= 0 {
			return false
		}
	}
	return true
}

func (m *Mover) moveStop(id, to int32) {
	d := m.d
	moved := d.AddStop(d.Stop(id).Trip, d.PositionOf(id), to)
	d.SetHandover(moved, d.Handover(id))
	for c, load := range d.Loads(id) {
		if load != 0 {
			d.ChangeLoad(moved, int32(c), load)
			m.ruin.Reduce(id, int32(c), math.Abs(load))
		}
	}
}

// pickHandover adds to the picked stop those that hand cargo to or from it, directly or not: for each of their
// cargoes, all between the moments at which the port has none.
func (m *Mover) pickHandover() {
	d := m.d
	port := d.Stop(m.picked[0]).Point
	if len(d.Visits(port)) > insert.PortVisits {
		return
	}
	visits := d.SortedVisits(port)
	m.seen.Reset(d.StopSlots())
	m.seen.Add(m.picked[0])
	for i := 0; i < len(m.picked); i++ { //nolint:intrange // picking adds to the list
		for c := range m.in.Cargoes() {
			if d.Load(m.picked[i], c) == 0 {
				continue
			}
			for _, id := range m.spellOf(visits, m.picked[i], c) {
				if d.Load(id, c) != 0 && m.seen.Add(id) {
					m.picked = append(m.picked, id)
				}
			}
		}
	}
}

// spellOf returns the visits around one between the moments at which their port has none of a cargo.
func (m *Mover) spellOf(visits []int32, id, cargo int32) []int32 {
	from, stock := 0, 0.0
	own := slices.Index(visits, id)
	for slot, id := range visits {
		stock -= m.d.Load(id, cargo)
		switch {
		case math.Abs(stock) > negligible:
		case slot < own:
			from = slot + 1
		default:
			return visits[from : slot+1]
		}
	}
	return nil
}

// giveWay has a vehicle leave a port's cargo to one that comes later, and has to wait for it.
func (m *Mover) giveWay() bool {
	d := m.d
	if d.PortStops == 0 || !m.judge.IsExact() {
		return false
	}
	for range 8 {
		waiter := m.anyStop()
		if waiter == none || !d.AtPort(waiter) || !d.Stop(waiter).Loads() {
			continue
		}
		first, h := m.sibling(waiter, m.anyCargo(waiter)), d.Handover(waiter)
		if first != none && h.Ready >= h.Moment && d.Handover(first).Moment <= h.Moment && d.VehicleAt(first) != d.VehicleAt(waiter) {
			d.EditHandover(first, draft.Handover{Ready: h.Moment + negligible})
			return true
		}
	}
	return false
}
