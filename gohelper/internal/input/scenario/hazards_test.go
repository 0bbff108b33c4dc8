package scenario_test

import (
	"fmt"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/scenario"
)

func closuresValley(t *testing.T) folder {
	t.Helper()
	return copyOf(t, "valley").replace("scenario.json", `"format": 1`, `"format": 2`)
}

// readWarningsOf expects a scenario, and exactly the given warnings of one of its files.
func (f folder) readWarningsOf(file string, want ...string) *scenario.Scenario {
	f.t.Helper()
	s, found := scenario.Read(f.dir)
	if s == nil {
		f.t.Fatalf("refused: %v", found)
	}
	own := found[:0]
	for _, one := range found {
		if one.File == file {
			own = append(own, one)
		}
	}
	expectFindings(f.t, own, want)
	return s
}

func hazardShapes(s *scenario.Scenario) (shapes []string) {
	for _, h := range s.Hazards {
		shapes = append(shapes, fmt.Sprint(h.Name, " ", h.Area, h.Points, h.Lines, h.Within))
	}
	return shapes
}

func TestHazardGeometry(t *testing.T) {
	s := copyOf(t, "valley").write("flood.geojson", collection(
		`"id": 1`, geometry("Polygon", "[[[14, 36, 0], [15, 36, 0], [15, 37, 0]], [[14.5, 36.1], [14.6, 36.1], [14.6, 36.2], [14.5, 36.1]]]"),
		`"id": 1`, geometry("MultiPolygon", "[[[[1, 1], [2, 2], [1, 1]]], [], [[[1, 1], [2, 1], [2, 2]]], [[[3, 3], [4, 3], [4, 4]]]]"),
		`"id": "slide", "within": "the town"`, geometry("Polygon", "[[[1, 1], [2, 1], [2, 2]]]"),
		`"id": 4`, "null",
	)).readWarningsOf("flood.geojson", "feature 4: the geometry is missing")
	expect(t, hazardShapes(s), "["+
		"feature 1 [[[[14 36] [15 36] [15 37] [14 36]] [[14.5 36.1] [14.6 36.1] [14.6 36.2] [14.5 36.1]]]] [] [] 0 "+
		"feature 2 [[[[1 1] [2 1] [2 2] [1 1]]] [[[3 3] [4 3] [4 4] [3 3]]]] [] [] 0 "+
		"slide [[[[1 1] [2 1] [2 2] [1 1]]]] [] [] 0]")
}

func TestPointsAndLinesAreHazardsInFormat2(t *testing.T) {
	layer := collection(
		`"name": "bridge"`, geometry("Point", "[14, 36]"),
		`"name": "culverts", "within": 15`, geometry("MultiPoint", "[[14.01, 36], [14.02, 36]]"),
		`"name": "slide"`, geometry("LineString", "[[14, 36], [14, 36], [14.1, 36]]"),
		`"name": "click"`, geometry("LineString", "[[14, 36], [14, 36]]"))
	s := closuresValley(t).write("flood.geojson", layer).readWarningsOf("flood.geojson")
	expect(t, hazardShapes(s), "[bridge [] [[14 36]] [] 100 culverts [] [[14.01 36] [14.02 36]] [] 15 "+
		"slide [] [] [[[14 36] [14.1 36]]] 20 click [] [[14 36]] [] 100]")
	expect(t, s.Hazards[2].Bound(), "{[14 36] [14.1 36]}")
	copyOf(t, "valley").write("flood.geojson", layer).refused(`not a point or a line; set "format": 3`)
}

func TestHazardsMayBeAList(t *testing.T) {
	list := func(rows string) folder {
		return closuresValley(t).replace("scenario.json", "flood.geojson", "reports.csv").write("reports.csv", rows)
	}
	const want = "[Mill Bridge [] [[14.02 36.01]] [] 100]"
	expect(t, hazardShapes(list("name,lat,lon\nMill Bridge,36.01,14.02\n").readWarningsOf("reports.csv")), want)
	expect(t, hazardShapes(list("name,coordinates\nMill Bridge,\"14.02, 36.01\"\n").readWarningsOf("reports.csv", "the order of")), want)
	list("name,lat,lon\nMill Bridge,,\n").refused("has no position")
}

func TestAHazardOnADirectNetworkGetsAWarningInFormat1(t *testing.T) {
	copyOf(t, "valley").replace("flood.geojson", `"roads"`, `"air"`).
		readWarningsOf("flood.geojson", `field "networks": the hazard has no effect on "air", which has no lines; set "format": 3`)
	closuresValley(t).replace("flood.geojson", `"roads"`, `"air"`).readWarningsOf("flood.geojson")
}

func TestSwappedHazards(t *testing.T) {
	copyOf(t, "valley").write("flood.geojson", geometry("Polygon", "[[[36, 14], [36.1, 14], [36.1, 14.1]]]")).
		refused("flood.geojson: longitude and latitude look swapped")
}

func TestObstacles(t *testing.T) {
	land := geometry("Polygon", "[[[14, 36], [14.1, 36], [14.1, 36.1]]]")
	with := func(f folder, layer string) folder {
		return f.replace("scenario.json", `"direct": true`, `"direct": true, "obstacles": "land.geojson"`).write("land.geojson", layer)
	}
	obstacles := func(s *scenario.Scenario) (all string) {
		for _, n := range s.Networks {
			if len(n.Obstacles) > 0 {
				all += fmt.Sprint(n.ID, " ", n.Obstacles, " ", n.Snap)
			}
		}
		return all
	}
	s := with(closuresValley(t), collection("", land, "", "null")).readWarningsOf("land.geojson", "feature 2: the geometry is missing")
	expect(t, obstacles(s), "air [[[[14 36] [14.1 36] [14.1 36.1] [14 36]]]] 500")
	with(copyOf(t, "valley"), land).refused("format")
	with(closuresValley(t), collection()).readWarningsOf("land.geojson", "the layer has no polygons")
	with(closuresValley(t), geometry("LineString", "[[14, 36], [14.1, 36]]")).refused("an obstacle is a polygon")
}

// The extract has an island drawn in two ways, and a shore that runs from its western edge to its eastern.
func TestAnExtractsCoastlineGivesTheLand(t *testing.T) {
	f := closuresValley(t).replace("scenario.json", `"direct": true`, `"direct": true, "obstacles": "coast.osm.pbf"`).
		write("coast.osm.pbf", folder{t: t, dir: "testdata"}.text("coast.osm.pbf"))
	var land orb.MultiPolygon
	for _, n := range f.readWarningsOf("coast.osm.pbf").Networks {
		land = append(land, n.Obstacles...)
	}
	for point, isLand := range map[orb.Point]bool{{30.04, -2.01}: true, {30.05, -1.92}: true, {30, -2}: false, {30.1, -2.1}: false} {
		if planar.MultiPolygonContains(land, point) != isLand {
			t.Errorf("%v should be land: %t", point, isLand)
		}
	}
}

func TestMatrixRowsThatCanHardlyBeTrue(t *testing.T) {
	for row, warning := range map[string]string{
		"D,far,12,11000":      "",
		"D,far,2000,90000":    "", // on foot, and a long way round
		"D,near,0,0":          "",
		"D,far,0,":            "has 0 for sites",
		"D,far,,0":            "has 0 for sites",
		"D,far,0.2,":          "check that it is in minutes",
		"D,far,12,11":         "check that it is in metres",
		"D,far,9999,":         "a huge number",
		"D,near,999,":         "a huge number",
		"D,far,35791394,":     "a huge number",
		"D,far,,999999":       "a huge number",
		"D,far,1.797693e308,": "taken to mean that there is no route",
	} {
		t.Run(row, func(t *testing.T) {
			f := folder{t, t.TempDir()}.write("scenario.json", `{"format": 1, "cargo": [{"id": "water", "kind": "delivery", "weight": 1}],
				"vehicle_types": [{"id": "truck", "networks": ["roads"], "speed": 60, "max_weight": 9, "handling": {"water": 0}}],
				"networks": [{"id": "roads", "matrix": "times.csv"}], "layers": {"depots": "depots.csv", "nodes": "needs.csv"}}`).
				write("depots.csv", "id,lon,lat,truck\nD,30,-2,1\n").
				write("needs.csv", "id,lon,lat,water\nnear,30.001,-2,1\nfar,30.09,-2,1\n").
				write("times.csv", "from,to,minutes,metres\nfar,D,12,\n"+row+"\n")
			if warning == "" {
				f.readWarningsOf("times.csv")
			} else {
				f.readWarningsOf("times.csv", warning)
			}
		})
	}
}
