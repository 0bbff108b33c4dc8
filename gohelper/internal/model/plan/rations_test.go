package plan_test

import (
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// dailyDeliveries has a truck bring a quantity on each day to a node that lies beside its warehouse.
func dailyDeliveries(need problem.DailyNeed, byDay ...float64) (*problem.Problem, plan.Plan) {
	times := problem.NewMatrix(3)
	for pair := range 9 {
		times.Set(pair/3, pair%3, 0)
	}
	route, total := plan.Route{}, 0.0
	for day, quantity := range byDay {
		if quantity > 0 {
			at := float64(day)*calendar.Day + 1
			route.Stops = append(route.Stops, plan.Stop{Site: 1, Load: []float64{quantity}, Arrive: route.Duration, Begin: at, Finish: at, Depart: at},
				plan.Stop{Site: 2, Load: []float64{-quantity}, Arrive: at, Begin: at, Finish: at, Depart: at})
			route.Duration, total = at, total+quantity
		}
	}
	return &problem.Problem{
		Days: len(byDay), Cargo: []problem.Cargo{{ID: "water", Daily: true}}, Vehicles: []problem.Vehicle{{Number: 1}},
		Types: []problem.VehicleType{{ID: "truck", MaxWeight: math.Inf(1), MaxVolume: math.Inf(1), Handling: []float64{0}, Times: times}},
		Sites: []problem.Site{
			{ID: "D", Quantity: []float64{0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{total}},
			{ID: "N", Kind: problem.Node, Quantity: []float64{total}, Daily: []problem.DailyNeed{need}},
		},
	}, plan.Plan{Routes: []plan.Route{route}}
}

func TestANodeHoldsNoMoreThanItHasRoomFor(t *testing.T) {
	tank := problem.DailyNeed{PerDay: 10, Room: 20}
	for name, c := range map[string]struct {
		need   problem.DailyNeed
		byDay  []float64
		faulty bool
	}{
		"filled up each day":            {tank, []float64{20, 10, 10}, false},
		"a unit too much on day 2":      {tank, []float64{20, 11, 0}, true},
		"a dry day makes no more room":  {tank, []float64{0, 0, 21}, true},
		"what it holds takes room":      {problem.DailyNeed{PerDay: 10, Room: 20, Held: 5}, []float64{16, 0}, true},
		"it may begin with too much":    {problem.DailyNeed{PerDay: 10, Room: 20, Held: 25}, []float64{0, 5}, false},
		"the rest counts from its day":  {problem.DailyNeed{PerDay: 10, Room: 20, Held: 5, Since: 1}, []float64{0, 16}, true},
		"a node that needs none at all": {problem.DailyNeed{}, []float64{1}, true},
	} {
		faults := plan.Verify(dailyDeliveries(c.need, c.byDay...))
		if found := slices.ContainsFunc(faults, func(f plan.Fault) bool { return f.Rule == 24 }); found != c.faulty || !found && len(faults) > 0 {
			t.Errorf("%s: %v", name, faults)
		}
	}
}

func TestTheRestOfARationGoesOnFromItsPast(t *testing.T) {
	past := plan.Rations(dailyDeliveries(problem.DailyNeed{PerDay: 10, Room: 30}, 15, 0, 0, 4, 0))[0]
	want := problem.DailyNeed{PerDay: 10, Room: 30, Since: 3, Held: 4, Used: 15, Dry: 1}
	if got := plan.NeedsFrom([]plan.Ration{past}, 3)[0]; got != want || got.ToBring(5) != 16 {
		t.Fatalf("got %+v", got)
	}
	if rest := plan.Rations(dailyDeliveries(want, 0, 0, 0, 0, 6))[0]; rest.Share() != 0.5 {
		t.Errorf("the share is %g", rest.Share())
	}
}
