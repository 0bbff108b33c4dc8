package network

import (
	"context"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// mostSitesWithMetres is the size up to which lengths are kept beside the times. They then take at most 8 MB.
const mostSitesWithMetres = 1000

// router finds fastest paths for the vehicle types that have the same networks and speed, and are barred from the same lines.
type router struct {
	sites  int
	speed  float64
	access *access
	hops   []*hopNetwork

	graph  *graph
	times  *problem.Matrix
	metres [][]float64 // by origin; nil for one that has to be searched again

	// slowdownOn returns by how much hazards in time multiply a segment's minutes. It is nil in a type's own router.
	slowdownOn func(segment int32) float64
}

// isDirect reports whether the router has one direct network and no other, so that its speed only scales its times.
func (r *router) isDirect() bool {
	return len(r.access.networks) == 0 && len(r.hops) == 1 && r.hops[0].network.Kind == scenario.DirectNetwork
}

// prepare builds the graph and searches it from every site, unless it can scale the times of a known router.
func (r *router) prepare(ctx context.Context, threads int, known []*router) (err error) {
	for _, k := range known {
		if r.isDirect() && k.isDirect() && k.hops[0] == r.hops[0] {
			limit := r.hops[0].network.Speed
			r.graph, r.metres, r.times = k.graph, k.metres, k.times.Scaled(minutesPerMetre(r.speed, limit)/minutesPerMetre(k.speed, limit))
			return nil
		}
	}
	if r.graph, err = r.access.graphAt(ctx, r.speed); err != nil {
		return err
	}
	r.times = problem.NewMatrix(r.sites)
	r.times.Given = slices.ContainsFunc(r.hops, func(h *hopNetwork) bool { return h.network.Kind == scenario.MatrixNetwork })
	r.metres = make([][]float64, r.sites)
	key := r.timesKey()
	if r.loadTimes(key) {
		return nil
	}
	err = inParallel(ctx, threads, r.sites, func() func(int) {
		s := r.newSearch()
		return func(from int) {
			s.run(from)
			copy(r.times.Row(from), s.minutes)
			if r.sites <= mostSitesWithMetres {
				r.metres[from] = s.metresToSites()
			}
		}
	})
	if err == nil {
		r.storeTimes(key)
	}
	return err
}
