package profile

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const barredAccess = "barred access"

// admit decides whether the line is used at all.
func (j *judge) admit() {
	for _, r := range j.rules {
		if r.Speed == 0 {
			j.Reason, j.Value = "excluded by the scenario", r.Value
			if r.Field != "" {
				j.Value = r.Field + "=" + r.Value
			}
			return
		}
	}
	if j.Profile == All {
		return
	}
	if j.admitClass(); j.Reason != "" {
		return
	}
	if j.Format3 {
		j.admitTravellers()
	} else if f := j.accessFor(0, ""); accessOf(f) == barred {
		j.refuseIf(true, barredAccess, f)
	}
	j.refuseTag("areas", "area", "yes")
	j.refuseTag("impassable", "impassable", "yes")
	switch j.Profile {
	case Road:
		j.refuseTag("impassable", "smoothness", "impassable", "very_horrible")
		j.refuseTag(barredAccess, "service", "emergency_access")
	case Foot:
		j.refuseTag(barredAccess, "motorroad", "yes")
		j.refuseTag("impassable", "sac_scale", "demanding_alpine_hiking", "difficult_alpine_hiking")
	case Waterway:
		j.refuseTag("impassable", "tunnel", "culvert")
	}
}

func (j *judge) admitClass() {
	c := j.class
	switch {
	case !j.classed, slices.Contains(habits[j.Profile].groups, c.group), j.ruleOn(c.field) > 0:
		return
	case j.Profile == Waterway && c.group == minorWaters && accessOf(j.first("motorboat", "boat")) == allowed:
		return
	case c.group == unknownClass:
		j.doubt(c.field, `%s is not a known class, so the line is left out; correct it, or give it a speed in "class_speeds"`)
	case c.group == noClass && j.tags[Mapped].Empty():
		j.doubt(text.Field{Value: text.Value{Text: c.name}}, `the line has no class, though others have, so it is left out; `+
			`give it one, or give the class %s a speed in "class_speeds"`)
	}
	if j.Reason = string(c.group); c.group != noClass {
		j.Value = c.name
	}
}

// refuseIf leaves the line out for a field's value, unless the user gives that value a speed.
func (j *judge) refuseIf(refused bool, reason string, f text.Field) {
	if refused && j.Reason == "" && j.ruleOn(f) == 0 {
		j.Reason, j.Value = reason, j.use(f).Name+"="+f.Text
	}
}

func (j *judge) refuseTag(reason, key string, values ...string) {
	if f := j.tags[key]; !f.Empty() {
		j.refuseIf(slices.Contains(values, spelled(f.Value)), reason, f)
	}
}

type access int8

const (
	unstated access = iota
	barred
	allowed
)

// accessOf reads an access tag. Of several values, as in "forestry;delivery", one that allows is enough.
func accessOf(f text.Field) (a access) {
	for _, part := range f.Names() {
		switch spelled(text.Value{Text: part}) {
		case "yes", "permissive", "designated", "official", "public", "destination", "delivery", "customers", "discouraged":
			return allowed
		case "no", "private", "agricultural", "forestry", "military", "emergency", "permit", "restricted", "residents",
			"psv", "bus", "closed", "blocked", "impassable":
			a = barred
		}
	}
	return a
}

var (
	onewayKeys         = []string{"oneway", "oneway:vehicle", "oneway:motor_vehicle", "oneway:motorcar"}
	directedAccessKeys = []string{"vehicle:forward", "vehicle:backward", "motor_vehicle:forward", "motor_vehicle:backward"}
)

// direct finds the line's direction. It leaves out a line whose direction changes with the time of day.
func (j *judge) direct() {
	f := j.first(OnewayField, "oneway:foot")
	if j.Profile != Foot {
		f = j.first(OnewayField, "oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway")
	}
	switch value := valueKey(f.Value); {
	case value == "alternating":
		j.Oneway = tags.Both
	case value == "reversible" && j.Profile != All:
		j.Oneway = tags.Both
		j.refuseIf(true, "changing direction", f)
	default:
		j.Oneway = j.readOneway(f, j.letters)
	}
	if j.Profile != Road {
		return
	}
	if junction := j.value("junction"); f.Empty() &&
		(junction == "roundabout" || junction == "circular" || j.class.group == motorways && !j.class.undirected) {
		j.Oneway = tags.Forward
	}
	if j.Format3 {
		return // it has heeded these with the rest of the access tags
	}
	for _, key := range directedAccessKeys {
		if f := j.get(key); accessOf(f) == barred {
			open := tags.Forward
			if strings.HasSuffix(key, "forward") {
				open = tags.Backward
			}
			j.refuseIf(j.Oneway != tags.Both && j.Oneway != open, barredAccess, f)
			j.Oneway = open
		}
	}
}

// readOneway returns Both, Forward or Backward.
func (j *judge) readOneway(f text.Field, letters bool) tags.Oneway {
	switch oneway := tags.Direction(f.Value); {
	case oneway == tags.Forward, oneway == tags.LetterF && letters:
		return tags.Forward
	case oneway == tags.Backward, oneway == tags.LetterT && letters:
		return tags.Backward
	case oneway != tags.Both && oneway != tags.LetterB:
		j.doubt(f, "%s is not a known one-way value, so the line is open both ways; "+
			"use yes or FT along the line, -1 or TF against it, and no or B for both")
	}
	return tags.Both
}

func isLetterB(f text.Field) bool { return tags.Direction(f.Value) == tags.LetterB }
