package scenario

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	callSignsField   = "call_signs"
	callSignsExample = `"truck: Alpha, Bravo; boat: Otter"`
)

// CallSign returns what a vehicle is called on the radio, or "".
func (s *Scenario) CallSign(v problem.Label) string {
	signs := s.Sites[v.Depot].CallSigns
	if v.Type >= len(signs) || v.Number < 1 || v.Number > len(signs[v.Type]) {
		return ""
	}
	return signs[v.Type][v.Number-1]
}

// writtenCallSign is where a call sign was given, for when it turns out to name something else too.
type writtenCallSign struct {
	place logbook.Place
	sign  string
}

// callSignsIn reads the call signs of a depot that has so many vehicles of each type.
func (r *reader) callSignsIn(rec record.Record, counts []int) [][]string {
	f := rec.Get(callSignsField)
	if f.Empty() {
		return nil
	}
	place := rec.Field(f.Name)
	byType := make([][]string, len(counts))
	groups := r.groupsIn(place, f.Value)
	for _, group := range groups {
		if group.types == nil && len(groups) == 1 {
			group.types = typesPresent(counts)
		}
		if len(group.types) != 1 {
			place.Faultf("it is not clear which type %s belongs to; give each type its call signs, as in %s", group.value, callSignsExample)
			continue
		}
		t, signs := group.types[0], group.value.Names()
		if len(signs) > counts[t] {
			place.Warnf("the depot has %d of type %s, so no vehicle is called %s; remove that, or add vehicles",
				counts[t], text.Quote(r.VehicleTypes[t].ID), text.List(signs[counts[t]:]))
			signs = signs[:counts[t]]
		}
		byType[t] = signs
		for _, sign := range signs {
			r.callSigns = append(r.callSigns, writtenCallSign{place, sign})
		}
	}
	return byType
}

func typesPresent(counts []int) []int {
	var types []int
	for t, count := range counts {
		if count > 0 {
			types = append(types, t)
		}
	}
	return types
}

// checkCallSigns refuses a call sign that could be taken for another vehicle or for a type.
func (r *reader) checkCallSigns() {
	if len(r.callSigns) == 0 {
		return
	}
	seen := map[string]bool{}
	for _, written := range r.callSigns {
		if seen[rollKey(written.sign)] {
			written.place.Faultf("two vehicles have the call sign %s; give each one of its own", text.Quote(written.sign))
		} else if r.typeIDs.Has(written.sign) {
			written.place.Faultf("%s is the id of a vehicle type; choose another call sign", text.Quote(written.sign))
		}
		seen[rollKey(written.sign)] = true
	}
	names := NamesOf(&r.Scenario)
	for _, v := range r.vehicles() {
		own := rollKey(r.CallSign(v))
		for _, name := range []string{r.label(v), names.Vehicle(r.Sites[v.Depot].ID, r.VehicleTypes[v.Type].ID, v.Number)} {
			if key := rollKey(name); seen[key] && key != own {
				i := slices.IndexFunc(r.callSigns, func(written writtenCallSign) bool { return rollKey(written.sign) == key })
				r.callSigns[i].place.Faultf("%s is the name of another vehicle; choose another call sign", text.Quote(r.callSigns[i].sign))
			}
		}
	}
}

func (w *writer) callSigns(byType [][]string) string {
	var groups []string
	for t, signs := range byType {
		if len(signs) > 0 {
			groups = append(groups, w.VehicleTypes[t].ID+": "+strings.Join(signs, ", "))
		}
	}
	return strings.Join(groups, "; ")
}
