package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const classSpeeds, fieldSpeeds = "class_speeds", "field_speeds"

var (
	// fieldKeys are the network's keys that name a field of its lines.
	fieldKeys = []string{
		profile.SpeedField, profile.OnewayField, profile.LevelField, profile.ExemptField,
		profile.ClassField, profile.ClosedField, profile.WeightField,
	}
	ruleKeys        = []string{classSpeeds, fieldSpeeds}
	format2LineKeys = []string{"profile", profile.ClassField, profile.ClosedField, profile.WeightField}
)

// readSettings reads what a network says of its lines, and the fields that it names, by tag.
func (r *reader) readSettings(n *Network, declared item) (s profile.Settings, named map[string]string) {
	r.refuseInFormat1(declared.Record, format2LineKeys...)
	s = profile.Settings{Profile: profile.Profile(n.Profile), DefaultSpeed: n.Speed, Travellers: r.travellersOn(n), Dates: r.dates()}
	for _, key := range ruleKeys {
		if r.Format == 1 && !declared.node.Child(key).Absent() {
			refuseFormat2Key(declared.Field(key))
		}
	}
	s.Rules = readRules(declared.Place, declared.node.Child(classSpeeds), "")
	for _, field := range members(declared.Place, declared.node.Child(fieldSpeeds)) {
		if field.Name == "" {
			declared.Field(fieldSpeeds).Faultf("a field's name is empty; fill it in")
		} else {
			s.Rules = append(s.Rules, readRules(declared.Place, field, field.Name)...)
		}
	}
	if tooMany(declared.Field(fieldSpeeds), len(s.Rules), limits.SpeedRules, "speeds") {
		s.Rules = nil
	}
	named = map[string]string{}
	for _, key := range fieldKeys {
		if f := declared.Get(key); !f.Empty() {
			named[key] = f.Text
		}
	}
	for _, rule := range s.Rules {
		if rule.Field != "" {
			named[rule.Key()] = rule.Field
		}
	}
	return s, named
}

// readRules reads an object of speeds by value.
func readRules(network logbook.Place, speeds jsonfile.Node, field string) []profile.Rule {
	var rules []profile.Rule
	for _, member := range members(network, speeds) {
		rule := profile.NewRule(field, member.Name)
		f := text.Field{Name: ruleName(rule), Value: member.Value}
		if member.Kind != jsonfile.Scalar || f.Empty() {
			network.Field(f.Name).Faultf("a speed in km/h belongs here, or 0 to leave the lines out")
			continue
		}
		if rule.Speed = record.Parse(network, f, record.Range{Max: limits.MaxSpeed}); rule.Speed > 0 {
			rule.Speed = record.Parse(network, f, record.Speed)
		}
		rules = append(rules, rule)
	}
	return rules
}

// ruleName says where a rule is in its network.
func ruleName(rule profile.Rule) string {
	if rule.Field == "" {
		return classSpeeds + "." + rule.Value
	}
	return fieldSpeeds + "." + rule.Field + "." + rule.Value
}

// checkNames reports the fields that the network names and no feature has. That need not be
// a mistake, as GeoJSON may leave out a field wherever it is empty.
func (l *lineReader) checkNames(declared record.Record, file string) {
	check := func(tag string, place logbook.Place) {
		name := l.named[tag]
		if name == "" || l.Found[tag] {
			return
		}
		if near, ok := text.Typo(name, l.Names); ok {
			place.Faultf("%s has no field %s; did you mean %s?", file, text.Quote(name), text.Quote(near))
		} else {
			place.Warnf("no feature of %s has a field %s, so this has no effect; %s", file, text.Quote(name), text.Suggest(name, l.Names))
		}
	}
	for _, key := range fieldKeys {
		check(key, declared.Field(key))
	}
	for _, rule := range l.settings.Rules {
		check(rule.Key(), declared.Field(fieldSpeeds))
		mayBeMistyped := l.Found[rule.Key()] || rule.Field == "" && !profile.IsClass(rule.Value)
		if mayBeMistyped && !slices.ContainsFunc(l.Kinds, rule.Matches) && !slices.ContainsFunc(l.MarkKinds, rule.Matches) {
			declared.Field(ruleName(rule)).Warnf("no line of %s has this value, so it has no effect; %s",
				file, text.Suggest(rule.Value, rule.Values(l.Kinds)))
		}
	}
}
