package bound_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/bound"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

func TestBenchmarksAreBoundedClosely(t *testing.T) {
	all, sum := testkit.Records(t), 0.0
	for _, r := range all {
		p := testkit.Benchmark(t, r.Instance)
		whole := bound.Makespan(p)
		if whole > r.BestKnown+0.0005 { // the records have three decimals
			t.Errorf("%s: bound %v is above the best known %v", r.Instance, whole, r.BestKnown)
		}
		sum += whole / r.BestKnown
		if p.Continuous = true; !r.Large() && bound.Makespan(p) > min(r.PaperContinuous, r.BestKnown)+0.0005 {
			t.Errorf("%s: continuous bound %v is above a known plan", r.Instance, bound.Makespan(p))
		}
	}
	mean := sum / float64(len(all))
	t.Logf("the bound averages %.1f%% of best_known", 100*mean)
	if mean < 0.85 {
		t.Error("that is less than 85%")
	}
}

var seeds = flag.Uint64("seeds", 250, "the number of random problems")

// The search's plans are optimal or nearly so on problems this small, so an invalid argument shows.
func TestNeverAboveAPlan(t *testing.T) {
	t.Run("of any kind", func(t *testing.T) { neverAbove(t, generate.Small, *seeds, 1-1e-7) })
	t.Run("with many trips and tours", func(t *testing.T) { neverAbove(t, busy, *seeds, 0.95) })
	t.Run("that lasts days", func(t *testing.T) { neverAbove(t, generate.SmallDays, *seeds/2, 0.95) })
	t.Run("with many trips over days", func(t *testing.T) { neverAbove(t, busyForDays, *seeds/2, 0.9) })
	t.Run("with every rule", func(t *testing.T) { neverAbove(t, generate.SmallEveryRule, *seeds/2, 0.95) })
	t.Run("with rests and weekdays", func(t *testing.T) { neverAbove(t, generate.SmallWeeks, *seeds/10, 0.95) })
	t.Run("with many trips over weeks", func(t *testing.T) { neverAbove(t, busyForWeeks, *seeds/5, 0.9) })
	t.Run("with queues", func(t *testing.T) { neverAbove(t, queuing, *seeds/2, 0.9) })
}

// busy is a Small problem in which a few vehicles have all that they need for many nodes, so that sharing the driving decides.
func busy(seed uint64) *problem.Problem {
	p, dice := generate.Small(seed), rand.New(rand.NewPCG(seed, 1))
	single, plenty := dice.IntN(2) == 0, dice.IntN(2) == 0
	for i := range p.Sites {
		site := &p.Sites[i]
		site.Simultaneous = site.Kind == problem.Node && (single || site.Simultaneous)
		for cargo, c := range p.Cargo {
			if site.Kind == c.StoreKind() && plenty {
				site.Quantity[cargo] = 100
			}
		}
	}
	for i := range p.Types {
		kind := &p.Types[i]
		kind.Times, kind.MaxWeight, kind.MaxVolume = p.Types[0].Times, float64(8+dice.IntN(16)), math.Inf(1)
		for cargo := range kind.Handling {
			kind.Handling[cargo] = 0.1 * float64(dice.IntN(2))
		}
	}
	p.Vehicles = p.Vehicles[:min(len(p.Vehicles), 1+dice.IntN(3))]
	return p
}

func busyForDays(seed uint64) *problem.Problem {
	return generate.WithRules(busy(seed), generate.Rules{StopTimes: seed%3 > 0, Hours: seed%5 > 1, Opening: seed%7 > 3, Fuel: seed%4 > 1}, seed)
}

func busyForWeeks(seed uint64) *problem.Problem {
	return generate.WithTimeRules(busyForDays(seed), generate.TimeRules{Rests: seed%2 == 0, Weekdays: true}, seed)
}

// queuing has more vehicles than berths, and work that takes long beside the driving.
func queuing(seed uint64) *problem.Problem {
	p := busy(seed)
	for i := range p.Types {
		p.Types[i].Handling = slices.Repeat([]float64{float64(1 + seed%5)}, len(p.Cargo))
	}
	p.Vehicles = generate.Small(seed).Vehicles
	return generate.WithRules(p, generate.Rules{Berths: true, Permits: seed%3 == 0, StopTimes: seed%2 == 0, Hours: seed%5 == 0, Opening: seed%7 == 0}, seed)
}

// neverAbove also wants a tenth of the bounds to come near their plans.
func neverAbove(t *testing.T, generated func(seed uint64) *problem.Problem, seeds uint64, near float64) {
	t.Helper()
	met := uint64(0)
	for seed := range seeds {
		p := generated(seed)
		if seed%2 == 0 {
			p, _ = detour.Fill(p)
		}
		p, _ = allocate.Allocate(p, nil)
		options := solver.Options{Objective: plan.Makespan, Iterations: 300, Threads: 1, Progress: func(solver.Progress) {}}
		result, err := search.Solve(t.Context(), p, options)
		if faults := plan.Verify(p, result.Plan); err != nil || len(faults) > 0 {
			t.Errorf("seed %d: no plan to compare with: %v %v", seed, err, faults)
			continue
		}
		got, makespan := bound.Makespan(p), result.Plan.Makespan()
		if !(0 <= got && got <= makespan) {
			t.Errorf("seed %d: bound %v, but a plan ends at %v", seed, got, makespan)
		}
		if makespan > 0 && got >= makespan*near {
			met++
		}
	}
	if met < seeds/10 {
		t.Errorf("the bound comes near only %d of %d plans", met, seeds)
	}
}

// line is a problem with one cargo whose sites lie along a road, at the given minutes from its end.
// Site 0 is a depot and site 1 a warehouse. Each of its vehicles holds 10 units.
func line(vehicles int, handling float64, at []float64, rest ...problem.Site) *problem.Problem {
	times := problem.NewMatrix(len(at))
	for i := range at {
		for j := range at {
			times.Set(i, j, math.Abs(at[i]-at[j]))
		}
	}
	p := &problem.Problem{
		Cargo: []problem.Cargo{{Weight: 1}},
		Types: []problem.VehicleType{{MaxWeight: 10, MaxVolume: 1, Returns: true, Handling: []float64{handling}, Times: times}},
		Sites: append([]problem.Site{site(problem.Depot, 0), site(problem.Warehouse, 1000)}, rest...),
	}
	for n := range vehicles {
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Number: n + 1})
	}
	return p
}

func site(kind problem.SiteKind, quantity float64) problem.Site {
	return problem.Site{Kind: kind, Quantity: []float64{quantity}}
}

func node(need float64) problem.Site { return site(problem.Node, need) }

func shortcut() *problem.Problem {
	p := line(1, 0, []float64{0, 0, 5, 10}, node(0), node(1))
	p.Types[0].Times.Given = true
	p.Types[0].Times.Set(1, 3, 100)
	p.Types[0].Times.Set(3, 0, 100)
	return p
}

// ring has one vehicle, and nodes 10 minutes apart on a circular road.
func ring(stops int) *problem.Problem {
	p := line(1, 0, make([]float64, stops+1), slices.Repeat([]problem.Site{node(1)}, stops-1)...)
	p.Cargo[0].Weight = 0
	for i := range p.Sites {
		for j := range p.Sites {
			apart := math.Abs(float64(max(i, 1) - max(j, 1)))
			p.Types[0].Times.Set(i, j, 10*min(apart, float64(stops)-apart))
		}
	}
	return p
}

// farStore has one load beside ten nodes, and the other nine 10 minutes away.
func farStore() *problem.Problem {
	at := make([]float64, 13)
	at[1] = 10
	return line(1, 0, at, append(slices.Repeat([]problem.Site{node(10)}, 10), site(problem.Warehouse, 10))...)
}

// handover has a truck bring 10 units to a port, where a boat can load while the truck unloads.
func handover() *problem.Problem {
	p := line(1, 1, []float64{0, 0, 10, 10, 60}, site(problem.Port, 1), site(problem.Depot, 0), node(10))
	p.Sites[4].Simultaneous = true
	p.Types[0].Returns = false
	p.Types = append(p.Types, p.Types[0])
	p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: 3, Type: 1, Number: 1})
	p.Types[0].Times = problem.NewMatrix(len(p.Sites))
	for from := range 3 {
		copy(p.Types[0].Times.Row(from), p.Types[1].Times.Row(from)[:3])
	}
	p.Types[1].Times.Set(3, 1, math.Inf(1))
	return p
}

func TestBoundAgainstKnownOptima(t *testing.T) {
	for name, c := range map[string]struct {
		p           *problem.Problem
		least, best float64
	}{
		"no demand":                   {line(1, 1, []float64{0, 0, 10}, node(0)), 0, 0},
		"one trip":                    {line(1, 1, []float64{0, 2, 10}, node(3)), 26, 26},
		"three trips":                 {line(1, 0, []float64{0, 0, 10}, node(21)), 60, 60},
		"trips shared":                {line(2, 0, []float64{0, 0, 10}, node(21)), 40, 40},
		"both ends of a road":         {line(1, 0, []float64{10, 10, 0, 20}, node(1), node(1)), 40, 40},
		"work at many nodes":          {line(2, 1, []float64{0, 0, 5, 5, 5, 5}, node(30), node(30), node(30), node(30)), 178, 180},
		"a tour round a ring":         {ring(40), 395, 400},
		"empty runs from a far store": {farStore(), 170, 180},
		"shortcut by a stop":          {shortcut(), 20, 20},
		"overlap at a port":           {handover(), 81, 90},
	} {
		if got := bound.Makespan(c.p); got > c.best || got < c.least-0.001 {
			t.Errorf("%s: bound %v, want %v to %v", name, got, c.least, c.best)
		}
	}
}

func BenchmarkMakespan(b *testing.B) {
	for name, nodes := range map[string]int{"1000": 1000, "5000": 5000} {
		p := testkit.Large(b, generate.Size{Nodes: nodes, Vehicles: nodes * 3 / 20, Ports: 16, Cargo: 5}, 1)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(bound.Makespan(p), "minutes")
			}
		})
	}
}
