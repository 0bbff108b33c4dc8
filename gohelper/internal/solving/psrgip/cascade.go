package psrgip

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// judge compares clusters by their routes' durations (S3.3.3).
type judge struct {
	objective plan.Objective
	a, b      []float64
}

// compare takes durations by vehicle, and is negative if a is the better. Routes that last
// as long in both decide nothing, so only the few that differ are sorted.
func (j *judge) compare(a, b []float64) int {
	j.a, j.b = j.a[:0], j.b[:0]
	for vehicle := range a {
		if a[vehicle] != b[vehicle] {
			j.a, j.b = append(j.a, a[vehicle]), append(j.b, b[vehicle])
		}
	}
	longestFirst(j.a)
	longestFirst(j.b)
	return j.objective.Compare(j.a, j.b)
}

func longestFirst(durations []float64) {
	slices.Sort(durations)
	slices.Reverse(durations)
}
