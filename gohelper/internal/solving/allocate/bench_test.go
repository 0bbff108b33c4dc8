package allocate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

func sizeOf(nodes, vehicles int) generate.Size {
	return generate.Size{Nodes: nodes, Vehicles: vehicles, Ports: 16, Cargo: 5}
}

func largeDays(t testing.TB, size generate.Size) *problem.Problem {
	t.Helper()
	files, err := generate.LargeDays(size, 1)
	if err != nil {
		t.Fatal(err)
	}
	return testkit.FromFiles(t, files)
}

// short returns a problem with three priorities and a third of its stock.
func short(p *problem.Problem) *problem.Problem {
	q := *p
	q.Sites = slices.Clone(p.Sites)
	for i := range q.Sites {
		site := &q.Sites[i]
		site.Priority, site.Quantity = float64(i%3), slices.Clone(site.Quantity)
		for cargo := range site.Quantity {
			if site.Kind == p.Cargo[cargo].StoreKind() {
				site.Quantity[cargo] = math.Floor(site.Quantity[cargo] / 3)
			}
		}
	}
	return &q
}

// tight returns a problem whose windows and tanks are a fifth as long, so that many nodes are out of reach.
func tight(p *problem.Problem, returns bool) *problem.Problem {
	q := *p
	q.Types = slices.Clone(p.Types)
	for i := range q.Types {
		kind := &q.Types[i]
		kind.Returns, kind.Endurance, kind.Hours = returns, kind.Endurance/5, slices.Clone(kind.Hours)
		for w := range kind.Hours {
			kind.Hours[w].Length /= 5
		}
	}
	return &q
}

// atNoon puts every vehicle at a split node, if it gets to one, half full of whatever it carries.
func atNoon(p *problem.Problem) *problem.Problem {
	dice := rand.New(rand.NewPCG(1, 5))
	for v, vehicle := range p.Vehicles {
		kind, outset := p.TypeOf(v), problem.Outset{Site: vehicle.Depot, Time: 420}
		for _, site := range dice.Perm(len(p.Sites)) {
			if s := &p.Sites[site]; s.Kind == problem.Node && !s.Simultaneous && kind.Times.Has(site, vehicle.Depot) {
				outset.Site = site
			}
		}
		load, parts := make([]float64, len(p.Cargo)), float64(2*len(p.Cargo))
		for cargo := range load {
			if kind.Carries(cargo) && outset.Site != vehicle.Depot {
				load[cargo] = min(p.Fit(cargo, kind.MaxWeight/parts, kind.MaxVolume/parts), 10)
			}
		}
		p = setOut(p, v, outset, load...)
	}
	return p
}

func BenchmarkAllocate(b *testing.B) {
	plain := func(nodes int) *problem.Problem { return testkit.Large(b, sizeOf(nodes, nodes*3/20), 1) }
	days := func(vehicles int) *problem.Problem { return largeDays(b, sizeOf(1000, vehicles)) }
	for name, build := range map[string]func() *problem.Problem{
		"1000":      func() *problem.Problem { return plain(1000) },
		"5000":      func() *problem.Problem { return plain(5000) },
		"days":      func() *problem.Problem { return days(150) },
		"tight":     func() *problem.Problem { return tight(days(150), true) },
		"open":      func() *problem.Problem { return tight(days(150), false) },
		"under way": func() *problem.Problem { return atNoon(days(300)) },
	} {
		b.Run(name, func(b *testing.B) {
			p := build()
			for stock, p := range map[string]*problem.Problem{"plenty": p, "short": short(p)} {
				b.Run(stock, func(b *testing.B) {
					for b.Loop() {
						allocate.Allocate(p, nil)
					}
				})
			}
		})
	}
}
