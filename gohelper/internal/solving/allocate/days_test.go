package allocate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

var allRules = generate.Rules{StopTimes: true, Hours: true, Opening: true, Fuel: true, Deadlines: true}

func TestEveryAllocationWithRulesCanBeDriven(t *testing.T) {
	reasons, tours := map[plan.Reason]int{}, 0
	for seed := range uint64(*seeds) / 2 {
		p := generate.SmallEveryRule(seed)
		switch seed % 4 {
		case 0:
			p = generate.WithRules(generate.OneWay(seed), allRules, seed)
		case 1:
			p = generate.WithRules(generate.OneWay(seed), generate.Rules{Permits: true, Apart: true}, seed)
		case 2:
			p = generate.WithTimeRules(p, generate.TimeRules{Rests: true, Weekdays: seed%16 == 2}, seed)
		}
		served, unserved := run(t, fmt.Sprint("seed ", seed), p, nil)
		tours += len(served.Tours)
		for _, u := range unserved {
			reasons[u.Reason]++
		}
		if seed%5 == 0 {
			if again, causes := run(t, "again", p, nil); !reflect.DeepEqual(again.Flows, served.Flows) || !reflect.DeepEqual(causes, unserved) {
				t.Fatalf("seed %d: a second run differs", seed)
			}
		}
	}
	if reasons[plan.Hours] == 0 || reasons[plan.Endurance] == 0 || reasons[plan.NotAdmitted] == 0 || reasons[plan.KeptApart] == 0 || tours == 0 {
		t.Errorf("want the reason of each rule and some tours, got %v and %d", reasons, tours)
	}
}

func TestRulesThatNeverBindCostNothing(t *testing.T) {
	for seed := range uint64(*seeds) / 3 {
		p := generate.Small(seed)
		if !isTwoWay(p) {
			continue
		}
		want, _ := run(t, fmt.Sprint("seed ", seed), p, nil)
		for i := range p.Types {
			p.Types[i].Hours, p.Types[i].Endurance = calendar.Hours{{Length: 1400}}, 5000
		}
		got, _ := run(t, fmt.Sprint("seed ", seed), p, nil)
		if a, b := total(want), total(got); len(want.Tours) == 0 && b < a-1e-6 {
			t.Errorf("seed %d: %v units are served without the rules, and %v with them", seed, a, b)
		}
	}
}

// With stock for all and no single visits, hours and fuel are the cause exactly where it could be done without them.
func TestHoursAndFuelGetTheBlameThatIsTheirs(t *testing.T) {
	for seed := range uint64(*seeds) / 3 {
		plain := generate.Small(seed)
		if !isTwoWay(plain) {
			continue
		}
		for i := range plain.Sites {
			site := &plain.Sites[i]
			for cargo := 0; site.Kind != problem.Node && cargo < len(plain.Cargo); cargo++ {
				site.Quantity[cargo] *= 1000
			}
			site.Simultaneous = false
		}
		without, _ := run(t, fmt.Sprint("seed ", seed), plain, nil)
		p := generate.WithRules(plain, allRules, seed)
		_, unserved := run(t, fmt.Sprint("seed ", seed), p, nil)
		for _, u := range unserved {
			blamed := u.Reason == plan.Hours || u.Reason == plan.Endurance
			if len(without.Tours) == 0 && blamed != (without.Sites[u.Site].Quantity[u.Cargo] > 0) {
				t.Errorf("seed %d: %+v", seed, u)
			}
		}
	}
}

func total(p *problem.Problem) (units float64) {
	for _, byCargo := range quantities(p) {
		for _, quantity := range byCargo {
			units += quantity
		}
	}
	return units
}

const hour = 60

// byTheHour is a tiny problem with one cargo and ample stock, in which everything takes whole hours.
func byTheHour(seed uint64) *problem.Problem {
	dice := rand.New(rand.NewPCG(seed, 3))
	hours := func(most int) float64 { return float64(hour * dice.IntN(most+1)) }
	windows := func() calendar.Hours {
		h := calendar.Hours{{Opens: hours(4), Length: 2*hour + hours(9)}}
		if dice.IntN(3) == 0 {
			h = append(h, calendar.Window{Opens: 16 * hour, Length: hour + hours(6)})
		}
		return h
	}
	permit := func() problem.Permit { return problem.Permit{dice.IntN(3) == 0, dice.IntN(3) == 0} }
	p := &problem.Problem{Cargo: []problem.Cargo{{ID: "aid", Weight: 1, Pickup: dice.IntN(3) > 0}}}
	store := p.Cargo[0].StoreKind()
	var places [][2]float64
	for i, kind := range []problem.SiteKind{problem.Depot, problem.Depot, store, problem.Port, problem.Port, problem.Node, problem.Node, problem.Node} {
		site := problem.Site{ID: fmt.Sprint(kind, i), Kind: kind, Quantity: []float64{0}}
		if kind != problem.Depot {
			site.Quantity[0], site.Overnight, site.Refuel = map[problem.SiteKind]float64{store: 99, problem.Port: 1, problem.Node: 3}[kind], permit(), permit()
			if dice.IntN(5) == 0 {
				site.Hours = windows()
			}
		}
		p.Sites, places = append(p.Sites, site), append(places, [2]float64{hours(5), hours(2)})
	}
	times := problem.NewMatrix(len(places))
	for i, a := range places {
		for j, b := range places {
			times.Set(i, j, math.Abs(a[0]-b[0])+math.Abs(a[1]-b[1]))
		}
	}
	for v := range 1 + dice.IntN(2) {
		kind := problem.VehicleType{
			ID: fmt.Sprint("type", v), MaxWeight: 2, MaxVolume: 1, Returns: true, Handling: []float64{hours(1)}, Times: times,
			StopTime: hours(1), RefuelTime: hours(1), SleepsAnywhere: dice.IntN(4) == 0,
		}
		if dice.IntN(5) > 0 {
			kind.Hours = windows()
		}
		if dice.IntN(2) == 0 {
			kind.Endurance = 3*hour + hours(7)
		}
		p.Types, p.Vehicles = append(p.Types, kind), append(p.Vehicles, problem.Vehicle{Depot: v, Type: v, Number: 1})
	}
	return p
}

// takesAUnit tries every way, hour by hour, in which a vehicle could take a unit from one site to another and get home.
func takesAUnit(p *problem.Problem, vehicle, from, to int) bool {
	type state struct {
		site, calls int
		time, used  float64
	}
	v, kind := p.Vehicles[vehicle], p.TypeOf(vehicle)
	queue, seen := []state{{site: v.Depot}}, map[state]bool{}
	add := func(s state) {
		if s.time = math.Mod(s.time, calendar.Day); !seen[s] && s.used <= kind.Range() {
			seen[s], queue = true, append(queue, s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if s.calls == 2 && s.site == v.Depot {
			return true
		}
		switch later := s.time + hour; {
		case kind.Hours.Holds(s.time, later):
			add(state{s.site, s.calls, later, s.used})
		case !p.MaySleep(v, s.site) || s.calls == 1 && p.Cargo[0].Pickup:
		case p.MayRefuel(v, s.site):
			add(state{s.site, s.calls, later, 0})
		default:
			add(state{s.site, s.calls, later, s.used})
		}
		for site := range p.Sites {
			minutes := kind.Times.At(s.site, site)
			if (p.Sites[site].Kind != problem.Depot || site == v.Depot) && kind.Hours.Holds(s.time, s.time+minutes) {
				add(state{site, s.calls, s.time + minutes, min(kind.Endurance, 1) * (s.used + minutes)})
			}
		}
		work := func(minutes float64, calls int, used float64) {
			if end := s.time + kind.StopTime + minutes; kind.Hours.Holds(s.time, end) && p.Sites[s.site].Hours.Holds(s.time, end) {
				add(state{s.site, calls, end, used})
			}
		}
		due := s.calls < 2 && s.site == []int{from, to}[s.calls]
		if due {
			work(kind.Handling[0], s.calls+1, s.used)
		}
		if p.MayRefuel(v, s.site) {
			if work(kind.RefuelTime, s.calls, 0); due {
				work(kind.RefuelTime+kind.Handling[0], s.calls+1, 0)
			}
		}
	}
	return false
}

// servable returns, by site, whether some chain of legs links it with the store of a problem by the hour.
func servable(p *problem.Problem) []bool {
	const store = 2
	linked := make([]bool, len(p.Sites))
	for queue := []int{store}; len(queue) > 0; queue = queue[1:] {
		for site := store + 1; site < len(p.Sites); site++ {
			from, to := queue[0], site
			if p.Cargo[0].Pickup {
				from, to = to, from
			}
			for v := 0; v < len(p.Vehicles) && !linked[site]; v++ {
				if linked[site] = takesAUnit(p, v, from, to); linked[site] && p.Sites[site].Kind == problem.Port {
					queue = append(queue, site)
				}
			}
		}
	}
	return linked
}

func TestHoursAndFuelServeAsMuchAsEnumeration(t *testing.T) {
	counts := map[plan.Reason]int{}
	for seed := range uint64(*seeds) / 6 {
		p := byTheHour(seed)
		served, unserved := run(t, fmt.Sprint("seed ", seed), p, nil)
		for site, can := range servable(p) {
			if got := served.Sites[site].Quantity[0]; p.Sites[site].Kind == problem.Node && can != (got == 3) {
				t.Errorf("seed %d: %s gets %v, but that it can be served is %v: %+v", seed, p.Sites[site].ID, got, can, unserved)
			}
		}
		for _, u := range unserved {
			counts[u.Reason]++
		}
	}
	if len(counts) != 2 || counts[plan.Hours] == 0 || counts[plan.Endurance] == 0 {
		t.Errorf("only hours and fuel are in the way, but the reasons are %v", counts)
	}
}
