package geometry_test

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

func TestMetresAgreeWithTheEllipsoid(t *testing.T) {
	for _, c := range [][5]float64{ // two points, and their distance by PROJ
		{14.5, 35.9, 14.50001, 35.90001, 1.430437},
		{0, 0, 0.1, 0, 11131.949079},
		{0, 0, 0, 0.1, 11057.427695},
		{-8.6, 41.1, -8.5, 41.2, 13921.289102},
		{179.9, -17, -179.8, -16.5, 63913.873879},
		{20, 78, 25, 79, 157570.158193},
		{-51.2, -30, 14.5, 35.9, 10018853.154817},
		{0, 0, 0, 90, 10001965.729313},
		{5, 5, 5, 5, 0},
	} {
		if got := geometry.Metres(orb.Point(c[:2]), orb.Point(c[2:4])); !(math.Abs(got-c[4]) <= 1e-5*c[4]) {
			t.Errorf("%v: got %f", c, got)
		}
	}
}

func TestNearestIsMeasuredInMetresNotDegrees(t *testing.T) {
	site, a, b := orb.Point{10, 60}, orb.Point{10.002, 60}, orb.Point{10, 60.001} // about 111 m east and north
	share, metres := geometry.PlaneAt(site).Nearest(a, b)
	if want := geometry.Metres(site, geometry.Between(a, b, share)); math.Abs(share-0.5) > 0.01 || math.Abs(metres-want) > 0.01 {
		t.Errorf("got %f of the way and %f m, want half and %f m", share, metres, want)
	}
}
