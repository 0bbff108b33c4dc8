package scenario_test

import (
	"strings"
	"testing"
)

// withNodes is the valley in format 2, with a list of nodes and the "fields" that explain it.
func withNodes(t testing.TB, rows, fields string) folder {
	t.Helper()
	return copyOf(t, "valley").write("nodes.csv", rows).
		replace(document, `"format": 1`, `"format": 2`, `"nodes.csv"`, `{"file": "nodes.csv", "fields": {`+fields+`}}`)
}

const (
	camps      = "Camps in March\nSSID,Camp Name,East,North,People,water,Remarks\nC1,Hill,14.015,36.01,30,999,Ask for the nurse\n7,Ford,14.02,36.01,31,,\n"
	campFields = `"id": "SSID", "name": "camp name", "longitude": "East", "latitude": "North", "notes": "Remarks", ` +
		`"water": {"field": "People", "times": 0.1}, "evacuees_walking": "People", "priority": {"field": "People", "times": -0.5}`
)

func TestFieldsOfALayer(t *testing.T) {
	sites := withNodes(t, camps, campFields).read().Sites
	for i, want := range []string{"[C1 Hill Ask for the nurse [14.015 36.01] [3 30] -15]", "[7 Ford  [14.02 36.01] [4 31] -15.5]"} {
		s := sites[3+i]
		expect(t, []any{s.ID, s.Name, s.Notes, s.Point, s.Quantity, s.Priority}, want)
	}
}

func TestFieldsOfLinesAndHazards(t *testing.T) {
	f := copyOf(t, "valley").replace(document, `"format": 1`, `"format": 2`)
	want := f.read()
	f.replace("flood.geojson", `"speed_factor": 0.5`, `"percent": 50`).replace("roads.geojson", `"maxspeed"`, `"vmax"`)
	f.replace(document, `"flood.geojson"`, `{"file": "flood.geojson", "fields": {"speed_factor": {"field": "percent", "times": 0.01}}}`,
		`"roads.geojson"`, `{"file": "roads.geojson", "fields": {"maxspeed": "vmax"}}`)
	expectSame(t, f.read(), want)
}

func TestFaultsInFields(t *testing.T) {
	for name, s := range map[string]slip{
		"format 1":        {document, `"format": 2`, `"format": 1`, `layers, field "nodes": in format 1 a layer is only a file's name`},
		"no such column":  {document, `"Remarks"`, `"Remark"`, `field "nodes.fields.notes": the layer has no field "Remark"; did you mean "Remarks"?`},
		"no such field":   {document, `"evacuees_walking": "P`, `"evacuees_wlking": "P`, `no field of such a layer; did you mean "evacuees_walking"?`},
		"misspelt times":  {document, `"times": 0.1`, `"time": 0.1`, `field "nodes.fields.water.time": this key is not known`},
		"times nothing":   {document, `"times": 0.1`, `"times": 0`, "0 times a column is nothing"},
		"negative times":  {document, `"times": 0.1`, `"times": -1`, `"times" is negative`},
		"list of columns": {document, `"Remarks"`, `["Remarks"]`, "remove the square brackets"},
		"text multiplied": {document, `"Remarks"`, `{"field": "People", "times": 2}`, "only a number can be multiplied"},
		"bad value":       {"nodes.csv", "14.015", "east", `nodes.csv, C1, field "East": "east" is not`},
	} {
		t.Run(name, func(t *testing.T) { withNodes(t, camps, campFields).replace(s.file, s.old, s.new).refused(s.want) })
	}
	withNodes(t, strings.Replace(camps, "31", "many", 1), `"id": "SSID", "longitude": "East", "latitude": "North", "water": {"field": "People", "times": 15}`).
		refused(`nodes.csv, line 4, field "People": "many" is not a number`)
}

func TestNotes(t *testing.T) {
	f := copyOf(t, "valley").write("nodes.csv", "id,lon,lat,water,Notes,notes\nN1,14.015,36.01,4,12,12\n7,14.02,36.01,4,7,\n")
	expect(t, f.read().Sites[3].Notes, "12")
	t.Run("a cargo of that name stays a cargo", func(t *testing.T) {
		site := f.replace(document, `"cargo": [`, `"cargo": [{"id": "notes", "kind": "delivery"},`).read().Sites[3]
		expect(t, []any{site.Notes, site.Quantity}, "[ [12 4 0]]")
	})
}
