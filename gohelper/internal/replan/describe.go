package replan

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// describe says what became of all cargo and vehicles that did not go as planned, and what has changed.
func (s *Situation) describe(o Outcome, d *planfile.Document, choice Choice) *planfile.Continuation {
	c := &planfile.Continuation{
		At: s.At, Moments: o.Past.Moments, Margin: choice.Margin,
		Reports: []planfile.Report{}, Stranded: s.describeStranded(o.Stranded), Halted: s.describeHalted(o.Routes),
		Lost: s.lotsOf(o.Routes, "%[1]s has lost %[2]s at %[3]s.", func(stop *plan.Stop, cargo int) bool {
			return stop.Mark == plan.Lost && stop.Load[cargo] < 0
		}),
		Returned: s.lotsOf(o.Routes, "%[1]s takes %[2]s back to %[3]s.", func(stop *plan.Stop, cargo int) bool {
			return stop.Returns(s.Today, cargo)
		}),
	}
	for _, r := range s.reports {
		c.Reports = append(c.Reports, r.Report)
	}
	c.Changes = planfile.Changes{
		EarlierMakespan: endOf(s.Earlier), EarlierLateness: s.Earlier.Lateness, Nodes: s.nodeChanges(d), Crews: s.crewChanges(d, c.Halted),
	}
	c.Changes.Summary = s.summarise(o, c)
	return c
}

func endOf(d *planfile.Document) (end float64) {
	for _, r := range d.Routes {
		end = max(end, zeroIfNaN(r.Duration))
	}
	return end
}

func (s *Situation) newLot(site, cargo int, quantity float64) planfile.Lot {
	kind := s.Today.Cargo[cargo]
	return planfile.Lot{
		Site: s.Today.Sites[site].ID, Name: s.siteName(site), Cargo: kind.ID, Quantity: quantity,
		Unit: s.Names.Cargo(kind.ID).Unit, Pickup: kind.Pickup,
	}
}

// lotsOf lists what some stops unload. The sentence gets the vehicle, the amount and the site.
func (s *Situation) lotsOf(routes []plan.Route, sentence string, counts func(stop *plan.Stop, cargo int) bool) []planfile.Lot {
	lots := []planfile.Lot{}
	for _, route := range routes {
		ref := s.ref(route.Vehicle)
		for i := range route.Stops {
			for cargo, load := range route.Stops[i].Load {
				if stop := &route.Stops[i]; counts(stop, cargo) {
					lot := s.newLot(stop.Site, cargo, -load)
					lot.Vehicle, lot.Message = ref.Vehicle, fmt.Sprintf(sentence, ref.VehicleName, s.amount(cargo, -load), lot.Name)
					lots = append(lots, lot)
				}
			}
		}
	}
	return lots
}

func (s *Situation) describeStranded(stranded []plan.Unserved) []planfile.Lot {
	lots := []planfile.Lot{}
	for _, pickups := range []bool{true, false} {
		for _, u := range stranded {
			lot, sentence := s.newLot(u.Site, u.Cargo, u.Quantity), "%s at %s cannot be brought to a node or back to a warehouse."
			if lot.Pickup != pickups {
				continue
			} else if pickups {
				sentence = "%s at %s cannot be brought to a relief centre."
			}
			lot.Message = fmt.Sprintf(sentence, s.amount(u.Cargo, u.Quantity), lot.Name) + " " + u.Cause
			lot.Cause, lot.Remedy = u.Cause, u.Remedy
			lots = append(lots, lot)
		}
	}
	return lots
}

func (s *Situation) describeHalted(routes []plan.Route) []planfile.Halted {
	halted := []planfile.Halted{}
	for v, vehicle := range s.Today.Vehicles {
		site, since, ending := vehicle.Depot, s.At, plan.Ending("")
		if i := slices.IndexFunc(routes, func(r plan.Route) bool { return r.Vehicle == v }); i >= 0 && routes[i].Ending != "" {
			site, since, ending = routes[i].Stops[len(routes[i].Stops)-1].Site, routes[i].Duration, routes[i].Ending
		}
		if r := s.outOfService(v); r != nil {
			since, ending = r.At, plan.OutOfService
		}
		if sentence, found := endings[ending]; found {
			ref := s.ref(v)
			halted = append(halted, planfile.Halted{
				VehicleRef: ref, Ending: string(ending), Site: s.Today.Sites[site].ID, Name: s.siteName(site), Since: since,
				Message: fmt.Sprintf(sentence, ref.VehicleName, s.siteName(site)),
			})
		}
	}
	return halted
}

var endings = map[plan.Ending]string{
	plan.OutOfService: "%s is out of service at %s.",
	plan.CutOff:       "%s cannot get back to its depot, and ends at %s.",
	plan.OutOfFuel:    "%s has too little fuel to get home, and stays at %s; bring fuel there, and give that site \"refuel\".",
}
