package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// dealer passes legs from the leaders to the carriers that they stand for, each to the one that has the least to do.
type dealer struct {
	*allocation
	alike [][]*supply.Carrier // by the leader's fleet
	busy  []float64           // by fleet: minutes for each of its vehicles
}

func newDealer(a *allocation) *dealer {
	d := &dealer{allocation: a, alike: make([][]*supply.Carrier, len(a.Carriers))}
	for _, c := range a.Carriers {
		if c.Area != nil {
			d.alike[c.Leader.Index] = append(d.alike[c.Leader.Index], c)
		}
		d.busy = append(d.busy, c.Start.Time)
	}
	return d
}

func (d *dealer) deal(node *demand) {
	onRound := d.isOnRound(node)
	var visitor *supply.Carrier
	for _, f := range node.fixed {
		for i := range f.Legs {
			leg := &f.Legs[i]
			carriers, isVisit := d.alike[leg.Fleet], node.single && i == d.legAtNode(f)
			switch {
			case len(carriers) < 2 || i == 0 && f.Origin == problem.FromAboard || isVisit && onRound:
				continue
			case isVisit && visitor != nil:
				carriers = []*supply.Carrier{visitor}
			case onRound && !d.Cargo[f.Cargo].Pickup:
				// The round waits for this leg, so it must not wait for another round in its turn.
				carriers = append(supply.Filter(carriers[1:], func(c *supply.Carrier) bool { return len(d.rounds[c.Index]) == 0 }), carriers[0])
			}
			c := slices.MinFunc(carriers, func(x, y *supply.Carrier) int { return cmp.Compare(d.busy[x.Index], d.busy[y.Index]) })
			if isVisit {
				visitor = c
			}
			trips := max(math.Ceil(f.Quantity/c.Loads[f.Cargo]), 1)
			minutes := 2*trips*c.Kind.Times.At(leg.From, leg.To) + 2*f.Quantity*c.Kind.Handling[f.Cargo]
			leg.Fleet = c.Index
			d.busy[c.Index] += minutes / float64(len(c.Vehicles))
		}
	}
}

// legAtNode returns the index of the leg that calls at a flow's node.
func (a *allocation) legAtNode(f problem.Flow) int {
	if a.Cargo[f.Cargo].Pickup {
		return 0
	}
	return len(f.Legs) - 1
}
