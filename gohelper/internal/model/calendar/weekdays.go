package calendar

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
)

// This file reads and writes hours that name weekdays, as OpenStreetMap's opening_hours do.

const (
	dayName = `(?:mo(?:n(?:days?)?)?|tu(?:e(?:s(?:days?)?)?)?|we(?:d(?:s|nesdays?)?)?|th(?:u(?:r(?:s(?:days?)?)?)?)?|` +
		`fr(?:i(?:days?)?)?|sa(?:t(?:urdays?)?)?|su(?:n(?:days?)?)?)`
	dayRange = `(weekdays|weekends?|daily|every ?day)\b|(` + dayName + `)(?:\.? ?(?:-|~|to|through|thru) ?(` + dayName + `))?\.?`
	dayList  = `\b(?:` + dayRange + `)(?:(?: ?[,/&+] ?|,? (?:and|&) | )(?:` + dayRange + `))*`
)

var (
	weekdays  = []string{"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"}
	dayRanges = longest(dayRange)
	dayLists  = longest(dayList)
	namesDay  = regexp.MustCompile(`\b(?:` + dayName + `|weekdays|weekends?|daily|every ?day)(?:\b|\d)`)
	holidays  = regexp.MustCompile(`\b(?:ph|sh|holidays?)\b`)
	// dayWords are the first and the last of the days that a word stands for.
	dayWords = map[string][2]int{
		"weekdays": {0, 4}, "weekend": {5, 6}, "weekends": {5, 6}, "daily": {0, 6}, "every day": {0, 6}, "everyday": {0, 6},
	}
)

// longest compiles a pattern that takes "weekdays" whole, and not as "we".
func longest(pattern string) *regexp.Regexp {
	r := regexp.MustCompile(pattern)
	r.Longest()
	return r
}

// NamesWeekdays reports whether some hours are written with days of the week.
func NamesWeekdays(text string) bool { return namesDay.MatchString(tidy(text)) }

// days are some of those of a week, from Monday.
type days [7]bool

func daysIn(list string) (named days) {
	index := func(name string) int {
		return slices.IndexFunc(weekdays, func(day string) bool { return strings.EqualFold(day, name[:2]) })
	}
	for _, parts := range dayRanges.FindAllStringSubmatch(list, -1) {
		ends, isWord := dayWords[parts[1]]
		if !isWord {
			ends = [2]int{index(parts[2]), index(cmp.Or(parts[3], parts[2]))}
		}
		for day := ends[0]; day != ends[1]; day = (day + 1) % len(named) {
			named[day] = true
		}
		named[ends[1]] = true
	}
	return named
}

// minuteOfWeek counts from Monday's midnight.
func minuteOfWeek(start time.Time) float64 {
	return float64((int(start.Weekday())+6)%7*Day) + minuteOfDay(start)
}

func withinWeek(minutes float64) float64 { return minutes - Week*math.Floor(minutes/Week) }

func parseWeek(text string, start time.Time) (Hours, error) {
	week, err := windowsByDay(text)
	if err != nil {
		return nil, err
	}
	var hours Hours
	for day, windows := range week {
		for _, w := range windows {
			hours = append(hours, Window{Opens: withinWeek(float64(day*Day) + w.Opens - minuteOfWeek(start)), Length: w.Length, Weekly: true})
		}
	}
	hours.sort()
	switch err := hours.overlap(start); {
	case err != nil:
		return nil, err
	case hours == nil:
		return nil, fmt.Errorf(`%s names no time that is open; write those too, like "08:00-17:00; Su off" or "24/7; Su off"`, quote(text))
	case start.IsZero():
		return nil, fmt.Errorf("%s names days of the week, and so %w", quote(text), ErrNoStart)
	}
	// Days that are open right through have no break at midnight.
	return hours.joined(func(opens float64) bool { return withinDay(opens+minuteOfDay(start)) == 0 }), nil
}

// formatWeek names together the days that have the same windows.
func (h Hours) formatWeek(start time.Time) string {
	var week [7][]string
	for _, w := range h {
		for opens, left := w.Opens+minuteOfWeek(start), w.Length; left > rounding; {
			length := left
			if left >= Day {
				length = Day - withinDay(opens)
			}
			day := int(withinWeek(opens) / Day)
			week[day] = append(week[day], formatSpan(opens, length))
			opens, left = opens+length, left-length
		}
	}
	var order []string
	alike := map[string]days{}
	for day, windows := range week {
		slices.Sort(windows)
		times := strings.Join(windows, ",")
		named, isKnown := alike[times]
		if !isKnown && times != "" {
			order = append(order, times)
		}
		named[day] = true
		alike[times] = named
	}
	for i, times := range order {
		order[i] = alike[times].String() + " " + times
	}
	return strings.Join(order, "; ")
}

func (d days) String() string {
	var ranges []string
	for first := 0; first < len(d); first++ {
		if !d[first] {
			continue
		}
		last := first
		for last+1 < len(d) && d[last+1] {
			last++
		}
		ranges = append(ranges, strings.Join(slices.Compact([]string{weekdays[first], weekdays[last]}), "-"))
		first = last
	}
	return strings.Join(ranges, ",")
}
