package network_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

// archipelago says how to draw islands, one to each cell of a grid of 100 km.
type archipelago struct {
	name              string
	islands, vertices int     // the vertices are those of each
	size              float64 // an island's share of its cell's width
	jag               float64 // the share of the radius by which each vertex may lie inward
}

// draw returns a scenario whose sites are 20 m off the coasts, or on open water.
func (a archipelago) draw(seed uint64, sites int) *scenario.Scenario {
	random := rand.New(rand.NewPCG(seed, 13))
	columns := int(math.Ceil(math.Sqrt(float64(a.islands))))
	cell := 100_000 / float64(columns)
	var land orb.MultiPolygon
	var harbours []orb.Point
	at := func(x, y float64) orb.Point { return orb.Point{20 + x/71_700, 50 + y/111_200} }
	for i := range a.islands {
		radius := cell / 2 * a.size * (0.6 + 0.4*random.Float64())
		x := float64(i%columns)*cell + radius + (cell-2*radius)*random.Float64()
		y := float64(i/columns)*cell + radius + (cell-2*radius)*random.Float64()
		phases := [...]float64{7 * random.Float64(), 7 * random.Float64(), 7 * random.Float64(), 7 * random.Float64()}
		var ring orb.Ring
		for v := range a.vertices {
			angle := 2 * math.Pi * float64(v) / float64(a.vertices)
			r := 0.6 + 0.2*math.Sin(2*angle+phases[0]) + 0.12*math.Sin(5*angle+phases[1]) + 0.05*math.Sin(13*angle+phases[2]) + 0.02*math.Sin(41*angle+phases[3])
			r *= radius * (1 - a.jag*random.Float64())
			sin, cos := math.Sincos(angle + phases[0])
			ring, harbours = append(ring, at(x+r*cos, y+r*sin)), append(harbours, at(x+(r+20)*cos, y+(r+20)*sin))
		}
		land = append(land, orb.Polygon{append(ring, ring[0])})
		harbours = append(harbours, at(float64(i%columns)*cell, y))
	}
	var places []orb.Point
	for len(places) < sites {
		if p := harbours[random.IntN(len(harbours))]; !planar.MultiPolygonContains(land, p) {
			places = append(places, p)
		}
	}
	return sea(places, land...)
}

// checkVoyages checks the ways from some sites to the twenty nearest, where a detour weighs most.
// It returns the share by which the worst is longer than the shortest.
func checkVoyages(t testing.TB, s *scenario.Scenario, travel *network.Travel, origins int) (worst float64) {
	t.Helper()
	c := newCoast(s.Networks[0].Obstacles)
	for from := range origins {
		var legs []network.Leg
		var sites []orb.Point
		var limits []float64
		minutes, order := travel.Times()[0].Row(from), make([]int, len(s.Sites))
		for i := range order {
			order[i] = (from + i) % len(order)
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(minutes[a], minutes[b]) })
		for _, to := range order[:20] {
			legs, sites = append(legs, network.Leg{From: from, To: to}), append(sites, s.Sites[to].Point)
			limits = append(limits, 1000*minutes[to]+0.01)
		}
		shortest := c.shortest(sites, limits)
		for i, path := range travel.Paths(legs) {
			if path.Line == nil && shortest[i] == never {
				continue
			}
			if path.Line == nil || !near(lengthOf(path.Line), limits[i]-0.01) || shortest[i] > limits[i] {
				t.Fatalf("%v: the path is %f m, its time is for %f m, and the shortest is %f m", legs[i], lengthOf(path.Line), limits[i], shortest[i])
			}
			line := orb.Round(path.Line.Clone(), 1e7).(orb.LineString) // as in the results
			for j := 1; j < len(line); j++ {
				if c.crosses(line[j-1], line[j]) {
					t.Errorf("%v crosses land between %v and %v", legs[i], line[j-1], line[j])
				}
			}
			worst = max(worst, path.Metres/max(shortest[i], 1)-1)
		}
	}
	if worst > 0.02 {
		t.Errorf("a way is %.2f%% longer than the shortest", 100*worst)
	}
	return worst
}

func TestWaysAmongIslandsKeepOffLandAndAreNearlyTheShortest(t *testing.T) {
	for _, a := range []archipelago{
		{"smooth", 9, 80, 1, 0}, {"jagged", 9, 60, 1, 0.5},
		{"skerries", 100, 5, 0.8, 0.3}, {"one", 1, 500, 1, 0.1}, {"overlapping", 16, 40, 2.2, 0.3},
	} {
		for seed := range uint64(3) {
			t.Run(fmt.Sprint(a.name, seed), func(t *testing.T) {
				s := a.draw(seed, 20)
				travel, _ := build(t, s)
				checkVoyages(t, s, travel, 4)
				times := travel.Times()[0]
				for i := range 20 * 20 * 20 {
					if a, b, c := i/400, i/20%20, i%20; times.At(a, c) > times.At(a, b)+times.At(b, c)+1e-9 {
						t.Fatalf("S%d to S%d is quicker by way of S%d", a, c, b)
					}
				}
			})
		}
	}
}

func TestEverySiteOnACoastReachesTheSea(t *testing.T) {
	s := archipelago{"jagged", 2, 120, 1, 0.5}.draw(1, 1)
	land := s.Networks[0].Obstacles
	land[1][0].Reverse() // layers draw rings either way round
	var sites []orb.Point
	for _, island := range land {
		sites = append(sites, island[0]...)
	}
	travel, _ := build(t, sea(sites, land...))
	for site := range sites {
		if !travel.Times()[0].Has(0, site) {
			t.Errorf("S%d does not", site)
		}
	}
}

// BenchmarkIslands times the matrix of 100 sites among 50,000 vertices. Unless -short, it then checks ways from one of them, which takes longer.
func BenchmarkIslands(b *testing.B) {
	for _, a := range []archipelago{
		{"smooth", 100, 500, 1, 0}, {"jagged", 100, 500, 1, 0.2}, {"large", 4, 12_500, 1, 0.005}, {"skerries", 5000, 10, 0.3, 0.3},
	} {
		b.Run(a.name, func(b *testing.B) {
			s := a.draw(1, 100)
			b.ReportAllocs()
			var travel *network.Travel
			for b.Loop() {
				travel, _ = build(b, s)
			}
			if !testing.Short() {
				b.ReportMetric(100*checkVoyages(b, s, travel, 1), "%-over-shortest")
			}
		})
	}
}
