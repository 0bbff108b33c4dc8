package profile

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	// speedKeys hold the speed at which a line is travelled, and limitKeys the most that the law allows.
	speedKeys = []string{"speed", "speed_kmh", "speed_kph"}
	limitKeys = []string{"maxspeed", "maxspeed:forward", "maxspeed:backward"}
)

// surfaceSpeeds are the most that a road allows, in km/h, by tag and value.
var surfaceSpeeds = map[string]map[string]float64{
	"surface": {
		"compacted": 45, "fine_gravel": 45, "paving_stones": 40, "gravel": 35, "sett": 30, "cobblestone": 30, "unpaved": 30,
		"laterite": 30, "pebblestone": 25, "dirt": 20, "earth": 20, "ground": 20, "unhewn_cobblestone": 20, "wood": 20,
		"clay": 15, "grass": 15, "rock": 15, "sand": 15, "ice": 15, "snow": 15, "mud": 5,
	},
	"tracktype":  {"grade3": 12, "grade4": 10, "grade5": 7},
	"smoothness": {"bad": 30, "very_bad": 15, "horrible": 7},
}

// pace finds the line's speed, or a ferry's duration.
func (j *judge) pace() {
	given, isLegal := j.givenSpeed()
	if f := j.tags["duration"]; !f.Empty() && (j.class.group == ferries || j.Profile == Ferry) && (given == 0 || j.tags[SpeedField].Empty()) {
		minutes, ok := tags.Duration(j.use(f).Value)
		if ok {
			j.Minutes = minutes
			return
		}
		j.doubt(f, `%s is not a duration, so the crossing is timed by speed; write hours and minutes, such as "01:30"`)
	}
	var ruled, own float64 // the lowest of all the user's speeds, and of those on fields that the profile does not judge
	for _, r := range j.rules {
		ruled = lowest(ruled, r.Speed)
		if f := j.fieldOf(r); f != j.class.field && !j.isSurface(f) {
			own = lowest(own, r.Speed)
		}
	}
	switch {
	case j.Format3 && (isLegal || given == 0):
		j.paceBelowLimits(given, ruled, own > 0)
	case given > 0 || own > 0:
		j.Speed = lowest(given, ruled)
	default:
		j.estimate()
	}
	if j.Format3 {
		j.paceEachWay()
	}
}

// paceBelowLimits takes the legal limit as a ceiling on what the class and the surface allow. A limit stands for the speed
// only where the line has no class, or the network names it as its speed field, and then the surface still counts.
func (j *judge) paceBelowLimits(given, ruled float64, isUsersOwn bool) {
	if isUsersOwn {
		j.Speed = ruled
	} else {
		j.estimate()
	}
	estimated, isNamed := j.Speed, given > 0 && !j.tags[SpeedField].Empty() && j.tags[SpeedField] == j.tags["maxspeed"]
	for i, way := range j.ways() {
		legal := 0.0
		if j.Profile != Foot || isNamed {
			legal, _ = tags.SpeedLimit(j.first("maxspeed"+directions[i], "maxspeed").Value)
		}
		way.Speed = lowest(estimated, legal)
		if legal > 0 && !isUsersOwn && (isNamed || j.Profile != Road || j.class.speed == 0) {
			way.Speed = lowest(lowest(legal, ruled), j.surface)
		}
		if j.Rough && way.Speed < legal && (j.surface > 0 && j.surface < legal || j.class.name == "track") {
			j.SlowedBy = spell(j.first("maxspeed"+directions[i], "maxspeed"))
		}
	}
	j.Speed = min(j.limits.Along.Speed, j.limits.Against.Speed)
}

// paceEachWay keeps a speed for a direction only where it differs from the line's.
func (j *judge) paceEachWay() {
	for i, way := range j.ways() {
		way.Speed = cmp.Or(j.readSpeed(j.get("speed"+directions[i]), tags.Speed), way.Speed)
		speed := cmp.Or(way.Speed, j.Speed)
		if way.Speed == j.Speed {
			way.Speed = 0
		}
		if j.Profile != Road {
			continue
		}
		if legal, _ := tags.SpeedLimit(j.first("maxspeed:hgv"+directions[i], "maxspeed:hgv").Value); legal > 0 && (speed == 0 || legal < speed) {
			way.HeavySpeed = legal
		}
	}
}

func (j *judge) isSurface(f text.Field) bool {
	for key := range surfaceSpeeds {
		if j.Profile == Road && j.tags[key] == f {
			return true
		}
	}
	return false
}

// estimate finds the speed by class and surface. The user's speed for either replaces the profile's.
func (j *judge) estimate() {
	speed := j.ruleOn(j.class.field)
	if j.Profile != Road {
		j.Speed = speed
		return
	}
	if speed == 0 {
		speed = lowest(j.class.speed, j.DefaultSpeed)
	}
	surface := surfaceSpeeds["tracktype"][j.class.grade]
	if slices.ContainsFunc(j.rules, func(r Rule) bool { return r.key == "track_"+j.class.grade }) {
		surface = 0 // the user's speed is for this very grade
	}
	for key, speeds := range surfaceSpeeds {
		f := j.get(key)
		if ruled := j.ruleOn(f); ruled > 0 && !f.Empty() {
			surface = lowest(surface, ruled)
			continue
		}
		for _, part := range f.Names() {
			surface = lowest(surface, speeds[valueKey(text.Value{Text: part})])
		}
	}
	j.surface = surface
	j.Speed, j.Estimated, j.Rough = lowest(speed, surface), true, surface > 0 || j.class.name == "track"
}

// givenSpeed returns the speed that the line has in a field, or 0, and whether that is only a legal limit.
func (j *judge) givenSpeed() (speed float64, isLegal bool) {
	named := j.get(SpeedField)
	read := tags.Speed
	if named == j.tags["maxspeed"] {
		read = tags.SpeedLimit
	}
	if speed = j.readSpeed(named, read); speed > 0 {
		return speed, named == j.tags["maxspeed"]
	}
	if f := j.first(speedKeys...); f != named {
		speed = j.readSpeed(f, tags.Speed)
	}
	if speed > 0 || j.Profile == Foot {
		return speed, false
	}
	for _, key := range limitKeys {
		if f := j.get(key); f != named {
			speed = lowest(speed, j.readSpeed(f, tags.SpeedLimit))
		}
	}
	return speed, true
}

func (j *judge) readSpeed(f text.Field, read func(text.Value) (float64, bool)) float64 {
	if f.Empty() {
		return 0
	}
	speed, ok := read(f.Value)
	if !ok {
		j.doubt(f, `%s is not a speed above 0, so the network's default is used; `+
			`write km/h, such as 50, or "30 mph"; to close a line, delete it or cover it with a hazard`)
	}
	return speed
}
