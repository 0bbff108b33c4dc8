package replan

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// rest is the problem that remains. Today's sites, cargo and types keep their indices in it, and others follow.
type rest struct {
	*problem.Problem
	lots []lot
	// goods and pickups are, by lot, the sites that stand for it: a cleared warehouse for what nodes get, and a
	// node for pickups and surplus. Either may be none.
	goods, pickups []int

	realSite, realCargo, realType, realVehicle []int
	surplusCargo                               []int  // by today's cargo, or none
	aside                                      []bool // by site: it stands for cargo that was left
	// had is, by site and cargo, what nodes have been served in the past.
	had [][]float64

	allocated *problem.Problem
	unserved  []plan.Unserved
}

// pose returns the rest of the operation, on the travel times of filled.
func (s *Situation) pose(filled *problem.Problem, lots []lot) *rest {
	r := &rest{Problem: &problem.Problem{Continuous: filled.Continuous, GivenCharges: []problem.Charge{}}, lots: lots}
	r.addCargo(filled)
	s.addSites(r)
	holds := s.addLots(r)
	s.addWaysBack(r)
	s.addVehicles(r, filled, holds)
	for i, times := range r.extend(timesOf(filled)) {
		r.Types[i].Times = times
	}
	for i := range r.Sites {
		r.Sites[i].Overnight, r.Sites[i].Refuel = r.permit(r.Sites[i].Overnight), r.permit(r.Sites[i].Refuel)
	}
	return r
}

// addCargo gives each cargo of which there is a surplus a twin, which is picked up and taken to warehouses.
func (r *rest) addCargo(today *problem.Problem) {
	r.Cargo, r.realCargo, r.surplusCargo = slices.Clone(today.Cargo), count(len(today.Cargo)), slices.Repeat([]int{none}, len(today.Cargo))
	for _, l := range r.lots {
		if c := today.Cargo[l.cargo]; l.surplus > 0 && r.surplusCargo[l.cargo] == none {
			r.surplusCargo[l.cargo], r.realCargo = len(r.Cargo), append(r.realCargo, l.cargo)
			r.Cargo = append(r.Cargo, problem.Cargo{ID: c.ID, Weight: c.Weight, Volume: c.Volume, Pickup: true, Surplus: true})
		}
	}
}

func count(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// addSites leaves each site what the past has not used.
func (s *Situation) addSites(r *rest) {
	var past []plan.Route
	for _, c := range s.crews {
		past = append(past, c.past)
	}
	for i, taken := range plan.Moved(s.Today, past, s.At) {
		today := s.Today.Sites[i]
		site, had := today, make([]float64, len(r.Cargo))
		site.Quantity = make([]float64, len(r.Cargo))
		for c, cargo := range s.Today.Cargo {
			used := plan.Used(site.Kind, cargo, taken[c])
			if site.Quantity[c] = dusted(today.Quantity[c] - used); site.Kind == problem.Node {
				had[c] = used
			}
		}
		if site.Simultaneous && slices.Max(had) > 0 {
			clear(site.Quantity)
		}
		r.Sites, r.had = append(r.Sites, site), append(r.had, had)
	}
	r.realSite, r.aside = count(len(r.Sites)), make([]bool, len(r.Sites))
}

// addVehicles leaves out those that are out of service or released. One that cannot get home is of a type that need not.
func (s *Situation) addVehicles(r *rest, today *problem.Problem, holds map[int][]int) {
	addType := func(t int) *problem.VehicleType {
		kind := today.Types[t]
		kind.Handling = nil
		for _, c := range r.realCargo {
			kind.Handling = append(kind.Handling, today.Types[t].Handling[c])
		}
		r.Types, r.realType = append(r.Types, kind), append(r.realType, t)
		return &r.Types[len(r.Types)-1]
	}
	for t := range today.Types {
		addType(t)
	}
	for v, vehicle := range today.Vehicles {
		c := &s.crews[v]
		if c.past.Ending == plan.OutOfService || c.released {
			continue
		} else if c.past.Ending != "" {
			kind := addType(vehicle.Type)
			kind.Returns, kind.SleepsAnywhere, vehicle.Type = false, true, len(r.Types)-1
		}
		o := s.outsetOf(c)
		o.Holds, vehicle.Outset = holds[v], &o
		if n := len(r.Vehicles); n > 0 && o.Holds == nil { // those that stand alike stay one fleet
			before := r.Vehicles[n-1]
			if b := before.Outset; before.Type == vehicle.Type && before.Depot == vehicle.Depot &&
				b.Holds == nil && b.Site == o.Site && b.Time == o.Time && b.Travelled == o.Travelled {
				vehicle.Outset = b
			}
		}
		r.Vehicles, r.realVehicle = append(r.Vehicles, vehicle), append(r.realVehicle, v)
	}
}

func (r *rest) permit(today problem.Permit) problem.Permit {
	if today == nil {
		return nil
	}
	permit := make(problem.Permit, len(r.Types))
	for t, of := range r.realType {
		permit[t] = today.Allows(of)
	}
	return permit
}

func timesOf(p *problem.Problem) []*problem.Matrix {
	var times []*problem.Matrix
	for _, kind := range p.Types {
		times = append(times, kind.Times)
	}
	return times
}

// extend returns today's travel times, by type, for the types and sites of the rest.
func (r *rest) extend(today []*problem.Matrix) []*problem.Matrix {
	if today == nil {
		return nil
	}
	var all []*problem.Matrix
	extended := map[*problem.Matrix]*problem.Matrix{}
	for _, t := range r.realType {
		times := today[t]
		if extended[times] == nil {
			extended[times] = problem.NewMatrix(len(r.Sites))
			extended[times].Given = times.Given
			for from, origin := range r.realSite {
				row, known := extended[times].Row(from), times.Row(origin)
				for to, target := range r.realSite {
					row[to] = known[target]
				}
			}
		}
		all = append(all, extended[times])
	}
	return all
}
