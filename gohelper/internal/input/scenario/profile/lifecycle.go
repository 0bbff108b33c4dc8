package profile

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// The stages of a way's life, as OpenStreetMap has them in prefixes, keys and values.
var (
	ruined  = strings.Fields("destroyed collapsed washed_out washed_away")
	removed = strings.Fields("demolished razed removed dismantled")
	unbuilt = strings.Fields("construction proposed planned")
	disused = strings.Fields("abandoned disused")

	lifecycleKeys = slices.Concat(stages, []string{"status", "damage", "condition"}, suffixed(stages, ":highway", ":bridge", ":railway", ":route"))
	stages        = slices.Concat(ruined, removed, unbuilt, disused)
)

// age finds a line that is no longer there, or not yet. One that was destroyed is closed, so that no site is taken
// to be on its other bank. The others are left out.
func (j *judge) age() {
	for _, stage := range stages {
		f, ok := j.tagOfStage(stage)
		switch {
		case !ok || j.ruleOn(f) > 0:
		case slices.Contains(ruined, stage), slices.Contains(removed, stage):
			j.Closed, j.limits.Ruin = true, spell(j.use(f))
		case j.Profile != All && (j.Profile != Foot || slices.Contains(unbuilt, stage)):
			j.refuseIf(true, "unbuilt or disused", f)
		}
	}
	if j.Profile != All {
		j.refuseTag("impassable", "status", "impassable")
	}
}

// tagOfStage returns what says that the line is in a stage. Beside its class, a tag such as "abandoned:highway=primary" on
// a track, or "proposed=trunk" on a primary road, tells of what it was or will be, and the line is still there.
func (j *judge) tagOfStage(stage string) (text.Field, bool) {
	isRuin := slices.Contains(ruined, stage)
	for _, key := range []string{stage, stage + ":highway", stage + ":railway", stage + ":route"} {
		f := j.tags[key]
		if f.Empty() {
			continue
		}
		value := spelled(f.Value)
		isOwn := key == stage || key == stage+":"+tags.Key(j.class.field.Name)
		if value == j.class.name || value == "yes" && (isOwn || !j.classed) || isRuin && key == stage+":highway" && value != "no" {
			return f, true
		}
	}
	// Where a bridge is gone, a ford may have taken its place. A new bridge that is planned leaves the old one standing.
	isGone := isRuin || slices.Contains(removed, stage)
	if f := j.tags[stage+":bridge"]; isGone && tags.IsSet(f.Value) && !tags.IsSet(j.tags["ford"].Value) {
		return f, true
	}
	keys := []string{"bridge", "tunnel"}
	if isRuin {
		keys = append(keys, "damage", "condition", "status")
	}
	for _, key := range keys {
		if f := j.tags[key]; !f.Empty() && valueKey(f.Value) == stage && f != j.tags[ClosedField] {
			return f, true
		}
	}
	return text.Field{}, false
}
