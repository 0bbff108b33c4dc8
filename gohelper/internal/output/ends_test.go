package output_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/orders"
)

// longHaul begins on a Friday at 06:00. A truck loads for 6 minutes, and drives for 1,202 along the equator at 50 km/h.
// It rests on the road from 18:00, 595 km out, and arrives on Saturday at 14:08.
func longHaul() *scenario.Scenario {
	site := func(id, name string, kind problem.SiteKind, water, east float64, vehicles ...int) scenario.Site {
		return scenario.Site{Site: problem.Site{ID: id, Kind: kind, Quantity: []float64{water}}, Name: name, Point: orb.Point{east, 0}, Vehicles: vehicles}
	}
	truck := problem.VehicleType{
		ID: "truck", MaxWeight: 100, MaxVolume: 100, Handling: []float64{1},
		Hours: calendar.Hours{{Length: 720}}, RestsOnRoad: true, SleepsAnywhere: true,
	}
	road := scenario.Line{Feature: 1, Name: "Coast road"}
	for east := range 10 {
		road.Points = append(road.Points, orb.Point{float64(east), 0})
	}
	return &scenario.Scenario{
		Format: 3, Name: "Haul", StartTime: time.Date(2026, 3, 13, 6, 0, 0, 0, time.UTC),
		Cargo:        []problem.Cargo{{ID: "water", Weight: 1}},
		VehicleTypes: []scenario.VehicleType{{VehicleType: truck, Networks: []int{0}, Speed: 50}},
		Networks:     []scenario.Network{{ID: "roads", Snap: 500, Lines: []scenario.Line{road}}},
		Sites: []scenario.Site{
			site("D", "Yard", problem.Depot, 0, 0, 1), site("W", "Store", problem.Warehouse, 6, 0), site("N", "Far end", problem.Node, 6, 9),
		},
	}
}

func floodAt(east, from, until float64) []scenario.Hazard {
	area := orb.Point{east, 0}.Bound().Pad(0.01).ToPolygon()
	return []scenario.Hazard{{Name: "Flood", Area: orb.MultiPolygon{area}, Spell: &problem.Spell{From: from, Until: until}}}
}

// pressedHaul has the road close at 14:20 on Saturday and the node at 14:30, and takes the truck away at 17:00.
func pressedHaul() *scenario.Scenario {
	s := longHaul()
	s.Hazards = floodAt(8.5, 1940, math.Inf(1))
	s.Sites[2].Closes, s.Sites[2].Due = problem.Deadline{Minute: 1950, Set: true}, problem.Deadline{Minute: 1800, Set: true}
	s.VehicleTypes[0].Until = problem.Deadline{Minute: 2100, Set: true}
	return s
}

// hauled times the one route of a haul.
func hauled(t *testing.T, s *scenario.Scenario) output.Result {
	t.Helper()
	return timed(t, s, nil, plan.Stop{Site: 1, Load: []float64{6}}, plan.Stop{Site: 2, Load: []float64{-6}})
}

// timed gives the first vehicle some stops, as early as they can be.
func timed(t *testing.T, s *scenario.Scenario, unserved []plan.Unserved, stops ...plan.Stop) output.Result {
	t.Helper()
	travel, findings, err := network.Build(t.Context(), s, 1)
	if err != nil || findings.HasFault() {
		t.Fatal(err, findings)
	}
	p := travel.Problem(s)
	pl, err := timing.Earliest(p, []plan.Route{{Stops: stops}})
	if err != nil {
		t.Fatal(err)
	}
	d := planfile.New(p, pl, unserved)
	output.Annotate(d, nil, s, p, pl)
	return output.Result{Scenario: s, Problem: p, Travel: travel, Plan: pl, Unserved: unserved, Document: d}
}

func near(a, b, within float64) bool { return math.Abs(a-b) <= within }

func TestThePlanAndTheLayersHaveRestsClosingsAndHazards(t *testing.T) {
	r := hauled(t, pressedHaul())
	files := filesOf(t, r)
	route := r.Document.Routes[0]
	stop := route.Stops[1]
	if *route.Until != 2100 || *stop.Closes != 1950 || *stop.Due != 1800 || route.Stops[0].Closes != nil {
		t.Errorf("the route is %+v", route)
	}
	rest, crossing := stop.Leg.Rests[0], stop.Leg.Crossings[0]
	if rest.From != 720 || rest.To != 1440 || !near(*rest.Metres, 595_000, 100) || !near(rest.Position[0], 595/111.32, 0.01) || rest.Estimated {
		t.Errorf("the rest is %+v", rest)
	}
	if crossing.Closes != 1940 || !near(crossing.LeaveBy, 6+1940-stop.Arrive, 0.01) || crossing.Road != "Coast road" {
		t.Errorf("the crossing is %+v", crossing)
	}
	if leg := featuresOf(t, files["routes.geojson"])[1].Properties; leg["rest"] != 720.0 || !near(leg["driving"].(float64), 1202, 1) {
		t.Errorf("the leg is %v", leg)
	}
	if got := featuresOf(t, files["rests.geojson"])[0].Properties; got["begin_at"] != "2026-03-13T18:00:00" || got["night"] != true {
		t.Errorf("the rest is %v", got)
	}
	for _, name := range []string{"hazard_areas.geojson", "closed.geojson"} {
		if got := featuresOf(t, files[name])[0].Properties; got["from_at"] != "2026-03-14T14:20:00" || got["until"] != nil {
			t.Errorf("%s has %v", name, got)
		}
	}
	mustSay(t, string(files["schedule.csv"]), ",1800,2026-03-14 12:00:00,1950,2026-03-14 14:30:00,720,,\r")
}

func TestATideIsInForceOnEachDay(t *testing.T) {
	s := longHaul()
	s.Hazards = floodAt(20, math.Inf(-1), math.Inf(1))
	s.Hazards[0].Spell.Hours = calendar.Hours{{Opens: 1400, Length: 100}}
	spans, _ := json.Marshal(hauled(t, s).Document.Hazards)
	if want := `[{"name":"Flood","speed_factor":0,"spans":[{"from":0,"to":60},{"from":1400,"to":1500}]}]`; string(spans) != want {
		t.Errorf("got %s", spans)
	}
}

func TestAFormat2PlanGainsNoKey(t *testing.T) {
	r := overnight(t)
	r.Document.Format = 2
	output.Annotate(r.Document, nil, r.Scenario, r.Problem, r.Plan)
	filesOf(t, r)
	content, _ := json.Marshal(r.Document.Routes)
	mustNotSay(t, string(content), `"due"`, `"leg"`, `"until"`)
}

func TestTheReportTellsRestsFromDriving(t *testing.T) {
	mustSay(t, wordsOf(t, hauled(t, pressedHaul())),
		"spends 20 h 02 min travelling, 12 min at stops and 12 h 00 min resting on the road", "6 water · 1 night",
		"Far end 14 Mar 14:30 14 Mar 14:14 16 min", "Each truck must end by 14 Mar 17:00", "Flood closes from 14 Mar 14:20",
		"Rest on the road, 595.0 km after Store, towards Far end", "Far end, closes 14 Mar 14:30", "Closed from 14 Mar 14:30: Far end")
}

func TestSheetsSayWhereToRestAndWhatCloses(t *testing.T) {
	files := handedOut(t, hauled(t, pressedHaul()), handout.Choice{})
	for name, phrases := range map[string][]string{
		"sheets/yard-truck-1-day-1.html": {
			"1 stop, 595.0 km, 11 h 54 min of travel", "Sleep on the road.", "Your route must end by 14 Mar 17:00.", "Little time to spare: Store and Far end.",
			"Leave by 06:17, or the way on will be closed",
			"18:00 On the road 595.0 km after Store, towards Far end 0.00000 N, 5.34", "Sleep here until 14 Mar 06:00",
			"The way closes at 14 Mar 14:20: Coast road (Flood). Leave Store by 06:17.", "Go on with the sheet for day 2.",
		},
		"sheets/yard-truck-1-day-2.html": {
			"1 stop, 406.9 km, 8 h 08 min of travel", "06:00 leave On the road", "After the night here. Aboard: 6 water.",
			"Closes for good at 14:30. Only 15 min to spare.", "Late: due by 12:00",
		},
		"gpx/yard-truck-1.gpx": {"13 Mar 18:00: sleep here until 14 Mar 06:00", "The way closes at 14 Mar 14:20", "closes for good at 14 Mar 14:30"},
	} {
		mustSay(t, textOf(t, files[name]), phrases...)
	}
	mustSay(t, worksheet(t, files, "Schedule"), "Rest on the road from 13 Mar 18:00 until 14 Mar 06:00", "Closes for good at 14 Mar 14:30")
}

func TestALegOverAWeekendHasASheetForEachWorkingDay(t *testing.T) {
	s := longHaul()
	s.VehicleTypes[0].Hours, _ = calendar.ParseHours("Mo-Fr 06:00-14:00", s.StartTime)
	french, _ := language.Find("fr")
	r := hauled(t, s)
	files := handedOut(t, r, handout.Choice{})
	if files["sheets/yard-truck-1-day-2.html"] != nil || files["sheets/yard-truck-1-day-3.html"] != nil {
		t.Error("the weekend has sheets")
	}
	mustSay(t, textOf(t, files["sheets/yard-truck-1-day-1.html"]), "Sleep here for 3 nights until 16 Mar 06:00", "sheet for day 4.")
	mustSay(t, textOf(t, files["sheets/yard-truck-1-day-4.html"]), "0 stops, 400.0 km, 8 h 00 min of travel", "14:00 On the road 795.0 km", "sheet for day 5.")
	mustSay(t, textOf(t, handedOutIn(t, french, r, handout.Choice{}, handout.Manifest{})["sheets/yard-truck-1-day-4.html"]), "lundi-vendredi 06:00-14:00")
	mustSay(t, wordsOf(t, r), "4 nights")
}

func TestACrewIsToldWhyItWaitsForAWay(t *testing.T) {
	s := longHaul()
	s.Hazards = floodAt(0.5, math.Inf(-1), 120)
	files := handedOut(t, hauled(t, s), handout.Choice{})
	mustSay(t, textOf(t, files["sheets/yard-truck-1-day-1.html"]), "Wait here until 08:00: the way ahead is not open before")
}

func withLimits(t *testing.T, s *scenario.Scenario) *planfile.Document {
	t.Helper()
	r := hauled(t, s)
	output.AnnotateLimits(r)
	return r.Document
}

func TestACrewIsToldOfAnUntilThatMoves(t *testing.T) {
	sooner := pressedHaul()
	sooner.VehicleTypes[0].Until.Minute = 1980
	changes := orders.Changes(withLimits(t, pressedHaul()), withLimits(t, sooner), sooner, language.English)
	if len(changes) != 1 {
		t.Fatal(changes)
	}
	mustSay(t, singleSpaced(changes[0].Message), "Your route must end by 14 Mar 15:00.")
}

func TestACrewIsToldOfAClosingTimeThatMoves(t *testing.T) {
	earlier, sooner := withLimits(t, pressedHaul()), pressedHaul()
	if changes := orders.Changes(earlier, withLimits(t, sooner), sooner, language.English); len(changes) > 0 {
		t.Errorf("nothing has moved, but: %v", changes)
	}
	sooner.Sites[2].Closes.Minute = 1936
	changes := orders.Changes(earlier, withLimits(t, sooner), sooner, language.English)
	if len(changes) != 1 {
		t.Fatal(changes)
	}
	mustSay(t, singleSpaced(changes[0].Message), "Closing for good: Far end (14 Mar 14:16).", "The way closes at 14 Mar 14:20",
		"Rest on the road from 13 Mar 18:00 until 14 Mar 06:00, near 0.00000 N, 5.34")
}

func TestTheHeadlineCountsWhoIsBroughtOut(t *testing.T) {
	s := longHaul()
	s.Cargo[0] = problem.Cargo{ID: "people", Pickup: true, Weight: 1}
	s.Sites[1].Kind, s.Sites[2].Point, s.Sites[2].Closes = problem.ReliefCentre, orb.Point{1, 0}, problem.Deadline{Minute: 140, Set: true}
	left := []plan.Unserved{{Site: 2, Quantity: 2, Reason: plan.Time, Cause: "It closes.", Remedy: "Add boats."}}
	for atMost, want := range map[float64]string{
		4: "4 of 6 people are brought out. No plan can bring out more.",
		5: "4 of 6 people are brought out. No plan can bring out more than 5.",
		6: "4 of 6 people are brought out.",
		3: "4 of 6 people are brought out.", // from before an edit, and wrong
	} {
		r := timed(t, s, left, plan.Stop{Site: 2, Load: []float64{4}}, plan.Stop{Site: 1, Load: []float64{-4}})
		r.Document.MostServed = []planfile.MostServed{{Cargo: "people", Served: 1, AtMost: atMost}}
		mustSay(t, wordsOf(t, r), "4 brought out Of 6 people.", "Far end: 2 left of 6 people")
		if got := strings.Join(r.Document.Headline, "|"); got != want || r.Document.MostServed[0].Served != 4 {
			t.Errorf("got %q and %v, want %q", got, r.Document.MostServed, want)
		}
	}
}

func TestTheLastMomentToGoInLeavesTimeToComeOut(t *testing.T) {
	s := longHaul()
	s.VehicleTypes[0].Returns, s.Sites[2].Point, s.Hazards = true, orb.Point{1, 0}, floodAt(0.5, 400, math.Inf(1))
	r := hauled(t, s)
	output.AnnotateLimits(r)
	route := r.Document.Routes[0]
	in, out, spare := route.Stops[1].Leg.Crossings[0], route.LegHome.Crossings[0], 400-route.Duration
	if !near(in.LeaveBy, route.Stops[0].Depart+spare, 0.01) || !near(out.LeaveBy, route.Stops[1].Depart+spare, 0.01) {
		t.Errorf("with %g minutes to spare, the way in is %+v and the way out %+v", spare, in, out)
	}
}

// ferrying has a village, a hamlet beyond it, and a road to both that floods at 18:00. The truck returns, and needs no rest.
func ferrying() *scenario.Scenario {
	s := longHaul()
	s.VehicleTypes[0].Returns, s.VehicleTypes[0].Hours, s.VehicleTypes[0].RestsOnRoad = true, nil, false
	s.Sites[2].Point = orb.Point{1, 0}
	s.Sites = append(s.Sites, scenario.Site{Site: problem.Site{ID: "H", Kind: problem.Node, Quantity: []float64{3}}, Point: orb.Point{1.2, 0}})
	s.Hazards = floodAt(0.5, 720, math.Inf(1))
	return s
}

func moving(site int, load float64) plan.Stop { return plan.Stop{Site: site, Load: []float64{load}} }

func TestTheLastMomentToGoInAllowsForEveryStopBehindTheClosure(t *testing.T) {
	r := timed(t, ferrying(), nil, moving(1, 6), moving(2, -3), moving(3, -3))
	output.AnnotateLimits(r)
	route := r.Document.Routes[0]
	if in, want := route.Stops[1].Leg.Crossings[0], route.Stops[0].Depart+720-route.Duration; !near(in.LeaveBy, want, 0.01) {
		t.Errorf("the way in is %+v, but a truck that leaves after %g cannot come out", in, want)
	}
}

func TestTheLastMomentToComeOutDoesNotDependOnLaterRounds(t *testing.T) {
	r := timed(t, ferrying(), nil, moving(1, 3), moving(2, -3), moving(1, 3), moving(2, -3))
	output.AnnotateLimits(r)
	stops := r.Document.Routes[0].Stops
	if out, want := stops[2].Leg.Crossings[0], 720-(stops[2].Arrive-stops[1].Depart); !near(out.LeaveBy, want, 0.01) {
		t.Errorf("the way out is %+v, but it is open until a start at %g", out, want)
	}
}
