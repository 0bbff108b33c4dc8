package psrgip

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/model/problem"
)

// The cargo and the sites of the paper's illustrative example (3.1).
const (
	food = iota
	water
	people
	animals
)

const (
	vd1 = iota
	vd2
	vd3
	vd4
	wh1
	wh2
	rc1
	rc2
	tp1
	tp2
	tp3
	nm2
	nm3
	np1
	np3
)

// Its vehicles.
const (
	lorry = iota // VT4
	van          // VT5
	helicopter1
	helicopter2
	bus1
	bus2
)

// example has the shape of Figure 1, three road segments joined by air, and the quantities that S3.1 quotes.
// Every journey takes 10 minutes, except those of Table S6.
func example() *problem.Problem {
	p := &problem.Problem{Cargo: []problem.Cargo{
		{ID: "1D", Weight: 1}, {ID: "2D", Weight: 1},
		{ID: "1P", Weight: 1, Pickup: true}, {ID: "2P", Weight: 1, Pickup: true},
	}}
	add := func(id string, kind problem.SiteKind, quantity ...float64) {
		p.Sites = append(p.Sites, problem.Site{ID: id, Kind: kind, Quantity: quantity, Simultaneous: id[:2] == "NM"})
	}
	for i := range 4 {
		add(fmt.Sprint("VD", i+1), problem.Depot, 0, 0, 0, 0)
	}
	add("WH1", problem.Warehouse, 20, 20, 0, 0)
	add("WH2", problem.Warehouse, 20, 20, 0, 0)
	add("RC1", problem.ReliefCentre, 0, 0, 50, 0)
	add("RC2", problem.ReliefCentre, 0, 0, 0, 25)
	add("TP1", problem.Port, 1, 1, 0, 1)
	add("TP2", problem.Port, 1, 1, 1, 1)
	add("TP3", problem.Port, 1, 1, 1, 0)
	add("NM2", problem.Node, 3, 2, 20, 0)
	add("NM3", problem.Node, 5, 4, 0, 8)
	add("NP1", problem.Node, 5, 6, 25, 0)
	add("NP3", problem.Node, 11, 13, 0, 6)

	const no = problem.CannotCarry
	addFleet := func(id string, vehicles int, handling []float64, sites ...int) {
		times := problem.NewMatrix(len(p.Sites))
		for _, from := range sites {
			for _, to := range sites {
				if from != to {
					times.Set(from, to, 10)
				}
			}
		}
		for n := range vehicles {
			p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: sites[0], Type: len(p.Types), Number: n + 1})
		}
		p.Types = append(p.Types, problem.VehicleType{
			ID: id, MaxWeight: 40, MaxVolume: math.Inf(1), Returns: true, Handling: handling, Times: times,
		})
	}
	addFleet("VT4", 1, []float64{0.35, 0.1, no, 0.2}, vd1, wh1, tp1, nm3, np3)
	addFleet("VT5", 1, []float64{0.2, 0.2, no, 0.1}, vd2, wh2, rc2, tp2)
	addFleet("VT2", 2, []float64{0.11, 1, no, 0.2}, vd3, tp1, tp2, tp3)
	addFleet("VT3", 2, []float64{0.5, 0.25, 0.1, no}, vd4, rc1, tp3, nm2, np1)
	p.Types[0].Times.Set(vd1, wh1, 12.88)
	p.Types[0].Times.Set(wh1, np3, 4.51)
	p.Types[0].Times.Set(np3, tp1, 12.41)
	return p
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func unhurried() pace { return steady }

// plainGenerator has all weights 1 and every switch off.
func plainGenerator(p *problem.Problem) *generator {
	f := newForest(p)
	h := &hyperparameters{
		weights: slices.Repeat([]leafWeights{{1, 1}}, f.leaves), multiTrip: make([]float64, f.twigs),
	}
	return newGenerator(f, h, seeded(1), unhurried)
}

func (f *forest) twigTo(trunk, site int) *twig {
	for _, b := range f.branches[trunk] {
		for _, t := range slices.Concat(b.stores, b.ports) {
			if t.site == site {
				return t
			}
		}
	}
	return nil
}

// trip adds an element that moves one cargo between a trunk and a twig, and returns its visits in order.
func (g *generator) trip(vehicle, from, to, cargo int, quantity float64) []int {
	at := slices.IndexFunc(g.carriers, func(c *carrier) bool { return slices.Contains(c.vehicles, vehicle) })
	trunk, twig := to, from
	if g.problem.Cargo[cargo].Pickup {
		trunk, twig = from, to
	}
	id := g.addElement(g.carriers[at], trunk, g.only(cargo, quantity))
	g.addTwigVisit(id, twig, g.only(cargo, quantity))
	return g.portions(&g.elements[id], g.rng)[0].visits
}

func (p *pool) handOver(visits ...int) {
	row := &causalRow{}
	for _, v := range visits {
		p.record(row, v)
	}
	p.closeRow(row)
}

// put integrates portions into a route by a matching logic.
func (c *cluster) put(vehicle int, m matching, portions ...[]int) {
	for _, visits := range portions {
		positions := c.match(nil, m, vehicle, visits)
		c.withoutWaiting[vehicle] += c.addedMinutes(vehicle, visits, positions)
		c.insert(vehicle, visits, positions)
	}
}

func (p *pool) names(visits []int) string {
	var names []string
	for _, v := range visits {
		names = append(names, p.problem.Sites[p.visits[v].site].ID)
	}
	return strings.Join(names, " ")
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func expectNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !near(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func expectAll[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
