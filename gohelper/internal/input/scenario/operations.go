package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// Format 2 has these for operations that last days.
var (
	typeRuleKeys   = []string{"stop_time", "hours", "overnight", "endurance", "refuel_time"}
	siteRuleFields = []string{"stop_time", "hours", "opens", "overnight", "refuel", "due"}
)

// ruleFieldsOf returns the names of site fields that a format gives to its rules.
func ruleFieldsOf(format int) []string {
	switch format {
	case 1:
		return nil
	case 2:
		return siteRuleFields
	}
	return slices.Concat(siteRuleFields, format3Fields)
}

// ruleFieldsAt returns the fields of rules that count at a kind of site.
func (r *reader) ruleFieldsAt(kind problem.SiteKind) []string {
	return slices.DeleteFunc(slices.Clone(ruleFieldsOf(r.Format)), func(field string) bool {
		switch field {
		case "due", keepsKey, daysLeftField:
			return kind != problem.Node
		case callSignsField:
			return kind != problem.Depot
		}
		return kind == problem.Depot
	})
}

func (r *reader) readTypeRules(rec record.Record, t *problem.VehicleType) {
	if r.Format == 1 {
		r.refuseInFormat1(rec, typeRuleKeys...)
		return
	}
	t.StopTime, t.Hours = minutesIn(rec, "stop_time"), r.hoursIn(rec)
	r.readOvernight(rec, t)
	if t.Hours.Longest() < t.StopTime {
		rec.Field("hours").Faultf("the longest window lasts %g minutes, and a stop takes %g; lengthen the hours, or shorten \"stop_time\"",
			t.Hours.Longest(), t.StopTime)
	}
	faults, limited := r.log.Faults(), !rec.Get("endurance").Empty()
	if t.Endurance = minutesIn(rec, "endurance"); limited && t.Endurance == 0 && r.log.Faults() == faults {
		rec.Field("endurance").Faultf("with 0 the type cannot move; give its minutes of travel on a full tank, or leave the key out for no limit")
	}
	if t.RefuelTime = minutesIn(rec, "refuel_time"); t.RefuelTime > 0 && !limited {
		rec.Field("refuel_time").Warnf(`the type has no "endurance", so it never refuels; give its minutes of travel on a full tank`)
	}
}

func (r *reader) readOvernight(rec record.Record, t *problem.VehicleType) {
	const anywhere, road = 1, 2
	where := rec.Choice("overnight", "depot", "anywhere", "road")
	if where == road && r.Format < 3 {
		rec.Field("overnight").Faultf(`rests on the road belong to format 3; set "format": 3, or write "anywhere"`)
	}
	t.SleepsAnywhere = where >= anywhere
	t.RestsOnRoad = where == road
}

func (r *reader) readSiteRules(l *siteLayer, rec record.Record, s *listedSite) {
	if r.Format == 1 || r.ruleFieldTaken {
		return
	}
	l.warnOfMisplacedRules(rec, siteRuleFields)
	if s.Kind == problem.Depot {
		return
	}
	s.StopTime, s.Hours = minutesIn(rec, "stop_time"), r.hoursIn(rec)
	s.opens = rec.Get("opens")
	s.Overnight, s.Refuel = r.permitIn(rec, "overnight"), r.permitIn(rec, "refuel")
	if s.Kind == problem.Node {
		s.due = rec.Get("due")
	}
	if least := s.StopTime + r.shortestStop(); s.Hours.Longest() < least && !math.IsInf(least, 1) {
		rec.Field("hours").Warnf("the longest window lasts %g minutes, and a stop takes at least %g, so no vehicle can work here; "+
			"lengthen the hours, or shorten \"stop_time\"", s.Hours.Longest(), least)
	}
}

func (r *reader) shortestStop() float64 {
	least := math.Inf(1)
	for _, t := range r.VehicleTypes {
		least = min(least, t.StopTime)
	}
	return least
}

// warnOfMisplacedRules reports values that count neither here nor in another role of the same file.
func (l *siteLayer) warnOfMisplacedRules(rec record.Record, fields []string) {
	for _, field := range fields {
		heeds := func(role *siteLayer) bool { return slices.Contains(role.rules, field) }
		if heeds(l) || slices.ContainsFunc(l.others, heeds) {
			continue
		}
		f := rec.Get(field)
		if yes, isFlag := f.Flag(); f.Empty() || isFlag && !yes && field != "due" {
			continue
		}
		remedy := "give it to the vehicle type"
		switch field {
		case "due":
			remedy = "give it to a node or a cargo"
		case keepsKey, daysLeftField:
			remedy = "only nodes have daily needs"
		case closesField:
			remedy = `give the vehicle type an "until"`
		case "opens":
			remedy = `give the vehicle type a "start"`
		case "overnight", "refuel":
			remedy = "vehicles always sleep and refuel at their own depot, and for those of others, add a port here with this field"
		case berthsField:
			remedy = "cargo is moved at other sites, so give it to the warehouse or port here"
		case callersField:
			remedy = "a depot counts its vehicles in a field named as each type"
		case callSignsField:
			remedy = "give it to the depot of those vehicles"
		}
		rec.Field(f.Name).Warnf("this is ignored at a %s; %s", l.kind, remedy)
	}
}

// permitIn reads a yes, a no or a list of vehicle types.
func (r *reader) permitIn(rec record.Record, name string) problem.Permit {
	f := rec.Get(name)
	permit := make(problem.Permit, len(r.VehicleTypes))
	if yes, ok := r.permitFlag(f.Value); ok && yes {
		return slices.Repeat(problem.Permit{true}, len(permit))
	} else if ok {
		return nil
	}
	for _, id := range namesIn(f.Value, r.typeIDs.Has) {
		if t, ok := r.typeIDs.Find(id); ok {
			permit[t] = true
		} else if !r.typeIDs.Partial {
			rec.Field(f.Name).Faultf("there is no vehicle type %s; %s (true stands for all)", text.Quote(id), text.Suggest(id, r.typeIDs.IDs))
		}
	}
	if !slices.Contains(permit, true) {
		return nil
	}
	return permit
}

// permitFlag lets a type's id, such as "T", come before any flag but true and 1.
func (r *reader) permitFlag(v text.Value) (yes, ok bool) {
	word := text.Fold(v.Text)
	if _, isType := r.typeIDs.Find(v.Text); isType && word != "true" && word != "1" {
		return false, false
	}
	if word == "all" || word == "none" {
		return word == "all", true
	}
	return v.Flag()
}

// offersRestOrFuel reports whether some type may sleep or refuel at a site, which gives it a part without any cargo.
func offersRestOrFuel(s *problem.Site) bool { return s.Overnight != nil || s.Refuel != nil }
