package scenario

import (
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// The keys and the field of rule 22.
const (
	daysKey      = "days"
	untilKey     = "until"
	maxTravelKey = "max_travel"
	closesField  = "closes"
)

const leastTravel = 60 // minutes; less is more likely hours

func (r *reader) daysIn(doc record.Record) int {
	if !r.heedsFormat3Keys(doc, daysKey) {
		return 0
	}
	return int(doc.Number(daysKey, record.Range{Min: 1, Max: limits.StatedDays, Whole: true}, 0))
}

func (r *reader) readTypeEnds(rec record.Record, t *problem.VehicleType) {
	if !r.heedsFormat3Keys(rec, untilKey, maxTravelKey) {
		return
	}
	until := rec.Get(untilKey)
	t.Until.Minute, t.Until.Set = r.loneMoment(until).moment(rec.Place, until, calendar.Day)
	if t.Until.Set && t.Until.Minute <= t.Start {
		rec.Field(until.Name).Faultf(`%s is not after the type's start, %s, so it could never set out; check "until", "start" and "start_time", `+
			"or take its vehicles out", text.Quote(until.Shown()), calendar.FormatMoment(t.Start, r.StartTime))
	}
	faults, limit := r.log.Faults(), rec.Get(maxTravelKey)
	t.MaxTravel = minutesIn(rec, maxTravelKey)
	switch {
	case limit.Empty() || r.log.Faults() > faults:
	case t.MaxTravel == 0:
		rec.Field(limit.Name).Faultf("with 0 the type cannot move; give the minutes that one vehicle may travel in all, or leave the key out for no limit")
	case t.MaxTravel < leastTravel && !r.Schematic:
		rec.Field(limit.Name).Warnf("a vehicle may travel for only %g minutes in all; check that this is in minutes, and not hours", t.MaxTravel)
	}
}

// closingMoment reads when a site or a way closes. One that is meant to have closed just before the start must not pass for open.
func (c momentColumn) closingMoment(owner logbook.Place, f text.Field) (minute float64, set bool) {
	const lately = 6 * 60 // minutes
	minute, set = c.moment(owner, f, 0)
	if calendar.IsTimeOfDay(f.Shown()) && minute >= calendar.Day-lately {
		owner.Field(f.Name).Warnf("%s has passed at the start, so it is read as %s; write it with its date, whichever day is meant",
			text.Quote(f.Shown()), calendar.FormatMoment(minute, c.StartTime))
	}
	return minute, set
}

// readClosing follows the reading of when the site opens.
func (c momentColumn) readClosing(s *listedSite) {
	s.Closes.Minute, s.Closes.Set = c.closingMoment(s.place, s.closes)
	place, shown := s.place.Field(s.closes.Name), text.Quote(s.closes.Shown())
	switch {
	case !s.Closes.Set:
	case s.Opens > 0 && s.Closes.Minute <= s.Opens:
		place.Faultf(`the site closes for good at %s, before it opens at %s; check both, and give each its date. `+
			`For times that hold each day, use "hours", such as "08:00-17:00"`,
			calendar.FormatMoment(s.Closes.Minute, c.StartTime), calendar.FormatMoment(s.Opens, c.StartTime))
	case s.Closes.Minute <= 0:
		place.Warnf(`%s is not after the start, so nobody can work here; check it and "start_time", or leave it empty if the site stays open`, shown)
	case calendar.IsTimeOfDay(s.opens.Shown()) && calendar.IsTimeOfDay(s.closes.Shown()):
		place.Warnf(`the site opens once, and closes for good at %s; if these times hold each day, give them as "hours", such as "08:00-17:00"`, shown)
	}
}

func (w *writer) typeEnds(t problem.VehicleType) properties {
	var p properties
	if t.Until.Set {
		p = p.with(untilKey, t.Until.Minute)
	}
	return p.withLimit(maxTravelKey, t.MaxTravel, 0)
}

func (w *writer) closing(s problem.Site) properties {
	if !s.Closes.Set {
		return nil
	}
	return properties{{closesField, calendar.FormatMoment(s.Closes.Minute, w.StartTime)}}
}
