package detour_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/detour"
	"reliefroute/gohelper/internal/generate"
	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
)

// ring is a depot, a warehouse and two nodes, with a given minute from each to the next only.
func ring() *problem.Problem {
	times := problem.NewMatrix(4)
	times.Given = true
	p := &problem.Problem{
		Cargo:    []problem.Cargo{{}},
		Types:    []problem.VehicleType{{Returns: true, Start: 10, Handling: []float64{1}, Times: times}},
		Vehicles: []problem.Vehicle{{Number: 1}},
	}
	for i, kind := range []problem.SiteKind{problem.Depot, problem.Warehouse, problem.Node, problem.Node} {
		p.Sites = append(p.Sites, problem.Site{Kind: kind, Quantity: []float64{0}})
		times.Set(i, (i+1)%4, 1)
	}
	return p
}

func TestExpandPassesSitesOnTheWayOutAndHome(t *testing.T) {
	p := ring()
	filled, detours := detour.Fill(p)
	short, err := plan.Schedule(filled, []plan.Route{{Stops: []plan.Stop{{Site: 2, Load: []float64{0}}}}})
	if err != nil {
		t.Fatal(err)
	}
	long := detours.Expand(short)
	var want []plan.Stop
	for site := 1; site <= 3; site++ {
		want = append(want, plan.Stop{Site: site, Load: []float64{0}, Arrive: 10 + float64(site), Depart: 10 + float64(site)})
	}
	if !reflect.DeepEqual(long.Routes[0].Stops, want) || long.Makespan() != 14 || len(plan.Verify(p, long)) > 0 {
		t.Errorf("got %+v, faults %v", long, plan.Verify(p, long))
	}
	if len(short.Routes[0].Stops) != 1 || p.Types[0].Times.Has(0, 2) {
		t.Error("an argument was changed")
	}
}

func TestNothingMissingCopiesNothing(t *testing.T) {
	p, _ := detour.Fill(ring())
	if again, _ := detour.Fill(p); again.Types[0].Times != p.Types[0].Times {
		t.Error("a full matrix was copied")
	}
}

func TestFillAgreesWithFloydWarshall(t *testing.T) {
	for seed := range uint64(300) {
		p, random := generate.Small(seed), rand.New(rand.NewPCG(seed, 1))
		given := p.Types[0].Times
		quickest := make([][]float64, len(p.Sites))
		for from := range p.Sites {
			for to := range p.Sites {
				if from != to && random.IntN(3) > 0 {
					given.Set(from, to, math.Inf(1))
				}
			}
			quickest[from] = slices.Clone(given.Row(from))
		}
		for via, site := range p.Sites {
			for from := 0; from < len(p.Sites) && site.Kind != problem.Depot && !site.Simultaneous; from++ {
				for to := range p.Sites {
					quickest[from][to] = min(quickest[from][to], quickest[from][via]+quickest[via][to])
				}
			}
		}
		filled, _ := detour.Fill(p)
		for from := range p.Sites {
			for to, want := range quickest[from] {
				if given.Has(from, to) {
					want = given.At(from, to)
				}
				if got := filled.Types[0].Times.At(from, to); got != want && !(math.Abs(got-want) < 1e-9) {
					t.Fatalf("seed %d: %d to %d takes %v, want %v", seed, from, to, got, want)
				}
			}
		}
	}
}
