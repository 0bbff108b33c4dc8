package scenario

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"time"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// farthestMoment is the minutes beyond which a moment is more likely a slip in its date.
const farthestMoment = 180 * calendar.Day

var (
	span = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$|^(\d+) ?(?:min|mins|minutes)$`)
	// halfDayClose matches the end of "9:00-5:00", which may mean the afternoon.
	halfDayClose = regexp.MustCompile(`[^\d:][1-9][:.]\d\d$`)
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
	if seam, ok := hours.Seam(r.StartTime); ok && hours.Daily() >= calendar.Day-1 {
		place.Warnf(`%s still breaks off at %s each day, and no leg or stop may lie across that; for round the clock, leave "hours" out`, f.Value, seam)
	} else if ok {
		place.Warnf("two windows meet at %s, and no leg or stop may lie across that; if there is no break, write them as one", seam)
	} else if hours != nil && hours.Longest() > calendar.Day/2 && halfDayClose.MatchString(written) {
		place.Warnf("%s is read as %s, through the night; if the afternoon is meant, use the 24-hour clock", f.Value, hours.Format(r.StartTime))
	}
	return hours
}

// dueIn reads a deadline. One that has passed stays as it is, since lateness counts from it.
func (r *reader) dueIn(rec record.Record) problem.Deadline {
	minute, set := r.momentIn(rec, "due", calendar.Day)
	if f := rec.Get("due"); minute < 0 {
		rec.Field(f.Name).Warnf(`%s is before the start, %s, so it is late whatever the plan; check the date and "start_time", `+
			`or write 0 for as soon as possible`, text.Quote(f.Shown()), calendar.FormatDateTime(r.StartTime))
	}
	return problem.Deadline{Minute: minute, Set: set}
}

// momentIn reads minutes from the start. A date alone stands for so many minutes after its midnight.
func (r *reader) momentIn(rec record.Record, name string, intoDay int) (minute float64, set bool) {
	f := rec.Get(name)
	if f.Empty() {
		return 0, false
	}
	place, written := rec.Field(f.Name), f.Shown()
	if f.When == "" && (f.IsNumeric() || f.Text == text.UnsavedFormula) {
		written = strconv.FormatFloat(record.Parse(rec.Place, f, record.Amount), 'f', -1, 64)
	}
	at, err := calendar.ParseDateTime(written)
	switch {
	case r.StartTime.IsZero():
	case errors.Is(err, calendar.ErrNoTime):
		written = calendar.FormatDateTime(at.Add(time.Duration(intoDay) * time.Minute))
		place.Warnf("%s has no time of day, and is read as %s; add one if another is meant", text.Quote(f.Shown()), written)
	case err == nil && calendar.HasZone(at) && !calendar.HasZone(r.StartTime):
		place.Warnf(`the time zone is ignored, since "start_time" has none, and the clock time is taken as local; ` +
			`if it is not, end "start_time" with your own zone, such as +05:45`)
	}
	if minute, err = calendar.ParseMoment(written, r.StartTime); err != nil {
		r.refuseTime(place, err)
		return 0, false
	}
	r.doubtMoment(place, f.Value, minute)
	return minute, true
}

// doubtMoment knows the numbers that a spreadsheet leaves of a date or time whose format was lost.
func (r *reader) doubtMoment(place logbook.Place, v text.Value, minute float64) {
	const unixEpoch = 25569 // as a spreadsheet counts days
	today := unixEpoch + float64(r.StartTime.Unix())/(60*calendar.Day)
	switch {
	case v.When == "" && v.IsNumeric() && (minute > 0 && minute < 1 || math.Abs(minute-today) < 60):
		place.Warnf(`%s is read as minutes from the start, but looks like a spreadsheet's date or time; `+
			`if it is one, write it like "2026-03-14T18:00"`, v)
	case minute > farthestMoment:
		place.Warnf(`%s is %.0f days after the start; check it, and "start_time"`, text.Quote(v.Shown()), minute/calendar.Day)
	}
}
