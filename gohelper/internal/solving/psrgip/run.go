package psrgip

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/workers"
)

const (
	progressInterval = 200 * time.Millisecond
	// grace is how long a run that is stopped without a plan may take to finish one.
	grace = time.Second
)

// run is the state of one call of Solve.
type run struct {
	*heuristic
	options solver.Options
	began   time.Time

	started                     atomic.Int64 // main iterations
	stopped, planned, graceOver atomic.Bool

	mutex    sync.Mutex // guards the rest, and calls of Progress
	finished int
	best     *outcome
	failure  outcome // the failed iteration with the highest number
}

// outcome is a main iteration's plan, or why it has none.
type outcome struct {
	number int
	plan   plan.Plan
	err    error
}

func (r *run) currentPace() pace {
	switch {
	case !r.stopped.Load():
		return steady
	case r.planned.Load() || r.graceOver.Load():
		return abandon
	}
	return finishOne
}

// execute runs main iterations on all threads, and one more goroutine to watch the clock.
func (r *run) execute(ctx context.Context) {
	threads := min(max(r.options.Threads, 1), r.mainIterations)
	ended := make(chan struct{}, threads)
	workers.Run(threads+1, func(worker int) {
		if worker == threads {
			r.watch(ctx, ended)
			return
		}
		defer func() { ended <- struct{}{} }()
		for r.pace() != abandon {
			number := int(r.started.Add(1))
			if number > r.mainIterations {
				return
			}
			pl, err := r.iterate(number)
			r.record(outcome{number, pl, err})
		}
	})
}

// watch reports progress and sets the pace until every thread has ended.
func (r *run) watch(ctx context.Context, ended <-chan struct{}) {
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	stop := ctx.Done()
	var graceOver <-chan time.Time
	for working := cap(ended); working > 0; {
		select {
		case <-ended:
			working--
		case <-ticker.C:
			r.mutex.Lock()
			r.report()
			r.mutex.Unlock()
		case <-stop:
			stop, graceOver = nil, time.After(grace)
			r.stopped.Store(true)
		case <-graceOver:
			r.graceOver.Store(true)
		}
	}
}

func (r *run) record(o outcome) {
	if errors.Is(o.err, errAbandoned) {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.finished++
	if o.err != nil {
		if o.number > r.failure.number {
			r.failure = o
		}
	} else if r.beatsBest(o) {
		r.best = &o
		r.planned.Store(true)
		r.report()
	}
}

// beatsBest settles ties by the iterations' numbers, so that the order in which they end decides nothing.
func (r *run) beatsBest(o outcome) bool {
	return r.best == nil ||
		cmp.Or(r.objective.Compare(o.plan.Durations(), r.best.plan.Durations()), o.number-r.best.number) < 0
}

func (r *run) report() {
	progress := solver.Progress{Iterations: r.finished, Done: float64(r.finished) / float64(r.mainIterations)}
	if limit := r.options.TimeLimit; limit > 0 {
		progress.Done = min(max(progress.Done, float64(time.Since(r.began))/float64(limit)), 1)
	}
	if r.best != nil {
		progress.Makespan = r.best.plan.Makespan()
	}
	r.options.Progress(progress)
}
