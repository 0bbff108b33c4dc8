package ration_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/ration"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

// outcome is a verified plan on the travel times as given.
type outcome struct {
	plan.Plan
	unserved []plan.Unserved
	rations  []plan.Ration
}

// solve goes the way of the pipeline.
func solve(t *testing.T, p *problem.Problem, o solver.Options) outcome {
	t.Helper()
	o.Objective = plan.Cost
	o.Threads = cmp.Or(o.Threads, 1)
	o.Progress = func(solver.Progress) {}
	filled, detours := detour.Fill(p)
	var past allocate.Past
	if o.Start != nil {
		past.Plan = *o.Start
	}
	allocated := allocate.Continue(filled, nil, past)
	if len(allocated.Faults) > 0 {
		t.Fatal(allocated.Faults)
	}
	result, err := ration.With(search.Solve)(t.Context(), allocated.Problem, o)
	if err != nil {
		t.Fatal(err)
	}
	settled := allocated.Settle(result.Plan, nil)
	if faults := plan.Verify(settled.Problem, result.Plan); len(faults) > 0 {
		t.Fatal(faults)
	}
	rations := plan.Rations(p, result.Plan)
	for _, r := range rations {
		if last := r.Days[p.Days-1]; last.Held-last.Used >= 1 && r.Need.Held < r.Need.PerDay*float64(p.Days) && !p.Sites[r.Site].Simultaneous && len(allocated.Problem.Tours) == 0 {
			t.Errorf("%s ends with %g that it cannot use", p.Sites[r.Site].ID, last.Held-last.Used)
		}
	}
	return outcome{detours.Expand(result.Plan), settled.Unserved, rations}
}

// keep has a route's vehicle keep its stops.
func keep(p *problem.Problem, r plan.Route) {
	kept := &problem.KeptRoute{}
	for _, s := range r.Stops {
		if s.Moves() {
			kept.Calls = append(kept.Calls, problem.Call{Site: s.Site, Load: s.Load})
		}
	}
	p.Vehicles = slices.Clone(p.Vehicles)
	p.Vehicles[r.Vehicle].Kept = kept
}

func (o outcome) shares() (shares []float64) {
	for _, r := range o.rations {
		shares = append(shares, r.Share())
	}
	return shares
}

func (o outcome) longestDrySpell() (longest int) {
	for _, r := range o.rations {
		longest = max(longest, r.LongestDrySpell())
	}
	return longest
}

func (o outcome) leastShare() float64 { return slices.Min(o.shares()) }

// world is a problem whose sites lie on a line, so many minutes from its start. Minute 0 is 06:00. Cargo 0 is daily water.
type world struct {
	problem.Problem
	at []float64
	// reach is, by type, the part of the line that it travels.
	reach [][2]float64
}

const water, kits, people = 0, 1, 2

// newWorld has a depot and a warehouse at 0.
func newWorld(days int, stock float64) *world {
	w := &world{Problem: problem.Problem{Days: days, Midnight: -360, Cargo: []problem.Cargo{
		{ID: "water", Weight: 1, Daily: true}, {ID: "kits", Weight: 1}, {ID: "people", Weight: 1, Pickup: true},
	}}}
	w.site(problem.Depot, 0)
	w.site(problem.Warehouse, 0).Quantity = []float64{stock, 1000, 0}
	return w
}

// site returns a pointer that holds until the next is added.
func (w *world) site(kind problem.SiteKind, at float64) *problem.Site {
	w.Sites = append(w.Sites, problem.Site{ID: fmt.Sprint("S", len(w.Sites)), Kind: kind, Quantity: make([]float64, 3)})
	w.at = append(w.at, at)
	return &w.Sites[len(w.Sites)-1]
}

func (w *world) camp(at, perDay, keeps float64) *problem.Site {
	camp := w.site(problem.Node, at)
	camp.Daily = []problem.DailyNeed{{PerDay: perDay, Room: keeps * perDay}, {}, {}}
	return camp
}

// fleet adds vehicles that work for some minutes from 06:00, or always with 0.
func (w *world) fleet(depot, count int, load, minutes float64) *problem.VehicleType {
	kind := problem.VehicleType{ID: fmt.Sprint("T", len(w.Types)), MaxWeight: load, MaxVolume: math.Inf(1), Returns: true, Handling: make([]float64, 3)}
	if minutes > 0 {
		kind.Hours = calendar.Hours{{Length: minutes}}
	}
	for number := range count {
		w.Vehicles = append(w.Vehicles, problem.Vehicle{Depot: depot, Type: len(w.Types), Number: number + 1})
	}
	w.Types = append(w.Types, kind)
	w.reach = append(w.reach, [2]float64{math.Inf(-1), math.Inf(1)})
	return &w.Types[len(w.Types)-1]
}

func (w *world) problem() *problem.Problem {
	for i := range w.Sites {
		if site := &w.Sites[i]; site.Daily != nil {
			site.Quantity[water] = site.Daily[water].ToBring(w.Days)
		}
	}
	for t, reach := range w.reach {
		w.Types[t].Times = problem.NewMatrix(len(w.Sites))
		for from, a := range w.at {
			for to, b := range w.at {
				if min(a, b) >= reach[0] && max(a, b) <= reach[1] {
					w.Types[t].Times.Set(from, to, math.Abs(a-b))
				}
			}
		}
	}
	return &w.Problem
}

func (w *world) solve(t *testing.T) outcome {
	t.Helper()
	return solve(t, w.problem(), solver.Options{Iterations: 3000})
}

func (o outcome) expect(t *testing.T, shares ...float64) {
	t.Helper()
	if !slices.EqualFunc(o.shares(), shares, func(a, b float64) bool { return math.Abs(a-b) < 1e-3 }) {
		t.Errorf("the shares are %.3f, not %.3f", o.shares(), shares)
	}
}
