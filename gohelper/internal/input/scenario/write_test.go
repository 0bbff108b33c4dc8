package scenario_test

import (
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/scenario"
)

var root = filepath.Join("..", "..", "..", "..")

func compileSchema(t testing.TB, pointer string) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile(filepath.Join(root, "schemas", "scenario.schema.json") + "#" + pointer)
	must(t, err)
	return schema
}

func (f folder) validate(schema *jsonschema.Schema) error {
	var doc any
	must(f.t, json.NewDecoder(strings.NewReader(f.text(document))).Decode(&doc))
	return schema.Validate(doc)
}

func rewritten(t testing.TB, s *scenario.Scenario) folder {
	t.Helper()
	f := folder{t, t.TempDir()}
	files, err := scenario.Files(s)
	must(t, err)
	for name, content := range files {
		f.write(name, string(content))
	}
	return f
}

func expectRoundTrip(t *testing.T, paths ...string) {
	schema := compileSchema(t, "")
	for _, path := range paths {
		s, found := scenario.Read(path)
		if s == nil {
			t.Fatal(found)
		}
		written := rewritten(t, s)
		must(t, written.validate(schema))
		expectSame(t, written.read(), s)
	}
}

func TestWrittenScenarioReadsTheSame(t *testing.T) {
	expectRoundTrip(t, "testdata/valley", "testdata/tables")
}

func TestConvertedBenchmarksReadTheSame(t *testing.T) {
	var paths []string
	for _, name := range testkit.Benchmarks(t) {
		paths = append(paths, testkit.Shared(t, "benchmarks", name))
	}
	expectRoundTrip(t, paths...)
}

func TestNetworksWithAwkwardIDsGetFilesOfTheirOwn(t *testing.T) {
	s := copyOf(t, "valley").read()
	s.Networks[2] = s.Networks[1]
	s.Networks[1].ID, s.Networks[2].ID, s.Networks[2].Pairs = "../a", "..:a", s.Networks[1].Pairs[:1]
	expectSame(t, rewritten(t, s).read(), s)
}

func TestSchemaHasTheKeysThatAreRead(t *testing.T) {
	for pointer, keys := range scenario.Keys() {
		inSchema := slices.Sorted(maps.Keys(compileSchema(t, pointer).Properties))
		if slices.Sort(keys); !slices.Equal(inSchema, keys) {
			t.Errorf("at %q the schema has %q, and the reader %q", pointer, inSchema, keys)
		}
	}
}

func TestSamplesFitTheSchemaAndHaveNoFindings(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(root, "samples", "*", document))
	if err != nil || len(paths) == 0 {
		t.Fatal("no samples", err)
	}
	schema := compileSchema(t, "")
	for _, path := range append(paths, "testdata/valley/"+document) {
		f := folder{t, filepath.Dir(path)}
		must(t, f.validate(schema))
		f.read()
	}
}

func TestSchemaAndReaderRefuseTheSame(t *testing.T) {
	schema := compileSchema(t, "")
	for before, after := range map[string]string{
		`"format": 1`:        `"format": 4`,
		`"kind": "pickup", `: ``,
		`"weight": 80`:       `"weight": -1`,
		`"volume": 1`:        `"volume": 1e13`,
		`"speed": 60`:        `"speed": 0`,
		`"direct": true`:     `"direct": false`,
		`"crossings"`:        `"ends"`,
		`"tolerance": 0.5`:   `"tolerance": 1001`,
		`"id": "boat"`:       `"id": "name"`,
		`"id": "air"`:        `"id": "a,b"`,
		`"depots":`:          `"yards":`,
		`T06:00`:             ``,
	} {
		f := copyOf(t, "valley").replace(document, before, after)
		if s, _ := scenario.Read(f.dir); s != nil || f.validate(schema) == nil {
			t.Errorf("with %s: the reader accepts: %t; the schema says: %v", after, s != nil, f.validate(schema))
		}
	}
}

// format2 adds, for each key that came with format 2, a use of it to the valley.
var format2 = map[string][2]string{
	"unit":         {`"kind": "delivery"`, `"kind": "delivery", "unit": "drum"`},
	"gross_weight": {`"speed": 60`, `"speed": 60, "gross_weight": 12`},
	"due":          {`"kind": "delivery"`, `"kind": "delivery", "due": "18:00"`},
	"stop_time":    {`"speed": 60`, `"speed": 60, "stop_time": 2.5`},
	"hours":        {`"speed": 60`, `"speed": 60, "hours": "22:00-03:00, 05:00-12:00"`},
	"overnight":    {`"speed": 60`, `"speed": 60, "overnight": "anywhere"`},
	"endurance":    {`"speed": 60`, `"speed": 60, "endurance": 120, "refuel_time": 10`},
	"obstacles":    {`"direct": true`, `"direct": true, "snap": 80, "obstacles": "flood.geojson"`},
	"profile":      {`"speed": 35`, `"speed": 35, "profile": "all"`},
	"class_field":  {`"speed": 35`, `"speed": 35, "profile": "all", "class_field": "bridge"`},
	"closed_field": {`"speed": 35`, `"speed": 35, "closed_field": "bridge"`},
	"weight_field": {`"speed": 35`, `"speed": 35, "weight_field": "maxspeed"`},
	"class_speeds": {`"speed": 35`, `"speed": 35, "class_speeds": {"track": 10}`},
	"field_speeds": {`"speed": 35`, `"speed": 35, "field_speeds": {"bridge": {"viaduct": 10}}`},
	"layer":        {`"nodes.csv"`, `{"file": "nodes.csv", "fields": {"notes": "name", "water": {"field": "water", "times": 0.5}}}`},
	"lines":        {`"roads.geojson"`, `{"file": "roads.geojson"}`},
}

func TestSchemaAndReaderAgreeOnEachFormat(t *testing.T) {
	schema := compileSchema(t, "")
	for key, use := range format2 {
		t.Run(key, func(t *testing.T) {
			f := copyOf(t, "valley").replace(document, use[0], use[1])
			if s, _ := scenario.Read(f.dir); s != nil || f.validate(schema) == nil {
				t.Errorf("in format 1 the reader takes it: %t, and the schema says: %v", s != nil, f.validate(schema))
			}
			if key == "weight_field" {
				f.replace(document, format2["gross_weight"][0], format2["gross_weight"][1])
			}
			must(t, f.replace(document, `"format": 1`, `"format": 2`).validate(schema))
			expectRoundTrip(t, f.dir)
		})
	}
}

func TestHazardsOfEveryShapeAreWritten(t *testing.T) {
	point, line := geometry("Point", "[14.015, 36.01]"), geometry("LineString", "[[14.02, 36.015], [14.021, 36.015]]")
	f := copyOf(t, "valley").replace(document, `"format": 1`, `"format": 2`)
	f.write("flood.geojson", collection(`"within": 30`, point, "", line, "", `{"type": "GeometryCollection", "geometries": [`+point+","+line+"]}"))
	expectRoundTrip(t, f.dir)
}
