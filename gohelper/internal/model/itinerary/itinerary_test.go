package itinerary_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
)

const (
	depot = iota
	store
	camp
	village
	hospital
)

// road has its sites in a line, so many minutes from the depot. Water and people take a minute a unit.
func road(miles ...float64) *problem.Problem {
	times := problem.NewMatrix(len(miles))
	for a := range miles {
		for b := range miles {
			times.Set(a, b, math.Abs(miles[a]-miles[b]))
		}
	}
	return &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water"}, {ID: "people", Pickup: true}},
		Types: []problem.VehicleType{{ID: "truck", MaxWeight: math.Inf(1), MaxVolume: math.Inf(1), Returns: true, Handling: []float64{1, 1}, Times: times}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0, 0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{1000, 0}},
			{ID: "C", Kind: problem.Port, Quantity: []float64{1, 1}},
			{ID: "V", Kind: problem.Node, Quantity: []float64{0, 0}},
			{ID: "H", Kind: problem.ReliefCentre, Quantity: []float64{0, 1000}},
		},
		Vehicles: []problem.Vehicle{{Number: 1}},
	}
}

func until(minute float64) calendar.Hours { return calendar.Hours{{Length: minute}} }

func by(minute float64) problem.Deadline { return problem.Deadline{Minute: minute, Set: true} }

// hinder has every way to and from the village take so many times as long in a spell.
func hinder(truck *problem.VehicleType, factor float64, spell problem.Spell) {
	truck.Changing = problem.NewChangingTimes([]problem.Spell{spell}, func(inForce []bool) *problem.Matrix {
		times := problem.NewMatrix(hospital + 1)
		for a := range hospital + 1 {
			for b := range hospital + 1 {
				times.Set(a, b, truck.Times.At(a, b))
				if inForce[0] && (a == village) != (b == village) {
					times.Set(a, b, truck.Times.At(a, b)*factor)
				}
			}
		}
		return times
	})
}

func deliver(units float64) []itinerary.Call {
	return []itinerary.Call{{Site: store, Load: []float64{units, 0}}, {Site: village, Load: []float64{-units, 0}}}
}

func evacuate(units float64) []itinerary.Call {
	return []itinerary.Call{{Site: village, Load: []float64{0, units}}, {Site: hospital, Load: []float64{0, -units}}}
}

// drive returns the verified route of some trips in words: each stop's site and work, with * where it refuels.
func drive(t *testing.T, p *problem.Problem, trips ...[]itinerary.Call) string {
	t.Helper()
	j := timing.NewJourney(p, 0, itinerary.NewDriver(p, 0))
	for i, calls := range trips {
		if !j.Drive(calls, i == len(trips)-1) {
			return "no way"
		}
	}
	var words []string
	for _, s := range j.Stops {
		word := p.Sites[s.Site].ID
		if s.Works() {
			word += fmt.Sprintf("%g-%g", s.Begin, s.Finish)
		}
		if s.Refuel {
			word += "*"
		}
		words = append(words, word)
		for cargo, load := range s.Load {
			if s.Site == village {
				p.Sites[village].Quantity[cargo] += math.Abs(load)
			}
		}
	}
	if faults := plan.Verify(p, plan.Plan{Routes: []plan.Route{j.Route}}); len(faults) > 0 {
		t.Errorf("%v: %v", words, faults)
	}
	return fmt.Sprintf("%s ends %g", strings.Join(words, " "), j.Duration)
}

func TestItinerariesWorkedOutOnPaper(t *testing.T) {
	yes := problem.Permit{true}
	for _, c := range []struct {
		name  string
		rules func(p *problem.Problem, truck *problem.VehicleType)
		trips [][]itinerary.Call
		want  string
	}{
		{"stop times add up", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.StopTime, p.Sites[village].StopTime = 2, 3
		}, [][]itinerary.Call{deliver(10)}, "W10-22 V112-127 ends 227"},
		{"it turns for home while it can, and loads for the morning", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Hours = until(300)
		}, [][]itinerary.Call{deliver(10), deliver(10)}, "W10-20 V110-120 W210-220 D V1540-1550 ends 1650"},
		{"it sleeps where it is if it may", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, truck.SleepsAnywhere = until(150), true
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V110-120 ends 1540"},
		{"a leg too long for a day goes by a shelter", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, p.Sites[camp].Overnight = until(95), yes
		}, [][]itinerary.Call{deliver(10)}, "W10-20 C V1480-1490 C ends 2940"},
		{"without one there is no way", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Hours = until(95)
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"people are not fetched at dusk", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, p.Sites[village].Overnight = until(215), yes
		}, [][]itinerary.Call{deliver(10), evacuate(10)}, "W10-20 V110-120 V1440-1450 H1530-1540 ends 1560"},
		{"but their goods are unloaded then", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, p.Sites[village].Overnight = until(215), yes
		}, [][]itinerary.Call{{deliver(10)[0], {Site: village, Load: []float64{-10, 10}}, evacuate(10)[1]}}, "W10-20 V110-120 V1440-1450 H1530-1540 ends 1560"},
		{"a forward fuel point is used out and back", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Endurance, truck.RefuelTime, p.Sites[camp].Refuel = 80, 5, yes
		}, [][]itinerary.Call{deliver(10)}, "W10-20 C70-75* V115-125 C165-170* ends 230"},
		{"it refuels while it loads", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Endurance, truck.RefuelTime, truck.StopTime, p.Sites[store].Refuel = 200, 5, 1, yes
		}, [][]itinerary.Call{deliver(10), deliver(10)}, "W10-21 V111-122 W212-228* V318-329 ends 429"},
		{"a night at the depot fills the tank", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Endurance, truck.RefuelTime, truck.Hours = 200, 5, until(300)
		}, [][]itinerary.Call{deliver(10), deliver(10)}, "W10-20 V110-120 W210-220 D V1540-1550 ends 1650"},
		{"it stays at home until the shipment has landed", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, p.Sites[store].Opens = until(300), 2900
		}, [][]itinerary.Call{deliver(10)}, "W2900-2910 V3000-3010 ends 3110"},
		{"work that outlasts a site's hours is several stops", func(p *problem.Problem, _ *problem.VehicleType) {
			p.Sites[store].Hours = until(110)
		}, [][]itinerary.Call{deliver(250)}, "W10-110 W1440-1550 W2880-2920 V3010-3260 ends 3360"},
		{"and leaves time to get home each day", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Hours = until(400)
		}, [][]itinerary.Call{deliver(300)}, "W10-310 D V1540-1740 D V2980-3080 ends 3180"},
		{"a load that would take years has no way", func(p *problem.Problem, _ *problem.VehicleType) {
			p.Sites[store].Hours = until(110)
		}, [][]itinerary.Call{deliver(1e9)}, "no way"},
		{"a vehicle that does not return may run dry at its last stop", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Endurance, truck.Returns = 100, false
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V110-120 ends 120"},
		{"a load that cannot be unloaded before the village closes has no way", func(p *problem.Problem, _ *problem.VehicleType) {
			p.Sites[village].Closes = by(119)
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"every end may be met to the minute", func(p *problem.Problem, truck *problem.VehicleType) {
			p.Sites[village].Closes, truck.Until, truck.MaxTravel = by(120), by(220), 200
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V110-120 ends 220"},
		{"the way home counts for the last minute", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Until = by(219)
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"and for the most travel, over all trips", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.MaxTravel = 379
		}, [][]itinerary.Call{deliver(10), deliver(10)}, "no way"},
		{"a fuel point that has closed gives none", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Endurance, truck.RefuelTime, p.Sites[camp].Refuel, p.Sites[camp].Closes = 80, 5, yes, by(169)
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"nor does it fill the tank in a night after that", func(p *problem.Problem, truck *problem.VehicleType) {
			p.Sites[village].Refuel, p.Sites[village].Overnight, p.Sites[village].Closes = yes, yes, by(120)
			truck.Hours, truck.Endurance, truck.RefuelTime = until(600), 100, 5
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"nobody is sent to sleep at a camp that closes before the evening", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, truck.Returns, p.Sites[camp].Overnight, p.Sites[camp].Closes = until(85), false, yes, by(80)
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"it waits for the bridge if that arrives sooner", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, 2, problem.Spell{Until: 50})
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V140-150 ends 250"},
		{"and else takes the long way", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, 2, problem.Spell{Until: 111})
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V200-210 ends 310"},
		{"unless it may not travel so far", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, 2, problem.Spell{Until: 111})
			truck.MaxTravel = 200
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V201-211 ends 311"},
		{"it does not go where the flood will cut it off", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, math.Inf(1), problem.Spell{From: 219, Until: math.Inf(1)})
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"it waits for the ebb in both directions", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, math.Inf(1), problem.Spell{Until: math.Inf(1), Hours: calendar.Hours{{Length: 600}, {Opens: 720, Length: 600}}})
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V690-700 ends 1420"},
		{"an ebb that is too short is no way", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, math.Inf(1), problem.Spell{Until: math.Inf(1), Hours: until(1400)})
		}, [][]itinerary.Call{deliver(10)}, "no way"},
		{"it sleeps at home until the bridge is mended", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, math.Inf(1), problem.Spell{Until: 5*calendar.Day + 20})
			truck.Hours = until(300)
		}, [][]itinerary.Call{deliver(10)}, "W10-20 D V7320-7330 ends 7430"},
		{"it goes tomorrow where today's tide would keep it out overnight", func(_ *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, math.Inf(1), problem.Spell{Until: math.Inf(1), Hours: calendar.Hours{{Opens: 350, Length: 300}}})
			truck.Hours = until(600)
		}, [][]itinerary.Call{deliver(10), deliver(10), deliver(10)}, "W10-20 V110-120 W210-220 D V1540-1550 W1640-1650 D V2980-2990 ends 3090"},
		{"it takes fuel for the long way back", func(p *problem.Problem, truck *problem.VehicleType) {
			hinder(truck, 2, problem.Spell{From: 125, Until: math.Inf(1)})
			truck.Endurance, truck.RefuelTime, p.Sites[village].Refuel = 200, 5, yes
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V110-125* ends 325"},
		{"it goes on by its next call where the direct way home has closed", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, p.Sites[hospital].Kind, p.Sites[hospital].Quantity[1] = until(600), problem.Node, 0
			truck.Changing = problem.NewChangingTimes([]problem.Spell{{Until: math.Inf(1)}}, func([]bool) *problem.Matrix {
				times := road(0, 10, 60, 100, 20).Types[0].Times
				times.Set(village, depot, math.Inf(1))
				return times
			})
		}, [][]itinerary.Call{append(deliver(10), itinerary.Call{Site: hospital})}, "W10-20 V110-120 H ends 220"},
		{"it rests on the road, which takes no fuel", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, truck.RestsOnRoad, truck.SleepsAnywhere, truck.Endurance, truck.MaxTravel = until(95), true, true, 200, 200
		}, [][]itinerary.Call{deliver(10)}, "W10-20 V1455-1465 ends 2910"},
		{"people may sit through a break by day", func(p *problem.Problem, truck *problem.VehicleType) {
			p.Midnight, truck.RestsOnRoad, truck.SleepsAnywhere = -480, true, true
			truck.Hours = calendar.Hours{{Length: 120}, {Opens: 180, Length: 120}}
		}, [][]itinerary.Call{evacuate(10)}, "V100-110 H250-260 ends 280"},
		{"but not through a night", func(_ *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, truck.RestsOnRoad, truck.SleepsAnywhere = until(120), true, true
		}, [][]itinerary.Call{evacuate(5)}, "V1440-1445 H1525-1530 ends 1550"},
		{"it may spend that night at a node that is visited once", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, truck.RestsOnRoad, truck.SleepsAnywhere, p.Sites[village].Simultaneous = until(120), true, true, true
		}, [][]itinerary.Call{evacuate(10)}, "V1440-1450 H1530-1540 ends 1560"},
		{"it stays at home until the one day of the week on which the store opens", func(p *problem.Problem, truck *problem.VehicleType) {
			truck.Hours, p.Sites[store].Hours = until(300), calendar.Hours{{Opens: 6 * calendar.Day, Length: 60, Weekly: true}}
		}, [][]itinerary.Call{deliver(10)}, "W8650-8660 V8750-8760 ends 8860"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := road(0, 10, 60, 100, 20)
			c.rules(p, &p.Types[0])
			if got := drive(t, p, c.trips...); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestAChainOfManyStopoversLeadsFar(t *testing.T) {
	miles := []float64{0, 0, 0, 2000, 0}
	for mile := 50.0; mile < 2000; mile += 50 {
		miles = append(miles, mile)
	}
	p := road(miles...)
	for len(p.Sites) < len(miles) {
		p.Sites = append(p.Sites, problem.Site{ID: "F", Kind: problem.Port, Quantity: []float64{0, 0}, Refuel: problem.Permit{true}})
	}
	truck := &p.Types[0]
	truck.Hours, truck.SleepsAnywhere, truck.Endurance = until(610), true, 120
	// 4,000 minutes of travel and 20 of work fill six days and part of the seventh.
	if got := drive(t, p, deliver(10)); !strings.HasSuffix(got, " ends 9040") {
		t.Error(got)
	}
}

func TestNoVehicleCountsOnAShelterThatHasClosed(t *testing.T) {
	p := road(0, 0, 50, 40, 0)
	p.Types[0].Hours = until(140) // time for a second load, and then for the way to the camp but not home
	p.Sites[camp].Overnight, p.Sites[camp].Closes = problem.Permit{true}, by(1)
	const want = "W0-1 V41-42 W82-83 D V1480-1481 ends 1521"
	if got := drive(t, p, deliver(1), deliver(1)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
