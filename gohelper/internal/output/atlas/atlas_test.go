package atlas_test

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/output/atlas"
)

func frameOf(schematic bool, points ...orb.Point) atlas.Frame {
	projection := atlas.NewProjection(points, schematic)
	return projection.Fit(projection.Bound(points), 1000, 800)
}

func TestScaleBarMeasuresTheGround(t *testing.T) {
	// At 60° north, a degree of longitude is 55.8 km.
	west, east := orb.Point{179.5, 60}, orb.Point{-179.5, 60}
	frame := frameOf(false, west, east)
	bar := frame.ScaleBar()
	km := 5 * (frame.Pixel(east)[0] - frame.Pixel(west)[0]) / bar.Pixels
	if bar.Label != "5 km" || math.Abs(km-55.8) > 0.3 {
		t.Errorf("by a bar of %s, a degree is %v km", bar.Label, km)
	}
}

func TestPathKeepsCornersAndDropsWhatCannotBeSeen(t *testing.T) {
	frame := frameOf(true, orb.Point{0, 0}, orb.Point{820, 410}) // a pixel to the unit, from 90, 455
	got := frame.Path([]orb.LineString{
		{{0, 0}, {50, 0}, {100, 0}, {100, 100}},
		{{5000, 0}, {6000, 0}},
		{{7, 7}, {7.1, 7}},
		{{110, 100}, {120, 100}},
	})
	if want := "m900 4550 1000 0 0 -1000m100 0 100 0"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLabelsTakeFreeSidesUntilNoneIsLeft(t *testing.T) {
	marker := orb.Point{500, 150}
	labeller := frameOf(true, orb.Point{0, 0}, orb.Point{820, 410}).Labeller([]orb.Point{marker})
	placed := map[atlas.Label]bool{}
	for label := labeller.Place(marker, "Harbour"); label != nil; label = labeller.Place(marker, "Harbour") {
		if placed[*label] {
			t.Fatalf("two labels at %v", label)
		}
		placed[*label] = true
	}
	if len(placed) < 4 {
		t.Errorf("room for only %d labels", len(placed))
	}
}
