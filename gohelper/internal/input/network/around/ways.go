package around

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// Ways holds the ways between some sites, which it knows by their order. It is safe for concurrent use.
type Ways struct {
	graph   *graph
	sites   []site
	lengths [][]Length // by site, to each earlier one
}

// Find finds the ways between all sites. One on land goes straight to the shore, if that is within reach metres.
func Find(obstacles []Obstacle, sites []orb.Point, reach float64, parallel Parallel) (*Ways, error) {
	g := &graph{chart: newChart(obstacles, orb.MultiPoint(sites).Bound().Center()), numbers: map[orb.Point]int32{}}
	w := &Ways{graph: g, sites: make([]site, len(sites)), lengths: make([][]Length, len(sites))}
	choices := make([][]int32, len(sites))
	for i, p := range sites {
		w.sites[i].point = g.plane.Project(p)
		for _, place := range g.starts(&w.sites[i], reach) {
			choices[i] = append(choices[i], g.add(corner{place: place}))
		}
	}
	corners, err := g.findCorners(g.points, parallel)
	if err != nil {
		return nil, err
	}
	for _, c := range corners {
		g.add(c)
	}
	if err := g.link(parallel); err != nil {
		return nil, err
	}
	g.divide()
	g.chooseStarts(w.sites, choices, reach)
	return w, parallel(len(sites), func() func(int) {
		s := g.newSearch()
		return func(from int) { w.measure(s, from) }
	})
}

// measure finds the ways from a site to the earlier ones. Those to later ones are the same, backwards.
func (w *Ways) measure(s *search, from int) {
	a, lengths := &w.sites[from], make([]Length, from)
	w.lengths[from] = lengths
	var hidden []int
	var targets []int32
	for to := range from {
		b := &w.sites[to]
		if !w.Linked(from, to) {
			lengths[to] = Length{math.NaN(), endless}
		} else if length, ok := w.graph.straight(a.start, b.start); !ok {
			hidden, targets = append(hidden, to), append(targets, b.start)
		} else if a.point != b.point {
			lengths[to] = a.gap.plus(length).plus(b.gap)
		}
	}
	if len(hidden) > 0 {
		s.run(a.start, targets)
	}
	for _, to := range hidden {
		lengths[to] = a.gap.plus(s.pull(w.sites[to].start).length).plus(w.sites[to].gap)
	}
}

// Water returns a number that the sites which reach each other share. It is negative for one that cannot set out.
func (w *Ways) Water(site int) int32 {
	if w.sites[site].start == none {
		return none
	}
	return w.graph.water[w.sites[site].start]
}

// Linked reports whether there is a way between two sites.
func (w *Ways) Linked(a, b int) bool { return w.Water(a) != none && w.Water(a) == w.Water(b) }

// Inland reports whether a site is on land, with no shore in reach.
func (w *Ways) Inland(site int) bool { return w.sites[site].inland }

// Gap returns how many metres a site is from where it sets out.
func (w *Ways) Gap(site int) float64 { return w.sites[site].gap.Metres }

// Length returns the length of the way between two sites. Its Effort is endless if there is none.
func (w *Ways) Length(a, b int) Length {
	if a == b {
		return Length{}
	}
	return w.lengths[max(a, b)][min(a, b)]
}

// Bends returns the points at which the way between two linked sites turns, without the sites themselves.
func (w *Ways) Bends(from, to int) orb.LineString {
	first, last := &w.sites[min(from, to)], &w.sites[max(from, to)]
	if first.point == last.point {
		return nil
	}
	passed := []int32{first.start, last.start}
	if _, ok := w.graph.straight(last.start, first.start); !ok {
		s := w.graph.newSearch()
		s.run(last.start, passed[:1])
		passed = nil
		for b := s.pull(first.start); b != nil; b = b.previous {
			passed = append(passed, b.at)
		}
	}
	var bends orb.LineString
	for _, v := range passed {
		if p := w.graph.points[v]; p != first.point && p != last.point {
			bends = append(bends, w.graph.plane.Unproject(p))
		}
	}
	if from > to {
		slices.Reverse(bends)
	}
	return bends
}

// HazardsAt returns the hazards that a site is in, or that lie between it and the shore.
func (w *Ways) HazardsAt(site int) []int32 { return w.sites[site].hazards }

// Barriers returns the hazards that part two sites, given the bends of their way without hazards:
// those that it meets after it has last been in the water of the one, and before it is in that of the other.
func (w *Ways) Barriers(from, to int, bends orb.LineString) []int32 {
	g, line := w.graph, orb.LineString{w.sites[from].point}
	for _, p := range bends {
		line = append(line, g.plane.Project(p))
	}
	line = append(line, w.sites[to].point)
	var hazards []int32
	for i := 1; i < len(line); i++ {
		crossings := append(g.hazards.crossings(line[i-1], line[i]), crossing{share: 1})
		for j, c := range crossings[:len(crossings)-1] {
			hazards = append(hazards, g.obstacles[c.owner].Hazard)
			switch water := g.waterAt(geometry.Between(line[i-1], line[i], (c.share+crossings[j+1].share)/2)); water {
			case none:
			case w.Water(from):
				hazards = nil
			case w.Water(to):
				return hazards
			}
		}
	}
	return hazards
}
