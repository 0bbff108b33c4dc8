package scenario

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// keepFormat1 returns the verdicts of format 1, and warns where format 2 would be more careful.
func (l *lineReader) keepFormat1(careful []profile.Verdict) []profile.Verdict {
	l.settings.Profile = profile.All
	l.settings.Survey(l.Kinds)
	kept := make([]profile.Verdict, len(careful))
	for kind, t := range l.Kinds {
		kept[kind] = l.settings.JudgeNamed(t)
		kept[kind].AvoidSnap, kept[kind].NotRoad = careful[kind].AvoidSnap, careful[kind].NotRoad
		kept[kind].Limits = careful[kind].Limits
	}
	var unfit Network
	for i, line := range l.lines {
		if v := &careful[l.kinds[i]]; v.Reason != "" {
			unfit.LeftOut = append(unfit.LeftOut, line.omitted(v.Reason, v.Value))
		}
	}
	if count, first := l.count(func(kind int) bool { return careful[kind].Reason != "" }); count > 0 {
		l.placeOf(l.lines[first]).Warnf(`in format 1 vehicles travel on every line, also on %s; set "format": 3 to keep them on the roads`,
			joinLeftOut(unfit.Usage().LeftOut))
	}
	if count, first := l.count(func(kind int) bool {
		return careful[kind].Reason == "" && careful[kind].Oneway != kept[kind].Oneway
	}); count > 0 {
		l.placeOf(l.lines[first]).Warnf(`in format 1 vehicles go both ways on lines that are one-way by their "oneway" tag, or as roundabouts or motorways `+
			`(%d in all); set "format": 3 to keep to their direction`, count)
	}
	if count, first := l.count(func(kind int) bool { return l.isSlower(&careful[kind], &kept[kind]) }); count > 0 {
		l.placeOf(l.lines[first]).Warnf(`in format 1 vehicles do not slow down for a track, a rough surface, or a "maxspeed" or "duration" that is not named `+
			`(%d such lines in all); set "format": 3 to take these into account`, count)
	}
	return kept
}

// isSlower reports whether something about a line, beyond its being a lesser road, holds vehicles back in format 2 alone.
func (l *lineReader) isSlower(careful, kept *profile.Verdict) bool {
	if kept.Speed > 0 || careful.Estimated && !careful.Rough {
		return false
	}
	return careful.Minutes > 0 || careful.Speed > 0 && (l.settings.DefaultSpeed == 0 || careful.Speed < l.settings.DefaultSpeed)
}

// count returns how many lines are of some kinds, and the index of the first.
func (l *lineReader) count(picks func(kind int) bool) (count, first int) {
	for i, kind := range slices.Backward(l.kinds) {
		if picks(int(kind)) {
			count, first = count+1, i
		}
	}
	return count, first
}

// warnOfUnusedFields warns of fields that seem to say where vehicles cannot go, and have no say.
func (l *lineReader) warnOfUnusedFields(verdicts []profile.Verdict) {
	telling := map[string]int{} // by tag: the kind with its most telling value
	for kind, t := range l.Kinds {
		for tag, f := range t {
			if !isUnheeded(tag, f, &verdicts[kind]) || l.isJudged(f, &verdicts[kind]) {
				continue
			}
			if before, seen := telling[tag]; !seen || tags.StatusOf(f) == tags.Closed && tags.StatusOf(l.Kinds[before][tag]) != tags.Closed {
				telling[tag] = kind
			}
		}
	}
	upgrade := l.upgrade()
	for _, tag := range slices.Sorted(maps.Keys(telling)) {
		f := l.Kinds[telling[tag]][tag]
		count, first := l.count(func(kind int) bool { return kind == telling[tag] })
		if count == 0 {
			continue
		}
		switch place, name := l.placeOf(l.lines[first]).Field(f.Name), text.Quote(f.Name); {
		case strings.HasPrefix(tag, statusTag):
			place.Warnf(`the field looks like a status and is not used, so lines marked %s are open; `+
				`to close those that it marks as closed, set %s"closed_field": %s`, f.Value, upgrade, name)
		case strings.HasPrefix(tag, hoursTag):
			place.Warnf(`the field looks like opening hours and is not used, so lines marked %s are open at all times; `+
				`to keep off them, set %s%q: {%s: {%s: 0}}`, f.Value, upgrade, fieldSpeeds, name, f.Value)
		default:
			place.Warnf(`the field looks like a class and is not used, so vehicles travel on lines marked %s; `+
				`to keep them on the roads, set %s"class_field": %s`, f.Value, upgrade, name)
		}
	}
}

// warnOfMixture warns of a layer that has no road classes, and so is used whole, though no vehicle could travel on all of it.
func (l *lineReader) warnOfMixture(verdicts []profile.Verdict) {
	sorts := map[string]bool{}
	for _, kind := range l.kinds {
		if v := &verdicts[kind]; v.Reason == "" {
			sorts[cmp.Or(v.NotRoad, "unclassed")] = true
		}
	}
	if len(sorts) > 1 {
		l.file.Warnf(`the layer mixes lines of different sorts (%s), and vehicles travel on all of them; set %s"profile" to one of %s`,
			strings.Join(slices.Sorted(maps.Keys(sorts)), ", "), l.upgrade(), text.List(profile.Names))
	}
}

// upgrade is what advice on a key of format 2 has to start with.
func (l *lineReader) upgrade() string {
	if l.format == 1 {
		return `"format": 3 and `
	}
	return ""
}

// isJudged reports whether a line is left out or, in format 3, closed or dated by a field.
func (l *lineReader) isJudged(f text.Field, v *profile.Verdict) bool {
	return v.Reason != "" || l.settings.IsDated(profile.Usual(f.Name)) || v.Limits != nil && v.Limits.Ruin == f.Name+"="+f.Text
}

func isUnheeded(tag string, f text.Field, v *profile.Verdict) bool {
	switch {
	case strings.HasPrefix(tag, statusTag):
		_, isFlag := f.Flag()
		return tags.NamesStatus(f.Name) || !isFlag && tags.StatusOf(f) == tags.Closed
	case strings.HasPrefix(tag, hoursTag):
		return tags.IsSet(f.Value) && f.Text != "24/7"
	}
	return strings.HasPrefix(tag, classesTag) && v.NotRoad == "" && profile.NamesNoRoad(f.Value)
}

func joinLeftOut(leftOut []LeftOut) string {
	var parts []string
	for _, part := range leftOut {
		parts = append(parts, part.String())
	}
	return strings.Join(parts, ", ")
}
