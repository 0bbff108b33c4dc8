package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// since passes on keys or fields that came with a format, which an older one would not heed.
func (w *writer) since(format int, rules properties) properties {
	if len(rules) > 0 && w.Format < format {
		w.err = cmp.Or(w.err, fmt.Errorf("%q needs format %d", rules[0].name, format))
	}
	return rules
}

func (w *writer) format3Fields(s Site) properties {
	p := properties{}.withText(berthsField, w.berths(s.Berths)).withText(callersField, w.callers(s.Admits)).
		withText(callSignsField, w.callSigns(s.CallSigns))
	return slices.Concat(p, w.closing(s.Site), w.storage(s.Site))
}

func (w *writer) typeRules(t problem.VehicleType) properties {
	p := properties{}.withLimit("stop_time", t.StopTime, 0).withText("hours", t.Hours.Format(w.StartTime))
	if t.RestsOnRoad {
		p = p.with("overnight", "road")
	} else if t.SleepsAnywhere {
		p = p.with("overnight", "anywhere")
	}
	return p.withLimit("endurance", t.Endurance, 0).withLimit("refuel_time", t.RefuelTime, 0)
}

// siteRules writes moments and permits as text, since QGIS loses the values of a field whose type varies.
func (w *writer) siteRules(s problem.Site) properties {
	p := properties{}.withLimit("stop_time", s.StopTime, 0).withText("hours", s.Hours.Format(w.StartTime))
	if s.Opens > 0 {
		p = p.with("opens", calendar.FormatMoment(s.Opens, w.StartTime))
	}
	if s.Due.Set {
		p = p.with("due", calendar.FormatMoment(s.Due.Minute, w.StartTime))
	}
	return p.withText("overnight", w.permit(s.Overnight)).withText("refuel", w.permit(s.Refuel))
}

// cargoRules writes a deadline as minutes or, since those are never negative, as the date before the start.
func (w *writer) cargoRules(c problem.Cargo) properties {
	switch {
	case !c.Due.Set:
		return nil
	case c.Due.Minute < 0:
		return properties{{"due", calendar.FormatMoment(c.Due.Minute, w.StartTime)}}
	}
	return properties{{"due", c.Due.Minute}}
}

func (w *writer) typeIDs(permit problem.Permit) []string {
	var ids []string
	for i, t := range w.VehicleTypes {
		if permit.Allows(i) {
			ids = append(ids, t.ID)
		}
	}
	return ids
}

func (w *writer) permit(permit problem.Permit) string {
	ids := w.typeIDs(permit)
	list := strings.Join(ids, ",")
	if len(ids) == len(w.VehicleTypes) {
		list = "true"
	} else if yes, _ := (text.Value{Text: list}).Flag(); yes {
		list = "[" + list + "]" // the type whose id is 1
	}
	return list
}
