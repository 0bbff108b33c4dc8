package scenario_test

import (
	"fmt"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// valley3 is the valley in format 3.
func valley3(t testing.TB) folder {
	t.Helper()
	return copyOf(t, "valley").replace(document, `"format": 1`, `"format": 3`)
}

func siteOf(t testing.TB, s *scenario.Scenario, id string) scenario.Site {
	t.Helper()
	for _, site := range s.Sites {
		if site.ID == id {
			return site
		}
	}
	t.Fatalf("there is no site %s", id)
	return scenario.Site{}
}

func TestBerths(t *testing.T) {
	for written, want := range map[string]string{
		"2":                   "[{[true true] 2}]",
		"2.0":                 "[{[true true] 2}]",
		"boat: 1":             "[{[false true] 1}]",
		"Boat:1; truck : 3 ;": "[{[false true] 1} {[true false] 3}]",
		"boat: 1, truck: 3":   "[{[false true] 1} {[true false] 3}]",
		"truck, boat: 2":      "[{[true true] 2}]",
	} {
		f := valley3(t).withNodeField("Berths", written)
		expect(t, siteOf(t, f.read(), "N1").Berths, want)
		expectRoundTrip(t, f.dir)
	}
	for written, fault := range map[string]string{
		"0":                       "with 0 berths no vehicle can work here; give 1 or more",
		"boat: 0":                 "with 0 berths",
		"-1":                      `"-1" is negative`,
		"1.5":                     `"1.5" is not a whole number`,
		"two":                     `"two" is not a number of berths; write 2, or`,
		"boat:":                   `"" is not a number of berths`,
		"baot: 1":                 `there is no vehicle type "baot"; did you mean "boat"?`,
		"boat: 1; truck, boat: 2": `the type "boat" is named twice`,
		"2; boat: 1":              `"2" names no vehicle type`,
	} {
		valley3(t).withNodeField("berths", written).refused(`nodes.csv, N1, field "berths": ` + fault)
	}
}

func TestVehiclesOfASite(t *testing.T) {
	named := func(list string) folder {
		return valley3(t).withFields("depots", "D1", `"name": "Vaduz, Werkhof", "call_signs": "Alpha"`).
			withTruckKeys(`"name": "Lorry"`).withNodeField("vehicles", list)
	}
	for written, want := range map[string]string{
		"boat":                              "&{[false true] []}",
		"truck boat":                        "&{[true true] []}",
		`["Lorry"]`:                         "&{[true false] []}",
		"D1 truck 2, boat":                  "&{[false true] [{0 0 2}]}",
		"Vaduz, Werkhof Lorry 2; d2 Boat 1": "&{[false false] [{0 0 2} {1 1 1}]}",
		"alpha, D1 truck 1":                 "&{[false false] [{0 0 1}]}",
		"none":                              "&{[false false] []}",
		"all":                               "<nil>",
	} {
		f := named(written)
		expect(t, siteOf(t, f.read(), "N1").Admits, want)
		expectRoundTrip(t, f.dir)
	}
	for written, fault := range map[string]string{
		"trcuk":      `there is no vehicle type or vehicle "trcuk"; did you mean "truck"?`,
		"1":          `there is no vehicle type or vehicle "1"; use one of "truck", "boat", "Alpha", "D1 truck 2"`,
		"D1 truck 3": `there is no vehicle "D1 truck 3", as depot "D1" has 2 of type "truck"`,
	} {
		named(written).refused(`nodes.csv, N1, field "vehicles": ` + fault)
	}
}

func TestCallSigns(t *testing.T) {
	signed := func(first, second string) folder {
		return valley3(t).withFields("depots", "D1", fmt.Sprintf(`"call_signs": %q`, first)).
			withFields("depots", "D2", fmt.Sprintf(`"Call signs": %q`, second))
	}
	f := signed("truck: Alpha 1, Bravo", "Otter")
	s := f.read()
	expect(t, s.CallSign(problem.Label{Depot: 0, Type: 0, Number: 2})+s.CallSign(problem.Label{Depot: 1, Type: 1, Number: 1}), "BravoOtter")
	expect(t, s.CallSign(problem.Label{Depot: 1, Type: 1, Number: 2}), "")
	expectRoundTrip(t, f.dir)
	signed("A, B, C", "").read(`D1, field "call_signs": the depot has 2 of type "truck", so no vehicle is called "C"`)
	signed("Otter", "otter").refused(`D2, field "Call signs": two vehicles have the call sign "otter"`)
	signed("boat", "").refused(`"boat" is the id of a vehicle type`)
	signed("D1 truck 2", "").refused(`"D1 truck 2" is the name of another vehicle`)
	signed("truck, boat: A", "").refused(`it is not clear which type "A" belongs to`)
	valley3(t).withNodeField("call_signs", "Alpha").read("this is ignored at a node; give it to the depot")
}

func TestCargoApart(t *testing.T) {
	apart := func(list string) folder {
		return valley3(t).replace(document, `"kind": "delivery"`, `"kind": "delivery", "apart": `+list)
	}
	f := apart(`["evacuees_walking"]`)
	expect(t, f.read().Cargo[0].Apart, "[1]")
	expectRoundTrip(t, f.dir)
	apart(`"water"`).refused(`cargo "water", field "apart": a cargo cannot be kept apart from itself`)
	apart(`["fuel"]`).refused(`cargo "water", field "apart": there is no cargo "fuel"; use one of`)
	f.replace(document, `"format": 3`, `"format": 2`).refused(`field "apart": this key belongs to format 3`)
}

func TestLongestRide(t *testing.T) {
	riding := func(minutes string) folder {
		return valley3(t).replace(document, `"kind": "pickup"`, `"kind": "pickup", "max_ride": `+minutes)
	}
	for written, want := range map[string]string{"0": "{0 true}", "45": "{45 true}", `"1:30"`: "{90 true}", "null": "{0 false}"} {
		expect(t, riding(written).read().Cargo[1].MaxRide, want)
		expectRoundTrip(t, riding(written).dir)
	}
	riding("2").read("check that this is in minutes, and not hours")
	riding("-5").refused(`cargo "evacuees_walking", field "max_ride": "-5" is negative; give 0 or more`)
	riding(`"short"`).refused(`field "max_ride": "short" is not a number; write digits only`)
	riding("45").replace(document, `"format": 3`, `"format": 2`).refused(`field "max_ride": this key belongs to format 3`)
}

func TestBodyOfAType(t *testing.T) {
	f := valley3(t).withTruckKeys(`"height": 3.8, "width": 2.5, "axle_load": 9, "fords": false`)
	expectEqual(t, f.read().VehicleTypes[0].Body, scenario.Body{Height: 3.8, Width: 2.5, AxleLoad: 9, Fords: scenario.No})
	expectRoundTrip(t, f.dir)
	valley3(t).withTruckKeys(`"height": 380`).refused("no vehicle has 380 metres; give metres, above 0 and at most 100")
	older := valley2(t).withTruckKeys(`"four_wheel_drive": true`)
	older.refused("this key belongs to format 3")
	if older.validate(compileSchema(t, "")) == nil {
		t.Error("the schema takes a key of format 3 in format 2")
	}
}

func TestFieldsOfFormat3AreUnusedInFormat2(t *testing.T) {
	want := valley2(t).read()
	for field, warning := range map[string]string{
		"berths": `this is not used in format 2; set "format": 3`, "vehicles": "not used in format 2", "days_left": "not used in format 2",
	} {
		expectSame(t, valley2(t).withNodeField(field, "2").read(warning), want)
	}
	counted := valley2(t).replace(document, `"truck"`, `"vehicles"`).replace("depots.geojson", `"truck"`, `"vehicles"`)
	expect(t, counted.read().Sites[0].Vehicles, "[2 0]")
	counted.replace(document, `"format": 2`, `"format": 3`).refused(`"vehicles" already has a meaning as a field of the site layers in format 3`)
}

func TestAColumnWithAnotherMeaningIsNoRule(t *testing.T) {
	f := valley3(t).withNodeField("closes", "90").replace(document, `"nodes.csv"`, `{"file": "nodes.csv", "fields": {"due": "closes"}}`)
	expect(t, siteOf(t, f.read(), "N1").Due.Minute, "90")
	f = valley3(t).withNodeField("Docks", "2").replace(document, `"nodes.csv"`, `{"file": "nodes.csv", "fields": {"berths": "Docks"}}`)
	expect(t, siteOf(t, f.read(), "N1").Berths, "[{[true true] 2}]")
}

func TestNullLeavesAKeyOfFormat3Out(t *testing.T) {
	f := valley2(t).replace(document, `"kind": "delivery"`, `"kind": "delivery", "apart": null, "max_ride": "", "daily": null`)
	expectSame(t, f.read(), valley2(t).read())
}

func TestOnlyTablesAreConvertedToFormat3(t *testing.T) {
	tables := copyOf(t, "tables").read()
	converted := rewritten(t, tables.Converted()).read()
	expectSame(t, converted, tables)
	tables.Cargo[0].ID = "berths"
	expect(t, []int{converted.Format, tables.Converted().Format, valley2(t).read().Converted().Format}, "[3 1 2]")
}

func TestVehiclesOfDepotsWithOneName(t *testing.T) {
	f := valley3(t).withFields("depots", "D1", `"name": "Yard"`).withFields("depots", "D2", `"name": "Yard"`)
	expect(t, scenario.NamesOf(f.read()).Vehicle("D2", "boat", 1), "Yard boat 1")
	expect(t, scenario.NamesOf(f.replace("depots.geojson", `"boat": 0`, `"boat": 1`).read()).Vehicle("D2", "boat", 1), "Yard (D2) boat 1")
}

func TestTooManyCargoesKeptApart(t *testing.T) {
	var more string
	for i := range problem.MostKeptApart {
		more += fmt.Sprintf(`{"id": "c%d", "kind": "delivery", "apart": "water"},`, i)
	}
	valley3(t).replace(document, `"cargo": [`, `"cargo": [`+more).refused("65 cargoes are kept apart from others, and the limit is 64")
}
