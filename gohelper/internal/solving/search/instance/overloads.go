package instance

import "reliefroute/gohelper/internal/support/quick"

// AllowOverloads lets trips carry a share more than their vehicles take, at a price in minutes for a whole load more.
// Zeros end that. No thread may run meanwhile.
func (in *Instance) AllowOverloads(share, price float64) {
	in.OverloadPrice = price
	for i := range in.Fleets {
		in.Fleets[i].tolerance = share
	}
}

// OverloadOf returns the share of a full load by which a load is too much for the fleet's vehicles.
func (f *Fleet) OverloadOf(load Bulk) (share float64) {
	if load.Weight > f.Kind.MaxWeight+Overload {
		share = load.Weight/f.Kind.MaxWeight - 1
	}
	if load.Volume > f.Kind.MaxVolume+Overload {
		share = quick.Max(share, load.Volume/f.Kind.MaxVolume-1)
	}
	return share
}

// Max returns the greater weight and the greater volume of two.
func (b Bulk) Max(other Bulk) Bulk {
	return Bulk{quick.Max(b.Weight, other.Weight), quick.Max(b.Volume, other.Volume)}
}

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

// MostlyExchanges reports whether most nodes take a single visit that both brings and takes.
func (in *Instance) MostlyExchanges() bool {
	exchanges := 0
	for _, node := range in.Nodes {
		deliveries, pickups := in.NeedsAt(node)
		exchanges += quick.Count(in.Points[node].Single && deliveries != Bulk{} && pickups != Bulk{})
	}
	return 2*exchanges > len(in.Nodes)
}
