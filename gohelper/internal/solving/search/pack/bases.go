package pack

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/trunk"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	// A port that is used at all takes so many calls beyond those of its full loads.
	extraCalls = 3.0
	// leastCalls stands for the work of a port that is not used, so that its toll is finite.
	leastCalls = 0.5
)

// account is one cargo's at a base. A store has its stock or room to spare. A port has any quantity, at a toll.
type account struct {
	spare, booked float64
	toll          float64 // for each unit
	// The minutes of work that a unit makes between a port and the stores, and those of one more call there.
	unitMinutes, callMinutes float64
}

func (p *Packer) account(base, cargo int32) *account { return &p.accounts[p.in.Entry(base, cargo)] }

// openAccounts reports whether it has got through before it must stop.
func (p *Packer) openAccounts() bool {
	in := p.in
	p.accounts = make([]account, len(in.Points)*len(in.Cargo))
	for c := range in.Cargoes() {
		if p.mustStop() {
			return false
		}
		side, ways := quick.Count(in.Cargo[c].Pickup), trunk.New(in, c)
		p.cargoes[side] = append(p.cargoes[side], c)
		for _, store := range in.Stores[c] {
			p.account(store, c).spare = in.SpareAtFirst(store, c)
		}
		for _, port := range in.Ports {
			if minutes := ways.UnitMinutes(port); quick.IsFinite(minutes) {
				*p.account(port, c) = account{spare: math.Inf(1), unitMinutes: minutes, callMinutes: ways.CallMinutes(port)}
			}
		}
	}
	p.bases = slices.Compact(slices.Sorted(slices.Values(append(slices.Concat(in.Stores...), in.Ports...))))
	p.setTolls(0)
	return true
}

// setTolls spreads a share of each port's extra calls over what passes there. That closes the ports that are little used.
func (p *Packer) setTolls(share float64) {
	for _, port := range p.in.Ports {
		for _, cargoes := range p.cargoes {
			work, call := instance.Instant, 0.0
			for _, c := range cargoes {
				a := p.account(port, c)
				work += a.booked * a.unitMinutes
				call = max(call, a.callMinutes)
			}
			surcharge := share * extraCalls * call / (work + leastCalls*call)
			for _, c := range cargoes {
				a := p.account(port, c)
				a.toll = p.trunkPrice * a.unitMinutes * (1 + surcharge)
			}
		}
	}
}

// tollAt prices the work that one side of a load makes beyond a base. It is +Inf if the base cannot take that.
func (p *Packer) tollAt(base int32, side int, l *load) (toll float64) {
	if !l.has[side] {
		return 0
	}
	for _, c := range p.cargoes[side] {
		if quantity := l.quantities[c]; quantity > 0 {
			a := p.account(base, c)
			if quantity > a.spare+instance.Negligible {
				return math.Inf(1)
			}
			toll += quantity * a.toll
		}
	}
	return toll
}

// tollOf is tollAt for both sides.
func (p *Packer) tollOf(l *load, at frame) float64 {
	return p.tollAt(at.bases[goods], goods, l) + p.tollAt(at.bases[pickups], pickups, l)
}

// basesFor returns those that can take one side of an order, the cheapest first.
func (p *Packer) basesFor(o *order, side int) (bases []int32) {
	costs := map[int32]float64{}
	for _, base := range p.bases {
		travel := math.Inf(1)
		for _, f := range o.fleets {
			if fleet := &p.in.Fleets[f]; fleet.Reaches[base] {
				travel = min(travel, fleet.Travel(base, o.node))
			}
		}
		if cost := travel + p.tollAt(base, side, &o.load); quick.IsFinite(cost) {
			bases = append(bases, base)
			costs[base] = cost
		}
	}
	slices.SortStableFunc(bases, func(a, b int32) int { return cmp.Compare(costs[a], costs[b]) })
	return bases
}
