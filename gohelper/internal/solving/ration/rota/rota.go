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
	cycleShare, roundsShare = 0.7, 0.85 // of the budget
	heartbeat               = 200 * time.Millisecond
)

// Plan returns some fixed routes, with as many deliveries put into their free time as is fair. It serves every need of
// the problem but pickups and single visits; what the fixed routes bring counts. The options need a limit.
// The other solver is for problems without daily needs.
func Plan(ctx context.Context, p *problem.Problem, fixed []plan.Route, ordinary solver.Func, o solver.Options) solver.Result {
	b := &budget{ctx: ctx, run: time.Now(), iterations: o.Iterations}
	if o.TimeLimit > 0 {
		b.to = b.run.Add(o.TimeLimit)
	}
	r := &run{options: o, ordinary: ordinary, whole: b.part(1), fixedCost: plan.Price(p, plan.Plan{Routes: fixed})}
	in := newInstance(p, fixed, o.Objective)
	if in.isEmpty() {
		return solver.Result{Plan: plan.Plan{Routes: fixed}}
	}
	w := newWorker(in, o.Seed, 0)
	r.shows, w.report = w, r.show
	w = r.plan(w, b, o.Start != nil && w.buildFrom(*o.Start, b))
	result := solver.Result{Plan: plan.Plan{Routes: w.routes()}, Iterations: r.steps}
	if !r.shows.isBuilt {
		result.Warnings = []string{"the run was stopped before all the days were planned, so the last days get too little; run it again"}
	}
	return result
}

func (in *instance) isEmpty() bool { return len(in.needs) == 0 || len(in.slots) == 0 }

// plan completes a worker's draft and improves it. It returns a worker with the result.
func (r *run) plan(w *worker, b *budget, isWarm bool) *worker {
	switch {
	case w.isBuilt:
	case w.p.Days-w.firstDay > 3*fortnight/2:
		isWarm = r.repeatFortnight(w, b)
	default:
		w.buildAnew(b)
	}
	if length := w.roundsLength(); length > 0 && !isWarm && !b.isOver() {
		if trips := r.planRounds(w, length, b.take(roundsShare)); trips != nil {
			w.repeat(trips, w.firstDay, length, b.isAbandoned)
			isWarm = true
		}
	}
	if isWarm {
		return r.anneal(w, b.part(1), warmHeat)
	}
	return r.anneal(w, b.part(1), startHeat)
}

// repeatFortnight gives a worker a first plan, and then a better one, by repeating a cycle. It reports whether there was one.
func (r *run) repeatFortnight(w *worker, b *budget) bool {
	p, first := w.cycle(fortnight)
	in := newInstance(p, nil, r.options.Objective)
	if in.isEmpty() {
		w.build(b.isAbandoned)
		return false
	}
	in.stagger()
	cycle := newWorker(in, r.options.Seed, 0)
	cycle.buildAnew(b)
	w.lacksBerths, w.gap = cycle.lacksBerths, cycle.gap
	w.repeat(w.tripsOf(cycle.routes()), first, fortnight, b.isAbandoned)
	if !b.isOver() {
		cycle = r.plan(cycle, b.take(cycleShare), false)
		w.repeat(w.tripsOf(cycle.routes()), first, fortnight, b.isAbandoned)
	}
	return true
}

// run is one call of Plan.
type run struct {
	options   solver.Options
	ordinary  solver.Func
	whole     *budget
	fixedCost float64
	// shows is the worker whose best plan is reported.
	shows   *worker
	steps   int // of the first thread
	shown   solver.Progress
	shownAt time.Time
}

// anneal has each thread go on from a worker's draft, and returns a worker with the best that any has found.
func (r *run) anneal(first *worker, b *budget, heat float64) *worker {
	team := make([]*worker, r.options.Threads)
	start := slices.Clone(first.shifts)
	lacksBerths, gap := first.lacksBerths, first.gap
	workers.Run(len(team), func(thread int) {
		if thread == 0 {
			team[0] = first
			first.anneal(b, heat, func() { r.steps++; r.show() })
			return
		}
		team[thread] = newWorker(first.instance, r.options.Seed, thread)
		team[thread].restore(start)
		team[thread].lacksBerths, team[thread].gap = lacksBerths, gap
		team[thread].anneal(b, heat, func() {})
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

// show reports the best plan a few times a second.
func (r *run) show() {
	w := r.shows
	if time.Since(r.shownAt) < heartbeat {
		return
	}
	r.shown.Makespan, r.shown.Lateness = 0, w.bestMerit.lateness
	for _, s := range w.best {
		if len(s.stopsOrNil()) > 0 {
			r.shown.Makespan = max(r.shown.Makespan, s.ends)
		}
	}
	if w.priced {
		r.shown.Cost = r.fixedCost + w.bestMerit.cost
	}
	r.shown.Iterations, r.shown.Open = r.steps, w.bestMerit.open
	r.shown.Done = math.Max(r.shown.Done, min(r.whole.used(r.shown.Iterations), 1))
	r.shownAt = time.Now()
	r.options.Progress(r.shown)
}
