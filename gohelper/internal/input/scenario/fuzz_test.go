package scenario_test

import (
	"math"
	"os"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/ogr"
)

func FuzzDocument(f *testing.F) { fuzzFile(f, "valley", document) }
func FuzzLines(f *testing.F)    { fuzzFile(f, "valley", "roads.geojson") }
func FuzzHazards(f *testing.F)  { fuzzFile(f, "valley", "flood.geojson") }
func FuzzSites(f *testing.F)    { fuzzFile(f, "valley", "nodes.csv") }
func FuzzMatrix(f *testing.F)   { fuzzFile(f, "valley", "river.csv") }
func FuzzTables(f *testing.F)   { fuzzFile(f, "tables", vehicleTable) }

// fuzzFile holds that whatever is in a file is either refused with a fault, or gives a sound scenario.
func fuzzFile(f *testing.F, fixture, file string) {
	dir := copyOf(f, fixture)
	f.Setenv(ogr.Variable, dir.path("absent"))
	f.Add([]byte(dir.text(file)))
	f.Fuzz(func(t *testing.T, content []byte) { expectRefusedOrSound(t, dir, file, string(content)) })
}

func expectRefusedOrSound(t *testing.T, dir folder, file, content string) {
	must(t, os.WriteFile(dir.path(file), []byte(content), 0o600))
	s, found := scenario.Read(dir.dir)
	if (s == nil) != found.HasFault() {
		t.Fatalf("scenario: %t, with findings %v", s != nil, found)
	}
	if s != nil {
		expectSound(t, s)
	}
}

func expectSound(t *testing.T, s *scenario.Scenario) {
	for _, kind := range s.VehicleTypes {
		if len(kind.Handling) != len(s.Cargo) || len(kind.Networks) == 0 {
			t.Errorf("unsound type %+v", kind)
		}
	}
	for _, site := range s.Sites {
		for _, q := range site.Quantity {
			if q < 0 || q != math.Round(q) || site.ID == "" || !s.Schematic && layer.CheckDegrees(site.Point) != nil {
				t.Errorf("unsound site %+v", site)
			}
		}
	}
	for _, n := range s.Networks {
		for _, line := range n.Lines {
			if len(line.Points) < 2 || line.Points[0] == line.Points[1] || !(line.Speed >= 0) {
				t.Errorf("unsound line %+v", line)
			}
		}
	}
	// Files fails on a number that is not finite, and on an index that is out of range.
	_, err := scenario.Files(s)
	must(t, err)
}

// FuzzLists starts from every kind of list that comes from the field.
func FuzzLists(f *testing.F) {
	for _, rows := range fieldLists {
		f.Add([]byte(rows))
	}
	dir := listing(f, 2, "")
	f.Fuzz(func(t *testing.T, content []byte) {
		expectRefusedOrSound(t, dir, "nodes.csv", string(content))
		if list, found := scenario.ReadList(dir.path("nodes.csv"), "", ""); list == nil && !found.HasFault() {
			t.Error("no list, and no fault")
		}
	})
}

// FuzzSheet varies the XML inside a workbook, since few changes to the packed file would get past its checksums.
func FuzzSheet(f *testing.F) {
	f.Add(leastSheet)
	dir := withWorkbook(f, "")
	f.Fuzz(func(t *testing.T, sheet string) { expectRefusedOrSound(t, dir, "nodes.xlsx", workbookOf(t, sheet)) })
}

func FuzzFields(f *testing.F) {
	f.Add(campFields)
	dir := withNodes(f, camps, "FIELDS")
	written := dir.text(document)
	f.Setenv(ogr.Variable, dir.path("absent"))
	f.Fuzz(func(t *testing.T, fields string) {
		expectRefusedOrSound(t, dir, document, strings.Replace(written, "FIELDS", fields, 1))
	})
}
