package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

const (
	rowHeight    = 24
	timelineTop  = 22 // room for the times
	rowsPerChart = 50 // as many as a printed page takes
	// Beyond this many arrows a chart shows only those of handovers that are waited for.
	maxArrows = 30
	// Beyond this many rows in all, the days have no charts of their own.
	maxDailyRows = 1500
)

// timeline is a chart with a row for each of some vehicles.
type timeline struct {
	axis
	Height   float64
	Rows     []timelineRow
	Arrows   string // SVG path data, like the fields of a row
	Bands    []band
	Closings string
	top      float64 // of the first row
	first    int     // the index of the first row's vehicle
}

type timelineRow struct {
	Vehicle                                                *briefing.Vehicle
	Label, Colour                                          string
	Y                                                      float64
	OffHours, Travel, Waits, Idle, Chain, Handover, Refuel string
	Until                                                  string
	Rests                                                  []timelineStop
	Queues                                                 []timelineStop
	Stops                                                  []timelineStop
}

type timelineStop struct {
	Work, Title string
}

// Timelines returns as many charts as the vehicles need: of the whole operation, or of the first day that is listed.
func (p *page) Timelines() []timeline {
	if p.Listing.IsPartial {
		return p.timelines(p.busyOn(p.Listing.First), nil)
	}
	return p.timelines(p.whole(), p.chain())
}

// chain is nothing for a daily plan, which ends when its days do.
func (p *page) chain() []briefing.Link {
	if len(p.Briefing.Rations) > 0 {
		return nil
	}
	return p.Briefing.Chain()
}

func (p *page) timelines(s span, chain []briefing.Link) []timeline {
	if s.from >= s.to {
		return nil
	}
	var charts []timeline
	for vehicles := range slices.Chunk(p.Briefing.Vehicles, rowsPerChart) {
		chart := timeline{axis: p.newAxis(205, 960, s), top: timelineTop, first: vehicles[0].Index}
		p.addBands(&chart)
		chart.Height = chart.top + rowHeight*float64(len(vehicles))
		for _, v := range vehicles {
			chart.Rows = append(chart.Rows, p.timelineRow(chart, v, chain))
		}
		chart.Arrows = chart.arrows(vehicles)
		charts = append(charts, chart)
	}
	return charts
}

// dailyTimeline is one day, from its first travel or work to its last.
type dailyTimeline struct {
	Day    int
	Charts []timeline
}

// DailyTimelines are for an operation of several days, whose stops are too small to see in the chart of the whole.
func (p *page) DailyTimelines() []dailyTimeline {
	first, last := 1, p.days
	if p.Listing.IsPartial {
		first, last = p.Listing.First+1, p.Listing.Last
	}
	if !p.Lasts || (last-first+1)*len(p.Briefing.Vehicles) > maxDailyRows {
		return nil
	}
	var days []dailyTimeline
	chain := p.chain()
	for day := first; day <= last; day++ {
		if charts := p.timelines(p.busyOn(day), chain); charts != nil {
			days = append(days, dailyTimeline{day, charts})
		}
	}
	return days
}

// busyOn narrows a day to the travel and work within it.
func (p *page) busyOn(day int) span {
	within := span{p.clock.DayBegins(day), p.clock.DayBegins(day + 1)}
	busy := span{math.Inf(1), math.Inf(-1)}
	add := func(from, to float64) {
		from = max(from, within.from)
		to = min(to, within.to)
		if from < to {
			busy = span{min(busy.from, from), max(busy.to, to)}
		}
	}
	for _, v := range p.Briefing.Vehicles {
		for _, leg := range v.Legs {
			from := leg.Depart
			for _, rest := range leg.Rests() {
				add(from, rest.From)
				from = rest.Until
			}
			add(from, leg.Arrive)
		}
		for _, stop := range v.Stops {
			add(stop.Begin, stop.Finish)
		}
	}
	return busy
}

// timelineKey says which of the rarer marks the timeline has, so that its legend explains no others.
type timelineKey struct{ OffHours, Idle, Queue, Refuel, Rest, Until bool }

// TimelineKey looks at all vehicles.
func (p *page) TimelineKey() (key timelineKey) {
	for _, v := range p.Briefing.Vehicles {
		key.OffHours = key.OffHours || !v.Type.Hours.Holds(0, p.Plan.Makespan())
		key.Idle = key.Idle || v.Pauses().Minutes(briefing.DayEnd, briefing.Closed, briefing.Barred, briefing.Standby) > 0
		key.Rest = key.Rest || len(briefing.Way(v.Legs).Rests()) > 0
		key.Until = key.Until || v.Type.Until.Set
		key.Queue = key.Queue || v.Pauses().Minutes(briefing.Queued) > 0
		key.Refuel = key.Refuel || slices.ContainsFunc(v.Stops, func(s *briefing.Stop) bool { return s.Refuel })
	}
	return key
}

func (c timeline) y(v *briefing.Vehicle) float64 {
	return c.top + rowHeight*(float64(v.Index-c.first)+0.5)
}

// mark is SVG path data for a shape at a minute, if the chart shows that.
func (c timeline) mark(minute float64, shape string) string {
	if !c.holds(minute) {
		return ""
	}
	return fmt.Sprintf("M%.1f %s", c.x(minute), shape)
}

func (p *page) timelineRow(c timeline, v *briefing.Vehicle, chain []briefing.Link) timelineRow {
	row := timelineRow{Vehicle: v, Label: shortLabel(v.Label), Colour: v.Colour, Y: c.y(v), OffHours: c.offHours(v.Type.Hours)}
	moving := v.Start
	for _, pause := range v.Pauses() {
		if pause.Cause == briefing.NoCargo {
			row.Waits += c.bar(pause.From, pause.To)
			continue
		}
		switch bar := c.bar(pause.From, pause.To); {
		case bar == "" || pause.Cause == briefing.OffHours:
		case pause.Cause == briefing.Queued:
			title := fmt.Sprintf("Queue at %s, %s", pause.At.Site.Label, words.Duration(pause.Minutes()))
			row.Queues = append(row.Queues, timelineStop{bar, title})
		default:
			row.Idle += bar
		}
		if pause.From > moving {
			row.Travel += c.bar(moving, pause.From)
		}
		moving = pause.To
	}
	row.Travel += c.bar(moving, v.End)
	for _, stop := range v.Stops {
		if len(stop.Deposits) > 0 {
			row.Handover += c.mark(stop.Begin, "-7l-4 -5h8z")
		}
		if len(stop.Collects) > 0 {
			row.Handover += c.mark(stop.Finish, "-12l-4 5h8z")
		}
		if stop.Refuel {
			row.Refuel += c.mark(stop.Finish, "5l3 3l-3 3l-3 -3z")
		}
		if bar := c.bar(stop.Begin, stop.Finish); stop.Works() && bar != "" {
			title := fmt.Sprintf("%s, %s to %s", stop.Site.Label, p.Moment(stop.Begin), p.Moment(stop.Finish))
			row.Stops = append(row.Stops, timelineStop{bar, title})
		}
	}
	p.addEnds(&row, c)
	for _, link := range chain {
		if link.Vehicle == v {
			row.Chain += c.bar(link.Span())
		}
	}
	return row
}

// addEnds shows the vehicle's rests on the road, and from when it is gone.
func (p *page) addEnds(row *timelineRow, c timeline) {
	v := row.Vehicle
	for _, rest := range briefing.Way(v.Legs).Rests() {
		if bar := c.bar(rest.From, rest.Until); bar != "" {
			title := fmt.Sprintf("Rest on the road, %s, until %s", rest.Where(language.English), p.Moment(rest.Until))
			row.Rests = append(row.Rests, timelineStop{bar, title})
		}
	}
	if until := v.Type.Until; until.Set {
		row.Until = c.bar(until.Minute, math.Inf(1))
	}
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
				if from == v || !c.holds(h.From.Begin) || !c.holds(stop.Finish) || !slices.Contains(vehicles, from) {
					continue
				}
				arrow := fmt.Sprintf("M%.1f %.1fL%.1f %.1f", c.x(h.From.Begin), c.y(from)-9, c.x(stop.Finish), c.y(v)-9)
				all = append(all, arrow)
				if h == stop.Awaited {
					awaited = append(awaited, arrow)
				}
			}
		}
	}
	slices.Sort(all)
	all = slices.Compact(all)
	if len(all) > maxArrows {
		all = awaited
	}
	return strings.Join(all, "")
}
