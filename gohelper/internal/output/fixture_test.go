package output_test

import (
	"encoding/json"
	"math"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
)

// The sites of the relay.
const (
	yard = iota
	moorings
	store
	harbour
	village
)

// relay has one plan. The truck loads 6 water at the store (minutes 10 to 16), unloads at the
// harbour (26 to 32) and is back at 42. The boat is at the harbour from 10, loads faster than
// the truck unloads and so leaves at 32, and unloads at the village (42 to 45), which needs 8.
func relay() *scenario.Scenario {
	site := func(id, name string, kind problem.SiteKind, quantity, east float64, vehicles ...int) scenario.Site {
		return scenario.Site{
			Site: problem.Site{ID: id, Kind: kind, Quantity: []float64{quantity}},
			Name: name, Point: orb.Point{east, -17 + east*east}, Vehicles: vehicles,
		}
	}
	vehicle := func(id string, network int, handling float64, returns bool) scenario.VehicleType {
		kind := problem.VehicleType{ID: id, MaxWeight: 100, MaxVolume: 100, Returns: returns, Handling: []float64{handling}}
		return scenario.VehicleType{VehicleType: kind, Networks: []int{network}, Speed: 30}
	}
	return &scenario.Scenario{
		Name:         "Relay",
		StartTime:    time.Date(2026, 3, 14, 23, 30, 0, 0, time.UTC),
		Cargo:        []problem.Cargo{{ID: "water", Weight: 1}},
		VehicleTypes: []scenario.VehicleType{vehicle("truck", 0, 1, true), vehicle("boat", 1, 0.5, false)},
		Networks:     []scenario.Network{tenMinutesApart("roads", yard, store, harbour), tenMinutesApart("sea", moorings, harbour, village)},
		Sites: []scenario.Site{
			site("D1", "Yard", problem.Depot, 0, -0.2, 1, 0),
			site("D2", "Moorings", problem.Depot, 0, 0.1, 0, 1),
			site("W", "Store", problem.Warehouse, 6, -0.3),
			site("P", "Harbour", problem.Port, 1, -0.1),
			site("N", "Għasri", problem.Node, 8, 0.3),
		},
	}
}

// shuttling has the relay move some full loads of 100 L, of which each takes the truck two hours of handling.
func shuttling(loads float64) *scenario.Scenario {
	s := relay()
	s.CargoUnits = []string{"L"}
	s.VehicleTypes[0].Handling[0] = 0.6
	s.Sites[store].Quantity[0], s.Sites[village].Quantity[0] = 100*loads, 100*loads
	return s
}

func tenMinutesApart(id string, sites ...int) scenario.Network {
	n := scenario.Network{ID: id, Kind: scenario.MatrixNetwork}
	for _, from := range sites {
		for _, to := range sites {
			if from != to {
				n.Pairs = append(n.Pairs, scenario.Pair{From: from, To: to, Minutes: 10, Metres: math.NaN()})
			}
		}
	}
	return n
}

// planned gives a scenario a naive plan.
func planned(t testing.TB, s *scenario.Scenario) output.Result {
	t.Helper()
	travel, findings, err := network.Build(t.Context(), s, 2)
	if err != nil || findings.HasFault() {
		t.Fatal(err, findings)
	}
	p := s.Problem(travel.Times())
	served, unserved := allocate.Allocate(p, travel)
	pl, err := naive.Plan(served)
	if err != nil {
		t.Fatal(err)
	}
	document := planfile.New(p, pl, unserved)
	document.Warnings = findings
	return output.Result{Scenario: s, Problem: p, Travel: travel, Plan: pl, Unserved: unserved, Document: document}
}

func filesOf(t testing.TB, r output.Result) map[string][]byte {
	t.Helper()
	files, err := output.Files(r)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func handedOut(t testing.TB, r output.Result, choice handout.Choice) map[string][]byte {
	t.Helper()
	return handedOutOver(t, r, choice, handout.Manifest{})
}

func handedOutOver(t testing.TB, r output.Result, choice handout.Choice, earlier handout.Manifest) map[string][]byte {
	t.Helper()
	return handedOutIn(t, nil, r, choice, earlier)
}

func handedOutIn(t testing.TB, l *language.Language, r output.Result, choice handout.Choice, earlier handout.Manifest) map[string][]byte {
	t.Helper()
	in := handout.Input{Scenario: r.Scenario, Travel: r.Travel, Briefing: briefing.New(r.Scenario, r.Problem, r.Plan), Document: r.Document, Language: l}
	set, err := handout.New(in, choice, earlier, earlier.Issued)
	if err != nil {
		t.Fatal(err)
	}
	files, err := set.Files()
	if err != nil {
		t.Fatal(err)
	}
	return files
}

type feature struct {
	Properties map[string]any
	Geometry   struct {
		Type        string
		Coordinates json.RawMessage
	}
}

func featuresOf(t *testing.T, layer []byte) []feature {
	t.Helper()
	var collection struct{ Features []feature }
	if err := json.Unmarshal(layer, &collection); err != nil || collection.Features == nil {
		t.Fatalf("not a feature collection (%v): %s", err, layer)
	}
	return collection.Features
}

// named puts a text into every name and id.
func named(s *scenario.Scenario, text string) *scenario.Scenario {
	s.Name, s.Description, s.Cargo[0].ID, s.CargoNames = text, text, text, []string{text}
	s.CargoUnits = []string{text + "s"}
	for i := range s.Sites {
		s.Sites[i].ID, s.Sites[i].Name, s.Sites[i].Notes = text+s.Sites[i].ID, text, text
	}
	for i := range s.VehicleTypes {
		s.VehicleTypes[i].ID, s.VehicleTypes[i].Name = text+s.VehicleTypes[i].ID, text
	}
	for i := range s.Hazards {
		s.Hazards[i].Name = text
	}
	return s
}
