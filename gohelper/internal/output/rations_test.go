package output_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
)

// rationed has camps of 100 people, who need 15 L a head a day. Each day the truck brings each camp what a function says.
// All sites lie at one place, and loading takes no time.
func rationed(t *testing.T, camps, days int, litres func(camp, day int) float64) output.Result {
	t.Helper()
	s := longHaul()
	s.Days, s.CargoUnits, s.Cargo[0].Daily, s.Sites = days, []string{"L"}, true, s.Sites[:2]
	s.VehicleTypes[0].Handling[0], s.VehicleTypes[0].MaxWeight, s.Sites[1].Quantity[0] = 0, 1e9, 1e9
	need := problem.DailyNeed{PerDay: 1500, Room: 4500}
	for camp := range camps {
		node := problem.Site{ID: fmt.Sprint("Camp ", camp+1), Kind: problem.Node, Quantity: []float64{need.ToBring(days)}, Daily: []problem.DailyNeed{need}}
		s.Sites = append(s.Sites, scenario.Site{Site: node, Point: orb.Point{0, 0}, Heads: []float64{100}})
	}
	route, brought := plan.Route{}, make([]float64, camps)
	for day := range days {
		route.Duration = float64(day * calendar.Day)
		stop := func(site int, load float64) plan.Stop {
			return plan.Stop{Site: site, Load: []float64{load}, Arrive: route.Duration, Begin: route.Duration, Finish: route.Duration, Depart: route.Duration}
		}
		for camp := range camps {
			if load := litres(camp, day); load > 0 {
				if n := len(route.Stops); n > 0 {
					route.Stops[n-1].Depart = route.Duration
				}
				route.Stops = append(route.Stops, stop(1, load), stop(2+camp, -load))
				brought[camp] += load
			}
		}
	}
	var unserved []plan.Unserved
	for camp, sum := range brought {
		if left := need.ToBring(days) - sum; left > 0 {
			unserved = append(unserved, plan.Unserved{Site: 2 + camp, Quantity: left, Reason: plan.Time, Cause: "No time.", Remedy: "Add trucks."})
		}
	}
	travel, _, err := network.Build(t.Context(), s, 1)
	if err != nil {
		t.Fatal(err)
	}
	p, pl := travel.Problem(s), plan.Plan{Routes: []plan.Route{route}}
	d := planfile.New(p, pl, unserved)
	output.Annotate(d, nil, s, p, pl)
	return output.Result{Scenario: s, Problem: p, Travel: travel, Plan: pl, Unserved: unserved, Document: d}
}

// unequal gives camp 1 all that it needs, and camp 2 a day and a half's worth of four.
func unequal(camp, day int) float64 {
	return [][]float64{{3000, 0, 3000, 0}, {2250, 0, 0, 0}}[camp][day]
}

func TestThePlanAndTheLayerFollowEachRation(t *testing.T) {
	r := rationed(t, 2, 4, unequal)
	files := filesOf(t, r)
	want := planfile.Ration{
		Site: "Camp 2", Name: "Camp 2", Cargo: "water", Unit: "L", Need: 1500, Room: 4500,
		Heads: new(100.0), NeedPerHead: new(15.0), PerHead: new(5.625), Share: 0.375, DryDays: []int{3, 4},
		Brought: []float64{2250, 0, 0, 0}, Held: []float64{2250, 750, 0, 0}, Used: []float64{1500, 750, 0, 0},
	}
	if d := r.Document; !reflect.DeepEqual(d.Rations[0], want) || d.Rations[1].Share != 1 || *d.LeastShare != 0.375 || d.Days != 4 {
		t.Errorf("got %+v", d.Rations)
	}
	content, _ := r.Document.Marshal()
	mustSay(t, string(content), `"held": [2250,750,0,0],`)
	got := featuresOf(t, files["rations.geojson"])[0].Properties
	if got["share"] != 0.375 || got["dry_days"] != 2.0 || got["first_dry_day"] != 3.0 || got["dry_on"] != "3, 4" {
		t.Errorf("got %v", got)
	}
}

func TestTheReportOfADailyPlanLeadsWithTheRation(t *testing.T) {
	r := rationed(t, 2, 4, unequal)
	r.Document.RationLimits = []planfile.RationLimit{{Cargo: "water", Message: "The truck is busy.", Remedy: "Hire another."}}
	text := wordsOf(t, r)
	mustSay(t, text, "10.3 L a head a day Ration of water: 68% of the 15 L needed", "Worst off: 5.62 L Camp 2", "Not all served",
		"For up to 2 days running. It is Camp 2, on days 3 and 4.", "What holds the ration down The truck is busy. Remedy: Hire another.",
		"3 Sun 15 Mar 3,000 L 7.5 L 50% 1 Camp 2", "its whole need 25% to 49%")
	mustNotSay(t, text, "All served", "makespan", "Gap", "No time.")
	mustSay(t, strings.Join(r.Document.Headline, " "), "Worst off: Camp 2, with 5.62 L a head a day (37%).", "The truck is busy.")
}

func TestOnlyAFullRationIsAllServed(t *testing.T) {
	mustSay(t, wordsOf(t, rationed(t, 1, 4, unequal)), "15 L a head a day The full need of water", "All served")
	tooLate := rationed(t, 1, 2, func(_, day int) float64 { return 3000 * float64(day) })
	if text := wordsOf(t, tooLate); len(tooLate.Unserved) > 0 || strings.Contains(text, "All served") {
		t.Errorf("all is brought, but a day late: %s", text)
	}
}

func TestTheReportOfManyWeeksListsOnlyTheNextDaysStops(t *testing.T) {
	page := filesOf(t, rationed(t, 100, 40, func(camp, day int) float64 { return 1000 * float64((camp+day)%2) }))["report.html"]
	text := textOf(t, page)
	mustSay(t, text, "Only days 1 to 20 are listed here.", "Camp 100: 5 L of 15 L a head a day; dry on days")
	mustNotSay(t, text, "Day 21,")
}
