package words

import (
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/language"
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

func TestAUnitThatIsTheCargosNameIsSaidOnce(t *testing.T) {
	for want, cargo := range map[string]CargoName{
		"1,267 kits, 1 kit, 2 kits":                                 {Name: "kits", Unit: "kit"},
		"1,267 boxes, 1 box, 2 boxes":                               {Name: "box", Unit: "boxes"},
		"1,267 hygiene kits, 1 hygiene kit, 2 kits":                 {Name: "hygiene kits", Unit: "kit"},
		"1,267 family tents, 1 family tent, 2 tents":                {Name: "family tents", Unit: "tents"},
		"1,267 packs of water, 1 pack of water, 2 packs":            {Name: "water", Unit: "pack"},
		"1,267 people, 1 person, 2 people":                          {Name: "people", Unit: "person", pickup: true},
		"1,267 boxes of box cutters, 1 box of box cutters, 2 boxes": {Name: "box cutters", Unit: "boxes"},
	} {
		if got := cargo.Amount(1267) + ", " + cargo.Amount(1) + ", " + cargo.Measure(2); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLongTimesAreInDaysAndHours(t *testing.T) {
	for minutes, want := range map[float64]string{2819: "46 h 59 min", 2880: "2 days 0 h", 56_000: "38 days 21 h"} {
		if got := strings.ReplaceAll(Duration(minutes), "\u00a0", " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestProgramsGetAUnitAsItIsWritten(t *testing.T) {
	if got := (CargoName{Name: "water", Unit: "pack"}).AmountIn(language.Plain, 1500); got != "1500 pack of water" {
		t.Errorf("got %q", got)
	}
}
