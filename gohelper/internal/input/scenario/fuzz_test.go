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

func FuzzLines(f *testing.F)   { fuzzFile(f, "valley", "roads.geojson") }
func FuzzHazards(f *testing.F) { fuzzFile(f, "valley", "flood.geojson") }
func FuzzSites(f *testing.F)   { fuzzFile(f, "valley", "nodes.csv") }
func FuzzTables(f *testing.F)  { fuzzFile(f, "tables", vehicleTable) }

func FuzzBenchmarkMatrix(f *testing.F) {
	fuzzFile(f, "tables", "Distance_Matrix_for_Network_Track.csv")
}

func FuzzDocument(f *testing.F) {
	f.Add([]byte(valley3(f).withTruckKeys(`"height": 3.8, "fords": false`).replace(document,
		`"kind": "delivery"`, `"kind": "delivery", "apart": ["evacuees_walking"], "due": "0930"`,
		`"name": "Valley"`, `"without_position": "leave_out", "encoding": "cp1251"`).text(document)))
	fuzzFile(f, "valley", document)
}

func FuzzMatrix(f *testing.F) {
	fuzzFormats(f, "river.csv", func(format int) folder { return river(f, format, "") }, copyOf(f, "valley").text("river.csv"),
		"FROM_ID,TO_ID,DURATION_H,DIST_KM\nD2,7,0.125,1.5\n", "InputID;TargetID;total_cost\nD2;7;450\n7;'D2;-\n", "km,D2,7\nD2,0,1.5\n", ",D2,7\nD2,x,8\n7,9,\n")
}

func FuzzDepots(f *testing.F) {
	withDepots := func(format int) folder {
		return listing(f, format, "id,lon,lat,water,vehicles\nN1,14.02,36.01,5,\"Otter, D1 truck 2\"\n").replace(document, "depots.geojson", "depots.csv")
	}
	fuzzFormats(f, "depots.csv", withDepots, "id,name,lon,lat,truck,boat,call_signs\nD1,Yard,14.01,36.01,2,0,\"A, B\"\nD2,Yard,14.03,36.02,1,1,truck: C; boat: Otter\n")
}

// fuzzFormats reads each input in formats 2 and 3, which read tables in different ways.
func fuzzFormats(f *testing.F, file string, inFormat func(int) folder, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	older, newer := inFormat(2), inFormat(3)
	f.Fuzz(func(t *testing.T, content []byte) {
		expectRefusedOrSound(t, older, file, string(content))
		expectRefusedOrSound(t, newer, file, string(content))
	})
}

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
	f.Add([]byte("id,GPS,,water,opens,due\n,N,E,,,\nA,36,14,12.500,0930,31/03/2026 18:00\nB,-,-,850,1400,01/04/2026\n"))
	f.Add([]byte("village,lon,lat,water,_uuid,ReviewState\nA,14,36,1,a,\nA,14,36,1,a,\nB,14,36,2,b,rejected\n"))
	f.Add([]byte("id,lon,lat,water,berths,vehicles\n#loc+id,#geo+lon,#geo+lat,#x,#y,n/a\nA,14,36,1,boat: 1; truck: 2,\"D1 truck 2, boat\"\n"))
	f.Add([]byte("\xff\xfei\x00d\x00,\x00x\x00,\x00y\x00\n\x00\xea\x00,\x001\x00,\x002\x00"))
	dir := listing(f, 2, "")
	newer := listing(f, 3, "").replace(document, `"format": 3`, `"format": 3, "without_position": "leave_out"`)
	f.Fuzz(func(t *testing.T, content []byte) {
		expectRefusedOrSound(t, dir, "nodes.csv", string(content))
		expectRefusedOrSound(t, newer, "nodes.csv", string(content))
		if list, found := scenario.ReadList(dir.path("nodes.csv"), "", ""); list == nil && !found.HasFault() {
			t.Error("no list, and no fault")
		}
	})
}

// FuzzSheet varies the XML inside a workbook, since few changes to the packed file would get past its checksums.
func FuzzSheet(f *testing.F) {
	f.Add(leastSheet)
	f.Add(sheetXML("id,GPS,,water\n,lat,lon,\nNorth\n7,36,14,5\nN1,36.01,14,\nB,36,14,=1\n", "A1:A2", "B1:C1", "A3:D3", "D4:D5"))
	older, newer := withWorkbook(f, ""), withWorkbook(f, "").replace(document, `"format": 1`, `"format": 3`)
	f.Fuzz(func(t *testing.T, sheet string) {
		expectRefusedOrSound(t, older, "nodes.xlsx", workbookOf(t, sheet))
		expectRefusedOrSound(t, newer, "nodes.xlsx", workbookOf(t, sheet))
	})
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
