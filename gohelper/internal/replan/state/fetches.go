package state

import (
	"cmp"
	"math"

	"reliefroute/gohelper/internal/model/plan"
)

// leftLot is some cargo that a vehicle has set down. It has no position if it lies at the site itself.
type leftLot struct {
	quantity float64
	position *[2]float64
}

// pile is what has been left of one cargo at or near one site, the oldest first.
type pile []leftLot

// take returns where the lots lie that make up a quantity.
func (p *pile) take(quantity float64) (positions []*[2]float64) {
	for len(*p) > 0 && quantity > rounding {
		first := &(*p)[0]
		part := min(first.quantity, quantity)
		positions = append(positions, first.position)
		quantity -= part
		first.quantity -= part
		if first.quantity <= rounding {
			*p = (*p)[1:]
		}
	}
	return positions
}

// locateFetches tells the crews that fetch the load of a vehicle which broke down on its way where that is.
// Lots are taken first in, first out, as they are for deadlines and rides.
func (s *State) locateFetches(routes []plan.Route) {
	piles := map[int][]pile{} // by site and cargo
	for step := range plan.InOrder(s.p, routes, math.Inf(1)) {
		route := &routes[step.Route]
		stop := &route.Stops[step.Stop]
		if stop.Mark.Aside() && piles[stop.Site] == nil {
			piles[stop.Site] = make([]pile, len(s.p.Cargo))
		}
		switch {
		case stop.Mark == plan.Left && !step.Loads && !s.crews[route.Vehicle].isTrapped():
			leave(piles[stop.Site], stop)
		case stop.Mark == plan.Fetched && step.Loads:
			position := fetch(piles[stop.Site], stop)
			if step.Stop >= route.Begun(s.now) {
				stop.Position = position
			}
		}
	}
}

func leave(piles []pile, stop *plan.Stop) {
	for cargo, load := range stop.Load {
		if load < 0 {
			piles[cargo] = append(piles[cargo], leftLot{-load, stop.Position})
		}
	}
}

// fetch takes a stop's load off the piles, and returns where the first of it lies.
func fetch(piles []pile, stop *plan.Stop) *[2]float64 {
	var positions []*[2]float64
	for cargo, load := range stop.Load {
		positions = append(positions, piles[cargo].take(load)...)
	}
	return cmp.Or(positions...)
}
