package rota

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// buildFrom makes a first draft from what is still possible of a plan, and reports whether it has kept to that.
// Where much of it is not, a draft that owes it nothing may be clearly better.
func (w *worker) buildFrom(start plan.Plan, b *budget) bool {
	empty := slices.Clone(w.shifts)
	guessed := slices.Clone(w.levels)
	trips := w.tripsOf(start.Routes)
	w.force(func() { w.adopt(trips, 0) })
	w.remember()
	adopted := w.served()
	if w.isBusyAndFair() {
		w.isBuilt = true
		return true
	}
	w.guessLevels()
	w.buildAnew(b)
	warm := slices.Clone(w.shifts)
	merit := w.merit()
	lacksBerths := w.lacksBerths
	if merit.excessDry == 0 && clearly*adopted >= w.served() {
		return true
	}
	w.restore(empty)
	w.setLevels(guessed)
	w.lacksBerths, w.queues = false, false
	w.buildAnew(b)
	if cold := w.merit(); cmp.Or(compareRanks(cold.ranks, merit.ranks, slightShare), cold.excessDry-merit.excessDry) < 0 {
		return false
	}
	w.restore(warm)
	w.lacksBerths = lacksBerths
	return true
}

// isBusyAndFair reports whether building could add little: the vehicles are at work, and the worst off are near the mean.
func (d *draft) isBusyAndFair() bool {
	const busy, near = 0.9, 0.95
	spare := 0.0
	for slot, s := range d.shifts {
		spare += busy * (d.slots[slot].closes - d.slots[slot].opens)
		if s != nil {
			spare -= s.busy
		}
	}
	for class := range d.classes {
		least := near * d.meanShare(class)
		for _, need := range d.classes[class].needs {
			if a := d.account(need); a.excessDry > 0 || len(d.needs[need].sources) > 0 && a.share < least {
				return false
			}
		}
	}
	return spare <= 0
}

// buildAnew makes a first draft, and tries whether another way suits what turns out to be short.
func (w *worker) buildAnew(b *budget) {
	empty, guessed := slices.Clone(w.shifts), slices.Clone(w.levels)
	w.buildToFit(empty, b)
	first, served := slices.Clone(w.shifts), w.served()
	switch met, outOfStock := w.isLifted(); {
	case met || b.isOver():
	case outOfStock:
		w.buildSpread(empty, b)
	case w.berths.days != nil:
		w.setLevels(guessed)
		w.restore(empty)
		w.lacksBerths, w.queues = true, true
		w.buildToFit(empty, b)
		if w.served() <= clearly*served {
			w.lacksBerths, w.queues = false, false
			w.restore(first)
		}
		w.relevel(0)
	}
}

// clearly is how many times as much another way of building must serve.
const clearly = 1.02

// buildSpread has the visits come as often as the vehicles have time for, where only stock is short.
func (w *worker) buildSpread(empty []*shift, b *budget) {
	first, merit := slices.Clone(w.shifts), w.merit()
	for w.gap, w.spreading = 0, true; w.gap < longestSpell; w.gap++ {
		w.restore(empty)
		w.build(b.isAbandoned)
		if _, outOfStock := w.isLifted(); outOfStock && w.merit().isAsFairAs(merit) && w.merit().dry < merit.dry {
			w.best, w.bestMerit = slices.Clone(w.shifts), w.merit() // the little that it lacks is soon made up
			return
		}
	}
	w.restore(first)
}

func (w *worker) setLevels(levels []float64) {
	for class, level := range levels {
		w.setLevel(class, level)
	}
}

// buildToFit corrects the levels. Where they are too high, those who come first get more than the others,
// so it begins again at what all have in the mean.
func (w *worker) buildToFit(empty []*shift, b *budget) {
	const mostTries, mostFalls, nearly, rise = 5, 2, 0.98, 1.4
	falls := 0
	for try := 1; ; try++ {
		w.build(b.isAbandoned)
		_, outOfStock := w.isLifted()
		levels, hasFallen := slices.Clone(w.levels), false
		for class, level := range levels {
			switch mean := w.meanShare(class); {
			case mean < nearly*level:
				levels[class], hasFallen = mean, true
			case falls == 0 && !outOfStock:
				levels[class] = min(rise*level, 1)
			}
		}
		if hasFallen {
			falls++
		}
		if slices.Equal(levels, w.levels) || try == mostTries || falls > mostFalls || try > 1 && b.isOver() {
			return
		}
		w.setLevels(levels)
		w.restore(empty)
	}
}

// meanShare weighs each need by the minutes that it takes.
func (d *draft) meanShare(class int) float64 {
	served, worth := rounding, rounding
	for _, need := range d.classes[class].needs {
		served += d.needs[need].worth * d.account(need).share
		worth += d.needs[need].worth
	}
	return served / worth
}

// build brings the needs up to the levels that were guessed, a week at a time. Large needs rise by steps,
// so that they share what time is lacking.
func (w *worker) build(isAbandoned func() bool) {
	const week, steps = 7, 8
	order := make([]int, len(w.needs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(w.priorityOf(b), w.priorityOf(a)), cmp.Compare(w.needs[b].unit, w.needs[a].unit))
	})
	for first := w.firstDay; first <= w.lastDay(); first += week {
		within := days{first, min(first+week-1, w.lastDay())}
		for peers := order; len(peers) > 0; {
			end := 1
			for end < len(peers) && w.priorityOf(peers[end]) == w.priorityOf(peers[0]) {
				end++
			}
			rising := slices.Clone(peers[:end])
			for step := 1; step <= steps && !isAbandoned(); step++ {
				rising = slices.DeleteFunc(rising, func(need int) (isStuck bool) {
					w.force(func() { isStuck = !w.buildStep(need, within, float64(step)/steps) })
					return isStuck
				})
			}
			peers = peers[end:]
		}
	}
	w.isBuilt = w.isBuilt || !isAbandoned()
	w.remember()
	w.report()
}

// buildStep brings a need a part of the way, and reports whether it got there.
func (w *worker) buildStep(need int, within days, part float64) bool {
	n, a := &w.needs[need], w.account(need)
	// What it is to have by the last of the days, if those that come later get their part.
	later := float64(w.lastDay()-within.last) * n.PerDay
	have := a.share*n.total - quick.Sum(a.used[within.last+1:])
	toHave := w.ceilings[need] * (n.total - later)
	if w.ceilings[need] == 1 && n.PerDay > 0 && (part == 1 || toHave-have <= n.load) {
		w.breakSpells(need, 1, within, 0)
		return false
	}
	lacking := toHave - have
	if rest := w.ceilings[need] * (1 - part) * min(n.total, cmp.Or(float64(within.last-within.first+1)*n.PerDay, n.total)); lacking > 2*n.load {
		lacking = max(math.Floor((lacking-rest)/n.load), 0) * n.load
		if n.PerDay > 0 && a.overdue(n, within, problem.DryShare*n.PerDay, w.gap) != none {
			lacking = max(lacking, 2*n.load)
		}
	}
	share := a.share + lacking/n.total
	w.refill(need, share, within, w.gap)
	return w.lacks(need, share) == 0
}

// shortenSpells has others give way to the needs that are dry for too long, until that fails again and again.
func (w *worker) shortenSpells() {
	const mostFailures = 60
	w.settling, w.heat = false, 0
	w.relevel(levelStep)
	for need := range w.needs {
		for failures := 0; w.account(need).excessDry > 0 && failures < mostFailures; {
			was := w.account(need).excessDry
			w.try(func() bool { return w.giveWay(need) })
			if w.account(need).excessDry >= was {
				failures++
			}
		}
	}
	w.remember()
}

// topUp hands out what time and stock are left, the worst off first.
func (w *worker) topUp(isOverdue func() bool) {
	const leastStep, growth = 0.004, 1.3
	var open []int
	for need := range w.needs {
		open = append(open, need)
	}
	all := days{w.firstDay, w.lastDay()}
	for step := leastStep; len(open) > 0 && !isOverdue(); step *= growth {
		slices.SortStableFunc(open, w.byWant)
		priority := w.priorityOf(open[0])
		level := w.account(open[0]).share + step
		waiting := len(open)
		open = slices.DeleteFunc(open, func(need int) bool {
			if w.priorityOf(need) < priority || isOverdue() {
				return false
			}
			w.force(func() { w.refill(need, min(level, 1), all, longestSpell) })
			return w.lacks(need, level) > 0 || w.lacks(need, 1) == 0
		})
		if len(open) > 0 && len(open) < waiting && w.priorityOf(open[0]) < priority {
			step = leastStep
		}
	}
	w.remember()
}
