package scenario_test

import "testing"

// valley2 is the valley in format 2.
func valley2(t testing.TB) folder {
	t.Helper()
	return copyOf(t, "valley").replace(document, `"format": 1`, `"format": 2`)
}

func TestUnitAndGrossWeight(t *testing.T) {
	keys := []string{`"kind": "pickup"`, `"kind": "pickup", "unit": " people "`, `"speed": 60`, `"speed": 60, "gross_weight": 7.5`}
	s := valley2(t).replace(document, keys...).read()
	expect(t, []any{len(s.CargoUnits), s.CargoUnits[1], s.VehicleTypes[0].GrossWeight, s.VehicleTypes[1].GrossWeight}, "[2 people 7.5 0]")
	copyOf(t, "valley").replace(document, keys...).refused(`"unit": this key belongs to format 2`, `"gross_weight": this key belongs to format 2`)
	valley2(t).replace(document, `"speed": 60`, `"speed": 60, "gross_weight": 12000`).refused(`"12000" is above the limit`)
}
