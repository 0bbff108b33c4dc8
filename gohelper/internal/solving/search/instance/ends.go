package instance

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// inTime is by how much an estimate may pass a hard end. It is less than the timer forgives.
const inTime = 5e-7

// ends is rule 22 as prices read it.
type ends struct {
	// HasEnds says that time can run out.
	HasEnds bool
	// AddsUp says that no vehicle pauses for a night, for fuel or for another, so that estimates are right.
	AddsUp bool
	closes []float64 // by point
}

func (in *Instance) indexEnds() {
	in.HasEnds = in.Has(problem.Ends)
	for _, point := range in.Points {
		closes := in.Sites[point.Site].Closes.OrNever()
		if point.Kind == Aboard {
			closes = math.Inf(1)
		}
		in.closes = append(in.closes, in.byClock(closes))
	}
	for i := range in.Fleets {
		in.Fleets[i].Last = in.byClock(in.LastMinute(in.Fleets[i].Type))
	}
	pauses := in.Has(problem.Nights|problem.Queues|problem.ChangingLegs) || in.Problem.Has(problem.Fuel)
	in.AddsUp = !pauses && len(in.Ports) == 0 && !slices.ContainsFunc(in.Sites, func(s problem.Site) bool { return s.Hours != nil })
}

func (in *Instance) byClock(end float64) float64 {
	if !quick.IsFinite(end) {
		return end
	}
	return in.Clock.At(end) + inTime
}

// Closes returns when work at a point must finish, by the clock; or +Inf.
func (in *Instance) Closes(point int32) float64 { return in.closes[point] }
