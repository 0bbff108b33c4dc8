package scenario

import (
	"errors"
	"regexp"
	"strconv"
	"time"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/calendar"
)

var (
	span = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$|^(\d+) ?(?:min|mins|minutes)$`)
	// halfDayClose matches the end of "9:00-5:00", which may mean the afternoon, whatever days follow it.
	halfDayClose = regexp.MustCompile(`(?i)(?:[-–—−‐‑~]|to)\s*[1-9][:.]\d\d\s*(?:$|[^\sap\d:])`)
)

// startTime keeps the clock as it is written: results are in local time, whatever the zone.
func (r *reader) startTime(doc record.Record) time.Time {
	f := doc.Get("start_time")
	if f.Empty() {
		return time.Time{}
	}
	t, err := calendar.ParseDateTime(f.Text)
	if err != nil {
		doc.Field(f.Name).Faultf("%v", err)
		r.startAtFault = true
	}
	return t
}

// refuseTime notes a bad time, unless it only follows from a bad start time.
func (r *reader) refuseTime(place logbook.Place, err error) {
	if !r.startAtFault || !errors.Is(err, calendar.ErrNoStart) {
		place.Faultf("%v", err)
	}
}

// minutesIn reads a length of time: minutes, or hours and minutes as a spreadsheet writes them.
func minutesIn(rec record.Record, name string) float64 {
	f := rec.Get(name)
	parts := span.FindStringSubmatch(text.Fold(f.Shown()))
	switch {
	case parts != nil:
		minutes := 0.0
		for i, factor := range []float64{60, 1, 1.0 / 60, 1} {
			x, _ := strconv.ParseFloat(parts[i+1], 64) // a part that is left out is 0
			minutes += x * factor
		}
		return minutes
	case f.When != "":
		rec.Field(f.Name).Faultf("the cell holds the date %s; format it as a number, and give the minutes", f.When)
		return 0
	}
	return rec.Number(name, record.Amount, 0)
}

func (r *reader) hoursIn(rec record.Record) calendar.Hours {
	f := rec.Get("hours")
	place, written := rec.Field(f.Name), text.Value{Text: f.Shown()}.Unwrapped()
	hours, err := calendar.ParseHours(written, r.StartTime)
	if err != nil {
		r.refuseTime(place, err)
		return nil
	}
	if r.Format < 3 && calendar.NamesWeekdays(written) {
		place.Faultf(`%s names days of the week, which belong to format 3; set "format": 3, or give hours that are the same each day`, f.Value)
		return nil
	}
	if seam, ok := hours.Seam(r.StartTime); ok && hours.Daily() >= calendar.Day-1 {
		place.Warnf(`%s still breaks off at %s each day, and no leg or stop may lie across that; for round the clock, leave "hours" out`, f.Value, seam)
	} else if ok {
		place.Warnf("two windows meet at %s, and no leg or stop may lie across that; if there is no break, write them as one", seam)
	} else if hours != nil && hours.Longest() > calendar.Day/2 && halfDayClose.MatchString(written) {
		place.Warnf("%s is read as %s, through the night; if the afternoon is meant, use the 24-hour clock", f.Value, hours.Format(r.StartTime))
	}
	return hours
}
