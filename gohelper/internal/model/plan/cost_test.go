package plan

import (
	"math"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// hired is one truck, from 06:00, at 60 an hour, 1,000 a day and 2 a kilometre. Every leg is 30 km long.
func hired() *problem.Problem {
	return &problem.Problem{
		Midnight: -360,
		Types:    []problem.VehicleType{{Returns: true, Rates: problem.Rates{PerHour: 60, PerDay: 1000, PerKm: 2}}},
		Vehicles: []problem.Vehicle{{}},
	}
}

func thirtyKm(*Route, int) float64 { return 30000 }

func unloading(arrive, begin, finish, depart float64) []Stop {
	return []Stop{{Site: 1, Load: []float64{-1}, Arrive: arrive, Begin: begin, Finish: finish, Depart: depart}}
}

func TestWhatARouteCostsDayByDay(t *testing.T) {
	const midnight = calendar.Day - 360
	for name, c := range map[string]struct {
		change func(*problem.Problem)
		route  Route
		want   []float64 // by day
	}{
		"waits are free": {
			route: Route{Stops: unloading(40, 100, 110, 300), Duration: 340}, want: []float64{1000 + 90 + 120},
		},
		"a leg across midnight pays for both days": {
			route: Route{Start: midnight - 10, Stops: unloading(midnight+30, midnight+30, midnight+40, midnight+40), Duration: midnight + 80},
			want:  []float64{1000 + 10 + 15, 1000 + 80 + 105},
		},
		"midnight belongs to the day that it ends": {
			route: Route{Stops: unloading(40, 40, 50, midnight-40), Duration: midnight}, want: []float64{1000 + 90 + 120},
		},
		"a day of standing is free": {
			route: Route{Stops: unloading(40, 2880, 2890, 2890), Duration: 2930}, want: []float64{1000 + 40 + 60, 0, 1000 + 50 + 60},
		},
		"a night on the road is free": {
			change: func(p *problem.Problem) {
				p.Types[0].Hours, p.Types[0].RestsOnRoad = calendar.Hours{{Length: 600}}, true
			},
			route: Route{Start: 590, Stops: unloading(1470, 1470, 1480, 1480), Duration: 1520},
			want:  []float64{1000 + 10 + 15, 1000 + 80 + 105},
		},
		"a vehicle that is out of service has no way home": {
			route: Route{Stops: unloading(40, 40, 50, 50), Duration: 50, Ending: OutOfService}, want: []float64{1000 + 50 + 60},
		},
		"a day is paid for once, also by the rest of an operation": {
			change: func(p *problem.Problem) { p.Vehicles[0].Outset = &problem.Outset{Time: 100, BusyUntil: 20} },
			route:  Route{Start: 100, Stops: unloading(140, 140, 150, 150), Duration: 190}, want: []float64{90 + 120},
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := hired()
			if c.change != nil {
				c.change(p)
			}
			got := make([]float64, 3)
			for _, e := range Expenses(p, Plan{Routes: []Route{c.route}}, thirtyKm) {
				got[e.Day] += e.Cost
			}
			for day, want := range append(c.want, 0, 0)[:len(got)] {
				if math.Abs(got[day]-want) > 1e-6 {
					t.Errorf("the days cost %v, not %v", got, c.want)
				}
			}
		})
	}
}

func TestMinutesStandInWhereNoTypeHasARate(t *testing.T) {
	p := hired()
	p.Types[0].Rates = problem.Rates{}
	if price := Price(p, Plan{Routes: []Route{{Stops: unloading(40, 100, 110, 300), Duration: 340}}}); price != 90 {
		t.Errorf("the price is %g", price)
	}
}

func TestOnlyASetEndLetsTheCheaperPlanEndLater(t *testing.T) {
	p := hired()
	p.Types[0].Rates.PerKm = 0
	soon := Plan{Routes: []Route{{Stops: unloading(40, 40, 60, 60), Duration: 100}}}
	cheap := Plan{Routes: []Route{{Stops: unloading(40, 90, 100, 100), Duration: 140}}}
	if !Cost.BetterIn(p, soon, cheap) {
		t.Error("without an end, the sooner is not the better")
	}
	p.Days = 1
	if !Cost.BetterIn(p, cheap, soon) {
		t.Error("within the days, the cheaper is not the better")
	}
	cheap.Lateness = 1
	if Cost.BetterIn(p, cheap, soon) {
		t.Error("money comes before lateness")
	}
}
