// Package condition reads OpenStreetMap's conditional tags, such as "no @ (Nov-Apr); yes @ (Sa 08:00-12:00)".
// What it does not understand is never taken to be true or false, but stays open.
package condition

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// Rule is a value, and the terms that all have to hold for it to count.
type Rule struct {
	Value string
	// Measure, such as "weight", is what has to be above Above, such as "7.5". It is empty if the rule is for every vehicle.
	Measure, Above string

	schedules []schedule
	open      bool // it has a term that no calendar settles, such as "wet"
}

var (
	conjunction = regexp.MustCompile(`\s+and\s+`)
	comparison  = regexp.MustCompile(`^(weight|weightrating|maxweightrating|axleload|height|width)\s*>=?\s*(.+)$`)
)

// Parse reads a conditional tag's value. Where several rules hold, the last counts.
func Parse(tag string) []Rule {
	var rules []Rule
	for _, part := range split(strings.ToLower(tag)) {
		value, when, _ := strings.Cut(part, "@")
		r := Rule{Value: strings.TrimSpace(value)}
		for _, term := range conjunction.Split(when, -1) {
			r.addTerm(strings.Trim(term, "(); "))
		}
		rules = append(rules, r)
	}
	return rules
}

// split cuts at the last semicolon before each further @. The others are within a condition, which need not be in brackets.
func split(tag string) []string {
	var parts []string
	start, cut := 0, -1
	inCondition, depth := false, 0
	for i, c := range tag {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ';' && inCondition && depth <= 0:
			cut = i
		case c == '@' && cut > start:
			parts = append(parts, tag[start:cut])
			start = cut + 1
		case c == '@':
			inCondition = true
		}
	}
	return append(parts, tag[start:])
}

func (r *Rule) addTerm(term string) {
	if m := comparison.FindStringSubmatch(term); m != nil && r.Measure == "" {
		r.Measure, r.Above = m[1], m[2]
	} else if s, ok := parseSchedule(term); ok {
		r.schedules = append(r.schedules, s)
	} else {
		r.open = true
	}
}

// Moment is a local time, and on which side of the equator it is, for the seasons.
type Moment struct {
	time.Time // zero if it is not known
	South     bool
}

// Truth is whether something holds.
type Truth int8

// The truths.
const (
	No Truth = iota
	Maybe
	Yes
)

// Holds says whether the rule's times and circumstances hold. Its Measure is for the caller to judge.
func (r *Rule) Holds(at Moment) Truth {
	if at.IsZero() {
		if r.open || slices.ContainsFunc(r.schedules, func(s schedule) bool { return !s.isAlways() }) {
			return Maybe
		}
		return Yes
	}
	switch {
	case slices.ContainsFunc(r.schedules, func(s schedule) bool { return !s.holds(at) }):
		return No
	case r.open:
		return Maybe
	}
	return Yes
}

// Values returns what a tag with a usual value and some rules may say at a moment. The first is that of the last rule
// that is sure to hold, or else the usual one. Any others are those of later rules that may hold.
func Values(usual string, rules []Rule, at Moment) []string {
	values := []string{usual}
	for i := range rules {
		switch r := &rules[i]; {
		case r.Measure != "":
		case r.Holds(at) == Yes:
			values = append(values[:0], r.Value)
		case r.Holds(at) == Maybe:
			values = append(values, r.Value)
		}
	}
	return values
}
