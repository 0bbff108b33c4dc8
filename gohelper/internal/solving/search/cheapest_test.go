package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/solver"
)

func cheaply(iterations int) solver.Options {
	o := options(iterations)
	o.Objective = plan.Cost
	return o
}

// addRates gives each type some of the three rates, and lengths that only roughly follow its times.
func addRates(p *problem.Problem, random *rand.Rand) {
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	for i := range p.Types {
		kind := &p.Types[i]
		kind.Rates = problem.Rates{PerHour: pick(0, 30, 60, 900), PerDay: pick(0, 0, 100, 800), PerKm: pick(0, 0, 1, 4)}
		if kind.Rates.PerKm == 0 {
			continue
		}
		kind.Metres = problem.NewMatrix(len(p.Sites))
		for from := range p.Sites {
			for to := range p.Sites {
				kind.Metres.Set(from, to, kind.Times.At(from, to)*pick(500, 700, 900))
			}
		}
	}
}

const tinyNodes, tinyStore = 4, 1

// tinyMarket has three vehicles of their own types, and nodes that each need one unit. In every other, days are short.
func tinyMarket(seed uint64) *problem.Problem {
	random := rand.New(rand.NewPCG(seed, 25))
	l := newLandscape(water)
	depot := l.add(problem.Depot, 0, 0, 0)
	l.add(problem.Warehouse, 10, 0, tinyNodes)
	for range tinyNodes {
		l.add(problem.Node, 120*random.Float64()-60, 120*random.Float64()-60, 1)
	}
	for _, pace := range []float64{1, 0.7, 0.25} {
		l.addFleet(depot, 1, float64(1+random.IntN(3)), pace, everySite)
	}
	p := &l.Problem
	for i := range p.Types {
		p.Types[i].Handling = []float64{5}
		if seed%2 == 1 {
			p.Types[i].Hours = calendar.Hours{{Length: 240}}
		}
	}
	addRates(p, random)
	return p
}

// offer is a way for one vehicle to serve some nodes.
type offer struct{ ends, price float64 }

// offersOf tries every order of every set of nodes, cut into trips in every way. The sets are its indices, in bits.
func offersOf(p *problem.Problem, vehicle int) [][]offer {
	offers := make([][]offer, 1<<tinyNodes)
	offers[0] = []offer{{}}
	var extend func(stops []plan.Stop, loading, served int)
	extend = func(stops []plan.Stop, loading, served int) {
		if pl, err := timing.Earliest(p, []plan.Route{{Vehicle: vehicle, Stops: stops}}); err == nil {
			offers[served] = append(offers[served], offer{pl.Makespan(), plan.Price(p, timing.Postpone(p, pl))})
		}
		for node := range tinyNodes {
			if served>>node&1 == 1 {
				continue
			}
			visit := plan.Stop{Site: tinyStore + 1 + node, Load: []float64{-1}}
			extend(append(slices.Clone(stops), plan.Stop{Site: tinyStore, Load: []float64{1}}, visit), len(stops), served|1<<node)
			if len(stops) > 0 && stops[loading].Load[0] < p.TypeOf(vehicle).MaxWeight {
				fuller := append(slices.Clone(stops), visit)
				fuller[loading].Load = []float64{stops[loading].Load[0] + 1}
				extend(fuller, loading, served|1<<node)
			}
		}
	}
	extend(nil, 0, 0)
	return offers
}

// cheapestBy returns the least price at which some vehicles serve a set of nodes by a minute.
func cheapestBy(offers [][][]offer, nodes int, minute float64) float64 {
	least := math.Inf(1)
	switch {
	case nodes == 0:
		return 0
	case len(offers) == 0:
		return least
	}
	for own, ways := range offers[0] {
		for i := 0; i < len(ways) && own&nodes == own; i++ {
			if ways[i].ends <= minute+1e-6 {
				least = min(least, ways[i].price+cheapestBy(offers[1:], nodes&^own, minute))
			}
		}
	}
	return least
}

func TestTheCheapestPlanMatchesEnumeration(t *testing.T) {
	for seed := range uint64(*seeds / 4) {
		full := tinyMarket(seed)
		offers := [][][]offer{offersOf(full, 0), offersOf(full, 1), offersOf(full, 2)}
		p, _ := allocate.Allocate(full, nil)
		guessed := 0.01 * float64(seed%2) // the search only estimates the kilometres of the ways to a night's rest
		soonest := solve(t, p, options(500)).Makespan()
		for _, end := range []float64{0, 1.5 * soonest, 3 * soonest, 3 * calendar.Day} {
			p.FinishBy = problem.Deadline{Minute: end, Set: end > 0}
			pl := solve(t, p, cheaply(2000))
			got := plan.Price(p, pl)
			want := cheapestBy(offers, 1<<tinyNodes-1, max(end, soonest))
			if got > want*(1+guessed)+1e-3 || pl.Makespan() > max(end, soonest)+1e-6 {
				t.Errorf("seed %d, by minute %.0f: it costs %.2f and ends at %.1f, but %.2f would do", seed, end, got, pl.Makespan(), want)
			}
		}
	}
}

func TestCheapeningNeverDelaysAPlanWithAnyRule(t *testing.T) {
	for seed := range uint64(*seeds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			full := []func(uint64) *problem.Problem{generate.Small, generate.SmallEveryRule}[seed%2](seed)
			addRates(full, rand.New(rand.NewPCG(seed, 25)))
			p, _ := allocate.Allocate(full, nil)
			start := solve(t, p, options(100))
			o := cheaply(200)
			o.Start = &start
			if pl := solve(t, p, o); plan.Cost.BetterIn(p, start, pl) {
				t.Errorf("from %.2f at minute %.1f it went to %.2f at minute %.1f", plan.Price(p, start), start.Makespan(), plan.Price(p, pl), pl.Makespan())
			}
		})
	}
}

func TestWholeDaysOfTrucksAreSpared(t *testing.T) {
	const loads, trucks = 60, 12 // a round trip takes 100 minutes, so six fill a day
	l := newLandscape(water)
	depot := l.add(problem.Depot, 0, 0, 0)
	l.add(problem.Warehouse, 0, 0, loads)
	for i := range loads {
		l.add(problem.Node, 50*math.Cos(float64(i)), 50*math.Sin(float64(i)), 1)
	}
	l.addFleet(depot, trucks, 1, 1, everySite)
	l.Types[0].Hours = calendar.Hours{{Length: 610}}
	l.Types[0].Rates = problem.Rates{PerDay: 1}
	l.Days = 2
	p, _ := allocate.Allocate(&l.Problem, nil)
	if days := plan.Price(p, solve(t, p, cheaply(3000))); days != loads/6 {
		t.Errorf("it takes %g truck-days", days)
	}
}

func TestWaitingForAWayIsCheaperThanADetour(t *testing.T) {
	l := newLandscape(water)
	depot := l.add(problem.Depot, 0, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1)
	l.add(problem.Node, 10, 0, 1)
	l.addFleet(depot, 1, 1, 1, everySite)
	open := l.Types[0].Times
	l.Types[0].Changing = problem.NewChangingTimes([]problem.Spell{{From: math.Inf(-1), Until: 100}}, func(inForce []bool) *problem.Matrix {
		if inForce[0] {
			return open.Scaled(3)
		}
		return open
	})
	p, _ := allocate.Allocate(&l.Problem, nil)
	for end, want := range map[float64]float64{100: 60, 200: 20} {
		p.FinishBy = problem.Deadline{Minute: end, Set: true}
		if minutes := plan.Price(p, solve(t, p, cheaply(500))); math.Abs(minutes-want) > 1e-3 {
			t.Errorf("by minute %g it travels for %g minutes, not %g", end, minutes, want)
		}
	}
}

func TestCheapeningServesNoFewerWhereTimeRunsOut(t *testing.T) {
	for seed := range uint64(*seeds / 2) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			given := generate.SmallEnds(seed)
			addRates(given, rand.New(rand.NewPCG(seed, 25)))
			full, _ := detour.Fill(given)
			if seed%2 == 1 {
				full = underWay(full, seed)
			}
			allocated := allocate.Continue(full, nil, allocate.Past{})
			if slices.ContainsFunc(allocated.Stuck, func(s allocate.Stuck) bool { return s.Vehicle >= 0 }) {
				return // a replan would set that down first
			}
			start, _ := solveAndSettle(t, full, allocated, options(100))
			o := cheaply(200)
			o.Start = &start
			pl, _ := solveAndSettle(t, full, allocated, o)
			if plan.ServiceOf(allocated.Problem, pl).Compare(plan.ServiceOf(allocated.Problem, start)) > 0 {
				t.Errorf("a start that serves %v became a plan that serves %v", plan.Served(full, start), plan.Served(full, pl))
			}
		})
	}
}

func TestStockThatGoesToAnotherNodeGoesTheCheapestWay(t *testing.T) {
	const lost = 2
	p := onALine(water, 10, [2]float64{50, 10}, [2]float64{-30, 10})
	p.Days, p.Sites[lost].Closes = 1, at(1)
	p.Types[0].Rates.PerHour = 10
	helicopter := p.Types[0]
	helicopter.Times, helicopter.Rates.PerHour = helicopter.Times.Scaled(0.5), 1000
	p.Types = append(p.Types, helicopter)
	p.Vehicles = append(p.Vehicles, problem.Vehicle{Type: 1, Number: 1})
	pl, _ := solveAndSettle(t, p, allocate.Continue(p, nil, allocate.Past{}), cheaply(300))
	if price := plan.Price(p, pl); math.Abs(price-10) > 1e-3 {
		t.Errorf("it costs %g, and the truck would cost 10", price)
	}
}
