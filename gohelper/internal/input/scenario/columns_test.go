package scenario_test

import (
	"fmt"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// column lists nodes that differ only in one field, and a little in position.
func column(t testing.TB, format int, name string, cells ...string) folder {
	rows := "id,lon,lat,evacuees_walking," + name + "\n"
	for i, cell := range cells {
		rows += fmt.Sprintf("N%d,14.02%[1]d,36.01,1,%s\n", i+1, cell)
	}
	return listing(t, format, rows)
}

func ofNodes(s *scenario.Scenario, value func(scenario.Site) float64) (values []float64) {
	for _, site := range s.Sites {
		if site.Kind == problem.Node {
			values = append(values, value(site))
		}
	}
	return values
}

func opens(s scenario.Site) float64 { return s.Opens }
func due(s scenario.Site) float64   { return s.Due.Minute }
func water(s scenario.Site) float64 { return s.Quantity[0] }

// The valley starts on 14 March 2026 at 06:00.
func TestClockTimesWithoutAColon(t *testing.T) {
	expect(t, ofNodes(column(t, 3, "opens", "0930", "1400", "07.15", "", "90").read(), opens), "[210 480 75 0 90]")
	expect(t, ofNodes(column(t, 2, "opens", "0930").read(`"0930" is read as minutes from the start, but looks like a time of day; if it is one, write "09:30"`), opens), "[930]")
	expect(t, ofNodes(column(t, 3, "due", "930", "1400").read(`write "9:30"`, `write "14:00"`), due), "[930 1400]")
	expect(t, ofNodes(column(t, 3, "due", "14:00", "900").read(`write "9:00"`), due), "[480 900]")
	valley3(t).replace(document, `"start": 15`, `"start": "0930"`).read(`field "start": "0930" is read as minutes`)
	expect(t, ofNodes(column(t, 3, "due", "1800", "720").read(), due), "[1800 720]")
	expect(t, ofNodes(column(t, 3, "due", "1430", "90", "240").read(), due), "[1430 90 240]")
}

func TestTheColumnSettlesTheOrderOfADate(t *testing.T) {
	expect(t, ofNodes(column(t, 2, "due", "01/04/2026 06:00", "15/03/2026 06:00").read(), due), "[25920 1440]")
	expect(t, ofNodes(column(t, 3, "due", "3/15/2026 6:00 AM", "4/1/2026 6:00 AM").read(), due), "[1440 25920]")
	column(t, 3, "due", "01/04/2026 06:00").refused("could have the day or the month first")
	column(t, 3, "due", "01/04/2026 06:00", "15/03/2026 06:00", "03/16/2026 06:00").refused(`N1, field "due": "01/04/2026 06:00" could have`)
}

func TestADashIsNothing(t *testing.T) {
	const rows = "id,name,lon,lat,water,evacuees_walking,hours,due,networks,split,notes,berths\nN1,-,14.02,36.01,–,4,-,--,-,-,-,-\n-,-,-,-,-,-,-,-,-,-,-,-\n"
	want := listing(t, 3, "id,lon,lat,water,evacuees_walking\nN1,14.02,36.01,0,4\n").read()
	expectSame(t, listing(t, 3, rows).read(), want)
	column(t, 3, "water", "n/a").refused(`"n/a" is not a number`)
	expect(t, nodes(listing(t, 2, "id,name,lon,lat,water\n-,-,14.02,36.01,-\n").read()), "-|-|[14.02 36.01]|0")
}

func TestPointsThatMayMarkThousands(t *testing.T) {
	expect(t, ofNodes(column(t, 2, "water", "12.000", "850").read(`"12.000" is read as a fraction, but beside the column's other numbers it looks like 12000`), water), "[12 850]")
	column(t, 3, "water", "12.000", "850").refused(`"12.000" could mean 12000 or a fraction`)
	expect(t, ofNodes(column(t, 3, "water", "2.500", "850").read("are read as thousands"), water), "[2500 850]")
	expect(t, ofNodes(column(t, 3, "water", "12.000", "850.000").read(), water), "[12 850]") // as QGIS saves real numbers
}

func TestASiteFarFromAllOthers(t *testing.T) {
	villages := func(last string) folder {
		rows := "id,name,lon,lat,water\n"
		for i := range 10 {
			rows += fmt.Sprintf("N%d,,14.0%[1]d,36.05,5\n", i)
		}
		return listing(t, 2, rows+"X,Ford,"+last+",5\n")
	}
	villages("14.92,36.05").read("nodes.csv, X: the site (Ford) is far from all the others: the nearest, N9, is 75 km away")
	villages("14.22,36.05").read()
	var spread strings.Builder
	for i := range 30 {
		fmt.Fprintf(&spread, "M%d,%g,%g,5\n", i, 14+0.3*float64(i%6), 36.2+0.3*float64(i/6))
	}
	listing(t, 2, "id,lon,lat,water\n"+spread.String()).read()
}

func TestRowsWithoutAPosition(t *testing.T) {
	const rows = "id,lon,lat,water\nA,14.02,36.01,1\nB,,,2\nC,14.02,?,3\nD,0,0,4\n"
	listing(t, 3, "id,lon,lat,water\nB,-,-,2\n").refused(`or plan without such rows by "without_position": "leave_out"`)
	leaving := func(rows string) folder {
		return listing(t, 3, rows).replace(document, `"format": 3`, `"format": 3, "without_position": "leave_out"`)
	}
	f := leaving(rows).write("river.csv", "from,to,minutes\nD2,P1,4\nD2,B,4\n")
	s := f.read(`B, field "lon": the site has no position; give it a point, or a longitude and a latitude in degrees. Until then it is left out`,
		`C, field "lat"`, "D: the site is at longitude 0, latitude 0")
	expect(t, []any{siteOf(t, s, "A").Unplaced, siteOf(t, s, "D").Unplaced, ofNodes(s, water), len(s.Networks[1].Pairs)}, "[false true [1 2 3 4] 1]")
	written := rewritten(t, s)
	must(t, written.validate(compileSchema(t, "")))
	expectSame(t, written.read("3 times in all"), s)

	leaving("id,where,water\nB,Ford,2\n").refused("no row has a position that can be read", "Until then it is left out")
	leaving("id,lon,lat,water\nA,14.02,36.01,1\n").replace("depots.geojson", `{"type": "Point", "coordinates": [14.01, 36.01]}`, "null").refused("D1")
	f.replace(document, `"format": 3`, `"format": 2`).write("nodes.csv", "id,lon,lat,water\nB,14.02,36.01,1\n").refused("this key belongs to format 3")
}
