package output_test

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output"
)

var (
	inlineTags = regexp.MustCompile(`</?(a|b|bdi|span)\b[^>]*>`)
	otherTags  = regexp.MustCompile(`(?s)<style>.*</style>|<[^>]*>`)
	// What a failed calculation or a refusal by html/template leaves behind.
	debris = regexp.MustCompile(`NaN|Inf\b|ZgotmplZ|%!`)
)

func singleSpaced(text string) string { return strings.Join(strings.Fields(text), " ") }

func wordsOf(t *testing.T, r output.Result) string {
	t.Helper()
	return textOf(t, filesOf(t, r)["report.html"])
}

func textOf(t *testing.T, page []byte) string {
	t.Helper()
	if found := debris.Find(page); found != nil {
		t.Errorf("the page has %q", found)
	}
	return singleSpaced(html.UnescapeString(otherTags.ReplaceAllString(inlineTags.ReplaceAllString(string(page), ""), " ")))
}

func mustSay(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from: %s", phrase, text)
		}
	}
}

func TestReportTellsTheRelay(t *testing.T) {
	r := planned(t, relay())
	r.Document.Warnings = finding.List{{File: "roads.geojson", Message: "lines cross"}}
	mustSay(t, wordsOf(t, r),
		"Starts at 23:30 on Saturday 14 March 2026", "Ends 15 Mar 00:15 On Sunday 15 March 2026, after 45 min", "left over at 1 of 1 node",
		"water delivery 8 6 2 75%", "Għasri: 2 short of 8 water", r.Unserved[0].Cause, r.Unserved[0].Remedy,
		"Yard truck 1 leaves Yard at 14 Mar 23:30. It makes 1 stop and reaches Harbour at 14 Mar 23:56, with 6 water for Moorings boat 1.",
		"Moorings boat 1 waits 19 min at Harbour for that cargo and leaves at 15 Mar 00:02.",
		"spends 30 min travelling and 15 min at stops",
		"water: 6 handed over, peak 3",
		"Wait 19 min for Yard truck 1, due at 14 Mar 23:56", "for Moorings boat 1, leaving at 15 Mar 00:02", "Gives out 6 water, of 6 in stock",
		"roads.geojson: lines cross")
}

func TestReportSaysWithinWhatAProofHolds(t *testing.T) {
	for name, c := range map[string]struct {
		document planfile.Document
		want     []string
	}{
		"unproven":      {planfile.Document{Status: planfile.Feasible}, []string{"Gap 4.4%", "less than 43 min"}},
		"proven":        {planfile.Document{Status: planfile.Optimal}, []string{"No gap", "however often"}},
		"within levels": {planfile.Document{Status: planfile.Optimal, Levels: 1}, []string{"Gap 4.4%", "more than 1 visit to any site, this one is proven"}},
		"levels bound":  {planfile.Document{Levels: 2, LevelsBound: 44}, []string{"Gap 4.4%", "2 visits to any site, none takes less than 44 min"}},
		"interrupted":   {planfile.Document{Interrupted: true}, []string{"stopped early"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := planned(t, relay())
			r.Document = &c.document
			r.Document.Makespan, r.Document.LowerBound = 45, 43
			text := wordsOf(t, r)
			mustSay(t, text, c.want...)
			if claims := strings.Contains(strings.ToLower(text), "proven"); claims != (c.document.Status == planfile.Optimal) {
				t.Errorf("claims a proof: %v", claims)
			}
		})
	}
}

func TestAWideGapIsExplainedBelowTheHeadline(t *testing.T) {
	r := planned(t, relay())
	r.Document.LowerBound = 27
	headline, below, _ := strings.Cut(wordsOf(t, r), "Share served")
	if strings.Contains(strings.ToLower(headline), "gap") || strings.Contains(headline, "27 min") {
		t.Errorf("the headline is: %s", headline)
	}
	mustSay(t, below, "less than 27 min", "the gap of 40% to it does not show that this plan is poor")
}

func TestAUnitShowsInEveryResult(t *testing.T) {
	s := relay()
	s.CargoUnits = []string{"L"}
	r := planned(t, s)
	mustSay(t, wordsOf(t, r), "water delivery 8 L 6 L 2 L", "2 L short of 8 L of water", "6 L handed over", "Gives out 6 L of water, of 6 L in stock")
	files := filesOf(t, r)
	for name, want := range map[string]string{
		"schedule.csv": "6 L of water", "routes.geojson": "6 L of water", "stops.geojson": "6 L of water",
		"transfers.geojson": `"unit":"L"`, "unserved.geojson": `"unit":"L"`,
	} {
		mustSay(t, string(files[name]), want)
	}
}

func TestReportSaysWhichLinesAreInUse(t *testing.T) {
	s := flooded()
	s.Networks[0].LeftOut = []scenario.Omitted{{Points: orb.LineString{{0, 0}, {0.1, 0}}, Reason: "paths", Value: "footway", Metres: 11_132}}
	mustSay(t, wordsOf(t, planned(t, s)), "km in use", "Left out: 11.1 km paths (footway).")
}

func TestMapsShowHazardPointsAndObstacles(t *testing.T) {
	r := planned(t, flooded())
	r.Scenario.Hazards = append(r.Scenario.Hazards, scenario.Hazard{Name: "Bridge down", Points: []orb.Point{{-0.2, -17}}})
	r.Scenario.Networks[1].Obstacles = r.Scenario.Hazards[0].Area
	mustSay(t, wordsOf(t, r), "Bridge down", "obstacle")
}

func TestReportOfUnusualScenarios(t *testing.T) {
	for want, change := range map[string]func(*scenario.Scenario){
		"finishes at minute 45.0":            func(s *scenario.Scenario) { s.StartTime = time.Time{} },
		"No node needs anything":             func(s *scenario.Scenario) { s.Sites[village].Quantity[0] = 0 },
		"None of the demand can be served":   func(s *scenario.Scenario) { s.Sites[store].Quantity[0] = 0 },
		"Schematic: not to scale":            func(s *scenario.Scenario) { s.Schematic, s.Sites[yard].Point = true, orb.Point{900, -400} },
		"after 30 min before the vehicle is": func(s *scenario.Scenario) { s.VehicleTypes[0].Start = 30 },
		"hazard closed line":                 func(s *scenario.Scenario) { *s = *flooded() },
		"Load 6 × 5 l cans":                  func(s *scenario.Scenario) { s.CargoNames = []string{"5 l cans"} },
		"100 m": func(s *scenario.Scenario) {
			for i := range s.Sites {
				s.Sites[i].Point = orb.Point{}
			}
		},
		"Too far from the routes to be shown: 1 site": func(s *scenario.Scenario) {
			stray := s.Sites[village]
			stray.ID, stray.Point = "stray", orb.Point{100, 50}
			s.Sites = append(s.Sites, stray)
		},
	} {
		s := relay()
		change(s)
		mustSay(t, wordsOf(t, planned(t, s)), want)
	}
}

func TestMapsLookTheSameAcrossTheAntimeridian(t *testing.T) {
	markers := func(s *scenario.Scenario) (xs []float64) {
		page := filesOf(t, planned(t, s))["report.html"]
		for _, match := range regexp.MustCompile(`<use href="[^"]*" x="([^"]*)"`).FindAllSubmatch(page, -1) {
			x, _ := strconv.ParseFloat(string(match[1]), 64)
			xs = append(xs, x)
		}
		return xs
	}
	here, there := markers(relay()), markers(acrossTheAntimeridian())
	if len(here) < 5 || len(there) != len(here) {
		t.Fatalf("markers at %v and %v", here, there)
	}
	for i := range here {
		if shift := here[i] - there[i]; shift*shift > 1 {
			t.Errorf("marker %d moves from %v to %v", i, here[i], there[i])
		}
	}
}

func TestAPlaceWithTwoRolesIsNamedOnceOnAMap(t *testing.T) {
	s := relay()
	s.Sites[store].Name, s.Sites[store].Point = "Yard", s.Sites[yard].Point
	_, overview, _ := strings.Cut(string(filesOf(t, planned(t, s))["report.html"]), `id="map"`)
	overview, _, _ = strings.Cut(overview, "</section>")
	if names := strings.Count(overview, ">Yard</text>"); names != 1 {
		t.Errorf("the yard is named %d times", names)
	}
}
