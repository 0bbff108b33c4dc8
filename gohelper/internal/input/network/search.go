package network

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/queue"
)

// search is Dijkstra's algorithm over a router's graph and hops. It can be run many times.
type search struct {
	*router
	// These are by vertex, of which the sites come first. The minutes lie apart, as the inner loop reads nothing else.
	minutes []float64
	labels  []label
	queue   *queue.Lowering
}

// label is the fastest way to a vertex that is known.
type label struct {
	metres   float64 // by road it is unmeasured, until a site that lies beyond has left the queue
	previous int32
	// step is the arc of the graph that leads here or, if negative, the complement of the hop network.
	step int32
}

const unmeasured = -1

func (l *label) isByRoad() bool { return l.previous != none && l.step >= 0 }

func (r *router) newSearch() *search {
	vertices := len(r.graph.first) - 1
	return &search{router: r, minutes: make([]float64, vertices), labels: make([]label, vertices), queue: queue.NewLowering(vertices)}
}

// run searches from a site until it has the fastest ways to some targets or, if none are given, to all.
func (s *search) run(from int, targets ...int) {
	s.clear()
	s.start(int32(from), 0, 0)
	s.finish(targets)
}

func (s *search) clear() {
	for i := range s.minutes {
		s.minutes[i] = math.Inf(1)
	}
	for i := range s.sites {
		s.labels[i] = label{metres: math.NaN()}
	}
	s.queue.Clear()
}

// start adds a vertex to set out from, and reports whether this is the soonest start there.
func (s *search) start(v int32, minutes, metres float64) bool {
	if minutes >= s.minutes[v] {
		return false
	}
	s.minutes[v], s.labels[v] = minutes, label{metres: metres, previous: none}
	s.queue.Push(queue.Entry{Minutes: minutes, Vertex: v})
	return true
}

func (s *search) finish(targets []int) {
	all := len(targets) == 0
	for sitesLeft := s.sites; sitesLeft > 0 && !s.queue.Empty(); {
		next := s.queue.Pop()
		for len(targets) > 0 && s.minutes[targets[0]] < next.Minutes {
			targets = targets[1:]
		}
		if !all && len(targets) == 0 {
			return
		}
		if int(next.Vertex) < s.sites {
			s.leaveSite(next.Vertex)
			sitesLeft--
		} else {
			s.followArcs(next.Vertex)
		}
	}
}

func (s *search) leaveSite(site int32) {
	s.measure(site)
	if !s.labels[site].isByRoad() || !s.graph.endsOnly[site] {
		s.followArcs(site)
	}
	s.followHops(site)
}

// measure fills in the metres of the way to a vertex. Most vertices are on the way to no site, and need none.
func (s *search) measure(v int32) float64 {
	l := &s.labels[v]
	if l.metres == unmeasured {
		l.metres = s.measure(l.previous) + s.graph.arcs[l.step].metres
	}
	return l.metres
}

func (s *search) followArcs(from int32) {
	first, end := s.graph.first[from], s.graph.first[from+1]
	heads, costs := s.graph.heads[first:end], s.graph.costs[first:end]
	known := s.minutes
	here := known[from]
	for i, to := range heads {
		if minutes := here + costs[i]; minutes < known[to] {
			known[to], s.labels[to] = minutes, label{unmeasured, from, first + int32(i)}
			s.queue.Push(queue.Entry{Minutes: minutes, Vertex: to})
		}
	}
}

func (s *search) followHops(from int32) {
	here, since := s.labels[from], s.minutes[from]
	leadsOn := len(s.hops) > 1 || len(s.graph.arcs) > 0 || slices.ContainsFunc(s.hops, (*hopNetwork).chains)
	for i, network := range s.hops {
		step := ^int32(i)
		if here.step == step && !network.chains() {
			continue
		}
		network.each(int(from), s.speed, func(to int, minutes, metres float64) {
			if minutes += since; minutes < s.minutes[to] {
				s.minutes[to], s.labels[to] = minutes, label{here.metres + metres, from, step}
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
