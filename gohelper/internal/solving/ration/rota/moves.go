package rota

import (
	"cmp"
	"math"
	"slices"
)

const (
	meanRemoved   = 10 // drops of one move
	longestString = 10
	// margin is by how many days a drop may move beyond those of the move.
	margin = 2
)

// try keeps a move if it is accepted.
func (w *worker) try(move func() bool) {
	was := w.totals
	w.spreading, w.dayShare = w.rng.IntN(4) == 0, w.rng.Float64()
	w.queues = w.berths.days != nil && w.lacksBerths != (w.rng.IntN(6) == 0)
	if !move() || !w.trimPorts(math.Inf(1)) || !w.accepts(was) {
		w.undoTo(0)
		w.totals = was
	}
	w.commit()
	w.queues = w.lacksBerths
}

func (w *worker) move() bool {
	seed := w.rng.IntN(len(w.needs))
	day := w.firstDay + w.rng.IntN(w.p.Days-w.firstDay)
	poor := w.pickPoor()
	if poor != none && w.rng.IntN(3) == 0 {
		return w.giveWay(poor)
	}
	if poor != none && w.rng.IntN(3) == 0 {
		seed = poor
	}
	within := days{day, day}
	switch choice := w.rng.IntN(100); {
	case choice < 45:
		w.removeStrings(seed, day)
	case choice < 65:
		within = w.removeNeeds(seed, day)
	case choice < 75:
		w.removeTrips(day)
	default:
		if !w.moveTrips(day) {
			return false
		}
		if w.rng.IntN(2) == 0 {
			return true
		}
	}
	if !w.trimPorts(w.p.DayBegins(within.last + 1)) {
		return false
	}
	if w.rng.IntN(4) == 0 || within.last > within.first {
		within = days{within.first - margin, within.last + margin}
	}
	return w.recreate(seed, poor, within)
}

// pickPoor returns a need that is short, most often one of the worst off; or none.
func (w *worker) pickPoor() int {
	if len(w.poorest) == 0 {
		return none
	}
	power := 3.0
	if w.settling {
		power = 6
	}
	return w.poorest[int(math.Pow(w.rng.Float64(), power)*float64(len(w.poorest)))]
}

// recreate gives the needs back what they had, and then lifts a few that are short.
// It mostly gives up as soon as one has lost what no other has gained.
func (w *worker) recreate(seed, poor int, within days) bool {
	w.queue = w.queue[:0]
	for _, need := range w.touched {
		if w.account(need).share < w.before[need].share-rounding || w.account(need).dry > w.before[need].dry {
			w.queue = append(w.queue, need)
		}
	}
	w.sortQueue()
	gap := w.pickGap()
	mayLose := w.rng.IntN(4) == 0
	if poor != none && w.rng.IntN(3) == 0 {
		w.lift(poor, within, gap)
		mayLose = true
	}
	for _, need := range w.queue {
		share := min(w.before[need].share, w.ceiling(need))
		w.refill(need, share, within, gap)
		if !mayLose && w.lacks(need, share) > w.needs[need].load/4 {
			return false
		}
		if !mayLose && w.account(need).excessDry > w.before[need].excessDry {
			return false
		}
	}
	if poor == none {
		return true
	}
	w.queue = append(w.queue[:min(len(w.queue), 2)], seed, poor)
	if near := w.needs[seed].neighbours; len(near) > 0 {
		w.queue = append(w.queue, near[w.rng.IntN(min(len(near), 8))])
	}
	slices.SortStableFunc(w.queue, w.byWant)
	for _, need := range slices.Compact(w.queue) {
		w.lift(need, within, longestSpell)
	}
	return true
}

// byWant puts the higher priority first, and then the lower share.
func (w *worker) byWant(a, b int) int {
	return cmp.Or(cmp.Compare(w.priorityOf(b), w.priorityOf(a)), cmp.Compare(w.account(a).share, w.account(b).share))
}

func (w *worker) pickGap() int {
	if w.settling || w.rng.IntN(8) == 0 {
		return w.rng.IntN(longestSpell + 1)
	}
	return w.gap
}

// nextShare returns one that is above a need's by a step of any size, up to its level.
func (w *worker) nextShare(need int) float64 {
	const smallestStep = 0.002
	step := math.Pow(smallestStep, 1.2*w.rng.Float64()-0.2)
	if w.settling && w.rng.IntN(4) > 0 {
		step = min(step, max(w.ceilings[need]-w.account(need).share, smallestStep))
	}
	return min(w.account(need).share+step, w.ceiling(need))
}

func (w *worker) lift(need int, within days, gap int) {
	if share := w.nextShare(need); w.lacks(need, share) > 0 || w.account(need).excessDry > 0 {
		w.refill(need, share, within, gap)
	}
}

func (w *worker) sortQueue() {
	w.rng.Shuffle(len(w.queue), func(i, j int) { w.queue[i], w.queue[j] = w.queue[j], w.queue[i] })
	key := func(int) float64 { return 0 }
	switch choice := w.rng.IntN(11); {
	case choice < 4:
		key = func(need int) float64 { return (w.account(need).share - w.before[need].share) * w.needs[need].total }
	case choice < 6:
		key = func(need int) float64 { return -w.needs[need].unit }
	case choice < 7:
		key = func(need int) float64 { return w.needs[need].unit }
	}
	slices.SortStableFunc(w.queue, func(a, b int) int {
		return cmp.Or(cmp.Compare(w.priorityOf(b), w.priorityOf(a)), cmp.Compare(key(a), key(b)))
	})
}
