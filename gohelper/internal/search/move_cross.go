package search

import "slices"

// crossRoutes swaps runs of node stops between two routes, so that a node comes to be followed by
// one of its neighbours. Their cargo is then loaded and unloaded by the new vehicles.
func (w *worker) crossRoutes() bool {
	node := w.anyNode()
	near := w.neighbours[node]
	if len(near) == 0 {
		return false
	}
	first, second := w.visitTo(node), w.visitTo(w.pick(near[:min(len(near), nearNodes)]))
	if first == none || second == none || w.stops[first].vehicle == w.stops[second].vehicle {
		return false
	}
	a, b := w.stops[first].vehicle, w.stops[second].vehicle
	aStep, bStep := 1-2*w.random.IntN(2), 1-2*w.random.IntN(2)
	aFrom, aTo := w.drawRun(a, int(w.stops[first].position)+aStep, aStep, 0)
	bFrom, bTo := w.drawRun(b, int(w.stops[second].position), bStep, 1)
	w.picked = append(w.picked[:0], w.routes[a].stops[aFrom:aTo]...)
	w.pending = append(w.pending[:0], w.routes[b].stops[bFrom:bTo]...)
	if !w.canTake(b, w.picked) || !w.canTake(a, w.pending) {
		return false
	}
	if aStep != bStep {
		slices.Reverse(w.picked)
		slices.Reverse(w.pending)
	}
	if w.swapDetour(a, aFrom, aTo, w.pending)+w.swapDetour(b, bFrom, bTo, w.picked) > crossDetour*w.stopTime() {
		return false
	}
	w.replaceStops(a, aFrom, aTo, w.pending)
	w.replaceStops(b, bFrom, bTo, w.picked)
	w.rehome(w.pending)
	w.rehome(w.picked)
	return true
}

// drawRun returns the positions [from, to) of at least so many consecutive node stops, counted
// from a position in the direction of step. Half the time it is all that there are.
func (w *worker) drawRun(vehicle int32, position, step, least int) (from, to int) {
	stops, length := w.routes[vehicle].stops, 0
	for i := position; i >= 0 && i < len(stops) && w.isNode(w.stops[stops[i]].site); i += step {
		length++
	}
	if w.chance(0.5) {
		length = least + w.random.IntN(length-least+1)
	}
	if step < 0 {
		return position + 1 - length, position + 1
	}
	return position, position + length
}

// swapDetour is the change in travel time at the joints if other stops replace a route's [from, to).
func (w *worker) swapDetour(vehicle int32, from, to int, stops []int32) float64 {
	kind, before, after := w.kindOf(vehicle), w.siteAt(vehicle, from-1), w.siteAt(vehicle, to)
	joints := func(run []int32) float64 {
		if len(run) == 0 {
			return travel(kind, before, after)
		}
		return travel(kind, before, w.stops[run[0]].site) + travel(kind, w.stops[run[len(run)-1]].site, after)
	}
	return joints(stops) - joints(w.routes[vehicle].stops[from:to])
}

// rehome moves the far end of each leg of some stops onto the route that the stops are now on.
func (w *worker) rehome(stops []int32) {
	for _, id := range stops {
		for c := w.stops[id].firstCall; c != none; c = w.calls[c].next {
			far := otherEnd(c)
			site := w.stops[w.calls[far].stop].site
			w.detach(far)
			w.attach(far, w.homeFor(far, site, &w.stops[id]))
		}
	}
}

// homeFor returns a stop at a site for a call: the nearest on the right side of a node stop,
// or else a new one beyond its run.
func (w *worker) homeFor(c, site int32, node *stop) int32 {
	stops, step, edge := w.routes[node.vehicle].stops, 1, int(node.position)
	if loads(c) {
		step = -1
	}
	for i := edge + step; i >= 0 && i < len(stops); i += step {
		at := w.stops[stops[i]].site
		if at == site && signed(c, w.loadAt(stops[i], w.calls[c].cargo)) >= 0 {
			return stops[i]
		}
		if i == edge+step && w.isNode(at) {
			edge = i
		}
	}
	return w.addStop(node.vehicle, edge+max(step, 0), site)
}
