package search

import "math"

// isPlainExchange reports whether the plan is plain routing of single visits that both bring and take, in long trips.
// Short ones need no overloads, since a few strings rebuild them whole.
func (t *team) isPlainExchange() bool {
	const leastStops = 20
	in, best := t.in, t.best()
	// Plans that are timed or have ports may be kept as the best before their overloads are weighed.
	isPlain := !in.Timed && !in.IsPriced && !in.Chooses && len(in.Ports) == 0 && in.Earlier.Margin == 0
	return isPlain && best.Stops > leastStops*best.Trips && in.MostlyExchanges()
}

// exploreOverloaded anneals with trips that may be too full, at a price. A trip that brings and takes is full at some
// point, and that bars nearly every change to it, however much room it has elsewhere.
func (t *team) exploreOverloaded(until float64) {
	const (
		legs                  = 120
		tolerance             = 0.3       // of a full load
		firstPrice, lastPrice = 0.8, 12.0 // in typical trips, for a whole load too many
		hotter, warmer        = 3.5, 2.0  // since whole trips must change their shape
		// Late in the round, any overload raises the price sharply.
		lateShare, lateRise = 0.65, 1.3
	)
	hot, cold := t.settings()
	hot.Heat *= hotter
	cold.Heat *= warmer
	whole, start := round{from: hot, to: cold}, t.spent()
	price := firstPrice * t.best().Minutes / float64(t.best().Trips)
	for leg := 1; leg <= legs && t.spent() < until; leg++ {
		share := float64(leg) / legs
		now := whole.at(share)
		t.in.AllowOverloads(tolerance, price)
		t.run(round{now, now, math.MaxInt, start + share*(until-start)}, 1)
		if leg%(legs/regroupings) == 0 {
			t.regroup(now)
		}
		price *= math.Pow(lastPrice/firstPrice, 1.0/legs)
		if share > lateShare && t.workers[0].draft.Overload > 0 {
			price *= lateRise
		}
	}
	t.in.AllowOverloads(0, 0)
	t.returnToBest()
}
