package degrees

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/text"
)

var angles = map[string]string{
	"-2,5": "-2.5 coordinate", `30°05'24"E`: "30.09 longitude", "30º 05′ 24″ W": "-30.09 longitude", "S 2°30.6'": "-2.51 latitude",
	"2 30 36 south": "-2.51 latitude", "-0°30'": "-0.5 coordinate", "30:05:24": "30.09 coordinate", "30d05m24s": "30.09 coordinate",
	"30d05m24sS": "-30.09 latitude", "2.5° N": "2.5 latitude", "2,5S": "-2.5 latitude", "-2.5 S": "-2.5 latitude", "2°30'36,0''": "2.51 coordinate",
	"2°75'": "60 or more", "2.5°30'": "decimals before", "-2 N": "contradict", "N 2 S": "not a coordinate", "2°30'O": "not a coordinate",
	"2°30\"": "not a coordinate", "NaN": "not a coordinate",
}

func TestAngles(t *testing.T) {
	for written, want := range angles {
		a, err := ParseAngle(text.NewValue(written, text.Unsure))
		if got := fmt.Sprintf("%.9g %v", a.Degrees, a.Axis); err == nil && got != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %s, %v; want %s", written, got, err, want)
		}
	}
}

var cells = map[string]string{
	"-2.5, 30.25": "[30.25 -2.5] true", "(-2.5;30.25)": "[30.25 -2.5] true", "-2,5 30,25": "[30.25 -2.5] true", "-2,5,30,25": "[30.25 -2.5] true",
	"2, 30": "[30 2] true", "2 30 / 30 15": "[30.25 2.5] true",
	"2°30'S 30°15'E": "[30.25 -2.5] false", "30.25E2.5S": "[30.25 -2.5] false", "S2 30 E30 15 00": "[30.25 -2.5] false",
	"-2.5 30.25 1410 4.5": "[30.25 -2.5] false", "Point Z (30.25 -2.5 9)": "[30.25 -2.5] false",
	"POLYGON ((0 0, 1 0, 1 1, 0 0))":                   "[[[0 0] [1 0] [1 1] [0 0]]] false",
	"0.0 0.0 0 0; 0.0 1.0 0 0;1.0 1.0 0 0;0.0 0.0 0 0": "[[[0 0] [1 0] [1 1] [0 0]]] false",
	"36,01": "", "2N 30N": "", "2N 30": "", "2,5,30": "", "near the mill": "", "POINT (NaN 1)": "", "POINT (1)": "",
}

func TestCells(t *testing.T) {
	for written, want := range cells {
		c, err := ParseCell(text.NewValue(written, text.Plain), Unknown)
		if got := fmt.Sprint(c.Geometry, c.Unordered); (err != nil) != (want == "") || err == nil && got != want {
			t.Errorf("%s: got %s, %v; want %s", written, got, err, want)
		}
	}
}

func TestColumns(t *testing.T) {
	for name, want := range map[string]Column{
		"_gps_latitude": {OneAxis, Latitude, "gps"}, "GPSLongitude": {OneAxis, Longitude, "gps"}, "Latitude (N)": {OneAxis, Latitude, ""},
		"POINT_X": {OneAxis, Longitude, "point"}, "Lat/Long": {BothAxes, Latitude, ""}, "lonlat": {BothAxes, Longitude, ""},
		"Coordinates (x, y)": {BothAxes, Longitude, ""}, "GPS": {BothAxes, Unknown, ""}, "Location": {MaybeBoth, Unknown, ""},
		"_gps_altitude": {}, "latrines": {}, "Vitamin X": {},
	} {
		if got := ColumnNamed(name); got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

// FuzzPositions holds that any text is refused or gives finite numbers, and that what it gave reads back from seconds of arc.
func FuzzPositions(f *testing.F) {
	for _, seeds := range []map[string]string{angles, cells} {
		for written := range seeds {
			f.Add(written)
		}
	}
	f.Fuzz(func(t *testing.T, written string) {
		v := text.NewValue(written, text.Plain)
		ColumnNamed(v.Text)
		if c, err := ParseCell(v, Unknown); err == nil {
			if b := c.Geometry.Bound(); strings.ContainsAny(fmt.Sprint(b), "NI") {
				t.Errorf("not finite: %v", b)
			}
		}
		a, err := ParseAngle(v)
		if err != nil || math.Abs(a.Degrees) > 90 {
			return
		}
		millis := int(math.Round(math.Abs(a.Degrees) * 3600e3))
		again := fmt.Sprintf(`%d°%d'%.3f"S 1E`, millis/3600e3, millis/60e3%60, float64(millis%60e3)/1e3)
		c, err := ParseCell(text.Value{Text: again}, Unknown)
		if p, _ := c.Geometry.(orb.Point); err != nil || math.Abs(p[1]+math.Abs(a.Degrees)) > 1e-6 {
			t.Errorf("%s gives %v, %v; want %v south", again, p, err, a.Degrees)
		}
	})
}
