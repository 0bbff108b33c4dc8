package tags

import (
	"regexp"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// Status is what a value says of whether a line can be passed.
type Status int8

// The statuses.
const (
	Open Status = iota
	Closed
	Unclear
)

// words matches any of the words, whole. Go's \b knows no accents.
func words(list string) *regexp.Regexp {
	return regexp.MustCompile(`(^|[^\pL\d])(` + strings.Join(strings.Fields(list), "|") + `)($|[^\pL\d])`)
}

// The words are English, French, Spanish, Portuguese, German and Italian.
var (
	closing = words(`closed? closure blocked [iu][mn]pass[ai]ble inaccessible unusable destroyed collapsed flooded submerged cut
		washed.?(out|away) washout ferm[ée]e? bloqu[ée]e? coup[ée]e? barrée? impra[ck]?ticable d[ée]truite? cerrad[oa] bloquead[oa]
		cortad[oa] intransitable destru[ií]d[oa] fechad[oa] interditad[oa] intransit[áa]vel gesperrt unpassierbar chius[oa] interrott[oa]`)
	opening = words(`(re.?)?open(ed)? pass[ai]ble accessible access usable operational clear(ed)? ok good normal unrestricted
		ouverte? prac?ticable abiert[oa] transitable habilitad[oa] abert[oa] liberad[oa] transit[áa]vel offen passierbar apert[oa]`)
	negating   = words(`not no non pas n[ãa]o nicht`)
	qualifying = words(`partial(ly)? partly possibly only restrict(ed|ions?) difficult(y|ies)? partiel(le(ment)?)? parcial(mente)? teilweise`)
	unassessed = regexp.MustCompile(`^(no (visible )?damage|not (analy[sz]ed|affected|applicable|assessed)|unknown|none|n/a)$`)

	statusName = regexp.MustCompile(`status|statut|closed|closure|blocked|pass[ai]b|prac?ticab|transitab|^damage|^dmg$|^(is)?open$`)
	vagueName  = regexp.MustCompile(`state|condition$|^cond$|[ée]tat|estado|situa|zustand|accessib`)
	openName   = regexp.MustCompile(`open|ouvert|abiert|abert|(^|[^mn])(pass[ai]b|prac?ticab|transitab|accessib|usab)`)
	hoursName  = regexp.MustCompile(`^(opening(hours|hou|times?)?|open(from|to|until|hours|times?|s)|clos(es|ingtime)|hours|horaires?|horario|curfew|` +
		`seasonal|(access|vehicle|motorvehicle|motorcar|hgv|oneway)conditional)$`)
)

// StatusOf reads a field that marks lines as closed. Yes closes, unless the field has a name such as "passable".
func StatusOf(f text.Field) Status {
	s := strings.ReplaceAll(text.Fold(f.Text), "_", " ")
	if yes, ok := f.Flag(); ok {
		return closedIf(yes != openName.MatchString(Key(f.Name)))
	}
	closes, opens := closing.MatchString(s), opening.MatchString(s)
	switch {
	case s == "" || unassessed.MatchString(s):
		return Open
	case qualifying.MatchString(s):
		return Unclear
	case closes && isNegated(s, closing):
		return Open
	case opens && isNegated(s, opening):
		return Closed
	case closes == opens:
		return Unclear
	}
	return closedIf(closes)
}

// isNegated reports whether a word such as "not" comes before the first of some words.
func isNegated(s string, list *regexp.Regexp) bool {
	before := strings.Fields(s[:list.FindStringIndex(s)[0]])
	return len(before) > 0 && negating.MatchString(strings.Join(before[max(len(before)-2, 0):], " "))
}

func closedIf(closed bool) Status {
	if closed {
		return Closed
	}
	return Open
}

// Key is text.Key for the names of tags, whose colons exports turn into underscores.
func Key(name string) string { return text.Key(strings.ReplaceAll(name, ":", "_")) }

// NamesStatus reports whether a field's name says that it holds a status.
func NamesStatus(field string) bool { return statusName.MatchString(Key(field)) }

// MayNameStatus is NamesStatus for names such as "state", which only their values can settle.
func MayNameStatus(field string) bool { return vagueName.MatchString(Key(field)) }

// NamesHours reports whether a field's name says that it holds the times at which a line is open.
func NamesHours(field string) bool { return hoursName.MatchString(Key(field)) }

var (
	plainlyOpen = regexp.MustCompile(`^((road|route|bridge|fully) )?((re.?)?open(ed)?|pass[ai]ble|accessible|usable|operational|clear(ed)?|repaired|` +
		`ouverte?|prac?ticable|abiert[oa]|transitable|habilitad[oa]|abert[oa]|liberad[oa]|transit[áa]vel|offen|passierbar|apert[oa]|` +
		`no (visible )?damage|not (affected|closed|blocked|flooded))( (to|for) (all( vehicles| traffic)?|traffic))?$`)
	flagName = regexp.MustCompile(`closed|blocked|pass[ai]b|prac?ticab|transitab|open|accessib`)
)

// NamesAccess reports whether a field of a layer of closures may say if a place can be passed.
func NamesAccess(field string) bool {
	return NamesStatus(field) || MayNameStatus(field) || strings.Contains(Key(field), "access")
}

// SaysOpen reports whether a field says beyond doubt that a place can be passed. It is for a layer of closures,
// in which all else closes: "open to 4x4" does, and so does a bare 0 under "status".
func SaysOpen(f text.Field) bool {
	if _, isFlag := f.Flag(); isFlag {
		return flagName.MatchString(Key(f.Name)) && StatusOf(f) == Open
	}
	return plainlyOpen.MatchString(strings.ReplaceAll(text.Fold(f.Text), "_", " "))
}
