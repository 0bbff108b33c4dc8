package briefing

import (
	"cmp"
	"math"
	"slices"
)

// Handover is cargo that one stop leaves at a port and another takes on.
// A plan pools each port's stock, so this is one way to read it: first in, first out.
type Handover struct {
	Lot
	From, To *Stop
}

// Day is that of the collection.
func (h *Handover) Day() int { return h.To.Day() }

// Nights counts those that the cargo spends at the port.
func (h *Handover) Nights() int { return h.To.Vehicle.clock.Nights(h.From.Begin, h.To.Finish) }

// deposit is what a stop unloads at a port, and how much of it has been matched.
type deposit struct {
	stop            *Stop
	quantity, taken float64
}

// landed is how much of the deposit has flowed in by a time (rule 10).
func (d *deposit) landed(cargo *Cargo, at float64) float64 {
	elapsed, perUnit := at-d.stop.unloads, d.stop.Vehicle.Type.Handling[cargo.Index]
	switch {
	case elapsed < -negligible:
		return 0
	case elapsed >= d.quantity*perUnit-negligible:
		return d.quantity
	}
	return elapsed / perUnit
}

func matchHandovers(port *Site, cargo *Cargo, continuous bool) []*Handover {
	var deposits []*deposit
	var collections []*Stop
	for _, stop := range port.Stops {
		if quantity := stop.Unloaded.Of(cargo); quantity > 0 {
			deposits = append(deposits, &deposit{stop: stop, quantity: quantity})
		} else if stop.Loaded.Of(cargo) > 0 {
			collections = append(collections, stop)
		}
	}
	slices.SortStableFunc(deposits, func(a, b *deposit) int { return cmp.Compare(a.stop.unloads, b.stop.unloads) })
	slices.SortStableFunc(collections, func(a, b *Stop) int { return cmp.Compare(a.Finish, b.Finish) })
	var handovers []*Handover
	for _, stop := range collections {
		for i, quantity := range take(deposits, stop, cargo, continuous) {
			if quantity > negligible {
				h := &Handover{Lot{cargo, quantity}, deposits[i].stop, stop}
				h.From.Deposits = append(h.From.Deposits, h)
				stop.Collects = append(stop.Collects, h)
				handovers = append(handovers, h)
			}
		}
		deposits = slices.DeleteFunc(deposits, func(d *deposit) bool { return d.quantity-d.taken <= negligible })
	}
	return handovers
}

// take shares a collection among the deposits, earliest first, as far as each has landed by its finish.
func take(deposits []*deposit, stop *Stop, cargo *Cargo, continuous bool) []float64 {
	// Stock is a fluid, so two halves of units may make a whole one: hence the second round.
	rounds := []func(float64) float64{func(x float64) float64 { return math.Floor(x + negligible) }, math.Ceil}
	if continuous {
		rounds = []func(float64) float64{func(x float64) float64 { return x }}
	}
	shares, need := make([]float64, len(deposits)), stop.Loaded.Of(cargo)
	for _, round := range rounds {
		for i, d := range deposits {
			share := max(0, min(need, round(d.landed(cargo, stop.Finish))-d.taken))
			shares[i] += share
			d.taken += share
			need -= share
		}
	}
	return shares
}

// ready is the earliest that the collecting vehicle could finish, were this handover all that mattered.
func (h *Handover) ready() float64 {
	ahead := 0.0
	for _, other := range h.From.Deposits {
		if other == h {
			break
		}
		if other.Cargo == h.Cargo {
			ahead += other.Quantity
		}
	}
	unloading := (ahead + h.Quantity) * h.From.Vehicle.Type.Handling[h.Cargo.Index]
	loading := h.Quantity * h.To.Vehicle.Type.Handling[h.Cargo.Index]
	return h.From.unloads + max(unloading, loading)
}

// lastHandover returns the last to be ready of those that the stop takes from other vehicles, or nil.
func (s *Stop) lastHandover() *Handover {
	var last *Handover
	for _, h := range s.Collects {
		if h.From.Vehicle != s.Vehicle && (last == nil || h.ready() > last.ready()) {
			last = h
		}
	}
	return last
}

// origins returns the sites at which the vehicle that brings the cargo has loaded it, since it last had none aboard.
func (h *Handover) origins() (sites []*Site) {
	for _, stop := range slices.Backward(h.From.Vehicle.Stops[:h.From.Number-1]) {
		if stop.Aboard.Of(h.Cargo) == 0 {
			break
		}
		if stop.Loaded.Of(h.Cargo) > 0 {
			sites = append(sites, stop.Site)
		}
	}
	slices.Reverse(sites)
	return sites
}
