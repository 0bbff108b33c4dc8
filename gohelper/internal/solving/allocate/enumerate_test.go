package allocate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"reliefroute/gohelper/internal/model/problem"
)

const mostSites = 9

// moment is all that matters of an operation under way, with one cargo and at most two vehicles.
type moment struct {
	at, aboard [2]int8
	moved      [mostSites]int8 // units loaded at each site, less those unloaded
	visited    [mostSites]bool // simultaneous nodes only
}

// mostServed tries every order of single moves, and returns the most units that a plan can serve.
func mostServed(p *problem.Problem) (most int8) {
	var start moment
	for v, vehicle := range p.Vehicles {
		start.at[v] = int8(vehicle.Depot)
	}
	seen := map[moment]bool{start: true}
	for queue := []moment{start}; len(queue) > 0; queue = queue[1:] {
		most = max(most, queue[0].servedIfOver(p))
		for v := range p.Vehicles {
			for _, next := range queue[0].moves(p, v) {
				if !seen[next] {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
	}
	return most
}

func (m moment) servedIfOver(p *problem.Problem) (served int8) {
	for v, vehicle := range p.Vehicles {
		if kind := p.TypeOf(v); m.aboard[v] > 0 || kind.Returns && !kind.Times.Has(int(m.at[v]), vehicle.Depot) {
			return 0
		}
	}
	for i, site := range p.Sites {
		if site.Kind == problem.Port && m.moved[i] != 0 {
			return 0
		} else if site.Kind == problem.Node {
			served += max(m.moved[i], -m.moved[i])
		}
	}
	return served
}

func (m moment) moves(p *problem.Problem, v int) (moves []moment) {
	kind, here := p.TypeOf(v), int(m.at[v])
	for to, site := range p.Sites {
		if to != here && site.Kind != problem.Depot && kind.Times.Has(here, to) && !m.visited[to] {
			next := m
			next.at[v], next.visited[to] = int8(to), site.Simultaneous
			moves = append(moves, next)
		}
	}
	site := p.Sites[here]
	isSource := (site.Kind == problem.Node) == p.Cargo[0].Pickup
	for _, load := range []int8{1, -1} {
		next := m
		next.aboard[v] += load
		next.moved[here] += load
		allowed := isSource == (load > 0) && math.Abs(float64(next.moved[here])) <= site.Quantity[0]
		if site.Kind == problem.Port {
			allowed = next.moved[here] <= 0
		}
		if allowed && next.aboard[v] >= 0 && float64(next.aboard[v]) <= kind.MaxWeight {
			moves = append(moves, next)
		}
	}
	return moves
}

// tangle is a tiny problem on sparse matrices of one-way pairs.
func tangle(seed uint64) *problem.Problem {
	dice := rand.New(rand.NewPCG(seed, 2))
	p := &problem.Problem{Cargo: []problem.Cargo{{ID: "aid", Weight: 1, Pickup: dice.IntN(2) == 0}}}
	add := func(kind problem.SiteKind, count, least, most int) {
		for range count {
			p.Sites = append(p.Sites, problem.Site{
				ID: fmt.Sprint(kind, len(p.Sites)), Kind: kind, Quantity: []float64{float64(least + dice.IntN(most-least+1))},
				Simultaneous: kind == problem.Node && dice.IntN(3) == 0,
			})
		}
	}
	add(problem.Depot, 1, 0, 0)
	add(p.Cargo[0].StoreKind(), 1+dice.IntN(2), 1, 6)
	add(problem.Port, dice.IntN(3), 1, 1)
	add(problem.Node, 2+dice.IntN(3), 1, 2)
	for v := range 1 + dice.IntN(2) {
		if v == 0 || dice.IntN(3) > 0 {
			times, density := problem.NewMatrix(len(p.Sites)), 0.15+0.25*dice.Float64()
			times.Given = true
			for pair := range len(p.Sites) * len(p.Sites) {
				if from, to := pair/len(p.Sites), pair%len(p.Sites); from != to && dice.Float64() < density {
					times.Set(from, to, float64(1+dice.IntN(9)))
				}
			}
			p.Types = append(p.Types, problem.VehicleType{
				ID: fmt.Sprint("type", v), MaxWeight: float64(1 + dice.IntN(4)), MaxVolume: 1, Returns: dice.IntN(2) == 0,
				Handling: []float64{1}, Times: times,
			})
		}
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Type: len(p.Types) - 1, Number: v + 2 - len(p.Types)})
	}
	return p
}

func TestOneWayPairsServeAsMuchAsEnumeration(t *testing.T) {
	for seed := range uint64(*seeds) / 3 {
		p := tangle(seed)
		served, unserved := run(t, fmt.Sprint("seed ", seed), p, nil)
		got := 0.0
		for _, quantity := range quantities(served) {
			got += quantity[0]
		}
		if want := float64(mostServed(p)); got != want {
			t.Errorf("seed %d: %v units are served, but %v can be; unserved: %+v", seed, got, want, unserved)
		}
	}
}
