package scenario

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	berthsField   = "berths"
	berthsExample = `2, or by vehicle type "boat: 1; truck, van: 2"`
)

// berthsIn reads how many vehicles can work at a site at once. A type that is not named has no limit.
func (r *reader) berthsIn(rec record.Record) []problem.Berths {
	f := rec.Get(berthsField)
	place := rec.Field(f.Name)
	groups := r.groupsIn(place, f.Value)
	var berths []problem.Berths
	for _, group := range groups {
		if group.types == nil && len(groups) > 1 {
			place.Faultf("%s names no vehicle type, though others are named; write %s", group.value, berthsExample)
			continue
		}
		types := slices.Repeat(problem.Permit{group.types == nil}, len(r.VehicleTypes))
		for _, t := range group.types {
			types[t] = true
		}
		berths = append(berths, problem.Berths{Types: types, Count: berthCount(rec.Place, text.Field{Name: f.Name, Value: group.value})})
	}
	return berths
}

func berthCount(site logbook.Place, f text.Field) int {
	switch count, err := f.Number(); {
	case err != nil:
		site.Field(f.Name).Faultf("%s is not a number of berths; write %s", f.Value, berthsExample)
	case count == 0:
		site.Field(f.Name).Faultf(`with 0 berths no vehicle can work here; give 1 or more, or leave the field empty for no limit. `+
			`To keep some vehicles away, name the others in %q`, callersField)
	default:
		return int(record.Parse(site, f, record.Range{Min: 1, Max: limits.Vehicles, Whole: true}))
	}
	return 1
}

// BerthsText returns a site's berths as its field would give them.
func (s *Scenario) BerthsText(site int) string { return newWriter(s, "").berths(s.Sites[site].Berths) }

func (w *writer) berths(berths []problem.Berths) string {
	var groups []string
	for _, b := range berths {
		ids := w.typeIDs(b.Types)
		if len(ids) == len(w.VehicleTypes) {
			return strconv.Itoa(b.Count)
		}
		if len(ids) > 0 {
			groups = append(groups, fmt.Sprintf("%s: %d", strings.Join(ids, ", "), b.Count))
		}
	}
	return strings.Join(groups, "; ")
}
