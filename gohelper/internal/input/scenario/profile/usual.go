package profile

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// usual lists the fields that need no naming. A name comes before the longer ones that a Shapefile cuts to the same,
// and those of format 2 come before those of format 3.
var usual = slices.Concat([]string{
	"highway", "fclass", "obj_type", "info", "railway", "waterway", "route", "area", "service", "motorroad", "junction",
	"access", "vehicle", "motor_vehicle", "motorcar", "hgv", "foot", "boat", "motorboat", "impassable", "sac_scale",
	"surface", "tracktype", "smoothness", "duration", "layer", "bridge", "tunnel", "oneway:foot", Mapped,
}, otherKeys, speedKeys, limitKeys, onewayKeys, weightKeys, directedAccessKeys,
	[]string{"ford", "4wd_only", "ferry", "oneway:hgv", costKey, reverseCostKey, "locked", "bollard", "kerb", "lock", "except", "width"},
	lifecycleKeys, seasonKeys, turnKeys, heightKeys, widthKeys, axleKeys, []string{"maxspeed:hgv"},
	suffixed(slices.Concat(accessKeys, weightKeys, heightKeys, widthKeys, axleKeys, []string{"speed", "maxspeed:hgv"}), ":forward", ":backward"),
	suffixed(conditionalKeys, conditional), suffixed(turnKeys, conditional), unitKeys())

// The fields of pgRouting's edges, in which a negative number bars a direction.
const costKey, reverseCostKey = "cost", "reverse_cost"

func suffixed(keys []string, suffixes ...string) []string {
	var all []string
	for _, key := range keys {
		for _, suffix := range suffixes {
			all = append(all, key+suffix)
		}
	}
	return all
}

// usualByKey finds a usual field by its name, or by what a Shapefile leaves of that.
var usualByKey = sync.OnceValue(func() map[string]string {
	const longest = 10
	byKey := map[string]string{}
	for _, name := range slices.Backward(usual) {
		byKey[tags.Key(name[:min(len(name), longest)])] = name
	}
	for _, name := range usual {
		byKey[tags.Key(name)] = name
	}
	return byKey
})

// Usual returns the tag for a field that needs no naming, or "".
func Usual(field string) string { return usualByKey()[tags.Key(field)] }

// Plain returns one value for all those of a tag that mean the same, where each line would else be a kind of its own.
func Plain(tag string, v text.Value) text.Value {
	switch tag {
	case Mapped:
		return text.Value{Text: "yes"}
	case costKey, reverseCostKey:
		if !barsByCost(v) {
			return text.Value{Text: "1"}
		} else if strings.HasPrefix(v.Text, "-") {
			return text.Value{Text: "-1"}
		}
	case "width", "width_m":
		if metres, _ := tags.Length(v); metres >= narrowMetres {
			return text.Value{Text: "none"}
		}
	}
	return v
}

// measures are the fields whose names may end in a unit, as "speed_mph" does.
var measures = []struct {
	keys  []string // with the key by which a network names such a field
	units string
	read  func(text.Value) (float64, bool)
}{
	{[]string{SpeedField, "speed", "maxspeed"}, "mph kmh kph knots kn kts mps ms", tags.Speed},
	{[]string{WeightField, "maxweight", "maxaxleload"}, "t tonnes kg lb lbs", tags.Weight},
	{[]string{"", "maxheight", "maxwidth", "width"}, "m cm ft", tags.Length},
	{[]string{"", "duration"}, "min minutes h hours", tags.Duration},
}

func unitKeys() []string {
	var all []string
	for _, m := range measures {
		for unit := range strings.FieldsSeq(m.units) {
			all = append(all, suffixed(m.keys[1:], "_"+unit)...)
		}
	}
	return all
}

// applyUnits gives values the units that their fields' names give, and puts each under its plain key.
func (j *judge) applyUnits() {
	for _, m := range measures {
		if f := j.tags[m.keys[0]]; !f.Empty() {
			j.setMeasure(m.keys[0], f, f.Name, m.read)
		}
	}
	var named []string
	for key := range j.tags {
		if strings.Contains(key, "_") && !slices.Contains(speedKeys, key) {
			named = append(named, key)
		}
	}
	slices.Sort(named)
	for _, key := range named {
		plain, _, _ := strings.Cut(key, "_")
		for _, m := range measures {
			if slices.Contains(m.keys[1:], plain) && j.tags[plain].Empty() && key != SpeedField {
				j.setMeasure(plain, j.tags[key], key, m.read)
				j.UnitBy = cmp.Or(j.UnitBy, spell(j.tags[key]))
			}
		}
	}
}

func (j *judge) setMeasure(key string, f text.Field, name string, read func(text.Value) (float64, bool)) {
	before, _ := read(f.Value)
	with := text.Field{Name: f.Name, Value: tags.WithUnit(f.Value, name, read)}
	if after, _ := read(with.Value); after != before {
		j.UnitBy = spell(f)
	}
	j.tags[key] = with
}

// spell writes a field as a tag, for a message.
func spell(f text.Field) string { return f.Name + "=" + f.Text }
