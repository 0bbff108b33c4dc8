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

// rest turns a problem into the rest of an operation. The added sites get their travel times when it is done.
type rest struct {
	*problem.Problem
	places []int // by site: the original one at which it lies
}

func newRest(p *problem.Problem) *rest {
	q := *p
	q.Sites, q.Types, q.Vehicles = slices.Clone(p.Sites), slices.Clone(p.Types), slices.Clone(p.Vehicles)
	r := &rest{Problem: &q}
	for site := range p.Sites {
		r.places = append(r.places, site)
	}
	return r
}

func (r *rest) add(at int, site problem.Site) int {
	site.ID = fmt.Sprint(r.Sites[at].ID, "+", len(r.Sites))
	r.Sites, r.places = append(r.Sites, site), append(r.places, at)
	return len(r.Sites) - 1
}

// setOut puts a vehicle under way, with a load by cargo.
func (r *rest) setOut(vehicle int, outset problem.Outset, load ...float64) *rest {
	for _, kind := range []problem.SiteKind{problem.Warehouse, problem.Node} {
		hold := problem.Site{Kind: kind, Aboard: true, Cleared: kind == problem.Warehouse, Priority: 99, Quantity: make([]float64, len(r.Cargo))}
		for cargo, quantity := range load {
			if r.Cargo[cargo].Pickup == (kind == problem.Node) {
				hold.Quantity[cargo] = quantity
			}
		}
		if slices.Max(hold.Quantity) > 0 {
			outset.Holds = append(outset.Holds, r.add(outset.Site, hold))
		}
	}
	r.Vehicles[vehicle].Outset = &outset
	return r
}

// done also lets the vehicles that cannot get home end where they are.
func (r *rest) done() *problem.Problem {
	grown := map[*problem.Matrix]*problem.Matrix{}
	for i, kind := range r.Types {
		if grown[kind.Times] == nil {
			times := problem.NewMatrix(len(r.Sites))
			for from, a := range r.places {
				for to, b := range r.places {
					times.Set(from, to, kind.Times.At(a, b))
				}
			}
			times.Given, grown[kind.Times] = kind.Times.Given, times
		}
		r.Types[i].Times = grown[kind.Times]
	}
	for _, v := range allocate.Stranded(r.Problem) {
		was, kind := r.Vehicles[v].Type, *r.TypeOf(v)
		for i := range r.Sites {
			for _, permit := range []*problem.Permit{&r.Sites[i].Overnight, &r.Sites[i].Refuel} {
				longer := make(problem.Permit, len(r.Types)+1)
				copy(longer, *permit)
				longer[len(r.Types)], *permit = permit.Allows(was), longer
			}
		}
		kind.Returns, r.Vehicles[v].Type = false, len(r.Types)
		r.Types = append(r.Types, kind)
	}
	return r.Problem
}

// underWay puts most vehicles of a problem somewhere on their way, with some cargo aboard, and leaves goods at its ports.
func underWay(p *problem.Problem, seed uint64) *problem.Problem {
	filled, _ := detour.Fill(p)
	r, dice := newRest(filled), rand.New(rand.NewPCG(seed, 4))
	r.Cargo = slices.Clone(r.Cargo)
	for cargo := range r.Cargo {
		r.Cargo[cargo].Surplus = r.Cargo[cargo].Pickup && dice.IntN(4) == 0
	}
	for v, vehicle := range p.Vehicles {
		kind, site := r.TypeOf(v), dice.IntN(len(p.Sites))
		for try := 0; try < 9 && !kind.Times.Has(vehicle.Depot, site); try++ {
			site = dice.IntN(len(p.Sites))
		}
		if s := p.Sites[site]; s.Kind == problem.Depot || s.Simultaneous {
			r.setOut(v, problem.Outset{Site: vehicle.Depot, Time: 30})
			continue
		}
		load, weight, volume := make([]float64, len(p.Cargo)), kind.MaxWeight, kind.MaxVolume
		for cargo, c := range p.Cargo {
			if kind.Carries(cargo) {
				load[cargo] = min(float64(dice.IntN(12)), p.Fit(cargo, weight, volume))
				weight, volume = weight-load[cargo]*c.Weight, volume-load[cargo]*c.Volume
			}
		}
		time := kind.Hours.Fit(float64(dice.IntN(20)), 0)
		r.setOut(v, problem.Outset{Site: site, Time: time, Travelled: dice.Float64() * kind.Endurance / 2}, load...)
	}
	for i, site := range p.Sites {
		if site.Kind == problem.Port && dice.IntN(2) == 0 {
			left := problem.Site{Kind: problem.Warehouse, Cleared: true, Hours: site.Hours, Quantity: make([]float64, len(p.Cargo))}
			for cargo, c := range p.Cargo {
				if !c.Pickup {
					left.Quantity[cargo] = float64(dice.IntN(6))
				}
			}
			r.add(i, left)
		}
	}
	return r.done()
}

// carryOn allocates the rest of an operation and checks that it can be driven, without what is left in cleared stores.
func carryOn(t *testing.T, name string, p *problem.Problem, past allocate.Past) (*problem.Problem, []plan.Unserved) {
	t.Helper()
	served, unserved := allocate.Continue(p, nil, past)
	pl, err := naive.Plan(served)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	for i := range served.Sites {
		if site := &served.Sites[i]; site.Cleared {
			site.Quantity = make([]float64, len(p.Cargo))
		}
	}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for cargo := 0; served.Sites[s.Site].Cleared && cargo < len(s.Load); cargo++ {
				if served.Sites[s.Site].Quantity[cargo] += s.Load[cargo]; served.Sites[s.Site].Quantity[cargo] > p.Sites[s.Site].Quantity[cargo]+1e-6 {
					t.Fatalf("%s: more is taken from %s than it has", name, p.Sites[s.Site].ID)
				}
			}
		}
	}
	if faults := plan.Verify(served, pl); len(faults) > 0 {
		t.Fatalf("%s: %v", name, faults)
	}
	checkAccounts(t, name, p, served, unserved)
	return served, unserved
}

func TestEveryRestOfAnOperationCanBeDriven(t *testing.T) {
	aboard := map[problem.SiteKind]float64{}
	for seed := range uint64(*seeds) / 2 {
		p := []func(uint64) *problem.Problem{generate.Small, generate.SmallDays, generate.SmallDays, generate.OneWay}[seed%4](seed)
		served, _ := carryOn(t, fmt.Sprint("seed ", seed), underWay(p, seed), allocate.Past{})
		for _, site := range served.Sites {
			if site.Aboard {
				aboard[site.Kind] += slices.Max(site.Quantity)
			}
		}
	}
	if aboard[problem.Node] == 0 || aboard[problem.Warehouse] == 0 {
		t.Errorf("too little of what is aboard gets anywhere: %v", aboard)
	}
}

// A second allocation, in which there is nothing but the cleared stock, tells how much of it the needs can take.
func TestClearedStockIsUsedAsFarAsNeedsCanTakeIt(t *testing.T) {
	for seed := range uint64(*seeds) / 3 {
		p := generate.SmallDays(seed)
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
		served, _ := carryOn(t, fmt.Sprint("seed ", seed), p, allocate.Past{})
		only, used := *served, 0.0
		only.Sites = slices.Clone(served.Sites)
		for i, site := range served.Sites {
			if site.Cleared {
				only.Sites[i].Quantity = p.Sites[i].Quantity
				for _, quantity := range site.Quantity {
					used += quantity
				}
			} else if isHub := site.Kind == problem.Warehouse || site.Kind == problem.ReliefCentre; isHub {
				only.Sites[i].Quantity = make([]float64, len(p.Cargo))
			}
		}
		if most, _ := allocate.Allocate(&only, nil); len(most.Tours)+len(served.Tours) == 0 && math.Abs(total(most)-used) > 1e-6 {
			t.Errorf("seed %d: %v units of cleared stock are used, but %v could be", seed, used, total(most))
		}
	}
}
