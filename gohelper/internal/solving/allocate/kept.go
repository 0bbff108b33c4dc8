package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Rule 26. The cargo of kept vehicles gets its flows before anything is shared. It goes the way that it went in the
// earlier plan, where another fleet may stand in for a leg. What cannot is given another store, or another node.

// KeptFault says why a kept vehicle cannot make one of its calls.
type KeptFault struct {
	Vehicle int
	Call    int    // its index among the kept calls
	Cause   string // a sentence
}

// part is a quantity of a parcel, with its legs on one side of those that kept vehicles drive.
type part struct {
	quantity float64
	legs     []problem.Leg
	end      supply.Place // a store, or the far end
}

// keptParcel is a parcel while it is given its ends.
type keptParcel struct {
	parcel
	first, last         int // of the legs that must stay
	storeSide, nodeSide []part
}

// keeper gives the parcels their flows.
type keeper struct {
	*allocation
	visitors map[*demand]*supply.Carrier // of the single visits that parcels are part of; nil if one cannot be made
	promised map[*claim]float64
}

func (a *allocation) keepRoutes() {
	a.faults = checkKept(a.Net)
	if len(a.faults) > 0 {
		return
	}
	k := keeper{a, map[*demand]*supply.Carrier{}, map[*claim]float64{}}
	var parcels []*keptParcel
	for _, p := range a.parcels {
		parcels = append(parcels, a.newKeptParcel(p))
	}
	k.findVisitors(parcels)
	for _, p := range parcels {
		k.keepAsItWas(p)
	}
	for _, p := range parcels {
		if isKept(a.Net, p.Legs[p.first]) {
			k.findOtherStores(p)
			k.findOtherNodes(p)
		}
		k.join(p)
	}
}

// newKeptParcel has carriers stand in for the legs that their fleets can no longer drive. Where none can, the fleet is -1.
// A parcel that only shares a visit with the cargo of kept vehicles keeps the leg of that visit.
func (a *allocation) newKeptParcel(p parcel) *keptParcel {
	p.Legs = slices.Clone(p.Legs)
	k := &keptParcel{parcel: p, first: -1}
	for i, leg := range p.Legs {
		if !isKept(a.Net, leg) {
			p.Legs[i] = problem.Leg{Fleet: -1, From: leg.From, To: leg.To}
			if able := a.ableToDrive(p, i, leg.Fleet); len(able) > 0 {
				p.Legs[i].Fleet = able[0].Index
			}
			continue
		}
		if k.first < 0 {
			k.first = i
		}
		k.last = i
	}
	if k.first < 0 {
		k.first, k.last = a.legAtNode(p.Flow), a.legAtNode(p.Flow)
	}
	return k
}

// ableToDrive returns the carriers that can drive a parcel's leg with an index, a preferred one first.
func (a *allocation) ableToDrive(p parcel, index, preferred int) []*supply.Carrier {
	hub, far := supply.At(p.Legs[index].From), supply.At(p.Legs[index].To)
	if index == 0 {
		hub = p.start
	}
	port := a.Sites[far.Site].Kind == problem.Port
	if port && !a.Transfers(far.Site, p.Cargo) {
		return nil
	}
	if a.Cargo[p.Cargo].Pickup {
		hub, far = far, hub
	}
	carriers := append([]*supply.Carrier{a.Carriers[preferred]}, a.CarriersAt(far)...)
	return supply.Filter(carriers, func(c *supply.Carrier) bool { return a.Drives(c, p.Cargo, hub, far) })
}

func (k *keeper) findVisitors(parcels []*keptParcel) {
	byNode := map[*demand][]*keptParcel{}
	for _, p := range parcels {
		d := k.at[p.far(k.Net)]
		byNode[d] = append(byNode[d], p)
	}
	nodes := supply.Filter(k.demands, func(d *demand) bool { return byNode[d] != nil && (d.single || d.IsAboard()) })
	for _, d := range nodes {
		k.visitors[d] = k.visitorOf(d, byNode[d])
	}
	for _, d := range nodes {
		d.fixed = nil
	}
}

// visitorOf returns the carrier that can make a visit, or nil. It leaves the node its flows, for the next on the round to see.
func (k *keeper) visitorOf(d *demand, parcels []*keptParcel) *supply.Carrier {
	for _, p := range parcels {
		if leg := p.Legs[k.legAtNode(p.Flow)]; isKept(k.Net, leg) {
			return k.Carriers[leg.Fleet]
		}
	}
	first, index := parcels[0], k.legAtNode(parcels[0].Flow)
	for _, by := range k.ableToDrive(first.parcel, index, max(first.Legs[index].Fleet, 0)) {
		ar := arrangement{by: by}
		for _, p := range parcels {
			if leg := k.legAtNode(p.Flow); slices.Contains(k.ableToDrive(p.parcel, leg, by.Index), by) {
				p.Legs[leg].Fleet = by.Index
				legs := supply.Filter(p.Legs, func(leg problem.Leg) bool { return leg.Fleet >= 0 })
				ar.flows = append(ar.flows, problem.Flow{Node: d.Site, Cargo: p.Cargo, Quantity: p.Quantity, Legs: legs, Origin: p.Origin})
			}
		}
		if !k.canMake(d, &ar) {
			continue
		}
		if ar.round != nil {
			k.rounds[by.Index] = ar.round
		}
		d.fixed = ar.flows
		return by
	}
	return nil
}

func isWhole(legs []problem.Leg) bool {
	return !slices.ContainsFunc(legs, func(leg problem.Leg) bool { return leg.Fleet < 0 })
}
