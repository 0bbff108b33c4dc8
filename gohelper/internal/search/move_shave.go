package search

import "math"

// shave takes a little off a few shipments, for recreate to put wherever there is slack.
func (w *worker) shave() bool {
	amount := w.smallAmount()
	for range 1 + w.random.IntN(4) {
		stop := w.anyStop()
		if stop == none {
			break
		}
		id := w.anyShipment(stop)
		w.legsBefore = max(w.legsBefore, int(w.shipments[id].legs))
		w.resize(id, -w.atMost(amount, id))
	}
	return true
}

// smallAmount draws a quantity to shift, on any scale from the finest to about thirty units.
func (w *worker) smallAmount() float64 {
	if w.Continuous && w.chance(0.7) {
		return smallestPiece * math.Pow(5/smallestPiece, w.random.Float64())
	}
	return math.Floor(math.Pow(32, w.random.Float64()*w.random.Float64()))
}

// atMost limits an amount to a shipment's quantity, and takes all rather than leave dust.
func (w *worker) atMost(amount float64, shipment int32) float64 {
	if quantity := w.shipments[shipment].quantity; amount > quantity-smallestPiece {
		return quantity
	}
	return amount
}
