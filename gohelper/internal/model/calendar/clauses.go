package calendar

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// This file finds out which times belong to which days. What can be read in two ways is refused.

var (
	closedFirst = longest(`(?:(?:^|[,;(] ?)closed|\bexcept) (?:on )?(` + dayList + `)\)?`)
	fillers     = regexp.MustCompile(`\b(?:open|from|on) `)
	commas      = strings.NewReplacer(" and ", ",", "&", ",")
	closedWords = []string{"off", "closed"}
)

// punctuation may stand between days and times.
const punctuation = " ,.:()/|"

// clause gives some days their times. Days without times are open right through.
type clause struct {
	days  days
	times string
	// replaces says that it follows a semicolon, and so takes the place of what was said of its days.
	replaces bool
}

func (c clause) isClosed() bool { return slices.Contains(closedWords, c.times) }

func (c clause) windows() (windows Hours, ok bool) {
	switch {
	case c.isClosed():
		return nil, true
	case c.times == "" || slices.Contains(allDayWords, c.times):
		return Hours{{Length: Day}}, true
	}
	return parseWindows(c.times)
}

// clausesIn takes times without days to be for the days named before them, or else for all.
func clausesIn(text string) (clauses []clause, isClear bool) {
	text = fillers.ReplaceAllString(closedFirst.ReplaceAllString(text, ";$1 off"), "")
	named := daysIn("daily")
	followsTimes := false // that have no days of their own
	for part := range strings.SplitSeq(text, ";") {
		lists, times := splitAtDays(part)
		switch {
		case times[0] == "": // "Mo-Fr 08:00-17:00, Sa 08:00-12:00"
			times = times[1:]
		case len(lists) == 0: // "08:00-17:00"
			clauses = append(clauses, clause{days: named, times: times[0]})
		case times[len(lists)] == "" && !followsTimes: // "08:00-17:00 Mo-Fr, 08:00-12:00 Sa"
		case isException(lists, times): // "08:00-17:00, Su off"
			clauses = append(clauses, clause{days: named, times: times[0]})
			times = times[1:]
		default:
			return nil, false
		}
		for i, list := range lists {
			named = daysIn(list)
			clauses = append(clauses, clause{days: named, times: times[i], replaces: i == 0})
		}
		followsTimes = len(lists) == 0 && len(times) > 0
	}
	// In "Mo; We 08:00-12:00", Monday is hardly open all day.
	lacksTimes := slices.ContainsFunc(clauses, func(c clause) bool { return c.times == "" })
	return clauses, !lacksTimes || !strings.ContainsAny(text, "0123456789")
}

// splitAtDays returns the lists of days in a text, and what stands before, between and after them.
func splitAtDays(text string) (lists, times []string) {
	times = dayLists.Split(text+" ", -1)
	for i := range times {
		times[i] = strings.Trim(commas.Replace(times[i]), punctuation)
		times[i] = strings.TrimPrefix(times[i], "- ")
	}
	return dayLists.FindAllString(text, -1), times
}

// isException is false for "08:00-17:00 Mo-Fr, Sa off", which does not close all six days.
func isException(lists, times []string) bool {
	return len(lists) == 1 && dayRanges.FindString(lists[0]) == lists[0] && slices.Contains(closedWords, times[1])
}

// contradicts reports whether a clause gives the same days new hours, or opens a day that another has closed.
func (c clause) contradicts(earlier clause) bool {
	if !earlier.isClosed() {
		return c.replaces && earlier.replaces && c.days == earlier.days
	}
	for day, isNamed := range c.days {
		if isNamed && earlier.days[day] && !c.isClosed() {
			return true
		}
	}
	return false
}

// windowsByDay counts each day's windows from its midnight.
func windowsByDay(text string) (week [7]Hours, err error) {
	clauses, isClear := clausesIn(tidy(text))
	if !isClear {
		return week, fmt.Errorf(`%s does not make clear which times belong to which days; `+
			`write the days first and then their times, like "Mo-Fr 08:00-17:00; Sa 08:00-12:00"`, quote(text))
	}
	for i, c := range clauses {
		windows, ok := c.windows()
		if !ok {
			return week, errNoHours(text)
		}
		if slices.ContainsFunc(clauses[:i], c.contradicts) {
			return week, fmt.Errorf(`%s gives the same days their hours twice; write them once, and closed days last, `+
				`like "Mo-Sa 08:00-12:00,14:00-18:00; We off"`, quote(text))
		}
		for day, isNamed := range c.days {
			if isNamed && (c.replaces || c.isClosed()) {
				week[day] = nil
			}
			if isNamed {
				week[day] = append(week[day], windows...)
			}
		}
	}
	return week, nil
}
