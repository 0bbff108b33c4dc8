package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// A header may have two rows: "GPS" above "Latitude" and "Longitude", beside a "Site" that fills both.
// In a workbook such cells are merged. Saved as CSV, they leave gaps.

// withBothRows joins the header with the row above or below it, where that is its other half.
func (r Request) withBothRows(h heading, merges []area) heading {
	if r.IsHeader != nil || h.namesRow == 0 {
		return h
	}
	both, found := r.joinedWithLower(h, merges)
	if !found {
		both, found = r.joinedWithUpper(h, merges)
	}
	if found && r.Legacy {
		r.Line(h.top[h.namesRow-1].line).Warnf(`the header has two rows, and in formats 1 and 2 only this one names the columns; ` +
			`set "format": 3, or write each name in one row`)
	}
	if found && !r.Legacy {
		return both
	}
	return h
}

func (r Request) joinedWithLower(h heading, merges []area) (heading, bool) {
	if h.tags != nil || h.namesRow == len(h.top) {
		return h, false
	}
	upper, lower := h.top[h.namesRow-1], h.top[h.namesRow]
	if !areHalves(upper, lower) || slices.ContainsFunc(lower.cells, looksLikeData) {
		return h, false
	}
	names := r.join(upper.cells, lower.cells)
	adds := r.headingOf(names).known > h.known && haveGaps(upper.cells, lower.cells)
	if !adds && !areMerged(upper, lower, merges) {
		return h, false
	}
	h.names, h.rows = names, h.rows+1
	return h, true
}

func (r Request) joinedWithUpper(h heading, merges []area) (heading, bool) {
	if h.namesRow < 2 {
		return h, false
	}
	upper, lower := h.top[h.namesRow-2], h.top[h.namesRow-1]
	if !areHalves(upper, lower) || slices.ContainsFunc(upper.cells, looksLikeData) && !areMerged(upper, lower, merges) {
		return h, false
	}
	names := r.join(upper.cells, lower.cells)
	// Otherwise the upper row is a title, or groups columns that have names of their own.
	if r.headingOf(names).known <= r.headingOf(lower.cells).known && len(usesOf(names)) <= len(usesOf(lower.cells)) {
		return h, false
	}
	h.names = names
	return h, true
}

func areHalves(upper, lower topRow) bool {
	return lower.line == upper.line+upper.lines() && countFilled(upper.cells) > 1 && countFilled(lower.cells) > 0
}

// haveGaps reports what merged cells leave: nothing below the first name, or a name below nothing.
func haveGaps(upper, lower []string) bool {
	for i := range lower {
		if cellAt(upper, i) == "" && cellAt(lower, i) != "" {
			return true
		}
	}
	return cellAt(lower, slices.IndexFunc(upper, isFilled)) == ""
}

func areMerged(upper, lower topRow, merges []area) bool {
	return slices.ContainsFunc(merges, func(a area) bool { return a.first.line == upper.line && a.last.line == lower.line })
}

// looksLikeData knows a number, a date, a time or a position.
func looksLikeData(cell string) bool {
	if _, err := degrees.ParseCell(text.NewValue(cell, text.NoThousands), degrees.Unknown); err == nil {
		return true
	}
	return strings.ContainsFunc(cell, unicode.IsDigit) && !strings.ContainsFunc(cell, unicode.IsLetter)
}

// usesOf counts the columns that have each name.
func usesOf(names []string) map[string]int {
	uses := map[string]int{}
	for _, name := range names {
		if isFilled(name) {
			uses[text.Key(name)]++
		}
	}
	return uses
}

// join names each column. An upper cell heads the columns from its own up to the next such cell.
func (r Request) join(upper, lower []string) []string {
	names := make([]string, max(len(upper), len(lower)))
	uses := usesOf(lower)
	group := ""
	for i := range names {
		above, below := cellAt(upper, i), cellAt(lower, i)
		group = cmp.Or(above, group)
		whole := strings.TrimSpace(group + " " + below)
		headsOne := above != "" && (cellAt(upper, i+1) != "" || cellAt(lower, i+1) == "")
		switch {
		case below == "":
			names[i], group = above, ""
		case r.isExpected(whole), uses[text.Key(below)] > 1:
			names[i] = whole
		case r.isKnown(below):
			names[i] = below
		case headsOne && r.isKnown(above):
			names[i] = above // as "water" above "litres"
		case headsOne, r.isKnown(group):
			names[i] = whole
		default:
			names[i] = below
		}
	}
	return names
}

func cellAt(cells []string, i int) string {
	if i >= len(cells) {
		return ""
	}
	return text.Clean(cells[i])
}
