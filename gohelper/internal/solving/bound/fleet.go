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
	rules           *problem.CompiledFleet
	index, vehicles int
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
	metrics, tables := map[*problem.Matrix]*metric{}, p.Compile()
	for i := range tables.Fleets {
		times := p.Types[tables.Fleets[i].Type].Times
		if metrics[times] == nil {
			metrics[times] = newMetric(p, times)
		}
		fleets = append(fleets, newFleet(p, &tables.Fleets[i], metrics[times]))
		fleets[i].index = i
	}
	return fleets
}

func newFleet(p *problem.Problem, group *problem.CompiledFleet, m *metric) *fleet {
	vehicle := p.Vehicles[group.Vehicles[0]]
	f := &fleet{
		VehicleType: &p.Types[group.Type], metric: m, rules: group, vehicles: len(group.Vehicles),
		load: make([]float64, len(p.Cargo)), stop: make([]float64, len(p.Sites)),
	}
	f.start = f.Hours.Worked(f.Start)
	f.margin = [2][]float64{slices.Clone(m.from(forward, group.Depot)), make([]float64, len(p.Sites))}
	if p.GoesHome(vehicle) {
		f.margin[backward] = m.from(backward, group.Depot)
	}
	for i, site := range p.Sites {
		f.margin[forward][i] += f.start
		f.fuelOnTheWay = f.fuelOnTheWay || i != group.Depot && p.MayRefuel(vehicle, i)
		f.stop[i] = p.StopTime(group.Type, i)
		if site.Kind != problem.Depot && site.Kind != problem.Node && f.mayWork(i) {
			f.hubs = append(f.hubs, i)
		}
	}
	for cargo := range p.Cargo {
		if group.Carries(cargo) {
			f.load[cargo] = p.Fit(cargo, f.MaxWeight*(1+slack), f.MaxVolume*(1+slack))
		}
	}
	return f
}

// mayWork differs from the compiled table only in that the fleet may get to the site by a shortcut.
func (f *fleet) mayWork(site int) bool { return f.reaches(site) && f.rules.BarredBy(site) == nil }

func (f *fleet) reaches(site int) bool {
	return f.margin[forward][site]+f.margin[backward][site] < math.Inf(1)
}

// mayServe reports whether the fleet can carry the cargo at the node: at a simultaneous node, all cargo at once.
func (f *fleet) mayServe(node, cargo int) bool {
	site := &f.p.Sites[node]
	if f.load[cargo] == 0 || !f.mayWork(node) {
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
