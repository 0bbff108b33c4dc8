package report

import (
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/output/briefing"
)

const (
	rowHeight    = 24
	timelineTop  = 22 // room for the times
	rowsPerChart = 50 // as many as a printed page takes
	// Beyond this many arrows a chart shows only those of handovers that are waited for.
	maxArrows = 30
)

// timeline is a chart with a row for each of some vehicles.
type timeline struct {
	axis
	Height float64
	Rows   []timelineRow
	Arrows string // SVG path data, like the fields of a row
	first  int    // the index of the first row's vehicle
}

type timelineRow struct {
	Vehicle                        *briefing.Vehicle
	Label                          string
	Y                              float64
	Travel, Waits, Chain, Handover string
	Stops                          []timelineStop
}

type timelineStop struct {
	Work, Title string
}

// Timelines returns as many charts as the vehicles need.
func (p *page) Timelines() []timeline {
	var charts []timeline
	chain := p.Briefing.Chain()
	for vehicles := range slices.Chunk(p.Briefing.Vehicles, rowsPerChart) {
		chart := timeline{axis: p.newAxis(205, 960), first: vehicles[0].Index}
		chart.Height = timelineTop + rowHeight*float64(len(vehicles))
		for _, v := range vehicles {
			chart.Rows = append(chart.Rows, p.timelineRow(chart, v, chain))
		}
		chart.Arrows = chart.arrows(vehicles)
		charts = append(charts, chart)
	}
	return charts
}

func (c timeline) y(v *briefing.Vehicle) float64 {
	return timelineTop + rowHeight*(float64(v.Index-c.first)+0.5)
}

// bar is at least a pixel long, so that no stop disappears.
func (c timeline) bar(from, to float64) string {
	return fmt.Sprintf("M%.1f 0h%.1f", c.x(from), max(c.x(to)-c.x(from), 1))
}

func (p *page) timelineRow(c timeline, v *briefing.Vehicle, chain []briefing.Link) timelineRow {
	row := timelineRow{Vehicle: v, Y: c.y(v), Travel: c.bar(v.Start, v.End)}
	row.Label = shortLabel(v.Label)
	for _, stop := range v.Stops {
		// Unloading comes first and loading last (rule 10), so a wait lies between them.
		unloaded := stop.Arrive
		for _, lot := range stop.Unloaded {
			unloaded += lot.Quantity * v.Type.Handling[lot.Cargo.Index]
		}
		if stop.Wait > 0 {
			row.Waits += c.bar(unloaded, unloaded+stop.Wait)
		}
		if len(stop.Deposits) > 0 {
			row.Handover += fmt.Sprintf("M%.1f -7l-4 -5h8z", c.x(stop.Arrive))
		}
		if len(stop.Collects) > 0 {
			row.Handover += fmt.Sprintf("M%.1f -12l-4 5h8z", c.x(stop.Depart))
		}
		if stop.Depart == stop.Arrive && !stop.Works() {
			continue // only passing through
		}
		title := fmt.Sprintf("%s, %s to %s", stop.Site.Label, p.Moment(stop.Arrive), p.Moment(stop.Depart))
		row.Stops = append(row.Stops, timelineStop{c.bar(stop.Arrive, stop.Depart), title})
	}
	for _, link := range chain {
		if link.Vehicle == v {
			row.Chain += c.bar(link.Span())
		}
	}
	return row
}

// shortLabel cuts out the middle, since the type and the number come last.
func shortLabel(label string) string {
	const head, tail = 14, 15
	if runes := []rune(label); len(runes) > head+1+tail {
		return string(runes[:head]) + "…" + string(runes[len(runes)-tail:])
	}
	return label
}

// arrows joins each deposit to its collections, as far as both are in the chart.
func (c timeline) arrows(vehicles []*briefing.Vehicle) string {
	var all, awaited []string
	for _, v := range vehicles {
		for _, stop := range v.Stops {
			for _, h := range stop.Collects {
				from := h.From.Vehicle
				if from == v || !slices.Contains(vehicles, from) {
					continue
				}
				arrow := fmt.Sprintf("M%.1f %.1fL%.1f %.1f", c.x(h.From.Arrive), c.y(from)-9, c.x(stop.Depart), c.y(v)-9)
				all = append(all, arrow)
				if h == stop.Awaited() {
					awaited = append(awaited, arrow)
				}
			}
		}
	}
	slices.Sort(all)
	if all = slices.Compact(all); len(all) > maxArrows {
		all = awaited
	}
	return strings.Join(all, "")
}
