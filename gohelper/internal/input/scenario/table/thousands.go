package table

import (
	"regexp"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	dottedThousand = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)
	belowThousand  = regexp.MustCompile(`^[1-9]\d{0,2}$`)
)

// dotEvidence is what a column of a text file shows of numbers such as 12.000. A program that writes fractions gives
// all the same decimals, or as few as it can. So 12.000 beside 850 is more likely twelve thousand.
type dotEvidence struct {
	round, bare, other bool
}

func (e *dotEvidence) add(cell string) {
	switch cell = strings.TrimSpace(cell); {
	case dottedThousand.MatchString(cell):
		e.round = e.round || strings.HasSuffix(cell, "0")
	case belowThousand.MatchString(cell):
		e.bare = true
	case cell != "0" && isNumber(cell):
		e.other = true
	}
}

func (e *dotEvidence) suggestsThousands() bool { return e.round && e.bare && !e.other }

// doubtDots leaves such a number undecided, so that a field of whole units reads it as thousands or names it.
func (t *table) doubtDots(line, column int, value *text.Value) {
	if column >= len(t.notes.dotted) || !t.notes.dotted[column] || !dottedThousand.MatchString(value.Text) {
		return
	}
	if name := t.header[column]; !t.Legacy {
		value.Notation = text.Unsure
	} else if t.matters(name) {
		t.Line(line).Field(name).Warnf("%s is read as a fraction, but beside the column's other numbers it looks like %s; "+
			"write thousands without a separator", value, strings.Replace(value.Text, ".", "", 1))
	}
}
