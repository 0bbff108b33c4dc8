package rota

import (
	"context"
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/workers"
)

const (
	cycleShare = 0.7 // of the budget
	heartbeat  = 200 * time.Millisecond
)

// Plan returns some fixed routes, with as many deliveries put into their free time as is fair. It serves every need of
// the problem but pickups and single visits; what the fixed routes bring counts. The options need a limit.
func Plan(ctx context.Context, p *problem.Problem, fixed []plan.Route, o solver.Options) solver.Result {
	b := &budget{ctx: ctx, run: time.Now(), iterations: o.Iterations}
	if o.TimeLimit > 0 {
		b.to = b.run.Add(o.TimeLimit)
	}
	in := newInstance(p, fixed, o.Objective)
	if len(in.needs) == 0 || len(in.slots) == 0 {
		return solver.Result{Plan: plan.Plan{Routes: fixed}}
	}
	r := &run{options: o, whole: b.part(1)}
	w := newWorker(in, o.Seed, 0)
	heat := startHeat
	if o.Start != nil {
		w.surely(func() { w.adopt(in.tripsOf(o.Start.Routes), 0) })
		w.remember()
		w.guessLevels()
		heat = warmHeat
	}
	w.build(b.isOverdue)
	r.show(w)
	if length := w.cycleLength(); length > 0 && o.Start == nil && b.part(1).used(0) < 1 {
		r.repeatCycle(w, length, b.part(cycleShare))
		heat = warmHeat
		if b.iterations > 0 {
			b = b.part(1 - cycleShare)
		}
	}
	w = r.anneal(w, b.part(1), heat, r.show)
	return solver.Result{Plan: plan.Plan{Routes: w.routes()}, Iterations: r.steps}
}

// run is one call of Plan.
type run struct {
	options solver.Options
	whole   *budget
	steps   int // of the first thread
	shown   solver.Progress
	shownAt time.Time
}

// anneal has each thread go on from a worker's draft, and returns a worker with the best that any has found.
func (r *run) anneal(first *worker, b *budget, heat float64, show func(*worker)) *worker {
	team, start := make([]*worker, r.options.Threads), slices.Clone(first.shifts)
	workers.Run(len(team), func(thread int) {
		if thread == 0 {
			team[0] = first
			r.steps += first.anneal(b, heat, show)
			return
		}
		team[thread] = newWorker(first.instance, r.options.Seed, thread)
		team[thread].restore(start)
		team[thread].anneal(b, heat, func(*worker) {})
	})
	best := first
	for _, w := range team {
		if w.bestMerit.beats(best.bestMerit) {
			best = w
		}
	}
	best.restore(best.best)
	return best
}

// repeatCycle plans a cycle, and has a worker go on from its repeats unless those are clearly worse than its own draft.
func (r *run) repeatCycle(w *worker, length int, b *budget) {
	p, first := w.cycle(length)
	in := newInstance(p, nil, r.options.Objective)
	if len(in.needs) == 0 || len(in.slots) == 0 {
		return
	}
	cycle := newWorker(in, r.options.Seed, 0)
	cycle.build(b.isOverdue)
	cycle = r.anneal(cycle, b.part(1), startHeat, func(c *worker) { w.steps = c.steps; r.show(w) })
	w.steps = 0
	own, served := slices.Clone(w.shifts), w.served()
	w.repeat(w.tripsOf(cycle.routes()), first, length)
	w.build(b.isOverdue)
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

// show reports the best plan a few times a second.
func (r *run) show(w *worker) {
	if time.Since(r.shownAt) < heartbeat {
		return
	}
	r.shown.Makespan, r.shown.Lateness = 0, w.bestMerit.lateness
	for _, s := range w.best {
		if len(s.stopsOrNil()) > 0 {
			r.shown.Makespan = max(r.shown.Makespan, s.ends)
		}
	}
	r.shown.Iterations = r.steps + w.steps
	r.shown.Done, r.shownAt = math.Max(r.shown.Done, min(r.whole.used(r.shown.Iterations), 1)), time.Now()
	r.options.Progress(r.shown)
}
