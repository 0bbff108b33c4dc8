package exact

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// instance is a problem with what every model of it needs to know.
type instance struct {
	*problem.Problem
	fleets []problem.Fleet
	reach  []*reach  // by vehicle
	demand []float64 // by cargo, over all nodes
	unit   float64   // the least that a stop can move: 1, or 0 in a continuous run
}

func newInstance(p *problem.Problem) *instance {
	in := &instance{
		Problem: p, fleets: p.Fleets(),
		reach: make([]*reach, len(p.Vehicles)), demand: make([]float64, len(p.Cargo)),
	}
	if !p.Continuous {
		in.unit = 1
	}
	for _, f := range in.fleets {
		shared := newReach(p, f)
		for _, v := range f.Vehicles {
			in.reach[v] = shared
		}
	}
	for _, site := range p.Sites {
		if site.Kind == problem.Node {
			for cargo, quantity := range site.Quantity {
				in.demand[cargo] += quantity
			}
		}
	}
	return in
}

// room is the most of a cargo that a vehicle has aboard at once.
func (in *instance) room(vehicle, cargo int) float64 {
	kind := in.TypeOf(vehicle)
	if !kind.Carries(cargo) {
		return 0
	}
	return min(in.Fit(cargo, kind.MaxWeight, kind.MaxVolume), in.demand[cargo])
}

// direction says which way cargo moves at a stop.
type direction int

const (
	loading direction = iota
	unloading
)

// sign is that of plan.Stop's Load.
func (d direction) sign() float64 { return [...]float64{loading: 1, unloading: -1}[d] }

func (d direction) opposite() direction { return 1 - d }

// allowance is the most of a cargo that a site lets one stop move (rules 6 and 9).
func (in *instance) allowance(site, cargo int, d direction) float64 {
	s, c := &in.Sites[site], in.Cargo[cargo]
	if s.Kind == problem.Port && s.Quantity[cargo] > 0 {
		return math.Inf(1)
	}
	atNode := c.Pickup == (d == loading)
	if atNode && s.Kind == problem.Node || !atNode && s.Kind == c.StoreKind() {
		return s.Quantity[cargo]
	}
	return 0
}

// whole rounds a limit down to what can be moved.
func (in *instance) whole(quantity float64) float64 {
	if in.Continuous {
		return quantity
	}
	return math.Floor(quantity + 1e-9)
}

// looseHorizon is a time by which every plan within the levels, timed as early as it can be, has ended.
// Once all have started, some vehicle is always travelling or handling, so all the work in a row is enough.
func (in *instance) looseHorizon(levels int) float64 {
	lastStart, work := 0.0, 0.0
	for v, r := range in.reach {
		lastStart = max(lastStart, r.kind.Start)
		ends := r.ends()
		for _, site := range ends {
			longest := 0.0
			for _, from := range ends {
				if minutes := r.travel(from, site); !math.IsInf(minutes, 1) {
					longest = max(longest, minutes)
				}
			}
			work += float64(levels) * (longest + r.stopTime[site] + in.longestHandling(v, site))
		}
	}
	return lastStart + work
}

func (in *instance) longestHandling(vehicle, site int) float64 {
	minutes := 0.0
	for cargo, perUnit := range in.TypeOf(vehicle).Handling {
		allowed := max(in.allowance(site, cargo, loading), in.allowance(site, cargo, unloading))
		minutes += perUnit * min(allowed, in.room(vehicle, cargo))
	}
	return minutes
}
