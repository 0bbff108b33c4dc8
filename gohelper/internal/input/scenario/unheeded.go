package scenario

import (
	"regexp"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	// These match the words of a field's name, with spaces between.
	hoursName = regexp.MustCompile(`^(hours|opens|closes|due|deadline|horaires?|horarios?|öffnungszeiten)$|` +
		`\b(open|opens|opening|close|closes|closing|available) (from|to|until|till|at|times?|hours|days|date)\b|` +
		`\b(working|business|operating|delivery|office) (hours|times?|window)\b|\btime window\b|\bdue (date|by|time)\b|\bdeadline\b`)
	stayName   = regexp.MustCompile(`\b(stop|service|dwell) (time|minutes|mins?)\b|\b(refuel|refuell?ing|overnight|fuel point)\b`)
	statusName = regexp.MustCompile(`\b(status|statut|estado|open|closed|blocked|operational|functional|active|accessible|reachable)$`)
	stopName   = regexp.MustCompile(`(closed|blocked)$`)
	clockTime  = regexp.MustCompile(`(?i)\d ?(:\d\d|[ap]m\b|h\b)`)
	// stoppedValue matches a status which says that a site is not to be visited.
	stoppedValue = regexp.MustCompile(`\b(closed?|shut|blocked|destroyed|damaged|flooded|evacuated|abandoned|decommissioned|inactive|` +
		`inaccessible|unreachable|impassable|cut off|cancell?ed|suspended|planned|delivered|served|done|completed?|rejected|no|not|non|` +
		`fermée?|cerrad[oa]|geschlossen)(\b|$)`)
)

// visitField is what a field's name says about when or whether a site can be visited.
type visitField struct {
	rule                string // the field of a rule that it nearly is
	later               bool   // it is the field of a rule of a later format
	hours, stay, status bool
	openOrClose         bool // it is a status or, with a clock time, hours
	yesStops            bool // as for "closed", and not for "accessible"
}

func visitFieldNamed(name string, format int) visitField {
	words := strings.Join(text.Words(name), " ")
	rule, _ := text.Typo(name, ruleFieldsOf(format))
	return visitField{
		rule: rule, later: hasKey(siteRuleFields, name) || hasKey(format3Fields, name),
		hours: hoursName.MatchString(words), stay: stayName.MatchString(words), status: statusName.MatchString(words),
		openOrClose: words == "open" || words == "close", yesStops: stopName.MatchString(words),
	}
}

// warn reports a value that the plan does not heed, if this is one.
func (v visitField) warn(rec record.Record, f text.Field, format int) bool {
	remedy := `rename the field, or name it in the layer's "fields"`
	if format == 1 {
		remedy = `set "format": 3 and rename the field`
	}
	switch place := rec.Field(f.Name); {
	case v.later:
		place.Warnf(`this is not used in format %d; set "format": 3, which heeds it`, format)
	case v.hours, v.openOrClose && clockTime.MatchString(f.Text):
		place.Warnf(`this looks like opening hours or a deadline, and is not used: to have it heeded as "hours" (each day, like "08:00-17:00"), `+
			`"opens" (once), "due" or "closes" (for good), %s`, remedy)
	case v.stay:
		place.Warnf(`this is not used; to have it heeded as "stop_time", "overnight" or "refuel", %s`, remedy)
	case v.rule != "" && !v.status:
		place.Warnf("this is not used, although it is nearly %q; if it stands for that, %s", v.rule, remedy)
	case v.status && v.saysStopped(f.Value):
		place.Warnf("this looks like a status, and is not used: the site is planned for although it says %s; "+
			"if it is not to be visited, take it off the list", f.Value)
	default:
		return false
	}
	return true
}

func (v visitField) saysStopped(value text.Value) bool {
	if yes, isFlag := value.Flag(); isFlag {
		return yes == v.yesStops
	}
	return stoppedValue.MatchString(strings.Join(text.Words(value.Text), " "))
}
