package report

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/output/atlas"
	"reliefroute/gohelper/internal/scenario"
)

// The most vertices of the networks that go into the overview map, and into all vehicles' maps together.
// They bound the report's size and the time to write it, however large the networks are.
const overviewVertices, sheetVertices = 500_000, 600_000

// background is what lies under the routes, as SVG path data.
type background struct {
	Networks, Closed, Slowed string
	Hazards                  []hazardShape
}

type hazardShape struct {
	Name, Path string
	Closes     bool
}

// scenery holds the lines and areas from which backgrounds are drawn.
type scenery struct {
	networks       [][]contextLine // each with its main lines first
	closed, slowed []orb.LineString
	hazards        []scenario.Hazard
}

type contextLine struct {
	*scenario.Line
	bound orb.Bound // flat
}

func (l contextLine) size() float64 {
	return l.bound.Right() - l.bound.Left() + l.bound.Top() - l.bound.Bottom()
}

func newScenery(in Input, projection atlas.Projection) scenery {
	s := scenery{hazards: in.Scenario.Hazards}
	for _, network := range in.Scenario.Networks {
		lines := make([]contextLine, len(network.Lines))
		for i := range lines {
			lines[i] = contextLine{&network.Lines[i], projection.Bound(network.Lines[i].Points)}
		}
		slices.SortFunc(lines, func(a, b contextLine) int {
			return cmp.Or(cmp.Compare(b.Speed, a.Speed), cmp.Compare(b.size(), a.size()))
		})
		if len(lines) > 0 {
			s.networks = append(s.networks, lines)
		}
	}
	for _, line := range in.Closed {
		if line.SpeedFactor == 0 {
			s.closed = append(s.closed, line.Line)
		} else {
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

// withHazards adds the hazards, and the lines that they close or slow.
func (s scenery) withHazards(b background, frame atlas.Frame) background {
	b.Closed, b.Slowed = frame.Path(s.closed), frame.Path(s.slowed)
	for _, hazard := range s.hazards {
		var rings []orb.LineString
		for _, polygon := range hazard.Area {
			for _, ring := range polygon {
				rings = append(rings, orb.LineString(ring))
			}
		}
		if path := frame.Path(rings); path != "" {
			b.Hazards = append(b.Hazards, hazardShape{hazard.Name, path, hazard.SpeedFactor == 0})
		}
	}
	return b
}

// hazardVertices is what withHazards has to go through.
func (s scenery) hazardVertices() int {
	vertices := 0
	for _, line := range slices.Concat(s.closed, s.slowed) {
		vertices += len(line)
	}
	for _, hazard := range s.hazards {
		for _, ring := range slices.Concat(hazard.Area...) {
			vertices += len(ring)
		}
	}
	return vertices
}
