// Package pack packs the nodes' cargo into trips, before anyone knows when those will be made.
//
// It anneals the fleets' workloads. A minute of a fleet costs the more, the less time that has to spare before a deadline
// or before the busiest is done. The work between the ports and the stores is only a toll. With no clock and no chains
// to keep, a step takes a twentieth of what the same move does in a draft.
package pack

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none       = instance.None
	mostOrders = 50000
	// Each order lists its fleets and its bases. This many entries in all take up to some 300 MB.
	mostEntries = 25e6
	noWay       = 1e6 // the minutes of a trip that cannot be travelled
	// A trip of several orders takes at most this share of a shift, so that days can be filled, and at most a tank.
	longestShare = 1.0 / 3
)

// Packer holds the trips.
type Packer struct {
	in       *instance.Instance
	random   quick.Random
	mustStop func() bool
	// trunkPrice is that of a minute between the ports and the stores, where one of the busiest fleet costs about 1.
	trunkPrice float64

	cargoes      [2][]int32 // by side
	bases        []int32
	dues         []float64 // by class, in minutes of the plan
	longestTrips []float64 // by fleet
	orders       []order
	ordersAt     [][]int32 // by point

	trips     []trip
	tripOf    []int32    // by order
	free      []int32    // trips without orders
	workloads []workload // by fleet
	accounts  []account  // by point and cargo
	steps     int

	// One step.
	removed, lists []int32
	saved          []savedTrip
	tried, touched quick.Set
	change         float64 // in the energy
}

// New returns a first packing. It is nil if there are no orders or too many, if one finds no place, or if it must stop.
func New(in *instance.Instance, trunkPrice float64, random quick.Random, mustStop func() bool) *Packer {
	p := &Packer{in: in, random: random, mustStop: mustStop, trunkPrice: trunkPrice, ordersAt: make([][]int32, len(in.Points))}
	if !p.openAccounts() {
		return nil
	}
	p.classifyDeadlines()
	for i := range in.Fleets {
		f := &in.Fleets[i]
		p.workloads = append(p.workloads, p.newWorkload(f))
		p.longestTrips = append(p.longestTrips, min(longestShare*f.Kind.Hours.Longest(), f.Kind.Range()))
	}
	for _, node := range in.Nodes {
		if !p.takeOrders(node) {
			return nil
		}
	}
	hasNoBase := func(o order) bool { return len(o.bases[goods]) == 0 || len(o.bases[pickups]) == 0 }
	if len(p.orders) == 0 || slices.ContainsFunc(p.orders, hasNoBase) || !p.insertAll() {
		return nil
	}
	return p
}

// Orders returns how many there are.
func (p *Packer) Orders() int { return len(p.orders) }

// roomForOrders returns how many more it can hold.
func (p *Packer) roomForOrders() int {
	return min(mostOrders, mostEntries/(len(p.in.Fleets)+len(p.bases))) - len(p.orders)
}

// insertAll begins with the single visits, which need a base that has all their cargo.
func (p *Packer) insertAll() bool {
	const ordersPerPricing = 20
	p.tripOf = slices.Repeat([]int32{none}, len(p.orders))
	turns := p.random.Perm(len(p.orders))
	isSingle := func(id int) int { return quick.Count(p.in.Points[p.orders[id].node].Single) }
	slices.SortStableFunc(turns, func(a, b int) int { return isSingle(b) - isSingle(a) })
	for i, id := range turns {
		if i%ordersPerPricing == 0 {
			p.shareTime()
		}
		p.begin()
		if p.mustStop() || !p.insert(int32(id), 1) {
			return false
		}
	}
	return true
}
