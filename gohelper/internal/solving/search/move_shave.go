package search

import "math"

// shave takes a little off a few stops, for recreate to put wherever there is slack.
func (w *worker) shave() bool {
	amount := w.smallAmount()
	for range 1 + w.random.IntN(4) {
		if id := w.anyStop(); id != none {
			cargo := w.anyCargo(id)
			w.ruin.withdraw(id, cargo, w.atMost(amount, id, cargo))
		}
	}
	return w.chance(0.5) || w.unwind()
}

// smallAmount draws a quantity to shift, on any scale from the finest to about thirty units.
func (w *worker) smallAmount() float64 {
	if w.m.Continuous && w.chance(0.7) {
		return finestShift * math.Pow(5/finestShift, w.random.Float64())
	}
	return math.Floor(math.Pow(32, w.random.Float64()*w.random.Float64()))
}

// atMost limits an amount to what a stop moves, and takes all rather than leave a crumb.
func (w *worker) atMost(amount float64, id, cargo int32) float64 {
	if moved := math.Abs(w.state.loadAt(id, cargo)); amount > moved-w.m.smallestPiece(w.state.stops[id].site, cargo) {
		return moved
	}
	return amount
}
