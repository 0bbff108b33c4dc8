package condition

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	token     = regexp.MustCompile(`24/7|\d{4}-\d\d-\d\d|\d{1,2}:\d\d|\d+|[a-z_]+|\S`)
	clockTime = regexp.MustCompile(`^(\d{1,2}):([0-5]\d)$`)
	// seasons are those of the north. Winter is long, as it is where roads close for it.
	seasons = map[string]span{"winter": {1201, 331}, "spring": {401, 531}, "summer": {601, 930}, "autumn": {1001, 1130}, "fall": {1001, 1130}}
	// daylight is near enough wherever it matters whether a road is open by day.
	daylight = map[string]int{"dawn": 6 * 60, "sunrise": 6 * 60, "sunset": 18 * 60, "dusk": 18 * 60}
)

// parser reads a schedule from its tokens. A method that finds nothing takes no token.
type parser struct{ tokens []string }

func parseSchedule(term string) (schedule, bool) {
	p := parser{token.FindAllString(strings.ReplaceAll(term, "–", "-"), -1)}
	var s schedule
	for adds := false; ; {
		next, ok := p.period()
		if !ok {
			return nil, false
		}
		next.adds = adds
		s = append(s, next)
		if len(p.tokens) == 0 {
			return s, true
		}
		if adds = p.take(","); !adds && !p.take(";") {
			return nil, false
		}
	}
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) take(words ...string) bool {
	found := slices.Contains(words, p.peek())
	if found {
		p.tokens = p.tokens[1:]
	}
	return found
}

func (p *parser) period() (period, bool) {
	before := len(p.tokens)
	var next period
	if !p.take("24/7") {
		next.dates = list(p, p.dates)
		p.take(":")
		next.weekdays = list(p, p.weekdays)
		next.hours = list(p, p.hours)
	}
	next.off = p.take("off", "closed")
	return next, len(p.tokens) < before
}

// list reads items with commas between.
func list[T any](p *parser, item func() (T, bool)) []T {
	var items []T
	for {
		before := p.tokens
		if len(items) > 0 && !p.take(",") {
			return items
		}
		next, ok := item()
		if !ok {
			p.tokens = before
			return items
		}
		items = append(items, next)
	}
}

// number takes one within some bounds, or returns 0.
func (p *parser) number(least, most int) int {
	n, err := strconv.Atoi(p.peek())
	if err != nil || n < least || n > most {
		return 0
	}
	p.tokens = p.tokens[1:]
	return n
}

// name takes one of some English names, of which the first letters are enough, and returns its number.
func (p *parser) name(first, last, letters int, of func(int) string) (int, bool) {
	for n := first; n <= last; n++ {
		if word := p.peek(); len(word) >= letters && strings.HasPrefix(strings.ToLower(of(n)), word) {
			return n, p.take(word)
		}
	}
	return 0, false
}

// date is a day, of which any part may be 0: not given.
type date struct{ year, month, day int }

// date reads "2026 Nov 15", "15 Nov 2026", "2026-11-15", or a part of one.
func (p *parser) date() date {
	if t, err := time.Parse(time.DateOnly, p.peek()); err == nil && t.Year() > 0 {
		p.take(p.peek())
		return date{t.Year(), int(t.Month()), t.Day()}
	}
	const firstYear, lastYear = 1900, 9999
	d := date{year: p.number(firstYear, lastYear)}
	d.day = p.number(1, 31)
	d.month, _ = p.name(1, 12, 3, func(n int) string { return time.Month(n).String() })
	if d.day == 0 {
		d.day = p.number(1, 31)
	}
	if d.year == 0 && d.month > 0 {
		d.year = p.number(firstYear, lastYear)
	}
	return d
}

func (p *parser) dates() (dates, bool) {
	if season, ok := seasons[p.peek()]; ok {
		return dates{season, true}, p.take(p.peek())
	}
	from := p.date()
	to := from
	switch {
	case p.take("-"):
		to = p.date()
	case from.year > 0 && p.take("+"):
		to = date{year: 9999}
	}
	if from.month == 0 && (from.year == 0 || from.day > 0) || to == (date{}) {
		return dates{}, false
	}
	if to.month == 0 && to.day > 0 { // as in "Dec 24-26"
		to.month = from.month
	}
	first, last := max(from.month, 1)*month+max(from.day, 1), cmp.Or(to.month, 12)*month+cmp.Or(to.day, 31)
	wraps := 0
	if last < first {
		wraps = 1
	}
	switch {
	case from.year > 0 && to.year == 0:
		to.year = from.year + wraps
	case from.year == 0 && to.year > 0:
		from.year = to.year - wraps
	}
	first += from.year * year
	last += to.year * year
	return dates{span: span{first, last}}, from.year == 0 || first <= last
}

func (p *parser) weekdays() (span, bool) {
	const never = 7
	if p.take("ph", "sh") {
		return span{never, never}, true
	}
	weekday := func() (int, bool) { return p.name(0, 6, 2, func(n int) string { return time.Weekday(n).String() }) }
	first, ok := weekday()
	if !ok || !p.take("-") {
		return span{first, first}, ok
	}
	last, ok := weekday()
	return span{first, last}, ok
}

func (p *parser) hours() (span, bool) {
	first, ok := p.timeOfDay()
	if !ok || !p.take("-") {
		return span{}, false
	}
	last, ok := p.timeOfDay()
	if last <= first {
		last += minutesPerDay
	}
	return span{first, last}, ok
}

func (p *parser) timeOfDay() (int, bool) {
	if minute, ok := daylight[p.peek()]; ok {
		return minute, p.take(p.peek())
	}
	m := clockTime.FindStringSubmatch(p.peek())
	if m == nil {
		return 0, false
	}
	hours, _ := strconv.Atoi(m[1]) // they are digits
	minutes, _ := strconv.Atoi(m[2])
	return hours*60 + minutes, hours <= 48 && p.take(m[0])
}
