package output_test

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/handout"
)

func manifestOf(t *testing.T, files map[string][]byte) (m handout.Manifest) {
	t.Helper()
	if err := json.Unmarshal(files[handout.ManifestName], &m); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestOnlyTheChangedSheetsAreWritten(t *testing.T) {
	files := handedOut(t, brokenDown(t), handout.Choice{Changed: true})
	want := []string{"day-2.html", "gpx/yard-truck-1.gpx", "handouts.json", "index.html", "schedule.xlsx", "sheets/yard-truck-1-day-2.html"}
	if got := slices.Sorted(maps.Keys(files)); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	mustSay(t, textOf(t, files["sheets/yard-truck-1-day-2.html"]), "Changed from 05:00", "Stay at Yard.")
	mustSay(t, textOf(t, files["index.html"]), "4 people are at Harbour.", "only the sheets that change", "an earlier plan. Moorings boat 1")
	mustSay(t, worksheet(t, files, "Receiving"), "Għasri") // by the boat, whose sheets are not written
}

func TestEarlierSheetsAreKeptOnlyIfTheyStillHold(t *testing.T) {
	earlier := manifestOf(t, handedOut(t, overnight(t), handout.Choice{}))
	earlier.Issued = nil                                                 // as the first release wrote it
	earlier.Orders["sheets/moorings-boat-1-day-1.html"].Minutes[1] += 30 // of yet another plan
	earlier.Orders["sheets/moorings-boat-1-day-2.html"].Minutes[1] += 2
	m := manifestOf(t, handedOutOver(t, brokenDown(t), handout.Choice{Changed: true}, earlier))
	written := []string{"sheets/yard-truck-1-day-1.html", "sheets/yard-truck-1-day-2.html", "sheets/moorings-boat-1-day-1.html"}
	if !slices.Equal(m.Sheets, written) || !slices.Equal(m.Kept, []string{"sheets/moorings-boat-1-day-2.html"}) {
		t.Errorf("wrote %v and kept %v", m.Sheets, m.Kept)
	}
}

func TestACrewWithoutARouteIsToldSo(t *testing.T) {
	r := brokenDown(t)
	r.Plan.Routes = r.Plan.Routes[1:]
	files := handedOut(t, r, handout.Choice{Changed: true, Vehicle: "Yard truck 1"})
	mustSay(t, textOf(t, files["sheets/yard-truck-1-day-2.html"]), "Stay at Yard.")
}

func TestWithNothingChangedNoSheetIsWritten(t *testing.T) {
	r := overnight(t)
	r.Plan.Past, r.Document.Continuation = &plan.Past{Moments: []float64{50}}, &planfile.Continuation{At: 50}
	files := handedOut(t, r, handout.Choice{Changed: true})
	if m := manifestOf(t, files); len(m.Sheets)+len(m.Days)+len(m.GPX) > 0 {
		t.Errorf("got %+v", m)
	}
	mustSay(t, textOf(t, files["index.html"]), "No sheet changes.")
}
