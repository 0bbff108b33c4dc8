// Package news says in words what a continued plan changes.
package news

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

const negligible = 1e-6

// Wording is what people call things, and how they write times.
type Wording struct {
	words.Names
	Clock func(minute float64) string
}

// Time writes a moment.
func (w Wording) Time(minute float64) string { return w.Clock(minute) }

// CargoName names a cargo.
func (w Wording) CargoName(id string) string { return w.Cargo(id).Name }

// Amount writes a quantity of a cargo.
func (w Wording) Amount(cargo string, quantity float64) string {
	return w.Cargo(cargo).Amount(quantity)
}

// writer words one continued plan.
type writer struct {
	Wording
	today      *problem.Problem
	earlier, d *planfile.Document
	c          *planfile.Continuation
}

// Tell gives a continued plan its messages, and says how it differs from the earlier one. It must have the crews' changes.
func Tell(d, earlier *planfile.Document, today *problem.Problem, wording Wording) {
	w := &writer{wording, today, earlier, d, d.Continuation}
	for i := range w.c.Reports {
		if r := &w.c.Reports[i]; r.Message == "" {
			r.Message = r.VehicleName + " " + w.reported(*r) + "."
		}
	}
	for i, h := range w.c.Halted {
		w.c.Halted[i].Message = fmt.Sprintf(w.halting(h), h.VehicleName, place(h.Name, h.Position))
	}
	w.wordLots()
	d.LeftBehind = LeftBehind(d, today, wording.Names)
	w.c.Changes.EarlierMakespan, w.c.Changes.EarlierLateness = earlier.End(), earlier.Lateness
	w.c.Changes.Nodes = w.nodeChanges()
	w.c.Changes.Summary = w.summary()
}

var endings = map[plan.Ending]string{
	plan.OutOfService: "%s is out of service at %s.",
	plan.CutOff:       "%s cannot get back to its depot, and ends at %s.",
	plan.OutOfFuel:    "%s has too little fuel to get home, and stays at %s; bring fuel there, and give that site \"refuel\".",
}

// halting returns the sentence for a vehicle and the place where its route ends.
func (w *writer) halting(h planfile.Halted) string {
	switch ending := plan.Ending(h.Ending); {
	case ending == plan.CutOff && h.Position != nil:
		return "%s has no open way from where it is: %s."
	case ending == plan.CutOff && w.mustStop(h.Vehicle):
		return `%s cannot get back to its depot, or not before it must stop, and ends at %s. ` +
			`If it may stay out longer, raise "until", "max_travel" or "days".`
	default:
		return endings[ending]
	}
}

// mustStop reports whether a vehicle's route has a hard end.
func (w *writer) mustStop(label string) bool {
	for _, route := range w.d.Routes {
		kind := slices.IndexFunc(w.today.Types, func(t problem.VehicleType) bool { return t.ID == route.VehicleType })
		if route.Label() == label && kind >= 0 {
			return w.today.Types[kind].MaxTravel > 0 || !math.IsInf(w.today.LastMinute(kind), 1)
		}
	}
	return false
}

func (w *writer) wordLots() {
	word := func(lots []planfile.Lot, sentence string) {
		for i := range lots {
			lot := &lots[i]
			lot.Unit = w.Cargo(lot.Cargo).Unit
			goal := "a node or back to a warehouse"
			if lot.Pickup {
				goal = "a relief centre"
			}
			lot.Message = fmt.Sprintf(sentence, w.vehicleName(w.d.RouteOf(lot.Vehicle)), w.Amount(lot.Cargo, lot.Quantity), lot.Name, goal, lot.Cause)
		}
	}
	word(w.c.Lost, "%[1]s has lost %[2]s at %[3]s.")
	word(w.c.Returned, "%[1]s takes %[2]s back to %[3]s.")
	word(w.c.Stranded, "%[2]s at %[3]s cannot be brought to %[4]s. %[5]s")
	word(w.c.SetDown, "%[1]s has set down %[2]s at %[3]s.")
	for i := range w.c.SetDown {
		lot := &w.c.SetDown[i]
		for _, h := range w.c.Halted {
			if h.Vehicle == lot.Vehicle && h.Site == lot.Site && h.Position != nil {
				lot.Message = fmt.Sprintf("%s has %s aboard at %s.", h.VehicleName, w.Amount(lot.Cargo, lot.Quantity), place(h.Name, h.Position))
			}
		}
		lot.Message += w.fetching(*lot) + w.sharedSite(*lot)
	}
}

// sharedSite warns of several breakdowns near one site, since a stop has only one position.
func (w *writer) sharedSite(lot planfile.Lot) string {
	isNeighbour := func(h planfile.Halted) bool {
		return h.Vehicle != lot.Vehicle && h.Site == lot.Site && h.Position != nil
	}
	if lot.Fetched == nil || !slices.ContainsFunc(w.c.Halted, isNeighbour) {
		return ""
	}
	return " Another vehicle stands near the same site. Tell the crew that fetches them of both places."
}

// fetching says what becomes of pickups that were set down.
func (w *writer) fetching(lot planfile.Lot) string {
	from := ""
	if lot.Origin != lot.Site {
		from = " They come from " + w.Site(lot.Origin) + "."
	}
	switch {
	case lot.Fetched == nil:
		return from + " Nobody can fetch them."
	case lot.Due == nil:
		return fmt.Sprintf("%s They are fetched by %s.", from, w.Time(*lot.Fetched))
	case *lot.Fetched <= *lot.Due+negligible:
		return fmt.Sprintf("%s They are fetched by %s, within their deadline of %s.", from, w.Time(*lot.Fetched), w.Time(*lot.Due))
	}
	return fmt.Sprintf("%s They are fetched only by %s, though their deadline is %s.", from, w.Time(*lot.Fetched), w.Time(*lot.Due))
}

func (w *writer) vehicleName(r planfile.Route) string {
	return w.Vehicle(r.Depot, r.VehicleType, r.Number)
}
