package profile

import (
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
	given := j.givenSpeed()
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
	if given > 0 || own > 0 {
		j.Speed = lowest(given, ruled)
		return
	}
	j.estimate()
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
	j.Speed, j.Estimated, j.Rough = lowest(speed, surface), true, surface > 0 || j.class.name == "track"
}

// givenSpeed returns the speed that the line has in a field, or 0.
func (j *judge) givenSpeed() (speed float64) {
	named := j.get(SpeedField)
	read := tags.Speed
	if named == j.tags["maxspeed"] {
		read = tags.SpeedLimit
	}
	if speed = j.readSpeed(named, read); speed > 0 {
		return speed
	}
	if f := j.first(speedKeys...); f != named {
		speed = j.readSpeed(f, tags.Speed)
	}
	if speed > 0 || j.Profile == Foot {
		return speed
	}
	for _, key := range limitKeys {
		if f := j.get(key); f != named {
			speed = lowest(speed, j.readSpeed(f, tags.SpeedLimit))
		}
	}
	return speed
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
