package profile

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Verdict is what a line's tags mean to a network.
type Verdict struct {
	Reason, Value string // why the line is left out, and what says so; empty if it is used

	Speed     float64 // km/h; 0 leaves it to the network
	Estimated bool    // the speed comes from the class or the surface
	Rough     bool    // a track, or a surface that slows
	Minutes   float64 // for the whole line, in place of a speed; 0 if not given
	Oneway    tags.Oneway
	Level     int
	MaxWeight float64 // tonnes; 0 if there is no limit
	Closed    bool
	Exempt    bool // from hazards
	AvoidSnap bool
	NotRoad   string  // what the line is, if it is no road
	Limits    *Limits // nil if there are none

	// These are the tags by which format 3 alone makes the line one-way, slows it, or reads a value in another unit.
	OnewayBy, SlowedBy, UnitBy string

	Doubts []Doubt
}

// Doubt is a value that could not be used.
type Doubt struct {
	Field  text.Field
	Format string // the warning, with a %s for the value
}

// judge reaches the verdict on one line.
type judge struct {
	*Settings
	Verdict
	tags  Tags
	class class
	rules []Rule // those that apply

	surface float64 // the km/h that it allows; 0 if any
	limits  Limits
	// Of the tags that have a conditional one: the usual value, by key, and the conditional tag, by the value that it gives.
	undated map[string]text.Field
	dated   map[text.Field]text.Field
}

func (s *Settings) newJudge(t Tags) *judge {
	if !s.Format3 {
		return &judge{Settings: s, tags: t}
	}
	return &judge{Settings: s, tags: maps.Clone(t), undated: map[string]text.Field{}, dated: map[text.Field]text.Field{}}
}

func (j *judge) verdict() Verdict {
	if j.limits.Along.Barred|j.limits.Against.Barred == 0 && !j.limits.Barrier {
		j.limits.BarredBy = ""
	}
	if j.limits != (Limits{}) {
		j.Limits = new(j.limits)
	}
	return j.Verdict
}

// Judge returns the verdict on a line. Survey must come first.
func (s *Settings) Judge(t Tags) Verdict {
	j := s.newJudge(t)
	j.chooseClass()
	j.NotRoad = notRoad[j.class.group]
	steps := []func(){j.admit, j.direct, j.pace, j.weigh, j.level, j.close}
	if s.Format3 {
		steps = []func(){j.applyUnits, j.applyDates, j.admit, j.age, j.season, j.direct, j.directTravellers, j.pace, j.size, j.ground, j.level, j.close}
	}
	for _, step := range steps {
		step()
		if j.Reason != "" {
			return j.Verdict
		}
	}
	j.Exempt = tags.IsSet(j.get(ExemptField).Value)
	j.AvoidSnap = j.class.group == motorways || j.is("motorroad") || j.class.group == ferries && s.Profile == Road ||
		j.is("tunnel") && j.value("tunnel") != "building_passage"
	return j.verdict()
}

// JudgeNamed is Judge for format 1, in which every line is used, and only the fields that the network names count.
func (s *Settings) JudgeNamed(t Tags) Verdict {
	j := &judge{Settings: s, tags: t}
	j.Speed = j.readSpeed(j.get(SpeedField), tags.Speed)
	j.Oneway = j.readOneway(j.get(OnewayField), s.namedLetters)
	j.Level = tags.Level(j.get(LevelField))
	j.Exempt = tags.IsSet(j.get(ExemptField).Value)
	return j.Verdict
}

// get returns a tag, and notes that its field is in use.
func (j *judge) get(key string) text.Field { return j.use(j.tags[key]) }

func (j *judge) use(f text.Field) text.Field {
	if !f.Empty() {
		j.used[f.Name] = true
	}
	return f
}

// first returns the first of some tags that the line has.
func (j *judge) first(keys ...string) text.Field {
	for _, key := range keys {
		if f := j.get(key); !f.Empty() {
			return f
		}
	}
	return text.Field{}
}

// keyOr returns the key of a tag if the line has that, and else another.
func (j *judge) keyOr(key, other string) string {
	if j.tags[key].Empty() {
		return other
	}
	return key
}

func (j *judge) value(key string) string { return valueKey(j.get(key).Value) }

func (j *judge) is(key string) bool { return tags.IsSet(j.get(key).Value) }

func (j *judge) doubt(f text.Field, format string) { j.Doubts = append(j.Doubts, Doubt{f, format}) }

// doubtPassage notes why a motor vehicle may not get through. The clause has a %s for the tag.
func (j *judge) doubtPassage(key, clause string) {
	f := j.tags[key]
	j.limits.Doubt = fmt.Sprintf(clause, spell(f))
	j.limits.DoubtBy = text.Field{Name: key, Value: text.Value{Text: f.Text}}
}

// chooseClass takes the class that the profile uses, if the line has one, and finds the rules that apply.
func (j *judge) chooseClass() {
	all := classesOf(j.tags)
	j.class = all[max(slices.IndexFunc(all, func(c class) bool { return slices.Contains(habits[j.Profile].groups, c.group) }), 0)]
	if j.classed && j.Profile != All && j.class.group != otherLines {
		j.use(j.class.field)
	}
	for _, r := range j.Rules {
		if r.matches(j.tags, j.class) {
			j.rules = append(j.rules, r)
			j.use(j.fieldOf(r))
		}
	}
}

func (j *judge) fieldOf(r Rule) text.Field {
	if r.Field == "" {
		return j.class.field
	}
	return j.tags[r.Key()]
}

// ruleOn returns the lowest speed that the user gives for a field's value.
func (j *judge) ruleOn(f text.Field) (speed float64) {
	for _, r := range j.rules {
		if j.fieldOf(r) == f {
			speed = lowest(speed, r.Speed)
		}
	}
	return speed
}

// lowest returns the lower of two limits, of which 0 is none.
func lowest(a, b float64) float64 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

var weightKeys = []string{"maxweight", "maxweight:hgv", "maxweightrating", "maxweightrating:hgv"}

func (j *judge) weigh() {
	keys := []string{WeightField}
	if j.Profile != Foot && j.Profile != Waterway {
		keys = append(keys, weightKeys...)
	}
	for _, key := range keys {
		f := j.get(key)
		if f.Empty() || key != WeightField && f == j.tags[WeightField] {
			continue
		}
		tonnes, ok := tags.Weight(f.Value)
		if !ok {
			j.doubt(f, `%s is not a weight limit, so the line is taken to bear any vehicle; write tonnes, such as 7.5, or "7500 kg"`)
		}
		j.MaxWeight = lowest(j.MaxWeight, tonnes)
	}
	if j.Profile == Road && accessOf(j.get("hgv")) == barred {
		j.MaxWeight = lowest(j.MaxWeight, HeavyGoods)
	}
}

func (j *judge) level() {
	const highest = 5 // beyond this, or as text, "layer" is not OpenStreetMap's: QGIS and CAD programs write one too
	if f := j.get(LevelField); !f.Empty() {
		j.Level = tags.Level(f)
	} else if x, err := j.tags["layer"].Number(); err == nil && x != 0 && math.Abs(x) <= highest {
		j.Level = tags.Level(j.get("layer"))
	} else if j.is("bridge") {
		j.Level = 1
	} else if j.is("tunnel") && j.value("tunnel") != "building_passage" {
		j.Level = -1
	}
}

func (j *judge) close() {
	f := j.get(ClosedField)
	status := tags.StatusOf(f)
	j.Closed = j.Closed || status == tags.Closed
	if status == tags.Unclear && j.ruleOn(f) == 0 {
		j.doubt(f, `%s says neither open nor closed, so the line stays open; write "closed" or "open", `+
			`or give the value a speed in "field_speeds", where 0 leaves the line out`)
	}
}
