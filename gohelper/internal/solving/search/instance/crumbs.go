package instance

import "math"

// crumbShare is the part of a node's need or, if that is less, of a full load, that is not worth a stop.
const crumbShare = 0.01

// sizeCrumbs gives a store or port the crumb of the cargo's smallest need.
func (in *Instance) sizeCrumbs() {
	in.crumbs = make([]float64, len(in.Points)*len(in.Cargo))
	for c := range in.Cargoes() {
		load := math.Inf(1)
		for _, f := range in.Fleets {
			if f.Carries(int(c)) {
				load = min(load, f.Loads[c])
			}
		}
		smallest := load
		for point := range int32(len(in.Points)) {
			if need := -in.SpareAtFirst(point, c); need > Negligible {
				in.crumbs[in.Entry(point, c)] = crumbShare * min(need, load)
				smallest = min(smallest, need)
			}
		}
		for point := range int32(len(in.Points)) {
			if !in.IsNode(point) {
				in.crumbs[in.Entry(point, c)] = crumbShare * smallest
			}
		}
	}
}

// SmallestPiece is the least of a cargo that is worth moving at a point.
func (in *Instance) SmallestPiece(point, cargo int32) float64 {
	if in.crumbs == nil {
		return 1
	}
	return in.crumbs[in.Entry(point, cargo)]
}
