package output_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/output/language"
)

// tankers has trucks that bring water from the store straight to the village.
func tankers(count int) *scenario.Scenario {
	s := relay()
	s.Sites[yard].Vehicles[0] = count
	s.Sites[village].Quantity[0] = 6
	s.Networks[0] = tenMinutesApart("roads", yard, store, village)
	return s
}

// trip reaches the store at minute 10, and begins to load 2 units there at another.
func trip(vehicle int, begin float64) plan.Route {
	return plan.Route{Vehicle: vehicle, Duration: begin + 24, Stops: []plan.Stop{
		{Site: store, Load: []float64{2}, Arrive: 10, Begin: begin, Finish: begin + 2, Depart: begin + 2},
		{Site: village, Load: []float64{-2}, Arrive: begin + 12, Begin: begin + 12, Finish: begin + 14, Depart: begin + 14},
	}}
}

func annotated(r output.Result, earlier *planfile.Document) *planfile.Document {
	output.Annotate(r.Document, earlier, r.Scenario, r.Problem, r.Plan)
	return r.Document
}

func TestAQueueIsTheWaitWhileAllBerthsAreTaken(t *testing.T) {
	for berths, want := range map[int]string{0: "[] [] []", 1: "[] [{10 12 0}] [{10 14 0}]", 2: "[] [] []"} {
		s := tankers(3)
		s.Format = 3
		if berths > 0 {
			s.Sites[store].Berths = []problem.Berths{{Types: problem.Permit{true, true}, Count: berths}}
		}
		// The third truck waits on for three minutes, though the berth is free.
		r := following(t, s, trip(0, 10), trip(1, 12), trip(2, 17))
		routes := annotated(r, nil).Routes
		if got := fmt.Sprint(routes[0].Stops[0].Queue, routes[1].Stops[0].Queue, routes[2].Stops[0].Queue); got != want {
			t.Errorf("%d berths: the queues are %s, want %s", berths, got, want)
		}
		if berths != 1 {
			mustNotSay(t, wordsOf(t, r), "ueue")
			continue
		}
		mustSay(t, wordsOf(t, r), "queue for a berth", "4 min queueing for a berth at Store", "queue for 6 min in all, the longest for 4 min")
		sheet := textOf(t, handedOut(t, r, handout.Choice{})["sheets/yard-truck-3-day-1.html"])
		mustSay(t, sheet, "Queue 4 min for a free berth, until 23:44 Wait 3 min Load 2 water")
	}
}

func TestAWaitAtTheDepotForABerthHoldsTheOperationUp(t *testing.T) {
	s := tankers(2)
	s.Sites[village].Quantity[0] = 4
	s.Format = 3
	s.Sites[store].Berths = []problem.Berths{{Types: problem.Permit{true, true}, Count: 1}}
	late := trip(1, 12)
	late.Start += 2
	late.Stops[0].Arrive += 2
	words := wordsOf(t, following(t, s, trip(0, 10), late))
	mustSay(t, words, "2 min queueing for a berth at Store", "queue for 2 min in all, the longest for 2 min", "queues 2 min for a berth")
	mustNotSay(t, words, "waits for no other")
}

func TestABerthThatIsFreeForAMomentDoesNotEndTheQueue(t *testing.T) {
	s := tankers(3)
	s.Format = 3
	s.Sites[store].Berths = []problem.Berths{{Types: problem.Permit{true, true}, Count: 1}}
	r := following(t, s, trip(0, 10), trip(1, 13), trip(2, 15))
	sheet := textOf(t, handedOut(t, r, handout.Choice{})["sheets/yard-truck-3-day-1.html"])
	mustSay(t, sheet, "Queue 5 min for a free berth, until 23:45 Load 2 water")
}

func TestAStopOutOnTheWayIsShownWhereItIs(t *testing.T) {
	r := following(t, tankers(3), trip(0, 10), trip(1, 10), trip(2, 10))
	r.Plan.Routes[0].Stops[1].Position = &[2]float64{0.125, -16.95}
	files := handedOut(t, r, handout.Choice{})
	mustSay(t, textOf(t, files["day-1.html"]), "2 · On the way (Għasri)", "16.95000 S, 0.12500 E")
	mustSay(t, string(files["gpx/yard-truck-1.gpx"]), `<wpt lat="-16.950000" lon="0.125000">`)
	if got := string(featuresOf(t, filesOf(t, r)["stops.geojson"])[1].Geometry.Coordinates); got != "[0.125,-16.95]" {
		t.Errorf("the layer has the stop at %s", got)
	}
}

func TestEnglishSheetsForCrewsThatHoldFrenchOnesGetAWarning(t *testing.T) {
	french, err := language.Find("fr")
	if err != nil {
		t.Fatal(err)
	}
	held := manifestOf(t, handedOutIn(t, french, overnight(t), handout.Choice{}, handout.Manifest{}))
	changed := handout.Choice{Changed: true}
	mustSay(t, textOf(t, handedOutOver(t, brokenDown(t), changed, held)["index.html"]), "give --language again")
	mustNotSay(t, textOf(t, handedOutIn(t, french, brokenDown(t), changed, held)["index.html"]), "--language")
	mustNotSay(t, textOf(t, handedOutIn(t, language.English, brokenDown(t), changed, held)["index.html"]), "--language")
}

func TestAVehicleKeepsItsColourAndWaybillsWhoeverElseDrives(t *testing.T) {
	s := tankers(12)
	all := annotated(following(t, s, trip(0, 10), trip(4, 10), trip(7, 10)), nil).Routes
	others := annotated(following(t, s, trip(4, 10), trip(9, 10), trip(11, 10)), nil).Routes
	if a, b := all[1], others[0]; a.Colour != b.Colour || a.Stops[0].Waybill != b.Stops[0].Waybill {
		t.Errorf("truck 5 is %+v in one plan and %+v in the other", a, b)
	}
	seen := map[string]bool{}
	for _, r := range slices.Concat(all, others[1:]) {
		if seen[r.Colour] || seen[r.Stops[0].Waybill] || !regexp.MustCompile(`^#[0-9a-f]{6}$`).MatchString(r.Colour) {
			t.Errorf("%s has the colour %q and the waybill %q", r.Label(), r.Colour, r.Stops[0].Waybill)
		}
		seen[r.Colour], seen[r.Stops[0].Waybill] = true, true
	}
}

func TestAColourIsInheritedAndNoOtherVehicleTakesIt(t *testing.T) {
	r := following(t, tankers(3), trip(0, 10), trip(1, 10), trip(2, 10))
	ofFirst := annotated(r, nil).Routes[0].Colour
	earlier := &planfile.Document{Routes: []planfile.Route{{Depot: "D1", VehicleType: "truck", Number: 2, Colour: ofFirst}}}
	routes := annotated(r, earlier).Routes
	if routes[1].Colour != ofFirst || routes[0].Colour == ofFirst {
		t.Errorf("the colours are %s and %s", routes[0].Colour, routes[1].Colour)
	}
	mustSay(t, string(filesOf(t, r)["report.html"]), `id="vehicle-1" style="border-color:`+ofFirst)
}

func TestEachLoadHasAWaybillThatItsReceiverSignsFor(t *testing.T) {
	s := shuttling(2.5)
	r := planned(t, s)
	stops := annotated(r, nil).Routes[0].Stops
	files := handedOut(t, r, handout.Choice{Vehicle: "D1 truck 1"})
	sheets := textOf(t, files["day-1.html"]) + textOf(t, files["day-2.html"])
	for _, first := range []int{0, 2, 4} {
		waybill := stops[first].Waybill
		mustSay(t, waybill, fmt.Sprint("-", first+1))
		mustSay(t, sheets, "Waybill "+waybill, "Received by "+waybill)
		mustSay(t, worksheet(t, files, "Loading"), waybill)
		mustSay(t, worksheet(t, files, "Receiving"), waybill)
	}
}

func TestACallSignNamesItsVehicleInEveryOutput(t *testing.T) {
	s := relay()
	s.Sites[yard].CallSigns = [][]string{{"Alpha"}}
	r := planned(t, s)
	files, handouts := filesOf(t, r), handedOut(t, r, handout.Choice{})
	for _, name := range []string{"report.html", "schedule.csv", "routes.geojson", "stops.geojson", "transfers.geojson"} {
		mustSay(t, string(files[name]), "Alpha")
	}
	mustSay(t, annotated(r, nil).Routes[0].VehicleName, "Alpha")
	mustSay(t, textOf(t, handouts["sheets/vehicle-alpha-day-1.html"]), "Alpha Yard truck 1")
	mustSay(t, textOf(t, handouts["sheets/moorings-boat-1-day-1.html"]), "for Alpha")
	mustSay(t, string(handouts["gpx/vehicle-alpha.gpx"])+worksheet(t, handouts, "Schedule"), "<name>Alpha</name>", "Alpha 1 0")
	for _, name := range []string{"alpha", "Yard truck 1", "D1 truck 1"} {
		mustSay(t, textOf(t, handedOut(t, r, handout.Choice{Vehicle: name})["index.html"]), "only Alpha.")
	}
}

func TestASiteWithoutAPositionIsOnNoMap(t *testing.T) {
	r := planned(t, relay())
	const marker = "<title>Għasri</title></use>"
	overview := func() string {
		page, _, _ := strings.Cut(string(filesOf(t, r)["report.html"]), `id="timeline"`)
		return page
	}
	mustSay(t, overview(), marker)
	r.Scenario.Sites[village].Unplaced = true
	mustNotSay(t, overview(), marker)
	mustSay(t, overview(), "for lack of a position: 1 site")
}

func TestARideIsFollowedThroughAPort(t *testing.T) {
	const sheetOfTruck, sheetOfBoat = "sheets/yard-truck-1-day-1.html", "sheets/moorings-boat-1-day-2.html"
	r := planned(t, relay()) // the water leaves the store at 23:46, and is in the village at 00:15
	r.Problem.Cargo[0].MaxRide = problem.Deadline{Set: true, Minute: 29}
	mustNotSay(t, wordsOf(t, r), "too long")
	mustSay(t, textOf(t, handedOut(t, r, handout.Choice{})[sheetOfBoat]), "Longest ride, water: unload by 00:15")

	r.Problem.Cargo[0].MaxRide.Minute = 20
	mustSay(t, wordsOf(t, r), "1 ride too long", "By up to 9 min", "6 water Store 14 Mar 23:46 Għasri 15 Mar 00:15 Moorings boat 1 29 min 9 min")
	files := handedOut(t, r, handout.Choice{})
	mustSay(t, textOf(t, files[sheetOfTruck]), "water: at the destination by 15 Mar 00:06")
	mustSay(t, textOf(t, files[sheetOfBoat]), "Urgent, water: the longest ride allowed is over at 00:06")
}
