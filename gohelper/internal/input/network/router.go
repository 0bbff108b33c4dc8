package network

import (
	"context"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/queue"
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
	return inParallel(ctx, threads, r.sites, func() func(int) {
		s := r.newSearch()
		return func(from int) {
			s.run(from)
			for to := range r.sites {
				r.times.Set(from, to, s.labels[to].minutes)
			}
			if r.sites <= mostSitesWithMetres {
				r.metres[from] = s.metresToSites()
			}
		}
	})
}

// search is Dijkstra's algorithm over a router's graph and hops. It can be run many times.
type search struct {
	*router
	labels []label // by vertex; the sites come first
	queue  queue.Queue
}

// label is the fastest way to a vertex that is known.
type label struct {
	minutes, metres float64
	previous        int32
	// step is the arc of the graph that leads here or, if negative, the complement of the hop network.
	step int32
}

func (r *router) newSearch() *search {
	return &search{router: r, labels: make([]label, len(r.graph.first)-1)}
}

// run searches from a site until it has the fastest ways to some targets or, if none are given, to all.
func (s *search) run(from int, targets ...int) {
	s.clear()
	s.start(int32(from), 0, 0)
	s.finish(targets)
}

func (s *search) clear() {
	for i := range s.labels {
		s.labels[i] = label{minutes: math.Inf(1), metres: math.NaN()}
	}
	s.queue = s.queue[:0]
}

// start adds a vertex to set out from, and reports whether this is the soonest start there.
func (s *search) start(v int32, minutes, metres float64) bool {
	if minutes >= s.labels[v].minutes {
		return false
	}
	s.labels[v] = label{minutes: minutes, metres: metres, previous: none}
	s.queue.Push(queue.Entry{Minutes: minutes, Vertex: v})
	return true
}

func (s *search) finish(targets []int) {
	all := len(targets) == 0
	for len(s.queue) > 0 {
		next := s.queue.Pop()
		here := &s.labels[next.Vertex]
		if next.Minutes > here.minutes {
			continue
		}
		for len(targets) > 0 && s.labels[targets[0]].minutes < next.Minutes {
			targets = targets[1:]
		}
		if !all && len(targets) == 0 {
			return
		}
		isSite := int(next.Vertex) < s.sites
		cameByRoad := here.previous != none && here.step >= 0
		if !isSite || !cameByRoad || !s.graph.endsOnly[next.Vertex] {
			s.followArcs(next.Vertex)
		}
		if isSite {
			s.followHops(next.Vertex)
		}
	}
}

func (s *search) followArcs(from int32) {
	here := s.labels[from]
	for i := s.graph.first[from]; i < s.graph.first[from+1]; i++ {
		a := &s.graph.arcs[i]
		if minutes := here.minutes + a.minutes; minutes < s.labels[a.to].minutes {
			s.labels[a.to] = label{minutes, here.metres + a.metres, from, i}
			s.queue.Push(queue.Entry{Minutes: minutes, Vertex: a.to})
		}
	}
}

func (s *search) followHops(from int32) {
	here := s.labels[from]
	leadsOn := len(s.hops) > 1 || len(s.graph.arcs) > 0 || slices.ContainsFunc(s.hops, (*hopNetwork).chains)
	for i, network := range s.hops {
		step := ^int32(i)
		if here.step == step && !network.chains() {
			continue
		}
		network.each(int(from), s.speed, func(to int, minutes, metres float64) {
			if minutes += here.minutes; minutes < s.labels[to].minutes {
				s.labels[to] = label{minutes, here.metres + metres, from, step}
				if leadsOn {
					s.queue.Push(queue.Entry{Minutes: minutes, Vertex: int32(to)})
				}
			}
		})
	}
}

func (s *search) metresToSites() []float64 {
	metres := make([]float64, s.sites)
	for to := range metres {
		metres[to] = s.labels[to].metres
	}
	return metres
}
