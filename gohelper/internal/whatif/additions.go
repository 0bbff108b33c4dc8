package whatif

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
)

// Additions are means that join an operation together.
type Additions struct {
	Vehicles []Vehicles
	Berths   []Berths
	Tanks    []Tank
}

// Berths is a number of berths, in one of a site's groups.
type Berths struct{ Site, Group, Count int }

// Tank is more storage at a node, for so many days' worth of each daily cargo.
type Tank struct{ Site, Days int }

// Keeps returns the days' worth that the node can then store. A node has one figure for all its cargo.
func (t Tank) Keeps(had *scenario.Scenario) (days float64) {
	for _, need := range had.Sites[t.Site].Daily {
		if need.PerDay > 0 {
			days = max(days, plan.Rounded(need.Room/need.PerDay))
		}
	}
	return days + float64(t.Days)
}

// IsEmpty reports whether nothing is added.
func (a Additions) IsEmpty() bool { return len(a.Vehicles)+len(a.Berths)+len(a.Tanks) == 0 }

// VehicleCount returns how many vehicles are added in all.
func (a Additions) VehicleCount() (count int) {
	for _, v := range a.Vehicles {
		count += v.Count
	}
	return count
}

// BerthCount returns how many berths are added in all.
func (a Additions) BerthCount() (count int) {
	for _, b := range a.Berths {
		count += b.Count
	}
	return count
}

func (a Additions) mostDays() (days int) {
	for _, t := range a.Tanks {
		days = max(days, t.Days)
	}
	return days
}

func (a Additions) and(b Additions) Additions {
	return Additions{slices.Concat(a.Vehicles, b.Vehicles), slices.Concat(a.Berths, b.Berths), slices.Concat(a.Tanks, b.Tanks)}
}

func (a Additions) equals(b Additions) bool {
	return slices.Equal(a.Vehicles, b.Vehicles) && slices.Equal(a.Berths, b.Berths) && slices.Equal(a.Tanks, b.Tanks)
}

func (a Additions) appliedTo(s *scenario.Scenario) *scenario.Scenario {
	changed := withVehicles(s, a.Vehicles...)
	for _, b := range a.Berths {
		site := &changed.Sites[b.Site]
		site.Berths = slices.Clone(site.Berths)
		site.Berths[b.Group].Count += b.Count
	}
	for _, t := range a.Tanks {
		site := &changed.Sites[t.Site]
		site.Daily = slices.Clone(site.Daily)
		for c, need := range site.Daily {
			site.Daily[c].Room = t.Keeps(s) * need.PerDay
		}
	}
	return changed
}

// usedBy returns what a plan needs of the additions, beyond what a scenario has.
func (a Additions) usedBy(o Outcome, had *scenario.Scenario) Additions {
	var used Additions
	inUse := map[[2]int]int{}
	for _, f := range workOfFleets(o) {
		inUse[[2]int{f.Depot, f.Type}] += f.used
	}
	for _, v := range a.Vehicles {
		v.Count = inUse[[2]int{v.Depot, v.Type}] - had.Sites[v.Depot].Vehicles[v.Type]
		if v.Count > 0 {
			used.Vehicles = append(used.Vehicles, v)
		}
	}
	for _, b := range a.Berths {
		b.Count = min(b.Count, mostAtWork(o, b.Site, b.Group)-had.Sites[b.Site].Berths[b.Group].Count)
		if b.Count > 0 {
			used.Berths = append(used.Berths, b)
		}
	}
	fullest := fullestOf(o)
	for _, t := range a.Tanks {
		days := 0.0
		for c, need := range had.Sites[t.Site].Daily {
			if need.PerDay > 0 {
				days = max(days, math.Ceil((fullest[[2]int{t.Site, c}]-need.Room)/need.PerDay-rounding))
			}
		}
		t.Days = min(t.Days, int(days))
		if t.Days > 0 {
			used.Tanks = append(used.Tanks, t)
		}
	}
	return used
}

// mostAtWork returns how many vehicles a plan has at some berths at once.
func mostAtWork(o Outcome, site, group int) (most int) {
	var begins, finishes []float64
	for _, r := range o.Plan.Routes {
		for _, s := range r.Stops {
			if s.Site == site && s.Works() && o.Problem.Sites[site].BerthsFor(o.Problem.Vehicles[r.Vehicle].Type) == group {
				begins = append(begins, s.Begin)
				finishes = append(finishes, s.Finish)
			}
		}
	}
	slices.Sort(begins)
	slices.Sort(finishes)
	for i, begin := range begins {
		gone, _ := slices.BinarySearch(finishes, begin+rounding)
		most = max(most, i+1-gone)
	}
	return most
}

// fullestOf returns, by site and daily cargo, the most that a node holds.
func fullestOf(o Outcome) map[[2]int]float64 {
	fullest := map[[2]int]float64{}
	for _, r := range plan.Rations(o.Problem, o.Plan) {
		at := [2]int{r.Site, r.Cargo}
		for _, day := range r.Days {
			fullest[at] = max(fullest[at], day.Held)
		}
	}
	return fullest
}
