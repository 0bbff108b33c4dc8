package words

import (
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

func TestAmountsHaveTheirUnit(t *testing.T) {
	for want, cargo := range map[string]CargoName{
		"12 water":               {Name: "water"},
		"12 L of water":          {Name: "water", Unit: "L"},
		"12 × 5 l cans":          {Name: "5 l cans"},
		"12 × 50 kg bags of soy": {Name: "soy", Unit: "50 kg bags"},
		"12 people (evacuees)":   {Name: "evacuees", Unit: "people", pickup: true},
		"12 People":              {Name: "People", Unit: "people", pickup: true},
	} {
		if got := cargo.Amount(12); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnIDShowsOnlyWhereANameWillNotDo(t *testing.T) {
	site := func(kind problem.SiteKind, id, name string) scenario.Site {
		return scenario.Site{Site: problem.Site{ID: id, Kind: kind}, Name: name}
	}
	yard, twin, nameless := site(problem.Depot, "D1", "Yard"), site(problem.Depot, "D2", "Yard"), site(problem.Depot, "D1", "")
	for want, sites := range map[string][]scenario.Site{
		"Yard lorry 2":      {yard, site(problem.Warehouse, "W", "Yard")},
		"Yard (D1) lorry 2": {yard, twin},
		"D1 lorry 2":        {nameless, twin},
		"lorry 2":           {nameless},
	} {
		types := []scenario.VehicleType{{VehicleType: problem.VehicleType{ID: "T"}, Name: "lorry"}}
		if got := NamesOf(&scenario.Scenario{Sites: sites, VehicleTypes: types}).Vehicle("D1", "T", 2); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOneOfACommonUnitIsSingular(t *testing.T) {
	for unit, want := range map[string]string{"pallets": "1 pallet", "people": "1 person", "colis": "1 colis", "L": "1 L"} {
		if got := (CargoName{Unit: unit}).Measure(1); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
