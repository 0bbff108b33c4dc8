package testkit_test

import (
	"math"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

func TestTheRefereeSeesAProblemsRules(t *testing.T) {
	times := problem.NewMatrix(3)
	times.Set(0, 1, 10)
	times.Set(1, 2, 10)
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water"}},
		Types: []problem.VehicleType{{
			ID: "truck", MaxWeight: math.Inf(1), MaxVolume: math.Inf(1), Handling: []float64{1}, Times: times,
			StopTime: 2, Hours: calendar.Hours{{Length: 26}}, Endurance: 20,
		}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{1}},
			{ID: "N", Kind: problem.Node, Quantity: []float64{1}, Due: problem.Deadline{Minute: 20, Set: true}},
		},
		Vehicles: []problem.Vehicle{{Number: 1}},
	}
	stop := func(site int, arrive, load float64) plan.Stop {
		return plan.Stop{Site: site, Arrive: arrive, Begin: arrive, Finish: arrive + 3, Depart: arrive + 3, Load: []float64{load}}
	}
	pl := plan.Plan{Lateness: 6, Routes: []plan.Route{{Duration: 26, Stops: []plan.Stop{stop(1, 10, 1), stop(2, 23, -1)}}}}
	testkit.ScenarioReferee(t, p, pl, nil)

	p.Types[0].Hours[0].Length, p.Sites[1].Opens, p.Types[0].Endurance = 25, 11, 19
	approved, verdict := testkit.Verdict(t, p, pl, nil)
	for _, rule := range []string{"rule 13", "rule 14", "rule 15"} {
		if approved || !strings.Contains(verdict, rule) {
			t.Errorf("%s is missing from:\n%s", rule, verdict)
		}
	}
}
