package generate

import (
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// Start is the clock time of minute 0 in whatever is generated with hours.
var Start = time.Date(2026, 3, 14, 6, 0, 0, 0, time.UTC)

// Rules says which rules to add to a problem.
type Rules struct {
	StopTimes, Hours, Opening, Fuel, Deadlines bool
	Berths, Permits, Apart                     bool
}

// SmallDays returns Small's problem of the same seed with some of rules 12 to 16.
func SmallDays(seed uint64) *problem.Problem {
	d := rulesDice(seed + 1<<32)
	rules := Rules{StopTimes: d.chance(0.6), Hours: d.chance(0.7), Opening: d.chance(0.5), Fuel: d.chance(0.5), Deadlines: d.chance(0.5)}
	return WithRules(Small(seed), rules, seed)
}

// SmallEveryRule returns SmallDays's problem of the same seed with some of rules 18 and 19 too.
func SmallEveryRule(seed uint64) *problem.Problem {
	d := rulesDice(seed + 2<<32)
	return WithRules(SmallDays(seed), Rules{Berths: d.chance(0.7), Permits: d.chance(0.5), Apart: d.chance(0.5)}, seed)
}

// rulesDice leaves the dice of the problem itself alone, so that a seed gives the same sites with and without rules.
func rulesDice(seed uint64) dice { return newDice(^seed) }

// WithRules returns a copy of an unallocated problem in which the chosen rules bear on some types, sites and cargo.
// The figures suit legs of up to an hour. Windows and tanks are often so short that a few nodes take days,
// a leg has to go by way of other sites, or a node cannot be served at all.
func WithRules(plain *problem.Problem, rules Rules, seed uint64) *problem.Problem {
	d, p := rulesDice(seed), *plain
	p.Cargo, p.Types, p.Sites = slices.Clone(p.Cargo), slices.Clone(p.Types), slices.Clone(p.Sites)
	for i := range p.Types {
		d.addTypeRules(&p.Types[i], rules)
	}
	for i := range p.Sites {
		if p.Sites[i].Kind != problem.Depot {
			d.addSiteRules(&p.Sites[i], rules, len(p.Types))
			d.addSiteLimits(&p.Sites[i], rules, &p)
		}
	}
	for i := range p.Cargo {
		if rules.Deadlines && d.chance(0.3) {
			p.Cargo[i].Due = d.deadline()
		}
		for other := 0; other < i && rules.Apart; other++ {
			if d.chance(0.5) {
				p.Cargo[i].Apart = append(p.Cargo[i].Apart, other)
			}
		}
	}
	return &p
}

func (d dice) addTypeRules(t *problem.VehicleType, rules Rules) {
	if rules.StopTimes {
		t.StopTime = d.pick(0, 1, 2.5, 5)
	}
	if rules.Hours && d.chance(0.85) {
		t.Hours, t.SleepsAnywhere = d.hours(30, 60, 60, 90, 120, 180, 720), d.chance(0.3)
	}
	if rules.Fuel && d.chance(0.8) {
		t.Endurance, t.RefuelTime = d.pick(25, 45, 60, 90, 150), d.pick(0, 5, 15)
	}
}

func (d dice) addSiteRules(s *problem.Site, rules Rules, types int) {
	if rules.StopTimes && d.chance(0.3) {
		s.StopTime = d.pick(0.5, 2, 10)
	}
	if rules.Opening && d.chance(0.25) {
		s.Hours = d.hours(15, 60, 240, 480, 900)
	}
	if rules.Opening && d.chance(0.2) {
		s.Opens = d.pick(20, 75, 300, calendar.Day, 2000)
	}
	if rules.Hours && d.chance(0.3) {
		s.Overnight = d.permit(types)
	}
	if rules.Fuel && d.chance(0.3) {
		s.Refuel = d.permit(types)
	}
	if rules.Deadlines && s.Kind == problem.Node && d.chance(0.5) {
		s.Due = d.deadline()
	}
}

func (d dice) addSiteLimits(s *problem.Site, rules Rules, p *problem.Problem) {
	if rules.Berths && d.chance(0.5) {
		s.Berths = []problem.Berths{{Types: d.permit(len(p.Types)), Count: int(d.pick(1, 1, 2))}}
	}
	if rules.Permits && d.chance(0.25) {
		s.Admits = &problem.Callers{Types: make(problem.Permit, len(p.Types))}
		if d.chance(0.5) {
			s.Admits.Types[d.IntN(len(p.Types))] = true
		} else {
			s.Admits.Vehicles = []problem.Label{p.Vehicles[d.IntN(len(p.Vehicles))].Label()}
		}
	}
}

// hours returns one to three windows. The first mostly opens at minute 0; else it is open by then, or opens later,
// also just before midnight. Now and then the next one touches it, or it lasts the whole day.
func (d dice) hours(lengths ...float64) calendar.Hours {
	first := d.pick(0, 0, 0, 0, 20, 120, 1060, calendar.Day-15)
	if d.chance(0.03) {
		return calendar.Hours{{Opens: first, Length: calendar.Day}}
	}
	var hours calendar.Hours
	opens := first
	for range int(d.pick(1, 1, 1, 2, 2, 3)) {
		length := d.pick(lengths...)
		if opens+length > first+calendar.Day {
			break
		}
		hours = append(hours, calendar.Window{Opens: math.Mod(opens, calendar.Day), Length: length})
		opens += length + d.pick(0, 10, 30, 60, 300)
	}
	slices.SortFunc(hours, func(a, b calendar.Window) int { return int(a.Opens - b.Opens) })
	return hours
}

// permit allows one type or all.
func (d dice) permit(types int) problem.Permit {
	permit := slices.Repeat(problem.Permit{d.chance(0.6)}, types)
	permit[d.IntN(types)] = true
	return permit
}

func (d dice) deadline() problem.Deadline {
	return problem.Deadline{Minute: d.pick(0, 0, 30, 60, 120, 1500, 3000), Set: true}
}
