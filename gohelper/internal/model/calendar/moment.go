package calendar

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// ErrNoTime is why a date alone is no moment.
var ErrNoTime = errors.New(`has no time of day; write it like "2026-03-14T18:00"`)

var (
	errNoDate = errors.New(`is not a date and time; write it year first, like "2026-03-14T06:00"`)
	errOrder  = errors.New(`could have the day or the month first; write it year first, like "2026-03-14T18:00"`)

	plainNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$`)
	// dateAndTime matches a date, a time of day and a zone.
	dateAndTime = regexp.MustCompile(`^(.*?\d)(?:t|,? )(\d{1,2}(?:[:h][\d:.]+(?: ?[ap]m)?| ?[ap]m)) ?(z|\(?utc\)?|[+-]\d\d(?::?\d\d)?)?$`)
	dateMarks   = strings.NewReplacer("-", " ", "/", " ", ". ", " ", ".", " ", ", ", " ")
	dateLayouts = []string{"2006 1 2", "2 1 2006", "1 2 2006", "2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006"}
)

// latest is the minutes that keep a moment within the years that can be written.
const latest = 1e9

// ParseMoment returns the minutes from the start until a moment: minutes, a date and time, or a time of day, which
// stands for its next occurrence. A date before the start gives negative minutes. The error is worded for the user.
//
// A date is on the start's clock, unless both name their time zones.
func ParseMoment(text string, start time.Time) (float64, error) {
	written := tidy(text)
	if plainNumber.MatchString(written) {
		minutes := number(written)
		if minutes < 0 || minutes > latest {
			return 0, fmt.Errorf("%s is out of range; give the minutes from the start, from 0 to %.0f", quote(text), latest)
		}
		return minutes, nil
	}
	clock, isClock := timeOfDay(written)
	at, err := ParseDateTime(text)
	switch {
	case !isClock && errors.Is(err, errNoDate):
		return 0, fmt.Errorf(`%s is not a moment; give the minutes from the start, a date and time such as "2026-03-14T18:00", `+
			`or a time of day such as "18:00"`, quote(text))
	case start.IsZero():
		return 0, fmt.Errorf("%s %w, or write the minutes from the start", quote(text), ErrNoStart)
	case isClock:
		return withinDay(clock - minuteOfDay(start)), nil
	case err != nil:
		return 0, err
	case !HasZone(at) || !HasZone(start):
		at = onDay(at, time.Duration(at.Hour()*3600+at.Minute()*60+at.Second())*time.Second, start.Location())
	}
	return float64(at.Unix()-start.Unix()) / 60, nil
}

// FormatMoment writes a moment as ParseMoment reads it: as a date and time where that is exact, or else as minutes.
func FormatMoment(minutes float64, start time.Time) string {
	if seconds := math.Round(60 * minutes); !start.IsZero() && seconds/60 == minutes && minutes <= latest {
		return FormatDateTime(time.Unix(start.Unix()+int64(seconds), 0).In(start.Location()))
	}
	return strconv.FormatFloat(minutes, 'f', -1, 64)
}

// FormatDateTime writes "2026-03-14T18:00", with seconds and a time zone only where there are any.
func FormatDateTime(t time.Time) string {
	layout := "2006-01-02T15:04"
	if t.Second() != 0 {
		layout += ":05"
	}
	if HasZone(t) {
		layout += "-07:00"
	}
	return t.Format(layout)
}

// HasZone reports whether a time was written with its time zone. One without is held in UTC, and is local time.
func HasZone(t time.Time) bool { return t.Location() != time.UTC }

// ParseDateTime reads a date and time as ISO 8601, spreadsheets and QGIS write it, but never guesses whether the day
// or the month comes first. With ErrNoTime it also returns the date. The error is worded for the user.
func ParseDateTime(text string) (time.Time, error) {
	t, err := parseDateTime(tidy(text))
	if err != nil {
		return t, fmt.Errorf("%s %w", quote(text), err)
	}
	return t, nil
}

func parseDateTime(text string) (time.Time, error) {
	parts := dateAndTime.FindStringSubmatch(text)
	if parts == nil {
		date, err := parseDate(text)
		if err == nil {
			err = ErrNoTime
		}
		return date, err
	}
	date, err := parseDate(parts[1])
	if err != nil {
		return time.Time{}, err
	}
	minutes, isClock := timeOfDay(parts[2])
	zone, isZone := parseZone(parts[3])
	if !isClock || !isZone {
		return time.Time{}, errNoDate
	}
	return onDay(date, time.Duration(math.Round(60*minutes))*time.Second, zone), nil
}

func onDay(date time.Time, sinceMidnight time.Duration, zone *time.Location) time.Time {
	return time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, zone).Add(sinceMidnight)
}

func parseDate(text string) (date time.Time, err error) {
	text, err = dateMarks.Replace(text), errNoDate
	for _, layout := range dateLayouts {
		if reading, failure := time.Parse(layout, text); failure == nil {
			if err == nil && !reading.Equal(date) {
				return time.Time{}, errOrder
			}
			date, err = reading, nil
		}
	}
	return date, err
}

func parseZone(text string) (*time.Location, bool) {
	if text == "" {
		return time.UTC, true
	}
	if text[0] != '+' && text[0] != '-' {
		return time.FixedZone("", 0), true
	}
	t, err := time.Parse("-0700", (strings.Replace(text, ":", "", 1) + "00")[:5])
	_, offset := t.Zone()
	return time.FixedZone("", offset), err == nil
}
