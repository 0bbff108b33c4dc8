// Package profile decides from a line's tags whether vehicles use it, in which direction and how fast.
// It knows OpenStreetMap's tags, as HOT also exports them, and the fields of Geofabrik and Copernicus EMS.
package profile

import (
	"maps"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// Profile is a way of travelling along lines.
type Profile string

// The profiles.
const (
	Road     Profile = "road"
	Foot     Profile = "foot"
	Rail     Profile = "rail"
	Waterway Profile = "waterway"
	Ferry    Profile = "ferry"
	All      Profile = "all"
)

// Names lists the profiles.
var Names = []string{string(Road), string(Foot), string(Rail), string(Waterway), string(Ferry), string(All)}

// habits says which lines a profile uses, and which tags can bar them, the most specific first.
var habits = map[Profile]struct {
	groups []group
	access []string
}{
	Road:     {[]group{roads, motorways}, []string{"motorcar", "motor_vehicle", "vehicle", "access"}},
	Foot:     {[]group{roads, paths}, []string{"foot", "access"}},
	Rail:     {[]group{railways}, []string{"access"}},
	Waterway: {[]group{waterways}, []string{"motorboat", "boat", "access"}},
	Ferry:    {[]group{ferries}, []string{"access"}},
}

// Tags are the fields of a line that have a value, by their Usual tag, a network's key for the field, or a Rule's Key.
type Tags map[string]text.Field

// The keys with which a network names fields.
const (
	SpeedField  = "speed_field"
	OnewayField = "oneway_field"
	LevelField  = "level_field"
	ExemptField = "hazard_exempt_field"
	ClassField  = "class_field"
	ClosedField = "closed_field"
	WeightField = "weight_field"
)

// Mapped is the tag of a line that comes from OpenStreetMap. Its value does not matter.
const Mapped = "osm_id"

// Settings are what a network says of its lines.
type Settings struct {
	Profile      Profile
	DefaultSpeed float64 // the network's, in km/h; 0 if it has none
	Rules        []Rule

	// Format3 heeds what older formats do not. Only then do the travellers and dates count.
	Format3    bool
	Travellers Traveller // who uses the network
	Dates      Dates

	classed bool // the layer has classes, so a line without one is not of the profile's kind
	// F and T are directions, and not false and true: in the field that the network names, and in any.
	namedLetters, letters bool
	used                  map[string]bool
}

// Rule is a speed that the user gives to a class, or to the lines with some value in a field. 0 leaves them out.
type Rule struct {
	Field string // empty for a class
	Value string
	Speed float64

	key  string // of the value
	flag bool   // the value is a yes or a no
}

// NewRule returns a rule that leaves lines out, until it is given a speed.
func NewRule(field, value string) Rule {
	v := text.Value{Text: value}
	_, flag := v.Flag()
	return Rule{field, value, 0, spelled(v), flag}
}

// Key is where the rule's field is in a line's Tags.
func (r Rule) Key() string { return "rule " + r.Field }

// Matches reports whether the rule applies to a line.
func (r Rule) Matches(t Tags) bool {
	return slices.ContainsFunc(classesOf(t), func(c class) bool { return r.matches(t, c) })
}

// Values lists what the rule could have named in a layer.
func (r Rule) Values(layer []Tags) []string {
	values := map[string]bool{}
	for _, t := range layer {
		if r.Field != "" {
			values[t[r.Key()].Text] = true
		} else {
			values[classesOf(t)[0].name] = true
		}
	}
	delete(values, "")
	return slices.Sorted(maps.Keys(values))
}

func (r Rule) matches(t Tags, c class) bool {
	f := c.field
	if r.Field != "" {
		f = t[r.Key()]
	} else if r.key == c.name {
		return true
	}
	return !f.Empty() && (r.key == valueKey(f.Value) || r.flag && r.key == spelled(f.Value))
}

// Survey fits the settings to a layer, given the tags of all its lines, and chooses the profile if there is none.
func (s *Settings) Survey(layer []Tags) {
	hasRoads := false
	for _, t := range layer {
		for _, c := range classesOf(t) {
			known := c.group != unknownClass && c.group != noClass
			s.classed = s.classed || known
			hasRoads = hasRoads || slices.Contains([]group{roads, motorways, paths}, c.group)
			s.letters = s.letters || known && c.field == t["fclass"]
		}
		s.namedLetters = s.namedLetters || isLetterB(t[OnewayField])
		s.letters = s.letters || s.namedLetters || isLetterB(t["oneway"])
	}
	if s.Profile == "" {
		if s.Profile = All; hasRoads {
			s.Profile = Road
		}
	}
	s.used = map[string]bool{}
}

// Used lists the layer's fields that had a say in the verdicts since the survey.
func (s *Settings) Used() []string { return slices.Sorted(maps.Keys(s.used)) }
