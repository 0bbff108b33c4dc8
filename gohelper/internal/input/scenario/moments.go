package scenario

import (
	"errors"
	"math"
	"regexp"
	"slices"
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

// earliestTerse is 5:00. Below it, a bare number is far more often minutes.
const earliestTerse = 500

var (
	terseClock  = regexp.MustCompile(`^([01]?\d|2[0-3])\.?([0-5]\d)$`) // 930, 1430 and 14.30
	paddedClock = regexp.MustCompile(`^0\d\.?\d\d$`)                   // 0930
)

// momentColumn reads moments, each by what the others of its column show of how they are written.
type momentColumn struct {
	*reader
	order  calendar.DateOrder
	padded bool // a number such as 0930 shows that they are clock times
	// allTerse says that each number could be a clock time, and that something in the column speaks against minutes.
	allTerse bool
}

func (r *reader) newMomentColumn(fields []text.Field, order calendar.DateOrder) momentColumn {
	c := momentColumn{reader: r, order: order}
	odd, other := false, false
	for _, f := range fields {
		if f.When != "" || !f.IsNumeric() {
			odd = odd || calendar.IsTimeOfDay(f.Shown())
			continue
		}
		x, _ := f.Number() // a number in doubt is 0, and no clock time
		terse := terseClock.MatchString(f.Text)
		c.padded = c.padded || terse && paddedClock.MatchString(f.Text)
		odd = odd || math.Mod(x, 60) != 0
		other = other || !terse || x < 1 || x >= 100 && x < earliestTerse
	}
	c.allTerse = odd && !other && !r.Schematic && !r.StartTime.IsZero()
	return c
}

func dateOrderOf(fields []text.Field) calendar.DateOrder {
	var dates []string
	for _, f := range fields {
		dates = append(dates, f.Shown())
	}
	return calendar.OrderOf(dates)
}

// readSiteMoments reads the fields "opens", "due" and "closes", once the whole layer is known.
func (r *reader) readSiteMoments(sites []listedSite) {
	var allOpens, allDue, allCloses []text.Field
	for _, s := range sites {
		allOpens, allDue = append(allOpens, s.opens), append(allDue, s.due)
		allCloses = append(allCloses, s.closes)
	}
	order := dateOrderOf(slices.Concat(allOpens, allDue, allCloses))
	opens, due := r.newMomentColumn(allOpens, order), r.newMomentColumn(allDue, order)
	closes := r.newMomentColumn(allCloses, order)
	for i := range sites {
		s := &sites[i]
		minute, _ := opens.moment(s.place, s.opens, 0)
		s.Opens, s.Due = max(minute, 0), due.deadline(s.place, s.due)
		if s.Due.Set && s.Due.Minute > 0 && s.Due.Minute < s.Opens {
			s.place.Field("due").Warnf(`the node is due before it opens, so it is late whatever the plan; check "due" and "opens"`)
		}
		closes.readClosing(s)
	}
}

// dueIn reads a deadline that stands alone.
func (r *reader) dueIn(rec record.Record) problem.Deadline {
	f := rec.Get("due")
	return r.loneMoment(f).deadline(rec.Place, f)
}

// loneMoment is the column of a moment in scenario.json, where minutes are usual.
func (r *reader) loneMoment(f text.Field) momentColumn {
	c := r.newMomentColumn([]text.Field{f}, calendar.UnknownOrder)
	c.allTerse = false
	return c
}

// startIn reads the minute at which a vehicle type can leave.
func startIn(rec record.Record) float64 {
	if f := rec.Get("start"); paddedClock.MatchString(f.Text) {
		rec.Field(f.Name).Warnf(`%s is read as minutes from the start, but looks like a time of day; if it is one, give the minutes from "start_time" to it`, f.Value)
	}
	return rec.Number("start", record.Amount, 0)
}

// deadline leaves one that has passed as it is, since lateness counts from it.
func (c momentColumn) deadline(owner logbook.Place, f text.Field) problem.Deadline {
	minute, set := c.moment(owner, f, calendar.Day)
	if minute < 0 {
		owner.Field(f.Name).Warnf(`%s is before the start, %s, so it is late whatever the plan; check the date and "start_time", `+
			`or write 0 for as soon as possible`, text.Quote(f.Shown()), calendar.FormatDateTime(c.StartTime))
	}
	return problem.Deadline{Minute: minute, Set: set}
}

// moment reads minutes from the start. A date alone stands for so many minutes after its midnight.
func (c momentColumn) moment(owner logbook.Place, f text.Field, intoDay int) (minute float64, set bool) {
	if f.Empty() {
		return 0, false
	}
	place, written := owner.Field(f.Name), c.order.YearFirst(f.Shown())
	if f.When == "" && (f.IsNumeric() || f.Text == text.UnsavedFormula) {
		written = c.number(owner, f)
	}
	at, err := calendar.ParseDateTime(written)
	switch {
	case c.StartTime.IsZero():
	case errors.Is(err, calendar.ErrNoTime):
		written = calendar.FormatDateTime(at.Add(time.Duration(intoDay) * time.Minute))
		place.Warnf("%s has no time of day, and is read as %s; add one if another is meant", text.Quote(f.Shown()), written)
	case err == nil && calendar.HasZone(at) && !calendar.HasZone(c.StartTime):
		place.Warnf(`the time zone is ignored, since "start_time" has none, and the clock time is taken as local; ` +
			`if it is not, end "start_time" with your own zone, such as +05:45`)
	}
	minute, err = calendar.ParseMoment(written, c.StartTime)
	if err != nil {
		c.refuseTime(place, err)
		return 0, false
	}
	c.doubtMoment(place, f.Value, minute)
	return minute, true
}

// number writes out a number as minutes or, in a column of such, as a clock time.
func (c momentColumn) number(owner logbook.Place, f text.Field) string {
	if clock := terseClock.FindStringSubmatch(f.Text); clock != nil {
		switch {
		case c.padded && c.Format >= 3:
			return clock[1] + ":" + clock[2]
		case c.padded || c.allTerse:
			owner.Field(f.Name).Warnf(`%s is read as minutes from the start, but looks like a time of day; if it is one, write "%s:%s"`,
				f.Value, clock[1], clock[2])
		}
	}
	return strconv.FormatFloat(record.Parse(owner, f, record.Amount), 'f', -1, 64)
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
