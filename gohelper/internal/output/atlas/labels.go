package atlas

import (
	"slices"
	"unicode/utf8"

	"github.com/paulmach/orb"
)

// The room that text and markers take, in pixels.
const (
	letterWidth = 6.6
	lineHeight  = 13
	markerSize  = 7
)

// Label is text on a map. It is anchored at the end next to its marker, since its true width depends on the font.
type Label struct {
	X, Y   float64
	Anchor string // SVG's text-anchor
	Text   string
}

// Labeller places labels beside their markers, first come first served, so that none overlap.
type Labeller struct {
	view  orb.Bound
	taken []orb.Bound
}

// Labeller returns a labeller that keeps clear of the markers at some pixels.
func (f Frame) Labeller(markers []orb.Point) *Labeller {
	l := &Labeller{view: orb.Bound{Max: orb.Point{f.Width, f.Height}}}
	for _, pixel := range markers {
		l.taken = append(l.taken, pixel.Bound().Pad(markerSize-2))
	}
	return l
}

// Place returns nil if there is no room for the text.
func (l *Labeller) Place(pixel orb.Point, text string) *Label {
	half := orb.Point{letterWidth * float64(utf8.RuneCountInString(text)) / 2, lineHeight / 2.0}
	for _, side := range [][2]float64{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}} {
		x, y := pixel[0]+side[0]*(half[0]+markerSize+1), pixel[1]+side[1]*(half[1]+markerSize+1)
		box := orb.Bound{Min: orb.Point{x - half[0], y - half[1]}, Max: orb.Point{x + half[0], y + half[1]}}
		if l.view.Contains(box.Min) && l.view.Contains(box.Max) && !slices.ContainsFunc(l.taken, box.Intersects) {
			l.taken = append(l.taken, box)
			return &Label{x - side[0]*half[0], y + 4, [...]string{"end", "middle", "start"}[int(side[0])+1], text}
		}
	}
	return nil
}
