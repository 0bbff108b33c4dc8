package scenario_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario/limits"
)

// slip is one mistake in a file, and the one finding that it must give.
type slip struct{ file, old, new, want string }

func expectSlips(t *testing.T, fixture string, slips map[string]slip) {
	for name, s := range slips {
		t.Run(name, func(t *testing.T) { copyOf(t, fixture).replace(s.file, s.old, s.new).refused(s.want) })
	}
}

func TestFaultsInTheDocument(t *testing.T) {
	expectSlips(t, "valley", map[string]slip{
		"newer format":      {document, `"format": 1`, `"format": 4, "drones": []`, "newer than this ReliefRoute reads (3); update"},
		"no format":         {document, `"format": 1,`, "", `field "format": the value is missing`},
		"misspelt key":      {document, "max_weight", "max_wieght", `vehicle type "truck", field "max_wieght": this key is not known; did you mean "max_weight"?`},
		"unknown key":       {document, `"format": 1`, `"format": 1, "budget": 3`, `field "budget": this key is not known`},
		"duplicate key":     {document, `"speed": 60`, `"speed": 60, "Speed": 6`, `field "Speed": duplicate key`},
		"duplicate cargo":   {document, `"cargo": [`, `"cargo": [{"id": "Water", "kind": "delivery"},`, `duplicate id: "water" (item 2) is already used by item 1`},
		"reserved id":       {document, `"cargo": [`, `"cargo": [{"id": "priority", "kind": "delivery"},`, "already has a meaning"},
		"unknown kind":      {document, `"kind": "pickup"`, `"kind": "pikup"`, `did you mean "pickup"?`},
		"unknown cargo":     {document, `{"water": 1}`, `{"waters": 1}`, `"boat", field "handling": there is no cargo "waters"; did you mean "water"?`},
		"unknown network":   {document, `["roads"]`, `["rail"]`, `there is no network "rail"; use one of "roads", "river", "air"`},
		"no network":        {document, `["roads"]`, `[]`, "the type has no network"},
		"negative weight":   {document, `"weight": 100`, `"weight": -100`, `cargo "water", field "weight": "-100" is negative`},
		"negative handling": {document, `{"water": 1}`, `{"water": -2}`, `field "handling.water": "-2" is negative`},
		"no speed":          {document, `"speed": 60,`, "", `"truck", field "speed": the value is missing`},
		"zero speed":        {document, `"speed": 60`, `"speed": 0`, `"0" is too small`},
		"list for a value":  {document, `"start": 15`, `"start": [15]`, "a single value belongs here"},
		"two kinds":         {document, `"direct": true`, `"direct": true, "matrix": "river.csv"`, `network "air": a network has exactly one of`},
		"day first":         {document, "2026-03-14T06:00", "01/02/2026 06:00", "year first"},
		"unknown encoding":  {document, `"format": 1`, `"format": 1, "encoding": "ansi"`, "not a known encoding"},
		"missing layer":     {document, `"nodes": "nodes.csv",`, "", `field "nodes": the value is missing`},
		"missing file":      {document, "roads.geojson", "road.geojson", `did you mean "roads.geojson"?`},
		"layer filter":      {document, "roads.geojson", "roads.geojson|subset=a", `only "|layername=NAME"`},
		"table for lines":   {document, "roads.geojson", "nodes.csv", "a table can hold only sites"},
		"misspelt field":    {document, `"maxspeed"`, `"maxsped"`, `has no field "maxsped"; did you mean "maxspeed"?`},
		"trailing comma":    {document, `"flood.geojson"`, `"flood.geojson",`, "remove the comma after the last item"},
		"comment":           {document, `"format": 1,`, `"format": 1, // first`, "line 2: this is not valid JSON at column 16"},
		"Windows path":      {document, "nodes.csv", `C:\data.csv`, `write a path with /`},
		"cut short":         {document, "  }\n}", "", "ends before its JSON is complete"},
		"text at the end":   {document, "  }\n}", "}}}", "more text follows"},
	})
}

func TestFaultsInLayers(t *testing.T) {
	expectSlips(t, "valley", map[string]slip{
		"duplicate id":      {"relief_centres.geojson", `"R1"`, `"n1"`, `"n1" (relief_centres.geojson, feature 1) is already used by nodes.csv, line 2`},
		"no id":             {"nodes.csv", "N1,", ",", `nodes.csv, line 2, field "id": the value is missing`},
		"negative":          {"nodes.csv", "1200", "-3", `nodes.csv, N1, field "water": "-3" is negative`},
		"fraction":          {"nodes.csv", "1200", "2.5", `N1, field "water": "2.5" is not a whole number`},
		"half a truck":      {"depots.geojson", `"truck": 2`, `"truck": 1.5`, `D1, field "truck": "1.5" is not a whole number`},
		"spreadsheet error": {"nodes.csv", "1200", "#REF!", `"#REF!" is a formula or its error`},
		"NaN":               {"nodes.csv", "1200", "NaN", `"NaN" is not a number`},
		"doubtful flag":     {"nodes.csv", "true", "maybe", `field "split": "maybe" is neither yes nor no`},
		"near miss":         {"warehouses.geojson", `"water"`, `"watr"`, `W1, field "watr": did you mean "water"?`},
		"near miss at port": {"ports.geojson", "evacuees_", "evacuee_", `P1, field "evacuee_walking": did you mean "evacuees_walking"?`},
		"name with a unit":  {"nodes.csv", "water", "Water (litres)", `did you mean "water"? Rename the field or, if it is something else, add a field "water" (2 times in all; also 7)`},
		"singular network":  {"ports.geojson", `"networks"`, `"network"`, `did you mean "networks"?`},
		"field twice":       {"warehouses.geojson", `"water": 2000`, `"water": 2000, "WATER": 20`, `it is there twice, as "2000" and as "20"`},
		"unknown network":   {"ports.geojson", "roads,river", "roads,rivers", `P1, field "networks": there is no network "rivers"`},
		"no position":       {"nodes.csv", "14.015", "", `N1, field "longitude": the site has no position`},
		"metres":            {"warehouses.geojson", "14.02, 36.01", "411685, 3985502", "W1: the coordinates cannot be degrees"},
		"latitude 121":      {"warehouses.geojson", "14.02, 36.01", "14.6, 121.0", "W1: the latitude is beyond 90°"},
		"swapped":           {"nodes.csv", "14.015,36.01", "36.01,14.015", "N1: longitude and latitude look swapped"},
		"not geocoded":      {"nodes.csv", "14.015,36.01", "0,0", "N1: the site is at longitude 0, latitude 0"},
		"several points":    {"ports.geojson", `"Point", "coordinates": [14.03, 36.01]`, `"MultiPoint", "coordinates": [[14, 36], [14, 36.1]]`, "a site is one point"},
		"unquoted comma":    {"nodes.csv", "1200", "1,200", "line 2: the row has more cells than the header"},
		"unclosed quote":    {"nodes.csv", "Forêt", `"Forêt`, "line 2: a quotation mark is not closed"},
		"row of totals":     {"nodes.csv", "3,\n", "3,\n,Total,,,,,,1203,5\n", "line 4: this looks like a row of totals"},
		"no header":         {"river.csv", "from,to,minutes,metres\n", "", "no header was found"},
		"no value column":   {"river.csv", "minutes,metres", "a,b", "a column is missing"},
		"unknown site":      {"river.csv", "D2,P1", "D2,P9", `river.csv, line 2, field "to": there is no site "P9"`},
		"negative minutes":  {"river.csv", "4.5", "-4.5", `line 2, field "minutes": "-4.5" is negative`},
		"null coordinate":   {"roads.geojson", "[14.02, 36.02]", "[null, 36.02]", "roads.geojson, feature 2: a position is not two numbers"},
		"one coordinate":    {"roads.geojson", "[14.02, 36.02]", "[14.02]", "feature 2: a position is not two numbers"},
		"wrong depth":       {"flood.geojson", "Polygon", "MultiPolygon", "do not fit the geometry's type"},
		"unknown geometry":  {"flood.geojson", "Polygon", "Circle", "not one of GeoJSON's"},
		"lines as hazards":  {"flood.geojson", "Polygon", "MultiLineString", "a hazard is a polygon"},
		"factor in percent": {"flood.geojson", "0.5", "50", `feature 1, field "speed_factor": "50" is above the limit; give 1 or less`},
		"misspelt factor":   {"flood.geojson", "speed_factor", "speed_facter", `did you mean "speed_factor"?`},
		"not GeoJSON":       {"flood.geojson", `"features"`, `"arcs"`, "this is not a GeoJSON layer"},
		"CRS by a link":     {"flood.geojson", `"features"`, `"crs": {"properties": {"href": "a.prj"}}, "features"`, "names no CRS by a code"},
	})
}

func TestFaultsInTables(t *testing.T) {
	expectSlips(t, "tables", map[string]slip{
		"missing column":    {siteTable, "Rice", "Ryce", `field "Rice": the column is missing; if "Ryce" stands for it`},
		"misspelt optional": {vehicleTable, "StartingTime", "StartngTime", `did you mean "StartingTime from Depot"?`},
		"unknown category":  {siteTable, "WareHouse", "Shop", `S, field "Vertex Category": "Shop" is not known here`},
		"empty capacity":    {vehicleTable, "1500", "", `Cart, field "Weight Capacity": the value is missing`},
		"empty handling":    {handlingTable, "0.2", "", `Cart, field "Rice": the value is missing`},
		"header only":       {handlingTable, "Cart,0.2,-1\n", "", "the table has no rows"},
		"missing matrix":    {vehicleTable, "Track", "Trak", `did you mean "` + trackTable},
		"no depot":          {siteTable, "Vehicle Depot,Y,Yard,0,0,2", "WareHouse,Y,Yard,0,0,0", "there is no depot"},
	})
}

func TestAllFaultsComeAtOnce(t *testing.T) {
	found := copyOf(t, "valley").
		replace(document, "max_weight", "maxload").replace("nodes.csv", "1200", "-1", "false", "?").
		replace("roads.geojson", "[14.02, 36.02]", "[1e6, 1e6]").write("flood.geojson", "").
		refused(`field "maxload"`, `N1, field "water"`, `7, field "split"`, "roads.geojson, feature 2", "flood.geojson: the file is empty")
	expect(t, *found[1].Location, "[14.015 36.01]")
}

func TestSwappedSiteWithoutLines(t *testing.T) {
	f := copyOf(t, "valley")
	f.write(document, rewriting(`(?s)"lines".*?\}`, `"direct": true}`)(f.text(document))).replace(document, `"flood.geojson"`, "null").read()
	f.replace("nodes.csv", "14.015,36.01", "36.01,14.015").refused("N1: longitude and latitude look swapped")
}

func TestLimits(t *testing.T) {
	expectSlips(t, "valley", map[string]slip{
		"quantity": {"nodes.csv", "1200", "1e10", "above the limit; give 1000000000 or less"},
		"vehicles": {"depots.geojson", `"truck": 2`, fmt.Sprint(`"truck": `, limits.Vehicles), "more than 10000 vehicles"},
		"cargo":    {document, `"cargo": [`, `"cargo": [` + strings.Repeat("{},", limits.Cargo), "more than 200 items"},
		"nesting":  {"roads.geojson", `"viaduct"`, strings.Repeat("[", 1e6), "nested more than 32 deep"},
		"document": {document, "Valley", strings.Repeat("a", limits.DocumentBytes), "larger than 4 MB"},
		"columns":  {"nodes.csv", "id,", strings.Repeat("a,", limits.Fields) + "id,", "more than 5000 columns"},
	})
	t.Run("file size", func(t *testing.T) {
		f := copyOf(t, "valley")
		must(t, os.Truncate(f.path("roads.geojson"), limits.FileBytes+1)) // sparse
		f.refused("larger than the limit of 4 GB")
	})
	t.Run("sites", func(t *testing.T) {
		f := copyOf(t, "valley")
		var rows strings.Builder
		rows.WriteString(f.text("nodes.csv"))
		for i := range limits.Sites - 7 {
			fmt.Fprintf(&rows, "M%d,,14.02,36.01,,,,1,0\n", i)
		}
		expect(t, len(f.write("nodes.csv", rows.String()).read("19992 such rows in all").Sites), "20000")
		f.write("nodes.csv", rows.String()+"more,,14.02,36.01,,,,1,0\n").refused("more than 20000 sites", "such rows in all")
	})
}
