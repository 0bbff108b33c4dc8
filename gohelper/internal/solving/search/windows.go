package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
)

// keepWindows anneals until nothing is late. Where vehicles wait for sites to open, the lengths of their routes say
// nothing of the travel that makes them late, and one more vehicle would seem to cost its whole wait.
func (t *team) keepWindows(until float64) {
	const pressingShare = 0.95
	t.pressWindows(t.spent() + pressingShare*(until-t.spent()))
	if t.isLate() {
		t.lessenLateness(until)
	}
}

func (t *team) isLate() bool { return t.bestScore().Lateness > 0 }

// isNearlyOnTime reports whether the best plan is so little late that all the windows may yet be kept.
func (t *team) isNearlyOnTime() bool {
	const spacingsEach = 0.03
	return t.bestScore().Lateness < spacingsEach*t.in.Spacing*float64(t.in.Demands)
}

// windowsRound returns one in which a minute of travel counts in full, whichever route it lengthens.
func (t *team) windowsRound(hotter, warmer, until float64) round {
	const firstLateness, lastLateness = 2.5, 5.0
	hot, cold := t.punctualSettings(hotter, warmer)
	hot.EffortWeight, cold.EffortWeight = 1, 1
	hot.LatenessWeight, cold.LatenessWeight = firstLateness, lastLateness
	return round{hot, cold, math.MaxInt, until}
}

// lessenLateness anneals the lateness as the rules count it, where it seems that some cannot be avoided.
func (t *team) lessenLateness(until float64) {
	const hotter, warmer = 1.0, 3.0
	t.returnToBest()
	t.run(t.windowsRound(hotter, warmer, until), regroupings)
}

// pressWindows anneals in short legs, after each of which the stops that are late weigh more. One that stays late comes to
// outweigh others, and so the lateness is passed on until it reaches a route with time to spare.
func (t *team) pressWindows(until float64) {
	const (
		legIterations  = 50
		legsApart      = 16  // from one regrouping to the next
		trialShare     = 0.3 // of the round, after which it gives up on a plan that is far from on time
		hotter, warmer = 3.0, 15.0
	)
	whole, start := t.windowsRound(hotter, warmer, until), t.spent()
	weights := slices.Repeat([]float64{1}, len(t.in.Points))
	defer t.weighDeadlines(nil)
	for leg := 1; t.spent() < until && t.isLate(); leg++ {
		share := (t.spent() - start) / (until - start)
		if share > trialShare && !t.isNearlyOnTime() {
			return
		}
		now := whole.at(share)
		t.weighDeadlines(weights)
		t.run(round{now, now, legIterations, until}, 1)
		t.pressLateStops(weights)
		if leg%legsApart == 0 {
			t.regroup(now)
			t.weighDeadlines(nil) // or no plan that is still late would be kept
		}
	}
}

// weighDeadlines has all workers count the lateness at each point so many times.
func (t *team) weighDeadlines(weights []float64) {
	t.in.WeighDeadlines(weights)
	t.each((*worker).retime)
}

// pressLateStops raises the weights of the points that are late for any worker, and lets the others fall back.
func (t *team) pressLateStops(weights []float64) {
	const decay = 0.998 // without it they would freeze the routes
	for point := range weights {
		weights[point] = max(1, decay*weights[point])
	}
	for _, w := range t.workers {
		for _, id := range w.timer.LateStops() {
			if stop := w.draft.Stop(id); stop.Trip != instance.None { // it may be of a move that was taken back
				weights[stop.Point] += w.pressureOn(id) / float64(len(t.workers))
			}
		}
	}
}

// pressureOn returns the weight that a late stop gains. The less late it is, the more it must weigh to be mended.
func (w *worker) pressureOn(id int32) float64 {
	const rise, spacings, leastLate = 0.6, 0.06, 0.01
	stop := w.draft.Stop(id)
	line := w.draft.Timeline(stop.Trip)
	finish := line.Leaves(w.draft.PositionOf(id)) + stop.Approach.Minutes + stop.Handling
	late := finish - w.in.EarliestDue(stop.Point)
	if late <= 0 { // the deadline is not this point's own
		return rise
	}
	return rise + spacings*w.in.Spacing/max(late, leastLate)
}
