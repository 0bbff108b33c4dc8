package bound_test

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/bound"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

// Every end is set to the last minute that a plan uses, so a bound that is a little too low rules that plan out.
func TestNoEndRulesOutAPlanThatKeepsIt(t *testing.T) {
	for name, generator := range map[string]func(uint64) *problem.Problem{"busy": busy, "days": busyForDays, "every rule": generate.SmallEveryRule} {
		for seed := range *seeds / 2 {
			filled, _ := detour.Fill(generator(seed))
			p, _ := allocate.Allocate(filled, nil)
			result, err := search.Solve(t.Context(), p, solver.Options{Objective: plan.Cascade, Iterations: 50, Threads: 1, Progress: func(solver.Progress) {}})
			if err != nil {
				t.Fatal(name, seed, err)
			}
			expectWithinReach(t, name, seed, endsAround(p, result.Plan), result.Plan)
		}
	}
}

func TestNoPlanExceedsTheBoundWhereTimeRunsOut(t *testing.T) {
	for seed := range *seeds / 2 {
		filled, _ := detour.Fill(generate.SmallEnds(seed))
		p, _ := allocate.Allocate(filled, nil)
		result, err := search.Solve(t.Context(), p, solver.Options{Objective: plan.Cascade, Iterations: 50, Threads: 1, Progress: func(solver.Progress) {}})
		if err != nil {
			t.Fatal(seed, err)
		}
		expectWithinReach(t, "ends", seed, p, result.Plan)
	}
}

func endsAround(p *problem.Problem, pl plan.Plan) *problem.Problem {
	tight := p.Without()
	for _, r := range pl.Routes {
		kind, departs, driven := tight.TypeOf(r.Vehicle), r.Start, 0.0
		for _, s := range r.Stops {
			if site := &tight.Sites[s.Site]; s.Works() && site.Kind != problem.Depot {
				site.Closes = problem.Deadline{Minute: max(site.Closes.Minute, s.Finish), Set: true}
			}
			driven += kind.Driving(departs, s.Arrive)
			departs = s.Depart
		}
		kind.MaxTravel = max(kind.MaxTravel, driven+kind.Driving(departs, r.Duration))
		kind.Until = problem.Deadline{Minute: max(kind.Until.Minute, r.Duration), Set: true}
	}
	return tight
}

func expectWithinReach(t *testing.T, name string, seed uint64, p *problem.Problem, pl plan.Plan) {
	t.Helper()
	const rounding = 1e-4
	inTime, served := bound.NewInTime(p), plan.AsServed(p, pl)
	for cargo := range p.Cargo {
		total := 0.0
		for node, site := range served.Sites {
			if site.Kind != problem.Node || site.Quantity[cargo] == 0 {
				continue
			}
			total += site.Quantity[cargo]
			if most := inTime.At(node, cargo).Most; most < site.Quantity[cargo]-rounding {
				t.Errorf("%s, seed %d: %s gets %v of cargo %d, above the bound of %v", name, seed, site.ID, site.Quantity[cargo], cargo, most)
			}
		}
		if most := inTime.Most(cargo); most < total-rounding {
			t.Errorf("%s, seed %d: the plan serves %v of cargo %d, above the bound of %v", name, seed, total, cargo, most)
		}
	}
}

// twoVillages has a bus of 10 seats at a shelter, and 50 people in each of two villages that are 20 minutes from it and each other.
func twoVillages() *problem.Problem {
	times := problem.NewMatrix(4)
	for from := range 4 {
		for to := range 4 {
			if times.Set(from, to, 20); from == to || from+to == 1 {
				times.Set(from, to, 0)
			}
		}
	}
	closes := problem.Deadline{Minute: 100, Set: true}
	return &problem.Problem{
		Cargo: []problem.Cargo{{ID: "people", Pickup: true, Weight: 1}},
		Types: []problem.VehicleType{{ID: "bus", MaxWeight: 10, Returns: true, Handling: []float64{0}, Times: times}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0}}, {ID: "R", Kind: problem.ReliefCentre, Quantity: []float64{999}},
			{ID: "A", Kind: problem.Node, Quantity: []float64{50}, Closes: closes}, {ID: "B", Kind: problem.Node, Quantity: []float64{50}, Closes: closes},
		},
		Vehicles: []problem.Vehicle{{Number: 1}},
	}
}

func TestWhatTimeRulesOut(t *testing.T) {
	flooded := func(p *problem.Problem) {
		open := p.Types[0].Times
		p.Types[0].Changing = problem.NewChangingTimes([]problem.Spell{{From: 65, Until: problem.Deadline{}.OrNever()}}, func(inForce []bool) *problem.Matrix {
			if inForce[0] {
				return problem.NewMatrix(4)
			}
			return open
		})
	}
	for name, c := range map[string]struct {
		change       func(p *problem.Problem)
		alone, total float64
		end          bound.EndKind
	}{
		"the villages close":  {func(*problem.Problem) {}, 30, 30, bound.SiteCloses},
		"the bus leaves":      {func(p *problem.Problem) { p.Types[0].Until = problem.Deadline{Minute: 80, Set: true} }, 20, 20, bound.TypeLeaves},
		"it may drive little": {func(p *problem.Problem) { p.Types[0].MaxTravel = 40 }, 10, 10, bound.TravelUsed},
		"the shelter closes":  {func(p *problem.Problem) { p.Sites[1].Closes = problem.Deadline{Minute: 39, Set: true} }, 0, 0, bound.SiteCloses},
		"the road floods":     {flooded, 10, 16, bound.WayCloses},
	} {
		p := twoVillages()
		c.change(p)
		inTime := bound.NewInTime(p)
		reach := inTime.At(2, 0)
		blames := slices.ContainsFunc(reach.Ends, func(end bound.End) bool { return end.Kind == c.end })
		if reach.Most != c.alone || inTime.Most(0) < c.alone || inTime.Most(0) > c.total || !blames {
			t.Errorf("%s: %v at one village for %v, and %v in all; want %v and %v", name, reach.Most, reach.Ends, inTime.Most(0), c.alone, c.total)
		}
	}
}

func TestATypeThatNoEndStopsIsTold(t *testing.T) {
	p := twoVillages()
	p.Sites[2].Closes = problem.Deadline{}
	p.Types = append(p.Types, p.Types[0])
	p.Types[0].Until = problem.Deadline{Minute: 10, Set: true}
	p.Vehicles = append(p.Vehicles, problem.Vehicle{Type: 1, Number: 1})
	inTime := bound.NewInTime(p)
	if open, closing := inTime.At(2, 0).Endless, inTime.At(3, 0).Endless; !slices.Equal(open, []int{1}) || closing != nil {
		t.Errorf("no end stops the types %v at the village that stays open, and %v at the other", open, closing)
	}
}
