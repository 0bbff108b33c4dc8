package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// dealer passes legs from the leaders to the crews that they stand for, each to the one that has the least to do.
type dealer struct {
	*allocation
	alike    map[int][]int // crews, by their leader's fleet
	busy     []float64     // by crew: minutes for each of its vehicles
	visitors map[int]int   // by simultaneous node
}

func (a *allocation) dealOut(flows []problem.Flow) {
	d := dealer{allocation: a, alike: map[int][]int{}, visitors: map[int]int{}}
	for i, c := range a.links.crews {
		leader := a.links.crews[c.leader].fleet
		d.alike[leader], d.busy = append(d.alike[leader], i), append(d.busy, c.outset.Time)
	}
	for _, f := range flows {
		for i := range f.Legs {
			d.deal(f, &f.Legs[i])
		}
	}
}

func (d *dealer) deal(f problem.Flow, leg *problem.Leg) {
	crews := d.alike[leg.Fleet]
	if len(crews) < 2 || d.p.Sites[leg.From].Aboard {
		return
	}
	isVisit := d.p.Sites[f.Node].Simultaneous && (leg.From == f.Node || leg.To == f.Node)
	visitor, known := d.visitors[f.Node]
	switch onRound := d.isOnRound(f.Node); {
	case isVisit && onRound:
		return
	case isVisit && known:
		crews = []int{visitor}
	case onRound && !d.p.Cargo[f.Cargo].Pickup:
		// The round waits for this leg, so it must not wait for another round in its turn.
		crews = append(slices.DeleteFunc(slices.Clone(crews[1:]), func(crew int) bool { return len(d.rounds[crew]) > 0 }), crews[0])
	}
	crew := slices.MinFunc(crews, func(a, b int) int { return cmp.Compare(d.busy[a], d.busy[b]) })
	if isVisit {
		d.visitors[f.Node] = crew
	}
	c := &d.links.crews[crew]
	trips := max(math.Ceil(f.Quantity/d.p.Fit(f.Cargo, c.kind.MaxWeight, c.kind.MaxVolume)), 1)
	minutes := 2*trips*c.kind.Times.At(leg.From, leg.To) + 2*f.Quantity*c.kind.Handling[f.Cargo]
	leg.Fleet, d.busy[crew] = c.fleet, d.busy[crew]+minutes/float64(len(c.trips.Vehicles))
}
