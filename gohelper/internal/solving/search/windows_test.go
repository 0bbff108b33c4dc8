package search

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/moves"
)

// workerOnRoad has one truck for five villages that lie ten minutes apart. Each is due when the truck gets there,
// if that sets out at once.
func workerOnRoad(storeOpens float64) *worker {
	l := newLandscape(water)
	depot := l.add(problem.Depot, 0, 0)
	store := l.add(problem.Warehouse, 0, 0, 1e6)
	l.Sites[store].Opens = storeOpens
	for i := 1.0; i <= 5; i++ {
		node := l.add(problem.Node, 10*i, 0, 1)
		l.Sites[node].Opens = 10*i - 1
		l.Sites[node].Due = problem.Deadline{Minute: 10*i + 0.5, Set: true}
	}
	l.addFleet(depot, 1, 100, 1, everySite)
	p, _ := allocate.Allocate(&l.Problem, nil)
	w := newWorker(instance.New(p, plan.Total, 0), 1, 0, func() bool { return false })
	w.builder.Build(draft.New(w.in))
	best, _ := w.judge.Best()
	w.adopt(best, false)
	return w
}

func TestAStopThatEndsAtItsDeadlineIsNotLate(t *testing.T) {
	if w := workerOnRoad(0.5); w.draft.Lateness != 0 || len(w.timer.LateStops()) > 0 {
		t.Errorf("%d stops are %v minutes late", len(w.timer.LateStops()), w.draft.Lateness)
	}
}

func TestWhereTimeWarpsADelayCountsOnce(t *testing.T) {
	w := workerOnRoad(0.5)
	w.in.Sites[1].Opens, w.in.Points[1].Opens = 2.5, 2.5
	w.retime()
	unwarped := w.draft.Lateness
	w.in.WeighDeadlines(slices.Repeat([]float64{1}, len(w.in.Points)))
	w.retime()
	if math.Abs(unwarped-10) > 1e-6 || math.Abs(w.draft.Lateness-2) > 1e-6 {
		t.Errorf("two minutes of delay make %v of lateness, and %v where time warps", unwarped, w.draft.Lateness)
	}
}

func TestSwappingTailsKeepsAPlanValid(t *testing.T) {
	l, random := newLandscape(water), rand.New(rand.NewPCG(1, 1))
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	for range 40 {
		site := &l.Sites[l.add(problem.Node, 100*random.Float64(), 100*random.Float64(), 1)]
		site.Opens = 150 + 500*random.Float64()
		site.Due = problem.Deadline{Minute: site.Opens + 30, Set: true}
	}
	l.addFleet(depot, 4, 8, 1, everySite)
	p, _ := allocate.Allocate(&l.Problem, nil)
	w := startedWorker(p, 1, false, anything)
	tails := &moves.All[slices.IndexFunc(moves.All, func(m moves.Move) bool { return m.Name == "tails" })]
	swaps := 0
	for range 50 {
		before := content(w.draft)
		if !w.mover.Attempt(tails) {
			if !reflect.DeepEqual(before, content(w.draft)) {
				t.Fatal("a swap that was refused left a trace")
			}
			continue
		}
		swaps++
		if pl := written(t, w.draft); math.Abs(pl.Lateness-w.draft.Lateness) > 1e-4 {
			t.Fatalf("the plan is %v minutes late, and its draft %v", pl.Lateness, w.draft.Lateness)
		}
	}
	if swaps < 10 {
		t.Errorf("only %d swaps were made", swaps)
	}
}

func TestWindowsBehindAPortArePressedThoughLateStopsAreGone(t *testing.T) {
	// So small a plan with a port is timed within each move. One that is taken back leaves its late stops on the list.
	l, random := newLandscape(water), rand.New(rand.NewPCG(1, 1))
	harbour := l.add(problem.Depot, 0, 0)
	store := l.add(problem.Warehouse, 0, 0, 1e6)
	port := l.add(problem.Port, 50, 0, 1)
	garage := l.add(problem.Depot, 50, 0)
	for range 55 {
		site := &l.Sites[l.add(problem.Node, 50+100*random.Float64(), 100*random.Float64(), 1)]
		site.Opens = 250 + 200*random.Float64()
		site.Due = problem.Deadline{Minute: site.Opens + 5, Set: true}
	}
	l.addFleet(harbour, 1, 60, 1, func(site int) bool { return site == harbour || site == store || site == port })
	l.addFleet(garage, 3, 20, 1, func(site int) bool { return site != harbour && site != store })
	l.solve(t, 2000)
}
