package instance

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// deadlines is rule 16 as the search reads it. The tables are nil where there is none.
type deadlines struct {
	charges [][]problem.Charge // by point
	// dues is, by point and cargo, what prices go by. At a port it stands for the deadlines further on.
	dues []Due
	// shelterDues is, by cargo, the deadline at its relief centres, or +Inf.
	shelterDues []float64
	// IsWeighted says that lateness does not count as the rules have it; see WeighDeadlines.
	IsWeighted bool
	// Warps says that a vehicle leaves a late stop as if it had been on time: the time warp of Nagata, Bräysy and
	// Dullaert (2010). One late stop then does not make the rest of its route late.
	Warps   bool
	Urgency Urgency
}

// Due is the earliest deadline of a cargo at a point by the clock, and the lateness that a unit adds for each minute after.
type Due struct{ Time, Weight float64 }

// WeighDeadlines multiplies the lateness at each point by a factor, or for nil lets it count as the rules have it.
// With factors, time also warps where it can. No thread may run meanwhile, and each draft must then be timed afresh.
func (in *Instance) WeighDeadlines(factors []float64) {
	in.IsWeighted = factors != nil
	in.Warps = in.IsWeighted && in.canWarp()
	charges := in.Charges()
	if len(charges) == 0 {
		return
	}
	in.charges = make([][]problem.Charge, len(in.Points))
	in.dues = slices.Repeat([]Due{{Time: math.Inf(1)}}, len(in.Points)*len(in.Cargo))
	in.shelterDues = slices.Repeat([]float64{math.Inf(1)}, len(in.Cargo))
	for _, c := range charges {
		point := int32(c.Site)
		if aside, found := in.aside[c.Site]; found && c.Aside {
			point = aside
		} else if c.Aside {
			continue
		}
		if factors != nil {
			c.Weight *= factors[point]
		}
		in.charges[point] = append(in.charges[point], c)
		due := in.DueAt(point, int32(c.Cargo))
		due.Time = min(due.Time, in.Clock.At(c.Due))
		due.Weight += c.Weight
		if in.Sites[c.Site].Kind == problem.ReliefCentre && !c.Aside {
			in.shelterDues[c.Cargo] = due.Time
		}
	}
	in.passDuesToPorts()
}

// canWarp reports whether a vehicle waits only for sites to open. Setting its clock back then breaks no other rule.
func (in *Instance) canWarp() bool {
	hasHours := func(s problem.Site) bool { return s.Hours != nil }
	needsFuel := func(t problem.VehicleType) bool { return t.Endurance > 0 }
	hasPauses := slices.ContainsFunc(in.Sites, hasHours) || slices.ContainsFunc(in.Types, needsFuel)
	hasOtherRules := in.Has(^(problem.Timed | problem.Limiting | problem.Closures))
	return !hasPauses && !hasOtherRules && len(in.Ports) == 0 && !in.Urgency.SomeLate
}

// passDuesToPorts gives cargo at a port, which is nobody's in particular, the mean weight of all that passes there.
func (in *Instance) passDuesToPorts() {
	passing := make([]float64, len(in.dues))
	for _, f := range in.Chains {
		goal := *in.DueAt(int32(f.Legs[len(f.Legs)-1].To), int32(f.Cargo))
		for _, leg := range slices.Backward(f.Legs[1:]) {
			entry := in.Entry(int32(leg.From), int32(f.Cargo))
			goal.Time -= in.LegMinutes(leg)
			passing[entry] += f.Quantity
			due := &in.dues[entry]
			due.Time = min(due.Time, max(goal.Time, 0))
			due.Weight += (goal.Weight - due.Weight) * f.Quantity / passing[entry]
		}
	}
}

// HasDeadlines reports whether any cargo can be late. Only then may ChargesAt and DueAt be asked.
func (in *Instance) HasDeadlines() bool { return in.dues != nil }

// ChargesAt returns what makes a stop at a point late.
func (in *Instance) ChargesAt(point int32) []problem.Charge { return in.charges[point] }

// DueAt returns what prices go by.
func (in *Instance) DueAt(point, cargo int32) *Due { return &in.dues[in.Entry(point, cargo)] }

// DueOf returns the earliest deadline that bears on a cargo at a point, or +Inf.
func (in *Instance) DueOf(point, cargo int32) float64 {
	if in.dues == nil {
		return math.Inf(1)
	}
	return min(in.DueAt(point, cargo).Time, in.shelterDues[cargo])
}

// EarliestDue returns that of a point's needs.
func (in *Instance) EarliestDue(point int32) float64 {
	due := math.Inf(1)
	for c := range in.Cargoes() {
		if in.SpareAtFirst(point, c) < 0 || in.IsPort(point) && in.Transfers(point, c) {
			due = min(due, in.DueOf(point, c))
		}
	}
	return due
}

// Urgency is what the deadlines ask of the search.
type Urgency struct {
	// Windows says that most needs have a time to open and a deadline.
	Windows bool
	// SomeLate says that a deadline comes before its cargo can, and AllLate that nearly all do.
	SomeLate, AllLate bool
}

func (in *Instance) findUrgency() Urgency {
	const nearlyAll = 0.8
	windows, late := 0, 0
	for _, point := range in.Needy {
		for c := range in.Cargoes() {
			if due := in.DueOf(point, c); in.SpareAtFirst(point, c) < 0 && quick.IsFinite(due) {
				late += quick.Count(due < in.Remoteness[point])
				windows += quick.Count(in.Opens(point) > 0)
			}
		}
	}
	return Urgency{Windows: 2*windows > in.Demands, SomeLate: late > 0, AllLate: float64(late) > nearlyAll*float64(in.Demands)}
}
