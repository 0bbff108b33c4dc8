package report

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/atlas"
	"reliefroute/gohelper/internal/output/words"
)

// span is the minutes that a chart shows.
type span struct{ from, to float64 }

// whole takes in the closing times and ends that come soon after the plan's own, since they show what it has to spare.
func (p *page) whole() span {
	const soon, margin = 1.25, 1.02
	end := max(p.Plan.Makespan(), 1)
	shown := end
	include := func(d problem.Deadline) {
		if d.OrNever() <= soon*end {
			shown = max(shown, margin*d.Minute)
		}
	}
	for _, site := range p.Briefing.Sites {
		include(site.Closes)
	}
	for _, v := range p.Briefing.Vehicles {
		include(v.Type.Until)
	}
	return span{0, shown}
}

func (s span) holds(minute float64) bool { return s.from <= minute && minute <= s.to }

// axis lays a span out between two pixels.
type axis struct {
	span
	Left, Right float64
	Ticks       []tick
	Now         float64 // the pixel up to which all is done, or 0
}

type tick struct {
	X     float64
	Label string
}

func (a axis) x(minutes float64) float64 {
	return a.Left + (a.Right-a.Left)*(minutes-a.from)/(a.to-a.from)
}

// bar is SVG path data for what the axis shows of some minutes. It is at least a pixel long, so that nothing disappears.
func (a axis) bar(from, to float64) string {
	if to < a.from || from > a.to {
		return ""
	}
	left, right := a.x(max(from, a.from)), a.x(min(to, a.to))
	return fmt.Sprintf("M%.1f 0h%.1f", left, max(right-left, 1))
}

// offHours is a bar for each span between two windows, unless the days are too narrow to tell apart.
func (a axis) offHours(hours calendar.Hours) (bars string) {
	const narrowest = 4 // pixels
	if a.x(calendar.Day)-a.x(0) < narrowest {
		return ""
	}
	from := a.from
	for opens, closes := hours.Around(from); from < a.to; opens, closes = hours.After(opens) {
		if opens > from {
			bars += a.bar(from, opens)
		}
		from = closes
	}
	return bars
}

func (p *page) newAxis(left, right float64, s span) axis {
	tickSpacing, oneDay := 80.0, p.clock.Day(s.from) == p.clock.Day(s.to-1) // pixels, at least
	if p.clock.Set() && !oneDay && s.to-s.from < 4*calendar.Day {
		tickSpacing = 100 // for a date and a time
	}
	a := axis{span: s, Left: left, Right: right}
	if now := p.Briefing.Now; now > s.from {
		a.Now = a.x(min(now, s.to))
	}
	least := (s.to - s.from) * tickSpacing / (right - left)
	step := atlas.RoundUp(least)
	origin := 0.0
	label := words.Number
	if p.clock.Set() {
		step = clockStep(least)
		origin = p.clock.DayBegins(1)
		label = p.at
		if step >= calendar.Day {
			label = p.clock.ShortDate
		} else if oneDay {
			label = p.clock.TimeOfDay
		}
	}
	for minute := origin + math.Ceil((s.from-origin)/step)*step; minute <= s.to; minute += step {
		a.Ticks = append(a.Ticks, tick{a.x(minute), label(minute)})
	}
	return a
}

// clockStep returns the first round stretch of clock time that is long enough.
func clockStep(least float64) float64 {
	for _, step := range []float64{1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, calendar.Day} {
		if step >= least {
			return step
		}
	}
	return calendar.Day * atlas.RoundUp(least/calendar.Day)
}
