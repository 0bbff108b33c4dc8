package rota

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

const (
	meanRemoved   = 10 // drops of one move
	longestString = 10
	// margin is by how many days a drop may move beyond those of the move.
	margin = 2
)

// step tries one move.
func (w *worker) step() {
	was := w.totals
	w.spreading, w.dayShare = w.rng.IntN(4) == 0, w.rng.Float64()
	w.queues = w.berths.days != nil && w.lacksBerths != (w.rng.IntN(6) == 0)
	if !w.move() || !w.trimPorts(math.Inf(1)) || !w.accepts(was) {
		w.undoTo(0)
		w.totals = was
	}
	w.commit()
}

func (w *worker) move() bool {
	seed, day := w.rng.IntN(len(w.needs)), w.firstDay+w.rng.IntN(w.p.Days-w.firstDay)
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

// giveWay has a need that is short take cargo and time from another, on a trip that serves it or passes near.
func (w *worker) giveWay(poor int) bool {
	const tries, nearest, leastPart = 12, 12, 0.01
	n, all := &w.needs[poor], days{w.firstDay, w.lastDay()}
	lacking := w.lacks(poor, w.nextShare(poor))
	if w.rng.IntN(2) == 0 {
		lacking = w.up(lacking * w.rng.Float64())
	}
	day := w.pickDay(poor, lacking*w.rng.Float64(), all, nil)
	if w.account(poor).parched > 0 {
		day = w.account(poor).overdue(n, all, problem.DryShare*n.PerDay, longestSpell) - w.rng.IntN(longestSpell+1)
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
		need, share := int(giver.need), w.account(poor).share+lacking/n.total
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

// tripOf returns a slot that serves a need on a day, and which of its trips does; or none.
func (w *worker) tripOf(need, day int) (slot, trip int) {
	slot = int(w.lastSlot[need][day])
	i := w.indexOf(slot, need)
	if i == none {
		return none, none
	}
	for w.shifts[slot].trips[trip].end <= i {
		trip++
	}
	return slot, trip
}

func (w *worker) indexOf(slot, need int) int {
	stops := w.shifts[slot].stopsOrNil()
	for i := range stops {
		if int(stops[i].need) == need {
			return i
		}
	}
	return none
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
		if w.refill(need, share, within, gap); !mayLose && w.lacks(need, share) > w.needs[need].load/4 {
			return false
		}
		if !mayLose && w.account(need).parched > w.before[need].parched {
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
	if share := w.nextShare(need); w.lacks(need, share) > 0 || w.account(need).parched > 0 {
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

// removeStrings takes runs of drops out of the trips that serve a need and its neighbours on a day.
func (w *worker) removeStrings(seed, day int) {
	var ruined [][2]int
	left, near := 1+w.rng.IntN(2*meanRemoved), w.needs[seed].neighbours
	for k, trips := -1, 1+w.rng.IntN(4); k < len(near) && left > 0 && len(ruined) < trips; k++ {
		need := seed
		if k >= 0 {
			need = near[k]
		}
		if slot, index := w.tripOf(need, day); slot != none && !slices.Contains(ruined, [2]int{slot, index}) {
			ruined = append(ruined, [2]int{slot, index})
			t, i := w.shifts[slot].trips[index], w.indexOf(slot, need)
			length := 1 + w.rng.IntN(min(t.end-t.first-1, longestString, left))
			first := min(max(i-w.rng.IntN(length), t.first+1), t.end-length)
			w.remove(slot, func(j int, _ *stop) bool { return j >= first && j < first+length })
			left -= length
		}
	}
}

// remove takes some drops at nodes out of a slot. What trips bring to ports goes only when nobody collects it.
func (w *worker) remove(slot int, goes func(index int, s *stop) bool) {
	var stops []stop
	given := w.shifts[slot].stopsOrNil()
	for i := range given {
		if given[i].need == none || !goes(i, &given[i]) {
			continue
		}
		if stops == nil {
			stops = slices.Clone(given)
		}
		stops[i].quantity = 0
	}
	if stops != nil {
		w.edit(slot, withoutEmptyTrips(stops))
	}
}

// removeNeeds takes the drops of a few needs out of some days, so that they can find another rhythm.
func (w *worker) removeNeeds(seed, day int) days {
	const longest, mostLoads = 14, 6
	length := 2 + w.rng.IntN(longest)
	first := day - w.rng.IntN(length)
	within := days{max(first, w.firstDay), min(first+length-1, w.lastDay())}
	chosen, near := []int32{int32(seed)}, w.needs[seed].neighbours
	for range w.rng.IntN(4) {
		if w.rng.IntN(4) == 0 || len(near) == 0 {
			chosen = append(chosen, int32(w.rng.IntN(len(w.needs))))
		} else {
			chosen = append(chosen, int32(near[w.rng.IntN(min(len(near), 6))]))
		}
	}
	goes := func(_ int, s *stop) bool {
		if !slices.Contains(chosen, s.need) {
			return false
		}
		n := &w.needs[s.need]
		loads := w.before[s.need].share * n.total / n.load * float64(within.last-within.first+1) / float64(w.p.Days)
		return loads <= mostLoads || w.rng.Float64()*loads < mostLoads/2
	}
	for _, need := range chosen {
		w.touch(int(need))
	}
	for _, slots := range w.slotsOn[max(within.first-w.needs[seed].lag, 0) : within.last+1] {
		for _, slot := range slots {
			w.remove(slot, goes)
		}
	}
	return within
}

// pickSlot returns one of a day, or none.
func (w *worker) pickSlot(day int) int {
	if day < 0 || day > w.lastDay() || len(w.slotsOn[day]) == 0 {
		return none
	}
	return w.slotsOn[day][w.rng.IntN(len(w.slotsOn[day]))]
}

// pickTrip returns a slot of a day and one of its trips, or none.
func (w *worker) pickTrip(day int) (int, trip) {
	const tries = 8
	for range tries {
		if slot := w.pickSlot(day); slot != none && len(w.shifts[slot].stopsOrNil()) > 0 {
			return slot, w.shifts[slot].trips[w.rng.IntN(len(w.shifts[slot].trips))]
		}
	}
	return none, trip{}
}

// removeTrips takes a few trips of a day out, or a whole shift.
func (w *worker) removeTrips(day int) {
	const mostStops = 3 * meanRemoved
	removed := 0
	for range 1 + w.rng.IntN(3) {
		slot, t := w.pickTrip(day)
		if slot == none || removed > meanRemoved {
			return
		}
		if stops := w.shifts[slot].stops; w.rng.IntN(3) == 0 && len(stops) < mostStops {
			t.first, t.end = 0, len(stops)
		}
		w.remove(slot, func(i int, _ *stop) bool { return i >= t.first && i < t.end })
		removed += t.end - t.first
	}
}

// moveTrips changes a trip as a whole: its store, its direction, its turn or its vehicle.
func (w *worker) moveTrips(day int) bool {
	slot, t := w.pickTrip(day)
	if slot == none {
		return false
	}
	stops := w.shifts[slot].stops
	moved, rest := slices.Clone(stops[t.first:t.end]), slices.Concat(stops[:t.first], stops[t.end:])
	if w.rng.IntN(3) == 0 {
		slices.Reverse(moved[1:])
	}
	if drop := moved[1]; drop.need != none && w.rng.IntN(3) == 0 {
		sources := w.needs[drop.need].sources
		moved[0] = loadingAt(sources[w.rng.IntN(min(len(sources), mostSources))])
	}
	if w.rng.IntN(5) == 0 {
		day += 2*w.rng.IntN(2) - 1
	}
	other := w.pickSlot(day)
	if other == slot || other == none || w.rng.IntN(4) == 0 {
		return w.edit(slot, w.withTrip(slot, rest, moved))
	}
	theirs := w.shifts[other].stopsOrNil()
	if len(theirs) > 0 && w.rng.IntN(4) > 0 {
		swapped := w.shifts[other].trips[w.rng.IntN(len(w.shifts[other].trips))]
		back := theirs[swapped.first:swapped.end]
		theirs = slices.Concat(theirs[:swapped.first], theirs[swapped.end:])
		return w.editBoth(slot, other, slices.Clone(rest), w.withTrip(other, theirs, moved), w.withTrip(slot, rest, back))
	}
	return w.editBoth(slot, other, rest, w.withTrip(other, theirs, moved), nil)
}

// editBoth takes a trip out of a slot, gives another its stops, and then the first its last ones, if any.
// Ports may be short in between.
func (w *worker) editBoth(slot, other int, without, theirs, last []stop) bool {
	return w.retime(slot, without) && w.retime(other, theirs) && (last == nil || w.retime(slot, last)) && w.waitForCargo(0)
}

// withTrip returns some stops with a trip where it adds the least travel or, now and then, anywhere.
func (w *worker) withTrip(slot int, stops, trip []stop) []stop {
	at, anywhere := &w.slots[slot], w.rng.IntN(3) == 0
	best, least := len(stops), math.Inf(1)
	for i := range len(stops) + 1 {
		here, next := at.from, at.to
		if i > 0 {
			here = int(stops[i-1].site)
		}
		if i < len(stops) {
			if next = int(stops[i].site); !stops[i].isLoading() {
				continue
			}
		}
		added := w.rng.Float64()
		if c := at.crew; !anywhere {
			added = moment*added + c.minutes(here, int(trip[0].site)) + c.minutes(int(trip[len(trip)-1].site), next) - c.minutes(here, next)
		}
		if added < least {
			best, least = i, added
		}
	}
	return slices.Concat(stops[:best], trip, stops[best:])
}
