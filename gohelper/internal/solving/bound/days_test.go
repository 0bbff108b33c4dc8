package bound_test

import (
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/bound"
)

func window(opens, length float64) calendar.Hours {
	return calendar.Hours{{Opens: opens, Length: length}}
}

func TestBoundCountsTheRulesOfDays(t *testing.T) {
	type p = *problem.Problem
	// A truck takes a load to the node and is back in 20 minutes.
	trips := func(loads float64) p { return line(1, 0, []float64{0, 0, 10}, node(10*loads)) }
	twoNodes := func() p { return line(1, 0, []float64{0, 0, 10, 10}, node(50), node(50)) }
	twoStores := func() p { return line(1, 0, []float64{0, 0, 10, 0}, node(100), site(problem.Warehouse, 1000)) }
	fleetOfTen := func() p { return line(10, 1, []float64{0, 0, 10, 0}, node(100), site(problem.Warehouse, 0)) }
	berths := func(count int) []problem.Berths { return []problem.Berths{{Types: problem.Permit{true}, Count: count}} }
	secondType := func(p p, hours calendar.Hours) {
		p.Types = append(p.Types, p.Types[0])
		p.Types[1].Hours, p.Vehicles = hours, append(p.Vehicles, problem.Vehicle{Type: 1, Number: 1})
	}
	for name, c := range map[string]struct {
		p           p
		change      func(p)
		least, best float64
	}{
		"stop times":                      {trips(3), func(p p) { p.Types[0].StopTime, p.Sites[2].StopTime = 2, 1 }, 75, 75},
		"stop times at many nodes":        {twoNodes(), func(p p) { p.Types[0].StopTime = 5 }, 300, 300},
		"a stop time round a ring":        {ring(40), func(p p) { p.Types[0].StopTime = 1 }, 434, 440},
		"no stop time where it passes by": {shortcut(), func(p p) { p.Sites[2].StopTime = 50 }, 20, 20},
		"a day that is just enough":       {trips(3), func(p p) { p.Types[0].Hours = window(0, 60) }, 60, 60},
		"nights":                          {twoNodes(), func(p p) { p.Types[0].Hours = window(30, 60) }, 3*1440 + 50, 3*1440 + 50},
		"nights round a ring":             {ring(40), func(p p) { p.Types[0].Hours, p.Types[0].SleepsAnywhere = window(0, 300), true }, 1535, 1540},
		"two shifts":                      {twoNodes(), func(p p) { p.Types[0].Hours = window(0, 40); secondType(p, window(600, 80)) }, 2075, 2080},
		"one type by day, one always":     {twoNodes(), func(p p) { p.Types[0].Hours = window(0, 40); secondType(p, nil) }, 159, 160},
		"a store that opens late":         {trips(3), func(p p) { p.Sites[1].Opens = 500 }, 560, 560},
		"a store that opens each day":     {trips(3), func(p p) { p.Sites[1].Hours = window(120, 600) }, 180, 180},
		"a node that opens late":          {trips(3), func(p p) { p.Sites[2].Opens = 500 }, 550, 550},
		"a node that is closed by then":   {trips(1), func(p p) { p.Sites[2].Hours = window(0, 5) }, 1450, 1450},
		"most of the stock comes late":    {twoStores(), func(p p) { p.Sites[1].Quantity[0], p.Sites[3].Opens = 20, 500 }, 660, 660},
		"late stock that is not needed":   {twoStores(), func(p p) { p.Sites[3].Opens = 500 }, 200, 200},
		"a shelter that opens late": {trips(3), func(p p) {
			p.Cargo[0].Pickup, p.Sites[1].Kind, p.Sites[1].Opens, p.Types[0].Handling[0] = true, problem.ReliefCentre, 500, 1
		}, 590, 590},
		"refuelling": {twoNodes(), func(p p) { p.Types[0].Endurance, p.Types[0].RefuelTime = 40, 15 }, 255, 260},
		"nights fill the tank": {twoNodes(), func(p p) {
			p.Types[0].Endurance, p.Types[0].RefuelTime, p.Types[0].Hours = 40, 15, window(0, 40)
		}, 4*1440 + 38, 4*1440 + 40},
		"a shortcut by its depot": {line(1, 0, []float64{5, 0, 10}, node(1)), func(p p) {
			p.Types[0].Times.Given, p.Types[0].Endurance = true, 99
			p.Types[0].Times.Set(1, 2, 50)
		}, 20, 20},
		// Ten trucks load for 10 minutes each, and then take 30 to unload and get back.
		"one berth":             {fleetOfTen(), func(p p) { p.Sites[1].Berths = berths(1) }, 120, 130},
		"two berths":            {fleetOfTen(), func(p p) { p.Sites[1].Berths = berths(2) }, 70, 80},
		"one berth at the node": {fleetOfTen(), func(p p) { p.Sites[2].Berths = berths(1) }, 120, 130},
		"one berth at each of two stores": {fleetOfTen(), func(p p) {
			p.Sites[1].Berths, p.Sites[3].Berths, p.Sites[3].Quantity[0] = berths(1), berths(1), 1000
		}, 68, 80},
		"one berth, open for half an hour a day": {fleetOfTen(), func(p p) { p.Sites[1].Berths, p.Sites[1].Hours = berths(1), window(0, 30) }, 3*1440 + 10, 3*1440 + 40},
		"one vehicle may call":                   {fleetOfTen(), func(p p) { p.Sites[2].Admits = &problem.Callers{Vehicles: []problem.Label{{Number: 4}}} }, 400, 400},
	} {
		c.change(c.p)
		if got := bound.Makespan(c.p); got > c.best || got < c.least-0.001 {
			t.Errorf("%s: bound %v, want %v to %v", name, got, c.least, c.best)
		}
	}
}
