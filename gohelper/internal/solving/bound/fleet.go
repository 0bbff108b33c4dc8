package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// fleet is the vehicles of one type at one depot, and how far they are from everything.
// Its times are minutes within its own hours.
type fleet struct {
	*problem.VehicleType
	*metric
	index, vehicles int
	underWay        bool // it does not set out from its depot
	fuelOnTheWay    bool // some site other than its depot has fuel for it
	start           float64
	stop            []float64 // by site: the stop time
	// margin is, by site, the earliest arrival (forward) and the least time from departure to the route's end (backward).
	margin [2][]float64
	ready  [2][]float64 // the same for a route that works at the site; see readiness
	hubs   []int        // the stores and ports in range
	load   []float64    // by cargo: the units in a full vehicle; 0 if it cannot carry any
}

func newFleets(p *problem.Problem) []*fleet {
	var fleets []*fleet
	metrics := map[*problem.Matrix]*metric{}
	for i, group := range p.Fleets() {
		kind := &p.Types[group.Type]
		if metrics[kind.Times] == nil {
			metrics[kind.Times] = newMetric(p, kind.Times)
		}
		fleets = append(fleets, newFleet(p, group, metrics[kind.Times]))
		fleets[i].index = i
	}
	return fleets
}

func newFleet(p *problem.Problem, group problem.Fleet, m *metric) *fleet {
	f := &fleet{VehicleType: &p.Types[group.Type], metric: m, vehicles: len(group.Vehicles), load: make([]float64, len(p.Cargo))}
	outset := p.OutsetOf(group.Vehicles[0])
	f.underWay, f.start, f.stop = outset.Site != group.Depot, f.Hours.Worked(outset.Time), make([]float64, len(p.Sites))
	f.margin = [2][]float64{slices.Clone(m.from(forward, outset.Site)), make([]float64, len(p.Sites))}
	if f.Returns {
		f.margin[backward] = m.from(backward, group.Depot)
	}
	for i, site := range p.Sites {
		f.margin[forward][i] += f.start
		f.stop[i] = p.StopTime(group.Type, i)
		f.fuelOnTheWay = f.fuelOnTheWay || i != group.Depot && p.MayRefuel(p.Vehicles[group.Vehicles[0]], i)
		if site.Kind != problem.Depot && site.Kind != problem.Node && f.reaches(i) {
			f.hubs = append(f.hubs, i)
		}
	}
	for cargo := range p.Cargo {
		if f.Carries(cargo) {
			f.load[cargo] = p.Fit(cargo, f.MaxWeight*(1+slack), f.MaxVolume*(1+slack))
		}
	}
	return f
}

func (f *fleet) reaches(site int) bool {
	return f.margin[forward][site]+f.margin[backward][site] < math.Inf(1)
}

// mayServe reports whether the fleet can carry the cargo at the node: at a simultaneous node, all cargo at once.
func (f *fleet) mayServe(node, cargo int) bool {
	site := &f.p.Sites[node]
	if f.load[cargo] == 0 || !f.reaches(node) {
		return false
	}
	if !site.Simultaneous {
		return true
	}
	var weight, volume [2]float64
	for c, quantity := range site.Quantity {
		if quantity > 0 && f.load[c] == 0 {
			return false
		}
		d := directionOf(f.p.Cargo[c])
		weight[d] += quantity * f.p.Cargo[c].Weight
		volume[d] += quantity * f.p.Cargo[c].Volume
	}
	return max(weight[0], weight[1]) <= f.MaxWeight*(1+slack) && max(volume[0], volume[1]) <= f.MaxVolume*(1+slack)
}

func isStore(p *problem.Problem, site, cargo int) bool {
	return p.Sites[site].Kind == p.Cargo[cargo].StoreKind() && p.Sites[site].Quantity[cargo] > 0
}

func transfers(p *problem.Problem, site, cargo int) bool {
	return p.Sites[site].Kind == problem.Port && p.Sites[site].Quantity[cargo] > 0
}
