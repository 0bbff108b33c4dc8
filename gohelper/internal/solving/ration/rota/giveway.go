package rota

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// giveWay has a need that is short take cargo and time from another, on a trip that serves it or passes near.
func (w *worker) giveWay(poor int) bool {
	const tries, nearest, leastPart = 12, 12, 0.01
	n, all := &w.needs[poor], days{w.firstDay, w.lastDay()}
	lacking := w.lacks(poor, w.nextShare(poor))
	if w.rng.IntN(2) == 0 {
		lacking = w.up(lacking * w.rng.Float64())
	}
	day := w.pickDay(poor, lacking*w.rng.Float64(), all, nil)
	if w.account(poor).excessDry > 0 {
		day = w.account(poor).overdue(n, all, problem.DryShare*n.PerDay, longestSpell) - w.rng.IntN(longestSpell+1)
		lacking = max(lacking, w.up(problem.DryShare*n.PerDay))
	}
	if day < w.firstDay {
		return false
	}
	for try := range tries {
		need := poor
		if try > 0 && len(n.neighbours) > 0 {
			need = n.neighbours[w.rng.IntN(min(len(n.neighbours), nearest+3*try))]
		}
		slot, index := w.tripOf(need, day)
		if slot == none {
			continue
		}
		stops := slices.Clone(w.shifts[slot].stops)
		giver := w.richest(stops[w.shifts[slot].trips[index].first:w.shifts[slot].trips[index].end], poor, lacking)
		if giver == nil {
			continue
		}
		part := lacking
		if w.rng.IntN(2) == 0 {
			part += giver.quantity * math.Pow(leastPart, w.rng.Float64())
		}
		giver.quantity -= min(w.up(part), giver.quantity)
		need = int(giver.need)
		share := w.account(poor).share + lacking/n.total
		if !w.edit(slot, withoutEmptyTrips(stops)) || !w.trimPorts(w.p.DayBegins(day+1)) {
			return false
		}
		w.refill(poor, share, days{day, day}, longestSpell)
		w.refill(need, min(w.before[need].share, w.ceiling(need)), days{day - margin, day + margin}, longestSpell)
		return true
	}
	return false
}

// richest returns the drop whose need would be best off without some units, or nil.
func (w *worker) richest(stops []stop, but int, units float64) (richest *stop) {
	const noise = 0.05
	most := math.Inf(-1)
	for i := range stops {
		if need := int(stops[i].need); need != none && need != but {
			share := w.account(need).share*(1+noise*w.rng.Float64()) - units/w.needs[need].total - 2*w.priorityOf(need)
			if share > most {
				richest, most = &stops[i], share
			}
		}
	}
	return richest
}
