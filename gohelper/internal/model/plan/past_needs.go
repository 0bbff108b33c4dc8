package plan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Instant is the minutes that take a midnight into the day that it begins.
const Instant = 0.01

// NodePast is what a continued plan knows of one daily need, beside its deliveries.
type NodePast struct {
	Counts []Count       // oldest first
	Needs  []EarlierNeed // oldest first
	// Held, unless nil, is what the node held as the first day began, by the scenario of that time.
	Held *float64
}

// Count is what a node was found to hold. The need of that day is used from it.
type Count struct{ Time, Quantity float64 }

// EarlierNeed is a daily need that held on the first so many days, or on those of them that no older one covers.
type EarlierNeed struct {
	Days   int
	PerDay float64
}

// NodePast returns that of a site's need of a cargo. The past may be nil.
func (p *Past) NodePast(site, cargo int) NodePast {
	if p == nil {
		return NodePast{}
	}
	return p.Nodes[[2]int{site, cargo}]
}

// needOn returns the need of a day, given today's.
func (n NodePast) needOn(day int, todays float64) float64 {
	if i := slices.IndexFunc(n.Needs, func(need EarlierNeed) bool { return day < need.Days }); i >= 0 {
		return n.Needs[i].PerDay
	}
	return todays
}

// countOn returns the last count of a day.
func (n NodePast) countOn(p *problem.Problem, day int) (count Count, isCounted bool) {
	for _, c := range n.Counts {
		if p.DayOf(c.Time+Instant) == day {
			count, isCounted = c, true
		}
	}
	return count, isCounted
}

func (n NodePast) heldAtFirst(need problem.DailyNeed) float64 {
	if n.Held != nil {
		return *n.Held
	}
	return need.Held
}

// toBring returns what the node had to get in all to lack nothing, with what its counts show to be lost or gained.
func (r *Ration) toBring() float64 {
	const rounding = 1e-9
	units := -r.Need.Held
	for _, day := range r.Days {
		units += day.Need - day.Found
	}
	return max(math.Ceil(units-rounding), 0)
}

// NeedsFrom returns the needs of the rest of an operation that is planned anew on a day, given the rations of its past.
// Each keeps the share that it has had. One that is new begins in the middle of the others, so that it neither waits for them nor they for it.
func NeedsFrom(rations []Ration, today int) []problem.DailyNeed {
	shares := make([]float64, len(rations))
	for i := range rations {
		shares[i] = rations[i].shareBefore(today)
	}
	known := slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(shares), math.IsNaN)))
	needs := make([]problem.DailyNeed, len(rations))
	for i, share := range shares {
		if math.IsNaN(share) {
			share = append(known, 0)[len(known)/2]
		}
		needs[i] = rations[i].from(today)
		needs[i].Used = share * needs[i].PerDay * float64(needs[i].Since)
	}
	return needs
}

// shareBefore is NaN for a node that has needed nothing yet.
func (r *Ration) shareBefore(today int) float64 {
	var used, needed float64
	for _, day := range r.Days[:min(today, len(r.Days))] {
		used += day.Used
		needed += day.Need
	}
	return used / needed
}

func (r *Ration) from(today int) problem.DailyNeed {
	need := problem.DailyNeed{PerDay: r.Need.PerDay, Room: r.Need.Room, Since: min(today, len(r.Days))}
	for day := need.Since - 1; day >= 0 && r.IsDry(day); day-- {
		need.Dry++
	}
	if need.Since < len(r.Days) {
		need.Held = r.Days[need.Since].Held
	}
	return need
}
