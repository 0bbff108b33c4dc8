package bound

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

const (
	mostDistricts  = 8
	pairBudget     = 40_000_000 // pairs of sites read, in all districts and on all matrices
	shortcutBudget = 5_000_000  // pairs of near sites looked at in one district
	stepBudget     = 75_000     // stops, in all steps on one cover
)

// circuitBound returns the best of a known bound and those of the busiest districts.
func (r *relaxation) circuitBound(known float64) float64 {
	pairs := 0
	districts := r.districts()
	for _, d := range districts[:min(len(districts), mostDistricts)] {
		matrices, sites := d.ground()
		if pairs+len(matrices)*len(sites)*len(sites) > pairBudget {
			continue
		}
		pairs += len(matrices) * len(sites) * len(sites)
		d.vicinity = newVicinity(r.p, matrices, sites, int(math.Sqrt(shortcutBudget/float64(len(sites)))))
		for i := range d.calls {
			d.measure(&d.calls[i])
		}
		steps := min(max(stepBudget/len(d.calls), 24), 90)
		hours := hoursOf(d.team)
		worked := hours.Worked(known)
		for c := range d.tripCovers(matrices) {
			worked = max(worked, c.bound(worked, steps/2))
		}
		for c := range d.routeCovers() {
			worked = max(worked, c.bound(worked, steps))
		}
		known = max(known, whenWorked(hours, worked))
	}
	return known
}

// routeCovers takes each route as a path through the calls. With only the remote calls it may prove more,
// since every vehicle that shares in those must first drive all the way out.
func (d *district) routeCovers() iter.Seq[*cover] {
	remote := slices.Clone(d.calls)
	slices.SortStableFunc(remote, func(a, b call) int { return cmp.Compare(quick.Sum(b.margin[:]), quick.Sum(a.margin[:])) })
	return func(yield func(*cover) bool) {
		for _, share := range []float64{1, 0.75, 0.4} {
			if !yield(d.routeCover(remote[:int(math.Ceil(share*float64(len(remote))))])) {
				return
			}
		}
	}
}

func (d *district) routeCover(calls []call) *cover {
	c := d.newCover(calls, 1, func(_, _ int, minutes float64) float64 { return minutes })
	var own, shared float64 // handling: at a split node, vehicles that have no path may help
	for i, call := range calls {
		c.in[i], c.out[i] = call.margin[forward], call.margin[backward]
		if d.p.Sites[call.node].Simultaneous {
			own += call.handling
		} else {
			shared += call.handling
		}
	}
	c.fewest, c.most = 1, d.vehicles
	c.makespan = func(routes int, cost float64) float64 {
		return max((cost+own)/float64(routes), (cost+own+shared)/float64(d.vehicles))
	}
	return c
}

// newCover joins calls by edges, each of which costs at least a share of its minutes.
func (d *district) newCover(calls []call, share float64, cost func(a, b int, minutes float64) float64) *cover {
	c := &cover{far: make([]float64, len(calls)), in: make([]float64, len(calls)), out: make([]float64, len(calls))}
	stopAt := slices.Repeat([]int{-1}, len(d.p.Sites))
	for i, call := range calls {
		stopAt[call.node], c.far[i] = i, share*d.radius[call.node]/2
	}
	for a, call := range calls {
		for _, near := range d.near[call.node] {
			// The other call lists this edge too, if it lies within its radius.
			if b := stopAt[near.Vertex]; b > a || b >= 0 && b != a && near.Minutes >= d.radius[near.Vertex]*(1-slack) {
				c.edges = append(c.edges, edge{int32(a), int32(b), cost(a, b, near.Minutes)})
			}
		}
	}
	return c
}
