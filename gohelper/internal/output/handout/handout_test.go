package handout

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// route has a stop for each letter: it loads at W, passes through at x, and unloads elsewhere.
func route(letters string, minutes func() float64) *briefing.Vehicle {
	v := &briefing.Vehicle{Depot: &briefing.Site{}, Type: &problem.VehicleType{}}
	v.Departure = &briefing.Stop{Vehicle: v, Site: v.Depot}
	sites, from, goods := map[rune]*briefing.Site{}, v.Depot, briefing.Goods{{Cargo: &briefing.Cargo{}, Quantity: 1}}
	for i, letter := range letters {
		if sites[letter] == nil {
			sites[letter] = &briefing.Site{Label: string(letter)}
		}
		stop := &briefing.Stop{Vehicle: v, Number: i + 1, Site: sites[letter], Arrive: v.End + minutes()}
		switch stop.Depart = stop.Arrive; letter {
		case 'x':
		case 'W':
			stop.Loaded, stop.Depart = goods, stop.Arrive+minutes()
		default:
			stop.Unloaded, stop.Depart = goods, stop.Arrive+minutes()
		}
		v.Legs = append(v.Legs, &briefing.Leg{Vehicle: v, From: from, To: stop.Site, Depart: v.End, Arrive: stop.Arrive})
		v.Stops, from, v.End = append(v.Stops, stop), stop.Site, stop.Depart
	}
	return v
}

func TestShuttlesAreFolded(t *testing.T) {
	for letters, want := range map[string]string{
		"WA":           "W A",
		"WAWAWA":       "WA+++",
		"WAWAWAWA":     "WA++++",
		"WABWBWBWB":    "W A B WB+++",
		"WABWABWAWAWC": "WAB++ WA++ W C",
		"WxAxWxAxWxA":  "WA+++",
		"WAWxA":        "W A W A",
	} {
		var got []string
		for _, e := range sheetsOf(route(letters, func() float64 { return 1 }), briefing.Clock{})[0].Entries() {
			text := ""
			for _, step := range e.Steps {
				text += step.First().Site.Label
			}
			if e.Rounds > 1 {
				text += strings.Repeat("+", e.Rounds)
			}
			got = append(got, text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", letters, got, want)
		}
	}
}

func TestEveryCallIsOnTheSheetOfItsDayOnceAndInOrder(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		letters := ""
		for range 1 + random.IntN(8) {
			letters += strings.Repeat([]string{"WA", "WB", "WAB", "WxC", "A"}[random.IntN(5)], 1+random.IntN(5))
		}
		longest := []float64{30, 300, 3000}[seed%3]
		v := route(letters, func() float64 { return longest * random.Float64() })
		clock := briefing.Clock{Start: time.Date(2026, 3, 14, random.IntN(24), 0, 0, 0, time.UTC)}
		var read []*briefing.Stop
		for _, s := range sheetsOf(v, clock) {
			for _, e := range s.Entries() {
				for round := range e.Rounds {
					for _, step := range e.Steps {
						call := step[round]
						if read = append(read, call.Stop); clock.Day(call.Arrive) != s.Day || call.Site != step.First().Site {
							t.Errorf("seed %d: stop %d is misplaced on day %d", seed, call.Number, s.Day)
						}
					}
				}
			}
		}
		if want := slices.DeleteFunc(slices.Clone(v.Stops), func(s *briefing.Stop) bool { return !s.Works() }); !slices.Equal(read, want) {
			t.Errorf("seed %d: the sheets of %s have %d calls, not the %d in order", seed, letters, len(read), len(want))
		}
	}
}

func TestFileNamesAreSafeAndDistinctOnWindows(t *testing.T) {
	long := strings.Repeat("𠮷", 300)
	var vehicles []*briefing.Vehicle
	for _, label := range []string{
		"Yard truck 1", "YARD TRUCK 1", "Yard/truck 1", "yard truck 1_2", `..\..\x: <a>|"b"?* 1`, "CON 1", "nul. 1", "?? 1", "!! 1",
		"Ċirkewwa 1", "C\u0307irkewwa 1", "ΟΔΟΣ 1", "οδος 1", "a\u202e\x00\n 1", long + "a" + long + " 1", long + "b" + long + " 1",
	} {
		vehicles = append(vehicles, &briefing.Vehicle{Label: label})
	}
	refused := regexp.MustCompile(`(?i)[<>:"/\\|?*\pC]|^[ .-]|^(con|prn|aux|nul|com\d|lpt\d)$`)
	stems := fileStems(vehicles)
	for i, v := range vehicles {
		stem := stems[v]
		same := func(other *briefing.Vehicle) bool { return strings.EqualFold(stems[other], stem) }
		if refused.MatchString(stem) || len(sheetFile(stem, 100)) > 255 || !ourFile.MatchString(gpxFile(stem)) || slices.ContainsFunc(vehicles[:i], same) {
			t.Errorf("%q becomes %q", v.Label, stem)
		}
	}
	if first, decomposed := stems[vehicles[0]], stems[vehicles[10]]; first != "yard-truck-1" || decomposed != "ċirkewwa-1_2" {
		t.Errorf("got %q and %q", first, decomposed)
	}
}

func TestTheRoadsOfAWayAreNamedOnceAndAgainWhenTheyChange(t *testing.T) {
	store, village := &briefing.Site{}, &briefing.Site{}
	view := newSheetView(nil, &Set{})
	var named []string
	for _, road := range []string{"Bridge Road", "Bridge Road", "Hill Road", "Hill Road"} {
		leg := &briefing.Leg{From: store, To: village, Metres: 1000, Roads: []network.Road{{Name: road, Metres: 1000}}}
		named = append(named, view.Directions(briefing.Way{leg}).Roads...)
	}
	if !slices.Equal(named, []string{"Bridge Road", "Hill Road"}) {
		t.Errorf("got %v", named)
	}
}
