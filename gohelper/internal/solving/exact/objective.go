package exact

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/solving/highs"
)

// longest returns an expression that is at least the sum of the k longest durations, and can equal it.
// For k = 1 it is the makespan (equations 1 and 65); for all vehicles, the total (66).
func (m *model) longest(k int) highs.Expr {
	var sum highs.Expr
	if k >= len(m.routes) {
		for _, r := range m.routes {
			sum.Add(1, r.duration)
		}
		return sum
	}
	kth := m.continuous(m.horizon(), "longest_%d", k)
	m.derive(kth, func(at highs.Point) float64 { return m.durations(at)[k-1] })
	sum.Add(float64(k), kth)
	for _, r := range m.routes {
		allowed := highs.Sum(kth)
		if k > 1 {
			excess := m.continuous(m.horizon(), "excess_%d_v%d", k, r.vehicle+1)
			m.derive(excess, func(at highs.Point) float64 { return max(at[r.duration]-at[kth], 0) })
			allowed.Add(1, excess)
			sum.Add(1, excess)
		}
		m.lp.AtMost("longest", r.duration, allowed)
	}
	return sum
}

// durations returns those of all vehicles, longest first.
func (m *model) durations(at highs.Point) []float64 {
	durations := make([]float64, len(m.routes))
	for i, r := range m.routes {
		durations[i] = at[r.duration]
	}
	slices.SortFunc(durations, func(a, b float64) int { return cmp.Compare(b, a) })
	return durations
}

// sumOfLongest adds up the first k durations.
func sumOfLongest(durations []float64, k int) float64 {
	sum := 0.0
	for _, d := range durations[:min(k, len(durations))] {
		sum += d
	}
	return sum
}
