package replan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// fate changes a scenario at random, and makes up reports.
type fate struct {
	*rand.Rand
	p    *problem.Problem
	plan *planfile.Document
	at   float64
}

func (f fate) site(kinds ...problem.SiteKind) int {
	for {
		if i := f.IntN(len(f.p.Sites)); slices.Contains(kinds, f.p.Sites[i].Kind) || len(kinds) == 0 {
			return i
		}
	}
}

func (f fate) kind() *problem.VehicleType { return &f.p.Types[f.IntN(len(f.p.Types))] }

func (f fate) indices() (all []int) {
	for i := range f.p.Sites {
		all = append(all, i)
	}
	return all
}

var changes = []struct {
	name  string
	apply func(f fate)
}{
	{"a need grows", func(f fate) {
		f.p.Sites[f.site(problem.Node)].Quantity[f.IntN(len(f.p.Cargo))] += float64(1 + f.IntN(6))
	}},
	{"a need shrinks", func(f fate) {
		for c, need := range f.p.Sites[f.site(problem.Node)].Quantity {
			f.p.Sites[f.site(problem.Node)].Quantity[c] = math.Floor(need * f.Float64())
		}
	}},
	{"all needs of a cargo end", func(f fate) {
		c := f.IntN(len(f.p.Cargo))
		for _, site := range f.p.Sites {
			if site.Kind == problem.Node {
				site.Quantity[c] = 0
			}
		}
	}},
	{"stores change", func(f fate) {
		c := f.IntN(len(f.p.Cargo))
		f.p.Sites[f.site(f.p.Cargo[c].StoreKind())].Quantity[c] = []float64{0, 3, 200}[f.IntN(3)]
	}},
	{"a new node", func(f fate) {
		node := problem.Site{ID: fmt.Sprint("new", f.Uint32()), Kind: problem.Node, Quantity: slices.Repeat([]float64{3}, len(f.p.Cargo)), Priority: float64(f.IntN(3))}
		placeSites(f.p, append(f.indices(), f.site()))
		f.p.Sites = append(f.p.Sites, node)
	}},
	{"a node is gone", func(f fate) {
		i, nodes := f.site(problem.Node), 0
		for _, site := range f.p.Sites {
			if site.Kind == problem.Node {
				nodes++
			}
		}
		for _, r := range f.plan.Routes {
			if slices.ContainsFunc(r.Stops, func(s planfile.Stop) bool { return s.Site == f.p.Sites[i].ID && s.Arrive <= f.at }) {
				return
			}
		}
		if nodes > 1 {
			placeSites(f.p, slices.Delete(f.indices(), i, i+1))
			f.p.Sites = slices.Delete(f.p.Sites, i, i+1)
		}
	}},
	{"a new cargo", func(f fate) {
		cargo := problem.Cargo{ID: fmt.Sprint("new", f.Uint32()), Weight: 1, Pickup: f.IntN(2) == 0}
		f.p.Cargo = append(f.p.Cargo, cargo)
		for i := range f.p.Types {
			f.p.Types[i].Handling = append(f.p.Types[i].Handling, 0.5)
		}
		for i, site := range f.p.Sites {
			f.p.Sites[i].Quantity = append(site.Quantity, map[problem.SiteKind]float64{problem.Node: 1, problem.Port: 1, cargo.StoreKind(): 9}[site.Kind])
		}
	}},
	{"one more vehicle", func(f fate) {
		fleets := f.p.Fleets()
		fleet := fleets[f.IntN(len(fleets))]
		added, index := problem.Vehicle{Depot: fleet.Depot, Type: fleet.Type}, 0
		for i, v := range f.p.Vehicles { // a vehicle that a site names is a fleet of its own
			if v.Depot == added.Depot && v.Type == added.Type {
				added.Number, index = v.Number+1, i+1
			}
		}
		f.p.Vehicles = slices.Insert(f.p.Vehicles, index, added)
	}},
	{"a type gets slower or faster", func(f fate) {
		kind := f.kind()
		kind.Times = kind.Times.Scaled([]float64{0.5, 1.5, 3}[f.IntN(3)])
		placeSites(f.p, f.indices())
	}},
	{"some pairs close", func(f fate) {
		for range len(f.p.Sites) {
			if from, to := f.site(), f.site(); from != to {
				f.kind().Times.Set(from, to, math.Inf(1))
			}
		}
	}},
	{"a bridge falls", func(f fate) {
		times, side := f.kind().Times, f.Perm(len(f.p.Sites))
		cut := 1 + f.IntN(len(side)/2)
		for _, a := range side[:cut] {
			for _, b := range side[cut:] {
				times.Set(a, b, math.Inf(1))
				times.Set(b, a, math.Inf(1))
			}
		}
	}},
	{"a site is reached again", func(f fate) {
		times, site := f.kind().Times, f.site()
		for other := range f.p.Sites {
			times.Set(site, other, min(times.At(site, other), 15))
			times.Set(other, site, min(times.At(other, site), 15))
		}
	}},
	{"a deadline", func(f fate) { f.p.Sites[f.site(problem.Node)].Due = problem.Deadline{Minute: f.at, Set: true} }},
	{"other hours", func(f fate) {
		f.kind().Hours = calendar.Hours{{Opens: float64(f.IntN(60)), Length: float64(60 + f.IntN(300))}}
	}},
	{"a smaller tank", func(f fate) { f.kind().Endurance = float64(20 + f.IntN(80)) }},
	{"a lower limit", func(f fate) { f.kind().MaxWeight = 4 }},
	{"slower handling", func(f fate) {
		kind := f.kind()
		for c := range kind.Handling {
			kind.Handling[c] = max(2*kind.Handling[c], problem.CannotCarry)
		}
	}},
	{"one berth", func(f fate) {
		f.p.Sites[f.site(problem.Warehouse, problem.Node)].Berths = []problem.Berths{{Types: slices.Repeat([]bool{true}, len(f.p.Types)), Count: 1}}
	}},
	{"a site admits one type", func(f fate) {
		types := make(problem.Permit, len(f.p.Types))
		types[f.IntN(len(types))] = true
		f.p.Sites[f.site(problem.Node)].Admits = &problem.Callers{Types: types}
	}},
	{"two cargoes are kept apart", func(f fate) {
		if len(f.p.Cargo) > 1 {
			f.p.Cargo[0].Apart = []int{1}
		}
	}},
	{"a longest ride", func(f fate) { f.p.Cargo[f.IntN(len(f.p.Cargo))].MaxRide = problem.Deadline{Minute: 20, Set: true} }},
	{"a port closes", func(f fate) {
		if site := f.p.Sites[f.site()]; site.Kind == problem.Port {
			clear(site.Quantity)
		}
	}},
}

// report returns a row that is true to the plan, though it may contradict others.
func (f fate) report() status.Row {
	v := f.p.Vehicles[f.IntN(len(f.p.Vehicles))]
	row := status.Row{Vehicle: planfile.Route{Depot: f.p.Sites[v.Depot].ID, VehicleType: f.p.Types[v.Type].ID, Number: v.Number}.Label()}
	var begun []planfile.Stop
	for _, r := range f.plan.Routes {
		for _, stop := range r.Stops {
			if r.Label() == row.Vehicle && stop.Begin < f.at {
				begun = append(begun, stop)
			}
		}
	}
	if c := f.plan.Continuation; c != nil && slices.ContainsFunc(c.Halted, func(h planfile.Halted) bool { return h.Vehicle == row.Vehicle }) {
		row.Report = planfile.BackInService
		return row
	}
	number := f.IntN(len(begun) + 1)
	if f.IntN(2) == 0 {
		return f.progress(row, number)
	}
	if number > 0 && len(begun[number-1].Load) > 0 && f.IntN(3) > 0 {
		row.Report, row.Stop = planfile.Missed, fmt.Sprint(number)
		for _, cargo := range f.p.Cargo {
			if load := begun[number-1].Load[cargo.ID]; load != 0 && f.IntN(2) == 0 {
				row.Report, row.Cargo, row.Quantity = planfile.MovedLess, cargo.ID, new(math.Floor(math.Abs(load)*f.Float64()))
			}
		}
		return row
	}
	if f.IntN(2) == 0 {
		row.Stop = fmt.Sprint(number)
	}
	if row.Report, row.Load = planfile.OutOfService, []string{planfile.LoadFetched, planfile.LoadLost}[f.IntN(2)]; f.IntN(2) == 0 {
		row.Report, row.Load, row.Minutes = planfile.Delayed, "", []float64{3, 20, 90, 800}[f.IntN(4)]
	}
	return row
}

// progress makes up a report of a time, a count or a call, which need not be true to the plan.
func (f fate) progress(row status.Row, begun int) status.Row {
	stops := f.plan.RouteOf(row.Vehicle).Stops
	number := min(begun+f.IntN(2), len(stops))
	time := f.at * f.Float64()
	if number > 0 && f.IntN(4) > 0 {
		time = max(0, min(stops[number-1].Arrive+[]float64{0, -2, -15, 4, 30}[f.IntN(5)], f.at))
	}
	row.Stop, row.Time = fmt.Sprint(number), fmt.Sprintf("%.2f", math.Floor(100*time)/100)
	row.Report = []string{planfile.Arrived, planfile.Departed, planfile.Done, planfile.Moved, planfile.Called}[f.IntN(5)]
	if row.Report == planfile.Called {
		row.Stop = f.p.Sites[f.site()].ID
	}
	if row.Report == planfile.Moved || row.Report == planfile.Called && f.IntN(2) == 0 {
		row.Cargo, row.Quantity = f.p.Cargo[f.IntN(len(f.p.Cargo))].ID, new(float64(f.IntN(12)))
	}
	return row
}

// moment is mostly within some route's leg or stop, and often just at its edge.
func (f fate) moment() float64 {
	var times []float64
	for _, r := range f.plan.Routes {
		for _, s := range r.Stops {
			times = append(times, s.Arrive, s.Begin, s.Finish, s.Depart)
		}
		times = append(times, r.Duration)
	}
	times = append(slices.DeleteFunc(times, func(t float64) bool { return t < f.at }), f.at)
	return max(f.at, times[f.IntN(len(times))]+[]float64{0, 0, -0.3, -3, -8, 1, 20}[f.IntN(7)])
}
