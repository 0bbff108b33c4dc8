package degrees

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// Cell is a position that is written in one cell.
type Cell struct {
	Geometry orb.Geometry
	// Unordered marks a point of which nothing says which number is the latitude. The first is taken for it.
	Unordered bool
}

var (
	wellKnownText = regexp.MustCompile(`(?i)^(?:SRID=4326;)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)) ?(?:ZM|Z|M)? ?(\(.*\))$`)
	// heights are the third and fourth numbers of a position in well-known text.
	heights = regexp.MustCompile(`([^ ,()]+ [^ ,()]+)(?: [^ ,()]+)+`)
	// A survey app writes latitude, longitude, altitude and accuracy.
	surveyPoint = regexp.MustCompile(`^(-?\d+\.\d+) (-?\d+(?:\.\d+)?) -?\d+(?:\.\d+)?(?: \d+(?:\.\d+)?)?$`)
)

// ParseCell reads two coordinates, well-known text, or a survey's point or shape.
// First is the axis that the column's name puts first. The error is worded for the user.
func ParseCell(v text.Value, first Axis) (Cell, error) {
	if g, ok := parseWellKnown(v.Text); ok {
		return Cell{Geometry: g}, nil
	}
	if g, ok := parseSurvey(v.Text, first); ok {
		return Cell{Geometry: g}, nil
	}
	a, b, ok := split(strings.Trim(normal(v.Text), "()[] "))
	if !ok {
		return Cell{}, fmt.Errorf(`%s is not a position; write a latitude and a longitude, like "-2.5, 30.1" or "2°30'S 30°06'E"`, v)
	}
	if a.Axis != Unknown {
		first = a.Axis
	}
	if first == Longitude {
		a, b = b, a
	}
	return Cell{orb.Point{b.Degrees, a.Degrees}, first == Unknown}, nil
}

func parseWellKnown(s string) (orb.Geometry, bool) {
	m := wellKnownText.FindStringSubmatch(s)
	if m == nil {
		return nil, false
	}
	g, err := wkt.Unmarshal(strings.ToUpper(m[1]) + heights.ReplaceAllString(m[2], "$1"))
	return g, err == nil && !strings.ContainsAny(m[2], "nN") // as in NaN and Inf
}

// parseSurvey reads a point of KoboToolbox or ODK, or several separated by semicolons: a trace, or a shape if it is closed.
func parseSurvey(s string, first Axis) (orb.Geometry, bool) {
	var points orb.LineString
	for part := range strings.SplitSeq(strings.TrimRight(s, "; "), ";") {
		m := surveyPoint.FindStringSubmatch(strings.TrimSpace(part))
		if m == nil {
			return nil, false
		}
		lat, _ := strconv.ParseFloat(m[1], 64) // the pattern holds, and one too large is infinite
		lon, _ := strconv.ParseFloat(m[2], 64)
		if math.IsInf(lat, 0) || math.IsInf(lon, 0) {
			return nil, false
		} else if first == Longitude {
			lat, lon = lon, lat
		}
		points = append(points, orb.Point{lon, lat})
	}
	switch {
	case len(points) == 1:
		return points[0], true
	case orb.Ring(points).Closed():
		return orb.Polygon{orb.Ring(points)}, true
	}
	return points, true
}

// split finds the one way to cut text into two coordinates that are written alike.
func split(s string) (a, b Angle, ok bool) {
	// One number with a decimal comma is half a position.
	if _, why := parseAngle(s); len(s) > longest || why == "" && !strings.Contains(s, " ") {
		return a, b, false
	}
	for i := 1; i < len(s); i++ {
		if !strings.ContainsRune(",;/ nsew", rune(s[i])) && !strings.ContainsRune("nsew", rune(s[i-1])) {
			continue
		}
		x, notX := parseAngle(strings.TrimSpace(s[:i]))
		y, notY := parseAngle(strings.TrimSpace(strings.TrimLeft(s[i:], ",;/ ")))
		bare := x.Axis == Unknown && y.Axis == Unknown && x.parts == y.parts
		if notX != "" || notY != "" || !bare && x.Axis+y.Axis != Longitude+Latitude {
			continue
		}
		if ok && (x != a || y != b) {
			return a, b, false
		}
		a, b, ok = x, y, true
	}
	return a, b, ok
}
