package scenario_test

import (
	"fmt"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
)

var street = geometry("LineString", "[[14.01, 36.01], [14.02, 36.01]]")

// readRoads reads the valley with other roads, after a first that has every field.
func readRoads(t *testing.T, features []string, warnings ...string) []scenario.Line {
	t.Helper()
	first := []string{`"maxspeed": null, "oneway": null, "layer": null, "bridge": null`, street}
	return copyOf(t, "valley").write("roads.geojson", collection(append(first, features...)...)).read(warnings...).Networks[0].Lines[1:]
}

// streets returns a street for each value of a field.
func streets(field string, values ...string) []string {
	var features []string
	for _, v := range values {
		features = append(features, fmt.Sprintf("%q: %s", field, v), street)
	}
	return features
}

func each[T any](lines []scenario.Line, get func(scenario.Line) T) []T {
	var values []T
	for _, line := range lines {
		values = append(values, get(line))
	}
	return values
}

func TestSpeeds(t *testing.T) {
	speed := func(l scenario.Line) float64 { return l.Speed }
	lines := readRoads(t, streets("maxspeed", `50`, `"50"`, `"25 mph"`, `"50; 40"`, `"10 knots"`, `"70km/h"`, `"7,5"`, `"walk"`, `null`, `""`))
	expect(t, each(lines, speed), "[50 50 40.2336 50 18.52 70 7.5 5 0 0]")
	lines = readRoads(t, streets("maxspeed", `0`, `-5`, `"none"`, `"none"`),
		`feature 2, field "maxspeed": "0" is not a speed`, `"-5" is not a speed`, "(2 times in all; also feature 5)")
	expect(t, each(lines, speed), "[0 0 0 0]")
}

func TestOneway(t *testing.T) {
	direction := func(l scenario.Line) scenario.Direction { return l.Direction }
	for want, values := range map[scenario.Direction][]string{
		scenario.Forward:  {`"yes"`, `true`, `"TRUE"`, `1`, `1.0`, `"1"`, `"FT"`},
		scenario.Backward: {`-1`, `"-1"`, `"tf"`, `"reverse"`},
		scenario.BothWays: {`"no"`, `false`, `0`, `"B"`, `null`, `" "`},
	} {
		for i, got := range each(readRoads(t, streets("oneway", values...)), direction) {
			if got != want {
				t.Errorf("%s gives direction %d, want %d", values[i], got, want)
			}
		}
	}
	lines := readRoads(t, streets("oneway", `"reversible"`, `"reversible"`, `"reversible"`, `"T"`),
		"(3 times in all; also feature 3, feature 4)", `feature 5, field "oneway": "T" is not a known one-way value`)
	expect(t, each(lines, direction), "[0 0 0 0]")
	expect(t, each(readRoads(t, streets("oneway", `"F"`, `"T"`, `"B"`)), direction), "[1 2 0]")
}

func TestLevelsAndExemptions(t *testing.T) {
	lines := readRoads(t, streets("layer", `2`, `"-1"`, `"1;2"`, `0.5`, `"yes"`, `"tunnel"`, `"no"`, `0`))
	expect(t, each(lines, func(l scenario.Line) int { return l.Level }), "[2 -1 1 1 1 -1 0 0]")
	lines = readRoads(t, streets("bridge", `"yes"`, `"viaduct"`, `2`, `"No"`, `0`, `false`, `""`))
	expect(t, each(lines, func(l scenario.Line) bool { return l.HazardExempt }), "[true true true false false false false]")
}

func TestLineGeometry(t *testing.T) {
	lines := readRoads(t, []string{
		"", geometry("MultiLineString", "[[], [[1, 2], [3, 4]], [[5, 5]], [[5, 6], [7, 8]]]"),
		"", geometry("LineString", "[[1, 2, 30, 0.5], [1, 2, 31, null], [3, 4, 30]]"),
		"", `{"type": "GeometryCollection", "geometries": [` + geometry("LineString", "[[179.9, 2], [180.1, 2]]") + "]}",
		"", "null",
		"", geometry("LineString", "[]"),
		"", geometry("LineString", "[[1, 2], [1, 2]]"),
		"", geometry("Point", "[1, 2]"),
	}, "feature 5: the geometry is missing, empty or of zero length, and is left out; redraw or delete the feature (3 times in all",
		"feature 8: a point or polygon")
	expect(t, each(lines, func(l scenario.Line) string { return fmt.Sprint(l.Feature, l.Points) }),
		"[2 [[1 2] [3 4]] 2 [[5 6] [7 8]] 3 [[1 2] [3 4]] 4 [[179.9 2] [180.1 2]]]")
}

func TestLineLayerWithoutLinesOrFields(t *testing.T) {
	copyOf(t, "valley").write("roads.geojson", collection()).refused("the layer has no lines")
	copyOf(t, "valley").replace("roads.geojson", `, "oneway": "yes"`, "").read(`no feature of roads.geojson has a field "oneway"`)
}
