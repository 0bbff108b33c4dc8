package profile

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	// openBarriers let a motor vehicle through, unless their access tags say otherwise: those that OSRM's car profile or
	// Valhalla's takes as such, and the other sorts of gate.
	openBarriers = strings.Fields(`no cattle_grid border_control toll_booth sally_port entrance height_restrictor arch checkpoint coupure
		gate lift_gate swing_gate sliding_gate sliding_beam bump_gate hampshire_gate`)
	// solidBarriers stop those on foot too.
	solidBarriers = strings.Fields("wall city_wall retaining_wall fence hedge")
	drops         = strings.Fields("dam weir waterfall")
)

// JudgeGate returns what a point on the lines means in format 3. Its Limits are nil, and its MaxWeight 0, if nothing.
func (s *Settings) JudgeGate(t Tags) Verdict {
	j := s.newJudge(t)
	if s.Profile == Rail || s.Profile == Ferry {
		return j.Verdict
	}
	for _, r := range s.Rules {
		if r.Field != "" && r.matches(t, class{}) {
			j.rules = append(j.rules, r)
		}
	}
	j.class = class{name: valueKey(t["highway"].Value), field: t["highway"]}
	j.applyUnits()
	if s.Profile != All {
		j.applyDates()
		j.obstruct()
	}
	j.size()
	j.ground()
	j.limits.Rough = false
	if j.value("barrier") == "height_restrictor" && j.limits.Along.Height == 0 && s.Profile == Road {
		j.doubtPassage("barrier", "is a bar of unknown height (%s)")
	}
	return j.verdict()
}

// obstruct finds whom a gate bars: by its access tags or, where those say nothing, by what it is.
func (j *judge) obstruct() {
	by, physical := j.source(j.bar()), j.physicalBarrier()
	for _, traveller := range travellers {
		if j.users()&traveller == 0 {
			continue
		}
		// Whoever may pass a locked gate still has no key. Only "foot" tells of a gap beside it.
		access := j.accessFor(traveller, "")
		isLockedOut := physical == j.tags["locked"] && access != j.tags["foot"]
		if !physical.Empty() && (access.Empty() || isLockedOut) {
			by = j.use(physical)
			j.limits.Along.Barred |= traveller
			j.limits.Against.Barred |= traveller
		}
		j.heedConditions(traveller)
	}
	if !j.tags["barrier"].Empty() {
		j.season()
	}
	for _, r := range j.rules {
		if r.Speed == 0 {
			j.Reason, by = "excluded by the scenario", j.fieldOf(r)
		}
	}
	// A point has no direction.
	barred := j.limits.Along.Barred & j.limits.Against.Barred
	j.limits.Along.Barred, j.limits.Against.Barred = barred, barred
	if !by.Empty() {
		j.limits.BarredBy = spell(by)
	}
	if j.Reason != "" && by.Empty() {
		j.limits.BarredBy = j.Value
	}
	if barrier := j.tags["barrier"]; j.limits.BarredBy != "" && !barrier.Empty() && by != barrier {
		j.limits.BarredBy = spell(barrier) + ", " + j.limits.BarredBy
	}
	if barred == j.users() || j.Reason != "" {
		j.limits = Limits{Barrier: true, BarredBy: j.limits.BarredBy}
		j.Reason, j.Value = "", ""
		return
	}
	j.weighBansOnLorries()
}

// physicalBarrier returns the tag by which the point stops the profile's travellers, if there is one that the user does not overrule.
func (j *judge) physicalBarrier() text.Field {
	barrier, kind := j.tags["barrier"], spelled(j.tags["barrier"].Value)
	var f text.Field
	switch {
	case j.Profile == Waterway:
		if slices.Contains(drops, valueKey(j.tags["waterway"].Value)) && !tags.IsSet(j.tags["lock"].Value) {
			f = j.tags["waterway"]
		}
	case barrier.Empty():
	case spelled(j.tags["locked"].Value) == "yes":
		f = j.tags["locked"]
	case j.Profile == Foot:
		if slices.Contains(solidBarriers, kind) {
			f = barrier
		}
	case slices.Contains(openBarriers, kind), valueKey(j.tags["bollard"].Value) == "rising":
	case kind == "kerb" && (j.class.name == "crossing" || slices.Contains([]string{"lowered", "flush", "no"}, spelled(j.tags["kerb"].Value))):
	default:
		f = barrier
	}
	if j.ruleOn(f) > 0 || j.ruleOn(barrier) > 0 {
		return text.Field{}
	}
	return f
}
