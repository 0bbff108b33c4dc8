package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// account is one way to count a fleet's work so that each of its routes lasts at least the setup, plus the handling,
// plus the driving that is charged for each unit that it carries.
type account struct {
	setup float64
	// share is, by cargo, the part of the vehicle that a unit fills. Together these never exceed 1.
	share []float64
	// A unit is charged its share of the rise in height along its leg or, without heights, of the leg's time.
	height []float64
	// visit is, by site, a further charge for each unit that is handled there.
	visit []float64
	// stops is, by cargo and site, the stop time charged for each unit that is handled there. It is nil without stop times.
	stops [][]float64
	// refuelling is what a full tank is worth, if the driving has been charged with the time that it takes to refuel.
	refuelling float64
}

// charge returns the driving counted for a unit on a leg between a hub and another site.
func (a *account) charge(cargo int, d direction, hub, site int, minutes float64) float64 {
	switch {
	case a.visit != nil:
		return a.visit[site]
	case a.share == nil:
		return 0
	case a.height == nil:
		return a.share[cargo] * minutes
	case d == forward:
		return a.share[cargo] * max(a.height[site]-a.height[hub], 0)
	}
	return a.share[cargo] * max(a.height[hub]-a.height[site], 0)
}

// accounts returns the ways to count a fleet's work, or none if it can do nothing.
func (r *relaxation) accounts(f *fleet) []account {
	shortest := r.shortestRoute(f)
	if math.IsInf(shortest, 1) {
		return nil
	}
	margins := r.least(f, func(site int) float64 { return f.ready[forward][site] })
	ending := r.least(f, func(site int) float64 { return f.ready[backward][site] })
	stops := r.stopCharges(f, make([]float64, len(r.p.Cargo)))
	home := r.least(f, func(site int) float64 { return f.margin[backward][site] })
	accounts := []account{{setup: shortest, stops: stops}, {setup: f.start + home, visit: r.visitCharges(f), stops: stops}}
	driving := []account{{setup: margins + ending}}
	for _, d := range []direction{forward, backward} {
		for _, b := range r.bases(f, d) {
			driving = append(driving, r.roundTrips(f, d, b)...)
		}
	}
	for _, share := range r.shares(f) {
		stops := r.stopCharges(f, share)
		for _, a := range driving {
			a.share, a.stops = share, stops
			accounts = append(accounts, a)
		}
	}
	return accounts
}

// least returns the minimum over the sites at which the fleet can stop.
func (r *relaxation) least(f *fleet, value func(site int) float64) float64 {
	least := math.Inf(1)
	for i := range r.p.Sites {
		if r.p.Sites[i].Kind != problem.Depot && f.mayWork(i) {
			least = min(least, value(i))
		}
	}
	return least
}

// shortestRoute is the least time, handling aside, of a route that moves anything.
func (r *relaxation) shortestRoute(f *fleet) float64 {
	shortest := math.Inf(1)
	for _, s := range r.supplies {
		for _, hub := range f.hubs {
			if f.load[s.cargo] == 0 || !s.has(hub) {
				continue
			}
			// A wait counts only if no other cargo could be handled during it, so leave it out.
			begin, legs := f.margin[s.direction][hub], f.from(s.direction, hub)
			for i := range r.p.Sites {
				site := &r.p.Sites[i]
				if i != hub && (site.Kind == problem.Node || site.Kind == problem.Port) && site.Quantity[s.cargo] > 0 {
					shortest = min(shortest, begin+legs[i]+f.margin[s.direction.reversed()][i])
				}
			}
		}
	}
	return shortest
}

// visitCharges spreads the shortest leg into each node over its units.
func (r *relaxation) visitCharges(f *fleet) []float64 {
	charges := make([]float64, len(r.p.Sites))
	for _, node := range r.nodes {
		if f.reaches(node) {
			charges[node] = f.approach()[node] / quick.Sum(r.p.Sites[node].Quantity)
		}
	}
	return charges
}

// shares returns the units' parts of the vehicle by weight and by volume, but not one that is never the larger.
func (r *relaxation) shares(f *fleet) [][]float64 {
	weight, volume := make([]float64, len(r.p.Cargo)), make([]float64, len(r.p.Cargo))
	heavy, bulky := false, false
	for i, cargo := range r.p.Cargo {
		if f.load[i] > 0 {
			weight[i], volume[i] = partOf(cargo.Weight, f.MaxWeight), partOf(cargo.Volume, f.MaxVolume)
			heavy, bulky = heavy || (weight[i] > 0 && weight[i] >= volume[i]), bulky || volume[i] > weight[i]
		}
	}
	var shares [][]float64
	if heavy {
		shares = append(shares, weight)
	}
	if bulky {
		shares = append(shares, volume)
	}
	return shares
}

func partOf(size, limit float64) float64 {
	if size == 0 {
		return 0
	}
	return size / (limit * (1 + slack))
}

// bases guesses where a fleet goes back to for more: any hub; or its stores, or else the port that is supplied first.
// A poor guess only weakens the bound.
func (r *relaxation) bases(f *fleet, d direction) []base {
	var all, first []int
	soonest := math.Inf(1)
	for _, hub := range f.hubs {
		earliest := math.Inf(1)
		for _, s := range r.supplies {
			if s.direction == d && f.load[s.cargo] > 0 {
				earliest = min(earliest, s.earliest[hub])
			}
		}
		if math.IsInf(earliest, 1) {
			continue
		}
		all = append(all, hub)
		if earliest < soonest {
			first, soonest = nil, earliest
		}
		if earliest == soonest {
			first = append(first, hub)
		}
	}
	if all == nil {
		return nil
	}
	bases := []base{{hubs: all}}
	if !slices.Equal(all, first) {
		bases = append(bases, base{hubs: first})
	}
	if b, scarce := r.scarceBase(f, d); scarce {
		bases = append(bases, b)
	}
	return bases
}

// roundTrips counts the way back as well. Let out and back be the times from and to the base. A leg takes at least the
// rise in out, and at least the fall in back. Weighting the first by how full the vehicle is, and the second by the
// rest, a route's driving is at least its units' rises in out + back, less the rise in back from first stop to last.
func (r *relaxation) roundTrips(f *fleet, d direction, b base) []account {
	out, back := f.fromAny(d, b.hubs, b.offset), f.fromAny(d.reversed(), b.hubs, b.offset)
	if math.IsInf(r.least(f, func(site int) float64 { return -out[site] - back[site] }), -1) {
		return nil // one-way
	}
	at := func(pace, refuelling float64) account {
		a := account{height: make([]float64, len(out)), refuelling: refuelling}
		for site := range out {
			a.height[site] = pace * (out[site] + back[site])
			if d == backward {
				a.height[site] *= -1
			}
		}
		a.setup = r.least(f, func(site int) float64 { return f.ready[d][site] + pace*back[site] }) +
			r.least(f, func(site int) float64 { return f.ready[d.reversed()][site] - pace*back[site] })
		return a
	}
	if minutes := f.refuelling(); minutes > 0 {
		return []account{at(1, 0), at(1+minutes/f.Endurance, minutes)}
	}
	return []account{at(1, 0)}
}
