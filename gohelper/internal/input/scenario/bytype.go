package scenario

import (
	"regexp"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// typeGroup is one part of a cell such as "boat: 1; truck, van: 2".
type typeGroup struct {
	types []int // nil where the part names none
	value text.Value
}

// countThenComma finds where "boat: 1, truck: 2" has a comma for a semicolon.
var countThenComma = regexp.MustCompile(`(: ?\d+) ?,([^:;]+:)`)

// groupsIn reads a cell that gives values by vehicle type. No type may be in two groups.
func (r *reader) groupsIn(place logbook.Place, cell text.Value) []typeGroup {
	written := cell.Text
	for countThenComma.MatchString(written) {
		written = countThenComma.ReplaceAllString(written, "$1;$2")
	}
	var groups []typeGroup
	var named []int
	for part := range strings.SplitSeq(written, ";") {
		colon := strings.LastIndex(part, ":")
		names := text.Value{Text: strings.TrimSpace(part[:max(colon, 0)])}
		group := typeGroup{value: text.NewValue(part[colon+1:], cell.Notation)}
		for _, id := range namesIn(names, r.typeIDs.Has) {
			switch t, known := r.typeIDs.Resolve(place, id); {
			case !known:
			case slices.Contains(named, t):
				place.Faultf("the type %s is named twice; name it once", text.Quote(id))
			default:
				named = append(named, t)
				group.types = append(group.types, t)
			}
		}
		if group.types != nil || names.Empty() && !group.value.Empty() {
			groups = append(groups, group)
		}
	}
	return groups
}

// namesIn splits a list of names. A known name may hold a comma, and known names may
// have only spaces between them, as a survey lists its ticked boxes.
func namesIn(list text.Value, isKnown func(string) bool) []string {
	const mostCommas = 3 // within one name
	if isKnown(list.Text) {
		return []string{list.Text}
	}
	var names []string
	for parts := (text.Value{Text: list.Unwrapped()}).Names(); len(parts) > 0; {
		n := min(len(parts), mostCommas+1)
		for n > 1 && !isKnown(strings.Join(parts[:n], ", ")) {
			n--
		}
		name := strings.Join(parts[:n], ", ")
		words := strings.Fields(name)
		if isKnown(name) || slices.ContainsFunc(words, func(word string) bool { return !isKnown(word) }) {
			words = []string{name}
		}
		names = append(names, words...)
		parts = parts[n:]
	}
	return names
}
