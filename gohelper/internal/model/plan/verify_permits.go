package plan

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// checkCallers checks the first half of rule 19.
func (v *verifier) checkCallers(r Route) {
	vehicle := v.p.Vehicles[r.Vehicle]
	isVehicle := func(l problem.Label) bool {
		return l.Depot == vehicle.Depot && l.Type == vehicle.Type && l.Number == vehicle.Number
	}
	for i := range r.Stops {
		s := &r.Stops[i]
		callers := v.p.Sites[s.Site].Admits
		if callers == nil || !s.Works() || v.isExempt(s) {
			continue
		}
		if !callers.Types.Allows(vehicle.Type) && !slices.ContainsFunc(callers.Vehicles, isVehicle) {
			v.failAt(19, r, i, `it is not among the site's "vehicles", so it may not work here`)
		}
	}
}

// checkApart checks the second half of rule 19. What a vehicle had aboard before the rule came is no fault,
// as long as it loads no more of either cargo.
func (v *verifier) checkApart(r Route) {
	aboard := v.loadAtOutset(r.Vehicle)
	for i, s := range r.Stops {
		for c, load := range s.Load {
			aboard[c] += load
		}
		for c, cargo := range v.p.Cargo {
			for _, other := range cargo.Apart {
				loadsEither := s.Load[c] > 0 || s.Load[other] > 0
				if loadsEither && aboard[c] > quantitySlack && aboard[other] > quantitySlack && !v.isPast(s.Begin) {
					v.failAt(19, r, i, "it holds %s and %s, which must be kept apart", cargo.ID, v.p.Cargo[other].ID)
				}
			}
		}
	}
}
