package search

import (
	"cmp"
	"slices"
)

// readyFor returns the moment from which a port has a quantity of a cargo that no collection needs.
func (s *state) readyFor(port, cargo int32, quantity float64) float64 {
	s.sortVisits(port)
	stock := -s.spareAt(port, cargo) * s.m.serving[cargo]
	for _, id := range slices.Backward(s.visits[port]) {
		if stock += s.loadAt(id, cargo); stock < quantity-negligible && s.loadAt(id, cargo) < 0 {
			return s.handovers[id].moment
		}
	}
	return 0
}

// tailFor returns the longest path that waits for the last of the cargo that a port's collections lack.
func (s *state) tailFor(port, cargo int32, quantity float64) float64 {
	s.sortVisits(port)
	lacking := s.spareAt(port, cargo) * s.m.serving[cargo]
	for _, id := range s.visits[port] {
		if lacking -= s.loadAt(id, cargo); lacking < quantity-negligible && s.loadAt(id, cargo) > 0 {
			return s.handovers[id].tail
		}
	}
	return 0
}

// sortVisits puts a port's stops in their order.
func (s *state) sortVisits(port int32) {
	visits := s.visits[port]
	order := func(a, b int32) int {
		if x, y := s.handovers[a].moment, s.handovers[b].moment; x != y {
			return count(x > y)*2 - 1
		}
		return cmp.Compare(a, b)
	}
	// They are nearly always nearly in order.
	for i, steps := 1, 0; i < len(visits); i++ {
		for j := i; j > 0 && order(visits[j-1], visits[j]) > 0; j, steps = j-1, steps+1 {
			visits[j-1], visits[j] = visits[j], visits[j-1]
			s.stops[visits[j-1]].slot, s.stops[visits[j]].slot = int32(j-1), int32(j)
		}
		if steps > 16*len(visits) {
			slices.SortFunc(visits, order)
			for slot, id := range visits {
				s.stops[id].slot = int32(slot)
			}
			return
		}
	}
}
