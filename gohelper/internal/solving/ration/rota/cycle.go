package rota

import (
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// cycleLength returns the days that are worth planning once and repeating, or 0. That is one day where the nodes
// cannot store much more than they get on each, and a fortnight of a long operation.
func (w *worker) cycleLength() int {
	const fortnight, littleRoom = 14, 1.5
	length, hasRoom, worth := w.p.Days-w.firstDay, 0.0, 0.0
	for need := range w.needs {
		if n := &w.needs[need]; n.PerDay > 0 {
			worth += n.worth
			if n.Room >= littleRoom*w.ceilings[need]*n.PerDay {
				hasRoom += n.worth
			}
		}
	}
	switch {
	case length > 1 && hasRoom < worth/2:
		return 1
	case length > 3*fortnight/2:
		return fortnight
	}
	return 0
}

// cycle poses some days from the second on, as the first may be short. Vehicles begin them at their depots, and nodes with nothing.
// They get their part of the stock.
func (in *instance) cycle(length int) (p *problem.Problem, first int) {
	first = in.firstDay + 1
	part := float64(length) / float64(in.p.Days-in.firstDay)
	p = in.p.Without(problem.UnderWay, problem.Deadlines)
	p.Days = first + length
	for i := range p.Types {
		p.Types[i].Start = max(p.Types[i].Start, p.DayBegins(first))
		p.Types[i].MaxTravel *= part
	}
	for i := range p.Sites {
		site := &p.Sites[i]
		site.Quantity, site.Daily = slices.Clone(site.Quantity), slices.Clone(site.Daily)
		site.Claims = nil
		for cargo := range site.Quantity {
			switch site.Kind {
			case problem.Warehouse:
				site.Quantity[cargo] = in.up(part * in.stock[in.place(i, cargo)])
			case problem.Node:
				site.Quantity[cargo] = in.down(part * site.Quantity[cargo])
			}
		}
		for cargo, need := range site.Daily {
			site.Daily[cargo] = problem.DailyNeed{PerDay: need.PerDay, Room: need.Room, Since: first}
		}
	}
	return p, first
}

// repeat makes the trips of a cycle again and again, in place of the draft's own.
func (w *worker) repeat(trips []givenTrip, first, length int) {
	w.restore(newDraft(w.instance).shifts)
	w.surely(func() {
		for day := first - length; day < w.p.Days; day += length {
			w.adopt(trips, float64(day-first)*calendar.Day)
		}
	})
}
