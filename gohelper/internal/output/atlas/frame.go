package atlas

import (
	"fmt"
	"math"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"
)

const (
	margin    = 45  // pixels around what a frame must show, for markers and labels
	tolerance = 0.4 // pixels by which a drawn line may stray
)

// Frame is one map: a rectangle of pixels, y downwards, over a piece of ground.
type Frame struct {
	Width, Height float64
	projection    Projection
	centre        orb.Point
	perPixel      float64 // flat units
}

// Fit returns a frame that shows a flat rectangle, no taller than it has to be.
func (p Projection) Fit(bound orb.Bound, width, maxHeight float64) Frame {
	across, up := bound.Right()-bound.Left(), bound.Top()-bound.Bottom()
	perPixel := max(across/(width-4*margin), up/(maxHeight-2*margin))
	if !p.schematic || perPixel == 0 {
		perPixel = max(perPixel, 1)
	}
	height := math.Round(max(up/perPixel+2*margin, 0.3*width))
	return Frame{width, height, p, bound.Center(), perPixel}
}

// Pixel returns where a point is drawn.
func (f Frame) Pixel(point orb.Point) orb.Point {
	flat := f.projection.Flat(point)
	return orb.Point{f.Width/2 + (flat[0]-f.centre[0])/f.perPixel, f.Height/2 - (flat[1]-f.centre[1])/f.perPixel}
}

// Ground returns the flat rectangle that the frame shows.
func (f Frame) Ground() orb.Bound {
	across, up := f.Width/2*f.perPixel, f.Height/2*f.perPixel
	return orb.Bound{Min: orb.Point{f.centre[0] - across, f.centre[1] - up}, Max: orb.Point{f.centre[0] + across, f.centre[1] + up}}
}

// Path returns SVG path data in tenths of a pixel, without what is out of sight or too small to see.
func (f Frame) Path(lines []orb.LineString) string {
	var data []byte
	var pixels orb.LineString
	var penX, penY int64
	view := orb.Bound{Max: orb.Point{f.Width, f.Height}}
	for _, line := range lines {
		pixels = pixels[:0]
		for _, point := range line {
			pixels = append(pixels, f.Pixel(point))
		}
		bound := pixels.Bound()
		if !bound.Intersects(view) || max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom()) < tolerance {
			continue
		}
		// After a relative move, further pairs are relative lines.
		separator := byte('m')
		for _, pixel := range simplify.DouglasPeucker(tolerance).LineString(pixels) {
			x, y := int64(math.Round(10*pixel[0])), int64(math.Round(10*pixel[1]))
			data = strconv.AppendInt(append(data, separator), x-penX, 10)
			data = strconv.AppendInt(append(data, ' '), y-penY, 10)
			penX = x
			penY = y
			separator = ' '
		}
	}
	return string(data)
}

// Crosses returns path data, to follow that of Path, with a small cross at each point in sight.
func (f Frame) Crosses(points []orb.Point) string {
	var data []byte
	for _, point := range points {
		if pixel := f.Pixel(point); (orb.Bound{Max: orb.Point{f.Width, f.Height}}).Contains(pixel) {
			data = fmt.Appendf(data, "M%.0f %.0fm-45-45 90 90m0-90-90 90", 10*pixel[0], 10*pixel[1])
		}
	}
	return string(data)
}

// ScaleBar is a round distance and its length on the map.
type ScaleBar struct {
	Pixels float64
	Label  string
}

// ScaleBar returns nil where coordinates are schematic.
func (f Frame) ScaleBar() *ScaleBar {
	if f.projection.schematic {
		return nil
	}
	metres := RoundUp(70 * f.perPixel)
	label := strconv.FormatFloat(metres, 'f', 0, 64) + " m"
	if metres >= 1000 {
		label = strconv.FormatFloat(metres/1000, 'f', 0, 64) + " km"
	}
	return &ScaleBar{metres / f.perPixel, label}
}

// RoundUp returns the next of 1, 2, 5, 10, 20 and so on, or their like below 1, from a positive number.
func RoundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, step := range []float64{1, 2, 5} {
		if step*power >= x {
			return step * power
		}
	}
	return 10 * power
}
