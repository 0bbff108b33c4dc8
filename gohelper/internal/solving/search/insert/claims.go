package insert

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/worth"
	"reliefroute/gohelper/internal/support/quick"
)

// Bid says how far a point's claims are served, where the search chooses that.
type Bid struct {
	// Units returns how many to seek for a claim.
	Units func(*instance.Claim) float64
	// If there is a Scale, a place may cost at most Premium times what the units are worth.
	Scale   *worth.Scale
	Premium float64
	// UnderWayOnly passes over the stores. Thorough looks beyond the likely chains, and JoinsOnly at none.
	UnderWayOnly, Thorough, JoinsOnly bool
}

// ServeClaims serves those of a point in one tier, as far as time and the bid allow. It reports whether it has found
// a place for any, or there was nothing to seek.
func (x *Inserter) ServeClaims(point, tier int32, bid *Bid) (succeeds bool) {
	x.wanted = x.wanted[:0]
	for cargo := range x.in.Cargoes() {
		if c := x.in.ClaimAt(point, cargo); c.Tier() == tier && x.needOf(point, cargo) > 0 {
			if units := quick.Min(bid.Units(c), x.needOf(point, cargo)); units > negligible {
				x.wanted = append(x.wanted, Item{cargo, units})
			}
		}
	}
	if len(x.wanted) > 1 {
		quick.Shuffle(x.wanted, x.random)
		if x.random.Chance(x.Method.Bundling) && x.bidForBundle(point, bid) {
			return true
		}
	}
	for _, it := range x.wanted {
		for left := it.Quantity; left > negligible; {
			sent := x.bidForUnits(point, it.Cargo, left, bid)
			if sent == 0 {
				break
			}
			left -= sent
			succeeds = true
		}
	}
	return succeeds || len(x.wanted) == 0
}

func (x *Inserter) bidForBundle(point int32, bid *Bid) bool {
	q := &x.q
	q.items = append(q.items[:0], x.wanted...)
	if mix := q.mix(); mix.Clashes(mix) {
		return false
	}
	q.describe(point, 1, false)
	return x.insertFor(bid) > 0
}

// bidForUnits sends as many units as their cheapest place takes, and returns how many.
func (x *Inserter) bidForUnits(point, cargo int32, units float64, bid *Bid) float64 {
	q := &x.q
	q.items = append(q.items[:0], Item{cargo, 1})
	q.describe(point, units, true)
	if q.single && q.visit == none {
		q.least = units // or a trip with a crumb to spare would claim the only visit
		if sent := x.insertFor(bid); sent > 0 {
			return sent
		}
		q.describe(point, units, true)
	}
	q.takesPart = true
	q.ignoreRest()
	return x.insertFor(bid)
}

func (x *Inserter) insertFor(bid *Bid) float64 {
	q := &x.q
	q.joinsOnly = bid.JoinsOnly
	if bid.Scale != nil && quick.IsFinite(bid.Premium) {
		q.mostCost = 0
		for _, it := range q.items {
			q.mostCost += bid.Premium * bid.Scale.Of(x.in.ClaimAt(q.point, it.Cargo), it.Quantity*q.units) / q.units
		}
	}
	if !bid.UnderWayOnly {
		return x.insert(bid.Thorough)
	}
	q.underWayOnly = true
	defer func() { q.underWayOnly = false }()
	return x.insertCheapest(bid.Thorough)
}

// All is the Units of a bid for all that is needed.
func All(*instance.Claim) float64 { return math.Inf(1) }

// UpTo returns the units that raise a claim to a share, or all if it counts only by the unit.
func (x *Inserter) UpTo(c *instance.Claim, share float64) float64 {
	if c.Tiers[instance.Shares] == none {
		return math.Inf(1)
	}
	units := (share - c.Share(x.d.Spare(c.Point, c.Cargo))) * c.Whole
	if x.in.Continuous {
		return units
	}
	return math.Ceil(units - negligible)
}

// TakeOnCargoUnderWay offers what no stop takes yet to some points, and then has warehouses take the goods back.
func (x *Inserter) TakeOnCargoUnderWay(points []int32) {
	bid := Bid{Units: All, UnderWayOnly: true, Thorough: true}
	for _, point := range points {
		for c := int32(0); c < x.in.Cargoes() && x.d.Untaken > 0; c++ {
			if tier := x.in.ClaimAt(point, c).Tier(); tier != none {
				x.ServeClaims(point, tier, &bid)
			}
		}
	}
	first := x.random.IntN(len(x.in.TakeBack) + 1)
	for i := 0; i < len(x.in.TakeBack) && x.d.Untaken > 0; i++ {
		x.ServeClaims(x.in.TakeBack[(first+i)%len(x.in.TakeBack)], none, &bid)
	}
}

// MendPorts meets the needs that a move has left at ports by lifting legs.
func (x *Inserter) MendPorts() {
	x.seen.Reset(len(x.in.Points))
	for _, account := range x.d.AccountsSince(x.Since) {
		if x.d.Faults > 0 && x.in.IsPort(account.Point) && x.seen.Add(account.Point) {
			x.Serve(account.Point)
		}
	}
}
