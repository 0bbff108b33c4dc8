package layer

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/limits"
)

var (
	errCoordinate = errors.New("a position is not two numbers; mend or delete the feature in QGIS")
	errVertices   = fmt.Errorf("there are more than %d vertices, which is the limit; "+
		"clip the layer to the area of the operation, or simplify it", limits.Vertices)
)

// coordinates holds one "coordinates" member, flattened. Most of a road layer is these,
// so they are scanned here rather than token by token.
type coordinates struct {
	points    []orb.Point
	runs      []run
	depth     int // brackets around the numbers; 0 until the first
	malformed error

	total int         // points in the layer so far
	block []orb.Point // room for kept points, allocated for many lines at once
}

// run is the points of one line or ring.
type run struct {
	from, to int
	first    bool // of its polygon
}

// scan reads valid JSON. It fails only if the layer is too large.
func (c *coordinates) scan(raw []byte) error {
	c.points, c.runs, c.depth, c.malformed = c.points[:0], c.runs[:0], 0, nil
	if string(raw) == "null" {
		return nil
	}
	level, axis, next := 0, 0, run{first: true}
	for i := 0; i < len(raw) && c.malformed == nil; i++ {
		switch raw[i] {
		case ',', ' ', '\n', '\r', '\t':
		case '[':
			level++
		case ']':
			if axis == 1 {
				c.malformed = errCoordinate
			}
			axis = 0
			next = c.closeBracket(level, next)
			level--
		default:
			i += c.ordinate(raw[i:], level, axis) - 1
			axis++
		}
		if c.total > limits.Vertices {
			return errVertices
		}
	}
	return nil
}

// closeBracket ends a position, a run or a polygon, and returns the run that is open after it.
func (c *coordinates) closeBracket(level int, open run) run {
	switch {
	case level == c.depth-1 && len(c.points) > open.from:
		open.to = len(c.points)
		c.runs = append(c.runs, open)
		return run{from: open.to}
	case level == c.depth-2:
		open.first = true
	}
	return open
}

// ordinate reads one number of a position, and returns its length. Z and M are passed over.
func (c *coordinates) ordinate(raw []byte, level, axis int) int {
	n := 1
	for n < len(raw) && raw[n] != ',' && raw[n] != ']' && raw[n] > ' ' {
		n++
	}
	if c.depth == 0 {
		c.depth = level
	}
	if level != c.depth || level == 0 {
		c.malformed = errDepth
		return n
	}
	if axis > 1 && raw[0] != '"' && raw[0] != '{' {
		return n
	}
	x, ok := parseOrdinate(raw[:n])
	switch {
	case !ok:
		c.malformed = errCoordinate
	case axis == 0:
		c.points = append(c.points, orb.Point{x})
		c.total++
	case axis == 1:
		c.points[len(c.points)-1][1] = x
	}
	return n
}

func parseOrdinate(raw []byte) (float64, bool) {
	if n := len(raw); n > 2 && raw[0] == '"' && raw[n-1] == '"' {
		raw = raw[1 : n-1]
	}
	x, err := strconv.ParseFloat(string(raw), 64)
	return x, err == nil && math.Abs(x) <= math.MaxFloat64
}

// keep copies a run to where the next scan does not overwrite it.
func (c *coordinates) keep(r run) []orb.Point {
	const blockSize = 8192
	n := r.to - r.from
	if n > len(c.block) {
		c.block = make([]orb.Point, max(n, blockSize))
	}
	kept := c.block[:n:n]
	c.block = c.block[n:]
	copy(kept, c.points[r.from:r.to])
	return kept
}
