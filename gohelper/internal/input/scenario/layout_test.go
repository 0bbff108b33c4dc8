package scenario_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// sheet is the valley in a format, with nodes from a workbook.
func sheet(t testing.TB, format int, rows string, merges ...string) folder {
	t.Helper()
	return listing(t, format, "").replace(document, "nodes.csv", "nodes.xlsx").write("nodes.xlsx", workbookOf(t, sheetXML(rows, merges...)))
}

// sheetXML takes rows that are written with commas, in which "=" starts a formula that gives 0.
func sheetXML(rows string, merges ...string) string {
	var xml strings.Builder
	for row := range strings.Lines(rows) {
		xml.WriteString("<row>")
		for cell := range strings.SplitSeq(strings.TrimSpace(row), ",") {
			switch {
			case cell == "":
				xml.WriteString("<c/>")
			case cell[0] == '=':
				fmt.Fprintf(&xml, "<c><f>%s</f><v>0</v></c>", cell[1:])
			case strings.Trim(cell, "0123456789.") == "":
				fmt.Fprintf(&xml, "<c><v>%s</v></c>", cell)
			default:
				fmt.Fprintf(&xml, `<c t="str"><v>%s</v></c>`, cell)
			}
		}
		xml.WriteString("</row>")
	}
	xml.WriteString("</sheetData><mergeCells>")
	for _, area := range merges {
		fmt.Fprintf(&xml, `<mergeCell ref="%s"/>`, area)
	}
	return "<worksheet><sheetData>" + xml.String() + "</mergeCells></worksheet>"
}

const threeVillages = "id,lon,lat,water,hours\nA,14.02,36.01,5,08:00-12:00\n\nB,14.021,36.01,,\nC,14.022,36.01,,\n"

func TestCellsMergedOverRows(t *testing.T) {
	s := sheet(t, 3, threeVillages, "D2:D4", "E2:E5").read(`A, field "water": the cell is merged over 2 rows, and its 5 is shared evenly`)
	expect(t, nodes(s), "A||[14.02 36.01]|3 B||[14.021 36.01]|2 C||[14.022 36.01]|0")
	expectEqual(t, siteOf(t, s, "C").Hours, siteOf(t, s, "A").Hours)

	s = sheet(t, 2, threeVillages, "D2:D4", "E2:E4").read(`line 4, field "water": the cell is merged with the one above`, `field "hours"`)
	expect(t, []any{nodes(s), siteOf(t, s, "B").Hours}, "[A||[14.02 36.01]|5 B||[14.021 36.01]|0 C||[14.022 36.01]|0 []]")

	t.Run("a tall row shares with nobody", func(t *testing.T) {
		expect(t, siteOf(t, sheet(t, 3, threeVillages, "A2:A3", "D2:D3").read(), "A").Quantity[0], "5")
	})
	t.Run("equal shares of a store are no repeats", func(t *testing.T) {
		f := sheet(t, 3, "name,lon,lat,evacuees_walking,room\nHall,14.02,36.01,100,east\n,,,,west\n", "A2:A3", "B2:B3", "C2:C3", "D2:D3")
		f.write("nodes.csv", "id,lon,lat,water\nN1,14.02,36.01,5\n").replace(document, "nodes.xlsx", "nodes.csv", "relief_centres.geojson", "nodes.xlsx")
		expect(t, total(f.read("shared evenly", "has the position"), problem.ReliefCentre, 1), "100")
	})
	t.Run("a product is shared too", func(t *testing.T) {
		f := sheet(t, 3, strings.Replace(threeVillages, "water", "people", 1), "D2:D5").
			replace(document, `"nodes.xlsx"`, `{"file": "nodes.xlsx", "fields": {"water": {"field": "people", "times": 3}}}`)
		expect(t, siteOf(t, f.read(`field "people": the cell is merged over 3 rows, and its 15`), "C").Quantity[0], "5")
	})
}

func TestCellsMergedOverColumns(t *testing.T) {
	s := sheet(t, 3, "id,lon,lat,water,evacuees_walking\nNorth bank\nA,14.02,36.01,5\n", "A2:E2", "D3:E3").
		read("line 2: a row that is one merged cell is taken for a subheading", `line 3, field "evacuees_walking": the cell is merged with the one to its left`)
	expect(t, nodes(s), "A||[14.02 36.01]|5")
}

func TestHeadersOfTwoRows(t *testing.T) {
	const row = "N1,Hill,36.01,14.02,1200\n"
	for name, header := range map[string]string{
		"most names above":  "id,name,GPS,,water\n,,Latitude,Longitude,\n",
		"most names below":  "id,Site,GPS,,Needs\n,,Latitude,Longitude,water\n",
		"a unit below":      "id,name,Position,,water\n,,lat,lon,litres\n",
		"letters below":     "id,name,GPS,,water\n,,N,E,\n",
		"under a title":     "Needs of 3 March\n\nid,name,GPS,,water\n,,Latitude,Longitude,\n",
		"with hashtags":     "id,name,GPS,,water\n,,Latitude,Longitude,\n#loc+code,#loc+name,#geo+lat,#geo+lon,\n",
		"only groups above": "Site,,GPS,,Needs\nid,name,lat,lon,water\n",
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, nodes(listing(t, 3, header+row).read()), hill)
			expect(t, nodes(sheet(t, 3, header+row).read()), hill)
		})
	}
	t.Run("only merges show a row of units", func(t *testing.T) {
		expect(t, nodes(sheet(t, 3, "id,name,lat,lon,water\n,,,,litres\n"+row, "A1:A2").read()), hill)
	})
	t.Run("a name under two groups", func(t *testing.T) {
		f := listing(t, 3, ",,,Asked,Sent\nid,lat,lon,water,water\nN1,36.01,14.02,9,4\n")
		f.refused(`field "Asked water": did you mean "water"?`, `field "Sent water"`)
		f.replace(document, `"nodes.csv"`, `{"file": "nodes.csv", "fields": {"water": "Asked water"}}`)
		expect(t, nodes(f.read(`the numbers in "Sent water" are ignored`)), "N1||[14.02 36.01]|9")
	})
	t.Run("format 2 reads one row, and says so", func(t *testing.T) {
		s := sheet(t, 2, "Site,GPS,,Needs,hours\n,Latitude,Longitude,water,\nHill,36.01,14.02,5,10:00-12:00\n").
			read("line 2: the header has two rows", "column 1 has values but no name", "column 5")
		expect(t, nodes(s), "node 1||[14.02 36.01]|5")
	})
	t.Run("a title leaves repeated names alone", func(t *testing.T) {
		s := listing(t, 3, "Needs,Monday\nid,lat,lon,water,notes,notes\nN1,36.01,14.02,9,gate,dog\n").read()
		expect(t, siteOf(t, s, "N1").Notes, "gate; dog")
	})
	t.Run("a first row of words is no header", func(t *testing.T) {
		f := valley3(t).replace(document, "ports.geojson", "ports.csv").write("ports.csv", "id,WKT,water,checked\nP1,POINT (14.02 36.01),y,x\n")
		expect(t, siteOf(t, f.read(), "P1").Quantity, "[1 0]")
	})
	t.Run("a first row without numbers is no header", func(t *testing.T) {
		listing(t, 3, "id,name,lat,lon,water\nN0,Ford,,,\n"+row).refused("N0, field \"lon\": the site has no position")
	})
}

func TestHashtagsBesideARemark(t *testing.T) {
	const rows = "Ref,Place,A,B,water,Remark\n#loc+code,#loc+name,#geo+lat,#geo+lon,#inneed,n/a\nN1,Hill,36.01,14.02,1200,x\n"
	expect(t, nodes(listing(t, 3, rows).read()), hill)
	expect(t, nodes(listing(t, 3, "#loc+code,#loc+name,#geo+lat,#geo+lon,water\nN1,Hill,36.01,14.02,1200\n").read()), hill)
	_, found := scenario.Read(listing(t, 2, rows).dir)
	if !strings.Contains(fmt.Sprint(found), "line 2: the row is not read as HXL hashtags") {
		t.Error(found)
	}
}

// askForCalculation marks the workbook of nodes as scripts do.
func askForCalculation(t *testing.T, f folder) folder {
	book, err := excelize.OpenFile(f.path("nodes.xlsx"))
	must(t, err)
	must(t, book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	must(t, book.Save())
	return f
}

func TestFormulasThatWereNeverWorkedOut(t *testing.T) {
	const rows = "id,lon,lat,water\nA,14.02,36.01,=400*15\n"
	sheet(t, 2, rows).read(`line 2, field "water": the formula has the result 0`)

	askForCalculation(t, sheet(t, 2, rows)).refused(`A, field "water": the cell has a formula but not its result`)

	worked := strings.Replace(leastSheet, "</sheetData>", `<row r="4"><c><v>8</v></c><c><v>14.02</v></c><c><v>36.01</v></c><c><f>0*3</f><v>0</v></c></row></sheetData>`, 1)
	expect(t, nodes(withWorkbook(t, workbookOf(t, worked)).read()), "7||[14.015 36.01]|6 8||[14.02 36.01]|0")
	askForCalculation(t, withWorkbook(t, workbookOf(t, worked))).read(`line 4, field "water": the formula has the result 0`)
	listing(t, 3, rows).refused(`"=400*15" is a formula or its error`)
}
