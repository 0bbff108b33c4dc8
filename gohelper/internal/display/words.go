package display

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/words"
)

const lineWidth = 80

// paragraphs puts an empty line between those that have any lines.
func paragraphs(all ...[]string) []string {
	var lines []string
	for _, more := range all {
		if len(lines) > 0 && len(more) > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, more...)
	}
	return lines
}

// wrap starts the first line with a label, and indents the others to match.
func wrap(label, text string) []string {
	lines := []string{label}
	for i, word := range strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) && r != '\u00a0' }) {
		last := len(lines) - 1
		if i > 0 && utf8.RuneCountInString(lines[last]+" "+word) > lineWidth {
			lines = append(lines, strings.Repeat(" ", utf8.RuneCountInString(label))+" "+word)
		} else {
			lines[last] += " " + word
		}
	}
	return lines
}

// hanging wraps an item of a list, so that it shows where the next begins.
func hanging(text string) []string { return wrap("  -", text) }

// paragraph wraps a text that has no label.
func paragraph(text string) []string {
	if text == "" {
		return nil
	}
	lines := wrap("", text)
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return lines
}

// groupBy keeps the order in which the keys first appear.
func groupBy(unserved []planfile.Unserved, key func(planfile.Unserved) string) [][]planfile.Unserved {
	var groups [][]planfile.Unserved
	index := map[string]int{}
	for _, u := range unserved {
		i, seen := index[key(u)]
		if !seen {
			i, index[key(u)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], u)
	}
	return groups
}

// totals adds up unserved demand by cargo, as in "12 water, 3 food".
func totals(unserved []planfile.Unserved, names words.Names) string {
	var parts []string
	for _, group := range groupBy(unserved, func(u planfile.Unserved) string { return u.Cargo }) {
		sum := 0.0
		for _, u := range group {
			sum += u.Quantity
		}
		parts = append(parts, names.Cargo(group[0].Cargo).Amount(sum))
	}
	return strings.Join(parts, ", ")
}

// byCause lists unserved demand, giving each cause and remedy once.
func byCause(unserved []planfile.Unserved, names words.Names) []string {
	var lines []string
	for _, group := range groupBy(unserved, func(u planfile.Unserved) string { return u.Message + u.Remedy }) {
		var places []string
		for _, atSite := range groupBy(group, func(u planfile.Unserved) string { return u.Site }) {
			places = append(places, names.Site(atSite[0].Site)+": "+totals(atSite, names))
		}
		lines = append(lines, wrap(" ", strings.Join(places, "; "))...)
		lines = append(lines, wrap("    Cause: ", group[0].Message)...)
		lines = append(lines, wrap("    Remedy:", group[0].Remedy)...)
	}
	return lines
}
