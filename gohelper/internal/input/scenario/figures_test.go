package scenario_test

import (
	"strings"
	"testing"
)

func TestFiguresThatCanHardlyBeMeant(t *testing.T) {
	const water = `"name": "Drinking water", "kind": "delivery", "weight": 100, "volume": 0.5`
	unit := func(name, rest string) []string {
		return []string{water, `"unit": "` + name + `", "kind": "delivery", ` + rest}
	}
	quick := []string{`"water": 0.5`, `"water": 0.01`, `{"water": 1}`, `{}`}
	for name, c := range map[string]struct {
		changes []string
		want    string
	}{
		"a minute a litre":         {append(unit("L", `"weight": 1`), `{"water": 1}`, "{}"), `"truck", field "handling.water": loading one vehicle takes 10 hours (1203 units at 0.5 min each)`},
		"a heavy litre":            {unit("litres", `"weight": 500, "volume": 0.1`), `field "weight": "litres" suggests that one unit is a litre, about 1 kg, but it is given the weight 500`},
		"a heavy litre by name":    {[]string{"Drinking water", "Water (L)"}, `"Water (L)" suggests that one unit is a litre`},
		"a heavy person":           {[]string{`"kind": "pickup", "weight": 80`, `"name": "People", "kind": "pickup", "weight": 800`}, "one unit is a person"},
		"tonnes beside kilograms":  {append(unit("t", `"weight": 1`), quick...), `one "truck" would then hold 5000 tonnes`},
		"a litre of a cubic metre": {append(unit("L", `"weight": 1, "volume": 1`), `"max_weight": 5000`, `"max_weight": 5000, "max_volume": 20`), "the largest vehicle holds only 20"},
		"many loads":               {[]string{`"weight": 100, "volume": 0.5`, `"weight": 5000, "volume": 0.5`}, `nodes.csv, N1, field "water": this one site needs 1200 loads`},
		"no limit applies":         {append([]string{`"weight": 100, `, ""}, quick...), `one vehicle can take all 1203 units of "water" at once`},
		"a crawl":                  {[]string{`"speed": 60`, `"speed": 0.06`}, "0.06 km/h can hardly be"},
		"metres an hour":           {[]string{`"speed": 20`, `"speed": 20000`}, "20000 km/h can hardly be"},
		"a date for a start":       {[]string{`"start": 15`, `"start": 20260314`}, "the type waits 14070 days"},

		"litres":           {append(unit("L", `"weight": 1`), quick...), ""},
		"litres in grams":  {append(unit("L", `"weight": 1000`), append(quick, "5000", "5e6")...), ""},
		"litres in tonnes": {append(unit("L", `"weight": 0.001`), append(quick, "5000", "5")...), ""},
		"cans of litres":   {[]string{"Drinking water", "Water, 100 L"}, ""},
		"pallets":          {unit("pallet", `"weight": 500, "volume": 1`), ""},
	} {
		t.Run(name, func(t *testing.T) {
			f := copyOf(t, "valley").replace(document, `"format": 1`, `"format": 2`).replace(document, c.changes...)
			var want []string
			if strings.Contains(f.text(document), `"handling": {}`) {
				want = []string{"the type carries nothing"}
			}
			if c.want != "" {
				want = append(want, c.want)
			}
			f.read(want...)
		})
	}
}

func TestAColumnOfLitresBesideAHeavyUnit(t *testing.T) {
	const rows = "id,lon,lat,Water_L\n7,14.02,36.01,300\n"
	withNodes(t, rows, `"water": "Water_L"`).read(`"Water_L" suggests that one unit is a litre`)
	withNodes(t, rows, `"water": {"field": "Water_L", "times": 0.01}`).read()
}

func TestNoAdviceToUseARowNumber(t *testing.T) {
	withNodes(t, "fid,id,lon,lat,water\n1,7,14.02,36.01,3\n", `"name": "Village"`).refused(`use one of "id", "lon"`)
}
