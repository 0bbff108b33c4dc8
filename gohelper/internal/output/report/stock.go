package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// The pixels between which a chart's quantities lie.
const stockTop, stockBottom = 24.0, 140.0

// stockChart is what lies at a port over time.
type stockChart struct {
	axis
	Port   *briefing.Site
	Top    float64 // the quantity at the top of the chart
	Curves []stockCurve
}

type stockCurve struct {
	Cargo        *briefing.Cargo
	Colour, Path string
	Dashed       bool
	Moved, Peak  float64
	corners      []plan.StockPoint
}

// Stocks returns a chart for each port where cargo changes vehicle.
func (p *page) Stocks() []stockChart {
	var charts []stockChart
	for _, port := range p.sitesWhere(func(s *briefing.Site) bool { return s.Kind == problem.Port }) {
		chart := stockChart{axis: p.newAxis(40, 460, p.whole()), Port: port, Top: 1}
		for _, cargo := range p.Briefing.Cargo {
			if curve := p.stockCurve(port, cargo); curve.Moved > 0 {
				chart.Top = max(chart.Top, curve.Peak)
				chart.Curves = append(chart.Curves, curve)
			}
		}
		for i, curve := range chart.Curves {
			chart.Curves[i].Path = chart.path(curve.corners)
		}
		charts = append(charts, chart)
	}
	return slices.DeleteFunc(charts, func(c stockChart) bool { return len(c.Curves) == 0 })
}

func (p *page) stockCurve(port *briefing.Site, cargo *briefing.Cargo) stockCurve {
	curve := stockCurve{Cargo: cargo, Colour: cargoColour(cargo), Dashed: cargo.Index%2 == 1}
	for _, stop := range port.Stops {
		curve.Moved += stop.Unloaded.Of(cargo)
	}
	if curve.Moved > 0 {
		curve.corners = plan.StockCurve(p.Problem, p.Plan, port.Index, cargo.Index)
	}
	for _, corner := range curve.corners {
		curve.Peak = max(curve.Peak, math.Round(10*corner.Quantity)/10)
	}
	if !p.Problem.Continuous {
		curve.Peak = math.Ceil(curve.Peak) // part of a unit takes the room of a whole one
	}
	return curve
}

func (c stockChart) path(corners []plan.StockPoint) string {
	var path strings.Builder
	fmt.Fprintf(&path, "M%g %g", c.Left, stockBottom)
	for _, corner := range corners {
		fmt.Fprintf(&path, "L%.1f %.1f", c.x(corner.Time), stockBottom-(stockBottom-stockTop)*corner.Quantity/c.Top)
	}
	fmt.Fprintf(&path, "L%g %g", c.Right, stockBottom)
	return path.String()
}
