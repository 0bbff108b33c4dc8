package detour

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/queue"
)

// search is Dijkstra's algorithm on a full matrix, which would take a cubic time over all origins.
// It skips each block of sites in which passing a site can improve nothing. To tell, it measures
// times against those from a landmark near the origin: the differences hardly vary within a block.
type search struct {
	*graph
	landmark []float64 // by place
	// leastOnward is, by place and block, the least of (time from the place − time from the landmark).
	leastOnward []float64
	// mostBehind is, by block, the most of (best − time from the landmark).
	mostBehind []float64

	best []float64 // by place, with the tolls
	open queue.Queue
}

func newSearch(g *graph) *search {
	places := len(g.sites)
	return &search{
		graph: g, landmark: make([]float64, places), best: make([]float64, places),
		leastOnward: make([]float64, places*g.blocks()), mostBehind: make([]float64, g.blocks()),
	}
}

// aimAt makes a site the landmark. Any site gives the right answers; a near one gives them soonest.
func (s *search) aimAt(site int) {
	s.readRow(s.landmark, site)
	for place, minutes := range s.landmark {
		if math.IsInf(minutes, 1) {
			s.landmark[place] = 0
		}
	}
	blocks := s.blocks()
	for place, row := range s.rows {
		for block := 0; row != nil && block < blocks; block++ {
			first, end := s.span(block)
			least, landmark := math.Inf(1), s.landmark[first:end]
			for i, minutes := range row[first:end] {
				if onward := minutes - landmark[i]; onward < least {
					least = onward
				}
			}
			s.leastOnward[place*blocks+block] = least
		}
	}
}

// run returns the detours from a site.
func (s *search) run(from int) (w way) {
	s.readRow(s.best, from)
	for place, minutes := range s.best {
		if s.rows[place] != nil && minutes <= math.MaxFloat64 && s.sites[place] != from {
			s.open.Push(queue.Entry{Minutes: minutes, Vertex: int32(place)})
		}
	}
	blocks := s.blocks()
	for block := range blocks {
		s.measure(block)
	}
	for len(s.open) > 0 {
		next := s.open.Pop()
		via, leaves := int(next.Vertex), next.Minutes+s.toll
		if next.Minutes > s.best[via] {
			continue
		}
		for block, onward := range s.leastOnward[via*blocks : (via+1)*blocks] {
			if leaves+onward < s.mostBehind[block] && s.mayImprove(via, block, leaves) {
				w = s.improve(via, block, leaves, w)
			}
		}
	}
	return w
}

// mayImprove is the inner loop, and nearly always false.
func (s *search) mayImprove(via, block int, leaves float64) bool {
	first, end := s.span(block)
	row := s.rows[via][first:end]
	best := s.best[first:end]
	for len(row) >= 4 && len(best) >= 4 {
		if leaves+row[0] < best[0] || leaves+row[1] < best[1] || leaves+row[2] < best[2] || leaves+row[3] < best[3] {
			return true
		}
		row, best = row[4:], best[4:]
	}
	return len(row) > 0 // improve looks at the rest
}

func (s *search) improve(via, block int, leaves float64, w way) way {
	first, end := s.span(block)
	for place := first; place < end; place++ {
		if minutes := leaves + s.rows[via][place]; minutes < s.best[place] {
			if w == nil {
				w = slices.Repeat(way{direct}, len(s.given.Row(0)))
			}
			s.best[place], w[s.sites[place]] = minutes, int32(s.sites[via])
			if s.rows[place] != nil {
				s.open.Push(queue.Entry{Minutes: minutes, Vertex: int32(place)})
			}
		}
	}
	s.measure(block)
	return w
}

func (s *search) measure(block int) {
	first, end := s.span(block)
	most := math.Inf(-1)
	for place := first; place < end; place++ {
		if behind := s.best[place] - s.landmark[place]; behind > most {
			most = behind
		}
	}
	s.mostBehind[block] = most
}
