package ration_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/ration"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

const plenty = 1e6

func TestVillagesTakeTurns(t *testing.T) {
	w := newWorld(6, plenty)
	w.camp(100, 10, 3)
	w.camp(-120, 10, 3)
	w.camp(110, 10, 3)
	w.fleet(0, 1, 10, 240)
	o := w.solve(t)
	o.expect(t, 1./3, 1./3, 1./3)
	if o.longestDrySpell() > 2 {
		t.Errorf("a village is dry for %d days", o.longestDrySpell())
	}
}

func TestAFarCampGetsAsMuchAsANearOne(t *testing.T) {
	w := newWorld(4, plenty)
	w.camp(10, 100, 1)
	w.camp(-50, 100, 1)
	w.fleet(0, 1, 10, 600) // five loads for each
	w.solve(t).expect(t, 0.5, 0.5)
}

func TestAHigherPriorityIsServedInFull(t *testing.T) {
	w := newWorld(4, plenty)
	w.camp(10, 100, 1)
	w.camp(-50, 50, 1).Priority = 1
	w.fleet(0, 1, 10, 600)
	w.solve(t).expect(t, 0.5, 1)
}

func TestShortStockIsSpreadOverTheDaysAndCountsWhatNodesHold(t *testing.T) {
	w := newWorld(4, 30)
	w.camp(10, 10, 3)
	w.camp(20, 10, 3).Daily[water].Held = 10
	w.fleet(0, 1, 99, 600)
	o := w.solve(t)
	o.expect(t, 0.5, 0.5)
	if o.longestDrySpell() > 0 {
		t.Errorf("a village is dry for %d days", o.longestDrySpell())
	}
	if slices.ContainsFunc(o.unserved, func(u plan.Unserved) bool { return u.Reason != plan.NoStock }) {
		t.Errorf("stock is not the only reason: %v", o.unserved)
	}
}

func TestStockThatCannotLiftTheWorstOffLiftsTheNext(t *testing.T) {
	w := newWorld(5, 60)
	w.camp(10, 10, 2).Closes = problem.Deadline{Minute: 600, Set: true}
	w.camp(20, 10, 3)
	w.fleet(0, 1, 99, 600)
	w.solve(t).expect(t, 0.4, 0.8)
}

// islandWorld has a boat from the warehouse to a port at 100, and a truck beyond it.
func islandWorld(boatLoad float64) *world {
	w := newWorld(5, plenty)
	w.site(problem.Port, 100).Quantity[water] = 1
	w.site(problem.Depot, 100)
	w.camp(120, 40, 2)
	w.camp(130, 80, 2)
	w.camp(-30, 50, 2)
	w.fleet(0, 1, boatLoad, 600)
	w.fleet(0, 1, 25, 600)
	w.fleet(3, 1, 30, 720)
	w.reach = [][2]float64{{0, 100}, {-99, 0}, {100, 999}}
	return w
}

func TestABoatFeedsTheTrucksOfAnIsland(t *testing.T) { islandWorld(120).solve(t).expect(t, 1, 1, 1) }

func TestASmallBoatHoldsDownOnlyItsIsland(t *testing.T) {
	islandWorld(20).solve(t).expect(t, 0.5, 0.5, 1)
}

func TestABerthIsKeptBusy(t *testing.T) {
	w := newWorld(3, plenty)
	w.Sites[1].Berths = []problem.Berths{{Types: problem.Permit{true}, Count: 1}}
	w.Sites[1].StopTime = 60
	w.camp(10, 100, 1)
	w.camp(-10, 100, 1)
	w.fleet(0, 4, 10, 620) // ten loads a day
	w.solve(t).expect(t, 0.5, 0.5)
}

func TestATripMayOutlastADay(t *testing.T) {
	w := newWorld(9, plenty)
	w.camp(700, 10, 3).Daily[water].Held = 10
	kind := w.fleet(0, 1, 30, 600)
	kind.SleepsAnywhere, kind.RestsOnRoad = true, true
	w.solve(t).expect(t, 1) // it gets there on days 2, 5 and 8 at the latest
}

func TestAVehicleSleepsNearItsWork(t *testing.T) {
	w := newWorld(6, plenty)
	w.at[0] = -280
	w.camp(30, 100, 1)
	w.fleet(0, 1, 10, 600).SleepsAnywhere = true
	if share := w.solve(t).leastShare(); share < 50./60 { // its way there and home takes the time of ten loads
		t.Errorf("the share is %.3f", share)
	}
}

func TestAVehicleWithoutHoursWorksThroughMidnight(t *testing.T) {
	w := newWorld(5, plenty)
	w.camp(250, 40, 3)
	w.fleet(0, 1, 10, 0) // 6840 minutes are 13 trips
	w.solve(t).expect(t, 0.65)
}

func TestTanksAreFilledForDaysOff(t *testing.T) {
	w := newWorld(7, plenty)
	w.camp(50, 10, 3)
	kind := w.fleet(0, 1, 10, 200)
	kind.Hours = nil
	for _, day := range []float64{0, 1, 4, 5, 6} {
		kind.Hours = append(kind.Hours, calendar.Window{Opens: day * calendar.Day, Length: 200, Weekly: true})
	}
	w.solve(t).expect(t, 1)
}

func TestTheCheapestVehiclesGoOnTheFewestDays(t *testing.T) {
	w := newWorld(6, plenty)
	w.camp(30, 10, 3)
	w.camp(60, 10, 3)
	w.fleet(0, 2, 60, 600).Rates = problem.Rates{PerHour: 600}
	w.fleet(0, 2, 30, 600).Rates = problem.Rates{PerHour: 60, PerDay: 100}
	o := w.solve(t)
	o.expect(t, 1, 1)
	if math.Abs(plan.Price(&w.Problem, o.Plan)-560) > 1e-6 {
		t.Errorf("it costs %g", plan.Price(&w.Problem, o.Plan))
	}
}

func TestOneOffCargoGoesWhereTheRationLeavesTime(t *testing.T) {
	w := newWorld(4, plenty)
	w.camp(100, 10, 1)
	w.site(problem.Node, -100).Quantity[kits] = 40
	w.fleet(0, 1, 10, 400)
	o := w.solve(t)
	o.expect(t, 1)
	if len(o.unserved) > 0 {
		t.Errorf("unserved: %v", o.unserved)
	}
}

func TestOneOffCargoMeetsItsDeadline(t *testing.T) {
	w := newWorld(4, plenty)
	w.camp(100, 10, 1)
	node := w.site(problem.Node, -100)
	node.Quantity[kits], node.Due = 10, problem.Deadline{Minute: 100, Set: true}
	w.fleet(0, 1, 10, 400)
	o := w.solve(t)
	o.expect(t, 1)
	if o.Lateness > 0 || len(o.unserved) > 0 {
		t.Errorf("late by %g; unserved: %v", o.Lateness, o.unserved)
	}
}

func TestARationNeverMakesAPickupLater(t *testing.T) {
	w := newWorld(4, plenty)
	w.camp(100, 10, 1)
	w.site(problem.ReliefCentre, 0).Quantity[people] = 99
	for _, opens := range []float64{0, 2 * calendar.Day} {
		node := w.site(problem.Node, -100)
		node.Quantity[people] = 10
		node.Opens = opens
		node.Due = problem.Deadline{Minute: opens + 100, Set: true}
	}
	w.fleet(0, 1, 10, 200)
	o := w.solve(t)
	o.expect(t, 0.5)
	if o.Lateness > 0 { // the water goes on days 2 and 4
		t.Errorf("late by %g", o.Lateness)
	}
}

func TestOneOffGoodsOfAHigherPriorityComeBeforePickups(t *testing.T) {
	w := newWorld(1, plenty)
	w.camp(1, 1, 1)
	w.site(problem.ReliefCentre, 0).Quantity[people] = 99
	w.site(problem.Node, -100).Quantity[people] = 10
	clinic := w.site(problem.Node, 100)
	clinic.Quantity[kits], clinic.Priority = 10, 1
	w.fleet(0, 1, 10, 240) // time for one of the two
	if unserved := w.solve(t).unserved; len(unserved) != 1 || unserved[0].Cargo != people {
		t.Errorf("unserved: %v", unserved)
	}
}

func TestACheaperStartWithLongerDrySpellsIsNotKept(t *testing.T) {
	w := newWorld(3, 30)
	w.camp(50, 10, 3)
	w.fleet(0, 1, 30, 240)
	oneTrip := w.solve(t)
	w.Days = 6
	o := solve(t, w.problem(), solver.Options{Iterations: 500, Start: &oneTrip.Plan})
	o.expect(t, 0.5)
	if o.longestDrySpell() > 0 {
		t.Errorf("the camp is dry for %d days", o.longestDrySpell())
	}
}

func TestGoodsUnderWayGoToWhoHasRoom(t *testing.T) {
	w := islandWorld(120)
	for i := range w.Sites {
		if need := w.Sites[i].Daily; need != nil {
			need[water].Since = 2
			need[water].Used = 2 * need[water].PerDay
			need[water].Held = need[water].PerDay
		}
	}
	const now = 2*calendar.Day + 200
	w.Lots = []problem.Lot{{Site: 2, Cargo: water, Quantity: 70, Ready: now}}
	for v, site := range []int{2, 6, 4} {
		w.Vehicles[v].Outset = &problem.Outset{Site: site, Time: now, Load: []float64{20, 0, 0}}
	}
	o := w.solve(t)
	o.expect(t, 1, 1, 1)
	for _, r := range o.Routes {
		if slices.ContainsFunc(r.Stops, func(s plan.Stop) bool { return s.Returns(&w.Problem, water) }) {
			t.Errorf("%s takes water back", w.VehicleLabel(r.Vehicle))
		}
	}
}

func TestAKeptVehicleKeepsItsDays(t *testing.T) {
	for kept := range 3 {
		w := islandWorld(120)
		start := w.solve(t)
		keep(&w.Problem, start.Routes[slices.IndexFunc(start.Routes, func(r plan.Route) bool { return r.Vehicle == kept })])
		w.camp(-40, 10, 2) // so that the start will not do
		solve(t, w.problem(), solver.Options{Iterations: 500, Start: &start.Plan}).expect(t, 1, 1, 1, float64(1-kept%2))
	}
}

func TestAValidStartStaysIfThePlanRoundKeptStopsBreaksARule(t *testing.T) {
	w := newWorld(2, plenty)
	w.camp(100, 10, 1)
	w.fleet(0, 2, 10, 0)
	w.Vehicles[1].Kept = &problem.KeptRoute{}
	tooFast := func(context.Context, *problem.Problem, solver.Options) (solver.Result, error) {
		stops := []plan.Stop{{Site: 1, Load: []float64{10, 0, 0}}, {Site: 2, Load: []float64{-10, 0, 0}}}
		return solver.Result{Plan: plan.Plan{Routes: []plan.Route{{Stops: stops}}}}, nil
	}
	p, _ := allocate.Allocate(w.problem(), nil)
	o := solver.Options{Iterations: 1, Threads: 1, Start: &plan.Plan{}, Progress: func(solver.Progress) {}}
	if result, err := ration.With(tooFast)(t.Context(), p, o); err != nil || len(result.Plan.Routes) > 0 {
		t.Errorf("got %v, and the error %v", result.Plan, err)
	}
}

func TestAnInterruptedRunStillPlansEveryDay(t *testing.T) {
	w := newWorld(40, plenty)
	w.camp(100, 10, 1)
	w.fleet(0, 1, 10, 200)
	ctx, stop := context.WithCancel(t.Context())
	stop()
	p, _ := allocate.Allocate(w.problem(), nil)
	result, err := ration.With(search.Solve)(ctx, p, solver.Options{Threads: 2, Progress: func(solver.Progress) {}})
	if share := plan.Rations(p, result.Plan)[0].Share(); err != nil || share != 1 {
		t.Errorf("the share is %g: %v", share, err)
	}
}
