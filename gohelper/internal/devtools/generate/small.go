// Package generate makes seeded problems and scenarios for tests and benchmarks.
package generate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// dice is the seeded source of every choice.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 0x5eed))} }

func (d dice) chance(p float64) bool { return d.Float64() < p }

// roll returns 1 to most.
func (d dice) roll(most int) int { return 1 + d.IntN(most) }

func (d dice) pick(values ...float64) float64 { return values[d.IntN(len(values))] }

// place is where a site of a small problem lies. Regions form a row, and a port also lies in the next one.
type place struct {
	x, y   float64
	region int
	port   bool
}

func (p place) in(region int) bool { return p.region == region || (p.port && p.region+1 == region) }

// Small returns an unallocated problem of up to 8 nodes. Across seeds it has every feature: chains of ports,
// simultaneous nodes, weightless cargo, open routes, co-located sites, one-way pairs, times that break the triangle
// inequality, continuous runs, priorities and shortages of every kind.
func Small(seed uint64) *problem.Problem {
	d := newDice(seed)
	p := &problem.Problem{Continuous: d.chance(0.2)}
	for i := range d.roll(3) {
		cargo := problem.Cargo{ID: fmt.Sprint("C", i+1), Pickup: d.chance(0.4)}
		if d.chance(0.9) {
			cargo.Weight, cargo.Volume = d.pick(0.5, 1, 1, 2, 3), d.pick(0, 0.1, 1, 2)
		}
		p.Cargo = append(p.Cargo, cargo)
	}
	regions := d.roll(3)
	places := addSmallSites(d, p, regions)
	// Either each region has a type of its own, or every type has a network in each region.
	own, types := d.chance(0.5), d.roll(3)
	if own {
		types = max(types, regions)
	}
	for i := range types {
		served := []int{0, 1, 2}
		if own && i < regions {
			served = []int{i}
		}
		p.Types = append(p.Types, smallType(d, i, len(p.Cargo), smallTimes(d, places, regions, served)))
	}
	for depot := range regions {
		sure := depot % types
		for kind := range p.Types {
			if kind == sure || d.chance(0.3) {
				for n := range d.roll(2) {
					p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: depot, Type: kind, Number: n + 1})
				}
			}
		}
	}
	return p
}

func addSmallSites(d dice, p *problem.Problem, regions int) []place {
	var places []place
	add := func(kind problem.SiteKind, region int, quantity func(problem.Cargo) float64) *problem.Site {
		at := place{x: float64(20*region + d.IntN(20)), y: float64(d.IntN(20)), region: region, port: kind == problem.Port}
		if len(places) > 0 && d.chance(0.1) {
			twin := places[d.IntN(len(places))]
			at.x, at.y = twin.x, twin.y
		}
		site := problem.Site{ID: fmt.Sprintf("%c%d", "DWNPR"[kind], len(places)), Kind: kind}
		for _, cargo := range p.Cargo {
			site.Quantity = append(site.Quantity, quantity(cargo))
		}
		places, p.Sites = append(places, at), append(p.Sites, site)
		return &p.Sites[len(p.Sites)-1]
	}
	sometimes := func(chance float64, most int) float64 {
		if d.chance(chance) {
			return float64(d.roll(most))
		}
		return 0
	}
	for region := range regions {
		add(problem.Depot, region, func(problem.Cargo) float64 { return 0 })
	}
	stock := int(d.pick(12, 100, 100))
	for _, kind := range []problem.SiteKind{problem.Warehouse, problem.ReliefCentre} {
		for range d.roll(2) {
			add(kind, d.IntN(regions), func(c problem.Cargo) float64 {
				if c.StoreKind() != kind {
					return 0
				}
				return sometimes(0.95, stock)
			})
		}
	}
	for i := range regions - 1 + d.IntN(2) {
		add(problem.Port, i%max(regions-1, 1), func(problem.Cargo) float64 { return sometimes(0.9, 1) })
	}
	ranked := d.chance(0.3)
	for range d.roll(8) {
		node := add(problem.Node, d.IntN(regions), func(problem.Cargo) float64 { return sometimes(0.75, 8) })
		node.Simultaneous = d.chance(0.3)
		if ranked {
			node.Priority = float64(d.IntN(3))
		}
	}
	return places
}

func smallType(d dice, index, cargoes int, times *problem.Matrix) problem.VehicleType {
	kind := problem.VehicleType{
		ID: fmt.Sprint("T", index+1), Times: times, Returns: d.chance(0.6), Start: d.pick(0, 0, 0, 5, 12.5),
		MaxWeight: d.pick(2.5, 6, 10, 20, 40, math.Inf(1)), MaxVolume: d.pick(5, 12, 30, math.Inf(1)),
	}
	for range cargoes {
		kind.Handling = append(kind.Handling, d.pick(problem.CannotCarry, 0, 0.1, 0.25, 0.5, 0.5, 1, 1, 2))
	}
	return kind
}

// smallTimes mostly keeps a type within each region, so that even vehicles of one type must hand cargo over.
func smallTimes(d dice, places []place, regions int, served []int) *problem.Matrix {
	times := problem.NewMatrix(len(places))
	times.Given = true
	pace, rough, flies := d.pick(0.5, 1, 1, 2), d.chance(0.4), d.chance(0.2)
	deadEnd := -1
	if d.chance(0.1) {
		deadEnd = regions + d.IntN(len(places)-regions)
	}
	for i, from := range places {
		for j, to := range places {
			linked := flies || slices.ContainsFunc(served, func(r int) bool {
				return from.in(r) && to.in(r)
			})
			if i == j || i == deadEnd || !linked {
				continue
			}
			minutes := pace * math.Hypot(from.x-to.x, from.y-to.y)
			if rough {
				minutes *= d.pick(1, 1, 1.3, 3)
			}
			times.Set(i, j, minutes)
		}
	}
	return times
}
