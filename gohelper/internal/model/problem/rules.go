package problem

import "slices"

// Rule is a rule that only some problems have. Each is defined in a file of its own.
type Rule struct {
	Name   string // for people
	Traits Traits

	// setBy returns the first place that sets the rule, if any does.
	setBy func(p *Problem) (Setting, bool)
	// lift takes the rule out of a problem whose lists are its own.
	lift func(p *Problem)
	// bars reports whether the rule keeps a vehicle from working at a site. It is nil for a rule that bars nobody.
	bars func(p *Problem, v Vehicle, site int) bool
	// compile fills in the rule's own part of the tables. It may be nil.
	compile func(p *Problem, t *Tables)
}

var allRules = []*Rule{
	StopTimes, WorkingHours, Fuel, Opening, Deadlines, UnderWay, BerthLimits, SitePermits, KeptApart, LongestRides,
	RoadRests, HardEnds, HazardsInTime, DailyNeeds, KeptStops,
}

// Setting is a key of the scenario, and the id of the cargo, type or site that has it.
type Setting struct{ Key, Owner string }

// Traits are what rules change for a solver. A fast path asks for a trait, and never for a list of rules.
type Traits uint16

// The traits.
const (
	// Timed says that it matters when the stops are made, and not only in which order.
	Timed Traits = 1 << iota
	// Limiting says that a vehicle may have a way between some sites, and still be unable to make the trip.
	Limiting
	// Nights says that vehicles have off hours.
	Nights
	// Closures says that a vehicle may find a site closed, whatever the others do.
	Closures
	// Queues says that vehicles hold each other up, even where no cargo changes hands.
	Queues
	// RideLimits says that a stop may be too early: lateness depends on when cargo is loaded.
	RideLimits
	// Ends says that time can run out, so that the routes decide who is served.
	Ends
	// ChangingLegs says that how long a leg takes depends on when it starts.
	ChangingLegs
)

// Has reports whether any of some traits is among these.
func (t Traits) Has(some Traits) bool { return t&some != 0 }

// SetBy returns the first place that sets the rule in a problem, and whether there is one.
func (r *Rule) SetBy(p *Problem) (Setting, bool) { return r.setBy(p) }

// Has reports whether a rule bears on the problem.
func (p *Problem) Has(r *Rule) bool {
	_, applies := r.setBy(p)
	return applies
}

// Rules returns those that bear on the problem.
func (p *Problem) Rules() []*Rule {
	return slices.DeleteFunc(slices.Clone(allRules), func(r *Rule) bool { return !p.Has(r) })
}

// Bars reports whether a rule keeps a vehicle from working at a site. Tables has the answer for all pairs.
func (p *Problem) Bars(v Vehicle, site int) bool {
	return slices.ContainsFunc(allRules, func(r *Rule) bool { return r.bars != nil && r.bars(p, v, site) })
}

// CouldServe reports whether a vehicle gets from its depot to a site, and may move a cargo there.
func (p *Problem) CouldServe(v Vehicle, site, cargo int) bool {
	kind := &p.Types[v.Type]
	return kind.Carries(cargo) && kind.Times.Has(v.Depot, site) && !p.Bars(v, site)
}

// Traits returns those of the problem's rules. It looks at the whole problem, so keep the result.
func (p *Problem) Traits() (traits Traits) {
	for _, r := range p.Rules() {
		traits |= r.Traits
	}
	return traits
}

// Without returns a copy of the problem that lacks some rules, and any allocation.
// If that can serve more, the rules are the cause of a shortage.
func (p *Problem) Without(rules ...*Rule) *Problem {
	easier := *p
	easier.Cargo = slices.Clone(p.Cargo)
	easier.Types = slices.Clone(p.Types)
	easier.Sites = slices.Clone(p.Sites)
	easier.Vehicles = slices.Clone(p.Vehicles)
	easier.Flows, easier.Tours = nil, nil
	for _, r := range rules {
		r.lift(&easier)
	}
	return &easier
}

// cargoWith finds the first cargo that has a key.
func (p *Problem) cargoWith(key string, has func(Cargo) bool) (Setting, bool) {
	if i := slices.IndexFunc(p.Cargo, has); i >= 0 {
		return Setting{key, p.Cargo[i].ID}, true
	}
	return Setting{}, false
}

// typeWith finds the first type that has a key. Types without a vehicle do not count.
func (p *Problem) typeWith(key string, has func(*VehicleType) bool) (Setting, bool) {
	for v := range p.Vehicles {
		if kind := p.TypeOf(v); has(kind) {
			return Setting{key, kind.ID}, true
		}
	}
	return Setting{}, false
}

// siteWith finds the first site that has a key.
func (p *Problem) siteWith(key string, has func(*Site) bool) (Setting, bool) {
	for i := range p.Sites {
		if has(&p.Sites[i]) {
			return Setting{key, p.Sites[i].ID}, true
		}
	}
	return Setting{}, false
}

// Permit says which vehicle types may do something at a site. Nil allows none.
type Permit []bool

// Allows reports whether a type may.
func (p Permit) Allows(vehicleType int) bool { return vehicleType < len(p) && p[vehicleType] }
