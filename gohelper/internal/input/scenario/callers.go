package scenario

import (
	"cmp"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

const callersField = "vehicles"

// writtenCallers is a site's field "vehicles". It is read once all depots have their ids.
type writtenCallers struct {
	site  int
	place logbook.Place
	list  text.Value
}

func (r *reader) readCallers() {
	if len(r.callers) == 0 || r.typeIDs.Partial || r.siteIDs.Partial {
		return
	}
	roll := newRoll(&r.Scenario)
	for _, written := range r.callers {
		r.Sites[written.site].Admits = r.callersIn(written, roll)
	}
}

func (r *reader) callersIn(written writtenCallers, roll roll) *problem.Callers {
	callers := &problem.Callers{Types: make(problem.Permit, len(r.VehicleTypes))}
	for _, name := range namesIn(written.list, roll.has) {
		switch vehicle, known := roll.find(name); {
		case known && vehicle.Number == 0:
			callers.Types[vehicle.Type] = true
		case known && !slices.Contains(callers.Vehicles, vehicle):
			callers.Vehicles = append(callers.Vehicles, vehicle)
		case known || text.Fold(name) == "none":
		case text.Fold(name) == "all":
			return nil
		default:
			r.refuseCaller(written.place, name, roll)
		}
	}
	return callers
}

func (r *reader) refuseCaller(place logbook.Place, name string, roll roll) {
	if fleet := strings.TrimRight(name, "0123456789"); fleet != name {
		if first, known := roll.find(fleet + "1"); known && first.Number == 1 {
			depot := &r.Sites[first.Depot]
			place.Faultf("there is no vehicle %s, as depot %s has %d of type %s; correct the number, or add vehicles there",
				text.Quote(name), text.Quote(depot.ID), depot.Vehicles[first.Type], text.Quote(r.VehicleTypes[first.Type].ID))
			return
		}
	}
	place.Faultf("there is no vehicle type or vehicle %s; %s (an empty field admits all)", text.Quote(name), text.Suggest(name, roll.usual))
}

func (w *writer) callers(callers *problem.Callers) string {
	if callers == nil {
		return ""
	}
	names := w.typeIDs(callers.Types)
	for _, vehicle := range callers.Vehicles {
		names = append(names, w.label(vehicle))
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}
