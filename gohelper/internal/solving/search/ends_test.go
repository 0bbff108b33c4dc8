package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/solver"
)

// solveAndSettle fails the test unless the plan obeys every rule, and all that it does not serve is listed.
func solveAndSettle(t *testing.T, full *problem.Problem, allocated allocate.Result, o solver.Options) (plan.Plan, allocate.Result) {
	t.Helper()
	result, err := Solve(t.Context(), allocated.Problem, o)
	if err != nil {
		t.Fatal(err)
	}
	settled := allocated.Settle(result.Plan, nil)
	if faults := plan.Verify(settled.Problem, result.Plan); len(faults) > 0 {
		t.Fatalf("broken rules: %v", faults)
	}
	accounted := plan.Served(full, result.Plan)
	for _, u := range settled.Unserved {
		accounted[u.Site][u.Cargo] += u.Quantity
	}
	for i, site := range full.Sites {
		for c, need := range site.Quantity {
			if gap := need - accounted[i][c]; site.Kind == problem.Node && max(gap, -gap) > 1e-5 {
				t.Errorf("%s needs %g, but %g is served or listed", site.ID, need, accounted[i][c])
			}
		}
	}
	return result.Plan, settled
}

func solveFull(t *testing.T, full *problem.Problem, iterations int) (plan.Plan, allocate.Result) {
	t.Helper()
	return solveAndSettle(t, full, allocate.Continue(full, nil, allocate.Past{}), options(iterations))
}

func TestEveryPlanWithEndsVerifies(t *testing.T) {
	short := 0
	for seed := range uint64(*seeds) / 2 {
		full, _ := detour.Fill(generate.SmallEnds(seed))
		full.Continuous = full.Continuous || seed%11 == 0
		o := options(150)
		o.Seed = seed
		o.Objective = []plan.Objective{plan.Cascade, plan.Makespan, plan.Total}[seed/3%3]
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			allocated := allocate.Continue(full, nil, allocate.Past{})
			pl, _ := solveAndSettle(t, full, allocated, o)
			if plan.OpenShare(allocated.Problem, pl) > 0 {
				short++
			}
			o.Start, o.Iterations = &pl, 1
			again, _ := solveAndSettle(t, full, allocated, o)
			if plan.ServiceOf(allocated.Problem, again).Compare(plan.ServiceOf(allocated.Problem, pl)) > 0 {
				t.Errorf("a start that serves %v became a plan that serves %v", plan.Served(full, pl), plan.Served(full, again))
			}
		})
	}
	if short < *seeds/20 {
		t.Errorf("time ran out in only %d problems", short)
	}
}

func TestKeptVehiclesStayWhereTimeRunsOut(t *testing.T) {
	for seed := range uint64(*seeds) / 4 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			full, _ := detour.Fill(generate.SmallEnds(seed))
			if allocated, _ := allocate.Allocate(full, nil); len(allocated.Tours) > 0 {
				return // no tour brings cargo for a kept vehicle
			}
			earlier, _ := solveFull(t, full, 50)
			kept := full.Without()
			for i, r := range earlier.Routes {
				if (seed+uint64(i))%2 == 0 {
					kept.Vehicles[r.Vehicle].Kept = keptRouteOf(r)
				}
			}
			allocated := allocate.Continue(kept, nil, allocate.Past{Plan: earlier})
			if len(allocated.Faults) > 0 {
				t.Fatalf("%+v", allocated.Faults)
			}
			o := options(100)
			o.Start = &earlier
			solveAndSettle(t, kept, allocated, o)
		})
	}
}

func keptRouteOf(r plan.Route) *problem.KeptRoute {
	kept := &problem.KeptRoute{}
	for _, s := range r.Stops {
		if s.Moves() {
			kept.Calls = append(kept.Calls, problem.Call{Site: s.Site, Load: s.Load})
		}
	}
	return kept
}

// underWay puts the vehicles of a problem at sites from which they get home, with cargo aboard, and leaves some lots.
func underWay(p *problem.Problem, seed uint64) *problem.Problem {
	p, dice := p.Without(), rand.New(rand.NewPCG(seed, 4))
	for v := range p.Vehicles {
		kind, cargo := p.TypeOf(v), dice.IntN(len(p.Cargo))
		outset := &problem.Outset{Site: dice.IntN(len(p.Sites)), Time: kind.Hours.Fit(float64(dice.IntN(20)), 0)}
		p.Vehicles[v].Outset = outset
		driver := itinerary.NewDriver(p, v)
		if _, getsHome := driver.Drive(driver.Outset(), nil, true); !getsHome || p.Sites[outset.Site].Simultaneous {
			p.Vehicles[v].Outset = nil
		} else if units := min(float64(dice.IntN(8)), p.Fit(cargo, kind.MaxWeight, kind.MaxVolume)); kind.Carries(cargo) && units > 0 {
			outset.Load = make([]float64, len(p.Cargo))
			outset.Load[cargo] = units
		}
	}
	for i, site := range p.Sites {
		if dice.IntN(8) == 0 || site.Kind == problem.Port && dice.IntN(2) == 0 {
			lot := problem.Lot{Site: i, Cargo: dice.IntN(len(p.Cargo)), Quantity: float64(1 + dice.IntN(6)), Aside: site.Kind != problem.Port}
			p.Lots = append(p.Lots, lot)
		}
	}
	return p
}

func TestEveryRestWithEndsVerifies(t *testing.T) {
	stuck := 0
	for seed := range uint64(*seeds) / 2 {
		full, _ := detour.Fill(generate.SmallEnds(seed))
		full = underWay(full, seed)
		allocated := allocate.Continue(full, nil, allocate.Past{})
		if slices.ContainsFunc(allocated.Stuck, func(s allocate.Stuck) bool { return s.Vehicle >= 0 }) {
			continue // a replan would set that down first
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			_, settled := solveAndSettle(t, full, allocated, options(150))
			stuck += len(settled.Stuck) - len(allocated.Stuck)
		})
	}
	if stuck == 0 {
		t.Error("all cargo under way was always brought to an end")
	}
}

func TestEndsThatLieFarOffChangeNothing(t *testing.T) {
	for seed := range uint64(20) {
		full := generate.SmallEveryRule(seed)
		want, _ := solveFull(t, full, 100)
		full.Days = 300
		if got, _ := solveFull(t, full, 100); !reflect.DeepEqual(got, want) {
			t.Errorf("seed %d: the plan ends at %v, and without the days at %v", seed, got.Durations(), want.Durations())
		}
	}
}

var people = problem.Cargo{ID: "people", Pickup: true, Weight: 1}

func at(minute float64) problem.Deadline { return problem.Deadline{Minute: minute, Set: true} }

// onALine has a depot and a store in one place, and split nodes on a line: each at a distance, with a need.
// Its one vehicle takes 10 units.
func onALine(cargo problem.Cargo, stock float64, nodes ...[2]float64) *problem.Problem {
	l := newLandscape(cargo)
	depot := l.add(problem.Depot, 0, 0)
	l.add(cargo.StoreKind(), 0, 0, stock)
	for _, node := range nodes {
		l.Sites[l.add(problem.Node, node[0], 0, node[1])].Simultaneous = false
	}
	l.addFleet(depot, 1, 10, 1, everySite)
	return &l.Problem
}

func TestWhoIsServedWorkedOutOnPaper(t *testing.T) {
	const store, a, b, c = 1, 2, 3, 4
	for _, example := range []struct {
		name  string
		p     *problem.Problem
		rules func(p *problem.Problem)
		want  []float64
	}{
		{"the doomed village goes first", onALine(people, 99, [2]float64{-10, 30}, [2]float64{30, 20}), func(p *problem.Problem) {
			p.Sites[b].Closes = at(90)
		}, []float64{30, 20}},
		{"the most people are brought out", onALine(people, 99, [2]float64{-10, 30}, [2]float64{30, 10}), func(p *problem.Problem) {
			p.Types[0].Until = at(60)
		}, []float64{30, 0}},
		{"but priority comes first", onALine(people, 99, [2]float64{-10, 30}, [2]float64{30, 10}), func(p *problem.Problem) {
			p.Types[0].Until, p.Sites[b].Priority = at(80), 1
		}, []float64{10, 10}},
		{"goods go by share", onALine(water, 99, [2]float64{-10, 40}, [2]float64{30, 20}), func(p *problem.Problem) {
			p.Types[0].Until = at(100)
		}, []float64{20, 10}},
		{"shares count the past", onALine(water, 99, [2]float64{-10, 40}, [2]float64{30, 20}), func(p *problem.Problem) {
			p.Types[0].Until, p.Sites[b].Claims = at(80), []problem.Claim{{Had: 180}}
		}, []float64{40, 0}},
		{"what cannot lift the worst off lifts the next", onALine(water, 99, [2]float64{-10, 40}, [2]float64{30, 40}), func(p *problem.Problem) {
			p.Types[0].Until, p.Sites[b].Closes = at(120), at(30)
		}, []float64{30, 10}},
		{"a load is as large as time allows", onALine(people, 99, [2]float64{10, 30}), func(p *problem.Problem) {
			p.Types[0].Handling[0], p.Sites[store].Closes = 1, at(74)
		}, []float64{17}},
		{"a single visit takes what it has time for", onALine(water, 99, [2]float64{10, 10}), func(p *problem.Problem) {
			p.Types[0].Handling[0] = 1
			p.Sites[a].Closes = at(22)
			p.Sites[a].Simultaneous = true
		}, []float64{6}},
		{"the stock of a village that is lost goes to the others", onALine(water, 30, [2]float64{5, 20}, [2]float64{30, 40}, [2]float64{9, 40}),
			func(p *problem.Problem) { p.Sites[b].Closes = at(10) }, []float64{10, 0, 20}},
		{"and so does its room", onALine(people, 30, [2]float64{5, 20}, [2]float64{9, 40}, [2]float64{30, 40}),
			func(p *problem.Problem) { p.Sites[c].Closes = at(10) }, []float64{10, 20, 0}},
		{"nobody is reached", onALine(people, 30, [2]float64{5, 20}), func(p *problem.Problem) { p.Types[0].MaxTravel = 9 }, []float64{0}},
	} {
		t.Run(example.name, func(t *testing.T) {
			example.rules(example.p)
			pl, _ := solveFull(t, example.p, 1000)
			if got := slices.Concat(plan.Served(example.p, pl)[a:]...); !slices.Equal(got, example.want) {
				t.Errorf("served %v, want %v", got, example.want)
			}
		})
	}
}

func TestAFleetThatCanBringHalfBringsHalfToEach(t *testing.T) {
	const nodes, trucks = 60, 3
	l, dice := newLandscape(water), rand.New(rand.NewPCG(1, 2))
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	for range nodes {
		l.Sites[l.add(problem.Node, 100*dice.Float64()-30, 100*dice.Float64()-30, float64(20+dice.IntN(80)))].Simultaneous = false
	}
	l.addFleet(depot, trucks, 200, 1, everySite)
	half, _ := solveFull(t, &l.Problem, 5000)
	for _, node := range l.Sites[depot+2:] {
		node.Quantity[0] *= 2
	}
	l.Types[0].Until = at(half.Makespan())
	pl, _ := solveFull(t, &l.Problem, 10000)
	for node, served := range plan.Served(&l.Problem, pl) {
		if site := l.Sites[node]; site.Kind == problem.Node && served[0] < 0.46*site.Quantity[0] {
			t.Errorf("a node gets %g of %g", served[0], site.Quantity[0])
		}
	}
}

func TestCargoOnItsWayComesFirst(t *testing.T) {
	const near, far = 2, 3
	p := onALine(people, 99, [2]float64{5, 30}, [2]float64{20, 0})
	p.Sites[near].Priority, p.Types[0].Until = 9, at(50)
	p.Lots = []problem.Lot{{Site: far, Quantity: 14, Aside: true}}
	pl, settled := solveFull(t, p, 500)
	if served := plan.Served(p, pl)[near][0]; served != 10 || len(settled.Stuck) != 1 || settled.Stuck[0].Quantity != 4 {
		t.Errorf("%g are fetched from the village, and %+v is stuck; want 10 and 4", served, settled.Stuck)
	}
}

func TestGoodsAboardForAClosedVillageGoBack(t *testing.T) {
	const village = 2
	p := onALine(water, 0, [2]float64{20, 10}, [2]float64{5, 0})
	p.Sites[village].Closes = at(10)
	p.Vehicles[0].Outset = &problem.Outset{Site: village + 1, Load: []float64{10}}
	if _, settled := solveFull(t, p, 100); len(settled.Stuck) > 0 || len(settled.Problem.Returns) != 1 || settled.Unserved[0].Reason != plan.Time {
		t.Errorf("stuck %+v, taken back %+v, unserved %+v", settled.Stuck, settled.Problem.Returns, settled.Unserved)
	}
}

func TestAVehicleThatCannotGetHomeInTimeIsAnError(t *testing.T) {
	p := onALine(water, 10, [2]float64{20, 10})
	p.Types[0].Until, p.Vehicles[0].Outset = at(10), &problem.Outset{Site: 2}
	if _, err := Solve(t.Context(), allocate.Continue(p, nil, allocate.Past{}).Problem, options(10)); !errors.Is(err, solver.ErrNoTime) {
		t.Errorf("the error is %v", err)
	}
}
