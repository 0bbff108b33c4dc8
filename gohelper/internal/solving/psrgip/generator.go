package psrgip

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// generator turns demand into route elements (S3.2).
type generator struct {
	*forest
	*pool
	problem *problem.Problem
	hyper   *hyperparameters
	rng     *rand.Rand
	pace    func() pace
	// left is, by site, a node's requirement code or a store's stock.
	left []code
}

func newGenerator(f *forest, h *hyperparameters, rng *rand.Rand, pace func() pace) *generator {
	p := f.problem
	g := &generator{forest: f, pool: &pool{problem: p}, problem: p, hyper: h, rng: rng, pace: pace}
	for _, site := range p.Sites {
		left := code(slices.Clone(site.Quantity))
		if !p.Continuous {
			for cargo := range left {
				left[cargo] = math.Floor(left[cargo] + negligible)
			}
		}
		g.left = append(g.left, left)
	}
	return g
}

// generatePass creates the elements that satisfy the nodes of one pipeline pass (5.5),
// and returns them in the order of their integration.
func (g *generator) generatePass(nodes []int) ([]int, error) {
	first := len(g.elements)
	var split []int
	for _, node := range nodes {
		if !g.problem.Sites[node].Simultaneous {
			split = append(split, node)
		} else if err := g.satisfySimultaneousNode(node); err != nil {
			return nil, err
		}
	}
	if err := g.satisfySplitNodes(split); err != nil {
		return nil, err
	}
	return g.integrationOrder(first, g.rng), nil
}

// take lowers what is left at a node or store.
func (g *generator) take(site int, quantities code) {
	for cargo, quantity := range quantities {
		g.left[site][cargo] -= quantity
	}
}

// unsatisfiable reports the paper's unsatisfiable portion, which ends the main iteration.
func (g *generator) unsatisfiable(site, cargo int) error {
	s := g.problem.Sites[site]
	return fmt.Errorf("it found no way for %s at %s %s", g.problem.Cargo[cargo].ID, s.Kind, s.ID)
}
