package rota

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// crumb is the part of a load that is worth no stop of its own, unless it keeps a day from being dry.
const crumb = 0.02

// refill brings a need up to a share, on some days, if it can. Its visits come so often that no spell is longer than a gap.
func (w *worker) refill(need int, share float64, within days, gap int) {
	n := &w.needs[need]
	if len(n.sources) == 0 {
		return
	}
	within = days{max(within.first, w.firstDay, n.Since), min(within.last, w.lastDay())}
	if n.PerDay > 0 {
		w.breakSpells(need, share, within, gap)
	}
	if w.lacks(need, share) == 0 {
		return
	}
	o, failures := w.orderFor(need, within), 0
	if !w.isCrowded(within) {
		for w.lacks(need, share) > 0 && w.send(&o, w.lacks(need, share)) > 0 {
		}
		return
	}
	var tried []int
	for lacking := w.lacks(need, share); lacking > 0 && (failures < hasty || w.patience > hasty); lacking = w.lacks(need, share) {
		day := w.pickDay(need, lacking, within, tried)
		o.days = (days{day, day})
		if day == none {
			return
		}
		if w.send(&o, lacking) == 0 {
			tried, failures = append(tried, day), failures+1
		}
	}
}

// isCrowded reports whether some days have too many slots to look at them all for each drop.
func (in *instance) isCrowded(within days) bool {
	const many = 48
	return within.last > within.first && (within.last-within.first+1)*len(in.slots) > many*(in.p.Days-in.firstDay)
}

// pickDay returns one with room, or none: for a small quantity one on which the need is visited anyway,
// and otherwise one on which it has little.
func (w *worker) pickDay(need int, quantity float64, within days, tried []int) int {
	n, a := &w.needs[need], w.account(need)
	best, least := none, math.Inf(1)
	for day := within.first; day <= within.last; day++ {
		if a.room[day] == 0 || slices.Contains(tried, day) {
			continue
		}
		key := 0.3*w.rng.Float64() - min(a.room[day]/min(quantity, n.load), 1)
		switch {
		case n.PerDay == 0:
			key += float64(day-within.first) / float64(within.last-within.first)
		case quantity < n.load/2 && a.brought[day] > rounding:
			key--
		default:
			key += a.used[day] / n.PerDay
		}
		if key < least {
			best, least = day, key
		}
	}
	return best
}

func (w *worker) orderFor(need int, within days) order {
	n := &w.needs[need]
	least := crumb * min(n.load, n.total)
	if n.PerDay > 0 {
		least = min(crumb*n.load, problem.DryShare*n.PerDay)
	}
	return order{sink: &n.sink, days: within, by: math.Inf(1), least: w.down(least)}
}

func (w *worker) send(o *order, quantity float64) float64 {
	o.account, o.quantity = w.account(o.need), quantity
	least := o.least
	o.least = min(least, quantity)
	defer func() { o.least = least }()
	return w.bring(o)
}

// breakSpells goes through the days, and makes a visit whenever a spell would get too long. A need that is to lack
// nothing is visited whenever it runs out.
func (w *worker) breakSpells(need int, share float64, within days, gap int) {
	n := &w.needs[need]
	enough, ahead := problem.DryShare*n.PerDay, gap
	if share >= 1-rounding {
		enough = n.PerDay - rounding
		gap = 0
		ahead = int(n.Room/n.PerDay) - 1
	}
	for day := within.first; ; {
		a := w.account(need)
		day = a.overdue(n, days{day, within.last}, enough, gap)
		if day == none {
			return
		}
		quantity := max(w.portion(need, share, days{day, within.last}, gap), w.up(enough-a.used[day]))
		if gap < longestSpell && w.lacks(need, share) == 0 {
			return
		}
		ahead := ahead
		if day == w.lastDay() && n.dryAfter > 0 && share < 1-rounding {
			ahead = min(ahead, longestSpell-n.dryAfter)
		}
		was, early := a.used[day], w.rng.IntN(max(ahead, 0)+1)
		o := w.orderFor(need, days{max(day-early, w.firstDay), day})
		sent := w.send(&o, quantity)
		if sent == 0 && early < ahead {
			o.days = days{max(day-ahead, w.firstDay), day - early - 1}
			sent = w.send(&o, quantity)
		}
		if sent == 0 || gap == 0 && w.account(need).used[day] == was {
			day++
		}
	}
}

// overdue returns the first of some days that makes a spell without enough longer than a gap, or none.
func (a *account) overdue(n *need, within days, enough float64, gap int) int {
	spell, from := 0, max(within.first-gap, n.Since)
	if from == n.Since {
		spell = n.Dry
	}
	for day := from; day <= within.last; day++ {
		spell++
		if a.used[day] >= enough {
			spell = 0
		}
		endsTooDry := day == len(a.used)-1 && spell > 0 && spell+n.dryAfter > longestSpell
		if (spell > gap || endsTooDry) && day >= within.first {
			return day
		}
	}
	return none
}

// portion divides what a need lacks among the visits that some days still take, each of which is followed by a gap.
func (w *worker) portion(need int, share float64, within days, gap int) float64 {
	n := &w.needs[need]
	a := w.account(need)
	lacking := w.lacks(need, share)
	if share >= 1-rounding {
		return lacking
	}
	portionFor := func(wet int) float64 {
		visits, spell, covered := 0, gap, 0
		for day := within.first; day <= within.last; day++ {
			spell++
			if covered > 0 || !n.isDry(a.used[day]) {
				spell, covered = 0, max(covered-1, 0)
			}
			if spell > gap || day == w.lastDay() && spell > 0 && spell+n.dryAfter > longestSpell {
				visits, spell, covered = visits+1, 0, wet-1
			}
		}
		return lacking / float64(max(visits, 1))
	}
	portion := portionFor(1)
	for wet := 2; !w.spreading && float64(wet-1)*n.PerDay < n.Room && wet <= within.last-within.first+1; wet++ {
		larger := portionFor(wet)
		if larger < (float64(wet-1)+problem.DryShare)*n.PerDay || larger > n.Room {
			break
		}
		portion = larger
	}
	return w.up(portion)
}
