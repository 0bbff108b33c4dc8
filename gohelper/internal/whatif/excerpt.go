package whatif

import (
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Where all days are alike, a plan for a few can be repeated. A study of those few then holds for the whole
// operation, and errs on the safe side. It is the only way to compare dozens of plans for a large one.

const (
	// A daily need takes about so long to plan well for each day, and a study makes about so many runs.
	timePerNeedAndDay, usualRuns = 6 * time.Millisecond, 25
	// fewestDays lets a node be served every other day.
	fewestDays = 2
	week       = 7
)

// Whole is the operation of which a study plans only an Excerpt.
type Whole struct {
	*scenario.Scenario
	// IsRest says that it is the Rest of an operation under way.
	IsRest bool
}

// Unlike returns what makes one day differ from another, or nothing if all are alike.
func Unlike(s *scenario.Scenario, p *problem.Problem) string {
	for c, cargo := range p.Cargo {
		if _, needed := p.DemandFor(c); needed > 0 && !cargo.Daily {
			return "the cargo " + cargo.ID + " is not daily"
		}
	}
	isDated := func(h scenario.Hazard) bool {
		return h.IsTimed() && (h.Spell.From > 0 || !math.IsInf(h.Spell.Until, 1))
	}
	anyType := func(has func(problem.VehicleType) bool) bool { return slices.ContainsFunc(p.Types, has) }
	anySite := func(has func(problem.Site) bool) bool { return slices.ContainsFunc(p.Sites, has) }
	switch {
	case !p.Has(problem.DailyNeeds):
		return "no cargo is daily"
	case slices.ContainsFunc(s.Hazards, isDated):
		return "a hazard comes or goes"
	case anyType(func(t problem.VehicleType) bool { return t.Until.Set || t.MaxTravel > 0 || t.Start >= p.DayBegins(1) }):
		return "a vehicle type starts late, or has until or max_travel"
	case anySite(func(s problem.Site) bool { return s.Closes.Set || s.Opens >= p.DayBegins(1) }):
		return "a site opens late or closes"
	case anySite(func(s problem.Site) bool { return s.Simultaneous }):
		return "a node takes only one visit"
	}
	return ""
}

// DaysThatFit returns how many days of an operation whose days are alike a study has time to plan in each run. That may be all.
func DaysThatFit(s *scenario.Scenario, p *problem.Problem, o Options) int {
	if o.Iterations > 0 {
		return p.Days
	}
	length := longestStudy
	if !o.Deadline.IsZero() {
		length = time.Until(o.Deadline)
	}
	needs := max(len(plan.Rations(p, plan.Plan{})), 1)
	// More threads than this find no more runs to make side by side.
	const mostLanes = 6
	days := int(length) * min(o.Threads, mostLanes) / int(time.Duration(needs*usualRuns)*timePerNeedAndDay)
	days = max(days, fewestDays, daysForFarthest(p))
	if hasWeekdays(s, p) {
		days = max(days/week, 1) * week
	}
	if 3*days > 2*p.Days { // not worth the doubt
		return p.Days
	}
	return days
}

// daysForFarthest leaves time for a few rounds to any site.
func daysForFarthest(p *problem.Problem) (days int) {
	const legs = 8
	for _, f := range fleetsOf(p) {
		kind := &p.Types[f.Type]
		for _, minutes := range kind.Times.Row(f.Depot) {
			if !math.IsInf(minutes, 1) {
				days = max(days, int(legs*minutes/kind.Hours.Daily()))
			}
		}
	}
	return days
}

func hasWeekdays(s *scenario.Scenario, p *problem.Problem) bool {
	isWeekly := func(h calendar.Hours) bool { return h.Period() > calendar.Day }
	return slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool { return isWeekly(t.Hours) }) ||
		slices.ContainsFunc(p.Sites, func(s problem.Site) bool { return isWeekly(s.Hours) }) ||
		slices.ContainsFunc(s.Hazards, func(h scenario.Hazard) bool { return h.IsTimed() && isWeekly(h.Spell.Hours) })
}

// Excerpt returns the first days of a scenario. They get their part of the stock, and of what the nodes hold.
func Excerpt(s *scenario.Scenario, days int) *scenario.Scenario {
	part := float64(days) / float64(s.Days)
	short := *s
	short.Days, short.Sites = days, slices.Clone(s.Sites)
	for i := range short.Sites {
		site := &short.Sites[i]
		site.Quantity, site.Daily = slices.Clone(site.Quantity), slices.Clone(site.Daily)
		for c, need := range site.Daily {
			if need.PerDay > 0 {
				const digits = 1000
				site.Daily[c].Held = math.Floor(digits*part*need.Held/need.PerDay+rounding) / digits * need.PerDay
				site.Quantity[c] = site.Daily[c].ToBring(days)
			}
		}
		if site.Kind == problem.Warehouse {
			for c, stock := range site.Quantity {
				site.Quantity[c] = math.Ceil(part*stock - rounding)
			}
		}
	}
	return &short
}

// Rest returns the whole days that are left of an operation under way, as a scenario that has not begun: with the stock
// that is left, the vehicles that are in service and the sites that are open. Its nodes start with nothing, to be safe.
func Rest(s *scenario.Scenario, p *problem.Problem, pl plan.Plan, outOfService []problem.Vehicle) *scenario.Scenario {
	for _, v := range outOfService {
		s = withoutLastVehicle(s, v.Depot, v.Type)
	}
	now, rest := pl.Past.Now(), *s
	rest.Days = max(s.Days-FirstOpenDay(p, pl.Past), 1)
	rest.Sites, rest.VehicleTypes = slices.Clone(s.Sites), slices.Clone(s.VehicleTypes)
	for i, kind := range rest.VehicleTypes {
		if kind.Start <= now {
			rest.VehicleTypes[i].Start = 0
		}
	}
	for i, taken := range plan.Moved(p, pl.Routes, now) {
		site := &rest.Sites[i]
		site.Quantity, site.Daily = slices.Clone(site.Quantity), slices.Clone(site.Daily)
		if site.Kind == problem.Warehouse {
			for c := range taken {
				site.Quantity[c] = max(math.Floor(site.Quantity[c]-taken[c]+rounding), 0)
			}
		}
		for c := range site.Daily {
			if site.Daily[c].PerDay > 0 {
				site.Daily[c].Held = 0
				site.Quantity[c] = site.Daily[c].ToBring(rest.Days)
			}
		}
		if site.Opens <= now {
			site.Opens = 0
		}
		if site.Closes.OrNever() <= now {
			site.Closes, site.Admits = problem.Deadline{}, &problem.Callers{}
		}
	}
	return &rest
}
