package first

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	stageHorizon                = 2.0 // longest chains
	parcelsPerLoad, mostParcels = 4.0, 20000.0
)

// haul is all that the allocation's flows move one way between two points.
type haul struct {
	haulKey
	items []insert.Item
}

type haulKey struct {
	point, via int32 // the ends towards the node, and towards the store
	pickup     bool
	due        float64 // of its cargo
}

// buildInStages packs each leg of the allocation's flows into trips, without regard to time, and then dispatches the
// trips. The legs between ports and stores come out as full loads, which no plan that is built node by node has.
func (b *Builder) buildInStages() {
	d, x := b.d, b.inserter
	d.CopyFrom(draft.New(b.in))
	x.Method = insert.Method{Joins: true, Chains: true, Scope: insert.NewTrips, Careful: b.in.Timed}
	b.price(0.1)
	x.Pricing.Horizon, x.Pricing.Lateness = max(b.in.LongestChain*stageHorizon, judge.ShortestHorizon), 0
	for _, h := range b.hauls() {
		b.since = d.Commit()
		if b.isOverdue() || !b.pack(h) || !d.TidyTrips(&b.since) {
			return
		}
		for _, touched := range d.RoutesSince(&b.since) {
			x.Pricing.Horizon = max(x.Pricing.Horizon, d.Route(touched.ID).Minutes*horizonShare)
		}
	}
	if d.Faults == 0 {
		b.dispatch()
	}
}

// hauls lists the legs at nodes, the most remote first, and then the others. What is aboard
// goes before all, and then cargo with a deadline, apart from other cargo.
func (b *Builder) hauls() (hauls []haul) {
	in, index := b.in, map[haulKey]int{}
	for _, f := range in.Chains {
		for _, leg := range f.Legs {
			if in.Fleets[leg.Fleet].IsKept {
				continue
			}
			k := haulKey{int32(leg.To), int32(leg.From), in.Cargo[f.Cargo].Pickup, in.DueOf(int32(f.Node), int32(f.Cargo))}
			if k.pickup {
				k.point, k.via = k.via, k.point
			}
			if in.Points[k.point].Single {
				k.due = in.EarliestDue(k.point)
			}
			if _, found := index[k]; !found {
				index[k] = len(hauls)
				hauls = append(hauls, haul{haulKey: k})
			}
			hauls[index[k]].add(int32(f.Cargo), f.Quantity)
		}
	}
	aboard := func(h haul) int {
		return quick.Count(in.KindOf(h.point) == instance.Aboard || in.KindOf(h.via) == instance.Aboard)
	}
	slices.SortStableFunc(hauls, func(a, b haul) int {
		return cmp.Or(aboard(b)-aboard(a), cmp.Compare(a.due, b.due), cmp.Compare(in.Remoteness[b.point], in.Remoteness[a.point]),
			cmp.Compare(b.point, a.point), quick.Count(a.pickup)-quick.Count(b.pickup))
	})
	return hauls
}

func (h *haul) add(cargo int32, quantity float64) {
	for i := range h.items {
		if h.items[i].Cargo == cargo {
			h.items[i].Quantity += quantity
			return
		}
	}
	h.items = append(h.items, insert.Item{Cargo: cargo, Quantity: quantity})
}

// pack puts a haul on trips in parcels of the same mix, so that no cargo has to wait for all of another.
func (b *Builder) pack(h haul) bool {
	parcels := b.parcels(h)
	var parcel []insert.Item
	for k := range parcels {
		parcel = parcel[:0]
		for _, it := range h.items {
			if quantity := b.share(it.Quantity, k+1, parcels) - b.share(it.Quantity, k, parcels); quantity > 0 {
				parcel = append(parcel, insert.Item{Cargo: it.Cargo, Quantity: quantity})
			}
		}
		if !b.inserter.Haul(h.point, h.via, parcel) {
			return false
		}
	}
	return true
}

// parcels is into how many a haul of mixed cargo is divided: several to a load of the smallest vehicle that can take it.
func (b *Builder) parcels(h haul) int {
	if len(h.items) == 1 || b.in.Points[h.point].Single {
		return 1
	}
	loads := negligible
	for i := range b.in.Fleets {
		if f := &b.in.Fleets[i]; f.Reaches[h.point] && f.Reaches[h.via] {
			loads = max(loads, b.loadsOf(h.items, f))
		}
	}
	if b.in.IsNode(h.point) && loads <= 1 {
		return 1
	}
	return int(min(math.Ceil(loads*parcelsPerLoad), mostParcels))
}

// loadsOf returns how many loads of a fleet some items make, as far as it carries them.
func (b *Builder) loadsOf(items []insert.Item, f *instance.Fleet) float64 {
	var total instance.Bulk
	for _, it := range items {
		if f.Carries(int(it.Cargo)) {
			total = total.Plus(b.in.BulkOf(it.Cargo, it.Quantity))
		}
	}
	return f.LoadsIn(total)
}

// share returns the first k of so many equal parts of a quantity.
func (b *Builder) share(quantity float64, k, parts int) float64 {
	if k == parts {
		return quantity
	}
	quantity *= float64(k) / float64(parts)
	if b.in.Continuous {
		return quantity
	}
	return math.Round(quantity)
}
