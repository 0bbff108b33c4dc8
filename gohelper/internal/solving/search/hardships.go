package search

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/ruin"
	"reliefroute/gohelper/internal/solving/search/timer"
)

const leastReliefSteps = 300000 // whatever the budget

// reliever goes through the long rides and waits of the best plan, and tries on each the few changes that would end it.
// Random moves would seldom hit on those.
type reliever struct {
	*worker
	current, candidate judge.Score
	hardships          []timer.Hardship
	ruin               *ruin.Ruin
	refused            map[opening]float64 // when the lift that failed there would have left
	budget             *budget
	// These count the draft's steps. Until leastEnds, it goes on even if the budget is overdue.
	leastEnds, passEnds, lastStep int
}

func (t *team) hasHardships() bool {
	best := t.bestScore()
	return best.Open == 0 && (best.Waiting > 0 || best.Lateness > 0 && t.in.Has(problem.RideLimits))
}

// relieve takes up to a share of the steps that the search has taken so far.
func (t *team) relieve(share float64) {
	if !t.hasHardships() {
		return
	}
	if t.budget.isOverdue() {
		share = 0
	}
	// Adopting the best could change the order at a port, and so begin from a plan that is worse.
	for _, w := range t.workers {
		w.draft.CopyFrom(t.best())
	}
	t.each(func(w *worker) {
		steps := w.draft.Steps()
		r := reliever{worker: w, ruin: ruin.New(w.draft), refused: map[opening]float64{}, budget: &t.budget}
		r.leastEnds = steps + leastReliefSteps
		r.lastStep = steps + max(int(share*float64(steps)), leastReliefSteps)
		r.run()
	})
}

// run holds cargo back only where it cannot be brought on sooner. Holding a trip delays those after it, so that goes from the end.
func (r *reliever) run() {
	r.timer.Forget()
	if !r.timer.UpdateEnds() {
		return
	}
	r.goOn()
	earliestFirst := func(a, b timer.Hardship) int { return cmp.Compare(a.Since, b.Since) }
	latestFirst := func(a, b timer.Hardship) int { return cmp.Compare(b.Loaded, a.Loaded) }
	for gains := true; gains; {
		clear(r.refused)
		gains = r.pass(earliestFirst, r.bringOn)
		gains = r.pass(earliestFirst, r.fetchLater) || gains
		gains = r.pass(latestFirst, r.holdBack) || gains
	}
}

// goOn follows a timing, and makes the draft the current one. Its stops learn their new times, unless the order that
// those give at the ports is worse.
func (r *reliever) goOn() {
	d := r.draft
	r.judge.KeepIfBest(r.timer.Ends())
	r.current.Set(d, r.timer.InMinutes(r.timer.Ends()))
	before := d.Commit()
	r.timer.Publish()
	r.timer.Forget()
	holds := r.timer.UpdateEnds()
	r.candidate.Set(d, r.timer.InMinutes(r.timer.Ends()))
	if !holds || r.current.Beats(&r.candidate, r.in.Objective) {
		d.Undo(&before)
		r.timer.Forward()
	}
	r.judge.KeepIfBest(r.timer.Ends())
	r.current.Set(d, r.timer.InMinutes(r.timer.Ends()))
	r.timer.PublishPauses()
	r.hardships = r.timer.Hardships(r.hardships[:0], r.in.MindsWaiting)
}

// pass tries a remedy once on each hardship, with up to half of the steps that are left.
func (r *reliever) pass(order func(a, b timer.Hardship) int, remedy func(timer.Hardship) bool) (gains bool) {
	type key struct {
		kind         timer.HardshipKind
		stop, origin int32
	}
	tried := map[key]bool{}
	r.passEnds = (r.draft.Steps() + r.lastStep) / 2
	slices.SortStableFunc(r.hardships, order)
	for i := 0; i < len(r.hardships) && !r.isSpent(); i++ {
		h := r.hardships[i]
		k := key{h.Kind, h.Stop, h.Origin}
		if tried[k] {
			continue
		}
		tried[k] = true
		if remedy(h) {
			slices.SortStableFunc(r.hardships, order)
			gains, i = true, -1
		}
	}
	return gains
}

// isSpent looks at the clock too, since a step may take longer here than it did in the search.
func (r *reliever) isSpent() bool {
	steps := r.draft.Steps()
	isOverdue := steps >= r.leastEnds && r.budget.isOverdue()
	return steps >= r.passEnds || isOverdue || r.budget.ctx.Err() != nil
}

// try keeps a change that makes the plan less late or spares some waiting, and is better by the order of plans.
// The change reports whether it could be made.
func (r *reliever) try(change func() bool) bool {
	d, now := r.draft, &r.candidate
	r.judge.BeginWith(d.Commit(), 0)
	if change() && d.Tidy(r.judge.Move()) && r.timer.UpdateEnds() {
		now.Set(d, r.timer.InMinutes(r.timer.Ends()))
		if now.IsKinder(&r.current) && now.Beats(&r.current, r.in.Objective) {
			r.goOn()
			return true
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
			if r.try(func() bool { return r.hold(h, delay) }) {
				return true
			}
		}
	}
	return false
}

// hold is a change that can always be made.
func (r *reliever) hold(h timer.Hardship, delay float64) bool {
	r.draft.Hold(h.Origin, h.Loaded+delay)
	return true
}

func (r *reliever) bringOn(h timer.Hardship) bool {
	switch {
	case r.draft.IsKept(h.Stop):
		return false
	case h.Kind == timer.LongStand:
		return r.try(func() bool { return r.dropOff(h) })
	case h.Kind == timer.LongStay:
		return r.sendSooner(h)
	}
	return false
}

// dropOff takes the pickups aboard to where they are bound before the stop at which they would wait.
func (r *reliever) dropOff(h timer.Hardship) bool {
	d := r.draft
	goal := h.Stop
	if d.Load(goal, h.Cargo) >= 0 {
		goal = d.Counterpart(h.Stop, h.Cargo, 1)
	}
	if goal == instance.None || goal == h.Stop {
		return false
	}
	early := d.AddStop(d.Stop(h.Stop).Trip, d.PositionOf(h.Stop), d.Stop(goal).Point)
	d.SetHandover(early, draft.Handover{Moment: r.in.Clock.At(h.Since)})
	r.shift(goal, early, h.Cargo, -min(h.Quantity, -d.Load(goal, h.Cargo)))
	return true
}

// shift has one stop load a quantity in the place of another.
func (r *reliever) shift(from, to, cargo int32, load float64) {
	r.draft.ChangeLoad(to, cargo, load)
	r.draft.ChangeLoad(from, cargo, -load)
	r.draft.DropIfIdle(from)
}
