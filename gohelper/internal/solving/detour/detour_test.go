package detour_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/detour"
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
	short, err := timing.Earliest(filled, []plan.Route{{Stops: []plan.Stop{{Site: 2, Load: []float64{0}}}}})
	if err != nil {
		t.Fatal(err)
	}
	long := detours.Expand(short)
	var want []plan.Stop
	for site := 1; site <= 3; site++ {
		at := 10 + float64(site)
		want = append(want, plan.Stop{Site: site, Load: []float64{0}, Arrive: at, Begin: at, Finish: at, Depart: at})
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

// scattered has nodes all over a square of 100 minutes, and a given time for each distance.
func scattered(sites int, random *rand.Rand, given func(distance float64) float64) *problem.Problem {
	p, times := ring(), problem.NewMatrix(sites)
	times.Given, p.Types[0].Times = true, times
	x, y := make([]float64, sites), make([]float64, sites)
	for i := range sites {
		x[i], y[i] = 100*random.Float64(), 100*random.Float64()
		if i >= len(p.Sites) {
			p.Sites = append(p.Sites, problem.Site{Kind: problem.Node, Quantity: []float64{0}})
		}
		for j := range i {
			distance := math.Hypot(x[i]-x[j], y[i]-y[j])
			times.Set(i, j, given(distance))
			times.Set(j, i, given(distance))
		}
	}
	return p
}

func TestRoundingMakesNoDetours(t *testing.T) {
	for _, step := range []float64{1, 0.1, 1.0 / 60, 1e-6} {
		p := scattered(200, rand.New(rand.NewPCG(1, 1)), func(d float64) float64 { return math.Round(d/step) * step })
		if filled, _ := detour.Fill(p); filled.Types[0].Times != p.Types[0].Times {
			t.Errorf("times in steps of %v minutes have detours", step)
		}
	}
}

func TestOneMinuteCountsWhereTimesAreShort(t *testing.T) {
	p := ring()
	p.Types[0].Times.Set(1, 3, 3)
	if filled, _ := detour.Fill(p); filled.Types[0].Times.At(1, 3) != 2 {
		t.Errorf("the pair takes %v minutes, want 2", filled.Types[0].Times.At(1, 3))
	}
}

// quickest is Floyd and Warshall's algorithm, with a toll for each site passed.
func quickest(p *problem.Problem, toll float64) [][]float64 {
	best := make([][]float64, len(p.Sites))
	for from := range best {
		best[from] = slices.Clone(p.Types[0].Times.Row(from))
	}
	for via, site := range p.Sites {
		for from := 0; from < len(best) && site.Kind != problem.Depot && !site.Simultaneous; from++ {
			for to := range best {
				best[from][to] = min(best[from][to], best[from][via]+toll+best[via][to])
			}
		}
	}
	return best
}

func TestFillAgreesWithFloydWarshall(t *testing.T) {
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 1))
		missing, slow := 0.95*random.Float64()*float64(seed%2), math.Pow(random.Float64(), 4)
		p := scattered(4+random.IntN(60), random, func(d float64) float64 {
			if random.Float64() < missing {
				return math.Inf(1)
			} else if random.Float64() < slow {
				return d * (1 + 3*random.Float64())
			}
			return d
		})
		for i := 2; i < len(p.Sites); i++ {
			p.Sites[i].Simultaneous = random.IntN(4) == 0
		}
		filled, detours := detour.Fill(p)
		least, most := quickest(p, 0), quickest(p, 0.05)
		for from := range p.Sites {
			for to, got := range filled.Types[0].Times.Row(from) {
				if got < least[from][to]-1e-9 || got > most[from][to]+1e-9 {
					t.Fatalf("seed %d: %d to %d takes %v, want %v to %v", seed, from, to, got, least[from][to], most[from][to])
				}
			}
		}
		for to := 1; to < len(p.Sites); to++ {
			pl, err := timing.Earliest(filled, []plan.Route{{Stops: []plan.Stop{{Site: to, Load: []float64{0}}}}})
			if faults := plan.Verify(p, detours.Expand(pl)); err == nil && len(faults) > 0 {
				t.Fatalf("seed %d: the way to %d and back breaks %v", seed, to, faults)
			}
		}
	}
}

func BenchmarkFill(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, given := range map[string]func(float64) float64{
		"straight": func(d float64) float64 { return d },
		"uneven":   func(d float64) float64 { return d * (1 + random.Float64()/2) },
	} {
		for _, sites := range []int{1400, 5000} {
			b.Run(fmt.Sprint(name, "/", sites), func(b *testing.B) {
				p := scattered(sites, random, given)
				for b.Loop() {
					detour.Fill(p)
				}
			})
		}
	}
}
