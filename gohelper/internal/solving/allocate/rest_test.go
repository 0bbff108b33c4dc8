package allocate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/naive"
)

// setOut puts a vehicle under way, with a load by cargo. If it cannot get home, it stays out.
func setOut(p *problem.Problem, vehicle int, outset problem.Outset, load ...float64) *problem.Problem {
	q := p.Without()
	if len(load) > 0 && slices.Max(load) > 0 {
		outset.Load = append(load, make([]float64, len(p.Cargo)-len(load))...)
	}
	q.Vehicles = []problem.Vehicle{p.Vehicles[vehicle]}
	q.Vehicles[0].Outset = &outset
	outset.StaysOut = len(allocate.Stranded(q)) > 0
	alone := q.Vehicles[0]
	q.Vehicles = slices.Clone(p.Vehicles)
	q.Vehicles[vehicle] = alone
	return q
}

// underWay puts most vehicles of a problem somewhere on their way, with some cargo aboard, and leaves lots at some sites.
func underWay(p *problem.Problem, seed uint64) *problem.Problem {
	p, _ = detour.Fill(p)
	dice, mixes := rand.New(rand.NewPCG(seed, 4)), p.Compile()
	for v, vehicle := range p.Vehicles {
		kind, site := p.TypeOf(v), dice.IntN(len(p.Sites))
		for try := 0; try < 9 && !kind.Times.Has(vehicle.Depot, site); try++ {
			site = dice.IntN(len(p.Sites))
		}
		if s := p.Sites[site]; s.Kind == problem.Depot || s.Simultaneous {
			p = setOut(p, v, problem.Outset{Site: vehicle.Depot, Time: 30})
			continue
		}
		load, weight, volume := make([]float64, len(p.Cargo)), kind.MaxWeight, kind.MaxVolume
		for cargo, c := range p.Cargo {
			if kind.Carries(cargo) && !mixes.MixOf(load).Clashes(mixes.Mixes[cargo]) {
				load[cargo] = min(float64(dice.IntN(12)), p.Fit(cargo, weight, volume))
				weight, volume = weight-load[cargo]*c.Weight, volume-load[cargo]*c.Volume
			}
		}
		time := kind.Hours.Fit(float64(dice.IntN(20)), 0)
		p = setOut(p, v, problem.Outset{Site: site, Time: time, Travelled: dice.Float64() * kind.Endurance / 2}, load...)
	}
	for i, site := range p.Sites {
		lot := problem.Lot{Site: i, Cargo: dice.IntN(len(p.Cargo)), Quantity: float64(1 + dice.IntN(6)), Ready: float64(40 * dice.IntN(2))}
		lot.Aside = site.Kind != problem.Port || dice.IntN(4) == 0
		if dice.IntN(8) == 0 || site.Kind == problem.Port && dice.IntN(2) == 0 {
			p.Lots = append(p.Lots, lot)
		}
	}
	return p
}

// carryOn allocates the rest of an operation and checks that it can be driven. What is stuck aboard is thrown away,
// and the result is that of the first allocation.
func carryOn(t *testing.T, name string, p *problem.Problem, past allocate.Past) allocate.Result {
	t.Helper()
	r := allocate.Continue(p, nil, past)
	if len(r.Faults) > 0 {
		t.Fatalf("%s: %+v", name, r.Faults)
	}
	checkAccounts(t, name, p, r.Problem, r.Unserved)
	lighter, lots := p.Without(), 0.0
	for _, s := range r.Stuck {
		checkWords(t, name, s.Unserved)
		if s.Vehicle < 0 {
			lots += s.Quantity
			continue
		}
		outset := *lighter.Vehicles[s.Vehicle].Outset
		outset.Load = slices.Clone(outset.Load)
		outset.Load[s.Cargo] -= s.Quantity
		lighter.Vehicles[s.Vehicle].Outset = &outset
	}
	if math.Abs(inLots(p.Lots)-inLots(r.Problem.Lots)-lots) > 1e-6 {
		t.Fatalf("%s: the lots %v become %v, and %+v is stuck", name, p.Lots, r.Problem.Lots, r.Stuck)
	}
	if slices.ContainsFunc(r.Stuck, func(s allocate.Stuck) bool { return s.Vehicle >= 0 }) {
		carryOn(t, name, lighter, past)
		return r
	}
	pl, err := naive.Plan(r.Problem)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if faults := plan.Verify(r.Problem, pl); len(faults) > 0 {
		t.Fatalf("%s: %v", name, faults)
	}
	return r
}

func inLots(lots []problem.Lot) (units float64) {
	for _, lot := range lots {
		units += lot.Quantity
	}
	return units
}

// drawn returns the units that flows take from an origin, to nodes or relief centres.
func drawn(p *problem.Problem, origin problem.Origin) (units float64) {
	for _, f := range p.Flows {
		if f.Origin == origin && (p.Cargo[f.Cargo].Pickup || p.Sites[f.Node].Kind == problem.Node) {
			units += f.Quantity
		}
	}
	return units
}

func TestEveryRestOfAnOperationCanBeDriven(t *testing.T) {
	seen := map[string]float64{}
	for seed := range uint64(*seeds) / 2 {
		p := []func(uint64) *problem.Problem{generate.Small, generate.SmallDays, generate.SmallEveryRule, generate.OneWay}[seed%4](seed)
		r := carryOn(t, fmt.Sprint("seed ", seed), underWay(p, seed), allocate.Past{})
		seen["aboard"] += drawn(r.Problem, problem.FromAboard)
		seen["at ports"] += drawn(r.Problem, problem.FromPort)
		seen["aside"] += drawn(r.Problem, problem.FromAside)
		seen["returned"] += inLots(r.Problem.Returns)
		seen["stuck"] += float64(len(r.Stuck))
	}
	for what, units := range seen {
		if units == 0 {
			t.Errorf("no cargo was %s", what)
		}
	}
}

// A second allocation, with empty warehouses, tells how much of the goods under way the needs can take.
func TestGoodsUnderWayAreUsedAsFarAsNeedsCanTakeThem(t *testing.T) {
	for seed := range uint64(*seeds) / 3 {
		p := generate.SmallEveryRule(seed)
		if !isTwoWay(p) {
			continue
		}
		for i := range p.Types {
			p.Types[i].Returns = true
		}
		for i := range p.Sites {
			p.Sites[i].Simultaneous = false
		}
		p = underWay(p, seed)
		served := carryOn(t, fmt.Sprint("seed ", seed), p, allocate.Past{}).Problem
		only, used := p.Without(), 0.0
		for i, site := range served.Sites {
			only.Sites[i].Quantity = site.Quantity
			if site.Kind == problem.Warehouse || site.Kind == problem.ReliefCentre {
				only.Sites[i].Quantity = make([]float64, len(p.Cargo))
			}
		}
		for _, f := range served.Flows {
			if f.Origin != problem.FromSite && !p.Cargo[f.Cargo].Pickup && p.Sites[f.Node].Kind == problem.Node {
				used += f.Quantity
			}
		}
		if most, _ := allocate.Allocate(only, nil); len(most.Tours)+len(served.Tours) == 0 && math.Abs(total(most)-used) > 1e-6 {
			t.Errorf("seed %d: %v units of goods under way are used, but %v could be", seed, used, total(most))
		}
	}
}
