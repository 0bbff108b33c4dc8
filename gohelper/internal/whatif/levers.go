package whatif

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Goal is demand that an operation would serve in full if it had enough. The values are written to whatif.json.
type Goal string

// The goals.
const (
	EveryoneOut  Goal = "everyone_out"
	FullRation   Goal = "full_ration"
	AllDelivered Goal = "all_delivered"
)

// Goals are in the order in which they count.
var Goals = []Goal{EveryoneOut, FullRation, AllDelivered}

// Covers reports whether a cargo is part of the goal.
func (g Goal) Covers(c problem.Cargo) bool {
	switch {
	case c.Pickup:
		return g == EveryoneOut
	case c.Daily:
		return g == FullRation
	}
	return g == AllDelivered
}

// Missing returns the shortages that keep an outcome from a goal. The rations of days that are past are not among them.
func (o Outcome) Missing(g Goal) (missing []plan.Unserved) {
	var forgone map[[2]int]float64
	if g == FullRation && o.Tally != nil {
		forgone = maps.Clone(o.Tally.forgone)
	}
	for _, u := range slices.Backward(o.Shortages()) { // of a need's two entries, that for time is the last
		if at := [2]int{u.Site, u.Cargo}; forgone[at] > 0 {
			past := min(math.Ceil(forgone[at]-rounding), u.Quantity)
			forgone[at] -= past
			u.Quantity -= past
		}
		if g.Covers(o.Problem.Cargo[u.Cargo]) && u.Quantity > rounding {
			missing = append(missing, u)
		}
	}
	slices.Reverse(missing)
	return missing
}

// lacking returns the units of a goal for which there is no time. More means cannot mend the other shortages.
func (o Outcome) lacking(g Goal) (units float64) {
	for _, u := range o.Missing(g) {
		if u.Reason == plan.Time {
			units += u.Quantity
		}
	}
	return units
}

func (o Outcome) lacksTime() bool {
	return slices.ContainsFunc(o.Shortages(), func(u plan.Unserved) bool { return u.Reason == plan.Time })
}

// Means is a kind of addition. The values are written to whatif.json.
type Means string

// The means.
const (
	MoreVehicles Means = "vehicles"
	MoreBerths   Means = "berths"
	MoreStorage  Means = "storage"
	Together     Means = "together"
)

// lever is one means, of which any number can be added: the vehicles of a type, berths, or days' worth of storage.
type lever struct {
	means       Means
	vehicleType int
	// had is how many the base has, and most how many more could be of any use.
	had, most int
	// places is among how many depots or sites they are shared.
	places int
	// yield is the units that each one is expected to serve.
	yield float64
	// adding returns what so many more are. It includes what any smaller count gives.
	adding func(count int) Additions
}

const (
	// mostTypes is for how many vehicle types a goal is studied.
	mostTypes = 6
	// A fleet grows to so many times its size at most, or by so many vehicles if that is more.
	mostTimes, mostAdded = 20, 100
)

// leversFor returns the means that could bring the base nearer to a goal: vehicles first, the busiest type leading.
func leversFor(base Outcome, g Goal) []lever {
	var levers []lever
	for t := range base.Problem.Types {
		if l := vehicleLever(base, g, t); l.most > 0 {
			levers = append(levers, l)
		}
	}
	slices.SortStableFunc(levers, func(a, b lever) int { return cmp.Compare(b.yield, a.yield) })
	return append(levers[:min(len(levers), mostTypes)], siteLevers(base, g)...)
}

// siteLevers returns the berths and the storage that could hold a plan back.
func siteLevers(base Outcome, g Goal) (levers []lever) {
	if l := berthLever(base); l.had > 0 {
		levers = append(levers, l)
	}
	if tight := tightStorage(base); g == FullRation && len(tight) > 0 {
		levers = append(levers, lever{
			means: MoreStorage, had: addedDays, most: base.Problem.Days, places: len(tight),
			adding: func(days int) Additions { return tanksFor(tight, days) },
		})
	}
	return levers
}

// vehicleLever shares new vehicles among the depots of a type, by how much work their fleets have.
func vehicleLever(base Outcome, g Goal, vehicleType int) lever {
	p, kind := base.Problem, &base.Problem.Types[vehicleType]
	l := lever{means: MoreVehicles, vehicleType: vehicleType}
	carries := func(u plan.Unserved) bool { return u.Reason == plan.Time && kind.Carries(u.Cargo) }
	if !slices.ContainsFunc(base.Missing(g), carries) {
		return l
	}
	var depots, sizes []int
	var weights []float64
	for _, f := range workOfFleets(base) {
		if f.Type == vehicleType {
			const idle = 0.01 // so that the depots of a type without work take turns
			depots = append(depots, f.Depot)
			sizes = append(sizes, len(f.Vehicles))
			weights = append(weights, max(f.busy, idle)*float64(len(f.Vehicles)+1))
			l.had += len(f.Vehicles)
		}
	}
	if l.had == 0 {
		return l
	}
	l.places = len(depots)
	l.most = min(max(mostTimes*l.had, mostAdded), limits.Vehicles-len(p.Vehicles))
	l.yield = loadedAtEnds(base, g, vehicleType) / float64(l.had)
	l.adding = func(count int) (a Additions) {
		for i, share := range apportion(count, weights, sizes) {
			if share > 0 {
				a.Vehicles = append(a.Vehicles, Vehicles{depots[i], vehicleType, share})
			}
		}
		return a
	}
	return l
}

// loadedAtEnds returns the units of a goal that the vehicles of a type have yet to move at nodes.
func loadedAtEnds(o Outcome, g Goal, vehicleType int) (units float64) {
	p := o.Problem
	for _, r := range o.Plan.Routes {
		for _, s := range r.Stops {
			if p.Vehicles[r.Vehicle].Type != vehicleType || p.Sites[s.Site].Kind != problem.Node || s.Begin < o.Past.Now() {
				continue
			}
			for c, load := range s.Load {
				if g.Covers(p.Cargo[c]) {
					units += math.Abs(load)
				}
			}
		}
	}
	return units
}

// berthLever shares new berths among the sites at which vehicles may queue, by the work there.
func berthLever(base Outcome) lever {
	busy := berthChanges(base)
	l := lever{means: MoreBerths, places: len(busy)}
	sizes, weights := make([]int, len(busy)), make([]float64, len(busy))
	for i, c := range busy {
		sizes[i] = base.Problem.Sites[c.Site].Berths[c.Berths].Count
		weights[i] = max(c.promise, rounding) * float64(sizes[i]+1)
		l.had += sizes[i]
		l.most += len(base.Problem.Vehicles) - sizes[i]
	}
	l.adding = func(count int) (a Additions) {
		for i, share := range apportion(count, weights, sizes) {
			if share > 0 {
				a.Berths = append(a.Berths, Berths{busy[i].Site, busy[i].Berths, share})
			}
		}
		return a
	}
	return l
}

// apportion gives each of some things in turn to the group that would then have the most weight for each member.
func apportion(count int, weights []float64, sizes []int) []int {
	shares := make([]int, len(weights))
	claim := func(i int) float64 { return weights[i] / float64(sizes[i]+shares[i]+1) }
	for range count {
		best := 0
		for i := range shares {
			if claim(i) > claim(best) {
				best = i
			}
		}
		shares[best]++
	}
	return shares
}
