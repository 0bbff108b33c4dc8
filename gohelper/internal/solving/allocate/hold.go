package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// hold is the spare room in a vehicle.
type hold struct {
	p              *problem.Problem
	weight, volume float64
}

func emptyHold(p *problem.Problem, kind *problem.VehicleType) *hold {
	return &hold{p, kind.MaxWeight, kind.MaxVolume}
}

func (h *hold) stow(cargo int, quantity float64) {
	h.weight -= quantity * h.p.Cargo[cargo].Weight
	h.volume -= quantity * h.p.Cargo[cargo].Volume
}

func (h *hold) room(cargo int) float64 { return h.p.Fit(cargo, h.weight, h.volume) }

func (h *hold) overfull() bool { return min(h.weight, h.volume) < -negligible }

func (h *hold) fits(claims []*claim, target func(*claim) float64) bool {
	trial := *h
	for _, c := range claims {
		more := target(c) - c.served
		if more > trial.room(c.cargo)+rounding(more) {
			return false
		}
		trial.stow(c.cargo, more)
	}
	return true
}

func (h *hold) grant(c *claim, quantity float64) {
	if room := h.room(c.cargo); quantity > room+rounding(quantity) {
		quantity = room
	}
	h.stow(c.cargo, quantity)
	c.served += quantity
}

func (h *hold) open(claims []*claim) []*claim {
	return slices.DeleteFunc(claims, func(c *claim) bool { return h.room(c.cargo) < least })
}

// holdOf returns the room left beside a node's deliveries, which arrive together, or its pickups, which leave together.
func (a *allocation) holdOf(node int, kind *problem.VehicleType, pickup bool) *hold {
	h := emptyHold(a.p, kind)
	for _, c := range a.byNode[node] {
		if a.p.Cargo[c.cargo].Pickup == pickup {
			h.stow(c.cargo, c.served)
		}
	}
	return h
}

// limitToVisit sets the limits of a node's claims by sharing the room that is left in one vehicle among those still open.
func (a *allocation) limitToVisit(node, crew int, open func(*claim) bool) {
	for _, pickup := range []bool{false, true} {
		var claims, trials []*claim
		for _, c := range a.byNode[node] {
			if a.p.Cargo[c.cargo].Pickup == pickup && open(c) {
				trial := *c
				trial.limit = usable(a.p, c.need)
				claims, trials = append(claims, c), append(trials, &trial)
			}
		}
		fill(a.p, slices.Clone(trials), a.holdOf(node, a.links.crews[crew].kind, pickup))
		for i, c := range claims {
			c.limit = trials[i].served
		}
	}
}
