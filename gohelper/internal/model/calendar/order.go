package calendar

import (
	"fmt"
	"regexp"
)

// DateOrder says whether dates such as 01/04/2026 have the day or the month first.
type DateOrder int8

// The orders.
const (
	UnknownOrder DateOrder = iota
	DayFirst
	MonthFirst
)

var yearLast = regexp.MustCompile(`^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4})(\D.*|$)`)

// OrderOf returns the order that some dates show, as 31/03/2026 does, unless others show the opposite.
func OrderOf(dates []string) DateOrder {
	const months = 12
	dayFirst, monthFirst := false, false
	for _, date := range dates {
		if parts := yearLast.FindStringSubmatch(tidy(date)); parts != nil {
			dayFirst = dayFirst || number(parts[1]) > months
			monthFirst = monthFirst || number(parts[2]) > months
		}
	}
	switch {
	case dayFirst == monthFirst:
		return UnknownOrder
	case dayFirst:
		return DayFirst
	}
	return MonthFirst
}

// YearFirst rewrites a date that could be read in two ways, with what follows it. Other text stays as it is.
func (o DateOrder) YearFirst(text string) string {
	parts := yearLast.FindStringSubmatch(tidy(text))
	if parts == nil || o == UnknownOrder || OrderOf([]string{text}) != UnknownOrder {
		return text
	}
	day, month := parts[1], parts[2]
	if o == MonthFirst {
		day, month = month, day
	}
	return fmt.Sprintf("%s-%s-%s%s", parts[3], month, day, parts[4])
}
