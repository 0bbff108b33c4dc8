package bound

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// InTime bounds what any plan can serve where time runs out. Each cargo is taken alone, as if the fleets did nothing else.
type InTime struct {
	p      *problem.Problem
	relays []*relay // by cargo
}

// NewInTime takes an allocated problem, which may be the rest of an operation. Kept vehicles count as free.
func NewInTime(p *problem.Problem) *InTime {
	t := &InTime{p: p.Without(problem.KeptStops)}
	for i := range t.p.Sites {
		site := &t.p.Sites[i]
		site.Quantity = slices.Clone(site.Quantity)
		for cargo := range site.Quantity {
			site.Quantity[cargo] = site.ClaimOf(cargo).Most // another node may leave it its stock
		}
	}
	var shifts []*shift
	for _, f := range newFleets(t.p) {
		shifts = append(shifts, newShift(f))
	}
	for cargo := range p.Cargo {
		t.relays = append(t.relays, newRelay(t.p, shifts, cargo))
	}
	return t
}

// Reach is what the fleets can do for one need, if they serve no other.
type Reach struct {
	Most float64 // units; no plan serves more
	// Ends stop the types that get there, those that could do most first.
	Ends []End
	// Endless are the types that get there, and that no end stops.
	Endless []int
}

// At returns the reach for a node's need of a cargo.
func (t *InTime) At(node, cargo int) (reach Reach) {
	r := t.relays[cargo]
	var lanes []lane
	for _, s := range r.shifts {
		l := r.laneTo(s, node)
		if l.most > 0 && l.last == whenever && math.IsInf(s.travel, 1) {
			reach.Endless = append(reach.Endless, s.rules.Type)
		}
		lanes = append(lanes, l)
	}
	slices.SortStableFunc(lanes, func(a, b lane) int { return cmp.Compare(b.most, a.most) })
	for _, l := range lanes {
		reach.Most += l.most
		if l.last.end.Kind != NoEnd && !math.IsInf(l.first, 1) && !slices.Contains(reach.Ends, l.last.end) {
			reach.Ends = append(reach.Ends, l.last.end)
		}
	}
	reach.Most = min(reach.Most, t.p.Sites[node].Quantity[cargo])
	return reach
}

// Most returns the units of a cargo that no plan can exceed, at all nodes together.
func (t *InTime) Most(cargo int) float64 {
	r := t.relays[cargo]
	lanes := make([][]lane, len(r.shifts))
	for node := range t.p.Sites {
		if t.p.Sites[node].Kind != problem.Node || t.p.Sites[node].Quantity[cargo] == 0 {
			continue
		}
		for i, s := range r.shifts {
			if l := r.laneTo(s, node); l.most > 0 {
				lanes[i] = append(lanes[i], l)
			}
		}
	}
	most := t.stock(cargo)
	for _, measure := range []func(*relay, *shift, []lane) budget{(*relay).byRounds, (*relay).byApproaches, (*relay).byTravel} {
		var budgets []budget
		for i, s := range r.shifts {
			budgets = append(budgets, measure(r, s, lanes[i]))
		}
		most = min(most, share(budgets, func(node int) float64 { return t.p.Sites[node].Quantity[cargo] }))
	}
	if !t.p.Continuous {
		most = math.Floor(most + instant)
	}
	return most
}

// stock counts goods under way too.
func (t *InTime) stock(cargo int) (units float64) {
	for site := range t.p.Sites {
		if isStore(t.p, site, cargo) {
			units += t.p.Sites[site].Quantity[cargo]
		}
	}
	for _, lot := range t.p.Lots {
		if lot.Cargo == cargo {
			units += lot.Quantity
		}
	}
	for v := range t.p.Vehicles {
		if load := t.p.OutsetOf(v).Load; load != nil {
			units += load[cargo]
		}
	}
	return units
}

// savings returns the most travel that a route's first and last rounds can spare, since they need not begin or end at a hub.
func (r *relay) savings(s *shift, lanes []lane) (first, last float64) {
	first, last = math.Inf(-1), math.Inf(-1)
	for _, l := range lanes {
		first = max(first, l.out-s.fromOutset(l.node))
		last = max(last, l.in-s.homeward(l.node))
	}
	return first, last
}

// isHubless reports whether a fleet can serve some lane only with what it has aboard, so that it drives no rounds.
func isHubless(lanes []lane) bool {
	return slices.ContainsFunc(lanes, func(l lane) bool { return math.IsInf(l.out+l.in, 1) })
}

// byRounds charges each unit its part of a full vehicle's round from a hub to its node and back.
func (r *relay) byRounds(s *shift, lanes []lane) (b budget) {
	if isHubless(lanes) {
		return r.byApproaches(s, lanes)
	}
	load, handling := s.load[r.cargo], s.Handling[r.cargo]
	first, last := r.savings(s, lanes)
	// The work at a hub is counted for all but one load, which may come before or after the time that is measured.
	atHubs := s.StopTime/load + handling
	var units, homing float64
	for _, l := range lanes {
		units += min(l.most, r.p.Sites[l.node].Quantity[r.cargo])
		homing = max(homing, l.in)
	}
	spared := atHubs * min(units, load)
	for _, l := range lanes {
		need := r.p.Sites[l.node].Quantity[r.cargo]
		until := min(l.last.time+homing, s.over.time+last)
		b = append(b, claim{
			node: l.node, most: min(l.most, need),
			minutes: (l.out+l.in)/load + atHubs + s.stop[l.node]/min(load, need) + handling,
			within:  float64(s.vehicles) * (until - s.Hours.Worked(s.outset.Time) + first + spared),
		})
	}
	return b
}

// byApproaches charges a node's units the shortest leg that leads there. That is what counts where one load serves many nodes.
func (r *relay) byApproaches(s *shift, lanes []lane) (b budget) {
	for _, l := range lanes {
		need := r.p.Sites[l.node].Quantity[r.cargo]
		approach := min(s.approach()[l.node], s.fromOutset(l.node))
		b = append(b, claim{
			node: l.node, most: min(l.most, need),
			minutes: (approach+s.stop[l.node])/min(s.load[r.cargo], need) + s.Handling[r.cargo],
			within:  float64(s.vehicles) * (l.last.time - s.Hours.Worked(s.outset.Time)),
		})
	}
	return b
}

// byTravel is byRounds for the minutes that a vehicle may travel in all.
func (r *relay) byTravel(s *shift, lanes []lane) (b budget) {
	if isHubless(lanes) || math.IsInf(s.travel, 1) {
		return r.byRounds(s, lanes)
	}
	first, last := r.savings(s, lanes)
	for _, l := range lanes {
		b = append(b, claim{
			node: l.node, most: min(l.most, r.p.Sites[l.node].Quantity[r.cargo]),
			minutes: (l.out + l.in) / s.load[r.cargo],
			within:  float64(s.vehicles) * (s.travel + first + last),
		})
	}
	return b
}
