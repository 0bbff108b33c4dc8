package rota

import (
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// fortnight is the days of a long operation that are planned once and repeated.
const fortnight = 14

// cycle poses some days from the second on, as the first may be short. Vehicles begin them at their depots, and nodes with nothing.
// They get their part of the stock.
func (in *instance) cycle(length int) (p *problem.Problem, first int) {
	first = in.firstDay + 1
	part := float64(length) / float64(in.p.Days-in.firstDay)
	p = in.p.Without(problem.UnderWay, problem.Deadlines)
	p.Days, p.Midnight = length, p.DayBegins(first)
	for i := range p.Types {
		p.Types[i].Start = max(p.Types[i].Start, p.Midnight)
		p.Types[i].MaxTravel *= part
	}
	for i := range p.Sites {
		site := &p.Sites[i]
		site.Quantity = slices.Clone(site.Quantity)
		site.Daily = slices.Clone(site.Daily)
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
			site.Daily[cargo] = problem.DailyNeed{PerDay: need.PerDay, Room: need.Room}
		}
	}
	return p, first
}

// stagger splits the longest dry spell of each need between the end of a cycle and its start, so that none is too long
// where one cycle follows another.
func (in *instance) stagger() {
	for i := range in.needs {
		in.needs[i].Dry = i % (longestSpell + 1)
		in.needs[i].dryAfter = longestSpell - in.needs[i].Dry
	}
}

// repeat makes the trips of a cycle again and again, and mends the rest. That takes the place of the draft unless it serves less.
func (w *worker) repeat(trips []givenTrip, first, length int, isAbandoned func() bool) {
	own, served := slices.Clone(w.shifts), w.served()
	w.restore(newDraft(w.instance).shifts)
	w.force(func() {
		for day := first - length; day < w.p.Days; day += length {
			w.adopt(trips, float64(day-first)*calendar.Day)
		}
	})
	w.relevel(0)
	w.build(isAbandoned)
	w.shortenSpells()
	if w.served() < served {
		w.restore(own)
	}
}

// served adds up the minutes that the shares are worth.
func (d *draft) served() (minutes float64) {
	for need := range d.needs {
		minutes += d.needs[need].worth * d.account(need).share
	}
	return minutes
}
