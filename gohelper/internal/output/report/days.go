package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/output/briefing"
)

// folded is a list whose tail is shown on request, and not printed.
type folded[T any] struct{ Head, Tail []T }

func fold[T any](rows []T, shown int) folded[T] {
	const worthFolding = 4
	if len(rows) < shown+worthFolding {
		return folded[T]{Head: rows}
	}
	return folded[T]{rows[:shown], rows[shown:]}
}

// dayRow is a day, and a cell for each cargo of Service.
type dayRow struct {
	briefing.Day
	Name  string
	Done  bool
	Cells []dayCell
}

type dayCell struct {
	briefing.Lot
	Percent float64 // of the need that is met by the end of the day
}

// dayTable is some days, under their headings.
type dayTable struct {
	Service []service
	Rows    []dayRow
}

// DayTables says what each day delivers: the first days, and then any others.
func (p *page) DayTables() []dayTable {
	const shown = 14
	var rows []dayRow
	var sofar briefing.Goods
	services := p.Service()
	for _, day := range p.Briefing.Days() {
		row := dayRow{Day: day, Name: p.shortDayName(day.Number), Done: p.clock.Day(p.Briefing.Now) > day.Number}
		sofar = sofar.Plus(day.Served)
		for _, s := range services {
			row.Cells = append(row.Cells, dayCell{briefing.Lot{Cargo: s.Cargo, Quantity: day.Served.Of(s.Cargo)}, s.share(sofar.Of(s.Cargo))})
		}
		rows = append(rows, row)
	}
	list := fold(rows, shown)
	if list.Tail == nil {
		return []dayTable{{services, list.Head}}
	}
	return []dayTable{{services, list.Head}, {services, list.Tail}}
}

// The pixels between which the shares of a needChart lie.
const needTop, needBottom = 14.0, 194.0

// needChart is the share of the need that is met over time, for some cargo.
type needChart struct {
	axis
	OffHours string // SVG path data: when no vehicle works
	Curves   []needCurve
}

type needCurve struct {
	service
	Colour, Path string
	Dashed       bool
	Deadline     float64 // its pixel, or 0 if the chart does not show one
	Half, Last   float64 // when half the need is met, or -1; and when the last unit is served
}

// NeedCharts have a curve for each cargo of which anything is served.
func (p *page) NeedCharts() []needChart {
	const curvesPerChart = 6
	var hours []calendar.Hours
	var stops []*briefing.Stop
	for _, v := range p.Briefing.Vehicles {
		hours, stops = append(hours, v.Type.Hours), append(stops, v.Stops...)
	}
	slices.SortStableFunc(stops, func(a, b *briefing.Stop) int { return cmp.Compare(a.Finish, b.Finish) })
	served := slices.DeleteFunc(p.Service(), func(s service) bool { return s.Served() <= 0 })
	var charts []needChart
	for some := range slices.Chunk(served, curvesPerChart) {
		chart := needChart{axis: p.newAxis(45, 960, p.whole())}
		chart.OffHours = chart.offHours(calendar.Union(hours...))
		for _, s := range some {
			chart.Curves = append(chart.Curves, chart.curve(s, stops))
		}
		charts = append(charts, chart)
	}
	return charts
}

// curve takes the stops in order of their finish, and rises at most once in a pixel.
func (c needChart) curve(s service, stops []*briefing.Stop) needCurve {
	curve := needCurve{service: s, Colour: cargoColour(s.Cargo), Dashed: s.Cargo.Index%2 == 1, Half: -1}
	if due := s.Cargo.Due; due.Set && due.Minute > 0 && c.holds(due.Minute) {
		curve.Deadline = c.x(due.Minute)
	}
	var path strings.Builder
	x, met := c.Left, 0.0
	rise := func() { fmt.Fprintf(&path, "V%.1f", needBottom-(needBottom-needTop)*min(met/s.Needed, 1)) }
	fmt.Fprintf(&path, "M%g %g", x, needBottom)
	for _, stop := range stops {
		quantity := stop.Served().Of(s.Cargo)
		if quantity == 0 {
			continue
		}
		if next := math.Round(c.x(stop.Finish)); next > x {
			rise()
			x = next
			fmt.Fprintf(&path, "H%g", x)
		}
		met += quantity
		curve.Last = stop.Finish
		if curve.Half < 0 && s.share(met) >= 50 {
			curve.Half = stop.Finish
		}
	}
	rise()
	curve.Path = fmt.Sprintf("%sH%g", &path, c.Right)
	return curve
}

func cargoColour(c *briefing.Cargo) string { return briefing.Hues[c.Index%len(briefing.Hues)] }
