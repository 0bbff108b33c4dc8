package psrgip

import (
	"errors"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// pace tells a main iteration how much time it has.
type pace int32

const (
	steady    pace = iota
	finishOne      // the run is over but has no plan: finish one cluster
	abandon        // the run is over
)

var errAbandoned = errors.New("it was stopped too soon")

// mostPlacements bounds an iteration's memory: where clusters times visits would exceed it, there are fewer clusters.
const mostPlacements = 4 << 20

// mostDraws is how often an iteration draws its preferences, if they leave some demand without stock in reach.
const mostDraws = 20

// heuristic is what all main iterations of a run share. They do not change it.
type heuristic struct {
	*forest
	parameters
	allLogics []logic
	objective plan.Objective
	seed      uint64
	pace      func() pace
}

// mainIteration builds clusters from nothing, perturbs them and returns them, the best first (5.5).
// Its result depends on the seed and its number alone.
func (h *heuristic) mainIteration(number int) ([]*cluster, error) {
	rng := rand.New(rand.NewPCG(h.seed, uint64(number)))
	hyper := drawHyperparameters(h.forest, rng)
	elements, order, err := h.generate(hyper, rng)
	for draw := 1; err != nil && draw < mostDraws && h.pace() != abandon; draw++ {
		hyper = drawHyperparameters(h.forest, rng)
		elements, order, err = h.generate(hyper, rng)
	}
	if err != nil {
		return nil, err
	}
	in := &integrator{
		pool: elements, logics: drawLogics(h.allLogics, h.logics, rng), shuffle: hyper.shuffle,
		judge: &judge{objective: h.objective}, rng: rng,
	}
	for range min(len(in.logics), 1+mostPlacements/(1+len(elements.visits))) {
		in.clusters = append(in.clusters, newCluster(elements))
	}
	if err := h.integrate(in, order); err != nil {
		return nil, err
	}
	for _, c := range in.clusters {
		c.closeRoutes()
	}
	in.rank() // so that the most promising clusters have had their turn if time runs out
	p := &perturber{judge: in.judge, rng: rng, pace: h.pace}
	for _, c := range in.clusters {
		p.perturb(c, h.perturbations)
	}
	in.rank()
	return in.clusters, nil
}

// generate sends the nodes through the pipeline in passes, and returns the elements in their order of integration.
// Elements do not depend on the clusters, so all are made first and an unsatisfiable portion costs little.
func (h *heuristic) generate(hyper *hyperparameters, rng *rand.Rand) (*pool, []int, error) {
	g := newGenerator(h.forest, hyper, rng, h.pace)
	var order []int
	for nodes := range slices.Chunk(shuffled(h.nodes, rng), hyper.passSize) {
		pass, err := g.generatePass(nodes)
		if err != nil {
			return nil, nil, err
		}
		order = append(order, pass...)
	}
	return g.pool, order, nil
}

func (h *heuristic) integrate(in *integrator, order []int) error {
	for _, id := range order {
		switch pace := h.pace(); {
		case pace == abandon:
			return errAbandoned
		case pace == finishOne && len(in.clusters) > 1:
			in.keepBest()
		}
		if err := in.integrate(&in.elements[id]); err != nil {
			return err
		}
	}
	return nil
}

// keepBest leaves the best cluster alone, with a logic that is quick, spreads the work and cannot deadlock.
func (in *integrator) keepBest() {
	in.rank()
	in.clusters = in.clusters[:1]
	in.logics = []logic{{selection: shortestPortion, allocation: allVehicles, waiting: true}}
}
