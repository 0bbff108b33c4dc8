package scenario_test

import (
	"fmt"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// total adds up a cargo over the sites of a kind.
func total(s *scenario.Scenario, kind problem.SiteKind, cargo int) (sum float64) {
	for _, site := range s.Sites {
		if site.Kind == kind {
			sum += site.Quantity[cargo]
		}
	}
	return sum
}

func TestSureRepeatsCountOnceInFormat3(t *testing.T) {
	for warning, rows := range map[string]string{
		"line 3 repeats line 2 (2 such rows in all)":             "fid,Village,lon,lat,water\n1,Hill,14.02,36.01,8\n2,hill,14.02,36.01,8\n3,Hill,14.02,36.01,8\n",
		`field "_uuid": line 3 is the same submission as line 2`: "lon,lat,water,_id,_uuid,_index\n14.02,36.01,8,101,a,1\n14.02,36.01,8,102,a,2\n",
		`field "KEY": line 3 is the same submission as line 2`:   "lon,lat,water,KEY\n14.02,36.01,8,uuid:a\n14.02,36.01,8,uuid:a\n",
	} {
		rest := strings.Count(rows, "\n") - 1
		expect(t, total(listing(t, 3, rows).read(warning+"; a repeat counts only once"), problem.Node, 0), "8")
		expect(t, total(listing(t, 2, rows).read(warning+"; in formats 1 and 2 each counts"), problem.Node, 0), fmt.Sprint(8*rest))
	}
	expect(t, nodes(listing(t, 3, "id,lon,lat,water\nN,14.02,36.01,8\nN,14.02,36.01,8\n").read("repeats line 2")), "N||[14.02 36.01]|8")
	listing(t, 3, "id,lon,lat,water\nN,14.02,36.01,8\nN,14.02,36.01,9\n").refused("duplicate id")
}

func TestPossibleRepeatsAllCountAndAreNamed(t *testing.T) {
	const alike = "line 3 has the position, and the name or the numbers, of line 2"
	for rows, warning := range map[string]string{
		"Village,head,lon,lat,water\nHill,Ama,14.02,36.01,8\nHill,Ben,14.02,36.01,8\n":       alike,
		"id,name,lon,lat,water\nA,Hill,14.02,36.01,8\nB,Hill,14.02001,36.01,8\n":             alike,
		"lon,lat,water\n14.02,36.01,8\n14.02,36.01,8\n":                                      alike,
		"Village,lon,lat,water,_id,_uuid\nHill,14.02,36.01,8,1,a\nHill,14.02,36.01,8,2,b\n":  alike,
		"Village,lon,lat,water,_id,_uuid\nHill,14.02,36.01,7,1,a\nFord,14.021,36.01,9,2,a\n": "has other answers, but the same submission id",
	} {
		expect(t, total(listing(t, 3, rows).read(warning), problem.Node, 0), "16")
	}
	listing(t, 3, "name,lon,lat,water\nSchool,14.02,36.01,8\nClinic,14.02,36.01,8\n").read()
}

func TestAShelterListedForEachHazardHasItsPlacesOnce(t *testing.T) {
	f := valley3(t).replace(document, "relief_centres.geojson", "shelters.csv").write("shelters.csv",
		"name,hazard,lon,lat,evacuees_walking\nHall,flood,14.02,36.02,300\nHall,fire,14.02,36.02,300\nGym,flood,14.03,36.01,50\n")
	expect(t, total(f.read("shelters.csv, Hall: line 3 repeats line 2"), problem.ReliefCentre, 1), "350")
}

func TestARowForEachLotOrVehicleAddsUp(t *testing.T) {
	f := valley3(t).replace(document, "warehouses.geojson", "lots.csv").
		write("lots.csv", "name,lot,lon,lat,water\nStore,A,14.02,36.02,300\nStore,B,14.02,36.02,300\n")
	expect(t, total(f.read("each counts"), problem.Warehouse, 0), "600")

	f = valley3(t).replace(document, "depots.geojson", "fleet.csv").write("river.csv", "from,to,minutes\nYard,P1,4\n").
		write("fleet.csv", "name,plate,lon,lat,truck,boat\nYard,AB,14.01,36.01,1,1\nYard,CD,14.01,36.01,1,1\n")
	expect(t, siteOf(t, f.read("each counts"), "Yard (2)").Vehicles, "[1 1]")
}

func TestReviewedSubmissions(t *testing.T) {
	for column, states := range map[string][3]string{
		"ReviewState":        {"approved", "rejected", "hasIssues"},
		"_validation_status": {"validation_status_approved", "Not Approved", "validation_status_on_hold"},
	} {
		rows := fmt.Sprintf("village,lon,lat,water,%s\nA,14.02,36.01,1,%s\nB,14.021,36.01,2,%s\nC,14.022,36.01,4,%s\n", column, states[0], states[1], states[2])
		expect(t, total(listing(t, 3, rows).read(`line 3, field "`+column+`": the submission was rejected, and is left out`, "counts like the others"), problem.Node, 0), "5")
		expect(t, total(listing(t, 2, rows).read("still counts in formats 1 and 2", "counts like the others"), problem.Node, 0), "7")
	}
}

func TestListLeavesOutWhatDoesNotCount(t *testing.T) {
	f := listing(t, 3, "Village,GPS North,GPS East,People,Deadline,ReviewState\nX,?,?,1,,rejected\nHill,36,14,-,18:00,\nHill,36,14,-,18:00,\n")
	list, found := scenario.ReadList(f.path("nodes.csv"), "", "")
	expectFindings(t, found, []string{"was rejected", "line 4 repeats line 3"})
	expect(t, []any{list.Coordinates, list.Fields, len(list.Rows), list.Rows[0].Cells, *list.Rows[0].Location},
		"[[GPS North GPS East] map[due:Deadline name:Village] 1 [Hill 36 14 <nil> 18:00 <nil>] [14 36]]")
}
