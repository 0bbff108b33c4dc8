package whatif

import (
	"context"
	"time"

	"reliefroute/gohelper/internal/model/planfile"
)

// The length of a study that is given no limit: so long for each variant on one thread.
const (
	timePerDemand   = 40 * time.Millisecond
	leastPerVariant = 400 * time.Millisecond
	baseVariants    = 6 // what the base's own runs and the changes other than vehicles count for
	longestStudy    = time.Minute
)

const (
	// mostTried bounds the folders and the table, however much time there is.
	mostTried = 60
	// A run is worth making from so long, and from so many times what a first plan takes.
	shortestRun, firstPlans = 10 * time.Millisecond, 3
	// Keeping a variant takes about so long, and so many times what encoding its plan does.
	filesTime, encodings = 10 * time.Millisecond, 4
	spareShare           = 0.03
)

// budget is the time of a study, which is dealt out in shares from 0 to 1.
// Given iterations, they alone pace it, so that it is reproducible, and a deadline only cuts it short.
type budget struct {
	began, ends time.Time // ends is zero if nothing cuts it short
	timed       bool
	// planned is the share up to which rounds have been run.
	planned float64

	// What one variant costs, as the base's first runs showed.
	firstPlan, writing time.Duration
	variants           int // that have to be written
}

func newBudget(base *Operation, o Options) budget {
	b := budget{began: time.Now(), ends: o.Deadline, timed: o.Iterations == 0}
	if !b.ends.IsZero() {
		b.ends = b.ends.Add(-scaled(b.ends.Sub(b.began), spareShare))
	} else if b.timed {
		each := max(time.Duration(len(base.Allocated.Flows))*timePerDemand, leastPerVariant)
		length := scaled(each, float64(2*len(fleetsOf(base.Problem))+baseVariants)/float64(o.Threads))
		length = scaled(length, newAgenda(base.Problem, base.mayRunOut, o.FinishBy > 0).length())
		b.ends = b.began.Add(min(length, longestStudy))
	}
	return b
}

func scaled(d time.Duration, factor float64) time.Duration { return time.Duration(float64(d) * factor) }

// timeWriting measures what it takes to keep an outcome, so that time is left for all of them.
func (b *budget) timeWriting(o Outcome) {
	began := time.Now()
	_, _ = planfile.New(o.Problem, o.Plan, o.Unserved).Marshal() // only its time counts
	b.writing = filesTime + encodings*time.Since(began)
}

// at returns when a share of the budget is gone. It keeps back the time for writing, and for a last run that ends late.
func (b *budget) at(share float64) time.Time {
	return b.began.Add(scaled(b.ends.Sub(b.began)-time.Duration(b.variants+1)*b.writing-b.firstPlan, share))
}

// spent returns the share that is gone.
func (b *budget) spent() float64 {
	if !b.timed {
		return b.planned
	}
	return min(time.Since(b.began).Seconds()/max(b.at(1).Sub(b.began), time.Millisecond).Seconds(), 1)
}

// allows reports whether a first plan could still be made before a share is gone.
func (b *budget) allows(share float64) bool {
	if !b.timed {
		share = 1
	}
	return b.ends.IsZero() || time.Until(b.at(share)) > b.firstPlan
}

// within returns a context that ends when a share is gone, for work whose length cannot be told.
func (b *budget) within(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if b.ends.IsZero() {
		return context.WithCancel(ctx)
	} else if !b.timed {
		share = 1
	}
	return context.WithDeadline(ctx, b.at(share))
}

// shareFor returns the least share in which so many runs on some threads are worth making.
func (b *budget) shareFor(runs, threads int) float64 {
	if !b.timed {
		return 0
	}
	inARow := (runs + threads - 1) / threads
	return float64(inARow*firstPlans) * b.firstPlan.Seconds() / max(b.at(1).Sub(b.began), time.Millisecond).Seconds()
}

// affords returns how many variants are worth starting on some threads, before a share is gone.
func (b *budget) affords(share float64, threads int) int {
	if !b.timed {
		return mostTried
	}
	each := max(firstPlans*b.firstPlan, shortestRun)/time.Duration(threads) + scaled(b.writing, share)
	return min(max(int(time.Until(b.at(share))/each), 1), mostTried)
}
