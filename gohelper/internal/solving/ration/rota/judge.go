package rota

import (
	"cmp"
	"math"
	"slices"
)

// These say what a share is worth while the ration is lifted, in multiples of the minutes that it takes.
const (
	leastValue = 1.5
	poorValue  = 3.0 // more, at the share of the worst off
	// steepness is the power of e by which the latter grows where that share is lost altogether.
	steepness = 30.0

	unevenWeight   = 0.1
	excessDryTrips = 20.0 // round trips that a day too many of a spell is worth
	lastTrips      = 2.0  // round trips that a full ration is worth more than one that lacks a little
	// liftingLateness is the minutes that one of lateness is worth then.
	liftingLateness = 0.02
)

// Shares that differ by sameShare are equal, and by slightShare nearly so.
const sameShare, slightShare = 1e-9, 0.02

// accepts judges the move since the totals were as given.
func (w *worker) accepts(was totals) bool {
	var change standing
	w.changed = w.changed[:0]
	for _, need := range w.touched {
		before, now := w.before[need], w.account(need).standing
		change.excessDry += now.excessDry - before.excessDry
		change.dry += now.dry - before.dry
		change.uneven += unevenWeight * w.needs[need].worth * (now.uneven - before.uneven)
		if math.Abs(now.share-before.share) > sameShare {
			w.changed = append(w.changed, need)
		}
	}
	threshold := -w.heat * math.Log(1-w.rng.Float64())
	if !w.settling {
		gain, decides := w.gain()
		if decides {
			return gain > 0
		}
		if w.gap < longestSpell && change.dry > 0 {
			return false // the vehicles have the time
		}
		return w.effort-was.effort+change.uneven+liftingLateness*(w.lateness-was.lateness)+w.dryPenalty()-gain < threshold
	}
	if change.excessDry > 0 {
		return false
	}
	if order := cmp.Or(w.compareShares(), change.dry, compare(w.lateness, was.lateness, rounding)); order != 0 {
		return order < 0
	}
	// A little for the waits, since time that is set free may yet lift a share.
	const waiting = 0.02
	return w.cost-was.cost+w.scale()*(change.uneven+waiting*(w.effort-was.effort)) < w.scale()*threshold
}

// scale is the cost of a typical minute.
func (w *worker) scale() float64 {
	if w.settling {
		return w.perMinute
	}
	return 1
}

func compare(a, b, slack float64) int {
	if math.Abs(a-b) <= slack {
		return 0
	}
	return cmp.Compare(a, b)
}

func (n *need) roundTrip() float64 { return n.detour + n.unit*min(n.load, 1e3*n.total) }

func (w *worker) dryPenalty() (minutes float64) {
	for _, need := range w.touched {
		if days := w.account(need).excessDry - w.before[need].excessDry; days != 0 {
			minutes += excessDryTrips * w.needs[need].roundTrip() * float64(days)
		}
	}
	return minutes
}

// gain returns the minutes that the changes of shares below their levels are worth.
// Where they are of several priorities, the highest decides alone.
func (w *worker) gain() (minutes float64, decides bool) {
	shares := func(need int) (before, now float64) {
		return min(w.before[need].share, w.ceiling(need)), min(w.account(need).share, w.ceiling(need))
	}
	w.changed = slices.DeleteFunc(w.changed, func(need int) bool { before, now := shares(need); return before == now })
	top := math.Inf(-1)
	for _, need := range w.changed {
		top = max(top, w.priorityOf(need))
	}
	all := len(w.changed)
	w.changed = slices.DeleteFunc(w.changed, func(need int) bool { return w.priorityOf(need) < top })
	worstBefore, worstNow := 1.0, 1.0
	for _, need := range w.changed {
		before, now := shares(need)
		worstBefore = min(worstBefore, before)
		worstNow = min(worstNow, now)
	}
	worst := max(worstBefore, worstNow, 0.01)
	value := func(n *need, share float64) float64 {
		minutes := n.worth * (leastValue*share - poorValue*worst/steepness*tamedExp(steepness*(1-share/worst)))
		if share >= 1-sameShare {
			minutes += lastTrips * n.roundTrip()
		}
		return minutes
	}
	for _, need := range w.changed {
		before, now := shares(need)
		minutes += value(&w.needs[need], now) - value(&w.needs[need], before)
	}
	return minutes, len(w.changed) < all
}

// tamedExp goes on in a straight line where the exponential would drown every other figure in rounding.
func tamedExp(x float64) float64 {
	const most = 12
	return math.Exp(min(x, most)) * (1 + max(x-most, 0))
}

// compareShares is negative if the move is fairer: the worst off of those that differ has gained.
func (w *worker) compareShares() int {
	if len(w.changed) == 0 {
		return 0
	}
	var before, now []rank
	for _, need := range w.changed {
		before = append(before, rank{w.priorityOf(need), w.before[need].share})
		now = append(now, rank{w.priorityOf(need), w.account(need).share})
	}
	return compareRanks(sorted(now), sorted(before), sameShare)
}

// rank is a need's share.
type rank struct{ priority, share float64 }

func sorted(ranks []rank) []rank {
	slices.SortFunc(ranks, func(a, b rank) int { return cmp.Or(cmp.Compare(b.priority, a.priority), cmp.Compare(a.share, b.share)) })
	return ranks
}

// compareRanks is negative if the first of two sorted lists is the better.
func compareRanks(a, b []rank, slack float64) int {
	for i := range a {
		if order := compare(b[i].share, a[i].share, slack); order != 0 {
			return order
		}
	}
	return 0
}

// worstOff returns the first of each priority.
func worstOff(ranks []rank) []rank {
	return slices.CompactFunc(slices.Clone(ranks), func(a, b rank) bool { return a.priority == b.priority })
}

// merit is what the order of plans goes by.
type merit struct {
	ranks          []rank
	excessDry, dry int
	lateness, cost float64
	open           float64 // the part of the needs that is not met, in the mean
}

func (d *draft) merit() merit {
	m := merit{lateness: d.lateness, cost: d.cost}
	for need := range d.needs {
		a := d.account(need)
		if len(d.needs[need].sources) == 0 {
			continue
		}
		m.open += (1 - a.share) / float64(len(d.needs))
		m.ranks = append(m.ranks, rank{d.priorityOf(need), a.share})
		m.excessDry += a.excessDry
		m.dry += a.dry
	}
	sorted(m.ranks)
	return m
}

// isAsFairAs forgives a slight loss.
func (m merit) isAsFairAs(other merit) bool {
	return compareRanks(worstOff(m.ranks), worstOff(other.ranks), slightShare/4) <= 0
}

// beats is the order of plans, except that a slight gain in a share is not worth a long dry spell.
func (m merit) beats(other merit) bool {
	order := compareRanks(m.ranks, other.ranks, sameShare)
	if m.excessDry != other.excessDry {
		order = cmp.Or(compareRanks(worstOff(m.ranks), worstOff(other.ranks), slightShare), m.excessDry-other.excessDry)
	}
	return cmp.Or(order, m.dry-other.dry, compare(m.lateness, other.lateness, rounding), compare(m.cost, other.cost, rounding)) < 0
}
