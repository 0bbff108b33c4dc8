package search

import (
	"cmp"
	"slices"
	"sort"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	leastReliefSteps = 300000 // whatever the budget
	mostFetchers     = 6      // vehicles that are tried for one stay
)

// reliever goes through the long rides and waits of the best plan, and tries on each the few changes that would end it.
// Random moves would seldom hit on those.
type reliever struct {
	*worker
	current, candidate judge.Score
	hardships          []timer.Hardship
	lastStep           int
	isCancelled        func() bool
}

// relieve takes up to a share of the steps that the search has taken so far.
func (t *team) relieve(share float64) {
	if best := t.bestScore(); best.Open > 0 || best.Waiting == 0 && (best.Lateness == 0 || !t.in.Has(problem.RideLimits)) {
		return
	}
	t.returnToBest()
	t.each(func(w *worker) {
		steps := w.draft.Steps()
		r := reliever{worker: w, lastStep: steps + max(int(share*float64(steps)), leastReliefSteps)}
		r.isCancelled = func() bool { return t.budget.ctx.Err() != nil || t.budget.isOverdue() }
		r.run()
	})
}

// run holds cargo back only where it cannot be brought on sooner. Holding a trip delays those after it, so that goes from the end.
func (r *reliever) run() {
	if !r.timer.UpdateEnds() {
		return
	}
	r.current.Set(r.draft, r.timer.InMinutes(r.timer.Ends()))
	r.list()
	earliestFirst := func(a, b timer.Hardship) int { return cmp.Compare(a.Since, b.Since) }
	latestFirst := func(a, b timer.Hardship) int { return cmp.Compare(b.Loaded, a.Loaded) }
	for gains := true; gains; {
		gains = r.pass(earliestFirst, r.bringOn)
		gains = r.pass(latestFirst, r.holdBack) || gains
	}
}

func (r *reliever) list() { r.hardships = r.timer.Hardships(r.hardships[:0], r.in.MindsWaiting) }

// pass tries a remedy once on each hardship, with up to half of the steps that are left.
func (r *reliever) pass(order func(a, b timer.Hardship) int, remedy func(timer.Hardship) bool) (gains bool) {
	type key struct {
		kind         timer.HardshipKind
		stop, origin int32
	}
	tried, lastStep := map[key]bool{}, (r.draft.Steps()+r.lastStep)/2
	slices.SortStableFunc(r.hardships, order)
	for i := 0; i < len(r.hardships) && r.draft.Steps() < lastStep && !r.isCancelled(); i++ {
		h := r.hardships[i]
		k := key{h.Kind, h.Stop, h.Origin}
		if tried[k] {
			continue
		}
		tried[k] = true
		if remedy(h) {
			r.list()
			slices.SortStableFunc(r.hardships, order)
			gains, i = true, -1
		}
	}
	return gains
}

// try keeps a change that makes the plan less late or spares some waiting, and is better by the order of plans.
func (r *reliever) try(change func()) bool {
	d, now := r.draft, &r.candidate
	r.judge.BeginWith(d.Commit(), 0)
	change()
	if d.Tidy(r.judge.Move()) && r.timer.UpdateEnds() {
		now.Set(d, r.timer.InMinutes(r.timer.Ends()))
		if now.IsKinder(&r.current) && now.Beats(&r.current, r.in.Objective) {
			r.judge.KeepIfBest(r.timer.Ends())
			r.current.CopyFrom(now)
			return r.timer.Update()
		}
	}
	d.Undo(r.judge.Move())
	return false
}

// holdBack tries the whole delay first. That may not fit the vehicle's day, or may leave too little for its other work.
func (r *reliever) holdBack(h timer.Hardship) bool {
	if h.Origin == instance.None {
		return false
	}
	days := calendar.Day * float64(int(h.Delay/calendar.Day))
	for _, delay := range slices.Compact([]float64{h.Delay, days, h.Delay / 2}) {
		if delay > 1 || delay == h.Delay {
			if r.try(func() { r.draft.Hold(h.Origin, h.Loaded+delay) }) {
				return true
			}
		}
	}
	return false
}

func (r *reliever) bringOn(h timer.Hardship) bool {
	switch {
	case r.draft.IsKept(h.Stop):
		return false
	case h.Kind == timer.LongStand:
		return r.try(func() { r.dropOff(h) })
	case h.Kind == timer.LongStay:
		return r.fetch(h)
	}
	return false
}

// dropOff takes the pickups aboard to where they are bound before the stop at which they would wait.
func (r *reliever) dropOff(h timer.Hardship) {
	d := r.draft
	goal := h.Stop
	if d.Load(goal, h.Cargo) >= 0 {
		goal = d.Counterpart(h.Stop, h.Cargo, 1)
	}
	if goal == instance.None || goal == h.Stop {
		return
	}
	early := d.AddStop(d.Stop(h.Stop).Trip, d.PositionOf(h.Stop), d.Stop(goal).Point)
	d.SetHandover(early, draft.Handover{Moment: r.in.Clock.At(h.Since)})
	r.shift(goal, early, h.Cargo, -min(h.Quantity, -d.Load(goal, h.Cargo)))
}

// shift has one stop load a quantity in the place of another.
func (r *reliever) shift(from, to, cargo int32, load float64) {
	r.draft.ChangeLoad(to, cargo, load)
	r.draft.ChangeLoad(from, cargo, -load)
	r.draft.DropIfIdle(from)
}

// fetch has a trip of its own take those who come to a port in the hours from a stay's beginning, and wait for one collection.
func (r *reliever) fetch(h timer.Hardship) bool {
	d := r.draft
	goal := d.Counterpart(h.Stop, h.Cargo, 1)
	if goal == instance.None {
		return false
	}
	batch := h
	for _, other := range r.hardships {
		isLater := other.Since > h.Since && other.Since < h.Since+calendar.Day/2
		if other.Kind == h.Kind && other.Stop == h.Stop && other.Cargo == h.Cargo && isLater {
			batch.Quantity += other.Quantity
			batch.Since = max(batch.Since, other.Since)
		}
	}
	for _, group := range slices.Compact([]timer.Hardship{batch, h}) {
		for _, vehicle := range r.fetchers(h, goal) {
			if r.fetchBy(vehicle, group, goal) {
				return true
			}
		}
	}
	return false
}

// fetchers returns a few vehicles that can take a stay's cargo to a stop's point.
func (r *reliever) fetchers(h timer.Hardship, goal int32) (vehicles []int32) {
	for v := range int32(len(r.in.Vehicles)) {
		fleet := r.in.FleetFor(v)
		if !fleet.IsKept && fleet.Carries(int(h.Cargo)) && fleet.Reaches[r.draft.Stop(h.Stop).Point] && fleet.Reaches[r.draft.Stop(goal).Point] {
			vehicles = append(vehicles, v)
		}
	}
	quick.Shuffle(vehicles, r.random)
	return vehicles[:min(len(vehicles), mostFetchers)]
}

// fetchBy tries the trip before and after the one that the vehicle is on when the cargo is there.
func (r *reliever) fetchBy(vehicle int32, h timer.Hardship, goal int32) bool {
	d, ready := r.draft, r.in.Clock.At(h.Since)
	trips := len(d.Route(vehicle).Trips)
	free := sort.Search(trips, func(rank int) bool {
		setsOut, _ := d.SetsOut(vehicle, rank)
		return setsOut >= ready
	})
	quantity := min(h.Quantity, -d.Load(goal, h.Cargo), r.in.FleetFor(vehicle).Loads[h.Cargo])
	for rank := free; rank >= max(free-1, 0); rank-- {
		if r.try(func() {
			load := d.AddStopAfter(vehicle, d.LastStopBefore(vehicle, rank), d.Stop(h.Stop).Point)
			unload := d.AddStop(d.Stop(load).Trip, 1, d.Stop(goal).Point)
			d.SetHandover(load, draft.Handover{Moment: ready, Ready: ready})
			d.SetHandover(unload, draft.Handover{Moment: ready + d.Stop(unload).Approach.Minutes})
			r.shift(h.Stop, load, h.Cargo, quantity)
			r.shift(goal, unload, h.Cargo, -quantity)
		}) {
			return true
		}
	}
	return false
}
