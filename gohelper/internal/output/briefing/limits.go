package briefing

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/language"
)

// tight is the minutes to spare below which a crew is warned.
const tight = 30

// Notice tells a crew of a moment that it must keep to.
type Notice struct {
	language.Text
	Urgent bool
}

// WholeMinute rounds a last moment down, so that whoever keeps to it is in time.
func WholeMinute(minute float64) float64 { return math.Floor(minute + 1e-3) }

// IsNearClosing reports whether a small delay would leave the stop's work unfinished.
func (s *Stop) IsNearClosing() bool { return !s.Done && s.Closes().OrNever()-s.Finish < tight }

// wayOn is the leg that leaves the stop, or nil.
func (s *Stop) wayOn() *Leg {
	if s.IsLast() {
		return nil
	}
	return s.Vehicle.Legs[s.Number]
}

// MustLeaveSoon reports whether a small delay at the stop would find the way on closed.
func (s *Stop) MustLeaveSoon() bool { return s.wayOn() != nil && s.wayOn().isNearClosing() }

// mustLeaveBeforeItCloses reports whether the site's closing time, on its own, would promise too much.
func (s *Stop) mustLeaveBeforeItCloses() bool {
	leg, closes := s.wayOn(), s.Closes()
	return leg != nil && leg.ClosesSoon() && closes.Set && leg.LeaveBy.Minute < closes.Minute
}

// TimeLimits words the stop's closing time, last departure and deadline, unless it is done.
func (s *Stop) TimeLimits(l *language.Language, at func(minutes float64) string) (notices []Notice) {
	if s.Done {
		return nil
	}
	if closes := s.Closes(); s.IsNearClosing() {
		spare := l.Duration(max(WholeMinute(closes.Minute-s.Finish), 0))
		text := l.Say("*Closes for good at {time}.* Only {duration} to spare. If you are late, call the dispatcher.", at(WholeMinute(closes.Minute)), spare)
		notices = append(notices, Notice{text, true})
	} else if closes.Set {
		notices = append(notices, Notice{Text: l.Say("Closes for good at *{time}*", at(WholeMinute(closes.Minute)))})
	}
	if s.MustLeaveSoon() || s.mustLeaveBeforeItCloses() {
		text := l.Say("*Leave by {time}*, or the way on will be closed", at(WholeMinute(s.wayOn().LeaveBy.Minute)))
		notices = append(notices, Notice{text, s.MustLeaveSoon()})
	}
	switch {
	case !s.Due.Set:
	case s.Due.Minute <= 0:
		notices = append(notices, Notice{Text: l.Say("*Urgent:* due at once")})
	case s.Late >= 1:
		notices = append(notices, Notice{Text: l.Say("*Late:* due by {time}", at(s.Due.Minute))})
	default:
		notices = append(notices, Notice{Text: l.Say("Due by *{time}*", at(s.Due.Minute))})
	}
	return notices
}

// Closings words the first hazard that will close each leg of the way. One that is over a day off is left for a later sheet.
func (w Way) Closings(l *language.Language, at func(minutes float64) string) (notices []Notice) {
	for _, leg := range w {
		if leg.ClosesSoon() {
			notices = append(notices, Notice{SayClosing(l, at, leg.Crossing(leg.Closings[0]), leg.From.Label), leg.isNearClosing()})
		}
	}
	return notices
}

// SayClosing words the last moment to cross, and to leave the site before.
func SayClosing(l *language.Language, at func(minutes float64) string, c planfile.Crossing, from string) language.Text {
	place := c.Hazard
	if c.Road != "" {
		place = c.Road + " (" + c.Hazard + ")"
	}
	return l.Say("*The way closes at {time}:* {place}. Leave {site} by *{last}*.", at(WholeMinute(c.Closes)), place, from, at(WholeMinute(c.LeaveBy)))
}

// ClosesSoon reports whether the leg lies ahead, and a hazard closes its way within a day of its end.
func (l *Leg) ClosesSoon() bool {
	return !l.Done && len(l.Closings) > 0 && l.closesAt()-l.Arrive < calendar.Day
}

func (l *Leg) isNearClosing() bool { return l.ClosesSoon() && l.LeaveBy.Minute-l.Depart < tight }

// IsNearClosing reports whether a small delay would find the way closed.
func (w Way) IsNearClosing() bool { return slices.ContainsFunc(w, (*Leg).isNearClosing) }

// Task tells the crew what the rest is, and until when.
func (r Rest) Task(l *language.Language, at func(minutes float64) string) Note {
	if nights := r.Nights(); nights > 0 {
		return Note{l.Say("*Sleep* here for {n} nights until {time}", nights, at(r.Until)), true}
	}
	return Note{Text: l.Say("*Rest* here until {time}", at(r.Until))}
}

// Where says how far along its leg the rest is: by distance or, failing that, by the time of driving.
func (r Rest) Where(l *language.Language) language.Text {
	_, metres := r.Place()
	behind := cmp.Or(l.Distance(metres), l.Duration(r.Share*r.Leg.Minutes()))
	return l.Say("{distance} after {site}, towards {goal}", behind, r.Leg.From.Label, r.Leg.To.Label)
}
