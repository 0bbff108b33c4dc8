package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/profile"
)

// Formats 1 and 2 keep their travel times, so that saved plans stay valid. What format 3 would do otherwise is a warning.

// changes are what format 3 may make of a line that format 2 has judged. Each gives the tag that is to blame, or "".
var changes = []struct {
	what string
	by   func(older, newer *profile.Verdict) string
}{
	{"vehicles travel on lines that have been destroyed", func(older, newer *profile.Verdict) string {
		if older.Reason != "" || older.Closed || newer.Limits == nil {
			return ""
		}
		return newer.Limits.Ruin
	}},
	{"vehicles travel on lines that are unbuilt, disused, out of season or closed to them", func(older, newer *profile.Verdict) string {
		if older.Reason != "" {
			return ""
		}
		return newer.Value
	}},
	{"vehicles keep off lines that are open to them", func(older, newer *profile.Verdict) string {
		if newer.Reason != "" {
			return ""
		}
		return older.Value
	}},
	{"vehicles go both ways on lines that are one-way", func(older, newer *profile.Verdict) string {
		if older.Reason != "" || newer.Reason != "" || older.Oneway == newer.Oneway {
			return ""
		}
		return newer.OnewayBy
	}},
	{"vehicles ignore bans and weight limits that hold for some of them, in one direction or at some times", func(older, newer *profile.Verdict) string {
		return when(older.Reason == "" && newer.Reason == "", stricterLimit(older, newer))
	}},
	{"vehicles drive at the legal limit on roads whose surface allows less", func(older, newer *profile.Verdict) string {
		return when(older.Reason == "" && newer.Reason == "" && older.Speed > newer.Speed, newer.SlowedBy)
	}},
	{"vehicles go by values that are read without the unit in their field's name", func(older, newer *profile.Verdict) string {
		differs := older.Speed != newer.Speed || older.MaxWeight != newer.MaxWeight || older.Minutes != newer.Minutes
		return when(older.Reason == "" && newer.Reason == "" && differs, newer.UnitBy)
	}},
}

func when(holds bool, by string) string {
	if holds {
		return by
	}
	return ""
}

// stricterLimit returns what bars some vehicle in format 3 alone, or "".
func stricterLimit(older, newer *profile.Verdict) string {
	var limits profile.Limits
	if newer.Limits != nil {
		limits = *newer.Limits
	}
	if limits.BarredBy != "" {
		return limits.BarredBy
	}
	for _, tonnes := range []float64{newer.MaxWeight, limits.Along.Weight, limits.Against.Weight} {
		if tonnes > 0 && (older.MaxWeight == 0 || tonnes < older.MaxWeight) && newer.UnitBy == "" {
			return tonnesOf(tonnes)
		}
	}
	return ""
}

// keepFormat2 returns the verdicts of format 2, given those of format 3.
func (l *lineReader) keepFormat2(newer []profile.Verdict) []profile.Verdict {
	l.settings.Format3 = false
	older := l.judge(&l.settings)
	l.warnOfChanges(older, newer)
	for kind := range older {
		older[kind].Limits = harmless(newer[kind].Limits)
	}
	return older
}

func (l *lineReader) warnOfChanges(older, newer []profile.Verdict) {
	for _, change := range changes {
		by := make([]string, len(older))
		for kind := range by {
			by[kind] = change.by(&older[kind], &newer[kind])
		}
		if !slices.ContainsFunc(by, func(tag string) bool { return tag != "" }) {
			continue
		}
		if count, first := l.count(func(kind int) bool { return by[kind] != "" }); count > 0 {
			l.placeOf(l.lines[first]).Warnf(`in format %d %s, such as this one with %s (%d in all); set "format": 3 to heed that`,
				l.written, change.what, by[l.kinds[first]], count)
		}
	}
}

// harmless returns what is left of some limits in an older format: what no type of that format can be barred by,
// and what is said on sheets and in warnings. It is nil if nothing is.
func harmless(limits *profile.Limits) *profile.Limits {
	if limits == nil {
		return nil
	}
	kept := *limits
	kept.Barrier, kept.BarredBy = false, ""
	kept.Ruin = ""
	for _, way := range []*profile.Limit{&kept.Along, &kept.Against} {
		*way = profile.Limit{Height: way.Height, Width: way.Width, AxleLoad: way.AxleLoad}
	}
	if kept == (profile.Limits{}) {
		return nil
	}
	return &kept
}

// disarmMarks warns of a network's barriers and turn restrictions, and takes them away.
func (l *lineReader) disarmMarks(n *Network) {
	bars := func(g Line) bool { return g.Limits.BarredBy != "" || g.MaxWeight > 0 }
	if barriers := slices.DeleteFunc(slices.Clone(n.Gates), func(g Line) bool { return !bars(g) }); len(barriers) > 0 {
		first := barriers[0]
		l.file.Feature(n.Label(&first)).At(first.Points[0]).Warnf(`in format %d vehicles pass through barriers, such as this one with %s `+
			`(%d in all); set "format": 3 to go round them`, l.written, cmp.Or(first.Limits.BarredBy, tonnesOf(first.MaxWeight)), len(barriers))
	}
	if len(n.Turns) > 0 {
		l.file.At(n.Turns[0].Points[1]).Warnf(`in format %d vehicles make forbidden turns (the roads have %d turn restrictions); `+
			`set "format": 3 to obey them`, l.written, len(n.Turns))
	}
	n.Turns = nil
	for i := range n.Gates {
		n.Gates[i].Limits, n.Gates[i].MaxWeight = harmless(n.Gates[i].Limits), 0
	}
	n.Gates = slices.DeleteFunc(n.Gates, func(g Line) bool { return g.Limits == nil })
}

func tonnesOf(limit float64) string { return fmt.Sprintf("a limit of %.4g t", limit) }
