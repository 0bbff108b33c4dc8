package supply

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Hold is the spare room in a vehicle.
type Hold struct {
	net            *Net
	weight, volume float64
	mix            problem.Mix
}

// EmptyHold returns that of a type.
func (n *Net) EmptyHold(kind *problem.VehicleType) Hold {
	return Hold{net: n, weight: kind.MaxWeight, volume: kind.MaxVolume}
}

// Stow puts cargo in, whether it fits or not.
func (h *Hold) Stow(cargo int, quantity float64) {
	h.weight -= quantity * h.net.Cargo[cargo].Weight
	h.volume -= quantity * h.net.Cargo[cargo].Volume
	if quantity > Negligible {
		h.mix = h.mix.With(h.net.mixes[cargo])
	}
}

// Refuses reports whether a cargo may not join what is in the hold.
func (h *Hold) Refuses(cargo int) bool { return h.mix.Clashes(h.net.mixes[cargo]) }

// Room returns how much more of a cargo fits.
func (h *Hold) Room(cargo int) float64 {
	if h.Refuses(cargo) {
		return 0
	}
	return h.net.Fit(cargo, h.weight, h.volume)
}

// Fits reports whether all that is stowed may be aboard together.
func (h *Hold) Fits() bool { return min(h.weight, h.volume) >= -Negligible && !h.mix.Clashes(h.mix) }

// MayRefuse reports whether any cargo of the problem is kept from joining another.
func (h *Hold) MayRefuse() bool {
	return slices.ContainsFunc(h.net.mixes, func(mix problem.Mix) bool { return mix != problem.Mix{} })
}
