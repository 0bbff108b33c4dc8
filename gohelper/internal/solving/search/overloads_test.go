package search

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// exchanges has villages in the east that mostly take, and villages in the west that mostly give.
func exchanges(seed uint64) *problem.Problem {
	l, random := newLandscape(water, problem.Cargo{ID: "people", Weight: 1, Pickup: true}), rand.New(rand.NewPCG(seed, 1))
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	l.add(problem.ReliefCentre, 0, 0, 0, 1e6)
	for range 450 {
		east := random.IntN(9)
		node := l.add(problem.Node, 10*(float64(east)+random.Float64()), 100*random.Float64(), float64(1+east), float64(9-east))
		l.Sites[node].Simultaneous = true
	}
	l.addFleet(depot, 3, 220, 1, everySite) // in smaller ones, the trips are too short for overloads
	p, _ := allocate.Allocate(&l.Problem, nil)
	return p
}

func TestNoOverloadIsLeftHoweverShortTheRun(t *testing.T) {
	for seed, iterations := range []int{1, 30, 300, 3000} {
		for _, objective := range []plan.Objective{plan.Total, plan.Cascade} {
			o := options(iterations)
			o.Objective, o.Threads = objective, 2
			solve(t, exchanges(uint64(seed)), o)
		}
	}
}

// untilOverloaded is a context that is cancelled once a draft is found too full.
type untilOverloaded struct {
	context.Context
	draft *draft.Draft
	err   error
}

func (c *untilOverloaded) Err() error {
	if c.draft.Overload > 0 {
		c.err = context.Canceled
	}
	return c.err
}

func TestAnInterruptionAmongOverloadsLeavesNone(t *testing.T) {
	in, o := instance.New(exchanges(1), plan.Total, 0), options(3000)
	ctx := &untilOverloaded{Context: context.Background()}
	search := newTeam(in, newBudget(ctx, time.Now(), o, in.Problem, in.Demands), o)
	ctx.draft = search.workers[0].draft
	search.construct(draft.New(in))
	search.improve()
	if ctx.err == nil {
		t.Fatalf("no trip was ever too full, in a plan of %d stops in %d trips", search.best().Stops, search.best().Trips)
	}
	if fleet := &in.Fleets[0]; in.OverloadPrice != 0 || fleet.Capacity().Weight != fleet.Kind.MaxWeight {
		t.Errorf("trips may still carry %v, at a price of %v", fleet.Capacity().Weight, in.OverloadPrice)
	}
	written(t, search.best())
	written(t, search.workers[0].draft)
}

func TestAnOverloadedDraftIsCountedAndNeverTheBest(t *testing.T) {
	w := newWorker(instance.New(exchanges(1), plan.Total, 0), 1, 0, func() bool { return false })
	w.builder.Build(draft.New(w.in))
	best, _ := w.judge.Best()
	w.adopt(best, false)
	hot, _ := (&team{in: w.in, workers: []*worker{w}}).settings()
	w.in.AllowOverloads(0.3, 1)
	w.suit(hot)
	for range 2000 {
		w.mover.Step()
	}
	w.judge.EndBatch()
	counted := w.draft.Overload
	if counted == 0 {
		t.Fatal("no trip is too full, though that costs next to nothing")
	}
	if found := overloadOf(w.draft); found > counted.Loads() || found < counted.Loads()-1e-4 {
		t.Errorf("the trips are %v loads too full, but %v are counted", found, counted.Loads())
	}
	written(t, best)
}

func overloadOf(d *draft.Draft) (loads float64) {
	in := d.Instance()
	for v := range int32(len(in.Vehicles)) {
		for _, trip := range d.Route(v).Trips {
			aboard, most := 0.0, 0.0
			for _, id := range d.Trip(trip).Stops {
				aboard += d.Stop(id).Weight
				most = max(most, aboard)
			}
			loads += max(most/in.FleetFor(v).Kind.MaxWeight-1, 0)
		}
	}
	return loads
}
