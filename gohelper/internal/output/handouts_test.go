package output_test

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/output/handout"
)

func TestSheetsOfTheRelayGoOnThroughMidnight(t *testing.T) {
	s := relay()
	s.CargoUnits, s.Sites[harbour].Notes = []string{"L"}, "Use the north gate."
	files := handedOut(t, planned(t, s), handout.Choice{})
	for name, phrases := range map[string][]string{
		"sheets/yard-truck-1-day-1.html": {
			"Day 1 of 2: Saturday 14 March 2026", "23:30 leave Yard", "Load 6 L of water", "23:56 leave 15 Mar 00:02",
			"Harbour port 16.99000 S, 0.10000 W Use the north gate.", "Unload 6 L of water for Moorings boat 1", "Received by",
			"Arrive at 15 Mar 00:12. Go on with the sheet for day 2.",
		},
		"sheets/yard-truck-1-day-2.html":    {"Sunday 15 March 2026", "Finish stop 2, reached at 14 Mar 23:56", "00:12 Yard", "The route ends here."},
		"sheets/moorings-boat-1-day-1.html": {"Wait 19 min for Yard truck 1, due at 23:56"},
		"sheets/moorings-boat-1-day-2.html": {"00:12 until 00:15", "Għasri", "The route ends at this last stop."},
		"index.html":                        {"Not served: 2 L of water"},
	} {
		mustSay(t, textOf(t, files[name]), phrases...)
	}
}

func TestWithoutAStartTimeADayIs24Hours(t *testing.T) {
	s := shuttling(12)
	s.StartTime = time.Time{}
	files := handedOut(t, planned(t, s), handout.Choice{Vehicle: "D1 truck 1"})
	mustSay(t, textOf(t, files["sheets/yard-truck-1-day-1.html"]),
		"hours 0 to 24", "Shuttle, 10 rounds: Store → Harbour", "In each round: Load 100 L of water", "1 +0:10–+1:10", "3 +2:30–+3:30")
	mustSay(t, textOf(t, files["sheets/yard-truck-1-day-2.html"]), "hours 24 to 48", "+24:40")
}

func TestRoundsThatDifferEachSayTheirQuantity(t *testing.T) {
	s := shuttling(2.5)
	s.StartTime = time.Time{}
	sheet := textOf(t, handedOut(t, planned(t, s), handout.Choice{})["sheets/yard-truck-1-day-1.html"])
	mustSay(t, sheet, "Shuttle, 3 rounds", "Store Load 100 L of water", "Harbour Unload 50 L of water Received by")
	if strings.Contains(sheet, "In each round") {
		t.Error(sheet)
	}
}

func TestOneDayOfOneVehicle(t *testing.T) {
	files := handedOut(t, planned(t, relay()), handout.Choice{Day: 2, Vehicle: "moorings BOAT 1"})
	want := []string{"day-2.html", "gpx/moorings-boat-1.gpx", "handouts.json", "index.html", "schedule.xlsx", "sheets/moorings-boat-1-day-2.html"}
	if got := slices.Sorted(maps.Keys(files)); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	mustSay(t, textOf(t, files["index.html"]), "only Moorings boat 1, on day 2")
	if gpx := string(files["gpx/moorings-boat-1.gpx"]); strings.Contains(gpx, "day 1") || !strings.Contains(gpx, "day 2") {
		t.Error(gpx)
	}
}

func TestASiteThatIsOnlyPassedThroughIsPartOfTheWay(t *testing.T) {
	r := planned(t, relay())
	truck := &r.Plan.Routes[0]
	truck.Stops = slices.Insert(truck.Stops, 0, plan.Stop{Site: harbour, Load: []float64{0}})
	var err error
	if r.Plan, err = timing.Earliest(r.Problem, r.Plan.Routes); err != nil {
		t.Fatal(err)
	}
	sheet := textOf(t, handedOut(t, r, handout.Choice{})["sheets/yard-truck-1-day-1.html"])
	mustSay(t, sheet, "1 stop,", "20 min, by way of Harbour Load 6 water")
	if strings.Contains(sheet, "23:40") {
		t.Errorf("passing the harbour has a time of its own: %s", sheet)
	}
	mustSay(t, wordsOf(t, r), "Store by way of Harbour", "It makes 1 stop and", "Harbour port 2 ")
}

func TestSheetsNameTheMainRoads(t *testing.T) {
	s := flooded()
	s.Networks[0].Lines[0].Name = "Hill Road"
	mustSay(t, textOf(t, handedOut(t, planned(t, s), handout.Choice{})["day-1.html"]), "on Hill Road")
}

func TestSchematicCoordinatesAreNotHandedOut(t *testing.T) {
	s := relay()
	s.Schematic = true
	for name, content := range handedOut(t, planned(t, s), handout.Choice{}) {
		if strings.HasSuffix(name, ".gpx") || strings.Contains(string(content), "geo:") {
			t.Errorf("%s has coordinates", name)
		}
	}
}
