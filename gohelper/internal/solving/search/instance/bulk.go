package instance

import "reliefroute/gohelper/internal/support/quick"

// Bulk is a weight and a volume.
type Bulk struct{ Weight, Volume float64 }

// Plus returns the sum of two.
func (b Bulk) Plus(other Bulk) Bulk { return Bulk{b.Weight + other.Weight, b.Volume + other.Volume} }

// Less returns the difference of two.
func (b Bulk) Less(other Bulk) Bulk { return Bulk{b.Weight - other.Weight, b.Volume - other.Volume} }

// Max returns the greater weight and the greater volume of two.
func (b Bulk) Max(other Bulk) Bulk {
	return Bulk{quick.Max(b.Weight, other.Weight), quick.Max(b.Volume, other.Volume)}
}

// Exceeds reports whether it is too much for a limit, by more than rounding.
func (b Bulk) Exceeds(limit Bulk) bool {
	return b.Weight > limit.Weight+Overload || b.Volume > limit.Volume+Overload
}

// BulkOf returns that of a quantity of a cargo.
func (in *Instance) BulkOf(cargo int32, quantity float64) Bulk {
	return Bulk{quantity * in.Cargo[cargo].Weight, quantity * in.Cargo[cargo].Volume}
}

// Times returns a multiple.
func (b Bulk) Times(factor float64) Bulk { return Bulk{b.Weight * factor, b.Volume * factor} }

// NeedsAt returns all that a point is to get, and all that it is to give.
func (in *Instance) NeedsAt(point int32) (deliveries, pickups Bulk) {
	for c := range in.Cargoes() {
		if bulk := in.BulkOf(c, -in.SpareAtFirst(point, c)); in.Cargo[c].Pickup {
			pickups = pickups.Plus(bulk)
		} else {
			deliveries = deliveries.Plus(bulk)
		}
	}
	return deliveries, pickups
}
