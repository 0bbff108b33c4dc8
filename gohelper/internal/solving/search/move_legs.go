package search

// liftLegs lifts the legs that call at one stop, or at two. The rest of their chains stays as it is, so the ports
// at their ends are left with needs and with cargo to spare.
func (w *worker) liftLegs() bool {
	for range 1 + w.random.IntN(2) {
		if id := w.anyStop(); id != none {
			w.ruin.clear(id)
		}
	}
	w.explore()
	w.method.bundling, w.method.splitting, w.method.extraLeg = legBundleChance, 0, legExtraChance
	return true
}
