package search_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/bound"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

var tinySeeds = flag.Uint64("tiny", 150, "how many tiny problems with days are enumerated")

// tinyDays has up to four units to move, and two vehicles. Its times are whole, so that work often just fits a window.
func tinyDays(seed uint64) *problem.Problem {
	dice := rand.New(rand.NewPCG(seed, 12))
	pick := func(values ...float64) float64 { return values[dice.IntN(len(values))] }
	oneIn := func(n int) bool { return dice.IntN(n) == 0 }
	deadline := func(rarity int) problem.Deadline {
		return problem.Deadline{Minute: pick(0, 30, 60, 1500), Set: oneIn(rarity)}
	}
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1, Due: deadline(8)}, {ID: "people", Pickup: true, Weight: 1, Due: deadline(4)}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0, 0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{9, 0}},
			{ID: "R", Kind: problem.ReliefCentre, Quantity: []float64{0, 9}},
		},
	}
	for i := range 3 {
		p.Sites = append(p.Sites, problem.Site{ID: fmt.Sprint("N", i+1), Kind: problem.Node, Quantity: []float64{0, 0}, Due: deadline(4)})
	}
	for range 3 + dice.IntN(2) {
		p.Sites[3+dice.IntN(3)].Quantity[int(pick(0, 0, 1))]++
	}
	times, places := problem.NewMatrix(len(p.Sites)), make([][2]float64, len(p.Sites))
	for i := range p.Sites {
		places[i] = [2]float64{float64(dice.IntN(12)), float64(dice.IntN(12))}
		for j := range i {
			minutes := 1 + math.Abs(places[i][0]-places[j][0]) + math.Abs(places[i][1]-places[j][1])
			times.Set(i, j, minutes)
			times.Set(j, i, minutes)
		}
		if s := &p.Sites[i]; i > 0 {
			s.StopTime, s.Opens = pick(0, 0, 0, 3), pick(0, 0, 0, 0, 0, 0, 25, 1450)
			s.Overnight, s.Refuel = problem.Permit{oneIn(4), oneIn(4)}, problem.Permit{oneIn(4), oneIn(4)}
			if oneIn(7) {
				s.Hours = calendar.Hours{{Opens: pick(0, 20), Length: pick(30, 600)}}
			}
		}
	}
	for i := range 2 {
		kind := problem.VehicleType{
			ID: fmt.Sprint("T", i+1), MaxWeight: pick(1, 2, 3), MaxVolume: 1, Returns: !oneIn(4), Handling: []float64{pick(0, 1, 4), pick(0, 2)},
			Times: times, StopTime: pick(0, 1, 3), SleepsAnywhere: oneIn(4), Endurance: pick(0, 0, 40, 60), RefuelTime: pick(0, 5, 10),
		}
		if !oneIn(5) {
			kind.Hours = calendar.Hours{{Opens: pick(0, 0, 10), Length: pick(50, 70, 100)}, {Opens: 200, Length: 60}}[:int(pick(1, 1, 2))]
		}
		p.Types = append(p.Types, kind)
	}
	p.Vehicles = []problem.Vehicle{{Number: 1}, {Type: dice.IntN(2), Number: 2}}[:1+dice.IntN(2)]
	return p
}

func TestDaysMatchEnumeration(t *testing.T) {
	seen := map[string]uint64{}
	for seed := range *tinySeeds {
		full := tinyDays(seed)
		p, unserved := allocate.Allocate(full, nil)
		if len(unserved) > 0 && len(enumerate(full)) > 0 {
			t.Errorf("seed %d: all can be served, but %+v is not:\n%s", seed, unserved, written(full, enumerate(full)[0]))
			continue
		}
		plans := enumerate(p)
		if len(plans) == 0 {
			t.Errorf("seed %d: no plan of %d days serves what was allocated", seed, enumeratedDays)
			continue
		}
		best, soonest := plans[0], plans[len(plans)-1].Makespan()
		if least := bound.Makespan(p); least > soonest {
			t.Errorf("seed %d: the bound is %v, but a plan ends at %v", seed, least, soonest)
		}
		options := solver.Options{Objective: plan.Makespan, Iterations: 500, Seed: 1, Threads: 1, Progress: func(solver.Progress) {}}
		result, err := search.Solve(t.Context(), p, options)
		if plan.Makespan.Better(best, result.Plan) {
			options.Iterations = 20000
			result, err = search.Solve(t.Context(), p, options)
		}
		found, terms := result.Plan, plan.Terms{Pauses: true}
		if faults := slices.Concat(terms.Verify(p, best), plan.Verify(p, found)); err != nil || len(faults) > 0 {
			t.Errorf("seed %d: error %v, faults %v", seed, err, faults)
		} else if plan.Makespan.Better(found, best) || plan.Makespan.Better(best, found) {
			t.Errorf("seed %d: the search has\n%s\nand enumeration\n%s", seed, written(p, found), written(p, best))
		}
		refuels := func(r plan.Route) bool {
			return slices.ContainsFunc(r.Stops, func(s plan.Stop) bool { return s.Refuel })
		}
		for what, holds := range map[string]bool{
			"a night": best.Makespan() > calendar.Day, "lateness": best.Lateness > 0, "two vehicles": len(best.Routes) == 2,
			"refuelling": slices.ContainsFunc(found.Routes, refuels), "a longer plan for less lateness": len(plans) > 1,
		} {
			if seen[what] += 0; holds {
				seen[what]++
			}
		}
	}
	for what, count := range seen {
		if count < *tinySeeds/20 {
			t.Errorf("only %d of the plans have %s", count, what)
		}
	}
}

// written gives a plan in a line for each route, without the stops that take no time.
func written(p *problem.Problem, pl plan.Plan) string {
	var text strings.Builder
	fmt.Fprintf(&text, "  lateness %g, makespan %g", pl.Lateness, pl.Makespan())
	for _, r := range pl.Routes {
		fmt.Fprintf(&text, "\n  vehicle %d:", r.Vehicle)
		for _, s := range r.Stops {
			if s.Works() {
				fmt.Fprintf(&text, " %s%v %g-%g%s,", p.Sites[s.Site].ID, s.Load, s.Begin, s.Finish, map[bool]string{true: " refuels"}[s.Refuel])
			} else if s.Depart > s.Arrive {
				fmt.Fprintf(&text, " %s rests %g-%g,", p.Sites[s.Site].ID, s.Arrive, s.Depart)
			}
		}
		fmt.Fprintf(&text, " ends %g", r.Duration)
	}
	return text.String()
}
