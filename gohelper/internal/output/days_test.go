package output_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/handout"
)

const hospital = village + 1

// overnightRelay begins at 16:00, two hours before its vehicles stop for the night, and adds four people to evacuate.
// The store opens at 17:00. The village is open from 07:00 to 17:30, and should be served by 17:40.
func overnightRelay() *scenario.Scenario {
	s := relay()
	s.StartTime = time.Date(2026, 3, 14, 16, 0, 0, 0, time.UTC)
	s.Cargo = append(s.Cargo, problem.Cargo{ID: "people", Pickup: true, Weight: 1})
	s.Sites = append(s.Sites, scenario.Site{
		Site: problem.Site{ID: "H", Kind: problem.ReliefCentre, Refuel: problem.Permit{true}}, Name: "Hospital", Point: orb.Point{-0.2, -17.1},
	})
	for site, quantity := range [][]float64{{0, 0}, {0, 0}, {6, 0}, {1, 1}, {6, 4}, {0, 4}} {
		s.Sites[site].Quantity = quantity
	}
	s.Networks[0] = tenMinutesApart("roads", yard, store, harbour, hospital)
	for i := range s.VehicleTypes {
		kind := &s.VehicleTypes[i]
		kind.Handling, kind.Hours = append(kind.Handling, kind.Handling[0]), calendar.Hours{{Opens: 840, Length: 720}}
	}
	truck, node := &s.VehicleTypes[0], &s.Sites[village]
	truck.StopTime, truck.Endurance, truck.RefuelTime, s.Sites[store].Opens = 5, 30, 10, 60
	node.Hours, node.Overnight = calendar.Hours{{Opens: 900, Length: 630}}, problem.Permit{false, true}
	node.Due = problem.Deadline{Minute: 100, Set: true}
	return s
}

func stopAt(site int, water, people, arrive, begin, finish, depart float64) plan.Stop {
	return plan.Stop{Site: site, Load: []float64{water, people}, Arrive: arrive, Begin: begin, Finish: finish, Depart: depart}
}

// overnight has the truck sleep at its depot and the boat at the village, while the people wait at the harbour.
func overnight(t *testing.T) output.Result {
	t.Helper()
	truck := plan.Route{Vehicle: 0, Duration: 898, Stops: []plan.Stop{
		stopAt(store, 6, 0, 10, 60, 71, 71),
		stopAt(harbour, -6, 0, 81, 81, 92, 92),
		stopAt(yard, 0, 0, 102, 102, 102, 840),
		stopAt(harbour, 0, 4, 850, 850, 859, 859),
		stopAt(hospital, 0, -4, 869, 869, 888, 888),
	}}
	truck.Stops[4].Refuel = true
	boat := plan.Route{Vehicle: 1, Duration: 903, Stops: []plan.Stop{
		stopAt(village, 0, 4, 10, 10, 12, 12),
		stopAt(harbour, 0, -4, 22, 22, 24, 24),
		stopAt(harbour, 6, 0, 24, 89, 92, 92),
		stopAt(village, -6, 0, 102, 900, 903, 903),
	}}
	return following(t, overnightRelay(), truck, boat)
}

// following gives a scenario a plan of valid routes that serves all of it.
func following(t *testing.T, s *scenario.Scenario, routes ...plan.Route) output.Result {
	t.Helper()
	travel, _, err := network.Build(t.Context(), s, 1)
	if err != nil {
		t.Fatal(err)
	}
	p, pl := s.Problem(travel.Times()), plan.Plan{Routes: routes}
	pl.Lateness = plan.Lateness(p, pl)
	if faults := plan.Verify(p, pl); len(faults) > 0 {
		t.Fatal(faults)
	}
	return output.Result{Scenario: s, Problem: p, Travel: travel, Plan: pl, Document: planfile.New(p, pl, nil)}
}

func mustNotSay(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			t.Errorf("%q is in: %s", phrase, text)
		}
	}
}

func TestTheReportOpensWithTheDays(t *testing.T) {
	opening, _, _ := strings.Cut(wordsOf(t, overnight(t)), "What holds the operation up")
	mustSay(t, opening,
		"On Sunday 15 March 2026, day 2, after 15 h 03 min", "Late at 1 site", "By up to 13 h 23 min",
		"1 Sat 14 Mar 2 2 Sun 15 Mar 6 100% 4 100% 1 2", "water: all by 15 Mar 07:03", "people: all by 15 Mar 06:48",
		"Għasri 6 water 14 Mar 17:40 15 Mar 07:03 13 h 23 min",
		"Harbour 4 people Għasri 14 Mar 16:22 15 Mar 06:19 Yard truck 1")
}

func TestAPlanOfOneShiftHasNothingOnDays(t *testing.T) {
	mustNotSay(t, wordsOf(t, planned(t, relay())), "each day", "over time", "late", "night", "refuel", "Day 1", "other waiting")
}

func TestTheBottleneckTellsItsPausesApart(t *testing.T) {
	mustSay(t, wordsOf(t, overnight(t)),
		"Moorings boat 1 waits 1 h 05 min at Harbour for that cargo and leaves at 14 Mar 17:32.",
		"spends 30 min travelling, 25 min at stops, 12 h 00 min outside working hours and 2 h 08 min waiting for Store and Għasri to open.")
}

func TestAVehicleThatSetsOutLateForItsCargoIsHeldUpByIt(t *testing.T) {
	s := relay()
	s.Sites[village].Quantity[0], s.Sites[store].Opens = 6, 100
	at := func(site int, water, arrive, depart float64) plan.Stop {
		return plan.Stop{Site: site, Load: []float64{water}, Arrive: arrive, Begin: arrive, Finish: depart, Depart: depart}
	}
	text := wordsOf(t, following(t, s,
		plan.Route{Vehicle: 0, Start: 90, Duration: 132, Stops: []plan.Stop{at(store, 6, 100, 106), at(harbour, -6, 116, 122)}},
		plan.Route{Vehicle: 1, Start: 109, Duration: 135, Stops: []plan.Stop{at(harbour, 6, 119, 122), at(village, -6, 132, 135)}},
	))
	mustSay(t, text, "Yard truck 1 leaves Yard at 15 Mar 01:00.", "waits 1 h 49 min for that cargo, and leaves Harbour with it at 15 Mar 01:32",
		"1 h 30 min waiting for Store to open")
}

func TestTheScheduleShowsDaysNightsAndFuel(t *testing.T) {
	rows, err := csv.NewReader(bytes.NewReader(filesOf(t, overnight(t))["schedule.csv"])).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range rows {
		var cells []string
		for _, column := range strings.Fields("site day arrive_day depart_day begin wait closed wait_for rest night refuel late") {
			cells = append(cells, row[slices.Index(rows[0], column)])
		}
		got = append(got, strings.Join(cells, ","))
	}
	mustSay(t, strings.Join(got, " "),
		"W,1,1,1,60,50,50,,0,false,false,0", "D1,1,1,2,102,18,0,,720,true,false,0", "H,2,2,2,869,0,0,,0,false,true,0",
		"P,1,1,1,89,65,0,D1 truck 1,0,false,false,0", "N,2,1,2,900,78,78,,720,true,false,803")
}

func TestTheLayersShowDaysNightsAndFuel(t *testing.T) {
	files := filesOf(t, overnight(t))
	for layer, c := range map[string]struct{ fields, want string }{
		"routes.geojson":    {"leg day", "1 1, 2 1, 3 1, 4 2, 5 2, 6 2, 1 1, 2 1, 4 1"},
		"transfers.geojson": {"cargo deposited_day day nights", "water 1 1 0, people 1 2 1"},
		"stops.geojson": {"site night refuel", "W false false, P false false, D1 true false, P false false, H false true, " +
			"N false false, P false false, P false false, N true false"},
	} {
		if got := valuesOf(t, files[layer], c.fields); got != c.want {
			t.Errorf("%s: got %s", layer, got)
		}
	}
}

// valuesOf lists some fields of each feature.
func valuesOf(t *testing.T, layer []byte, fields string) string {
	t.Helper()
	var features []string
	for _, f := range featuresOf(t, layer) {
		var values []string
		for field := range strings.FieldsSeq(fields) {
			values = append(values, fmt.Sprint(f.Properties[field]))
		}
		features = append(features, strings.Join(values, " "))
	}
	return strings.Join(features, ", ")
}

func TestSheetsSayWhereToSleepAndRefuel(t *testing.T) {
	files := handedOut(t, overnight(t), handout.Choice{})
	for name, phrases := range map[string][]string{
		"sheets/yard-truck-1-day-1.html": {
			"Working hours 06:00-18:00. Sleep at Yard.", "Wait 50 min for Store to open Load 6 water",
			"Sleep here until 15 Mar 06:00, and leave with a full tank", "Go on with the sheet for day 2.",
		},
		"sheets/yard-truck-1-day-2.html":    {"1 refuelling stop", "06:00 leave Yard", "After the night here.", "Unload 4 people Refuel"},
		"sheets/moorings-boat-1-day-1.html": {"Open 07:00-17:30", "16:22 until 16:24", "for Yard truck 1, due at 17:21", "Sleep here until 15 Mar 06:00"},
		"sheets/moorings-boat-1-day-2.html": {"06:00 start Għasri", "Aboard: 6 water", "Wait 1 h 00 min for Għasri to open Unload 6 water Late: due by 14 Mar 17:40"},
		"gpx/yard-truck-1.gpx":              {"stop 3: sleep here until 15 Mar 06:00", "stop 5: unload 4 people; refuel"},
	} {
		mustSay(t, textOf(t, files[name]), phrases...)
	}
	mustNotSay(t, textOf(t, files["sheets/moorings-boat-1-day-1.html"]), "Unload 6 water")
	mustSay(t, worksheet(t, files, "Schedule"), "Sleep here until 15 Mar 06:00", "4 people 0 yes")
	mustSay(t, worksheet(t, files, "Receiving"), "Għasri N 2 2026-03-15 07:00")
}

func TestABreakIsNoNightAndANightShiftSleepsByDay(t *testing.T) {
	for want, hours := range map[string]calendar.Hours{
		"Rest here until 18:00":  {{Opens: 0, Length: 20}, {Opens: 380, Length: 600}},
		"Sleep here until 22:00": {{Opens: 0, Length: 20}, {Opens: 620, Length: 600}},
	} {
		s, resumes := relay(), hours[1].Opens
		s.StartTime, s.Sites[village].Quantity[0] = time.Date(2026, 3, 14, 11, 40, 0, 0, time.UTC), 6
		s.VehicleTypes[0].Hours, s.VehicleTypes[0].SleepsAnywhere = hours, true
		s.Networks[0] = tenMinutesApart("roads", yard, store, village)
		r := following(t, s, plan.Route{Duration: resumes + 26, Stops: []plan.Stop{
			{Site: store, Load: []float64{6}, Arrive: 10, Begin: 10, Finish: 16, Depart: resumes},
			{Site: village, Load: []float64{-6}, Arrive: resumes + 10, Begin: resumes + 10, Finish: resumes + 16, Depart: resumes + 16},
		}})
		mustSay(t, textOf(t, handedOut(t, r, handout.Choice{})["day-1.html"]), "-1 "+want) // after the waybill of the first stop
	}
}

func worksheet(t *testing.T, files map[string][]byte, name string) string {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(files[handout.Workbook]))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows(name)
	if err != nil {
		t.Fatal(err)
	}
	return singleSpaced(strings.Join(slices.Concat(rows...), " "))
}
