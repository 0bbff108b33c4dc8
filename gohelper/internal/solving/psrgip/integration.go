package psrgip

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
)

var errNoCluster = errors.New("every route cluster ended in a deadlock or needed a pair that cannot be travelled")

// integrator builds many route clusters at once from the same route elements (S3.3.3).
type integrator struct {
	*pool
	clusters []*cluster
	logics   []logic // each cluster's label is at its own index
	shuffle  bool
	judge    *judge
	rng      *rand.Rand

	// Reused from one integration to the next.
	twins               []twin
	vehicles, positions []int
	trial, best         []float64
}

// twin is the paper's word (S3.3.3) for one way to put a portion into a cluster.
type twin struct {
	vehicle           int
	visits, positions []int
	added             float64 // to the route's duration, waiting aside
}

// integrate puts an element into every cluster. A cluster that cannot take it is ditched, and its logic with it.
func (in *integrator) integrate(e *element) error {
	portions := in.portions(e, in.rng)
	for i := len(in.clusters) - 1; i >= 0; i-- {
		if len(portions) == 0 || !in.integrateInto(in.clusters[i], in.logics[i], e.carrier, portions) {
			in.clusters, in.logics = slices.Delete(in.clusters, i, i+1), slices.Delete(in.logics, i, i+1)
		}
	}
	if len(in.clusters) == 0 {
		return errNoCluster
	}
	if in.shuffle {
		shuffle(in.logics, in.rng)
	}
	return nil
}

func (in *integrator) integrateInto(c *cluster, l logic, by *carrier, portions []portion) bool {
	in.listTwins(c, l, by, portions)
	t := in.bestTwin(c, l.waiting)
	if t == nil {
		return false
	}
	mayDeadlock := c.collectsMidRoute(t)
	c.insert(t.vehicle, t.visits, t.positions)
	c.withoutWaiting[t.vehicle] += t.added
	return !mayDeadlock || c.retime()
}

// listTwins applies a logic: it selects portions, allocates vehicles to each, and matches each pair.
func (in *integrator) listTwins(c *cluster, l logic, by *carrier, portions []portion) {
	in.twins, in.positions = in.twins[:0], in.positions[:0]
	for _, p := range l.selection.choose(portions, in.rng) {
		in.vehicles = c.allocate(in.vehicles[:0], l, by.vehicles, p.visits, in.rng)
		for _, vehicle := range in.vehicles {
			in.positions = c.match(in.positions, l.matching, vehicle, p.visits)
			positions := in.positions[len(in.positions)-len(p.visits):]
			if added := c.addedMinutes(vehicle, p.visits, positions); !math.IsInf(added, 1) {
				in.twins = append(in.twins, twin{vehicle, p.visits, positions, added})
			}
		}
	}
}

// bestTwin returns the twin that leaves the cluster best off, or nil.
func (in *integrator) bestTwin(c *cluster, waiting bool) *twin {
	if len(in.twins) == 1 {
		return &in.twins[0]
	}
	var best *twin
	for i := range in.twins {
		if t := &in.twins[i]; in.try(c, t, waiting) && (best == nil || in.judge.compare(in.trial, in.best) < 0) {
			best = t
			in.best, in.trial = in.trial, in.best
		}
	}
	return best
}

// try leaves in trial the durations that a twin would give, and reports false on a deadlock.
func (in *integrator) try(c *cluster, t *twin, waiting bool) bool {
	if !waiting {
		in.trial = append(in.trial[:0], c.withoutWaiting...)
		in.trial[t.vehicle] += t.added
		return true
	}
	c.insert(t.vehicle, t.visits, t.positions)
	ok := c.retime()
	in.trial = append(in.trial[:0], c.durations...)
	c.remove(t.vehicle, t.visits, t.positions)
	return ok
}

// collectsMidRoute reports whether a twin makes visits already in the route wait for a deposit.
// Nothing else can cause a deadlock, because elements come after their superiors.
func (c *cluster) collectsMidRoute(t *twin) bool {
	for i, v := range t.visits {
		if len(c.visits[v].feeders) > 0 && t.positions[i] < len(c.routes[t.vehicle].visits) {
			return true
		}
	}
	return false
}

// rank sorts the clusters, the best first.
func (in *integrator) rank() {
	slices.SortStableFunc(in.clusters, func(a, b *cluster) int { return in.judge.compare(a.ends(true), b.ends(true)) })
}
