package history

import (
	"math"

	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// This file finds which cargo a row's quantity is of, and whether it went onto the vehicle or off it.

func (rr *rowReader) findLoad(r *report, row status.Row, d *draft) bool {
	if r.Quantity == nil && !r.Is(planfile.Missed) {
		return true
	}
	v := r.visit
	if v.number == 0 || v.isHome || v.Mark == plan.Left || v.Mark == plan.Lost || r.Is(planfile.Missed, planfile.MovedLess) && !v.Works() {
		r.place.Field("stop").Faultf("%s has no work at stop %d; give the number on its latest sheet", r.VehicleName, v.number)
		return false
	}
	if r.Quantity == nil {
		return true
	}
	if !rr.findCargo(r, row.Cargo, d.vehicle) {
		return false
	}
	quantity, planned := *r.Quantity, math.Abs(v.Load[r.cargo])
	switch place := r.place.Field("quantity"); {
	case !rr.Today.Continuous && quantity != math.Round(quantity):
		place.Faultf("%g is a fraction, but this plan moves whole units", quantity)
		return false
	case r.Is(planfile.MovedLess) && quantity > planned+plan.Negligible:
		place.Faultf(`%.10g is more than the %s that the plan has at stop %d of %s; if that is right, write the report "moved"`,
			quantity, rr.amount(r.cargo, planned), v.number, r.VehicleName)
		return false
	case r.Is(planfile.Moved) && quantity < planned && r.Time == nil:
		r.Report.Report = planfile.MovedLess
	}
	if math.Abs(quantity-planned) < 0.0005 { // sheets round to three decimals
		quantity = planned
	}
	r.Planned = &planned
	sign := rr.direction(r)
	r.load = sign*quantity + 0 // never -0
	return sign != 0
}

// findCargo needs no name where the stop moves one cargo or, if it moves none, the vehicle can move only one there.
func (rr *rowReader) findCargo(r *report, name string, vehicle int) (found bool) {
	place := r.place.Field("cargo")
	if name != "" {
		r.cargo, found = rr.directory.cargoNamed(name, place)
	} else {
		var ids []string
		for c, cargo := range rr.Today.Cargo {
			mayMove := rr.Today.TypeOf(vehicle).Carries(c) && rr.Today.Sites[r.visit.Site].Quantity[c] > 0
			if r.visit.Load[c] != 0 || !r.visit.Moves() && mayMove {
				r.cargo = c
				ids = append(ids, cargo.ID)
			}
		}
		found = len(ids) == 1
		if len(ids) > 1 {
			place.Faultf("%s moves several kinds of cargo at %s; give one of %s", r.VehicleName, r.Name, text.List(ids))
		} else if !found {
			place.Faultf("the value is missing; give what %s moved at %s", r.VehicleName, r.Name)
		}
	}
	if found {
		r.Cargo = rr.Today.Cargo[r.cargo].ID
	}
	return found
}

// direction returns 1 for loading, -1 for unloading, and 0 after a fault.
func (rr *rowReader) direction(r *report) float64 {
	kind, cargo := rr.Today.Sites[r.visit.Site].Kind, rr.Today.Cargo[r.cargo]
	var mayLoad, mayUnload bool
	switch {
	case r.visit.Mark == plan.Fetched:
		mayLoad = true
	case kind == problem.Node:
		mayLoad, mayUnload = cargo.Pickup, !cargo.Pickup
	case kind == problem.Port:
		mayLoad, mayUnload = true, true
	case kind == cargo.StoreKind():
		mayLoad, mayUnload = !cargo.Pickup, true
	}
	planned := r.visit.Load[r.cargo]
	switch said := r.Is(planfile.Loaded, planfile.Unloaded); {
	case said && mayLoad && r.Is(planfile.Loaded):
		return 1
	case said && mayUnload && r.Is(planfile.Unloaded):
		return -1
	case said || !mayLoad && !mayUnload:
		r.place.Field("cargo").Faultf("%s cannot have been %s at %s, which is a %s; if it was, give that site this part in the scenario",
			rr.Names.CargoName(cargo.ID), r.Report.Report, r.Name, kind)
	case planned != 0:
		return math.Copysign(1, planned)
	case kind == problem.Port:
		r.place.Field("report").Faultf(`the plan has no %s for %s at %s, so write "loaded" or "unloaded"`, rr.Names.CargoName(cargo.ID), r.VehicleName, r.Name)
	case mayLoad:
		return 1
	default:
		return -1
	}
	return 0
}
