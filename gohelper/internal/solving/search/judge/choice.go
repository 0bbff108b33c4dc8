package judge

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/worth"
	"reliefroute/gohelper/internal/support/quick"
)

// Scale returns what weighs service against work. It is nil unless the search chooses who is served.
func (j *Judge) Scale() *worth.Scale { return j.scale }

// holdsByWorth decides on a move that may serve more or less. It may cost as many minutes as that is worth.
func (j *Judge) holdsByWorth() bool {
	d := j.d
	gain, added := j.scale.Gain(&j.move), d.Minutes-j.move.Minutes
	j.allowance += gain
	switch {
	case !quick.IsFinite(-gain):
		return false
	case j.energy.IgnoresLengths && added > j.allowance:
		return false
	case gain == 0 && math.Abs(added) < instance.Negligible && j.in.AddsUp && !d.ReorderedSince(&j.move):
		return false // all is back where it was
	}
	return j.holdsByItineraries()
}

// keepIfBestChoice is KeepIfBest where what is served comes first, and no need counts as open.
func (j *Judge) keepIfBestChoice(ends []float64) {
	var isAsGood bool
	j.service, isAsGood = j.scale.Measure(j.service, j.bestScore.Service)
	if !isAsGood {
		return
	}
	j.candidate.Set(j.d, j.timer.InMinutes(ends))
	j.candidate.Open, j.candidate.Service = 0, j.service
	if j.candidate.Beats(&j.bestScore, j.in.Objective) {
		j.bestScore.CopyFrom(&j.candidate)
		j.best.CopyFrom(j.d)
	}
}
