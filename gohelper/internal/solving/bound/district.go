package bound

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// district is some fleets and the demand that nobody else can serve. Their routes must join all of its nodes.
type district struct {
	*relaxation
	team     []*fleet
	vehicles int
	calls    []call
	*vicinity
}

// call is a node of a district.
type call struct {
	node     int
	cargo    []int   // those that only the team can serve
	handling float64 // of that cargo, at both of its ends, and the stop time at the node
	// margin is the least time, handling aside, from the start of a route to this call, and from it to the end.
	margin [2]float64
}

// districts has one for each set of fleets that alone can serve some demand, and one for all. The busiest come first.
func (r *relaxation) districts() []*district {
	type demand struct{ node, cargo int }
	teams, demands := map[string][]*fleet{"all": r.fleets}, map[string][]demand{}
	for _, node := range r.nodes {
		for cargo, need := range r.p.Sites[node].Quantity {
			if need == 0 {
				continue
			}
			key := make([]byte, len(r.fleets))
			for i, f := range r.fleets {
				if f.mayServe(node, cargo) {
					key[i] = 1
				}
			}
			if demands[string(key)] == nil {
				teams[string(key)] = slices.DeleteFunc(slices.Clone(r.fleets), func(f *fleet) bool { return !f.mayServe(node, cargo) })
			}
			demands[string(key)] = append(demands[string(key)], demand{node, cargo})
		}
	}
	var districts []*district
	for _, key := range slices.Sorted(maps.Keys(teams)) {
		d, cargoAt := &district{relaxation: r, team: teams[key]}, map[int][]int{}
		if key == "all" && demands[string(slices.Repeat([]byte{1}, len(r.fleets)))] != nil {
			continue
		}
		for other, list := range demands {
			if !slices.ContainsFunc(teams[other], func(f *fleet) bool { return !slices.Contains(d.team, f) }) {
				for _, at := range list {
					cargoAt[at.node] = append(cargoAt[at.node], at.cargo)
				}
			}
		}
		for _, f := range d.team {
			d.vehicles += f.vehicles
		}
		for _, node := range slices.Sorted(maps.Keys(cargoAt)) {
			d.calls = append(d.calls, call{node: node, cargo: slices.Sorted(slices.Values(cargoAt[node]))})
		}
		if len(d.calls) > d.vehicles {
			districts = append(districts, d)
		}
	}
	slices.SortStableFunc(districts, func(a, b *district) int { return cmp.Compare(len(b.calls)*a.vehicles, len(a.calls)*b.vehicles) })
	return districts
}

// ground returns the team's matrices, and the sites at which it can stop.
func (d *district) ground() (matrices []*problem.Matrix, sites []int) {
	for _, f := range d.team {
		if !slices.Contains(matrices, f.Times) {
			matrices = append(matrices, f.Times)
		}
	}
	for site := range d.p.Sites {
		if slices.ContainsFunc(d.team, func(f *fleet) bool { return f.passes(site) && f.reaches(site) }) {
			sites = append(sites, site)
		}
	}
	return matrices, sites
}

// measure fills in a call's handling and margins.
func (d *district) measure(c *call) {
	c.margin = [2]float64{math.Inf(1), math.Inf(1)}
	stop := math.Inf(1)
	for _, cargo := range c.cargo {
		perUnit := math.Inf(1)
		for _, f := range d.team {
			if f.mayServe(c.node, cargo) {
				perUnit, stop = min(perUnit, f.Handling[cargo]), min(stop, f.stop[c.node])
				c.margin = [2]float64{min(c.margin[forward], f.ready[forward][c.node]), min(c.margin[backward], f.ready[backward][c.node])}
			}
		}
		c.handling += 2 * perUnit * d.p.Sites[c.node].Quantity[cargo]
	}
	c.handling += stop
}
