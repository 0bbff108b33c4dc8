package exact

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/highs"
	"reliefroute/gohelper/internal/solving/solver"
)

var seeds = flag.Uint64("seeds", 30, "how many random problems each property test tries")

// useHiGHS points the solver at the program that the Makefile fetches, or skips.
func useHiGHS(t *testing.T) {
	t.Helper()
	if os.Getenv(highs.PathVariable) == "" {
		t.Setenv(highs.PathVariable, filepath.Join("..", "..", "..", "..", "build", "highs"))
	}
	if _, err := highs.Find(); err != nil {
		t.Skip("needs HiGHS: run make build/highs")
	}
}

func options(objective plan.Objective, levels int) solver.Options {
	return solver.Options{Objective: objective, Levels: levels, Threads: 1, TimeLimit: time.Minute, Progress: func(solver.Progress) {}}
}

// solve fails the test unless there is a valid plan within the levels of the result.
func solve(t *testing.T, p *problem.Problem, o solver.Options) solver.Result {
	t.Helper()
	result, err := Solve(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	if faults := plan.Verify(p, result.Plan); len(faults) > 0 {
		t.Fatalf("the plan breaks %v", faults)
	}
	if used := levelsOf(result.Plan); used > result.Levels {
		t.Fatalf("the plan uses %d levels, the result says %d", used, result.Levels)
	}
	return result
}

// measures are the numbers that an objective compares, in order.
func measures(p *problem.Problem, objective plan.Objective, pl plan.Plan) []float64 {
	if objective == plan.Total {
		return []float64{sumOfLongest(pl.Durations(), len(p.Vehicles))}
	}
	return append(pl.Durations(), make([]float64, len(p.Vehicles)-len(pl.Routes))...)
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

func TestAgreesWithEnumeration(t *testing.T) {
	useHiGHS(t)
	compared, handovers, coLocated, revisits := uint64(0), 0, 0, 0
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p, objective := tiny(seed), plan.Cascade
			if seed%4 == 3 {
				objective = plan.Total
			}
			o, start := options(objective, 1), searched(t, p, 1)
			if len(p.Vehicles) == 2 && len(p.Cargo) == 1 {
				o.Levels, start = 2, searched(t, p, 2)
			}
			if levelsOf(*start) > o.Levels {
				return // too many levels to enumerate
			}
			if seed%3 == 0 {
				o.Start = start
			}
			result := solve(t, p, o)
			if result.Levels != o.Levels {
				t.Fatalf("the levels were raised to %d, though the search's plan fits", result.Levels)
			}
			if !checkAgainstEnumeration(t, p, objective, result) {
				return
			}
			compared++
			handovers += countLegs(result.Plan, func(_ plan.Route, _, to int) bool { return p.Sites[to].Kind == problem.Port })
			coLocated += countLegs(result.Plan, func(r plan.Route, from, to int) bool { return p.TypeOf(r.Vehicle).Times.At(from, to) == 0 })
			revisits += levelsOf(result.Plan) - 1
		})
	}
	t.Logf("%d plans have %d stops at ports, %d legs between co-located sites and %d revisits", compared, handovers, coLocated, revisits)
	if compared < *seeds/2 || handovers == 0 || coLocated == 0 || revisits == 0 {
		t.Error("the seeds cover too little")
	}
}

// checkAgainstEnumeration reports whether there were few enough plans to enumerate.
func checkAgainstEnumeration(t *testing.T, p *problem.Problem, objective plan.Objective, result solver.Result) bool {
	t.Helper()
	got := measures(p, objective, result.Plan)
	best, complete := enumerate(p, result.Levels, got[0]+1e-3, objective)
	soonest := best
	if complete && objective == plan.Total {
		soonest, complete = enumerate(p, result.Levels, result.Plan.Makespan()+1e-3, plan.Makespan)
	}
	if !complete {
		return false
	}
	if best == nil {
		t.Fatalf("enumeration finds nothing as good as %v", got)
	}
	if want := measures(p, objective, *best); !slices.EqualFunc(got, want, near) {
		t.Errorf("%s is %v, by enumeration %v\n%+v\n%+v", objective, got, want, result.Plan, best)
	}
	least := soonest.Makespan()
	if result.Proven != near(least, result.Plan.Makespan()) || result.LevelsBound > least+1e-6 {
		t.Errorf("makespan %v has bound %v and proven is %v, but the least is %v", result.Plan.Makespan(), result.LevelsBound, result.Proven, least)
	}
	if len(result.Warnings) > 0 {
		t.Errorf("warnings: %q", result.Warnings)
	}
	return true
}

func countLegs(pl plan.Plan, counts func(r plan.Route, from, to int) bool) int {
	count := 0
	for _, r := range pl.Routes {
		for i, stop := range r.Stops[1:] {
			count += int(indicator(counts(r, r.Stops[i].Site, stop.Site)))
		}
	}
	return count
}

// onALine places sites at the given positions, and keeps each type to the sites from..to.
func onALine(positions []float64, from, to int) *problem.Matrix {
	times := problem.NewMatrix(len(positions))
	for i := from; i <= to; i++ {
		for j := from; j <= to; j++ {
			times.Set(i, j, math.Abs(positions[i]-positions[j]))
		}
	}
	return times
}

// ferry has a ship bring 3 units to a port at minute 10, for three carts that take one each to a node 5 minutes on.
func ferry(shipHandling, cartHandling float64) *problem.Problem {
	positions := []float64{0, 0, 10, 10, 15}
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "rice", Weight: 1}},
		Types: []problem.VehicleType{
			{ID: "ship", MaxWeight: 3, MaxVolume: 1, Handling: []float64{shipHandling}, Times: onALine(positions, 0, 2)},
			{ID: "cart", MaxWeight: 1, MaxVolume: 1, Handling: []float64{cartHandling}, Times: onALine(positions, 2, 4)},
		},
		Vehicles: []problem.Vehicle{{Number: 1}},
	}
	for i, kind := range []problem.SiteKind{problem.Depot, problem.Warehouse, problem.Port, problem.Depot, problem.Node} {
		p.Sites = append(p.Sites, problem.Site{ID: fmt.Sprint(i), Kind: kind, Quantity: []float64{[]float64{0, 3, 1, 0, 3}[i]}})
	}
	for n := range 3 {
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: 3, Type: 1, Number: n + 1})
	}
	return p
}

func TestCollectorsQueueForASlowDeposit(t *testing.T) {
	useHiGHS(t)
	for cartHandling, want := range map[float64][]float64{0: {27, 25, 23, 22}, 1: {28, 26, 24, 22}} {
		result := solve(t, ferry(2, cartHandling), options(plan.Cascade, 1))
		if !slices.EqualFunc(result.Plan.Durations(), want, near) || len(result.Warnings) > 0 {
			t.Errorf("got %v and %q, want %v", result.Plan.Durations(), result.Warnings, want)
		}
	}
}

func TestCoLocatedSitesMustStillBeTravelledTo(t *testing.T) {
	useHiGHS(t)
	// Without handling time, a cycle among the three far sites would cost nothing.
	p := street(1, 1)
	p.Types[0].Handling, p.Types[0].Times = []float64{0}, onALine([]float64{0, -9, -9, 9, 9, 9}, 0, 5)
	p.Sites = append(p.Sites, p.Sites[1], p.Sites[2], p.Sites[2])
	p.Sites[3].Quantity = []float64{2}
	in := newInstance(p)
	m := in.stepModel(t.Context(), in.firstStep(plan.Makespan), 1, nil)
	program, _ := highs.Find()
	result, err := program.Solve(t.Context(), &m.lp, highs.Options{Deadline: time.Now().Add(time.Minute)})
	if err != nil || !near(result.Bound, 36) {
		t.Errorf("got %+v, %v; want a bound of 36", result, err)
	}
}

func TestACollectionThatIsEarlyByAToleranceIsPutRight(t *testing.T) {
	p := ferry(2, 1)
	p.Types[1].MaxWeight = 3
	rough, err := timing.Earliest(p, []plan.Route{
		{Vehicle: 0, Stops: []plan.Stop{{Site: 1, Load: []float64{3}}, {Site: 2, Load: []float64{-3}}}},
		{Vehicle: 1, Stops: []plan.Stop{{Site: 2, Load: []float64{3}}, {Site: 4, Load: []float64{-3}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	rough.Routes[1].Stops[0].Depart -= 5e-6
	if got := newInstance(p).settle(rough, plan.Cascade); got == nil || got.Makespan() != 30 {
		t.Errorf("got %+v, want a makespan of exactly 30", got)
	}
}
