package routemap

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/output/atlas"
	"reliefroute/gohelper/internal/output/briefing"
)

// background is what lies under the routes, as SVG path data.
type background struct {
	Obstacles, Networks, Closed, Slowed string
	ClosedAtTimes                       string
	HasTimed                            bool
	Hazards                             []hazardShape
}

type hazardShape struct {
	Name, Path string
	Marks      string // its lines, and a cross at each of its points
	Closes     bool
	Timed      bool
}

// scenery holds the lines and areas from which backgrounds are drawn.
type scenery struct {
	networks                  [][]contextLine // each with its main lines first
	obstacles, closed, slowed []orb.LineString
	closedAtTimes             []orb.LineString
	hazards                   []scenario.Hazard
	clock                     briefing.Clock
}

type contextLine struct {
	*scenario.Line
	bound orb.Bound // flat
	// speed and size say how main it is. They lie here, since to sort a million lines by way of pointers takes seconds.
	speed, size float32
}

func newContextLine(line *scenario.Line, projection atlas.Projection) contextLine {
	bound := projection.Bound(line.Points)
	size := bound.Right() - bound.Left() + bound.Top() - bound.Bottom()
	return contextLine{line, bound, float32(line.Speed), float32(size)}
}

func mainFirst(a, b contextLine) int {
	if a.speed != b.speed {
		return cmp.Compare(b.speed, a.speed)
	}
	return cmp.Compare(b.size, a.size)
}

func newScenery(from *scenario.Scenario, closed []network.ClosedLine, projection atlas.Projection) scenery {
	s := scenery{hazards: from.Hazards, clock: briefing.Clock{Start: from.StartTime}}
	for _, network := range from.Networks {
		s.obstacles = append(s.obstacles, ringsOf(network.Obstacles)...)
		lines := make([]contextLine, 0, len(network.Lines))
		for i := range network.Lines {
			if line := &network.Lines[i]; !line.Closed {
				lines = append(lines, newContextLine(line, projection))
			}
		}
		slices.SortFunc(lines, mainFirst)
		if len(lines) > 0 {
			s.networks = append(s.networks, lines)
		}
	}
	for _, line := range closed {
		switch {
		case line.Spell != nil:
			s.closedAtTimes = append(s.closedAtTimes, line.Line)
		case line.SpeedFactor == 0:
			s.closed = append(s.closed, line.Line)
		default:
			s.slowed = append(s.slowed, line.Line)
		}
	}
	return s
}

// draw spends no more than some vertices on each network.
func (s scenery) draw(frame atlas.Frame, vertices int) background {
	var lines []orb.LineString
	ground := frame.Ground()
	for _, network := range s.networks {
		left := vertices
		for i := 0; i < len(network) && left > 0; i++ {
			if network[i].bound.Intersects(ground) {
				lines = append(lines, network[i].Points)
				left -= len(network[i].Points)
			}
		}
	}
	return background{Networks: frame.Path(lines)}
}

// withHazards adds the obstacles, the hazards, and the lines that those close or slow.
func (s scenery) withHazards(b background, frame atlas.Frame) background {
	b.Obstacles, b.Closed, b.Slowed = frame.Path(s.obstacles), frame.Path(s.closed), frame.Path(s.slowed)
	b.ClosedAtTimes = frame.Path(s.closedAtTimes)
	for _, hazard := range s.hazards {
		area, marks := frame.Path(ringsOf(hazard.Area)), frame.Path(hazard.Lines)+frame.Crosses(hazard.Points)
		if area == "" && marks == "" {
			continue
		}
		shape := hazardShape{hazard.Name, area, marks, hazard.SpeedFactor == 0, hazard.IsTimed()}
		if shape.Timed {
			shape.Name += ", " + s.clock.When(hazard.Spell)
			b.HasTimed = true
		}
		b.Hazards = append(b.Hazards, shape)
	}
	return b
}

// hazardVertices is what withHazards has to go through.
func (s scenery) hazardVertices() int {
	vertices := 0
	for _, line := range slices.Concat(s.obstacles, s.closed, s.slowed, s.closedAtTimes) {
		vertices += len(line)
	}
	for _, hazard := range s.hazards {
		vertices += len(hazard.Points)
		for _, line := range append(ringsOf(hazard.Area), hazard.Lines...) {
			vertices += len(line)
		}
	}
	return vertices
}

func ringsOf(area orb.MultiPolygon) []orb.LineString {
	var rings []orb.LineString
	for _, ring := range slices.Concat(area...) {
		rings = append(rings, orb.LineString(ring))
	}
	return rings
}
