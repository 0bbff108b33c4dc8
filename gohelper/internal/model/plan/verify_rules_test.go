package plan_test

import (
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	base = iota
	otherBase
	store
	quay
	farm
	clinic
)

// valley has two helicopters that fly for the first 100 minutes of each day. Every leg takes 10 minutes,
// every stop 2 and every unit 1. The farm needs 4 water by minute 60, and has 2 patients.
func valley() *problem.Problem {
	times := problem.NewMatrix(6)
	for from := range 6 {
		for step := 1; step < 6; step++ {
			times.Set(from, (from+step)%6, 10)
		}
	}
	return &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1}, {ID: "patients", Pickup: true, Weight: 1}},
		Types: []problem.VehicleType{{
			ID: "helicopter", MaxWeight: 9, MaxVolume: 9, Returns: true, Handling: []float64{1, 1}, Times: times,
			StopTime: 2, Hours: calendar.Hours{{Opens: 0, Length: 100}}, Endurance: 40, RefuelTime: 5,
		}},
		Sites: []problem.Site{
			{ID: "B", Kind: problem.Depot, Quantity: []float64{0, 0}},
			{ID: "O", Kind: problem.Depot, Quantity: []float64{0, 0}},
			{ID: "S", Kind: problem.Warehouse, Quantity: []float64{4, 0}},
			{ID: "Q", Kind: problem.Port, Quantity: []float64{1, 1}},
			{ID: "F", Kind: problem.Node, Quantity: []float64{4, 2}, Due: problem.Deadline{Minute: 60, Set: true}},
			{ID: "C", Kind: problem.ReliefCentre, Quantity: []float64{0, 2}},
		},
		Vehicles: []problem.Vehicle{{Depot: base, Number: 1}, {Depot: otherBase, Number: 1}},
	}
}

// step is a stop whose work begins no sooner than from, and that is left no sooner than until.
type step struct {
	site            int
	water, patients float64
	refuel          bool
	from, until     float64
}

// fly times some steps with the valley's own figures.
func fly(vehicle int, start float64, steps ...step) plan.Route {
	r, now, here := plan.Route{Vehicle: vehicle, Start: start}, start, vehicle
	for _, s := range append(steps, step{site: vehicle}) {
		if s.site != here {
			now += 10
		}
		stop := plan.Stop{Site: s.site, Load: []float64{s.water, s.patients}, Refuel: s.refuel, Arrive: now, Begin: max(now, s.from)}
		stop.Finish = stop.Begin + math.Abs(s.water) + math.Abs(s.patients)
		if stop.Works() {
			stop.Finish += 2
		}
		if s.refuel {
			stop.Finish += 5
		}
		stop.Depart = max(stop.Finish, s.until)
		r.Stops, now, here = append(r.Stops, stop), stop.Depart, s.site
	}
	r.Stops, r.Duration = r.Stops[:len(steps)], now
	return r
}

var (
	fetch   = step{site: store, water: 4}
	swap    = step{site: farm, water: -4, patients: 2}
	admit   = step{site: clinic, patients: -2}
	deliver = step{site: farm, water: -4}
	board   = step{site: farm, patients: 2}
	allowed = problem.Permit{true}
)

func (s step) beginning(from float64) step { s.from = from; return s }
func (s step) overnight() step             { s.until = 1440; return s }
func (s step) refuelling() step            { s.refuel = true; return s }

func solo(start float64, steps ...step) []plan.Route { return []plan.Route{fly(0, start, steps...)} }

// errand works at the store from 10 to 16, at the farm from 26 to 34 and at the clinic from 44 to 48. It is home at 58.
func errand() []plan.Route { return solo(0, fetch, swap, admit) }

func edited(routes []plan.Route, edit func(*plan.Route)) []plan.Route {
	edit(&routes[0])
	return routes
}

// relay hands the water over at the quay. The deposit begins at 50, and so flows in from 52.
func relay(collectFrom float64) []plan.Route {
	return []plan.Route{
		fly(0, 0, fetch, step{site: quay, water: -4, from: 50}),
		fly(1, 0, step{site: quay, water: 4, from: collectFrom}, swap, admit),
	}
}

type ruleCase struct {
	name   string
	rule   int // the one that is broken, or 0
	routes []plan.Route
	change func(*problem.Problem)
}

func ruleCases() []ruleCase {
	type p = *problem.Problem
	twoFlights := func(pause step) []plan.Route { return solo(0, fetch, deliver, pause, board, admit) }
	window := func(opens, length float64) calendar.Hours { return calendar.Hours{{Opens: opens, Length: length}} }
	return []ruleCase{
		{"one flight on one tank", 0, errand(), nil},
		{"a later start that ends at dusk", 0, solo(42, fetch, swap, admit), nil},
		{"a start on the next day", 0, solo(1440, fetch, swap, admit), nil},
		{"a start before the type's", 1, errand(), func(p p) { p.Types[0].Start = 1 }},
		{"a stop at another's depot", 1, solo(0, fetch, step{site: otherBase}, swap, admit), func(p p) { p.Types[0].Endurance = 0 }},
		{"work before the arrival", 3, edited(errand(), func(r *plan.Route) { r.Stops[0].Begin-- }), nil},
		{"work after the departure", 3, edited(errand(), func(r *plan.Route) { r.Stops[0].Finish++ }), nil},

		{"loading as the deposit flows in", 0, relay(50), nil},
		{"loading during the other's stop time", 10, relay(49), nil},
		{"loading that is done too soon, though it leaves later", 10, append(relay(0)[:1], fly(1, 0, step{site: quay, water: 4, until: 56}, swap, admit)), nil},

		{"no time for the type's stop time", 12, errand(), func(p p) { p.Types[0].StopTime = 3 }},
		{"no time for the site's stop time", 12, errand(), func(p p) { p.Sites[farm].StopTime = 1 }},
		{"no time to refuel", 12, twoFlights(step{site: base, refuel: true}), func(p p) { p.Types[0].RefuelTime = 6 }},

		{"the way home after dusk", 13, solo(43, fetch, swap, admit), nil},
		{"a leg before dawn", 13, solo(1439, fetch, swap, admit), nil},
		{"a leg across two windows", 13, errand(), func(p p) { p.Types[0].Hours = append(window(0, 20), window(20, 80)...) }},
		{"work across two windows", 13, errand(), func(p p) { p.Types[0].Hours = append(window(0, 30), window(30, 70)...) }},
		{"a window across midnight", 0, errand(), func(p p) { p.Types[0].Hours = window(1400, 98) }},
		{"a night at the depot", 0, twoFlights(step{site: base, until: 1440}), nil},
		{"a night at the store after work", 13, solo(0, fetch.overnight(), swap, admit), nil},
		{"a night at the store before work", 13, solo(0, fetch.beginning(1440), swap, admit), nil},
		{"a night where it is allowed", 0, solo(0, fetch.overnight(), swap, admit), func(p p) { p.Sites[store].Overnight = allowed }},
		{"a night anywhere", 0, solo(0, fetch.overnight(), swap, admit), func(p p) { p.Types[0].SleepsAnywhere = true }},
		{"a night with patients aboard", 13, solo(0, fetch, swap.overnight(), admit), func(p p) { p.Types[0].SleepsAnywhere = true }},
		{"a night before they board", 0, solo(0, fetch, swap.beginning(1440), admit), func(p p) { p.Types[0].SleepsAnywhere = true }},
		{"work in two parts, with a night between", 0, solo(0, fetch, deliver.overnight(), board, admit), func(p p) { p.Sites[farm].Overnight = allowed }},
		{"two parts at a simultaneous node", 8, solo(0, fetch, deliver, board, admit), func(p p) { p.Sites[farm].Simultaneous = true }},
		{"fuel at a simultaneous node before its visit", 0, solo(0, step{site: farm, refuel: true}, fetch, swap, admit), func(p p) {
			p.Sites[farm].Simultaneous, p.Sites[farm].Refuel = true, allowed
		}},

		{"before the site opens", 14, errand(), func(p p) { p.Sites[store].Opens = 11 }},
		{"waiting until it opens", 0, solo(0, fetch.beginning(30), swap, admit), func(p p) { p.Sites[store].Opens = 30 }},
		{"work that begins before the site's hours", 14, errand(), func(p p) { p.Sites[farm].Hours = window(27, 60) }},
		{"work that ends after them", 14, errand(), func(p p) { p.Sites[farm].Hours = window(0, 33) }},
		{"work that just fills them", 0, errand(), func(p p) { p.Sites[farm].Hours = window(26, 8) }},

		{"out of fuel on the way home", 15, errand(), func(p p) { p.Types[0].Endurance = 39 }},
		{"passing the depot fills no tank", 15, twoFlights(step{site: base}), nil},
		{"refuelling at the depot", 0, twoFlights(step{site: base, refuel: true}), nil},
		{"refuelling where there is no fuel", 15, solo(0, fetch, swap.refuelling(), admit), nil},
		{"refuelling at a fuel point", 0, solo(0, fetch, swap.refuelling(), admit), func(p p) { p.Types[0].Endurance, p.Sites[farm].Refuel = 20, allowed }},
		{"a night without fuel", 15, solo(0, fetch.overnight(), swap, admit), func(p p) { p.Types[0].Endurance, p.Sites[store].Overnight = 30, allowed }},
		{"a night at a fuel point", 0, solo(0, fetch.overnight(), swap, admit), func(p p) {
			p.Types[0].Endurance, p.Sites[store].Overnight, p.Sites[store].Refuel = 30, allowed, allowed
		}},
	}
}

func (c ruleCase) build() (*problem.Problem, plan.Plan) {
	p, pl := valley(), plan.Plan{Routes: c.routes}
	if c.change != nil {
		c.change(p)
	}
	pl.Lateness = plan.Lateness(p, pl)
	return p, pl
}

func wantRule(t *testing.T, name string, rule int, faults []plan.Fault) {
	t.Helper()
	if (rule == 0) != (len(faults) == 0) || slices.ContainsFunc(faults, func(f plan.Fault) bool { return f.Rule != rule }) {
		t.Errorf("%s: want rule %d alone, got %v", name, rule, faults)
	}
}

func TestEachWayToBreakTheRulesOfDays(t *testing.T) {
	for _, c := range ruleCases() {
		wantRule(t, c.name, c.rule, plan.Verify(c.build()))
	}
}

func TestTheRefereeAgrees(t *testing.T) {
	for _, c := range ruleCases() {
		p, pl := c.build()
		if approved, verdict := testkit.Verdict(t, p, pl, nil); approved != (c.rule == 0) {
			t.Errorf("%s: %s", c.name, verdict)
		}
	}
}

func TestLateness(t *testing.T) {
	p := valley()
	p.Cargo[1].Due = problem.Deadline{Set: true}
	// The farm gets 1 water at minute 59, and 3 at 1455, as the patients leave. They are admitted at 1469.
	pl := plan.Plan{Routes: solo(30, fetch, step{site: farm, water: -1}, step{site: base, until: 1438}, step{site: farm, water: -3, patients: 2}, admit)}
	p.Types[0].Hours = nil
	p.Types[0].Endurance = 0
	wantRule(t, "no lateness stated", 16, plan.Verify(p, pl))
	pl.Lateness = 0.75*1395 + 1395 + 1469
	wantRule(t, "the right lateness", 0, plan.Verify(p, pl))
	want := []plan.Late{
		{Site: clinic, Cargo: 1, Quantity: 2, Minutes: 1469, MostMinutes: 1469},
		{Site: farm, Cargo: 0, Quantity: 3, Due: 60, Minutes: 1395, MostMinutes: 1395},
		{Site: farm, Cargo: 1, Quantity: 2, Due: 60, Minutes: 1395, MostMinutes: 1395},
	}
	if got := plan.LateCargo(p, pl); !slices.Equal(got, want) {
		t.Errorf("late: %v, want %v", got, want)
	}
}

func TestAbsurdTimesAreFaults(t *testing.T) {
	for _, time := range []float64{math.NaN(), math.Inf(1), 1e300, -1e300} {
		pl := plan.Plan{Routes: errand()}
		s := &pl.Routes[0].Stops[1]
		if s.Begin, s.Finish = time, time; len(plan.Verify(valley(), pl)) == 0 {
			t.Errorf("work at minute %v passes", time)
		}
	}
}

func TestWithoutTheRulesOnlyFormat2Pauses(t *testing.T) {
	p := valley()
	p.Types[0].Hours, p.Types[0].Endurance, p.Sites[farm].Due.Set = nil, 0, false
	for name, routes := range map[string][]plan.Route{
		"a later start": solo(5, fetch, swap, admit),
		"its own depot": solo(0, fetch, step{site: base}, swap, admit),
	} {
		wantRule(t, name, 1, plan.Verify(p, plan.Plan{Routes: routes}))
		wantRule(t, name, 0, plan.Terms{Pauses: true}.Verify(p, plan.Plan{Routes: routes}))
	}
}

// underWay has the first helicopter at the quay at minute 20, with the water aboard.
func underWay() (*problem.Problem, plan.Plan) {
	p := valley()
	p.Vehicles[0].Outset = &problem.Outset{Site: quay, Time: 20, Travelled: 10, Load: []float64{4, 0}}
	return p, plan.Plan{Routes: solo(20, swap, admit)}
}

func TestVehiclesUnderWay(t *testing.T) {
	type change = func(*problem.Problem, *plan.Plan)
	nextDay := func(_ *problem.Problem, pl *plan.Plan) {
		pl.Routes, pl.Lateness = solo(1460, swap, admit), 2*(1478-60)
	}
	kept := func(water float64) *problem.KeptRoute {
		return &problem.KeptRoute{Calls: []problem.Call{{Site: farm, Load: []float64{water, 2}}, {Site: clinic, Load: []float64{0, -2}}}}
	}
	homeward := func(start float64) change {
		return func(p *problem.Problem, pl *plan.Plan) {
			p.Vehicles[1].Outset = &problem.Outset{Site: farm, Time: 20}
			pl.Routes = append(pl.Routes, plan.Route{Vehicle: 1, Start: start, Duration: start + 10})
		}
	}
	for name, c := range map[string]struct {
		rule   int
		change change
	}{
		"carrying on":             {0, func(*problem.Problem, *plan.Plan) {}},
		"before it is free":       {1, func(p *problem.Problem, _ *plan.Plan) { p.Vehicles[0].Outset.Time = 21 }},
		"from where it stands":    {2, func(p *problem.Problem, _ *plan.Plan) { p.Types[0].Times.Set(quay, farm, 9) }},
		"goods left aboard":       {5, func(p *problem.Problem, _ *plan.Plan) { p.Vehicles[0].Outset.Load[0] = 5 }},
		"a night where it stands": {13, nextDay},
		"a night that is allowed": {0, func(p *problem.Problem, pl *plan.Plan) { nextDay(p, pl); p.Sites[quay].Overnight = allowed }},
		"on what is in its tank":  {15, func(p *problem.Problem, _ *plan.Plan) { p.Vehicles[0].Outset.Travelled = 11 }},
		"a load without a route": {5, func(p *problem.Problem, _ *plan.Plan) {
			p.Vehicles[1].Outset = &problem.Outset{Site: otherBase, Load: []float64{1, 0}}
		}},
		"a lot left at a port":  {9, func(p *problem.Problem, _ *plan.Plan) { p.Lots = []problem.Lot{{Site: quay, Quantity: 1}} }},
		"a lot left aside":      {17, func(p *problem.Problem, _ *plan.Plan) { p.Lots = []problem.Lot{{Site: farm, Quantity: 1, Aside: true}} }},
		"kept stops":            {0, func(p *problem.Problem, _ *plan.Plan) { p.Vehicles[0].Kept = kept(-4) }},
		"other loads than kept": {26, func(p *problem.Problem, _ *plan.Plan) { p.Vehicles[0].Kept = kept(-3) }},
		"only going home":       {0, homeward(90)},
		"going home after dusk": {13, homeward(91)},
	} {
		p, pl := underWay()
		c.change(p, &pl)
		wantRule(t, name, c.rule, plan.Verify(p, pl))
	}
}

func TestBerthsPermitsAndCargoKeptApart(t *testing.T) {
	both := problem.Permit{true}
	for name, c := range map[string]struct {
		rule   int
		change func(*problem.Problem)
	}{
		"two at one berth":  {18, func(p *problem.Problem) { p.Sites[store].Berths = []problem.Berths{{Types: both, Count: 1}} }},
		"two at two berths": {0, func(p *problem.Problem) { p.Sites[store].Berths = []problem.Berths{{Types: both, Count: 2}} }},
		"the berth of another type": {0, func(p *problem.Problem) {
			p.Sites[store].Berths = []problem.Berths{{Types: problem.Permit{false}, Count: 1}}
		}},
		"one after the other": {0, func(p *problem.Problem) { p.Sites[clinic].Berths = []problem.Berths{{Types: both, Count: 1}} }},
		"a berth that is still taken": {18, func(p *problem.Problem) {
			p.Sites[clinic].Berths, p.Occupied = []problem.Berths{{Types: both, Count: 1}}, []problem.Occupation{{Site: clinic, Until: 45}}
		}},
		"its type is admitted": {0, func(p *problem.Problem) { p.Sites[farm].Admits = &problem.Callers{Types: both} }},
		"it is admitted by name": {0, func(p *problem.Problem) {
			p.Sites[clinic].Admits = &problem.Callers{Vehicles: []problem.Label{{Depot: base, Number: 1}}}
		}},
		"only another is admitted": {19, func(p *problem.Problem) {
			p.Sites[clinic].Admits = &problem.Callers{Vehicles: []problem.Label{{Depot: otherBase, Number: 1}}}
		}},
		"cargoes that never meet": {0, func(p *problem.Problem) { p.Cargo[0].Apart = []int{1} }},
	} {
		p := valley()
		c.change(p)
		half := step{site: store, water: 2}
		pl := plan.Plan{Routes: []plan.Route{
			fly(0, 0, half, step{site: farm, water: -2, patients: 2}, admit), fly(1, 0, half, step{site: farm, water: -2}),
		}}
		wantRule(t, name, c.rule, plan.Verify(p, pl))
	}
	p := valley()
	p.Cargo[1].Apart, p.Types[0].Endurance = []int{0}, 0
	together := solo(0, fetch, step{site: farm, water: -3, patients: 2}, admit, step{site: farm, water: -1})
	wantRule(t, "water beside patients", 19, plan.Verify(p, plan.Plan{Routes: together, Lateness: 0.25 * (together[0].Stops[3].Finish - 60)}))
}

func TestThePortRuleHoldsToTheEndOfALongShuttle(t *testing.T) {
	const trips = 20_000
	p := valley()
	p.Types[0].Hours, p.Types[0].Endurance = nil, 0
	p.Sites[store].Quantity[0], p.Sites[farm].Quantity, p.Sites[farm].Due.Set = 4*trips, []float64{4 * trips, 0}, false
	for start, rule := range map[float64]int{16: 0, 15: 10} {
		pl := plan.Plan{Routes: []plan.Route{
			fly(0, 0, slices.Repeat([]step{fetch, {site: quay, water: -4}}, trips)...),
			fly(1, start, slices.Repeat([]step{{site: quay, water: 4}, deliver}, trips)...),
		}}
		wantRule(t, "shuttle", rule, plan.Terms{Pauses: true}.Verify(p, pl))
	}
}
