package instance

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

type flows struct {
	// Chains are the allocation's flows, between points.
	Chains       []problem.Flow
	ChainsOf     [][]problem.Flow // by needy point
	Remoteness   []float64        // by needy point: the travel time of its longest flow
	LongestChain float64          // the highest remoteness
	MaxLegs      int              // that a chain may have
	layovers     map[layover]bool
}

// layover is a port at which a fleet hands pickups over to itself, since no day or tank holds their whole way.
type layover struct{ fleet, port int32 }

// LaysOver reports whether a vehicle may have to set pickups down at a point, and take them on again later.
func (in *Instance) LaysOver(vehicle, point int32) bool {
	return in.layovers[layover{in.FleetOf[vehicle], point}]
}

func (in *Instance) noteLayovers(f problem.Flow) {
	for i := 1; i < len(f.Legs) && in.Timed && in.Cargo[f.Cargo].Pickup; i++ {
		if leg := f.Legs[i]; leg.Fleet == f.Legs[i-1].Fleet {
			in.layovers[layover{int32(leg.Fleet), int32(leg.From)}] = true
		}
	}
}

func (in *Instance) indexFlows() {
	in.ChainsOf = make([][]problem.Flow, len(in.Points))
	in.Remoteness = make([]float64, len(in.Points))
	in.layovers = map[layover]bool{}
	for _, given := range in.Flows {
		f := in.betweenPoints(given)
		in.noteLayovers(f)
		in.Chains = append(in.Chains, f)
		in.ChainsOf[f.Node] = append(in.ChainsOf[f.Node], f)
		minutes := 0.0
		for _, leg := range f.Legs {
			minutes += in.LegMinutes(leg)
		}
		in.Remoteness[f.Node] = max(in.Remoteness[f.Node], minutes)
		in.LongestChain = max(in.LongestChain, minutes)
		in.MaxLegs = max(in.MaxLegs, len(f.Legs))
	}
	// A few legs more than the allocation needed leave room for relays.
	in.MaxLegs = min(max(in.MaxLegs+2, 5), len(in.Ports)+1)
}

func (in *Instance) betweenPoints(f problem.Flow) problem.Flow {
	if f.Origin == problem.FromSite {
		return f
	}
	f.Legs = slices.Clone(f.Legs)
	first, last := &f.Legs[0], &f.Legs[len(f.Legs)-1]
	switch f.Origin {
	case problem.FromAboard:
		first.From = int(in.Fleets[first.Fleet].Origin)
	case problem.FromAside:
		first.From = int(in.aside[first.From])
	}
	if point, isReturn := in.returns[last.To]; isReturn {
		last.To = int(point)
	}
	f.Node = last.To
	if in.Cargo[f.Cargo].Pickup {
		f.Node = first.From
	}
	return f
}

// LegMinutes returns the travel time of a flow's leg.
func (in *Instance) LegMinutes(leg problem.Leg) float64 {
	return in.Fleets[leg.Fleet].Travel(int32(leg.From), int32(leg.To))
}
