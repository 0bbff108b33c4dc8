// Package news says in words what a continued plan changes.
package news

import (
	"fmt"
	"math"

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
		w.c.Halted[i].Message = fmt.Sprintf(endings[plan.Ending(h.Ending)], h.VehicleName, h.Name)
	}
	w.wordLots()
	w.c.Changes.EarlierMakespan, w.c.Changes.EarlierLateness = earlier.End(), earlier.Lateness
	w.c.Changes.Nodes = w.nodeChanges()
	w.c.Changes.Summary = w.summary()
}

var endings = map[plan.Ending]string{
	plan.OutOfService: "%s is out of service at %s.",
	plan.CutOff:       "%s cannot get back to its depot, and ends at %s.",
	plan.OutOfFuel:    "%s has too little fuel to get home, and stays at %s; bring fuel there, and give that site \"refuel\".",
}

func (w *writer) reported(r planfile.Report) string {
	switch r.Report {
	case planfile.Missed:
		return fmt.Sprintf("missed stop %d, at %s", *r.Stop, w.Site(r.Site))
	case planfile.MovedLess:
		planned := math.Abs(w.earlier.RouteOf(r.Vehicle).Stops[*r.Stop-1].Load[r.Cargo])
		return fmt.Sprintf("moved %s instead of %s at stop %d, at %s", w.Amount(r.Cargo, *r.Quantity), words.Number(planned), *r.Stop, w.Site(r.Site))
	case planfile.Delayed:
		return "is " + words.Duration(r.Minutes) + " late"
	case planfile.OutOfService:
		return "is out of service at " + w.Site(r.Site)
	}
	return "is back in service"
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
}

func (w *writer) vehicleName(r planfile.Route) string {
	return w.Vehicle(r.Depot, r.VehicleType, r.Number)
}
