package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// format3Fields are the fields of site layers that came with format 3.
var format3Fields = []string{berthsField, callersField, callSignsField, closesField, keepsKey, daysLeftField}

// heedsFormat3Keys reports whether such keys count, and refuses them in an older format.
func (r *reader) heedsFormat3Keys(rec record.Record, keys ...string) bool {
	for _, key := range keys {
		if r.Format < 3 && !rec.Get(key).Empty() {
			rec.Field(key).Faultf(`this key belongs to format 3; set "format": 3, or remove it`)
		}
	}
	return r.Format >= 3
}

// readFormat3Fields leaves alone a column that the layer's "fields" give another meaning, such as a depot's count of "vehicles".
func (r *reader) readFormat3Fields(l *siteLayer, place logbook.Place, f *layer.Feature, s *listedSite) {
	if r.Format < 3 || r.ruleFieldTaken {
		return
	}
	rec := record.New(place, slices.DeleteFunc(slices.Clone(f.Fields), func(field text.Field) bool {
		return !l.request.Mapping.Has(field.Name) && l.isMapped(field.Name, f)
	}))
	l.warnOfMisplacedRules(rec, format3Fields)
	if s.Kind == problem.Depot {
		s.CallSigns = r.callSignsIn(rec, s.Vehicles)
		return
	}
	s.Berths, s.callers = r.berthsIn(rec), rec.Get(callersField)
	s.closes = rec.Get(closesField)
	if s.Kind == problem.Node {
		r.readDailyNeeds(rec, &s.Site)
		r.readHeads(l.request.Mapping, f, &s.Site)
	}
}

// Converted returns a scenario as `convert` writes it. Benchmark tables become a new scenario, and so take the newest
// format, unless that has a use for one of their ids. Any other keeps its format, and so its meaning.
func (s Scenario) Converted() *Scenario {
	isTaken := func(id string) bool { return hasKey(ruleFieldsOf(Format), id) }
	if s.fromTables && !slices.ContainsFunc(s.Cargo, func(c problem.Cargo) bool { return isTaken(c.ID) }) &&
		!slices.ContainsFunc(s.VehicleTypes, func(t VehicleType) bool { return isTaken(t.ID) }) {
		s.Format = Format
	}
	return &s
}
