package problem

import "slices"

// UnderWay is rule 17: the problem is the rest of an operation. Vehicles set out from where they are,
// with what they have aboard, and all cargo that is on its way must be brought to an end.
var UnderWay = &Rule{
	Name:   "an operation under way",
	Traits: Timed | Limiting,
	setBy: func(p *Problem) (Setting, bool) {
		hasOutsets := slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool { return v.Outset != nil })
		return Setting{Key: "--at"}, hasOutsets || len(p.Lots) > 0
	},
	lift: func(p *Problem) {
		p.Lots, p.Returns = nil, nil
		p.Occupied = nil
		for i := range p.Vehicles {
			p.Vehicles[i].Outset = nil
		}
	},
}

// Outset is how a vehicle stands when the rest of an operation is planned. Vehicles that stand alike and empty may share one.
type Outset struct {
	Site      int
	Time      float64 // from which it is free
	Travelled float64 // minutes since its tank was full
	Driven    float64 // minutes of travel since the operation began
	// BusyUntil is when it last travelled or worked, or 0.
	BusyUntil float64
	Load      []float64 // by cargo: what it has aboard; nil if nothing
	// StaysOut says that it cannot get home. Its route ends at its last stop, and it sleeps wherever it is.
	StaysOut bool
}

// Lot is a quantity of one cargo at a site.
type Lot struct {
	Site, Cargo int
	Quantity    float64
	Ready       float64 // when all of it is there
	// Aside says that it was left there, and is fetched at a stop of its own. Otherwise it is in the stock of a port.
	Aside bool
}

// OutsetOf returns where, when and how a vehicle sets out.
func (p *Problem) OutsetOf(vehicle int) Outset {
	v := p.Vehicles[vehicle]
	if v.Outset != nil {
		return *v.Outset
	}
	return Outset{Site: v.Depot, Time: p.Types[v.Type].Start}
}

// StaysOut reports whether the vehicle is under way, and cannot get home.
func (v Vehicle) StaysOut() bool { return v.Outset != nil && v.Outset.StaysOut }

// GoesHome reports whether a vehicle's route ends at its depot.
func (p *Problem) GoesHome(v Vehicle) bool { return p.Types[v.Type].Returns && !v.StaysOut() }
