package scenario_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// listing is the valley in a format, with other nodes and no matrix that names them.
func listing(t testing.TB, format int, rows string) folder {
	t.Helper()
	return copyOf(t, "valley").write("nodes.csv", rows).write("river.csv", "from,to,minutes\nD2,P1,4\n").
		replace(document, `"format": 1`, fmt.Sprint(`"format": `, format))
}

// nodes spells out each node's id, name, position and water.
func nodes(s *scenario.Scenario) string {
	var list []string
	for _, site := range s.Sites {
		if site.Kind == problem.Node {
			list = append(list, fmt.Sprintf("%s|%s|%.6g|%g", site.ID, site.Name, site.Point, site.Quantity[0]))
		}
	}
	return strings.Join(list, " ")
}

const farAway = "far from all the others"

const hill = "N1|Hill|[14.02 36.01]|1200"

// fieldLists all say the same.
var fieldLists = map[string]string{
	"cell that ends in a line break": "id,name,lon,lat,water,notes,source\nN1,Hill,14.02,36.01,1200,\"roof gone, use the yard\n\",radio\n",
	"last cell with many commas":     "id,name,lon,lat,water,notes\nN1,Hill,14.02,36.01,1200,\"a, b, c,\nd, e, f, g\n\"\n",
	"HXL under the usual names":      "id,name,lon,lat,water\n#loc+code,#loc+name,#geo+lon,#geo+lat,#inneed+water\nN1,Hill,14.02,36.01,1200\n",
	"HXL under other names":          "Bulletin 4\nRef;Lieu;Est;Nord;water\n#loc +code;#LOC+name+i_fr;#geo+lon;#geo+lat;\nN1;Hill;14,02;36,01;1200\n",
	"KoboToolbox": "start;id;village;g/gps;g/_gps_latitude;g/_gps_longitude;g/_gps_altitude;g/_gps_precision;g/water;_id;_uuid;_status;_index\n" +
		"46095.3;N1;Hill;36.01 14.02 140 4.5;36.01;14.02;140;4.5;1200;881;ab-12;submitted_via_web;1\n",
	"a survey's point alone": "id,Name of village,GPS,water\nN1,Hill,36.01 14.02 140 4.5,1200\n",
	"degrees and minutes":    "id,name,Longitude (E),Latitude (N),water\nN1,Hill,\"14°01'12\"\"E\",36° 0.6' N,1200\n",
	"one column, lettered":   "id,name,Location,water\nN1,Hill,14°1.2'E 36°0.6'N,1200\n",
	"one column, named":      "id,name,Long/Lat,water\nN1,Hill,\"14.02, 36.01\",1200\n",
	"one column, by the map": "id,name,coordinates,water\nN1,Hill,\"36.01, 14.02\",1200\n",
	"well-known text":        "WKT,id,name,water\n\"POLYGON ((14.01 36, 14.03 36, 14.03 36.02, 14.01 36.02, 14.01 36))\",N1,Hill,1200\n",
	"thousands":              "id,name,lon,lat,water\nN1,Hill,14.020,36.010,\"1,200\"\n",
}

func TestListsFromTheField(t *testing.T) {
	for name, rows := range fieldLists {
		t.Run(name, func(t *testing.T) {
			expect(t, nodes(listing(t, 2, rows).read()), hill)
			for name, resave := range textResavings {
				if got := nodes(listing(t, 2, resave(rows)).read()); got != hill {
					t.Errorf("with %s: %s", name, got)
				}
			}
		})
	}
}

func TestListsThatCannotBeRead(t *testing.T) {
	for want, rows := range map[string]string{
		`field "lon": "36°N" is a latitude by its letter`:             "id,lon,lat,water\nN1,36°N,14°E,5\n",
		`field "lat": "36°75'" has 60 or more`:                        "id,lon,lat,water\nN1,14,36°75',5\n",
		`field "GPS": "by the mill" is not a position`:                "id,GPS,water\nN1,by the mill,5\n",
		"the site has no position":                                    "id,Location,water\nN1,by the mill,5\n",
		`several positions ("well_lon", "school_lon")`:                "id,well_lat,well_lon,school_lat,school_lon,water\nN1,36,14,36,14,5\n",
		"a site is one point or a polygon":                            "id,wkt,water\nN1,\"LINESTRING (14 36, 14.01 36)\",5\n",
		`name it in the layer's "fields" as {"water": "needs/water"}`: "_uuid,_id,lon,lat,needs,needs/water\na,1,14,36,water,1\n",
		`line 2: a quotation mark is not closed`:                      "id,lon,lat,water,notes\nN1,14,36,5,\"open\nN2,14,36,5,\"shut\"\n",
	} {
		listing(t, 2, rows).refused(want)
	}
}

func TestFieldsMayNameHashtagsAndOneColumn(t *testing.T) {
	f := listing(t, 2, "#loc+code,#loc+name,#meta+where,#inneed+ind\nN1,Hill,36.01 14.02,80\n")
	f.replace(document, `"nodes.csv"`, `{"file": "nodes.csv", "fields": {"coordinates": "#meta+where", "water": {"field": "#inneed +ind", "times": 15}}}`)
	expect(t, nodes(f.read()), hill)
}

func TestASurveyInCapitals(t *testing.T) {
	expect(t, nodes(listing(t, 2, header(strings.ToUpper)(fieldLists["KoboToolbox"])).read()), hill)
}

func TestTickedBoxesAreNoSilentQuantity(t *testing.T) {
	listing(t, 2, "_uuid,_id,lon,lat,needs/water\na,1,14,36,1\nb,2,14,36,0\n").read("as a ticked box does")
}

func TestFormat1KeepsItsNames(t *testing.T) {
	const rows = "id,Village,lon,lat,water\nN1,Hill,14.02,36.01,1200\n"
	expect(t, nodes(listing(t, 1, rows).read()), "N1||[14.02 36.01]|1200")
	expect(t, nodes(listing(t, 2, rows).read()), hill)
}

func TestOrderOfOneColumn(t *testing.T) {
	expect(t, nodes(listing(t, 1, "id,name,gps,water\nN1,Hill,14.02 36.01,1200\n").read("the longitude was taken to come first")), hill)
	expect(t, nodes(listing(t, 1, "id,gps,water\nN1,20 21,5\n").read(`field "gps": the order of latitude and longitude is in doubt`, farAway)), "N1||[21 20]|5")
	expect(t, nodes(listing(t, 1, "id,gps,water\nN1,121 14,5\nN2,89 14,5\n").read(farAway, farAway)), "N1||[121 14]|5 N2||[89 14]|5")
	listing(t, 1, "id,gps,water\nN1,121 -40,5\nN2,-40 121,5\n").refused("some rows have the latitude first")
}

func TestPolygonsAsSites(t *testing.T) {
	for ring, want := range map[string]string{
		"[[14,36],[14.02,36],[14.02,36.02],[14,36.02]]": "[14.01 36.01]",
		// The centroid of a U is not on it.
		"[[14,36],[14.05,36],[14.05,36.05],[14.03,36.05],[14.03,36.01],[14.01,36.01],[14.01,36.05],[14,36.05]]": "[14.04 36.0226]",
		"[[179,-17],[-179.5,-17],[-179.5,-16],[179,-16]]":                                                       "[179.75 -16.5]",
	} {
		f := copyOf(t, "valley").write("relief_centres.geojson", collection(`"id": "R1", "evacuees_walking": 9`, geometry("Polygon", "["+ring+"]")))
		s, _ := scenario.Read(f.dir) // one of them is far from the valley
		expect(t, fmt.Sprintf("%.6g", s.Sites[6].Point), want)
	}
}

func TestListsWithoutIDs(t *testing.T) {
	s := listing(t, 1, "Village,lon,lat,water\nHill,14.02,36,1\nhill,14.03,36,2\n,14.04,36,3\nR1,14.05,36,4\n").read("another row has this name (line 2)")
	expect(t, nodes(s), "Hill|Hill|[14.02 36]|1 hill (2)|hill|[14.03 36]|2 node 3||[14.04 36]|3 R1 (2)|R1|[14.05 36]|4")
	t.Run("row numbers of two layers", func(t *testing.T) {
		f := copyOf(t, "valley").replace("warehouses.geojson", `"properties": {"id": "W1",`, `"id": 1, "properties": {`)
		sites := f.replace("relief_centres.geojson", `"properties": {"id": "R1",`, `"id": 1, "properties": {"name": "Hall",`).read().Sites
		expect(t, []string{sites[2].ID, sites[6].ID}, "[1 Hall]")
	})
}

func TestOneFileInTwoRoles(t *testing.T) {
	f := listing(t, 1, "id,lon,lat,water\nN1,14.02,36.01,5\n").replace(document, "depots.geojson", "yards.csv", "warehouses.geojson", "yards.csv")
	f.write("yards.csv", "id,lon,lat,truck,water\nD1,14.01,36.01,2,\nD2,14.03,36.02,1,90\nW1,14.02,36.01,0,10\n")
	s := f.read()
	var sites []any
	for _, site := range s.Sites[:4] {
		sites = append(sites, site.ID, site.Vehicles, site.Quantity[0])
	}
	expect(t, sites, "[D1 [2 0] 0 D2 [1 0] 0 D2 (warehouse) [] 90 W1 [] 10]")
	expect(t, s.Networks[1].Pairs, "[{1 5 4 NaN} {2 5 4 NaN} {1 2 0 NaN} {2 1 0 NaN}]")
	expectSame(t, rewritten(t, s).read(), s)

	f.write("copy.csv", f.text("yards.csv")).replace(document, `"warehouses": "yards.csv"`, `"warehouses": "copy.csv"`)
	expect(t, f.read("this is ignored at a depot", "this is ignored at a warehouse").Sites[3].ID, "D1 (warehouse)")
	f.replace(document, "copy.csv", "nodes.csv").refused("this number would count for both", "this is ignored at a depot")
}

func TestFractionsNeedContinuous(t *testing.T) {
	f := listing(t, 1, "id,lon,lat,water\nN1,14.02,36.01,2.5\n")
	f.refused("or allow fractions with --continuous")
	s, found := scenario.ReadContinuous(f.dir)
	expect(t, []any{nodes(s), found}, "[N1||[14.02 36.01]|2.5 []]")
}

func TestThousandsWhereNothingElseDecides(t *testing.T) {
	f := listing(t, 1, "id;name;lon;lat;water\nN1;Hill;14.020;36.010;1,200\n")
	expect(t, nodes(f.read("read as thousands")), hill)
	if s, _ := scenario.ReadContinuous(f.dir); s != nil {
		t.Error("a fraction was guessed:", nodes(s))
	}
}

func TestHoursAndStatusOfASite(t *testing.T) {
	const hours, status = "looks like opening hours", "looks like a status"
	for field, c := range map[string][]string{
		"open_from": {"2026-03-14 09:00", hours}, "OpeningHours": {"Mo-Fr 9-5", hours}, "closing_time": {"0.375", hours}, "Open": {"9 am", hours},
		"Site status": {"Closed", status}, "closed": {"1", status}, "accessible": {"no", status},
		"status": {"active"}, "Closed": {"0"}, "open": {"yes"}, "open_defecation": {"no"}, "due_to": {"flood"},
	} {
		t.Run(field, func(t *testing.T) {
			listing(t, 2, "id,lon,lat,water,"+field+"\nN1,14.02,36.01,5,"+c[0]+"\n").read(c[1:]...)
		})
	}
}

func TestReadList(t *testing.T) {
	for _, c := range []struct{ rows, longitude, latitude, want, finding string }{
		{"Census\nVillage;Code;People;GPS\nHill;007;1 200;36°N 14°E\n\nFord;;3,5;?\n", "", "",
			`{"columns":["Village","Code","People","GPS"],"coordinates":["GPS"],"fields":{"name":"Village"},"rows":[` +
				`{"row":3,"cells":["Hill","007",1200,"36°N 14°E"],"location":[14,36]},{"row":5,"cells":["Ford",null,3.5,"?"],"location":null}]}`, "line 5"},
		{"Census\nA,B,B\n14,36,36\n", "", "", `{"columns":["A","B","B (2)"],"coordinates":[],"fields":{},"rows":[{"row":3,"cells":[14,36,36],"location":null}]}`, ""},
		{"A,B\n14,36\n", "A", "B", `{"columns":["A","B"],"coordinates":["A","B"],"fields":{},"rows":[{"row":2,"cells":[14,36],"location":[14,36]}]}`, ""},
		{"A,B\n1,121 14\n", "B", "B", `{"columns":["A","B"],"coordinates":["B"],"fields":{},"rows":[{"row":2,"cells":[1,"121 14"],"location":[121,14]}]}`, ""},
		{"A,B\n14,36\n", "A", "C", "null", `no column "C"`},
	} {
		list, found := scenario.ReadList(listing(t, 2, c.rows).path("nodes.csv"), c.longitude, c.latitude)
		got, err := json.Marshal(list)
		must(t, err)
		expect(t, string(got), c.want)
		if (len(found) > 0) != (c.finding != "") || !strings.Contains(fmt.Sprint(found), c.finding) {
			t.Errorf("findings %v, want %q", found, c.finding)
		}
	}
}
